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

// A contest keeps the simplest result of several eliminations.
type contest struct {
	b       *background.Background
	budget  background.Budget
	largest int // the size of a label at which one is given up
	best    background.ID
	found   bool
}

// try removes the states of g, the lower ranks first if there are any. It wins a tie.
func (c *contest) try(g graph, ranks []int, steps background.Steps) {
	e, err := elimination{largest: c.largest, ranks: ranks}.of(c.b, g, c.budget.Within(steps))
	if err == nil && (!c.found || c.b.Cost(e) <= c.b.Cost(c.best)) {
		c.best, c.found = e, true
		c.largest = min(c.largest, c.b.Size(e)+c.b.Size(e)/4) // a label seldom shrinks
	}
}

// tryHubs tries each form of g with hubs twice. Empty edges weigh nothing, so a hub may go early and undo
// its work; the first time they go last, the largest at the very end.
func (c *contest) tryHubs(g graph) {
	for _, form := range hubForms(c.b, g, c.budget) {
		ranks := make([]int, form.States)
		for hub := g.States; hub < form.States; hub++ {
			ranks[hub] = form.States - hub
		}
		c.try(form, ranks, c.budget.Left()/3)
		c.try(form, nil, c.budget.Left()/3)
	}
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
