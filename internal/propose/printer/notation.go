package printer

import (
	"fmt"
	"sync"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/tree"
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
	// property writes the name of a Unicode table for after \p.
	property func(name string) string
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
	property: func(name string) string {
		if len(name) == 1 {
			return name
		}
		return "{" + name + "}"
	},
	meaning: written.GoClass,
	names: namesOf(written.GoClass, `\d`, `\w`, `\s`, `\D`, `\W`, `\S`,
		"[:punct:]", "[:graph:]", "[:print:]", "[:ascii:]", "[:cntrl:]", "[:^ascii:]"),
}

// PlainGo is Go without its tricks: no flag for case or laziness, no negated shorthand
// in brackets, and a backslash before every bracket and brace.
var PlainGo = &Notation{
	Dot:            Go.Dot,
	Flags:          written.FlagLines | written.FlagDotAll,
	MaxCount:       Go.MaxCount,
	OldParsers:     true,
	special:        ECMA.special,
	controlLetters: Go.controlLetters,
	code:           Go.code,
	property:       Go.property,
	meaning:        Go.meaning,
	names:          namesOf(written.GoClass, `\d`, `\w`, `\s`),
}

// ECMA is the notation of ECMA-262 with the u flag.
var ECMA = &Notation{
	Dot:            written.ECMADot,
	MaxCount:       written.HugeCount,
	special:        `\.+*?()|[]{}^$`,
	controlLetters: "tnvfr",
	code: func(c rune) string {
		if c > 0xFFFF || runeset.Surrogates.Has(c) { // two short ones could form a pair
			return fmt.Sprintf(`\u{%x}`, c)
		}
		return fmt.Sprintf(`\u%04x`, c)
	},
	property: func(name string) string {
		if unicode.Scripts[name] != nil {
			return "{sc=" + name + "}"
		}
		return "{" + name + "}"
	},
	meaning: ecmaClass,
	names:   namesOf(ecmaClass, `\d`, `\w`, `\s`, `\D`, `\W`, `\S`),
}

// WithoutFlags returns n for text that is to stand under flags that it does not know.
func (n Notation) WithoutFlags() *Notation {
	n.Flags = 0
	return &n
}

// NewVocabulary returns an empty one for patterns in n.
func (n *Notation) NewVocabulary(budget background.Budget) *tree.Vocabulary {
	return tree.NewVocabulary(budget, n.meaning)
}

func ecmaClass(text string, _ bool) runeset.Set { return written.ECMAClass(text) }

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
