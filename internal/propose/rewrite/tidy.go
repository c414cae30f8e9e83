package rewrite

import (
	"slices"

	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// Tidying works from the leaves up, with one rewrite for each kind of node. In (?:xx*|y)?
// the concatenation becomes x+, and then the option joins the choice. Each keeps the
// language, and where the tidier is ordered it is meant to keep the preferred match too.

// A tidier applies the rewrites that are expected to hold wherever they match.
type tidier struct {
	builder
	// ordered is set when the preference among matches must be kept.
	ordered bool
	done    map[placed]*tree.Node
}

type placed struct {
	n *tree.Node
	setting
}

func newTidier(f builder, ordered bool) *tidier {
	return &tidier{f, ordered, map[placed]*tree.Node{}}
}

// tidy rewrites n from the leaves up.
func (t *tidier) tidy(n *tree.Node, s setting) *tree.Node {
	if len(n.Parts) == 0 || !t.Budget.Spend(20) {
		return n
	}
	if !t.ordered {
		s = setting{slot: s.slot} // the rest only tells when order does not matter
	}
	if result := t.done[placed{n, s}]; result != nil {
		return result
	}
	parts := make([]*tree.Node, len(n.Parts))
	for i, inner := range s.within(n) {
		parts[i] = t.tidy(n.Parts[i], inner)
	}
	result := t.top(t.With(n, parts...), s)
	t.done[placed{n, s}] = result
	return result
}

// A tidying rewrites nodes of one kind, and takes their parts as they are.
type tidying struct {
	name  Name
	kind  tree.Kind
	apply func(*tidier, *tree.Node, setting) *tree.Node
}

var tidyings = [...]tidying{
	{"count-repeats", tree.KindConcat, (*tidier).countRepeats},
	{"share-ends", tree.KindAlternation, (*tidier).choice},
	{"hoist-assertions", tree.KindCapture, (*tidier).hoistAssertions},
	{"join-nested-counts", tree.KindRepeat, (*tidier).joinNestedCounts},
}

// top applies the tidying for the kind of n.
func (t *tidier) top(n *tree.Node, s setting) *tree.Node {
	for _, rule := range tidyings {
		if rule.kind == n.Kind {
			return rule.apply(t, n, s)
		}
	}
	return n
}

func (t *tidier) countRepeats(n *tree.Node, _ setting) *tree.Node {
	return t.sequence(t.spread(t.sumCounts(n)))
}

func (t *tidier) hoistAssertions(n *tree.Node, s setting) *tree.Node {
	return t.hoist(t.hoist(n, s, lang.Front), s, lang.Back)
}

// joinNestedCounts also treats what ends up as x? as the choice that it is.
func (t *tidier) joinNestedCounts(n *tree.Node, s setting) *tree.Node {
	n = t.unnest(n)
	if n.Kind == tree.KindRepeat && n.Count.Max == 1 {
		return t.choice(n, s)
	}
	return n
}

// hoist moves an assertion that every branch of a capture has at one end out of it.
func (t *tidier) hoist(n *tree.Node, s setting, e lang.End) *tree.Node {
	if n.Kind != tree.KindCapture || !n.Asserts {
		return n
	}
	var assertion *tree.Node
	branches := t.AppendBranches(nil, n.Body())
	for i, branch := range branches {
		factors := branch.Factors()
		if len(factors) == 0 {
			return n
		}
		first, rest := factors[0], factors[1:]
		if e == lang.Back {
			first = factors[len(rest)]
			rest = factors[:len(rest)]
		}
		if first.Kind != tree.KindAssertion || i > 0 && first != assertion {
			return n
		}
		assertion = first
		branches[i] = t.Concat(rest...)
	}
	inner := t.With(n, t.Alternation(branches...))
	if e == lang.Back {
		return t.Narrower(s.slot, n, t.Concat(inner, assertion))
	}
	return t.Narrower(s.slot, n, t.Concat(assertion, inner))
}

// unnest joins the counts of (x{a,b}){c,d} when no number of x is skipped.
func (t *tidier) unnest(n *tree.Node) *tree.Node {
	if n.Body().Kind != tree.KindRepeat {
		return n
	}
	x := n.Body().Body()
	inner := n.Body().Count
	outer := n.Count
	times := func(a, b int) int {
		if a != 0 && b != 0 && (a == written.Unbounded || b == written.Unbounded) {
			return written.Unbounded
		}
		return a * b
	}
	// The first gap would be between outer.min and outer.min+1 rounds.
	reach := times(inner.Max, outer.Min)
	gapless := outer.Fixed() || reach == written.Unbounded || reach+1 >= inner.Min*(outer.Min+1)
	oneOrder := inner.Fixed() || outer.Fixed() || inner.Lazy == outer.Lazy && inner.Min <= 1
	safe := !t.ordered || x.Kind == tree.KindClass && oneOrder
	joined := written.Count{Min: inner.Min * outer.Min, Max: times(inner.Max, outer.Max), Lazy: inner.Lazy || outer.Lazy}
	if !gapless || !safe || x.Captures || joined.Largest() > written.MaxCount {
		return n
	}
	return t.Repeat(x, joined)
}

// mostSpread is the largest count that is written out to find what repeats or is shared.
const mostSpread = 12

// spread returns the factors of n with the required copies of a class written out.
func (f builder) spread(n *tree.Node) []*tree.Node {
	factors := make([]*tree.Node, 0, len(n.Parts)+1)
	for _, factor := range n.Factors() {
		x, c := factor.Counted()
		if x.Kind != tree.KindClass || c == written.Once || c.Min == 0 || c.Min > mostSpread {
			factors = append(factors, factor)
			continue
		}
		for range c.Min {
			factors = append(factors, x)
		}
		c = c.After(c.Min)
		if c.Max != 0 {
			factors = append(factors, f.Repeat(x, c))
		}
	}
	return factors
}

// requiredLast moves the optional copies of each spread class before its required ones.
func requiredLast(factors []*tree.Node) []*tree.Node {
	moved := false
	for i := len(factors) - 1; i > 0; i-- {
		if x, c := factors[i].Counted(); c.Min == 0 && x.Kind == tree.KindClass && factors[i-1] == x {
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
func (t *tidier) gather(factors []*tree.Node) *tree.Node {
	kept := make([]*tree.Node, 0, len(factors))
	for i := 0; i < len(factors); i++ {
		x, c := factors[i].Counted()
		first := i
		for ; i+1 < len(factors); i++ {
			y, d := factors[i+1].Counted()
			safe := !t.ordered || c.Fixed() && !x.Nullable || x.Rigid && (d.Fixed() || c.Lazy == d.Lazy)
			sum := c.Plus(d)
			if x != y || !safe || sum.Largest() > written.MaxCount {
				break
			}
			c = sum
		}
		if i == first {
			kept = append(kept, factors[i])
		} else {
			kept = append(kept, t.Repeat(x, c))
		}
	}
	return t.Concat(kept...)
}

// sequence returns the narrowest concatenation found for the spread factors.
func (t *tidier) sequence(factors []*tree.Node) *tree.Node {
	// Each folding is weighed on the whole, so a long sequence goes in pieces.
	const longest = 1000
	if len(factors) > longest {
		var pieces []*tree.Node
		for piece := range slices.Chunk(t.gather(factors).Factors(), longest) {
			if t.Budget.Spend(longest) {
				piece = t.fold(piece).Factors()
			}
			pieces = append(pieces, piece...)
		}
		return t.Concat(pieces...)
	}
	return t.fold(factors)
}

func (t *tidier) fold(factors []*tree.Node) *tree.Node {
	best := t.gather(factors)
	for improved := true; improved; {
		improved = false
		for shorter := range t.foldings(factors) {
			if n := t.gather(shorter); t.Width(n, printer.Among) < t.Width(best, printer.Among) {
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
func (t *tidier) foldings(factors []*tree.Node) func(yield func([]*tree.Node) bool) {
	return func(yield func([]*tree.Node) bool) {
		offer := func(from, to int, with ...*tree.Node) bool {
			return t.Budget.Spend(len(factors)) && yield(slices.Concat(factors[:from], with, factors[to:]))
		}
		for i, factor := range factors {
			x, _ := factor.Counted()
			if x.Kind != tree.KindConcat {
				continue
			}
			run := t.spread(x)
			from := i - len(run)
			to := i + 1 + len(run)
			copyBefore := from >= 0 && slices.Equal(factors[from:i], run)
			copyAfter := to <= len(factors) && slices.Equal(factors[i+1:to], run)
			if copyBefore && !offer(from, i+1, t.gather([]*tree.Node{x, factor})) {
				return
			}
			if copyAfter && !offer(i, to, t.gather([]*tree.Node{factor, x})) {
				return
			}
		}
		for period := 2; period <= min(len(factors)/2, longestPeriod) && t.Budget.Spend(len(factors)/2); period++ {
			for from, to := 0, period; to < len(factors); from, to = to-period+1, to+1 {
				for to < len(factors) && factors[to] == factors[to-period] {
					to++
				}
				copies := min((to-from)/period, written.MaxCount)
				// Each rotation of the run breaks up its neighbours' counts differently.
				for start := from; copies > 1 && start+copies*period <= to && start < from+period; start++ {
					run := t.gather(factors[start : start+period])
					count := written.Count{Min: copies, Max: copies}
					if run.Kind == tree.KindConcat && !offer(start, start+copies*period, t.Repeat(run, count)) {
						return
					}
				}
			}
		}
	}
}
