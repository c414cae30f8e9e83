package minimize

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/intmap"
)

type (
	state int32
	block int32
)

type edge struct {
	letter background.Letter
	to     state
}

// A graph is a set of equations over densely numbered states. A state that has
// no equation is opaque: nothing is known of it but that it equals itself.
type graph struct {
	exprs  []background.ID
	edges  [][]edge
	opaque []bool
}

// refine merges the classes of the equivalent expressions among the given ones
// and those that their equations lead to.
func refine(b *background.Background, expressions []background.ID, budget background.Budget) error {
	g := load(b, expressions, budget)
	if err := budget.Err(); err != nil {
		return err
	}
	alive := g.dropDead(b)
	blocks, err := g.partition(b, budget)
	if err != nil {
		return err
	}
	first := make([]background.ID, len(g.exprs)+2)
	for s, e := range g.exprs {
		switch {
		case !alive[s]:
			b.Merge(e, background.Zero)
		case first[blocks[s]] == background.Zero:
			first[blocks[s]] = e
		default:
			b.Merge(e, first[blocks[s]])
		}
		if !budget.Spend(10) {
			return budget.Err()
		}
	}
	return nil
}

func load(b *background.Background, expressions []background.ID, budget background.Budget) *graph {
	g := &graph{}
	var index intmap.Map[state]
	number := func(e background.ID) state {
		s, found := index.Get(intmap.Key(e))
		if !found {
			s = state(len(g.exprs))
			index.Set(intmap.Key(e), s)
			g.exprs = append(g.exprs, e)
		}
		return s
	}
	for _, e := range expressions {
		number(b.Rep(e))
	}
	for s := 0; s < len(g.exprs) && budget.Spend(20); s++ {
		terms, known := b.Equation(g.exprs[s])
		edges := make([]edge, len(terms))
		for i, term := range terms {
			edges[i] = edge{term.Letter, number(term.Next)}
		}
		g.edges = append(g.edges, edges)
		g.opaque = append(g.opaque, !known)
	}
	return g
}

// dropDead removes the edges into states whose language is empty, so that a
// missing edge and a useless one look alike.
func (g *graph) dropDead(b *background.Background) (alive []bool) {
	alive = make([]bool, len(g.exprs))
	sources := make([][]state, len(g.exprs))
	var stack []state
	for s, edges := range g.edges {
		for _, e := range edges {
			sources[e.to] = append(sources[e.to], state(s))
		}
		alive[s] = g.opaque[s] || b.Nullable(g.exprs[s])
		if alive[s] {
			stack = append(stack, state(s))
		}
	}
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, source := range sources[s] {
			if !alive[source] {
				alive[source] = true
				stack = append(stack, source)
			}
		}
	}
	for s := range g.edges {
		g.edges[s] = slices.DeleteFunc(g.edges[s], func(e edge) bool { return !alive[e.to] })
	}
	return alive
}

// partition is Moore's algorithm: split blocks by where their edges lead, until
// a round splits none.
func (g *graph) partition(b *background.Background, budget background.Budget) ([]block, error) {
	blocks := make([]block, len(g.exprs))
	next := make([]block, len(g.exprs))
	for s, e := range g.exprs {
		if g.opaque[s] {
			blocks[s] = block(s) + 2
		} else if b.Nullable(e) {
			blocks[s] = 1
		}
	}
	var leaders intmap.Map[state]
	for count, previous := 0, -1; count != previous; blocks, next = next, blocks {
		count, previous = 0, count
		leaders.Clear()
		for s, edges := range g.edges {
			hash := intmap.Key(blocks[s]) + 1
			for _, e := range edges {
				hash = (hash*0xBF58476D1CE4E5B9 ^ hash>>31) + intmap.Pair(e.letter, blocks[e.to])
			}
			leader, found := leaders.Get(hash)
			for found && !g.alike(state(s), leader, blocks) {
				hash++
				leader, found = leaders.Get(hash)
			}
			if found {
				next[s] = next[leader]
			} else {
				leaders.Set(hash, state(s))
				next[s] = block(count)
				count++
			}
			if !budget.Spend(2 + len(edges)) {
				return nil, budget.Err()
			}
		}
	}
	return blocks, nil
}

func (g *graph) alike(s, t state, blocks []block) bool {
	return blocks[s] == blocks[t] && slices.EqualFunc(g.edges[s], g.edges[t], func(x, y edge) bool {
		return x.letter == y.letter && blocks[x.to] == blocks[y.to]
	})
}
