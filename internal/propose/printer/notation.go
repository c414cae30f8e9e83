package printer

import (
	"cmp"
	"fmt"
	"regexp/syntax"
	"strings"
	"sync"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Notation is what differs between the syntaxes that can be printed.
type Notation struct {
	// Dot is what . matches without a flag.
	Dot runeset.Set
	// Flags has those that the syntax has.
	Flags written.Flags
	// MaxCount bounds the product of nested counts.
	MaxCount int
	// Surrogates is whether a text can hold one, so that it matters which classes have them.
	Surrogates bool
	// OldParsers is whether a text must also suit those that [tree.Misfactored] is about.
	OldParsers bool

	// special has the characters that need a backslash outside brackets.
	special string
	// controlLetters has those of [written.ControlLetters] that the syntax has.
	controlLetters string
	// lenient is whether a { that opens no count, a ] that is first in its class and a
	// repeated assertion can stand as they are.
	lenient bool
	// code writes a rune above 0xFF by its number.
	code func(rune) string
	// table writes one, or returns "" if the syntax has no name for it. A recipe never has such a
	// one, since it was read in this syntax or made for its engine.
	table func(written.Table) string
	// switches is whether flags can be set without a group, as by (?i).
	switches bool
	// textEnd, unless "", is how the end of the text is written, since $ also holds before a last newline.
	textEnd string
	// oldNames is whether a group is named as in (?P<name>.
	oldNames bool
	// ownAssertions has those that mean something else than Go's.
	ownAssertions syntax.EmptyOp
	// foldsBoundaries is whether ignoring case changes what \b takes for a word.
	foldsBoundaries bool
	// keepsEscapes is whether a rune beyond ASCII stands raw only if the input has it so.
	keepsEscapes bool
	// mend, unless nil, respells what the engine would misread in a finished text.
	mend func(text string) string
	// meaning reads a class.
	meaning func(text string, fold bool) runeset.Set
	// names has the names worth their length, indexed by whether case is ignored.
	names func() [2][]name
}

// Go is the notation of package regexp.
var Go = &Notation{
	Dot:            runeset.NotLine,
	Flags:          written.FlagStates - 1,
	MaxCount:       written.MaxCount,
	OldParsers:     true,
	special:        `\.+*?()|[^$`,
	controlLetters: written.ControlLetters,
	lenient:        true,
	code:           func(c rune) string { return fmt.Sprintf(`\x{%x}`, c) },
	switches:       true,
	table:          goTable,
	meaning:        written.GoClass,
	names: namesOf(written.GoClass, `\d`, `\w`, `\s`, `\D`, `\W`, `\S`,
		"[:punct:]", "[:graph:]", "[:print:]", "[:ascii:]", "[:cntrl:]", "[:^ascii:]"),
}

// ReadableGo is Go without its tricks: no flag for case or laziness, no negated shorthand
// in brackets, and a backslash before every bracket and brace.
var ReadableGo = &Notation{
	Dot:            Go.Dot,
	Flags:          written.FlagLines | written.FlagDotAll,
	MaxCount:       Go.MaxCount,
	OldParsers:     true,
	special:        ECMA.special,
	controlLetters: Go.controlLetters,
	code:           Go.code,
	table:          Go.table,
	switches:       true,
	meaning:        Go.meaning,
	names:          namesOf(written.GoClass, `\d`, `\w`, `\s`),
}

// ECMA is the notation of ECMA-262 with the u flag.
var ECMA = &Notation{
	Dot:             written.ECMADot,
	MaxCount:        written.HugeCount,
	Surrogates:      true,
	special:         `\.+*?()|[]{}^$`,
	controlLetters:  "tnvfr",
	foldsBoundaries: true,
	code: func(c rune) string {
		if c > 0xFFFF || runeset.Surrogates.Has(c) { // two short ones could form a pair
			return fmt.Sprintf(`\u{%x}`, c)
		}
		return fmt.Sprintf(`\u%04x`, c)
	},
	table: func(t written.Table) string {
		if t.Kind == written.Script {
			return property(t, "{sc="+t.Name+"}")
		}
		return property(t, "{"+t.Name+"}")
	},
	meaning: written.ECMA.Class,
	names:   namesOf(written.ECMA.Class, `\d`, `\w`, `\s`, `\D`, `\W`, `\S`),
}

// PCRE is the notation of PCRE2 in UTF mode.
var PCRE = &Notation{
	Dot:            runeset.NotLine,
	Flags:          written.FlagFold | written.FlagLines | written.FlagDotAll,
	MaxCount:       65535,
	special:        `\.+*?()|[{^$`,
	controlLetters: "atnfr",
	code:           Go.code,
	switches:       true,
	textEnd:        `\z`,
	ownAssertions:  syntax.EmptyBeginLine,
	table: func(t written.Table) string {
		if t.Kind == written.Script {
			return property(t, "{sc:"+t.Name+"}")
		}
		return goTable(t)
	},
	mend:    written.BracketMisread,
	meaning: written.PCRE.Class,
	names:   namesOf(written.PCRE.Class, `\d`, `\w`, `\s`, `\D`, `\W`, `\S`, `\h`, `\v`),
}

// Python is the notation of the module re. It has no names of tables but \d and \w, which an input may supply.
var Python = &Notation{
	Dot:            runeset.NotLine,
	Flags:          PCRE.Flags,
	MaxCount:       written.HugeCount - 1,
	special:        PCRE.special,
	controlLetters: written.ControlLetters,
	textEnd:        `\Z`,
	oldNames:       true,
	ownAssertions:  boundaries,
	code: func(c rune) string {
		if c > 0xFFFF {
			return fmt.Sprintf(`\U%08x`, c)
		}
		return fmt.Sprintf(`\u%04x`, c)
	},
	table:   pythonTable,
	meaning: written.Python.Class,
	names:   namesOf(written.Python.Class, `\s`, `\S`),
}

func property(t written.Table, name string) string {
	if t.Negated {
		return `\P` + name
	}
	return `\p` + name
}

func goTable(t written.Table) string {
	if len(t.Name) == 1 {
		return property(t, t.Name)
	}
	return property(t, "{"+t.Name+"}")
}

var pythonShorthands = map[string]string{written.PythonWord: `\w`, "Nd": `\d`}

func pythonTable(t written.Table) string {
	if t.Negated {
		return strings.ToUpper(pythonShorthands[t.Name])
	}
	return pythonShorthands[t.Name]
}

// WithFlags returns n with just these flags.
func (n Notation) WithFlags(flags written.Flags) *Notation {
	n.Flags = flags
	return &n
}

// ForBytes returns n for a pattern that may be run on bytes, where \xe9 is not é.
func (n Notation) ForBytes() *Notation {
	n.keepsEscapes = true
	return &n
}

// TextEnd returns the assertion that holds only at the end of the text.
func (n *Notation) TextEnd() string { return cmp.Or(n.textEnd, "$") }

func namesOf(meaning func(string, bool) runeset.Set, texts ...string) func() [2][]name {
	return sync.OnceValue(func() (names [2][]name) {
		for i := range names {
			for _, text := range texts {
				names[i] = append(names[i], name{text, meaning("["+text+"]", i == 1)})
			}
		}
		return names
	})
}
