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
	// parts has, for each instruction, the start of the search or of the lookahead that it belongs to.
	parts []backtrack.PC
	walk  walk
}

type state struct {
	place
	steps     []*step // by letter; letters that step alike share one
	liveAtEnd bool
	// forks is the most ways from here to one instruction without reading, whether they lead on or not.
	forks ways
}

// A step is what a state does with one letter. Its conditions are about the text after it.
type step struct {
	after backtrack.Context
	live  backtrack.Condition
	moves []move
	forks ways
}

// A move reads the letter by one instruction, to which there may be several ways.
type move struct {
	ways  ways
	by    backtrack.PC
	to    stateID
	tried backtrack.Condition
}

func explore(m *backtrack.Machine, start backtrack.PC) *automaton {
	a := &automaton{Machine: m, parts: partsOf(m.Code, start)}
	a.stateAt(place{start, backtrack.AtStart})
	for i := 0; i < len(a.states) && m.Spend(30+len(m.Examples)); i++ {
		from := a.states[i].place
		steps := make([]*step, len(m.Examples))
		_, forks := a.visits(from, backtrack.End)
		for l, first := range m.Alike(from.at) {
			if int(first) == l {
				steps[l] = a.step(from, first)
				forks = max(forks, steps[l].forks)
			} else {
				steps[l] = steps[first]
			}
		}
		a.states[i].steps = steps
		a.states[i].forks = forks
		a.states[i].liveAtEnd = m.Live(from.at, from.context, backtrack.End) == backtrack.True
	}
	return a
}

func partsOf(code []backtrack.Instruction, start backtrack.PC) []backtrack.PC {
	parts := make([]backtrack.PC, len(code))
	for starts := []backtrack.PC{start}; len(starts) > 0; starts = starts[1:] {
		for todo := starts[:1:1]; len(todo) > 0; todo = todo[1:] {
			at := todo[0]
			if at == backtrack.Fail || parts[at] != backtrack.Fail {
				continue
			}
			parts[at] = starts[0]
			todo = append(todo, code[at].Out)
			switch code[at].Kind {
			case backtrack.KindSplit:
				todo = append(todo, code[at].Other)
			case backtrack.KindAhead:
				starts = append(starts, code[at].Other)
			}
		}
	}
	return parts
}

// endsSearch reports whether an instruction is of the pattern itself, so that its success is that of the search.
func (a *automaton) endsSearch(at backtrack.PC) bool { return a.parts[at] == a.states[0].at }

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

var deadStep = &step{}

// step follows every way from a place to an instruction that reads a letter.
func (a *automaton) step(from place, l backtrack.Letter) *step {
	s := step{after: a.After(from.context, l), live: a.Live(from.at, from.context, l)}
	var visits []counted
	visits, s.forks = a.visits(from, l)
	for _, v := range visits {
		if inst := &a.Code[v.at]; inst.Kind == backtrack.KindRune {
			s.moves = append(s.moves, move{v.ways, v.at, a.stateAt(place{inst.Out, s.after}), v.tried})
		}
	}
	if s.live == backtrack.False && s.moves == nil && s.forks <= 1 {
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
	g.letterOf = func(l label) backtrack.Letter { return backtrack.Letter(l) }
	// Past a lookahead, a path of this graph may be none of the engine's, and then its win ends no search.
	g.certain = !slices.ContainsFunc(a.Code, func(inst backtrack.Instruction) bool { return inst.Kind == backtrack.KindAhead })
	for i, s := range a.states {
		mayFail := func(st *step) bool { return st.live != backtrack.True }
		g.nodes[i].part = a.parts[s.at]
		g.nodes[i].wins = a.endsSearch(s.at) && s.liveAtEnd && !slices.ContainsFunc(s.steps, mayFail)
		g.nodes[i].forks = s.forks
		g.nodes[i].searches = s.at == a.states[0].at
		g.nodes[i].context = s.context
		for l, st := range s.steps {
			for _, m := range st.moves {
				g.nodes[i].arcs = append(g.nodes[i].arcs, arc{label(l), nodeID(m.to), m.by, m.ways})
			}
		}
		a.Spend(len(s.steps) + 2*len(g.nodes[i].arcs))
	}
	return g
}
