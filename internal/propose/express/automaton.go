package express

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/bridge"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/solve"
)

// Eliminate returns an expression of b for the words of a, given that of each class.
func Eliminate(
	b *background.Background, a automata.Automaton, label func(class int) background.ID, budget background.Budget,
) (background.ID, error) {
	labelled := solve.Automaton{States: a.States}
	for _, s := range a.Initial {
		labelled.Initial = append(labelled.Initial, solve.State(s))
	}
	for _, s := range a.Final {
		labelled.Final = append(labelled.Final, solve.State(s))
	}
	for _, arc := range a.Arcs {
		edge := solve.Edge{From: solve.State(arc.From), To: solve.State(arc.To), Label: background.One}
		if arc.Class != automata.Epsilon {
			edge.Label = label(arc.Class)
		}
		labelled.Edges = append(labelled.Edges, edge)
	}
	return solve.Eliminate(b, labelled, budget)
}

// An Elimination says how an automaton becomes an Expr.
type Elimination struct {
	// Literal keeps the shape that removing states gives, and owes nothing to the laws
	// that fold branches into classes and counts.
	Literal bool
	// Bound is that on identifiers.
	Bound int
}

// FromAutomaton returns a plain Expr for the words of a.
func FromAutomaton(a automata.Automaton, how Elimination, budget background.Budget) (*lang.Expr, error) {
	a = joinArcs(a)
	t, classes, err := lang.Lower(budget, a.Classes...)
	if err != nil {
		return nil, err
	}
	tb := termBridge{newSolver(t, Options{}, budget), bridge.New[lang.Term](background.Config{Bound: how.Bound})}
	e, err := Eliminate(tb.br.Background, a, func(class int) background.ID { return tb.letter(classes[class]) }, budget)
	if err != nil {
		return nil, err
	}
	union := tb.choice
	if how.Literal {
		union = tb.Union
	}
	return tb.expr(tb.termWith(e, union)), t.Err()
}

// joinArcs makes one arc of all that read something between two states.
func joinArcs(a automata.Automaton) automata.Automaton {
	joined := automata.Automaton{States: a.States, Initial: a.Initial, Final: a.Final}
	var runes [][]runeset.Range
	classes := map[[2]automata.State]int{}
	for _, arc := range a.Arcs {
		if arc.Class == automata.Epsilon {
			joined.Arcs = append(joined.Arcs, arc)
			continue
		}
		ends := [2]automata.State{arc.From, arc.To}
		if _, known := classes[ends]; !known {
			classes[ends] = len(runes)
			joined.Arcs = append(joined.Arcs, automata.Arc{From: arc.From, To: arc.To, Class: len(runes)})
			runes = append(runes, nil)
		}
		runes[classes[ends]] = append(runes[classes[ends]], a.Classes[arc.Class].Set...)
	}
	for _, ranges := range runes {
		joined.Classes = append(joined.Classes, lang.Class(runeset.Set(nil).Union(ranges)))
	}
	return joined
}
