package rewrite

import (
	"slices"

	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/written"
)

// mergeBranchCounts joins branches that differ only in a count, where the numbers meet:
// x\d{13}|x\d{14,16} is x\d{13,16}. Where order matters it joins only neighbours.
func (t *tidier) mergeBranchCounts(branches []*tree.Node) []*tree.Node {
	var counted []int
	for i, branch := range branches {
		if branch.Copies > 1 && !branch.Captures {
			counted = append(counted, i)
		}
	}
	branches = slices.Clone(branches)
	for again := true; again; {
		again = false
		for _, i := range counted {
			for j := 0; j < len(branches) && branches[i] != nil && t.Budget.Spend(1); j++ {
				first := min(i, j)
				second := max(i, j)
				if i == j || branches[j] == nil || t.ordered && slices.ContainsFunc(branches[first+1:second], exists) {
					continue
				}
				if merged := t.mergeCounts(branches[first], branches[second]); merged != nil {
					branches[i], branches[j] = merged, nil
					again = true
				}
			}
		}
	}
	return slices.DeleteFunc(branches, func(n *tree.Node) bool { return n == nil })
}

func exists(n *tree.Node) bool { return n != nil }

// mergeCounts returns one node for the choice of x and then y, or nil.
func (t *tidier) mergeCounts(x, y *tree.Node) *tree.Node {
	xs := x.Factors()
	ys := y.Factors()
	head, tail := 0, 0
	for head < min(len(xs), len(ys)) && xs[head] == ys[head] && (!t.ordered || xs[head].Rigid) {
		head++
	}
	for head+tail < min(len(xs), len(ys)) && xs[len(xs)-1-tail] == ys[len(ys)-1-tail] {
		tail++
	}
	if len(xs)-head-tail > 1 || len(ys)-head-tail > 1 || x == y {
		return nil
	}
	body, c := t.Concat(xs[head : len(xs)-tail]...).Counted()
	other, d := t.Concat(ys[head : len(ys)-tail]...).Counted()
	switch t.Empty {
	case body:
		body, c = other, written.Count{}
	case other:
		other, d = body, written.Count{}
	}
	joined := rounds{c}.or(rounds{d})
	if body != other || len(joined) != 1 {
		return nil
	}
	if t.ordered {
		// Fewer rounds first is lazy, and each side must already run the same way.
		joined[0].Lazy = c.Min < d.Min
		runsOtherwise := func(c written.Count) bool { return !c.Fixed() && c.Lazy != joined[0].Lazy }
		if !body.Rigid || runsOtherwise(c) || runsOtherwise(d) {
			return nil
		}
	}
	return t.Concat(slices.Concat(xs[:head], []*tree.Node{t.Repeat(body, joined[0])}, xs[len(xs)-tail:])...)
}

// rounds is a set of numbers, as sorted counts with gaps between them.
type rounds []written.Count

// mostRanges bounds the arithmetic on a set with many gaps.
const mostRanges = 32

func (r rounds) or(other rounds) (joined rounds) {
	all := slices.Concat(r, other)
	slices.SortFunc(all, func(c, d written.Count) int { return c.Min - d.Min })
	for _, c := range all {
		last := len(joined) - 1
		if last < 0 || c.Min > joined[last].Max+1 {
			joined = append(joined, written.Count{Min: c.Min, Max: c.Max})
		} else {
			joined[last].Max = max(joined[last].Max, c.Max)
		}
	}
	return joined
}

// plus returns the sums, or nil if they have too many gaps or either set is nil.
func (r rounds) plus(other rounds) (sums rounds) {
	for _, c := range r {
		for _, d := range other {
			sums = append(sums, c.Plus(d))
		}
	}
	sums = sums.or(nil)
	if len(sums) > mostRanges {
		return nil
	}
	return sums
}

// baseOf returns the node that n begins by repeating.
func baseOf(n *tree.Node) *tree.Node {
	for n.Kind == tree.KindRepeat || n.Kind == tree.KindAlternation && len(n.Parts) <= mostRanges {
		n = n.Parts[0]
	}
	return n
}

// roundsOf returns how many times in a row n can match base, or nil if it matches anything else.
func (t *tidier) roundsOf(n, base *tree.Node) (r rounds) {
	switch {
	case n == base:
		return rounds{written.Once}
	case n == t.Empty:
		return rounds{{}}
	case n.Letters != base.Letters || !t.Budget.Spend(4):
		return nil
	case n.Kind == tree.KindRepeat && n.Body() == base:
		return rounds{n.Count}.or(nil)
	case n.Kind == tree.KindRepeat && n.Count.Max == 1:
		r = rounds{{}}
	case n.Kind != tree.KindAlternation:
		return nil
	}
	for _, part := range n.Parts {
		more := t.roundsOf(part, base)
		if more == nil {
			return nil
		}
		r = r.or(more)
	}
	return r
}

// sumCounts joins the neighbouring factors that only repeat one node, where the sums of
// their numbers have no gap: (?:\d{4})?\d{2,5} is \d{2,9}. It ignores order.
func (t *tidier) sumCounts(n *tree.Node) *tree.Node {
	if n.Kind != tree.KindConcat || t.ordered || n.Copies == 1 {
		return n
	}
	var factors []*tree.Node
	for rest := n.Parts; len(rest) > 0; {
		base := baseOf(rest[0])
		best := rest[0]
		taken := 1
		sums := t.roundsOf(rest[0], base)
		for i := 1; i < len(rest) && sums != nil && !base.Captures; i++ {
			sums = sums.plus(t.roundsOf(rest[i], base))
			if len(sums) == 1 && sums[0].Largest() <= t.Notation().MaxCount {
				best = t.Repeat(base, sums[0])
				taken = i + 1
			}
		}
		factors = append(factors, best)
		rest = rest[taken:]
	}
	return t.Narrower(printer.Among, n, t.Concat(factors...))
}
