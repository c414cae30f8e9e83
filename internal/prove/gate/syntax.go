package gate

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/regular"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// A Syntax says what a text means.
type Syntax struct {
	// Engine is nil for textbook notation.
	Engine *written.Engine
	// Mode is that of a pattern.
	Mode prove.Mode
	// TodaysCases lets a result for a set of strings go by the cases that this Go knows.
	TodaysCases bool
	// Methods has those that count under [prove.Find], beside a search.
	Methods written.Methods
	// Variants has the other readings in which two patterns must be alike too.
	Variants []written.Variant
	// Universe, unless nil, has the only runes that the user's texts hold. A set of strings is written for those.
	Universe runeset.Set
	// Setting, unless "", opens each result that has no input, as PCRE's (*UTF) does.
	Setting string
	// Notation is that of a textbook expression.
	Notation parse.Notation

	variant written.Variant // in which it reads
}

// Of returns the Syntax of an engine in a mode.
func Of(e *written.Engine, mode prove.Mode) Syntax {
	s := Syntax{Engine: e, Mode: mode}
	// A result that has no input is for the usual mode, in any version.
	s.Variants = slices.DeleteFunc(slices.Clone(e.Variants), func(v written.Variant) bool { return v == written.Bytes })
	if mode == prove.Find {
		s.Methods = e.Methods
	}
	return s
}

// For returns s for the forms of one input, whose user may have any variant that reads it.
func (s Syntax) For(input *written.Pattern) Syntax {
	s.Variants = slices.DeleteFunc(slices.Clone(s.Engine.Variants), func(v written.Variant) bool { return !input.Has(v) })
	return s
}

// ResultFrame returns the Frame of a result which has no input.
func (s Syntax) ResultFrame() written.Frame {
	frame := s.Engine.Spelling.Frame
	frame.Before += s.Setting
	return frame
}

// Texts returns the runes of those on which a result must hold, or nil for all.
func (s Syntax) Texts() runeset.Set {
	switch {
	case s.IsTextbook() || s.Engine.Texts == nil:
		return s.Universe
	case s.Universe == nil:
		return s.Engine.Texts
	}
	return s.Universe.Intersect(s.Engine.Texts)
}

// Over returns x as the results of s are compared with it.
func (s Syntax) Over(x *lang.Expr) (*lang.Expr, error) {
	if universe := s.Texts(); universe != nil {
		return lang.Over(universe, x)
	}
	return x, nil
}

// equal reports whether two languages agree on the texts of the results of s, on an engine.
func (s Syntax) equal(e portable.Engine, x, y *lang.Expr, budget background.Budget) (bool, error) {
	x, errX := s.Over(x)
	y, errY := s.Over(y)
	if err := cmp.Or(errX, errY); err != nil {
		return false, err
	}
	return e.Equal(x, y, budget)
}

// Read returns the tree of a pattern, or why its engines reject it.
func (s Syntax) Read(text string) (*written.Pattern, error) {
	p, err := s.Engine.ReadIn(s.variant, text)
	if err != nil || s.Engine.IsRegexp {
		return p, err
	}
	return regular.Expand(p)
}

// IsTextbook reports whether s has expressions, and no patterns.
func (s Syntax) IsTextbook() bool { return s.Engine == nil }

// Language returns the strings of a text.
func (s Syntax) Language(text string, budget background.Budget) (*lang.Expr, error) {
	switch {
	case s.IsTextbook():
		x, err := s.Notation.Parse(text, budget)
		if err != nil {
			return nil, err
		}
		return lang.FromTextbook(x), nil
	case s.Engine.IsRegexp:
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
	if !p.Engine.Units {
		return s.FromWritten(p), nil
	}
	x, err := lang.FromUnits(p.Searched(), s.Mode == prove.FullMatch)
	if err != nil {
		return nil, err
	}
	return s.strings(x), nil
}

// AsRead is Language over the characters that the engine reads, which may be halves of runes. It
// serves to compare patterns with one [written.Frame].
func (s Syntax) AsRead(text string, _ background.Budget) (*lang.Expr, error) {
	p, err := s.Read(text)
	if err != nil {
		return nil, err
	}
	return s.FromWritten(p), nil
}

// FromWritten is AsRead for a pattern that has been read.
func (s Syntax) FromWritten(p *written.Pattern) *lang.Expr {
	return s.strings(lang.FromWritten(p.Searched()))
}

// Run returns the tree that the engine searches for when it runs p in the mode of s.
func (s Syntax) Run(p *written.Pattern) *written.Node {
	if s.Mode == prove.FullMatch {
		return p.Regular().FromTextStart().ToTextEnd()
	}
	return p.Searched()
}

// ReadClass reads the text of a class as a result of s would have it.
func (s Syntax) ReadClass(text string) (*written.Pattern, error) {
	if frame := s.Engine.Spelling.Frame; frame != (written.Frame{}) {
		p, err := s.Read(frame.Around(text))
		if err == nil && p.Frame == frame {
			return p, nil
		}
	}
	return s.Read(text)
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

// Portable returns what the readers of a result can tell apart.
func (s Syntax) Portable() portable.Engine {
	if s.IsTextbook() {
		return portable.Engine{Lacks: func(written.Table) bool { return true }, TodaysCases: true}
	}
	e := portable.Engine{Surrogates: s.Engine.Surrogates, Lacks: s.Engine.Lacks, TodaysCases: s.TodaysCases || s.Engine.TodaysCases}
	if s.Engine.OnlyTables != nil {
		e.Only = s.Engine.OnlyTables()
	}
	return e
}
