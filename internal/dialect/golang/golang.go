// Package golang is the dialect of package regexp, in its three modes.
package golang

import (
	"regexp/syntax"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// Dialect implements [dialect.Dialect].
type Dialect struct {
	dialect.Patterns
	// Lookaround is whether it also reads lookaround and counts above Go's limit.
	Lookaround bool
}

// A reading is a text as Go parsed it or, if only Lookaround allows it, as written.
type reading struct {
	text     string
	re       *syntax.Regexp
	extended *written.Pattern
}

func (d Dialect) read(text string) (reading, error) {
	re, err := parse.Go(text)
	if err == nil || !d.Lookaround {
		return reading{text: text, re: re}, err
	}
	p, err := written.ReadExtended(text)
	return reading{text: text, extended: p}, err
}

// readForAnswers is read for when an answer is owed, and not just an equivalent.
func (d Dialect) readForAnswers(text string) (reading, error) {
	r, err := d.read(text)
	if err != nil || r.re == nil {
		return r, err
	}
	return r, d.Syntax.Predictable(text, r.re)
}

var errNoSpans = dialect.Unsupported("under go-find, lookaround and counts over 1000 can only be removed; " +
	"choose pcre to keep them, or go-match or go-full")

func (d Dialect) language(r reading) *lang.Expr {
	if r.extended != nil {
		return d.Syntax.FromWritten(r.extended)
	}
	return d.Syntax.FromGo(r.text, r.re)
}

func (d Dialect) readLanguage(text string, _ background.Budget) (*lang.Expr, error) {
	r, err := d.readForAnswers(text)
	if err != nil {
		return nil, err
	}
	return d.language(r), nil
}

// Language implements [dialect.Dialect].
func (d Dialect) Language(run *driver.Run, text string) (*lang.Expr, error) {
	return d.readLanguage(text, run.Overhead)
}

// Equations implements [dialect.Dialect].
func (d Dialect) Equations(run *driver.Run, text string) (automata.Automaton, [][]string, error) {
	x, err := d.Language(run, text)
	if err != nil {
		return automata.Automaton{}, nil, err
	}
	return dialect.PatternEquations(run, d.Syntax, x, printer.Go)
}
