package automata

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// Minimal returns the minimal deterministic automaton of x, which starts at state 0. It has
// no dead state unless that is the only one, and each state has its arcs in order of letters.
func Minimal(x *lang.Expr, mostStates int, budget background.Budget) (Automaton, error) {
	t, terms, err := lang.Lower(budget, x)
	if err != nil {
		return Automaton{}, err
	}
	explored, err := t.Automaton(terms[0], lang.Exploration{}, mostStates, budget)
	if err != nil {
		return Automaton{}, err
	}
	a := Automaton{States: max(1, len(explored.States)), Initial: []State{0}}
	classes := map[lang.Term]int{}
	for from, s := range explored.States {
		if s.Exit == lang.EmptyWord {
			a.Final = append(a.Final, State(from))
		}
		for _, arc := range s.Arcs {
			if _, known := classes[arc.On]; !known {
				classes[arc.On] = len(a.Classes)
				a.Classes = append(a.Classes, lang.Class(t.Runes(arc.On)))
			}
			a.Arcs = append(a.Arcs, Arc{State(from), State(arc.To), classes[arc.On]})
		}
	}
	return a, t.Err()
}
