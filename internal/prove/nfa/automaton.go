// Package nfa answers questions about nondeterministic automata that are
// unfolded only as far as the question needs.
//
// A state is known by its moves: the letter-reading steps that it can take next,
// after any empty transitions. A [Set] of moves is therefore a state of the
// subset automaton, and one set within another proves an inclusion.
package nfa

import (
	"iter"
	"math/bits"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/intmap"
)

// State is a state of a [Source], numbered densely from 0.
type State int32

// Move reads one letter of a label and goes to a state.
type Move int32

// Two moves read nothing.
const (
	// Accept is offered by accepting states.
	Accept Move = iota
	// Everything may be offered, besides its other moves, by a state that accepts
	// every word. Searches stop there.
	Everything
)

// Source defines an automaton on demand.
type Source interface {
	// Unfold calls [Automaton.Offer] with each move of s.
	Unfold(s State)
}

type move struct {
	label Label
	to    State
	alone Set // the set of this move only, once made
}

// Automaton is the part of a Source unfolded so far.
type Automaton struct {
	source  Source
	moves   []move
	closure []Set // by state

	setTable
	steps, backSteps intmap.Map[Set]
	targets          []Set
	search           search

	work int // steps taken and not yet charged to a budget
}

// Reset empties a, keeping its memory, and ties it to source. A zero Automaton
// needs a Reset before any other use.
func (a *Automaton) Reset(source Source) {
	a.source = source
	a.moves = append(a.moves[:0], move{}, move{})
	a.closure = a.closure[:0]
	a.steps.Clear()
	a.backSteps.Clear()
	a.resetSets()
}

// NewMove adds a move, for the Source to offer.
func (a *Automaton) NewMove(label Label, to State) Move {
	a.moves = grow.Append(a.moves, move{label: label, to: to})
	return Move(len(a.moves) - 1)
}

// Offer adds m to the moves of the state being unfolded.
func (a *Automaton) Offer(m Move) { a.add(chunk{1 << (m & 63), int32(m >> 6)}) }

// Work adds steps that a Source took to the cost of the current operation.
func (a *Automaton) Work(steps int) { a.work += steps }

// Charge spends the work done since the last Charge, and reports whether the
// budget allows more.
func (a *Automaton) Charge(budget background.Budget) bool {
	work := a.work
	a.work = 0
	return budget.Spend(work)
}

// Moves returns the moves of s.
func (a *Automaton) Moves(s State) Set {
	if int(s) < len(a.closure) && a.closure[s] != unknown {
		return a.closure[s]
	}
	return a.unfold(s)
}

func (a *Automaton) unfold(s State) Set {
	a.source.Unfold(s)
	for int(s) >= len(a.closure) {
		a.closure = append(a.closure, unknown)
	}
	a.closure[s] = a.intern()
	return a.closure[s]
}

// Union returns the moves of all the states together.
func (a *Automaton) Union(states ...State) Set {
	sets := make([]Set, len(states))
	for i, s := range states {
		sets[i] = a.Moves(s)
	}
	return a.union(sets)
}

// Step returns the moves available after reading l from the set.
func (a *Automaton) Step(from Set, l background.Letter) Set {
	if l >= inlineLetters && a.Len(from) == 1 {
		return a.step(from, l) // as fast as a table, and long words would fill one
	}
	if l < inlineLetters {
		if to := a.sets[from].next[l]; to != unknown {
			return to
		}
	} else if to, known := a.steps.Get(intmap.Pair(from, l)); known {
		return to
	}
	to := a.step(from, l)
	if l < inlineLetters {
		a.sets[from].next[l] = to
	} else {
		a.steps.Set(intmap.Pair(from, l), to)
		a.work += 6
	}
	return to
}

func (a *Automaton) step(from Set, l background.Letter) Set {
	if a.has(from, Everything) {
		return from
	}
	a.targets = a.targets[:0]
	for _, c := range a.chunksOf(from) {
		for rest := c.bits; rest != 0; rest &= rest - 1 {
			if m := &a.moves[int(c.at)<<6+bits.TrailingZeros64(rest)]; m.label.Has(l) {
				to := a.Moves(m.to)
				a.targets = append(a.targets, to)
				if a.work > chargeInterval && a.search.running && !a.goOn() {
					return Dead
				}
			}
		}
	}
	a.work += 2 + a.Len(from)/4
	return a.union(a.targets)
}

func (a *Automaton) union(sets []Set) Set {
	switch len(sets) {
	case 0:
		return Dead
	case 1:
		return sets[0]
	}
	for _, s := range sets {
		if a.has(s, Everything) {
			a.discard()
			return s
		}
		chunks := a.chunksOf(s)
		for _, c := range chunks {
			a.add(c)
		}
		a.work += 1 + len(chunks)/4
	}
	return a.intern()
}

// UnfoldAll unfolds every state that a known move leads to. It reports whether
// the budget sufficed.
func (a *Automaton) UnfoldAll(budget background.Budget) bool {
	for m := int(Everything) + 1; m < len(a.moves); m++ {
		a.Moves(a.moves[m].to)
		if !a.Charge(budget) {
			return false
		}
	}
	return true
}

// Edges yields the label of each move of s that reads a letter, with the moves
// that follow it.
func (a *Automaton) Edges(s Set) iter.Seq2[Label, Set] {
	return func(yield func(Label, Set) bool) {
		for m := range a.reading(s, Dead) {
			if !yield(a.moves[m].label, a.Moves(a.moves[m].to)) {
				return
			}
		}
	}
}

// StepBack returns the moves that read l and then meet the set. Going back over
// a word from [Final] gives the moves that accept it. It needs UnfoldAll first.
func (a *Automaton) StepBack(to Set, l background.Letter) Set {
	from, known := a.backSteps.Get(intmap.Pair(to, l))
	if !known {
		a.Offer(Everything)
		for m := Everything + 1; int(m) < len(a.moves); m++ {
			if a.moves[m].label.Has(l) && a.Meets(a.closure[a.moves[m].to], to) {
				a.Offer(m)
			}
		}
		a.work += len(a.moves) / 2
		from = a.intern()
		a.backSteps.Set(intmap.Pair(to, l), from)
	}
	return from
}
