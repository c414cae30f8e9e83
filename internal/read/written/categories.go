package written

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// GeneralCategories lists those of Unicode, which promises to add none.
var GeneralCategories = strings.Fields(
	"Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co Cn")

// PythonWord names the table that Python's \w is. No syntax spells it so. Beyond ASCII it is a
// [Category], of the letters and the numbers; within ASCII, where no table changes, it also has _.
const PythonWord = "Word"

// HasCategory reports whether the [Category] of that name includes a general category.
func HasCategory(name, general string) bool {
	switch name {
	case "Assigned":
		return general != "Cn"
	case "LC":
		return general == "Lu" || general == "Ll" || general == "Lt"
	case PythonWord:
		return general[0] == 'L' || general[0] == 'N'
	}
	return strings.HasPrefix(general, name)
}

// categoryNames has the long names, each with the short one.
var categoryNames = map[string]string{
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

var pythonWord = sync.OnceValue(func() *Table {
	return &Table{Name: PythonWord, Kind: Category, Runes: unionOf(unicode.L, unicode.N).Union(runeset.Of('_'))}
})

// PythonTables returns those that Python can name: \w and \d.
var PythonTables = sync.OnceValue(func() []Table { return []Table{*pythonWord(), *CategoryTable("Nd")} })

// CategoryTable returns the [Category] with a short name, or nil.
func CategoryTable(name string) *Table {
	t := &Table{Name: name, Kind: Category}
	switch name {
	case "Assigned":
		t.Runes = assigned()
	case "Cn":
		t.Runes = assigned().Complement()
	case "C":
		t.Runes = assigned().Complement().Union(unionOf(unicode.Cc, unicode.Cf, unicode.Co, unicode.Cs))
	case "LC":
		t.Runes = unionOf(unicode.Lu, unicode.Ll, unicode.Lt)
	default:
		t.Runes = runeset.FromTable(unicode.Categories[name])
	}
	if t.Runes == nil {
		return nil
	}
	return t
}

// looseName drops what Go ignores in the name of a table from 1.25 on.
func looseName(name string) string {
	return strings.ToLower(strings.NewReplacer("_", "", "-", "", " ", "").Replace(name))
}

// goNames has the name and the kind of each table by its loose name.
var goNames = sync.OnceValue(func() map[string]Table {
	names := map[string]Table{}
	for _, name := range slices.Concat(GeneralCategories, strings.Fields("L M N P S Z LC Assigned")) {
		names[looseName(name)] = Table{Name: name, Kind: Category}
	}
	for name := range unicode.Scripts {
		names[looseName(name)] = Table{Name: name, Kind: Script}
	}
	// \pC is in a class of its own, since Go 1.25 added the unassigned runes to it.
	names["c"] = Table{Name: "C", Kind: Property}
	for long, short := range categoryNames {
		names[looseName(long)] = names[looseName(short)]
	}
	return names
})

// goTable returns the Table that Go's syntax has under a name, without its runes. It is
// nil for a name whose runes never change.
func goTable(name string) *Table {
	loose := looseName(name)
	t, known := goNames()[loose]
	switch {
	case loose == "any" || loose == "ascii":
		return nil
	case !known:
		t = Table{Name: name, Kind: Property}
	}
	return &t
}
