package written

import (
	"cmp"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// The other names that ECMA-262 takes from Unicode, each with the name that Go has.
var (
	categoryNames = map[string]string{
		"Other": "C", "Control": "Cc", "cntrl": "Cc", "Format": "Cf", "Unassigned": "Cn", "Private_Use": "Co",
		"Surrogate": "Cs", "Letter": "L", "Cased_Letter": "LC", "Lowercase_Letter": "Ll", "Modifier_Letter": "Lm",
		"Other_Letter": "Lo", "Titlecase_Letter": "Lt", "Uppercase_Letter": "Lu", "Mark": "M", "Combining_Mark": "M",
		"Spacing_Mark": "Mc", "Enclosing_Mark": "Me", "Nonspacing_Mark": "Mn", "Number": "N", "Decimal_Number": "Nd",
		"digit": "Nd", "Letter_Number": "Nl", "Other_Number": "No", "Punctuation": "P", "punct": "P",
		"Connector_Punctuation": "Pc", "Dash_Punctuation": "Pd", "Close_Punctuation": "Pe",
		"Final_Punctuation": "Pf", "Initial_Punctuation": "Pi", "Other_Punctuation": "Po", "Open_Punctuation": "Ps",
		"Symbol": "S", "Currency_Symbol": "Sc", "Modifier_Symbol": "Sk", "Math_Symbol": "Sm", "Other_Symbol": "So",
		"Separator": "Z", "Line_Separator": "Zl", "Paragraph_Separator": "Zp", "Space_Separator": "Zs",
	}
	// Of the scripts, only those in wide use have their codes here.
	scriptNames = map[string]string{
		"Arab": "Arabic", "Armn": "Armenian", "Beng": "Bengali", "Bopo": "Bopomofo", "Brai": "Braille",
		"Cher": "Cherokee", "Zyyy": "Common", "Copt": "Coptic", "Cyrl": "Cyrillic", "Deva": "Devanagari",
		"Ethi": "Ethiopic", "Geor": "Georgian", "Grek": "Greek", "Gujr": "Gujarati", "Guru": "Gurmukhi",
		"Hani": "Han", "Hang": "Hangul", "Hebr": "Hebrew", "Hira": "Hiragana", "Zinh": "Inherited",
		"Knda": "Kannada", "Kana": "Katakana", "Khmr": "Khmer", "Laoo": "Lao", "Latn": "Latin", "Mlym": "Malayalam",
		"Mong": "Mongolian", "Mymr": "Myanmar", "Orya": "Oriya", "Sinh": "Sinhala", "Syrc": "Syriac",
		"Taml": "Tamil", "Telu": "Telugu", "Thaa": "Thaana", "Tibt": "Tibetan", "Tfng": "Tifinagh", "Yiii": "Yi",
	}
	// Go has more properties than these, but ECMA-262 does not.
	propertyNames = map[string]string{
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
		"space": "White_Space",
	}
)

// ecmaProperty returns the runes that the text between the braces of \p stands for.
func ecmaProperty(text string) (set runeset.Set, known bool) {
	switch kind, value, _ := strings.Cut(text, "="); kind {
	case "General_Category", "gc":
		return category(value)
	case "Script", "sc":
		table := unicode.Scripts[cmp.Or(scriptNames[value], value)]
		return runeset.FromTable(table), table != nil
	}
	if table := unicode.Properties[propertyNames[text]]; table != nil {
		return runeset.FromTable(table), true
	}
	if set := derivedProperty(text); set != nil {
		return set, true
	}
	return category(text)
}

func unionOf(tables ...*unicode.RangeTable) (set runeset.Set) {
	for _, table := range tables {
		set = set.Union(runeset.FromTable(table))
	}
	return set
}

// assigned is worked out, since what unicode.C holds depends on the version of Go.
var assigned = sync.OnceValue(func() runeset.Set {
	return unionOf(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z, unicode.Cc, unicode.Cf,
		unicode.Co, unicode.Cs)
})

func category(name string) (set runeset.Set, known bool) {
	name = cmp.Or(categoryNames[name], name)
	switch name {
	case "Cn":
		return assigned().Complement(), true
	case "C":
		return assigned().Complement().Union(unionOf(unicode.Cc, unicode.Cf, unicode.Co, unicode.Cs)), true
	case "LC":
		return unionOf(unicode.Lu, unicode.Ll, unicode.Lt), true
	}
	table := unicode.Categories[name]
	return runeset.FromTable(table), table != nil
}

// derivedProperty has those that Unicode defines by tables that Go has, and otherwise nil.
func derivedProperty(name string) runeset.Set {
	switch name {
	case "Any":
		return runeset.Any
	case "ASCII":
		return runeset.ASCII
	case "Assigned":
		return assigned()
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
		return identifier()
	case "ID_Continue", "IDC":
		return identifier(unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
	}
	return nil
}

// identifier returns what may start an identifier, with some more tables.
func identifier(more ...*unicode.RangeTable) runeset.Set {
	all := unionOf(append(more, unicode.L, unicode.Nl, unicode.Other_ID_Start)...)
	return all.Minus(unionOf(unicode.Pattern_Syntax, unicode.Pattern_White_Space))
}

// ECMAClass returns the runes of a class, and none if it is not one.
func ECMAClass(text string) runeset.Set {
	p, err := ReadECMA(text)
	if err != nil {
		return nil
	}
	return p.OnlyClass()
}
