package port

import (
	"cmp"
	"maps"
	"slices"

	"github.com/kleene/kleene/internal/hubs"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A system is a loop as an automaton whose states are guards. Removing a state puts its own loop
// and its exit after the ways into it, so that a greedy loop still prefers more, and a lazy one less.
type system struct {
	*forest
	lazy   bool
	guards []lang.Term     // by state
	ways   []map[int]*node // from each state to others
	exits  []*node
}

// explore finds the states. With mustGoRound, the first has no exit and is never entered again.
func (s *system) explore(first lang.Term, mustGoRound bool, from func(lang.Term) (ways, exit *node)) {
	s.guards = []lang.Term{first}
	skipped := 0
	if mustGoRound {
		skipped = 1
	}
	for i := 0; i < len(s.guards); i++ {
		ways, exit := from(s.guards[i])
		if i < skipped {
			exit = s.never
		}
		s.ways, s.exits = append(s.ways, map[int]*node{}), append(s.exits, exit)
		ends, _ := s.endsOf(ways)
		s.tooLarge = s.tooLarge || len(s.guards) > mostStates
		for j := 0; j < len(ends) && s.goesOn(10); j++ {
			if !slices.Contains(s.guards[skipped:], ends[j]) {
				s.guards = append(s.guards, ends[j])
			}
			s.ways[i][skipped+slices.Index(s.guards[skipped:], ends[j])] = s.only(ways, ends[j])
		}
	}
}

func (s *system) way(from, to int) *node { return cmp.Or(s.ways[from][to], s.never) }

// solve returns the loop, through hubs if the forest asks for that and it has any.
func (s *system) solve() *node {
	g := s.graph()
	shared := g.WithHubs(s.budget)
	s.mayShare = s.mayShare || shared.States > g.States
	if s.shares && shared.States > g.States {
		return s.throughHubs(shared)
	}
	// The latest states go first, but last the one that asks nothing, where most ways meet.
	var order []int
	for state := len(s.guards) - 1; state > 0; state-- {
		order = append(order, state)
	}
	if i := slices.IndexFunc(order, func(state int) bool { return s.guards[state] == lang.AnyWord }); i >= 0 {
		free := order[i]
		order = append(slices.Delete(order, i, i+1), free)
	}
	order = append(order, 0)
	for i, gone := range order[:len(order)-1] {
		s.remove(gone, order[i+1:], false)
	}
	return s.sequence(s.star(s.way(0, 0), s.lazy), s.exits[0])
}

// remove joins the ways through a state to those between the others. Where an empty way makes one
// the beginning of another, the one through the state is the longer, so a greedy loop must have it first.
func (s *system) remove(gone int, others []int, hasEmptyWays bool) {
	round := s.star(s.way(gone, gone), s.lazy)
	for _, from := range others {
		through := s.sequence(s.way(from, gone), round)
		if through == s.never || !s.goesOn(10) {
			continue
		}
		for _, to := range others {
			ways := []*node{s.way(from, to), s.sequence(through, s.way(gone, to))}
			if hasEmptyWays && !s.lazy {
				slices.Reverse(ways)
			}
			s.ways[from][to] = s.choice(ways...)
		}
		s.exits[from] = s.preferring(s.lazy, s.sequence(through, s.exits[gone]), s.exits[from])
	}
}

func (s *system) graph() hubs.Graph[*node] {
	states := len(s.guards)
	g := hubs.Graph[*node]{States: states + 2, Source: hubs.State(states), Sink: hubs.State(states + 1), Empty: s.empty}
	add := func(from, to int, label *node) {
		if label != s.never {
			g.Edges = append(g.Edges, hubs.Edge[*node]{From: hubs.State(from), To: hubs.State(to), Label: label})
		}
	}
	add(states, 0, s.empty)
	for from := range states {
		for _, to := range slices.Sorted(maps.Keys(s.ways[from])) {
			add(from, to, s.ways[from][to])
		}
		add(from, states+1, s.exits[from])
	}
	return g
}

// throughHubs solves g in place of s, and always removes the state that copies least.
func (s *system) throughHubs(g hubs.Graph[*node]) *node {
	s.ways, s.exits = nil, nil
	var left []int
	for state := range g.States {
		s.ways, s.exits = append(s.ways, map[int]*node{}), append(s.exits, s.never)
		if state != int(g.Source) && state != int(g.Sink) {
			left = append(left, state)
		}
	}
	for _, e := range g.Edges {
		if from, to := int(e.From), int(e.To); e.To == g.Sink {
			s.exits[from] = s.choice(s.exits[from], e.Label)
		} else {
			s.ways[from][to] = s.choice(s.way(from, to), e.Label)
		}
	}
	left = append(left, int(g.Source))
	for len(left) > 1 && s.goesOn(len(left)*len(left)) {
		var weights []int
		for _, state := range left[:len(left)-1] {
			weights = append(weights, s.weight(state, left))
		}
		i := slices.Index(weights, slices.Min(weights))
		gone := left[i]
		left = slices.Delete(left, i, i+1)
		s.remove(gone, left, true)
	}
	return s.exits[g.Source]
}

// weight returns the nodes that removing a state would add, as Delgado and Morais count them.
func (s *system) weight(state int, left []int) int {
	var ins, outs, inSize, outSize int
	tally := func(count, size *int, way *node) {
		if way != s.never {
			*count++
		}
		if way != s.never && way != s.empty {
			*size += way.size
		}
	}
	for _, other := range left {
		if other != state {
			tally(&ins, &inSize, s.way(other, state))
			tally(&outs, &outSize, s.way(state, other))
		}
	}
	tally(&outs, &outSize, s.exits[state])
	var loops, loopSize int
	tally(&loops, &loopSize, s.way(state, state))
	return inSize*(outs-1) + outSize*(ins-1) + loopSize*(ins*outs-1)
}
