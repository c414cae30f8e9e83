// Package hubs thins out an automaton before its states are eliminated.
//
// Elimination explodes on a dense graph, and many are dense only because their states share edges. In
// the automaton for "neither Opera nor Brave", every state goes on O to the start of Opera, on B to
// that of Brave, and on nothing to the sink. One new state, a hub, takes those edges, and the others
// reach it by an empty edge. What is left is nearly a tree, and gives R(P+MR)*: R reads anything but O
// and B, P is a word cut short, and M is that with a wrong letter after it.
//
// Each path of the old graph is one path of the new, so an unambiguous one stays so.
package hubs

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// stepsPerEdge allows for some thirty hubs.
const stepsPerEdge = 1500

// WithHubs adds the hub that saves most, before or after its states, for as long as one saves an edge.
// They are numbered from g.States on.
func (g Graph[L]) WithHubs(budget background.Budget) Graph[L] {
	budget = budget.Within(min(budget.Left()/2, stepsPerEdge*background.Steps(len(g.Edges))))
	for budget.Spend(24 * len(g.Edges)) {
		reversed := g.reversed()
		after, before := g.bestShare(budget), reversed.bestShare(budget)
		switch {
		case max(after.saving(), before.saving()) <= 0:
			return g
		case after.saving() >= before.saving():
			g = g.withHub(after)
		default:
			g = reversed.withHub(before).reversed()
		}
	}
	return g
}

// A link is an edge but for the state that it leaves.
type link[L comparable] struct {
	other State
	label L
}

// A share is some links that all of some states have.
type share[L comparable] struct {
	states []State
	links  []link[L]
}

// saving returns by how many edges a hub for s makes the graph smaller.
func (s share[L]) saving() int { return len(s.states)*len(s.links) - len(s.states) - len(s.links) }

// seeds is how many of the commonest links each start a search.
const seeds = 6

// bestShare grows a share from each seed, always by the link that most of its states have.
func (g Graph[L]) bestShare(budget background.Budget) (best share[L]) {
	holders := map[link[L]][]State{}
	var common []link[L] // those of two states or more
	for _, e := range g.Edges {
		l := link[L]{e.To, e.Label}
		holders[l] = append(holders[l], e.From)
		if len(holders[l]) == 2 {
			common = append(common, l)
		}
	}
	slices.SortStableFunc(common, func(x, y link[L]) int { return len(holders[y]) - len(holders[x]) })
	owned := make([][]int, g.States) // the places in common of a state's links
	for i, l := range common {
		for _, s := range holders[l] {
			owned[s] = append(owned[s], i)
		}
	}
	for seed := range min(len(common), seeds) {
		s := share[L]{states: holders[common[seed]]}
		taken := make([]bool, len(common))
		for next := seed; next >= 0 && budget.Spend(len(common)); next = favourite(s.states, owned, taken, budget) {
			lacks := func(state State) bool { return !slices.Contains(owned[state], next) }
			s = share[L]{slices.DeleteFunc(slices.Clone(s.states), lacks), append(slices.Clip(s.links), common[next])}
			taken[next] = true
			if s.saving() > best.saving() {
				best = s
			}
		}
	}
	return best
}

// favourite returns the link that most of the states own and that is not taken, or -1 if no two own one.
func favourite(states []State, owned [][]int, taken []bool, budget background.Budget) int {
	votes := make([]int, len(taken))
	for _, s := range states {
		budget.Spend(2 * len(owned[s]))
		for _, l := range owned[s] {
			if !taken[l] {
				votes[l]++
			}
		}
	}
	most := slices.Max(votes)
	if most < 2 {
		return -1
	}
	return slices.Index(votes, most)
}

func (g Graph[L]) withHub(s share[L]) Graph[L] {
	hub := State(g.States)
	sharing := make([]bool, g.States)
	for _, state := range s.states {
		sharing[state] = true
	}
	moves := func(e Edge[L]) bool { return sharing[e.From] && slices.Contains(s.links, link[L]{e.To, e.Label}) }
	g.Edges = slices.DeleteFunc(slices.Clone(g.Edges), moves)
	for _, state := range s.states {
		g.Edges = append(g.Edges, Edge[L]{state, hub, g.Empty})
	}
	for _, l := range s.links {
		g.Edges = append(g.Edges, Edge[L]{hub, l.other, l.label})
	}
	g.States++
	return g
}
