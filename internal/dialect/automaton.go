package dialect

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/solve"
)

// Automaton is a finite automaton whose states are numbered from 0.
type Automaton struct {
	States         int
	Initial, Final []solve.State
	Transitions    []Transition
}

// Epsilon is the letter of a Transition that reads nothing.
const Epsilon rune = -1

// Transition leads from one state to another on a letter.
type Transition struct {
	From, To solve.State
	Letter   rune
	// Class, unless it is "", stands in place of Letter. It is as in a [Term].
	Class string
}

// Eliminate returns an expression for the words of a, given the label of each
// transition by its index.
func (a Automaton) Eliminate(
	run *driver.Run, b *background.Background, label func(int) (background.ID, error),
) (background.ID, error) {
	labelled := solve.Automaton{States: a.States, Initial: a.Initial, Final: a.Final}
	for i, t := range a.Transitions {
		if !run.Overhead.Spend(10) {
			return background.Zero, run.Overhead.Err()
		}
		edge := solve.Edge{From: t.From, To: t.To, Label: background.One}
		if t.Letter != Epsilon {
			var err error
			edge.Label, err = label(i)
			if err != nil {
				return background.Zero, err
			}
		}
		labelled.Edges = append(labelled.Edges, edge)
	}
	return solve.Eliminate(b, labelled, run.Work)
}

// System is the states of a minimal automaton, the initial one first.
type System struct {
	Equations []Equation
	// Symbolic is whether the constants are written ∅ and ε.
	Symbolic bool
}

// Equation is one state.
type Equation struct {
	Nullable bool
	Terms    []Term
}

// Term says that after any of some letters, another equation applies.
type Term struct {
	Letters []string
	Next    int
}

// MaxEquations keeps a System within a few hundred megabytes.
const MaxEquations = 200_000
