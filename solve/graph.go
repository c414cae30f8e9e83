package solve

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/hubs"
)

type (
	graph = hubs.Graph[background.ID]
	edge  = hubs.Edge[background.ID]
)

// graphOf returns the useful part of a.
func graphOf(a Automaton) graph {
	g := graph{States: a.States + 2, Source: hubs.State(a.States), Sink: hubs.State(a.States + 1), Empty: background.One}
	g.Edges = make([]edge, 0, len(a.Edges)+len(a.Initial)+len(a.Final))
	for _, e := range a.Edges {
		if e.Label != background.Zero {
			g.Edges = append(g.Edges, edge{From: hubs.State(e.From), To: hubs.State(e.To), Label: e.Label})
		}
	}
	for _, s := range a.Initial {
		g.Edges = append(g.Edges, edge{From: g.Source, To: hubs.State(s), Label: g.Empty})
	}
	for _, s := range a.Final {
		g.Edges = append(g.Edges, edge{From: hubs.State(s), To: g.Sink, Label: g.Empty})
	}
	return g.Trimmed()
}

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
	starts := []graph{joined(b, g)}
	if branched := split(b, starts[0]); len(branched.Edges) > len(starts[0].Edges) {
		starts = append(starts, branched)
	}
	for _, start := range starts {
		if shared := start.WithHubs(budget); shared.States > g.States {
			forms = append(forms, shared)
		}
	}
	return forms
}

// joined returns g with at most one edge from a state to another.
func joined(b *background.Background, g graph) graph {
	var edges []edge
	var labels [][]background.ID
	places := map[[2]hubs.State]int{}
	for _, e := range g.Edges {
		ends := [2]hubs.State{e.From, e.To}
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
	g.Edges = edges
	return g
}

// split returns g with an edge for each branch of a label.
func split(b *background.Background, g graph) graph {
	var edges []edge
	for _, e := range g.Edges {
		for _, branch := range b.AppendBranches(nil, e.Label) {
			edges = append(edges, edge{From: e.From, To: e.To, Label: branch})
		}
	}
	g.Edges = edges
	return g
}
