package kleene

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/solve"
)

// State names a state of an [Automaton]. Any numbers will do.
type State int

// Epsilon is the letter of a [Transition] that reads nothing.
const Epsilon rune = dialect.Epsilon

// Transition leads from one state to another on a letter.
type Transition struct {
	From   State
	Letter rune
	To     State
}

// Automaton is a finite automaton, deterministic or not.
type Automaton struct {
	Initial, Final []State
	Transitions    []Transition
}

// transitionWeight is how many characters of an expression a transition counts as in
// the default limits, since elimination makes a few expressions for each.
const transitionWeight = 8

// FromAutomaton is [FromAutomaton] with a context.
func (s *Simplifier) FromAutomaton(ctx context.Context, a Automaton) (string, error) {
	return s.fromAutomaton(ctx, a.numbered())
}

// FromEquations is [FromEquations] with a context.
func (s *Simplifier) FromEquations(ctx context.Context, system System) (string, error) {
	if len(system.Equations) == 0 {
		return "", errors.New("the system has no equation")
	}
	a := dialect.Automaton{States: len(system.Equations), Initial: []solve.State{0}}
	for i, eq := range system.Equations {
		if eq.Nullable {
			a.Final = append(a.Final, solve.State(i))
		}
		for _, term := range eq.Terms {
			if term.Next < 0 || int(term.Next) >= a.States || slices.Contains(term.Letters, "") {
				return "", fmt.Errorf("equation %d: a term has an empty letter, or leads to no equation", i)
			}
			for _, letters := range term.Letters {
				a.Transitions = append(a.Transitions, dialect.Transition{
					From:  solve.State(i),
					To:    solve.State(term.Next),
					Class: letters,
				})
			}
		}
	}
	return s.fromAutomaton(ctx, a)
}

func (s *Simplifier) fromAutomaton(ctx context.Context, a dialect.Automaton) (string, error) {
	return inTurn(ctx, s, transitionWeight*len(a.Transitions), func(d dialect.Dialect, run *driver.Run) (string, error) {
		return d.FromAutomaton(run, a)
	})
}

// numbered returns a copy of a whose states are numbered from 0.
func (a Automaton) numbered() dialect.Automaton {
	numbers := map[State]solve.State{}
	number := func(s State) solve.State {
		if _, seen := numbers[s]; !seen {
			numbers[s] = solve.State(len(numbers))
		}
		return numbers[s]
	}
	var copied dialect.Automaton
	for _, s := range a.Initial {
		copied.Initial = append(copied.Initial, number(s))
	}
	for _, s := range a.Final {
		copied.Final = append(copied.Final, number(s))
	}
	for _, t := range a.Transitions {
		copied.Transitions = append(copied.Transitions, dialect.Transition{
			From:   number(t.From),
			To:     number(t.To),
			Letter: t.Letter,
		})
	}
	copied.States = len(numbers)
	return copied
}
