package solve

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// A graph is an automaton with a source and a sink of its own, so that all other states can go.
// Each of its edges lies on a path from the one to the other.
type graph struct {
	states       int
	source, sink State
	edges        []Edge
}

// A link is an edge as one of its ends sees it.
type link struct {
	other State
	label background.ID
}

func graphOf(a Automaton) graph {
	g := graph{states: a.States + 2, source: State(a.States), sink: State(a.States + 1), edges: slices.Clone(a.Edges)}
	for _, s := range a.Initial {
		g.edges = append(g.edges, Edge{g.source, s, background.One})
	}
	for _, s := range a.Final {
		g.edges = append(g.edges, Edge{s, g.sink, background.One})
	}
	reached, reaching := g.reached(), g.reversed().reached()
	g.edges = slices.DeleteFunc(g.edges, func(e Edge) bool { return !reached[e.From] || !reaching[e.To] || e.Label == background.Zero })
	return g
}

// reached reports for each state whether a path from the source leads to it.
func (g graph) reached() []bool {
	next := make([][]State, g.states)
	for _, e := range g.edges {
		next[e.From] = append(next[e.From], e.To)
	}
	seen := make([]bool, g.states)
	for stack := []State{g.source}; len(stack) > 0; {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !seen[s] {
			seen[s] = true
			stack = append(stack, next[s]...)
		}
	}
	return seen
}

// reversed turns the edges round, and leaves their labels.
func (g graph) reversed() graph {
	edges := make([]Edge, len(g.edges))
	for i, e := range g.edges {
		edges[i] = Edge{e.To, e.From, e.Label}
	}
	return graph{g.states, g.sink, g.source, edges}
}

// joined has at most one edge from a state to another.
func (g graph) joined(b *background.Background) graph {
	var edges []Edge
	var labels [][]background.ID
	places := map[[2]State]int{}
	for _, e := range g.edges {
		ends := [2]State{e.From, e.To}
		if _, known := places[ends]; !known {
			places[ends] = len(edges)
			edges = append(edges, e)
			labels = append(labels, nil)
		}
		labels[places[ends]] = append(labels[places[ends]], e.Label)
	}
	for i := range edges {
		edges[i].Label = b.Union(labels[i]...)
	}
	g.edges = edges
	return g
}

// split has an edge for each branch of a label.
func (g graph) split(b *background.Background) graph {
	var edges []Edge
	for _, e := range g.edges {
		for _, branch := range b.AppendBranches(nil, e.Label) {
			edges = append(edges, Edge{e.From, e.To, branch})
		}
	}
	g.edges = edges
	return g
}
