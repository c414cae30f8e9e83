package dialect

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/minimize"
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
}

// Eliminate returns an expression for the words of a, given the label of each
// transition by its index.
func (a Automaton) Eliminate(run *driver.Run, b *background.Background, label func(int) (background.ID, error)) (background.ID, error) {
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

// Minimize returns the minimal equations of e. Spell writes the letters of a term.
func Minimize(run *driver.Run, b *background.Background, e background.ID, spell func([]rune) []string) ([]Equation, error) {
	states, err := minimize.Expression(b, e, MaxEquations, run.Work)
	if err != nil {
		return nil, err
	}
	// States are numbered as they are met in order of runes, whatever the background's history.
	byRune := func(x, y background.Term) int { return int(b.Rune(x.Letter) - b.Rune(y.Letter)) }
	states = states[:1]
	numbers := map[background.ID]int{states[0]: 0}
	var equations []Equation
	for i := 0; i < len(states) && run.Overhead.Spend(100); i++ {
		terms, _ := b.Equation(states[i])
		eq := Equation{Nullable: b.Nullable(states[i])}
		letters := map[int][]rune{}
		for _, term := range slices.SortedFunc(slices.Values(terms), byRune) {
			next, seen := numbers[term.Next]
			if !seen {
				next = len(states)
				numbers[term.Next] = next
				states = append(states, term.Next)
			}
			if letters[next] == nil {
				eq.Terms = append(eq.Terms, Term{Next: next})
			}
			letters[next] = append(letters[next], b.Rune(term.Letter))
		}
		for j, term := range eq.Terms {
			eq.Terms[j].Letters = spell(letters[term.Next])
		}
		equations = append(equations, eq)
	}
	return equations, run.Overhead.Err()
}
