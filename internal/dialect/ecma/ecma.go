// Package ecma is the dialect of the patterns of JSON Schema: ECMA-262 with the u
// flag, read as a search.
package ecma

import (
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// Syntax is that of a schema's pattern.
var Syntax = gate.Syntax{Grammar: written.ECMA, Mode: prove.Match}

// Dialect implements [dialect.Dialect].
type Dialect struct{ dialect.Patterns }

// Language implements [dialect.Dialect].
func (d Dialect) Language(run *driver.Run, text string) (*lang.Expr, error) {
	return d.Syntax.Language(text, run.Overhead)
}

// Simplify implements [dialect.Dialect]. Lookaround is part of the syntax, and stays.
func (d Dialect) Simplify(run *driver.Run, text string) (gate.Result, error) {
	dialect.NotePattern(run, driver.ByInput, text)
	p, err := d.Syntax.Read(text)
	if err != nil {
		return gate.Result{}, err
	}
	goal := gate.ForPattern(d.Syntax, text)
	result, err := gate.Pass(goal, d.improve(run, goal, p), run.Work)
	return dialect.FinishPattern(run, text, result, err)
}

// mostBytes is the longest pattern whose rewriting can be proved in a few hundred
// megabytes. In a longer one only the lists of words are rewritten.
const mostBytes = 200_000

func (d Dialect) improve(run *driver.Run, goal *gate.Goal, p *written.Pattern) string {
	notation := printer.ECMA
	if p.Root.Has((*written.Node).IgnoresCase) {
		notation = notation.WithFlags(written.FlagFold) // its author's engine has ES2025
	}
	shortener := dialect.Shortener{Run: run, Goal: goal, Effort: d.Effort, Lists: lists.Writer{Notation: notation}}
	return shortener.Shorten(p, len(p.Text) <= mostBytes)
}

func (d Dialect) writer(run *driver.Run) dialect.Writer {
	improve := func(run *driver.Run, goal *gate.Goal, text string) string {
		p, _ := d.Syntax.Read(text) // it has passed the gate
		return d.improve(run, goal, p)
	}
	return dialect.Writer{Run: run, Syntax: d.Syntax, Lists: lists.Writer{Notation: printer.ECMA}, Improve: improve}
}

// Write implements [dialect.Dialect].
func (d Dialect) Write(run *driver.Run, x *lang.Expr) (gate.Result, error) {
	return d.writer(run).Language(x)
}

// FromAutomaton implements [dialect.Dialect].
func (d Dialect) FromAutomaton(run *driver.Run, a automata.Automaton) (gate.Result, error) {
	return d.writer(run).Automaton(a)
}

// Inquire implements [dialect.Dialect].
func (d Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	languages, err := dialect.ReadAll(run, d, texts)
	return dialect.Among(run.Work, languages...), err
}

// Lint implements [dialect.Dialect].
func (d Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	p, err := d.Syntax.Read(text)
	if err != nil {
		return nil, err
	}
	subject := lint.Subject{Pattern: p, Syntax: d.Syntax, Read: d.Syntax.Language, Verifier: d.Syntax.Verifier()}
	return lint.Check(subject, run.Work)
}

// Equations implements [dialect.Dialect].
func (d Dialect) Equations(run *driver.Run, text string) (automata.Automaton, [][]string, error) {
	x, err := d.Language(run, text)
	if err != nil {
		return automata.Automaton{}, nil, err
	}
	return dialect.PatternEquations(run, d.Syntax, x, printer.ECMA)
}
