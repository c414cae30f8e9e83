package solve

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// Elimination explodes on a dense graph, and many are dense only because their states share edges. In
// the automaton for "neither Opera nor Brave", every state goes on O to the start of Opera, on B to
// that of Brave, and on nothing to the sink. One new state, a hub, takes those edges, and the others
// reach it by an empty edge. What is left is nearly a tree, and gives R(P+MR)*: R reads anything but O
// and B, P is a word cut short, and M is that with a wrong letter after it.
//
// Each path of the old graph is one path of the new, so an unambiguous one stays so.

// throughHubs returns an expression for g, if hubs pay and no label grows past a size.
func throughHubs(b *background.Background, g graph, largest int, budget background.Budget) (best background.ID, found bool) {
	how := elimination{largest: largest}
	for _, form := range hubForms(b, g, budget) {
		e, err := how.of(b, form, budget.Within(budget.Left()/2))
		if err == nil && (!found || b.Cost(e) < b.Cost(best)) {
			best, found = e, true
			how = toBeat(b, best)
		}
	}
	return best, found
}

// hubForms returns g with hubs, if any pays. A label may be shared whole, or branch by branch.
func hubForms(b *background.Background, g graph, budget background.Budget) (forms []graph) {
	joined := g.joined(b)
	starts := []graph{joined}
	if split := joined.split(b); len(split.edges) > len(joined.edges) {
		starts = append(starts, split)
	}
	for _, start := range starts {
		turn := budget.Within(min(budget.Left()/8, hubStepsPerEdge*background.Steps(len(start.edges))))
		if shared := start.withHubs(turn); shared.states > g.states {
			forms = append(forms, shared)
		}
	}
	return forms
}

// hubStepsPerEdge allows for some thirty hubs.
const hubStepsPerEdge = 1500

// withHubs adds the hub that saves most, before or after its states, for as long as one saves an edge.
func (g graph) withHubs(budget background.Budget) graph {
	for budget.Spend(24 * len(g.edges)) {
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

// A share is some links that all of some states have.
type share struct {
	states []State
	links  []link
}

// saving returns by how many edges a hub for s makes the graph smaller.
func (s share) saving() int { return len(s.states)*len(s.links) - len(s.states) - len(s.links) }

// seeds is how many of the commonest links each start a search.
const seeds = 6

// bestShare grows a share from each seed, always by the link that most of its states have.
func (g graph) bestShare(budget background.Budget) (best share) {
	holders := map[link][]State{}
	var common []link // those of two states or more
	for _, e := range g.edges {
		l := link{e.To, e.Label}
		holders[l] = append(holders[l], e.From)
		if len(holders[l]) == 2 {
			common = append(common, l)
		}
	}
	slices.SortStableFunc(common, func(x, y link) int { return len(holders[y]) - len(holders[x]) })
	owned := make([][]int, g.states) // the places in common of a state's links
	for i, l := range common {
		for _, s := range holders[l] {
			owned[s] = append(owned[s], i)
		}
	}
	for seed := range min(len(common), seeds) {
		s := share{states: holders[common[seed]]}
		taken := make([]bool, len(common))
		for next := seed; next >= 0 && budget.Spend(len(common)); next = favourite(s.states, owned, taken, budget) {
			lacks := func(state State) bool { return !slices.Contains(owned[state], next) }
			s = share{slices.DeleteFunc(slices.Clone(s.states), lacks), append(slices.Clip(s.links), common[next])}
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

func (g graph) withHub(s share) graph {
	hub := State(g.states)
	sharing := make([]bool, g.states)
	for _, state := range s.states {
		sharing[state] = true
	}
	moves := func(e Edge) bool { return sharing[e.From] && slices.Contains(s.links, link{e.To, e.Label}) }
	g.edges = slices.DeleteFunc(slices.Clone(g.edges), moves)
	for _, state := range s.states {
		g.edges = append(g.edges, Edge{state, hub, background.One})
	}
	for _, l := range s.links {
		g.edges = append(g.edges, Edge{hub, l.other, l.label})
	}
	g.states++
	return g
}
