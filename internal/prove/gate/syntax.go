package gate

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/regular"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// Textbook is the grammar of what is no pattern.
const Textbook written.Grammar = 0

// A Syntax says what a text means.
type Syntax struct {
	Grammar written.Grammar
	// Mode is that of a pattern.
	Mode prove.Mode
	// TodaysCases lets a result for a set of strings go by the cases that this Go knows.
	TodaysCases bool
	// Methods has those that count under [prove.Find], beside a search.
	Methods submatch.Methods
	// Variants has the other readings in which two patterns must be alike too.
	Variants []written.Variant
	// Notation is that of a textbook expression.
	Notation parse.Notation

	variant written.Variant // in which it reads
}

// For returns s for the forms of one input, whose user may have any variant that reads it.
func (s Syntax) For(input *written.Pattern) Syntax {
	s.Variants = slices.DeleteFunc(s.Grammar.Variants(), func(v written.Variant) bool { return !input.Has(v) })
	return s
}

// Read returns the tree of a pattern, or why its engines reject it.
func (s Syntax) Read(text string) (*written.Pattern, error) {
	switch s.Grammar {
	case written.ECMA:
		return written.ReadECMA(text)
	case written.PCRE, written.Python:
		return regular.Read(s.Grammar, s.variant, text)
	}
	if _, err := parse.Go(text); err != nil {
		return nil, err
	}
	return written.ReadGo(text), nil
}

// Language returns the strings of a text.
func (s Syntax) Language(text string, budget background.Budget) (*lang.Expr, error) {
	switch s.Grammar {
	case Textbook:
		x, err := s.Notation.Parse(text, budget)
		if err != nil {
			return nil, err
		}
		return lang.FromTextbook(x), nil
	case written.Go:
		re, err := parse.Go(text)
		if err != nil {
			return nil, err
		}
		return s.FromGo(text, re), s.Predictable(text, re)
	}
	p, err := s.Read(text)
	if err != nil {
		return nil, err
	}
	return s.FromWritten(p), nil
}

// FromWritten returns the strings of a pattern that has been read.
func (s Syntax) FromWritten(p *written.Pattern) *lang.Expr {
	return s.strings(lang.FromWritten(p.Regular()))
}

// FromGo returns the strings of a text that Go has parsed. Its parser forgets which tables a
// class was made from, so where there are any we read the text ourselves.
func (s Syntax) FromGo(text string, re *syntax.Regexp) *lang.Expr {
	if mayNeedTables(text) {
		p := written.ReadGo(text)
		if !p.TooDeep && p.Root.Has((*written.Node).DependsOnTables) {
			return s.FromWritten(p)
		}
	}
	return s.strings(lang.FromGo(re))
}

// mayNeedTables is false for a Go pattern that has no \p, and no rune beyond ASCII after the flag i.
func mayNeedTables(text string) bool {
	beyondASCII := strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
	for _, escaped := range strings.Split(text, `\`)[1:] {
		if strings.HasPrefix(escaped, "p") || strings.HasPrefix(escaped, "P") {
			return true
		}
		beyondASCII = beyondASCII || escaped != "" && strings.Contains("x1234567", escaped[:1])
	}
	return beyondASCII && strings.Contains(text, "(?") && strings.Contains(text, "i")
}

func (s Syntax) strings(x *lang.Expr) *lang.Expr {
	if s.Mode == prove.FullMatch {
		return lang.Whole(x)
	}
	return lang.Search(x)
}

// Predictable returns an error if Go's engines disagree about a text that it has parsed.
func (s Syntax) Predictable(text string, re *syntax.Regexp) error {
	if !goprog.Unpredictable(re, s.Mode) {
		return nil
	}
	fault := &parse.Error{
		Text:        text,
		Message:     "a surrogate here matches U+FFFD in one of Go's engines, and nothing in the others",
		Unsupported: true,
	}
	for n := range written.ReadGo(text).Root.All() {
		if n.NamesSurrogate() {
			fault.Offset = n.Start
			break
		}
	}
	return fault
}

// Engine returns what the readers of a result can tell apart.
func (s Syntax) Engine() portable.Engine {
	switch s.Grammar {
	case written.Go:
		return portable.Engine{Lacks: goLacks, TodaysCases: s.TodaysCases}
	case written.PCRE:
		return portable.Engine{Lacks: pcreLacks, TodaysCases: true}
	case written.ECMA:
		// Flags came with ES2025, too late to write them for a user who has not.
		return portable.Engine{Surrogates: true, Lacks: ecmaLacks, TodaysCases: true}
	}
	return portable.Engine{Only: written.PythonTables(), TodaysCases: true}
}

// goLacks reports whether some Go from 1.23 on has no name for a table, or another meaning.
func goLacks(t written.Table) bool {
	switch t.Kind {
	case written.Category:
		return t.Name == "C" || t.Name == "Cn" || t.Name == "LC" || t.Name == "Assigned"
	case written.Script:
		return strings.Contains(t.Name, "_") // Go 1.25 rejects these
	}
	return t.Name != "C"
}

// ecmaLacks reports whether t is Go's own \pC.
func ecmaLacks(t written.Table) bool {
	return t.Kind == written.Property && t.Name == "C"
}

func pcreLacks(t written.Table) bool {
	return t.Kind == written.Property || t.Name == "LC" || t.Name == "Assigned"
}
