package derive

import (
	"slices"

	"github.com/kleene/kleene/background"
)

const (
	// partRate is the steps for each symbol that a question about parts may take.
	partRate = 300
	// mostPairings bounds the branches that are tried each against each.
	mostPairings = 16
)

// IncludesByParts tries to prove that outer includes inner from inclusions between
// their corresponding parts. For near copies that is far cheaper than a search over
// the wholes, which share no term inside a star that differs anywhere. False means
// only that it found no proof.
func (p *Prover) IncludesByParts(outer, inner background.ID, budget background.Budget) bool {
	if p.b == nil {
		return false
	}
	// Star, union and concatenation are monotone, so inclusions between parts carry over.
	b := p.b
	op := p.b.Op(outer)
	if outer == inner || op != b.Op(inner) || !b.Plain(outer) || !b.Plain(inner) || b.Size(outer) == 1 {
		return outer == inner
	}
	x := b.AppendParts(nil, outer)
	y := b.AppendParts(nil, inner)
	if !budget.Spend(10 + len(x) + len(y)) {
		return false
	}
	includes := func(outer, inner background.ID) bool {
		if p.IncludesByParts(outer, inner, budget) {
			return true
		}
		holds, _ := p.Includes(outer, inner, budget.Within(partRate*background.Steps(b.Size(outer)+b.Size(inner))))
		return holds
	}
	if op == background.OpUnion {
		x = without(x, b.Members(inner))
		y = without(y, b.Members(outer))
		return len(x)*len(y) <= mostPairings && !slices.ContainsFunc(y, func(branch background.ID) bool {
			return !slices.ContainsFunc(x, func(other background.ID) bool { return includes(other, branch) })
		})
	}
	if len(x) == len(y) {
		return slices.EqualFunc(x, y, includes)
	}
	factors := len(x)
	for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	for len(x) > 0 && len(y) > 0 && x[len(x)-1] == y[len(y)-1] {
		x = x[:len(x)-1]
		y = y[:len(y)-1]
	}
	return len(x) < factors && includes(b.Concat(x...), b.Concat(y...))
}

func without(list, sorted []background.ID) []background.ID {
	return slices.DeleteFunc(list, func(e background.ID) bool {
		_, found := slices.BinarySearch(sorted, e)
		return found
	})
}
