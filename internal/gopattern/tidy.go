package gopattern

import (
	"slices"
)

// A tidier applies the rewrites that are expected to hold wherever they match.
type tidier struct {
	*forest
	// ordered is set when the preference among matches must be kept.
	ordered bool
	done    map[placed]*node
}

type placed struct {
	n *node
	setting
}

func newTidier(f *forest, ordered bool) *tidier {
	return &tidier{f, ordered, map[placed]*node{}}
}

func (t *tidier) tidy(n *node, s setting) *node {
	if len(n.parts) == 0 || !t.budget.Spend(20) {
		return n
	}
	if result := t.done[placed{n, s}]; result != nil {
		return result
	}
	parts := make([]*node, len(n.parts))
	for i, inner := range s.within(n) {
		parts[i] = t.tidy(n.parts[i], inner)
	}
	result := t.top(t.with(n, parts...), s)
	t.done[placed{n, s}] = result
	return result
}

// top rewrites n and takes its parts as they are.
func (t *tidier) top(n *node, s setting) *node {
	switch n.kind {
	case kindConcat:
		return t.sequence(t.spread(n))
	case kindAlternation:
		return t.choice(n, s)
	case kindCapture:
		return t.hoist(t.hoist(n, s, front), s, back)
	case kindRepeat:
		n = t.unnest(n)
		if n.kind == kindRepeat && n.count.max == 1 {
			return t.choice(n, s)
		}
	}
	return n
}

// hoist moves an assertion that every branch of a capture has at one end out of it.
func (t *tidier) hoist(n *node, s setting, e end) *node {
	if n.kind != kindCapture || !n.asserts {
		return n
	}
	var assertion *node
	branches := t.appendBranches(nil, n.body())
	for i, branch := range branches {
		factors := branch.factors()
		if len(factors) == 0 {
			return n
		}
		first, rest := factors[0], factors[1:]
		if e == back {
			first = factors[len(rest)]
			rest = factors[:len(rest)]
		}
		if first.kind != kindAssertion || i > 0 && first != assertion {
			return n
		}
		assertion = first
		branches[i] = t.concat(rest...)
	}
	inner := t.with(n, t.alternation(branches...))
	if e == back {
		return t.narrower(s.slot, n, t.concat(inner, assertion))
	}
	return t.narrower(s.slot, n, t.concat(assertion, inner))
}

// unnest joins the counts of (x{a,b}){c,d} when no number of x is skipped.
func (t *tidier) unnest(n *node) *node {
	if n.body().kind != kindRepeat {
		return n
	}
	x := n.body().body()
	inner := n.body().count
	outer := n.count
	times := func(a, b int) int {
		if a != 0 && b != 0 && (a == unbounded || b == unbounded) {
			return unbounded
		}
		return a * b
	}
	// The first gap would be between outer.min and outer.min+1 rounds.
	reach := times(inner.max, outer.min)
	gapless := outer.fixed() || reach == unbounded || reach+1 >= inner.min*(outer.min+1)
	safe := !t.ordered || x.kind == kindClass && (inner.fixed() || outer.fixed() || inner.lazy == outer.lazy && inner.min <= 1)
	joined := count{inner.min * outer.min, times(inner.max, outer.max), inner.lazy || outer.lazy}
	if !gapless || !safe || x.captures || max(joined.min, joined.max) > maxCount {
		return n
	}
	return t.repeat(x, joined)
}

// mostSpread is the largest count that is written out to find what repeats or is shared.
const mostSpread = 12

// spread returns the factors of n with the required copies of a class written out.
func (f *forest) spread(n *node) []*node {
	factors := make([]*node, 0, len(n.parts)+1)
	for _, factor := range n.factors() {
		x, c := factor.counted()
		if x.kind != kindClass || c == once || c.min == 0 || c.min > mostSpread {
			factors = append(factors, factor)
			continue
		}
		for range c.min {
			factors = append(factors, x)
		}
		if c.max != unbounded {
			c.max -= c.min
		}
		c.min = 0
		if c.max != 0 {
			factors = append(factors, f.repeat(x, c))
		}
	}
	return factors
}

// requiredLast moves the optional copies of each spread class before its required ones.
func requiredLast(factors []*node) []*node {
	moved := false
	for i := len(factors) - 1; i > 0; i-- {
		if x, c := factors[i].counted(); c.min == 0 && x.kind == kindClass && factors[i-1] == x {
			if !moved {
				factors = slices.Clone(factors)
				moved = true
			}
			factors[i-1], factors[i] = factors[i], x
		}
	}
	return factors
}

// gather joins neighbouring repetitions of one node.
func (t *tidier) gather(factors []*node) *node {
	kept := make([]*node, 0, len(factors))
	for i := 0; i < len(factors); i++ {
		x, c := factors[i].counted()
		first := i
		for ; i+1 < len(factors); i++ {
			y, d := factors[i+1].counted()
			safe := !t.ordered || c.fixed() && !x.nullable || x.rigid && (d.fixed() || c.lazy == d.lazy)
			sum := count{c.min + d.min, c.max + d.max, c.lazy || d.lazy}
			if c.max == unbounded || d.max == unbounded {
				sum.max = unbounded
			}
			if x != y || !safe || max(sum.min, sum.max) > maxCount {
				break
			}
			c = sum
		}
		if i == first {
			kept = append(kept, factors[i])
		} else {
			kept = append(kept, t.repeat(x, c))
		}
	}
	return t.concat(kept...)
}

// sequence returns the narrowest concatenation found for the spread factors.
func (t *tidier) sequence(factors []*node) *node {
	// Each folding is weighed on the whole, so a long sequence goes in pieces.
	const longest = 1000
	if len(factors) > longest {
		var pieces []*node
		for piece := range slices.Chunk(t.gather(factors).factors(), longest) {
			if t.budget.Spend(longest) {
				piece = t.fold(piece).factors()
			}
			pieces = append(pieces, piece...)
		}
		return t.concat(pieces...)
	}
	return t.fold(factors)
}

func (t *tidier) fold(factors []*node) *node {
	best := t.gather(factors)
	for improved := true; improved; {
		improved = false
		for shorter := range t.foldings(factors) {
			if n := t.gather(shorter); t.width(n, among) < t.width(best, among) {
				best, factors, improved = n, shorter, true
				break
			}
		}
	}
	return best
}

// longestPeriod bounds the search for repeated runs of factors.
const longestPeriod = 48

// foldings yields the factors with a repeated run of them put under one count.
func (t *tidier) foldings(factors []*node) func(yield func([]*node) bool) {
	return func(yield func([]*node) bool) {
		offer := func(from, to int, with ...*node) bool {
			return t.budget.Spend(len(factors)) && yield(slices.Concat(factors[:from], with, factors[to:]))
		}
		for i, factor := range factors {
			x, _ := factor.counted()
			if x.kind != kindConcat {
				continue
			}
			run := t.spread(x)
			if from := i - len(run); from >= 0 && slices.Equal(factors[from:i], run) && !offer(from, i+1, t.gather([]*node{x, factor})) {
				return
			}
			if to := i + 1 + len(run); to <= len(factors) && slices.Equal(factors[i+1:to], run) && !offer(i, to, t.gather([]*node{factor, x})) {
				return
			}
		}
		for period := 2; period <= min(len(factors)/2, longestPeriod) && t.budget.Spend(len(factors)/2); period++ {
			for from, to := 0, period; to < len(factors); from, to = to-period+1, to+1 {
				for to < len(factors) && factors[to] == factors[to-period] {
					to++
				}
				copies := min((to-from)/period, maxCount)
				// Each rotation of the run breaks up its neighbours' counts differently.
				for start := from; copies > 1 && start+copies*period <= to && start < from+period; start++ {
					run := t.gather(factors[start : start+period])
					if run.kind == kindConcat && !offer(start, start+copies*period, t.repeat(run, count{min: copies, max: copies})) {
						return
					}
				}
			}
		}
	}
}
