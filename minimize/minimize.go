// Package minimize finds equivalent expressions by Moore's refinement of their
// equations, and merges their classes in the Background.
//
// Refinement takes time in proportion to the terms of the equations, times the
// length of the longest word needed to tell two of them apart.
package minimize

import (
	"math"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
)

// Expression completes and minimizes the equations of e. It returns their left
// parts, that of e first: the states of the minimal automaton, without a dead
// one unless e is empty. It fails as [derive.Complete] does.
func Expression(
	b *background.Background, e background.ID, maxStates int, budget background.Budget,
) ([]background.ID, error) {
	states, err := derive.Complete(b, e, maxStates, budget)
	if err != nil {
		return nil, err
	}
	if err := refine(b, states, budget); err != nil {
		return nil, err
	}
	return derive.Complete(b, e, maxStates, budget)
}

// Equivalent reports whether the expressions all have one language, by minimizing
// their equations together. Those that are equivalent end up in one class.
//
// It builds whole automata; a [derive.Prover] is much faster at the question alone.
func Equivalent(b *background.Background, expressions []background.ID, budget background.Budget) (bool, error) {
	var states []background.ID
	for _, e := range expressions {
		more, err := derive.Complete(b, e, math.MaxInt, budget)
		if err != nil {
			return false, err
		}
		states = append(states, more...)
	}
	if err := refine(b, states, budget); err != nil {
		return false, err
	}
	for _, e := range expressions {
		if b.Rep(e) != b.Rep(expressions[0]) {
			return false, nil
		}
	}
	return true, nil
}

// All minimizes the whole background. Afterwards, the representatives that have
// a complete set of equations all have different languages.
func All(b *background.Background, budget background.Budget) error {
	var states []background.ID
	for e := range b.Equations() {
		states = append(states, e)
	}
	return refine(b, states, budget)
}
