package written

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// propertyNames has the names of ECMA-262, each with the name in Go's tables. Those have
// more properties, but ECMA-262 does not.
var propertyNames = map[string]string{
	"ASCII_Hex_Digit": "ASCII_Hex_Digit", "AHex": "ASCII_Hex_Digit", "Bidi_Control": "Bidi_Control",
	"Bidi_C": "Bidi_Control", "Dash": "Dash", "Deprecated": "Deprecated", "Dep": "Deprecated",
	"Diacritic": "Diacritic", "Dia": "Diacritic", "Extender": "Extender", "Ext": "Extender",
	"Hex_Digit": "Hex_Digit", "Hex": "Hex_Digit", "IDS_Binary_Operator": "IDS_Binary_Operator",
	"IDSB": "IDS_Binary_Operator", "IDS_Trinary_Operator": "IDS_Trinary_Operator",
	"IDST": "IDS_Trinary_Operator", "Ideographic": "Ideographic", "Ideo": "Ideographic",
	"Join_Control": "Join_Control", "Join_C": "Join_Control",
	"Logical_Order_Exception": "Logical_Order_Exception", "LOE": "Logical_Order_Exception",
	"Noncharacter_Code_Point": "Noncharacter_Code_Point", "NChar": "Noncharacter_Code_Point",
	"Pattern_Syntax": "Pattern_Syntax", "Pat_Syn": "Pattern_Syntax",
	"Pattern_White_Space": "Pattern_White_Space", "Pat_WS": "Pattern_White_Space",
	"Quotation_Mark": "Quotation_Mark", "QMark": "Quotation_Mark", "Radical": "Radical",
	"Regional_Indicator": "Regional_Indicator", "RI": "Regional_Indicator",
	"Sentence_Terminal": "Sentence_Terminal", "STerm": "Sentence_Terminal", "Soft_Dotted": "Soft_Dotted",
	"SD": "Soft_Dotted", "Terminal_Punctuation": "Terminal_Punctuation", "Term": "Terminal_Punctuation",
	"Unified_Ideograph": "Unified_Ideograph", "UIdeo": "Unified_Ideograph",
	"Variation_Selector": "Variation_Selector", "VS": "Variation_Selector", "White_Space": "White_Space",
	"space": "White_Space", "WSpace": "White_Space",
}

// ecmaTable returns what the text between the braces of \p stands for, or nil.
func ecmaTable(text string) *Table {
	switch kind, value, _ := strings.Cut(text, "="); {
	case value == "Assigned":
		return nil // it is a property, although we treat it as a category
	case kind == "General_Category" || kind == "gc":
		return CategoryTable(cmp.Or(categoryNames[value], value))
	case kind == "Script" || kind == "sc":
		name := scriptName(value)
		if unicode.Scripts[name] == nil {
			return nil
		}
		return &Table{Name: name, Kind: Script, Runes: runeset.FromTable(unicode.Scripts[name])}
	}
	if table := unicode.Properties[propertyNames[text]]; table != nil {
		return &Table{Name: text, Kind: Property, Runes: runeset.FromTable(table)}
	}
	if set := derivedProperty(text); set != nil {
		return &Table{Name: text, Kind: Property, Runes: set}
	}
	return CategoryTable(cmp.Or(categoryNames[text], text))
}

// fixedProperties has those whose runes no version of Unicode changes.
var fixedProperties = map[string]runeset.Set{"Any": runeset.Any, "ASCII": runeset.ASCII}

// javaProperties has the names that are Java's alone, each with what to write for it in brackets.
var javaProperties = map[string]string{
	"Alnum": `a-zA-Z0-9`, "Digit": `0-9`, "XDigit": `0-9a-fA-F`, "Punct": "!-/:-@[-`{-~", "Graph": `!-~`,
	"Print": ` -~`, "Blank": ` \t`, "Cntrl": `\x00-\x1f\x7f`, "Space": ` \t-\r`, "LD": `\p{L}\p{Nd}`,
	"all": `\s\S`, "IsWhitespace": `\p{White_Space}`, "IsWhiteSpace": `\p{White_Space}`,
}

// propertyAdvice says what to write for a name that ECMA-262 lacks, or returns "".
func propertyAdvice(name string) string {
	bare := strings.TrimPrefix(name, "Is")
	switch {
	case javaProperties[name] != "":
		return fmt.Sprintf("is Java's, and not ECMAScript; write [%s], or within a class %[1]s", javaProperties[name])
	case ecmaTable(bare) != nil:
		return fmt.Sprintf(`is Java's, and not ECMAScript; write \p{%s}`, bare)
	case ecmaTable("sc="+bare) != nil:
		return fmt.Sprintf(`is a script; write \p{Script=%s}`, bare)
	}
	return ""
}

// derivedProperty has those that Unicode defines by tables that Go has, and otherwise nil.
func derivedProperty(name string) runeset.Set {
	switch name {
	case "Lowercase", "Lower":
		return unionOf(unicode.Ll, unicode.Other_Lowercase)
	case "Uppercase", "Upper":
		return unionOf(unicode.Lu, unicode.Other_Uppercase)
	case "Cased":
		return unionOf(unicode.Ll, unicode.Lu, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase)
	case "Alphabetic", "Alpha":
		return unionOf(unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase)
	case "Math":
		return unionOf(unicode.Sm, unicode.Other_Math)
	case "Grapheme_Extend", "Gr_Ext":
		return unionOf(unicode.Me, unicode.Mn, unicode.Other_Grapheme_Extend)
	case "ID_Start", "IDS":
		return identifier(identifierStart)
	case "ID_Continue", "IDC":
		return identifier(slices.Concat(identifierStart, identifierLater))
	}
	return nil
}

// The runes that may start an identifier, and those that may only follow.
var (
	identifierStart = []*unicode.RangeTable{unicode.L, unicode.Nl, unicode.Other_ID_Start}
	identifierLater = []*unicode.RangeTable{unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue}
)

func identifier(tables []*unicode.RangeTable) runeset.Set {
	return unionOf(tables...).Minus(unionOf(unicode.Pattern_Syntax, unicode.Pattern_White_Space))
}
