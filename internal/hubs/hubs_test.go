package hubs_test

import (
	"fmt"
	"maps"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/hubs"
)

type (
	graph = hubs.Graph[string]
	edge  = hubs.Edge[string]
)

func ExampleGraph_WithHubs() {
	// Four states each go to the states 4, 5 and 6.
	g := graph{States: 7}
	for from := range hubs.State(4) {
		for i, letter := range []string{"a", "b", "c"} {
			g.Edges = append(g.Edges, edge{From: from, To: hubs.State(4 + i), Label: letter})
		}
	}
	shared := g.WithHubs(check.Budget())
	fmt.Println(len(g.Edges), "edges become", len(shared.Edges))
	// Output: 12 edges become 7
}

// pathsOf counts the paths between the first so many states that pass only through others.
func pathsOf(g graph, states int) map[edge]int {
	paths := map[edge]int{}
	var follow func(so edge)
	follow = func(so edge) {
		for _, e := range g.Edges {
			switch longer := (edge{From: so.From, To: e.To, Label: so.Label + e.Label}); {
			case e.From != so.To:
			case int(e.To) < states:
				paths[longer]++
			default:
				follow(longer)
			}
		}
	}
	for s := range hubs.State(states) {
		follow(edge{From: s, To: s})
	}
	return paths
}

func TestEachEdgeBecomesOnePath(t *testing.T) {
	made := 0
	rapid.Check(t, func(t *rapid.T) {
		g := graph{States: rapid.IntRange(1, 7).Draw(t, "states")}
		for from := range hubs.State(g.States) {
			for to := range hubs.State(g.States) {
				for _, label := range rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"a", "b", ""}), 0, 2, rapid.ID).Draw(t, "labels") {
					g.Edges = append(g.Edges, edge{From: from, To: to, Label: label})
				}
			}
		}
		shared := g.WithHubs(check.AnyBudget(t))
		made += shared.States - g.States
		if !maps.Equal(pathsOf(g, g.States), pathsOf(shared, g.States)) || len(shared.Edges) > len(g.Edges) {
			t.Fatalf("%v became %v", g, shared)
		}
	})
	if made == 0 {
		t.Error("no hub was made")
	}
}
