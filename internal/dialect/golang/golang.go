// Package golang is the dialect of package regexp, in its three modes.
package golang

import (
	"errors"
	"regexp/syntax"

	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// Dialect implements [dialect.Dialect].
type Dialect struct {
	Name   string // of the syntax, for messages
	Mode   prove.Mode
	Effort driver.Effort
	Style  dialect.Style
	// Lookaround is whether it also reads lookaround and counts above Go's limit.
	Lookaround bool
}

// A reading is a text as Go parsed it or, if only Lookaround allows it, as written.
type reading struct {
	re       *syntax.Regexp
	extended *written.Pattern
}

func (d Dialect) read(text string) (reading, error) {
	re, err := parse.Go(text)
	if err == nil || !d.Lookaround {
		return reading{re: re}, err
	}
	p, err := written.ReadExtended(text)
	return reading{extended: p}, err
}

// readForAnswers is read for when an answer is owed, and not just an equivalent.
func (d Dialect) readForAnswers(text string) (reading, error) {
	r, err := d.read(text)
	if err != nil || r.re == nil || !goprog.Unpredictable(r.re, d.Mode) {
		return r, err
	}
	fault := &parse.Error{
		Text:    text,
		Message: "a surrogate here matches U+FFFD in one of Go's engines, and nothing in the others",
	}
	for n := range written.ReadGo(text).Root.All() {
		if n.NamesSurrogate() {
			fault.Offset = n.Start
			break
		}
	}
	return reading{}, fault
}

var errNoSpans = errors.New("lookaround and counts over 1000 are read as sets of strings, which have no spans or submatches; " +
	"choose go-match or go-full")

func (d Dialect) language(r reading) *lang.Expr {
	var x *lang.Expr
	if r.extended != nil {
		x = lang.FromWritten(r.extended.Root)
	} else {
		x = lang.FromGo(r.re)
	}
	if d.Mode == prove.FullMatch {
		return lang.Whole(x)
	}
	return lang.Search(x)
}

// Language implements [dialect.Dialect].
func (d Dialect) Language(_ *driver.Run, text string) (*lang.Expr, error) {
	r, err := d.readForAnswers(text)
	if err != nil {
		return nil, err
	}
	return d.language(r), nil
}

// Match implements [dialect.Dialect].
func (d Dialect) Match(*driver.Run, string, string) (derive.Value, bool, error) {
	return dialect.NoParseTrees(d.Name)
}

// Equations implements [dialect.Dialect].
func (d Dialect) Equations(run *driver.Run, text string) (dialect.System, error) {
	return dialect.PatternEquations(run, d, text, printer.Go)
}

// FromAutomaton implements [dialect.Dialect].
func (d Dialect) FromAutomaton(run *driver.Run, a dialect.Automaton) (string, error) {
	return dialect.PatternFromAutomaton(run, d, a, readWritten)
}

// readWritten is [written.ReadGo] for a text that Go has not checked yet.
func readWritten(text string) (*written.Pattern, error) {
	if _, err := parse.Go(text); err != nil {
		return nil, err
	}
	return written.ReadGo(text), nil
}
