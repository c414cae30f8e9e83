// Package automata proves that a language has just the words of a finite automaton, as the
// caller gave it and not as some elimination of states has rewritten it.
//
// Take the automaton 0 -a-> 1 -b-> 0, which starts and ends at 0, and the language (ab)*.
// The partial derivatives of the language are an automaton too: (ab)* -a-> b(ab)* -b-> (ab)*.
// Package nfa then looks for a word of either that the other lacks.
package automata

import (
	"cmp"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// State numbers the states of an [Automaton] from 0.
type State int32

// An Automaton is finite, and need not be deterministic.
type Automaton struct {
	States         int
	Initial, Final []State
	// Classes has what the arcs read. Each is one class of runes.
	Classes []*lang.Expr
	Arcs    []Arc
}

// An Arc leads from one state to another.
type Arc struct {
	From, To State
	// Class indexes [Automaton.Classes], or is Epsilon.
	Class int
}

// Epsilon is the Class of an Arc that reads nothing.
const Epsilon = -1

// Equal reports whether a and x have the same words.
func Equal(a Automaton, x *lang.Expr, budget background.Budget) (bool, error) {
	t, terms, err := lang.Lower(budget, append([]*lang.Expr{x}, a.Classes...)...)
	if err != nil {
		return false, err
	}
	u := newUnion(a, t, terms[1:])
	var initial []nfa.State
	for _, s := range a.Initial {
		initial = append(initial, nfa.State(s))
	}
	sides := [2]nfa.Set{u.Union(initial...), u.Moves(u.stateOf(terms[0]))}
	for i := range sides {
		_, found, err := u.Missing(sides[i], sides[1-i], nfa.Query{}, budget)
		err = cmp.Or(err, t.Err())
		if found || err != nil {
			return false, err
		}
	}
	return true, nil
}

// A union is the states of an Automaton, and after them the terms met so far.
type union struct {
	nfa.Automaton
	table  *lang.Table
	labels map[lang.Term]nfa.Label

	final   []bool
	moves   [][]nfa.Move
	skips   [][]State
	visited []nfa.State // for each state, 1 more than the last whose closure had it

	terms  []lang.Term
	states map[lang.Term]nfa.State
}

func newUnion(a Automaton, t *lang.Table, classes []lang.Term) *union {
	u := &union{
		table:   t,
		labels:  map[lang.Term]nfa.Label{},
		final:   make([]bool, a.States),
		moves:   make([][]nfa.Move, a.States),
		skips:   make([][]State, a.States),
		visited: make([]nfa.State, a.States),
		states:  map[lang.Term]nfa.State{},
	}
	u.Reset(u)
	for _, s := range a.Final {
		u.final[s] = true
	}
	for _, arc := range a.Arcs {
		if arc.Class == Epsilon {
			u.skips[arc.From] = append(u.skips[arc.From], arc.To)
		} else {
			u.moves[arc.From] = append(u.moves[arc.From], u.NewMove(u.label(classes[arc.Class]), nfa.State(arc.To)))
		}
	}
	return u
}

func (u *union) label(class lang.Term) nfa.Label {
	label, known := u.labels[class]
	if !known {
		for l := range u.table.LettersOf(class).All() {
			label.Add(background.Letter(l))
		}
		u.labels[class] = label
	}
	return label
}

func (u *union) stateOf(x lang.Term) nfa.State {
	if _, known := u.states[x]; !known {
		u.states[x] = nfa.State(len(u.final) + len(u.terms))
		u.terms = append(u.terms, x)
	}
	return u.states[x]
}

// Unfold implements [nfa.Source].
func (u *union) Unfold(s nfa.State) {
	if int(s) >= len(u.final) {
		u.unfoldTerm(u.terms[int(s)-len(u.final)])
		return
	}
	for stack := []State{State(s)}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if u.visited[at] == s+1 {
			continue
		}
		u.visited[at] = s + 1
		u.Work(2 + len(u.moves[at]) + len(u.skips[at]))
		if u.final[at] {
			u.Offer(nfa.Accept)
		}
		for _, m := range u.moves[at] {
			u.Offer(m)
		}
		stack = append(stack, u.skips[at]...)
	}
}

func (u *union) unfoldTerm(x lang.Term) {
	if u.table.Nullable(x) {
		u.Offer(nfa.Accept)
	}
	for _, e := range u.table.Edges(x) {
		for _, branch := range u.table.Operands(lang.KindUnion, e.To) {
			u.Offer(u.NewMove(u.label(e.On), u.stateOf(branch)))
			u.Work(20)
		}
	}
}
