package growth

import (
	"cmp"
	"container/heap"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
)

// Without a loop to blame, the time is the length of the text times a constant: the most ways that
// are open at once. That can be huge. After 15 digits ^(?:\d?){30}$ has chosen 15 of its 30 rounds
// in 155 million ways, with its count or written out. So we count the ways to each node, letter by letter.

// ways is a number of paths. It stops at countless.
type ways int32

const countless ways = 1 << 30

func (w ways) plus(more ways) ways   { return ways(min(int64(w)+int64(more), int64(countless))) }
func (w ways) times(other ways) ways { return ways(min(int64(w)*int64(other), int64(countless))) }

// A census is what is known about the ways that are open at once, on any text.
type census struct {
	// atMost is proved, and is countless where nothing is.
	atMost ways
	// atLeast are open after a path from a root.
	atLeast ways
	path    []arc
}

// censusSteps bounds one search for a crowd. Real patterns take thousands.
const censusSteps = 5_000_000

// A counter takes a census of a graph.
type counter struct {
	*analysis
	// growing is set where loops make the ways grow with the text. Then it counts what multiplies
	// that: of the paths that meet in a loop, only the most.
	growing bool
}

// count takes a census, and stops once it has found enough ways.
func (a counter) count(enough ways) census {
	rough := a.roughCount()
	if rough <= manyPaths {
		return census{atMost: rough}
	}
	if parts := a.byParts(enough); parts < enough {
		return census{atMost: min(parts, rough)}
	}
	c := a.searchCrowds(enough, nil)
	c.atMost = min(c.atMost, rough)
	return c
}

// byParts counts each lookahead and the pattern itself apart, with only the nodes that lead there.
// Together, ^(?=.{1,253}$) and a host name have every crowd of the one with every crowd of the other.
func (a counter) byParts(enough ways) (sum ways) {
	parts := map[backtrack.PC][]nodeID{}
	before := make([][]int32, len(a.nodes))
	for i, n := range a.nodes {
		parts[n.part] = append(parts[n.part], nodeID(i))
		for _, to := range a.successors[i] {
			before[to] = append(before[to], int32(i))
		}
	}
	if len(parts) < 2 {
		return countless
	}
	for _, part := range slices.Sorted(maps.Keys(parts)) {
		leadsThere := make([]bool, len(a.nodes))
		for _, at := range a.reachable(parts[part], before) {
			leadsThere[at] = true
		}
		sum = sum.plus(a.searchCrowds(enough, leadsThere).atMost)
		if sum >= enough {
			break
		}
	}
	return sum
}

// join returns the ways to a node, given those so far and some more.
func (a counter) join(at nodeID, known, more ways) ways {
	switch {
	case a.nodes[at].wins:
		return 1
	case a.growing && a.members[a.component[at]] != nil:
		return max(known, more)
	}
	return known.plus(more)
}

// roughPasses is enough where the nodes are nearly in the order of their arcs, as they are made.
const roughPasses = 6

// roughCount supposes that each node has its most ways at the same time as all the others. That is
// quick, and settles long counts such as a.{40}b, whose crowds are too many to visit.
func (a counter) roughCount() ways {
	type entry struct {
		arc
		from    nodeID
		context backtrack.Context
	}
	entries := make([][]entry, len(a.nodes))
	for from, n := range a.nodes {
		a.Spend(2 * len(n.arcs))
		for _, out := range n.arcs {
			entries[out.to] = append(entries[out.to], entry{out, nodeID(from), n.context})
		}
	}
	most := make([]ways, len(a.nodes))
	for _, root := range a.roots {
		most[root] = 1
	}
	for _, all := range entries {
		slices.SortFunc(all, func(x, y entry) int { return cmp.Or(int(x.label-y.label), int(x.context-y.context)) })
	}
	for range roughPasses {
		settled := true
		for to, all := range entries {
			var sum ways
			for i, e := range all {
				if i > 0 && (e.label != all[i-1].label || e.context != all[i-1].context) {
					sum = 0
				}
				sum = a.join(nodeID(to), sum, most[e.from].times(e.ways))
				settled = settled && sum <= most[to]
				most[to] = max(most[to], sum)
			}
			a.Spend(1 + len(all)/2)
		}
		if settled {
			return a.total(most)
		}
	}
	return countless
}

// total adds up the ways to the nodes that share a context and a future, since a text has one of
// each at any place.
func (a counter) total(byNode []ways) (most ways) {
	type surroundings struct {
		backtrack.Context
		futureID
	}
	sums := map[surroundings]ways{}
	for i, n := range a.nodes {
		key := surroundings{n.context, n.ahead}
		sums[key] = sums[key].plus(byNode[i].times(max(1, n.forks)))
		most = max(most, sums[key])
	}
	return most
}

// A crowd is the ways to each node after some text.
type crowd struct {
	nodes []nodeID // sorted
	ways  []ways
	size  ways // their sum
	// The text is that of before, and then the label of by.
	before *crowd
	by     arc
	// outdone is set once another has the same nodes, and as many ways to each.
	outdone bool
}

func (c *crowd) covers(other *crowd) bool {
	for i, w := range other.ways {
		if c.ways[i] < w {
			return false
		}
	}
	return true
}

// crowds is a heap with the largest first, which soon outdoes most of the others.
type crowds []*crowd

func (h crowds) Len() int           { return len(h) }
func (h crowds) Less(i, j int) bool { return h[i].size > h[j].size }
func (h crowds) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *crowds) Push(c any)        { *h = append(*h, c.(*crowd)) }

func (h *crowds) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// A crowdSearch visits every crowd but those that another covers.
type crowdSearch struct {
	counter
	waiting crowds
	only    []bool // unless nil, the nodes that count
	byNodes map[string][]*crowd
	steps   int
}

func (a counter) searchCrowds(enough ways, only []bool) census {
	s := crowdSearch{counter: a, only: only, byNodes: map[string][]*crowd{}}
	for _, root := range a.roots {
		s.offer(&crowd{nodes: []nodeID{root}, ways: []ways{1}, size: 1})
	}
	var found census
	largest := s.waiting[0]
	for len(s.waiting) > 0 && largest.size < enough && s.steps < censusSteps && a.Spend(0) {
		c := heap.Pop(&s.waiting).(*crowd)
		if c.outdone {
			continue
		}
		if c.size > largest.size {
			largest = c
		}
		var open ways
		for i, at := range c.nodes {
			open = open.plus(c.ways[i].times(max(1, a.nodes[at].forks)))
		}
		found.atMost = max(found.atMost, open)
		s.expand(c)
	}
	if len(s.waiting) > 0 {
		found.atMost = countless
	}
	found.atLeast = largest.size
	for c := largest; c.before != nil; c = c.before {
		found.path = append(found.path, c.by)
	}
	slices.Reverse(found.path)
	return found
}

func (s *crowdSearch) spend(steps int) {
	s.steps += steps
	s.Spend(steps)
}

// expand offers the crowd after each label.
func (s *crowdSearch) expand(c *crowd) {
	var arcs []arc
	// The search starts again only if all that it has started fails.
	won := slices.ContainsFunc(c.nodes, func(at nodeID) bool { return s.nodes[at].wins && !s.nodes[at].searches })
	for i, at := range c.nodes {
		if won && s.nodes[at].searches {
			continue
		}
		for _, out := range s.nodes[at].arcs {
			if s.only == nil || s.only[out.to] {
				out.ways = out.ways.times(c.ways[i])
				arcs = append(arcs, out)
			}
		}
	}
	s.spend(10 + 4*len(arcs))
	slices.SortFunc(arcs, func(x, y arc) int { return cmp.Or(int(x.label-y.label), int(x.to-y.to), int(x.by-y.by)) })
	for len(arcs) > 0 {
		next := &crowd{before: c, by: arcs[0]}
		for ; len(arcs) > 0 && arcs[0].label == next.by.label; arcs = arcs[1:] {
			out := arcs[0]
			if len(next.nodes) == 0 || next.nodes[len(next.nodes)-1] != out.to {
				next.nodes = append(next.nodes, out.to)
				next.ways = append(next.ways, 0)
			}
			last := &next.ways[len(next.ways)-1]
			*last = s.join(out.to, *last, out.ways)
			if out.ways > next.by.ways {
				next.by = out
			}
		}
		for _, w := range next.ways {
			next.size = next.size.plus(w)
		}
		s.offer(next)
	}
}

func (s *crowdSearch) offer(c *crowd) {
	var key []byte
	for _, at := range c.nodes {
		key = binary.AppendUvarint(key, uint64(at))
	}
	rivals := s.byNodes[string(key)]
	s.spend(20 + len(key) + 2*len(rivals))
	if slices.ContainsFunc(rivals, func(rival *crowd) bool { return rival.covers(c) }) {
		return
	}
	for _, rival := range rivals {
		rival.outdone = c.covers(rival)
	}
	s.byNodes[string(key)] = append(slices.DeleteFunc(rivals, func(rival *crowd) bool { return rival.outdone }), c)
	heap.Push(&s.waiting, c)
}
