package textbook

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/minimize"
)

// Equations implements [dialect.Dialect].
func (d *Dialect) Equations(run *driver.Run, text string) (automata.Automaton, [][]string, error) {
	b := d.Prepare(run)
	e, _, err := d.read(run, b, text)
	if err != nil {
		return automata.Automaton{}, nil, err
	}
	states, err := minimize.Expression(b, d.Cheapen(run, e), dialect.MaxEquations, run.Work)
	if err != nil {
		return automata.Automaton{}, nil, err
	}
	// States are numbered as they are met in order of runes, whatever the background's history.
	byRune := func(x, y background.Term) int { return int(b.Rune(x.Letter) - b.Rune(y.Letter)) }
	states = states[:1]
	numbers := map[background.ID]int{states[0]: 0}
	a := automata.Automaton{Initial: []automata.State{0}}
	var letters [][]string
	for i := 0; i < len(states) && run.Overhead.Spend(100); i++ {
		if b.Nullable(states[i]) {
			a.Final = append(a.Final, automata.State(i))
		}
		terms, _ := b.Equation(states[i])
		classes := map[int]int{} // of the arc to each next state
		for _, term := range slices.SortedFunc(slices.Values(terms), byRune) {
			next, seen := numbers[term.Next]
			if !seen {
				next = len(states)
				numbers[term.Next] = next
				states = append(states, term.Next)
			}
			if _, listed := classes[next]; !listed {
				classes[next] = len(letters)
				a.Arcs = append(a.Arcs, automata.Arc{From: automata.State(i), To: automata.State(next), Class: len(letters)})
				letters = append(letters, nil)
			}
			letters[classes[next]] = append(letters[classes[next]], string(b.Rune(term.Letter)))
		}
	}
	a.States = len(states)
	for _, class := range letters {
		a.Classes = append(a.Classes, lang.Class(runeset.Of([]rune(strings.Join(class, ""))...)))
	}
	return a, letters, run.Overhead.Err()
}

// Letter implements [dialect.Dialect].
func (d *Dialect) Letter(r rune) (*lang.Expr, error) {
	if !d.Notation.IsLetter(r) {
		return nil, dialect.Unsupported("%q is not a letter; %s", r, letterAdvice)
	}
	return lang.Class(runeset.Of(r)), nil
}

// Class implements [dialect.Dialect].
func (d *Dialect) Class(text string) (*lang.Expr, error) {
	runes := []rune(text)
	if len(runes) != 1 {
		return nil, dialect.Unsupported("%q is not one letter", text)
	}
	return d.Letter(runes[0])
}

// FromAutomaton implements [dialect.Dialect].
func (d *Dialect) FromAutomaton(run *driver.Run, a automata.Automaton) (gate.Result, error) {
	b := d.Prepare(run)
	e, err := express.Eliminate(b, a, func(class int) background.ID { return build(b, a.Classes[class], run.Overhead) }, run.Work)
	if err != nil {
		return gate.Result{}, err
	}
	return d.simplifyDerived(run, b, e, gate.ForAutomaton(d.Target(), a))
}
