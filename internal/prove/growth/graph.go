package growth

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
)

type (
	nodeID int32
	// A label is what two arcs have in common if they can be taken at the same place of one text.
	label int32
)

// A graph has the paths of a search.
type graph struct {
	*backtrack.Machine
	nodes []node
	roots []nodeID
	// certain is set where each path is one that the engine takes, unless a preferred one succeeds.
	certain  bool
	letterOf func(label) backtrack.Letter
}

type node struct {
	arcs []arc // sorted by label
	// wins is set where the search is sure to succeed. Only one path that is tried gets there.
	wins     bool
	searches bool         // whether it is the loop in front of the pattern
	forks    ways         // see [state]
	part     backtrack.PC // see [automaton]
	context  backtrack.Context
	// A node of the tried paths is a state, with a future.
	state stateID
	ahead futureID
}

type arc struct {
	label label
	to    nodeID
	by    backtrack.PC
	ways  ways
}

// withLabel returns the arcs of a node that have one label.
func (g *graph) withLabel(from nodeID, l label) []arc {
	arcs := g.nodes[from].arcs
	start, _ := slices.BinarySearchFunc(arcs, l, func(a arc, l label) int { return int(a.label - l) })
	end := start
	for end < len(arcs) && arcs[end].label == l {
		end++
	}
	return arcs[start:end]
}

// components returns the strongly connected component of each of some vertices, by Tarjan's
// algorithm. An edge never leads to a component with a higher number.
func components(count int, edges func(from int32) []int32) (of []int32, total int32) {
	const finished = 1 << 30
	type frame struct {
		at, base int32
		edges    []int32
		tried    int
	}
	of = make([]int32, count)
	low := make([]int32, count)
	var open []int32
	var frames []frame
	enter := func(at int32) {
		frames = append(frames, frame{at: at, base: int32(len(open)), edges: edges(at)})
		open = append(open, at)
		low[at] = int32(len(open))
	}
	for root := range int32(count) {
		if low[root] == 0 {
			enter(root)
		}
		for len(frames) > 0 {
			f := &frames[len(frames)-1]
			if f.tried < len(f.edges) {
				f.tried++
				if to := f.edges[f.tried-1]; low[to] == 0 {
					enter(to)
				}
				continue
			}
			for _, to := range f.edges {
				low[f.at] = min(low[f.at], low[to])
			}
			if low[f.at] == f.base+1 {
				for _, at := range open[f.base:] {
					low[at], of[at] = finished, total
				}
				open = open[:f.base]
				total++
			}
			frames = frames[:len(frames)-1]
		}
	}
	return of, total
}

// A trail is a breadth-first search that remembers how it came to each vertex.
type trail[Vertex comparable] struct {
	steps []trailStep[Vertex]
	seen  map[Vertex]bool
}

type trailStep[Vertex comparable] struct {
	at   Vertex
	from int // or -1 at a start
	// by has the arcs of up to two paths that go side by side.
	by [2]arc
}

func (t *trail[Vertex]) add(at Vertex, from int, by ...arc) {
	if t.seen == nil {
		t.seen = map[Vertex]bool{}
	}
	if !t.seen[at] {
		t.seen[at] = true
		s := trailStep[Vertex]{at: at, from: from}
		copy(s.by[:], by)
		t.steps = append(t.steps, s)
	}
}

// to returns the start from which a step was reached, and the paths from there.
func (t *trail[Vertex]) to(i int) (start Vertex, paths [2][]arc) {
	for ; t.steps[i].from >= 0; i = t.steps[i].from {
		for side := range paths {
			paths[side] = append(paths[side], t.steps[i].by[side])
		}
	}
	slices.Reverse(paths[0])
	slices.Reverse(paths[1])
	return t.steps[i].at, paths
}

// path returns a shortest one from any of some nodes to another, which can be reached.
func (g *graph) path(from []nodeID, to nodeID) []arc {
	var t trail[nodeID]
	for _, start := range from {
		t.add(start, -1)
	}
	for i := 0; ; i++ {
		if t.steps[i].at == to {
			_, paths := t.to(i)
			return paths[0]
		}
		for _, a := range g.nodes[t.steps[i].at].arcs {
			t.add(a.to, i, a)
		}
	}
}
