// Package gate is the one way out for a result. Only [Pass] makes a [Result], and a dialect
// can return nothing else.
//
// A [Goal] is what the result must equal: a pattern, a language, a list or an automaton.
// Whoever proposes texts may have them proved on the way, each against one that is proved
// already. So [0-9][0-9]* may become \d\d* and then \d+, by two small proofs in place of a
// large one. The Goal remembers those texts, and Pass proves any other afresh.
package gate

import (
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
)

// A Result is a text that has passed. The zero value stands beside an error.
type Result struct{ text string }

// Text returns the text of r.
func (r Result) Text() string { return r.text }

// ErrWrong reports a text that differs from its goal. It wraps [background.ErrLimit], since
// to a caller it means that the search has found nothing.
var ErrWrong = fmt.Errorf("%w: no expression that was found could be proved", background.ErrLimit)

// A Goal is what a result must equal, and the texts that are known to.
type Goal struct {
	// equals proves that a text has the meaning of the goal itself.
	equals   func(text string, budget background.Budget) error
	verifier prove.Verifier // nil until it is needed
	// passed has the texts that equal the goal, and have every guarantee of the syntax.
	passed map[string]bool
	guarantees
}

func newGoal(s Syntax) *Goal {
	return &Goal{passed: map[string]bool{}, guarantees: guarantees{syntax: s}}
}

// Syntax returns that of the result.
func (g *Goal) Syntax() Syntax { return g.syntax }

// Pass returns a text as a Result if it equals the goal, and has every guarantee of the
// syntax. That takes no steps for a text that the goal has accepted before.
func Pass(g *Goal, text string, budget background.Budget) (Result, error) {
	if !g.passed[text] {
		if err := g.equals(text, budget); err != nil {
			return Result{}, err
		}
		if err := g.admit(text, budget); err != nil {
			return Result{}, err
		}
	}
	return Result{text}, nil
}

// admit is for a text that is proved to equal the goal.
func (g *Goal) admit(text string, budget background.Budget) error {
	err := g.check(text, budget)
	g.passed[text] = err == nil
	return err
}

// Same implements [prove.Verifier]. It reports whether after would pass, by a proof against
// a text that has.
func (g *Goal) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	if g.verifier == nil {
		g.verifier = g.syntax.Verifier()
	}
	if !g.passed[before] || g.passed[after] {
		return g.passed[after]
	}
	return g.verifier.Same(before, after, steps, budget) && g.admit(after, budget) == nil
}
