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
	AnyLookbehind: true,

	Surrogates:  false,
	Lacks:       goLacks,
	OnlyTables:  nil,
	TodaysCases: false,
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Dot:             runeset.NotLine,
		Flags:           FlagStates - 1,
		Switches:        true,
		MaxCount:        MaxCount,
		OldParsers:      true,
		Special:         `\.+*?()|[^$`,
		ControlLetters:  ControlLetters,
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
	AnyLookbehind: true,

	Surrogates:  true,
	Lacks:       ecmaLacks,
	OnlyTables:  nil,
	TodaysCases: true, // flags came with ES2025, too late to write them for a user who has not
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Dot:             ECMADot,
		Flags:           0,
		Switches:        false,
		MaxCount:        HugeCount,
		OldParsers:      false,
		Special:         `\.+*?()|[]{}^$`,
		ControlLetters:  "tnvfr",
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
	AnyLookbehind: false,

	Surrogates:  false,
	Lacks:       pcreLacks,
	OnlyTables:  nil,
	TodaysCases: true,
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Dot:             runeset.NotLine,
		Flags:           FlagFold | FlagLines | FlagDotAll,
		Switches:        true,
		MaxCount:        largestPCRECount,
		OldParsers:      false,
		Special:         `\.+*?()|[{^$`,
		ControlLetters:  "atnfr",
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
	AnyLookbehind: false,

	Surrogates:  false,
	Lacks:       nil,
	OnlyTables:  PythonTables,
	TodaysCases: true,
	Fold:        runeset.Set.Folded,

	Spelling: Spelling{
		Dot:             runeset.NotLine,
		Flags:           FlagFold | FlagLines | FlagDotAll,
		Switches:        false,
		MaxCount:        HugeCount - 1,
		OldParsers:      false,
		Special:         `\.+*?()|[{^$`,
		ControlLetters:  ControlLetters,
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
