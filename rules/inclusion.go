package rules

import (
	"cmp"
	"iter"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
)

// inclusionSteps bounds each test, so that one hard question does not starve the rest.
const inclusionSteps background.Steps = 60_000

// ByInclusion applies the paper's rules at the top of e, a plain expression
// whose parts are taken to be simplified already:
//
//   - a branch of a union goes if the others cover it;
//   - a nullable factor of a concatenation goes if the others make up for it;
//   - a concatenation is decomposed along a union or a star among its factors,
//     and loses the pieces that the rest covers;
//   - under a star, all of that needs to hold only for the star, inner stars go,
//     and a branch gives way to the pieces that it is a product of;
//   - an expression that includes its own star is treated as that star.
func ByInclusion(b *background.Background, prover *derive.Prover, e background.ID, budget background.Budget) background.ID {
	r := includer{b, prover, budget}
	iterate := func(branches []background.ID) background.ID { return b.Star(b.Union(branches...)) }
	switch b.Op(e) {
	case background.OpUnion:
		e = r.cover(b.AppendBranches(nil, e), func(branches []background.ID) background.ID { return b.Union(branches...) })
	case background.OpConcat:
		e = r.cover([]background.ID{e}, func(branches []background.ID) background.ID { return branches[0] })
	}
	if b.Nullable(e) && r.includes(e, b.Star(e)) {
		return b.Simpler(e, r.cover(r.generators(b.Star(e)), iterate))
	}
	return e
}

type includer struct {
	b      *background.Background
	prover *derive.Prover
	budget background.Budget
}

func (r includer) includes(outer, inner background.ID) bool {
	holds, _ := r.prover.Includes(outer, inner, r.budget.Within(inclusionSteps))
	return holds
}

// cover shrinks the branches, longest first, as long as their join still
// includes what each of them loses.
func (r includer) cover(branches []background.ID, join func([]background.ID) background.ID) background.ID {
	b := r.b
	slices.SortStableFunc(branches, func(x, y background.ID) int { return cmp.Compare(b.Size(y), b.Size(x)) })
	for i := range branches {
		for shrunk := true; shrunk && !b.Full(); {
			shrunk = false
			old := branches[i]
			for smaller := range r.pieces(old) {
				branches[i] = smaller
				if !r.budget.Spend(10 + len(branches)) {
					break
				}
				if shrunk = r.includes(join(branches), old); shrunk {
					break
				}
			}
			if !shrunk {
				branches[i] = old
			}
		}
	}
	return join(branches)
}

// pieces yields shorter expressions that e includes: 0, and e with one factor
// reduced to a part of itself.
func (r includer) pieces(e background.ID) iter.Seq[background.ID] {
	return func(yield func(background.ID) bool) {
		b := r.b
		if e == background.Zero || !yield(background.Zero) {
			return
		}
		factors := b.AppendFactors(nil, e)
		for i, factor := range factors {
			for _, part := range r.partsOf(factor) {
				factors[i] = part
				if !r.budget.Spend(4*len(factors)) || !yield(b.Concat(factors...)) {
					return
				}
			}
			factors[i] = factor
		}
	}
}

func (r includer) partsOf(factor background.ID) (parts []background.ID) {
	b := r.b
	if b.Nullable(factor) {
		parts = append(parts, background.One)
	}
	body, starred := factor, b.Op(factor) == background.OpStar
	if starred {
		body = b.Body(factor)
		parts = append(parts, body)
	}
	if b.Op(body) == background.OpUnion && len(b.Members(body)) <= pairwiseLimit {
		members := b.Members(body)
		for i := range members {
			rest := b.Union(slices.Concat(members[:i], members[i+1:])...)
			if starred {
				rest = b.Star(rest)
			}
			parts = append(parts, rest)
		}
	}
	return parts
}

// generators returns branches whose union has the star e. A product gives way to
// its two halves when e includes both.
func (r includer) generators(e background.ID) (branches []background.ID) {
	b := r.b
	for todo := loosen(b, nil, e); len(todo) > 0; {
		branch := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		factors := b.AppendFactors(nil, branch)
		cut := 1
		for ; cut < len(factors) && r.budget.Spend(4*len(factors)) && !b.Full(); cut++ {
			head, tail := b.Concat(factors[:cut]...), b.Concat(factors[cut:]...)
			if r.includes(e, head) && r.includes(e, tail) {
				todo, branch = loosen(b, loosen(b, todo, head), tail), background.Zero
				break
			}
		}
		branches = b.AppendBranches(branches, branch)
	}
	return branches
}
