package textbook

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/minimize"
)

// Equations implements [dialect.Dialect].
func (d *Dialect) Equations(run *driver.Run, text string) (dialect.System, error) {
	b := d.Prepare(run)
	e, _, err := d.read(run, b, text)
	if err != nil {
		return dialect.System{}, err
	}
	states, err := minimize.Expression(b, d.Cheapen(run, e), dialect.MaxEquations, run.Work)
	if err != nil {
		return dialect.System{}, err
	}
	// States are numbered as they are met in order of runes, whatever the background's history.
	byRune := func(x, y background.Term) int { return int(b.Rune(x.Letter) - b.Rune(y.Letter)) }
	states = states[:1]
	numbers := map[background.ID]int{states[0]: 0}
	system := dialect.System{Symbolic: d.symbolic()}
	for i := 0; i < len(states) && run.Overhead.Spend(100); i++ {
		terms, _ := b.Equation(states[i])
		eq := dialect.Equation{Nullable: b.Nullable(states[i])}
		places := map[int]int{} // of the term for each next state
		for _, term := range slices.SortedFunc(slices.Values(terms), byRune) {
			next, seen := numbers[term.Next]
			if !seen {
				next = len(states)
				numbers[term.Next] = next
				states = append(states, term.Next)
			}
			if _, listed := places[next]; !listed {
				places[next] = len(eq.Terms)
				eq.Terms = append(eq.Terms, dialect.Term{Next: next})
			}
			letters := &eq.Terms[places[next]].Letters
			*letters = append(*letters, string(b.Rune(term.Letter)))
		}
		system.Equations = append(system.Equations, eq)
	}
	return system, run.Overhead.Err()
}
