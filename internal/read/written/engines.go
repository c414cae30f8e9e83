package written

import (
	"math"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/read/runeset"
)

var shorthands = []string{`\d`, `\w`, `\s`, `\D`, `\W`, `\S`}

// Go is package regexp, from Go 1.23 on.
var Go = &Engine{
	Name:       "Go",
	read:       readGo,
	class:      goClass,
	Variants:   nil,
	OpenCounts: false,
	MostBulk:   Bulk{Depth: math.MaxInt, Size: math.MaxInt}, // its own parser is asked
	codeSize:   unknownSize,

	IsRegexp:      true,
	Backtracks:    false,
	Methods:       Methods{},
	EmptyRound:    EndsLoop, // in a pattern with lookaround, which has no program
	ClearsGroups:  false,
	UnsetMatches:  false,
	RetriesEmpty:  false,
	AnyLookbehind: true,

	Units:       false,
	Surrogates:  false,
	Lacks:       goLacks,
	OnlyTables:  nil,
	TodaysCases: false,
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Frame:           Frame{},
		Dot:             runeset.NotLine,
		Everything:      "",
		Flags:           FlagStates - 1,
		Switches:        true,
		MaxCount:        MaxCount,
		OldParsers:      true,
		Special:         `\.+*?()|[^$`,
		ControlLetters:  ControlLetters,
		BareBraces:      true,
		Lenient:         true,
		Code:            bracedCode,
		Table:           goTableName,
		Names:           slices.Concat(shorthands, []string{"[:punct:]", "[:graph:]", "[:print:]", "[:ascii:]", "[:cntrl:]", "[:^ascii:]"}),
		TextEnd:         "",
		NameOpening:     "(?<",
		OwnAssertions:   0,
		FoldsBoundaries: false,
		Mend:            nil,
	},
}

// Schema is what runs the patterns of JSON Schema: ECMA-262 with the flag u, and no other flag.
var Schema = &Engine{
	Name:       "ECMAScript",
	read:       readSchema,
	class:      readClass,
	Variants:   nil,
	OpenCounts: false,
	MostBulk:   Bulk{Depth: 3000, Size: math.MaxInt}, // Node 20 aborts at 5000
	codeSize:   unknownSize,

	IsRegexp:      false,
	Backtracks:    true,
	Methods:       Methods{},
	EmptyRound:    Fails,
	ClearsGroups:  true,
	UnsetMatches:  true,
	RetriesEmpty:  false,
	AnyLookbehind: true,

	Units:       false,
	Surrogates:  true,
	Lacks:       ecmaLacks,
	OnlyTables:  nil,
	TodaysCases: true, // flags came with ES2025, too late to write them for a user who has not
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Frame:           Frame{},
		Dot:             ECMADot,
		Everything:      "",
		Flags:           0,
		Switches:        false,
		MaxCount:        HugeCount,
		OldParsers:      false,
		Special:         `\.+*?()|[]{}^$`,
		ControlLetters:  "tnvfr",
		BareBraces:      false,
		Lenient:         false,
		Code:            ecmaCode,
		Table:           ecmaTableName,
		Names:           shorthands,
		TextEnd:         "",
		NameOpening:     "(?<",
		OwnAssertions:   0,
		FoldsBoundaries: true,
		Mend:            nil,
	},
}

// JavaScript is ECMA-262 with Annex B, as Node 20 has it. It reads a literal, and stands for those with
// the flag u, which is also how it writes.
var JavaScript = &Engine{
	Name:       "JavaScript",
	read:       literalReader(javaScriptUnits),
	class:      readUnicodeClass,
	Variants:   nil,
	OpenCounts: false,
	MostBulk:   Bulk{Depth: 3000, Size: math.MaxInt}, // Node 20 aborts at 5000
	codeSize:   unknownSize,

	IsRegexp:      false,
	Backtracks:    true,
	Methods:       Methods{AnyStart: true},
	EmptyRound:    Fails,
	ClearsGroups:  true,
	UnsetMatches:  true,
	RetriesEmpty:  false,
	AnyLookbehind: true,

	Units:       false,
	Surrogates:  true,
	Lacks:       ecmaLacks,
	OnlyTables:  nil,
	TodaysCases: true,
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Frame:           Frame{Before: "/", After: "/u"},
		Dot:             ECMADot,
		Everything:      "[^]",
		Flags:           0,
		Switches:        false,
		MaxCount:        HugeCount,
		OldParsers:      false,
		Special:         `\.+*?()|[]{}^$/`,
		ControlLetters:  "tnvfr",
		BareBraces:      false,
		Lenient:         false,
		Code:            ecmaCode,
		Table:           ecmaTableName,
		Names:           shorthands,
		TextEnd:         "",
		NameOpening:     "(?<",
		OwnAssertions:   0,
		FoldsBoundaries: true,
		Mend:            nil,
	},
}

// javaScriptUnits is that of a pattern of [JavaScript] without the flag u.
var javaScriptUnits = &Engine{
	Name:       "JavaScript",
	read:       readUnits,
	class:      readClass,
	Variants:   nil,
	OpenCounts: false,
	MostBulk:   Bulk{Depth: 3000, Size: math.MaxInt}, // Node 20 aborts at 5000
	codeSize:   unknownSize,

	IsRegexp:      false,
	Backtracks:    true,
	Methods:       Methods{AnyStart: true},
	EmptyRound:    Fails,
	ClearsGroups:  true,
	UnsetMatches:  true,
	RetriesEmpty:  false,
	AnyLookbehind: true,

	Units:       true,
	Surrogates:  true,
	Lacks:       func(Table) bool { return true },
	OnlyTables:  nil,
	TodaysCases: true,
	Fold:        foldUnits,

	Spelling: Spelling{
		Frame:           Frame{Before: "/", After: "/"},
		Dot:             ECMADot,
		Everything:      "[^]",
		Flags:           0,
		Switches:        false,
		MaxCount:        HugeCount,
		OldParsers:      false,
		Special:         `\.+*?()|[^$/`,
		ControlLetters:  "tnvfr",
		BareBraces:      true,
		Lenient:         false,
		Code:            unitCode,
		Table:           func(Table) string { return "" },
		Names:           shorthands,
		TextEnd:         "",
		NameOpening:     "(?<",
		OwnAssertions:   0,
		FoldsBoundaries: false,
		Mend:            nil,
	},
}

// PCRE is PCRE2 10.42 in UTF mode without UCP, where a line ends in \n.
var PCRE = &Engine{
	Name:       "PCRE2",
	read:       readPCRE,
	class:      readClass,
	Variants:   []Variant{Bytes, Later},
	OpenCounts: false,
	MostBulk:   Bulk{Depth: 250, Size: 1 << 16},
	codeSize:   pcreCodeSize,

	IsRegexp:      false,
	Backtracks:    true,
	Methods:       Methods{},
	EmptyRound:    EndsLoop,
	ClearsGroups:  false,
	UnsetMatches:  false,
	RetriesEmpty:  true,
	AnyLookbehind: false,

	Units:       false,
	Surrogates:  false,
	Lacks:       pcreLacks,
	OnlyTables:  nil,
	TodaysCases: true,
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Frame:           Frame{},
		Dot:             runeset.NotLine,
		Everything:      "",
		Flags:           FlagFold | FlagLines | FlagDotAll,
		Switches:        true,
		MaxCount:        largestPCRECount,
		OldParsers:      false,
		Special:         `\.+*?()|[{^$`,
		ControlLetters:  "atnfr",
		BareBraces:      false,
		Lenient:         false,
		Code:            bracedCode,
		Table:           pcreTableName,
		Names:           slices.Concat(shorthands, []string{`\h`, `\v`}),
		TextEnd:         `\z`,
		NameOpening:     "(?<",
		OwnAssertions:   syntax.EmptyBeginLine,
		FoldsBoundaries: false,
		Mend:            bracketMisread,
	},
}

// Python is the module re of Python 3.11, on str.
var Python = &Engine{
	Name:       "Python",
	read:       readPython,
	class:      readClass,
	Variants:   nil,
	OpenCounts: true,
	MostBulk:   Bulk{Depth: 400, Size: math.MaxInt}, // its parser takes two of 1000 calls for each group
	codeSize:   unknownSize,

	IsRegexp:      false,
	Backtracks:    true,
	Methods:       Methods{Whole: true, AnyStart: true},
	EmptyRound:    EndsCount,
	ClearsGroups:  false,
	UnsetMatches:  false,
	RetriesEmpty:  true,
	AnyLookbehind: false,

	Units:       false,
	Surrogates:  false,
	Lacks:       nil,
	OnlyTables:  PythonTables,
	TodaysCases: true,
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Frame:           Frame{},
		Dot:             runeset.NotLine,
		Everything:      "",
		Flags:           FlagFold | FlagLines | FlagDotAll,
		Switches:        false,
		MaxCount:        HugeCount - 1,
		OldParsers:      false,
		Special:         `\.+*?()|[{^$`,
		ControlLetters:  ControlLetters,
		BareBraces:      false,
		Lenient:         false,
		Code:            pythonCode,
		Table:           pythonTableName,
		Names:           []string{`\s`, `\S`}, // \d and \w are tables, which an input may supply
		TextEnd:         `\Z`,
		NameOpening:     "(?P<",
		OwnAssertions:   syntax.EmptyWordBoundary | syntax.EmptyNoWordBoundary,
		FoldsBoundaries: false,
		Mend:            nil,
	},
}
