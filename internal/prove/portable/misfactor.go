package portable

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// The parser of Go 1.23 takes a letter in both its cases for the same as that letter in its
// first case alone, when it shares the beginnings of neighbouring branches (golang/go issue
// 59007). So it reads [Yy]es|Y\d as [Yy](?:es|\d).

// Confusable reports whether that parser takes a set of cases for one rune.
func Confusable(cases, one runeset.Set) bool {
	const mostCases = 4
	single := len(one) == 1 && one[0].Lo == one[0].Hi
	return single && len(cases) > 0 && len(cases) <= mostCases && cases[0].Lo == one[0].Lo && cases.Len() > 1 &&
		slices.Equal(cases, runeset.Orbit(one[0].Lo))
}

// Misfactored returns the text of each pair of branches of p that it may misread.
func Misfactored(p *written.Pattern) (pairs [][2]string) {
	if !strings.Contains(p.Text, "|") {
		return nil
	}
	for n := range p.Root.All() {
		if n.Kind != written.Alternation {
			continue
		}
		// The pairs within a group are found when the walk gets there.
		for i := 1; i < len(n.Parts); i++ {
			x := edgeBranch(n.Parts[i-1], last)
			y := edgeBranch(n.Parts[i], first)
			if beginConfusably(x, y) {
				pairs = append(pairs, [2]string{p.Source(x.Span), p.Source(y.Span)})
			}
		}
	}
	return pairs
}

func first(nodes []*written.Node) *written.Node { return nodes[0] }
func last(nodes []*written.Node) *written.Node  { return nodes[len(nodes)-1] }

// edgeBranch returns the branch that Go finds at one end of another. It lifts out those of a
// group that stands alone.
func edgeBranch(branch *written.Node, end func([]*written.Node) *written.Node) *written.Node {
	for len(branch.Parts) == 1 && bare(branch.Body()).Kind == written.Group {
		branch = end(bare(branch.Body()).Body().Parts)
	}
	return branch
}

// bare returns n without a count of one.
func bare(n *written.Node) *written.Node {
	for n.Kind == written.Repeat && n.Count.Min == 1 && n.Count.Max == 1 {
		n = n.Body()
	}
	return n
}

// A run is so many runes of one set.
type run struct {
	set   runeset.Set
	count int
}

func beginConfusably(x, y *written.Node) bool {
	xs, _ := appendRuns(nil, x)
	ys, _ := appendRuns(nil, y)
	for i := range min(len(xs), len(ys)) {
		switch {
		case Confusable(xs[i].set, ys[i].set) || Confusable(ys[i].set, xs[i].set):
			return true
		case xs[i].count != ys[i].count || !slices.Equal(xs[i].set, ys[i].set):
			return false
		}
	}
	return false
}

// appendRuns appends what n begins with, as far as Go may share it, and reports whether that
// is all of n.
func appendRuns(runs []run, n *written.Node) (_ []run, whole bool) {
	n = bare(n)
	set := oneRune(n)
	switch {
	case set != nil:
		return append(runs, run{set, 1}), true
	case n.Kind == written.Repeat && n.Count.Max == 0:
		return runs, true
	case n.Kind == written.Repeat && n.Count.Fixed() && oneRune(n.Body()) != nil:
		return append(runs, run{oneRune(n.Body()), n.Count.Min}), true
	case n.Kind != written.Branch && n.Kind != written.Group && (n.Kind != written.Alternation || len(n.Parts) > 1):
		return runs, false
	}
	for _, part := range n.Parts {
		runs, whole = appendRuns(runs, part)
		if !whole {
			return runs, false
		}
	}
	return runs, true
}

// oneRune returns the class that Go makes of n, as it does of (?:Y|y), or else nil.
func oneRune(n *written.Node) (set runeset.Set) {
	switch {
	case n.ReadsRune():
		return n.Runes()
	case n.Kind == written.Group, n.Kind == written.Branch && len(n.Parts) == 1:
		return oneRune(n.Body())
	case n.Kind != written.Alternation:
		return nil
	}
	for _, branch := range n.Parts {
		runes := oneRune(branch)
		if runes == nil {
			return nil
		}
		set = append(set, runes...)
	}
	return runeset.Set(nil).Union(set)
}
