package kleene

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/lang"
)

// State names a state of an [Automaton]. Any numbers will do.
type State int

// Epsilon is the letter of a [Transition] that reads nothing.
const Epsilon rune = -1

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
	numbers := map[State]automata.State{}
	number := func(s State) automata.State {
		if _, seen := numbers[s]; !seen {
			numbers[s] = automata.State(len(numbers))
		}
		return numbers[s]
	}
	var copied labelled[rune]
	for _, s := range a.Initial {
		copied.Initial = append(copied.Initial, number(s))
	}
	for _, s := range a.Final {
		copied.Final = append(copied.Final, number(s))
	}
	for _, t := range a.Transitions {
		copied.add(number(t.From), number(t.To), t.Letter, t.Letter == Epsilon)
	}
	copied.States = len(numbers)
	return copied.write(ctx, s, dialect.Dialect.Letter)
}

// FromEquations is [FromEquations] with a context.
func (s *Simplifier) FromEquations(ctx context.Context, system System) (string, error) {
	if len(system.Equations) == 0 {
		return "", errors.New("the system has no equation")
	}
	var copied labelled[string]
	copied.States = len(system.Equations)
	copied.Initial = []automata.State{0}
	for i, eq := range system.Equations {
		if eq.Nullable {
			copied.Final = append(copied.Final, automata.State(i))
		}
		for _, term := range eq.Terms {
			if term.Next < 0 || int(term.Next) >= copied.States || slices.Contains(term.Letters, "") {
				return "", fmt.Errorf("equation %d: a term has an empty letter, or leads to no equation", i)
			}
			for _, class := range term.Letters {
				copied.add(automata.State(i), automata.State(term.Next), class, false)
			}
		}
	}
	return copied.write(ctx, s, dialect.Dialect.Class)
}

// labelled is a copy of the caller's automaton, whose labels no dialect has read yet.
type labelled[Label rune | string] struct {
	automata.Automaton
	labels  []Label // by class
	classes map[Label]int
}

func (a *labelled[Label]) add(from, to automata.State, label Label, epsilon bool) {
	if a.classes == nil {
		a.classes = map[Label]int{}
	}
	class, known := a.classes[label]
	switch {
	case epsilon:
		class = automata.Epsilon
	case !known:
		class = len(a.labels)
		a.classes[label] = class
		a.labels = append(a.labels, label)
	}
	a.Arcs = append(a.Arcs, automata.Arc{From: from, To: to, Class: class})
}

func (a *labelled[Label]) write(
	ctx context.Context, s *Simplifier, read func(dialect.Dialect, Label) (*lang.Expr, error),
) (string, error) {
	return inTurn(ctx, s, writing, transitionWeight*len(a.Arcs), func(d dialect.Dialect, run *driver.Run) (string, error) {
		for class, label := range a.labels {
			x, err := read(d, label)
			if err != nil {
				transition := slices.IndexFunc(a.Arcs, func(arc automata.Arc) bool { return arc.Class == class })
				return "", fmt.Errorf("transition %d: %w", transition, err)
			}
			a.Classes = append(a.Classes, x)
		}
		result, err := d.FromAutomaton(run, a.Automaton)
		if err := cmp.Or(run.Finish(), err); err != nil {
			return "", err
		}
		return result.Text(), nil
	})
}
