package growth

import (
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/internal/prove/backtrack"
)

// A future is the set of states that are live before some rest of a text.
type future struct {
	live string // a byte for each eight states
	// A shortest such rest is the letter, and then one of another future. It is empty for the first.
	letter backtrack.Letter
	rest   futureID
	// next has the ways to go on from here, by the transitions that lead back to it.
	next []label
}

type futureID int32

// A transition reads one letter, after which a future lies ahead.
type transition struct {
	letter backtrack.Letter
	then   futureID
}

// futures is the deterministic automaton that reads a text backwards.
type futures struct {
	all         []future
	transitions []transition // by label
}

func (f *future) has(s stateID) bool { return f.live[s/8]>>(s%8)&1 != 0 }

// holds evaluates a condition of a step, given the future after it.
func (a *automaton) holds(condition backtrack.Condition, st *step, then *future) bool {
	return a.Holds(condition, func(at backtrack.PC) bool { return then.has(a.ids[st.after][at] - 1) })
}

func (a *automaton) readBackwards() *futures {
	f := &futures{}
	ids := map[string]futureID{}
	live := make([]byte, (len(a.states)+7)/8)
	intern := func(letter backtrack.Letter, rest futureID) futureID {
		id, known := ids[string(live)]
		if !known {
			id = futureID(len(f.all))
			f.all = append(f.all, future{live: string(live), letter: letter, rest: rest})
			ids[f.all[id].live] = id
		}
		clear(live)
		return id
	}
	mayLive := make([][]stateID, len(a.Examples)) // by letter
	for i, s := range a.states {
		if s.liveAtEnd {
			live[i/8] |= 1 << (i % 8)
		}
		for l, st := range s.steps {
			if st.live != backtrack.False {
				mayLive[l] = append(mayLive[l], stateID(i))
			}
		}
	}
	intern(backtrack.End, 0)
	for then := futureID(0); int(then) < len(f.all); then++ {
		for l, states := range mayLive {
			if !a.Spend(15 + len(states) + len(live)/4) {
				return f
			}
			for _, s := range states {
				if st := a.states[s].steps[l]; a.holds(st.live, st, &f.all[then]) {
					live[s/8] |= 1 << (s % 8)
				}
			}
			before := intern(backtrack.Letter(l), then)
			f.all[before].next = append(f.all[before].next, label(len(f.transitions)))
			f.transitions = append(f.transitions, transition{backtrack.Letter(l), then})
		}
	}
	return f
}

// rest returns a shortest text before which just the states of a future are live.
func (f *futures) rest(id futureID) (word []backtrack.Letter) {
	for ; id != 0; id = f.all[id].rest {
		word = append(word, f.all[id].letter)
	}
	return word
}

// triedPaths returns the product of a with its futures. A text fixes the future at each place,
// so the paths on it are just those that the engine tries.
func (a *automaton) triedPaths(f *futures) *graph {
	g := &graph{Machine: a.Machine, letterOf: func(l label) backtrack.Letter { return f.transitions[l].letter }}
	var ids intmap.Map[nodeID]
	nodeOf := func(s stateID, ahead futureID) nodeID {
		id, known := ids.Get(intmap.Pair(s, ahead))
		if !known {
			id = nodeID(len(g.nodes))
			ids.Set(intmap.Pair(s, ahead), id)
			st := &a.states[s]
			wins := a.endsSearch(st.at) && f.all[ahead].has(s)
			g.nodes = append(g.nodes, node{state: s, ahead: ahead, wins: wins, forks: st.forks, part: a.parts[st.at], context: st.context})
		}
		return id
	}
	for ahead := range f.all {
		g.roots = append(g.roots, nodeOf(0, futureID(ahead)))
	}
	for i := 0; i < len(g.nodes); i++ {
		var arcs []arc
		next := f.all[g.nodes[i].ahead].next
		for _, t := range next {
			then := f.transitions[t].then
			st := a.states[g.nodes[i].state].steps[f.transitions[t].letter]
			for _, m := range st.moves {
				if a.holds(m.tried, st, &f.all[then]) {
					arcs = append(arcs, arc{t, nodeOf(m.to, then), m.by, m.ways})
				}
			}
		}
		g.nodes[i].arcs = arcs
		if !a.Spend(20 + len(next) + 6*len(arcs)) {
			break
		}
	}
	return g
}
