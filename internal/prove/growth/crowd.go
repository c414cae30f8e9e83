package growth

import (
	"cmp"
	"container/heap"
	"encoding/binary"
	"slices"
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
	if rough > fewWays {
		rough = min(rough, a.byStarts())
	}
	if rough > fewWays {
		rough = min(rough, a.byParts(enough))
	}
	if rough <= manyPaths {
		return census{atMost: rough}
	}
	if rough <= fewWays {
		enough = manyPaths // all that is left to tell is whether some counts are as slow as loops
	}
	c := a.searchCrowds(a.roots, enough, nil)
	c.atMost = min(c.atMost, rough)
	return c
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

func (a counter) searchCrowds(roots []nodeID, enough ways, only []bool) census {
	s := crowdSearch{counter: a, only: only, byNodes: map[string][]*crowd{}}
	for _, root := range roots {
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
	won := s.certain && slices.ContainsFunc(c.nodes, func(at nodeID) bool { return s.nodes[at].wins && !s.nodes[at].searches })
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
