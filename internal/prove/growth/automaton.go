package growth

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
)

// A place is where a run can stand between two letters.
type place struct {
	at      backtrack.PC
	context backtrack.Context
}

type stateID int32

// An automaton has every move that a search can make, each with the condition under which it does.
type automaton struct {
	*backtrack.Machine
	states []state
	// ids has 1 more than the state of each place, by context and instruction.
	ids [][]stateID
	// wins has the instructions of the pattern itself, whose success ends the search.
	wins map[backtrack.PC]bool
}

type state struct {
	place
	steps     []*step // by letter; letters that step alike share one
	liveAtEnd bool
}

// A step is what a state does with one letter. Its conditions are about the text after it.
type step struct {
	after backtrack.Context
	live  backtrack.Condition
	moves []move
}

// A move reads the letter by one instruction. Two ways to that instruction are two moves.
type move struct {
	by    backtrack.PC
	to    stateID
	tried backtrack.Condition
}

func explore(m *backtrack.Machine, start backtrack.PC) *automaton {
	a := &automaton{Machine: m, wins: map[backtrack.PC]bool{}}
	for todo := []backtrack.PC{start}; len(todo) > 0; todo = todo[1:] {
		if at := todo[0]; !a.wins[at] {
			a.wins[at] = true
			todo = append(todo, m.Code[at].Out)
			if m.Code[at].Kind == backtrack.KindSplit {
				todo = append(todo, m.Code[at].Other)
			}
		}
	}
	a.stateAt(place{start, backtrack.AtStart})
	for i := 0; i < len(a.states) && m.Spend(30+len(m.Examples)); i++ {
		from := a.states[i].place
		steps := make([]*step, len(m.Examples))
		for l, first := range m.Alike(from.at) {
			if int(first) == l {
				steps[l] = a.step(from, first)
			} else {
				steps[l] = steps[first]
			}
		}
		a.states[i].steps = steps
		a.states[i].liveAtEnd = m.Live(from.at, from.context, backtrack.End) == backtrack.True
	}
	return a
}

func (a *automaton) stateAt(p place) stateID {
	for int(p.context) >= len(a.ids) {
		a.ids = append(a.ids, make([]stateID, len(a.Code)))
		a.Spend(len(a.Code) / 2)
	}
	id := &a.ids[p.context][p.at]
	if *id == 0 {
		a.states = append(a.states, state{place: p})
		*id = stateID(len(a.states))
	}
	return *id - 1
}

// A visit is an instruction that is reached under a condition.
type visit struct {
	at    backtrack.PC
	tried backtrack.Condition
}

var deadStep = &step{}

// step follows every way from a place to an instruction that reads a letter.
func (a *automaton) step(from place, l backtrack.Letter) *step {
	s := step{after: a.After(from.context, l), live: a.Live(from.at, from.context, l)}
	var visits map[visit]int
	for todo := []visit{{from.at, backtrack.True}}; len(todo) > 0 && a.Spend(10); {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		inst := &a.Code[v.at]
		switch {
		case v.at <= backtrack.Match || v.tried == backtrack.False || inst.Kind == backtrack.KindRune && !a.Reads(v.at, l):
			continue
		case visits[v] == 2:
			continue // two ways are as bad as more
		case inst.Kind == backtrack.KindRune:
			s.moves = append(s.moves, move{v.at, a.stateAt(place{inst.Out, s.after}), v.tried})
		case inst.Kind == backtrack.KindSplit:
			todo = append(todo, visit{inst.Out, v.tried}, visit{inst.Other, a.Unless(v.tried, a.Live(inst.Out, from.context, l))})
		default:
			todo = append(todo, visit{inst.Out, a.And(v.tried, a.Passes(v.at, from.context, l))})
			if inst.Kind == backtrack.KindAhead && !inst.Source.Implied {
				todo = append(todo, visit{inst.Other, v.tried})
			}
		}
		if len(todo) > 0 {
			if visits == nil {
				visits = map[visit]int{}
			}
			visits[v]++
		}
	}
	if s.live == backtrack.False && s.moves == nil {
		return deadStep
	}
	subjects := a.AppendSubjects(nil, s.live)
	for _, m := range s.moves {
		subjects = a.AppendSubjects(subjects, m.tried)
	}
	for _, at := range subjects {
		a.stateAt(place{at, s.after})
	}
	return &s
}

// allPaths returns the graph of every move that is ever tried, labelled by its letter.
func (a *automaton) allPaths() *graph {
	g := &graph{Machine: a.Machine, roots: []nodeID{0}, nodes: make([]node, len(a.states))}
	for i, s := range a.states {
		mayFail := func(st *step) bool { return st.live != backtrack.True }
		g.nodes[i].wins = a.wins[s.at] && s.liveAtEnd && !slices.ContainsFunc(s.steps, mayFail)
		for l, st := range s.steps {
			for _, m := range st.moves {
				g.nodes[i].arcs = append(g.nodes[i].arcs, arc{label(l), nodeID(m.to), m.by})
			}
		}
		a.Spend(len(s.steps) + 2*len(g.nodes[i].arcs))
	}
	return g
}
