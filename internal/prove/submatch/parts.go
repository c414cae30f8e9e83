package submatch

import (
	"slices"
	"sync"
)

// The result of a list is that of its front, or else that of its back. So two lists agree if their
// fronts do and their backs do. Without such cuts, the claims for .*a.{20} would have all 2²⁰ lists.
// Where to cut is a guess, and each word that refutes one rules out others.

const (
	// mostGuesses is how many cuts of one claim are tried, before it is taken as a whole.
	mostGuesses = 10
	// deepestCut is how far from an end of a list it is cut.
	deepestCut = 8
)

// cuts has pairs of lengths, the likeliest first.
var cuts = sync.OnceValue(func() (all [][2]int) {
	for i := range deepestCut + 1 {
		for j := range deepestCut + 1 {
			all = append(all, [2]int{i, j})
		}
	}
	cost := func(cut [2]int) int {
		if min(cut[0], cut[1]) == 0 {
			return 3 * max(cut[0], cut[1])
		}
		return cut[0] + cut[1]
	}
	slices.SortStableFunc(all, func(x, y [2]int) int { return cost(x) - cost(y) })
	return all[1:]
})

// parts returns two claims from which c follows and that pass its tests, or nil.
func (p *prover) parts(c *claim) []*claim {
	n, m := len(c.sides[0]), len(c.sides[1])
	if n+m < 2 || n == 1 && m == 1 || len(c.tests) >= mostGuesses {
		return nil
	}
	for _, cut := range cuts() {
		if cut[0] > n || cut[1] > m || cut == [2]int{n, m} {
			continue
		}
		for _, at := range [][2]int{cut, {n - cut[0], m - cut[1]}} {
			front := claim{sides: [2][]thread{c.sides[0][:at[0]], c.sides[1][:at[1]]}, context: c.context}
			back := claim{sides: [2][]thread{c.sides[0][at[0]:], c.sides[1][at[1]:]}, context: c.context}
			refutes := func(w *word) bool { return p.differs(&front, w) || p.differs(&back, w) }
			if !refutes(p.empty) && !slices.ContainsFunc(c.tests, refutes) {
				return []*claim{p.copyOf(front), p.copyOf(back)}
			}
		}
	}
	return nil
}

func (p *prover) copyOf(c claim) *claim {
	return p.claim(c.context, [2][]thread{slices.Clone(c.sides[0]), slices.Clone(c.sides[1])})
}
