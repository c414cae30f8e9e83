package hubs

import "slices"

// State numbers the states of a Graph from 0.
type State int32

// An Edge leads from one state to another. Labels are only compared.
type Edge[L comparable] struct {
	From, To State
	Label    L
}

// A Graph is an automaton with a source and a sink of its own, so that all other states can go, and
// a hub can be final.
type Graph[L comparable] struct {
	States       int
	Source, Sink State
	Edges        []Edge[L]
	// Empty is the label that reads nothing.
	Empty L
}

// Trimmed keeps the edges that lie on a path from the source to the sink.
func (g Graph[L]) Trimmed() Graph[L] {
	reached, reaching := g.reached(), g.reversed().reached()
	g.Edges = slices.DeleteFunc(slices.Clone(g.Edges), func(e Edge[L]) bool { return !reached[e.From] || !reaching[e.To] })
	return g
}

// reached reports for each state whether a path from the source leads to it.
func (g Graph[L]) reached() []bool {
	next := make([][]State, g.States)
	for _, e := range g.Edges {
		next[e.From] = append(next[e.From], e.To)
	}
	seen := make([]bool, g.States)
	for stack := []State{g.Source}; len(stack) > 0; {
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
func (g Graph[L]) reversed() Graph[L] {
	edges := make([]Edge[L], len(g.Edges))
	for i, e := range g.Edges {
		edges[i] = Edge[L]{e.To, e.From, e.Label}
	}
	return Graph[L]{g.States, g.Sink, g.Source, edges, g.Empty}
}
