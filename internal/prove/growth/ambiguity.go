package growth

import (
	"slices"
)

// A link is two loops on one word, and the nodes where they start. In an exponential one those
// are the same. In a polynomial one the word also leads from the first to the second.
type link struct {
	starts [2]nodeID
	loops  [2][]arc
	// before is the link that comes before it in the longest chain, or nil.
	before *link
	length int // of that chain
}

func (l *link) degree() Degree {
	switch {
	case l == nil:
		return Linear
	case l.starts[0] == l.starts[1]:
		return Exponential
	}
	return Degree(l.length + 1)
}

type analysis struct {
	*graph
	successors [][]int32
	component  []int32
	members    [][]nodeID // by component; nil for one that has no loop, or that is never reached
	// coarse, unless nil, is of a graph that has all these paths and more. What it lacks need not
	// be looked for here.
	coarse *analysis
	// links has the answers of linkBetween.
	links map[[2]int32]*link
	// worst is an exponential link, or the last of a longest chain, or nil.
	worst *link
}

func analyse(g *graph, coarse *analysis) *analysis {
	a := &analysis{graph: g, coarse: coarse, links: map[[2]int32]*link{}}
	a.findComponents()
	for c := int32(0); int(c) < len(a.members) && a.worst == nil; c++ {
		if a.members[c] != nil {
			a.worst = a.linkBetween(c, c)
		}
	}
	if a.worst == nil {
		a.worst = a.longestChain()
	}
	return a
}

// linkBetween returns a link between two components with loops, or within one, or nil.
func (a *analysis) linkBetween(first, second int32) *link {
	if a.coarse != nil {
		coarser := func(c int32) int32 { return a.coarse.component[a.nodes[a.members[c][0]].state] }
		if a.coarse.linkBetween(coarser(first), coarser(second)) == nil {
			return nil
		}
	}
	found, known := a.links[[2]int32{first, second}]
	switch {
	case known:
	case first == second:
		found = a.twoLoops(a.members[first])
	default:
		found = a.sharedWord(a.members[first], a.members[second])
	}
	a.links[[2]int32{first, second}] = found
	return found
}

func (a *analysis) findComponents() {
	a.successors = make([][]int32, len(a.nodes))
	for i, n := range a.nodes {
		for _, out := range n.arcs {
			a.successors[i] = append(a.successors[i], int32(out.to))
		}
		slices.Sort(a.successors[i])
		a.successors[i] = slices.Compact(a.successors[i])
		a.Spend(10 + len(n.arcs))
	}
	var total int32
	a.component, total = components(len(a.nodes), func(from int32) []int32 { return a.successors[from] })
	a.members = make([][]nodeID, total)
	for _, at := range a.reachable(a.roots, a.successors) {
		c := a.component[at]
		if slices.ContainsFunc(a.successors[at], func(to int32) bool { return a.component[to] == c }) {
			a.members[c] = append(a.members[c], at)
		}
	}
}

func (a *analysis) reachable(from []nodeID, edges [][]int32) []nodeID {
	seen := make([]bool, len(a.nodes))
	all := slices.Clone(from)
	for _, at := range from {
		seen[at] = true
	}
	for i := 0; i < len(all); i++ {
		for _, to := range edges[all[i]] {
			if !seen[to] {
				seen[to] = true
				all = append(all, nodeID(to))
			}
		}
	}
	a.Spend(len(seen)/16 + 2*len(all))
	return all
}

// A pair is where two paths on one word have got to.
type pair [2]nodeID

// stepsOf yields the ways in which a pair can go on, each path staying in its component.
func (a *analysis) stepsOf(p pair, visit func(x, y *arc)) {
	arcs := a.nodes[p[0]].arcs
	a.Spend(10 + 3*len(arcs))
	for i := range arcs {
		if a.component[arcs[i].to] != a.component[p[0]] {
			continue
		}
		others := a.withLabel(p[1], arcs[i].label)
		for j := range others {
			if a.component[others[j].to] == a.component[p[1]] && a.Spend(6) {
				visit(&arcs[i], &others[j])
			}
		}
	}
}

// twoLoops looks for two paths in one component that part and meet again on one word.
func (a *analysis) twoLoops(members []nodeID) *link {
	type vertex struct {
		pair
		parted bool
	}
	var t trail[vertex]
	for _, at := range members {
		t.add(vertex{pair: pair{at, at}}, -1)
	}
	for i := 0; i < len(t.steps) && a.Spend(0); i++ {
		v := t.steps[i].at
		if v.parted && v.pair[0] == v.pair[1] {
			start, paths := t.to(i)
			back := a.path(v.pair[:1], start.pair[0])
			return &link{starts: start.pair, loops: [2][]arc{append(paths[0], back...), append(paths[1], back...)}}
		}
		a.stepsOf(v.pair, func(x, y *arc) { t.add(vertex{pair{x.to, y.to}, v.parted || x != y || x.ways > 1}, i, *x, *y) })
	}
	return nil
}

// longestChain goes through the components in the order of the arcs, and keeps for each the
// longest chain that has ended by there.
func (a *analysis) longestChain() (longest *link) {
	chains := make([]*link, len(a.members))
	for first := len(a.members) - 1; first >= 0 && a.Spend(1); first-- {
		if a.members[first] == nil {
			continue
		}
		before := chains[first]
		var later []int32
		for _, at := range a.reachable(a.members[first][:1], a.successors) {
			if c := a.component[at]; int(c) != first && a.members[c] != nil {
				later = append(later, c)
			}
		}
		slices.Sort(later)
		for _, second := range slices.Compact(later) {
			if chains[second].degree() > before.degree() {
				continue
			}
			chains[second] = before
			if found := a.linkBetween(int32(first), second); found != nil {
				found.before = before
				found.length = int(before.degree())
				chains[second] = found
			}
			if chains[second].degree() > longest.degree() {
				longest = chains[second]
			}
			if a.coarse != nil && longest.degree() == a.coarse.worst.degree() {
				return longest
			}
		}
	}
	return longest
}

// sharedWord looks for a word that loops in two components, and leads from the first loop to the
// second. Many paths then end in the second, so none of them wins.
func (a *analysis) sharedWord(first, second []nodeID) *link {
	var pairs []pair
	ids := map[pair]int32{}
	for _, q := range second {
		for i := 0; !a.nodes[q].wins && i < len(first) && a.Spend(1); i++ {
			if p := (pair{first[i], q}); a.nodes[p[0]].ahead == a.nodes[q].ahead && a.Spend(10) {
				ids[p] = int32(len(pairs))
				pairs = append(pairs, p)
			}
		}
	}
	onLoop := make([]bool, len(pairs))
	edges := make([][]int32, len(pairs))
	for i, p := range pairs {
		a.stepsOf(p, func(x, y *arc) {
			if to, known := ids[pair{x.to, y.to}]; known {
				edges[i] = append(edges[i], to)
			}
		})
	}
	cycle, _ := components(len(pairs), func(from int32) []int32 { return edges[from] })
	for i := range pairs {
		onLoop[i] = slices.ContainsFunc(edges[i], func(to int32) bool { return cycle[to] == cycle[i] })
	}
	// A third path starts with the first. Once it has joined the second, both loops can be closed.
	type vertex struct {
		pair  int32
		third nodeID
	}
	around := func(from int32, visit func(to int32, x, y *arc)) {
		a.stepsOf(pairs[from], func(x, y *arc) {
			if to, known := ids[pair{x.to, y.to}]; known && cycle[to] == cycle[from] {
				visit(to, x, y)
			}
		})
	}
	var t trail[vertex]
	for i, p := range pairs {
		if onLoop[i] {
			t.add(vertex{int32(i), p[0]}, -1)
		}
	}
	for i := 0; i < len(t.steps) && a.Spend(0); i++ {
		v := t.steps[i].at
		if v.third == pairs[v.pair][1] {
			start, paths := t.to(i)
			back := closeLoops(v.pair, start.pair, around)
			return &link{starts: pairs[start.pair], loops: [2][]arc{append(paths[0], back[0]...), append(paths[1], back[1]...)}}
		}
		around(v.pair, func(to int32, x, y *arc) {
			for _, z := range a.withLabel(v.third, x.label) {
				if a.component[z.to] >= a.component[y.to] && a.Spend(8) {
					t.add(vertex{to, z.to}, i, *x, *y)
				}
			}
		})
	}
	return nil
}

// closeLoops returns the two paths that lead from one pair to another of its cycle.
func closeLoops(from, to int32, around func(int32, func(int32, *arc, *arc))) (paths [2][]arc) {
	var t trail[int32]
	t.add(from, -1)
	for i := 0; i < len(t.steps); i++ {
		if t.steps[i].at == to {
			_, paths = t.to(i)
			break
		}
		around(t.steps[i].at, func(next int32, x, y *arc) { t.add(next, i, *x, *y) })
	}
	return paths
}
