// Package modelled is the dialect of every engine but Go's. We read their patterns, and model how they match.
package modelled

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/propose"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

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
	if d.Style == propose.Efficient {
		goal = gate.ForPattern(d.fromTheStart(), text)
	}
	result, err := gate.Pass(goal, d.improve(run, goal, p), run.Work)
	return dialect.FinishPattern(run, text, result, err)
}

// mostBytes is the longest pattern whose rewriting can be proved in a few hundred
// megabytes. In a longer one only the lists of words are rewritten.
const mostBytes = 200_000

// notationOf returns the one for the forms of p.
func notationOf(goal *gate.Goal, p *written.Pattern) *printer.Notation {
	notation := printer.For(p).Over(goal.Syntax().Texts())
	if p.Modifiers && p.Root.Has((*written.Node).IgnoresCase) {
		notation = notation.WithFlags(written.FlagFold) // its author's engine has ES2025
	}
	if slices.Contains(goal.Syntax().Variants, written.Bytes) {
		notation = notation.ForBytes()
	}
	return notation
}

// improve returns a text that the goal has accepted, given one that it has.
func (d Dialect) improve(run *driver.Run, goal *gate.Goal, p *written.Pattern) string {
	provable := len(p.Text) <= mostBytes
	switch {
	case d.Style == propose.Shortest:
		shortener := dialect.Shortener{Run: run, Goal: goal, Effort: d.Effort, Lists: lists.Writer{Notation: notationOf(goal, p)}}
		return shortener.Shorten(d.withoutComments(run, goal, p), provable)
	case d.Style == propose.Efficient:
		return d.repair(run, goal, p)
	case provable:
		return dialect.MakeReadable(run, goal, p)
	}
	run.Stop = driver.OutOfSteps
	return p.Text
}

// withoutComments takes out what means nothing, so that the parts that stay as written need no flag x.
func (d Dialect) withoutComments(run *driver.Run, goal *gate.Goal, p *written.Pattern) *written.Pattern {
	var edits []written.Edit
	for _, span := range p.Ignored {
		edits = append(edits, written.Edit{Span: span})
	}
	if text := p.Edited(edits...); edits != nil && goal.Same(p.Text, text, run.Work.Left()/4, run.Work) {
		p, _ = d.Syntax.Read(text) // the goal has read it
	}
	return p
}

func (d Dialect) writer(run *driver.Run) dialect.Writer {
	improve := func(run *driver.Run, goal *gate.Goal, text string) string {
		p, _ := d.Syntax.Read(text) // it has passed the gate
		if d.Style == propose.Efficient {
			d.Style = propose.Shortest // it is as fast as could be found, and the goal keeps it so
		}
		return d.improve(run, goal, p)
	}
	notation := printer.Of(d.Syntax.Engine).Over(d.Syntax.Texts())
	notation.Frame = d.Syntax.ResultFrame()
	return dialect.Writer{Run: run, Syntax: d.Syntax, Lists: lists.Writer{Notation: notation}, Improve: improve}
}

// Write implements [dialect.Dialect].
func (d Dialect) Write(run *driver.Run, x *lang.Expr) (gate.Result, error) {
	return d.writer(run).Language(x)
}

// FromAutomaton implements [dialect.Dialect].
func (d Dialect) FromAutomaton(run *driver.Run, a automata.Automaton) (gate.Result, error) {
	return d.writer(run).Automaton(a)
}

// Lint implements [dialect.Dialect].
func (d Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	p, err := d.Syntax.Read(text)
	if err != nil {
		return nil, err
	}
	s := d.Syntax.For(p)
	subject := lint.Subject{Pattern: p, Syntax: s, Read: s.AsRead, Verifier: s.Verifier()}
	if s.Methods.Whole {
		s.Methods.Whole = false
		subject.Searches = s.Verifier()
	}
	subject.Repair = func(verdict growth.Verdict) lint.Remedy {
		// A remedy is a courtesy, so it leaves steps for the findings to be returned.
		return d.remedy(p, verdict, run.Work.Within(run.Work.Left()/2))
	}
	return lint.Check(subject, run.Work)
}

// Equations implements [dialect.Dialect].
func (d Dialect) Equations(run *driver.Run, text string) (automata.Automaton, [][]string, error) {
	x, err := d.Language(run, text)
	if err != nil {
		return automata.Automaton{}, nil, err
	}
	return dialect.PatternEquations(run, d.Syntax, x, printer.Of(d.Syntax.Engine))
}

// Port implements [dialect.Dialect].
func (d Dialect) Port(run *driver.Run, text string, to dialect.Destination) (gate.Ported, error) {
	p, err := d.Syntax.Read(text)
	if err != nil {
		return gate.Ported{}, err
	}
	isFramed := strings.HasPrefix(p.Frame.Before, to.Engine.Spelling.Frame.Before) // a bare source has yet to get its slashes
	if to.Engine == d.Syntax.Engine && p.Rejected == "" && isFramed {
		return gate.Unchanged(p), nil
	}
	return dialect.Port(run, d.Syntax, p, to)
}
