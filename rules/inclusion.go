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
//   - a factor of a concatenation goes if the others make up for it;
//   - a concatenation is decomposed along a union or a star among its factors,
//     and loses the pieces that the rest covers;
//   - under a star, all of that needs to hold only for the star, inner stars go,
//     and a branch gives way to the pieces that it is a product of;
//   - an expression that includes its own star is treated as that star, and so
//     are two neighbouring factors.
func ByInclusion(b *background.Background, prover *derive.Prover, e background.ID, budget background.Budget) background.ID {
	r := includer{b, prover, budget}
	switch b.Op(e) {
	case background.OpUnion:
		e = r.cover(b.AppendBranches(nil, e), func(branches []background.ID) background.ID {
			return b.Union(branches...)
		})
	case background.OpConcat:
		e = r.cover([]background.ID{e}, func(branches []background.ID) background.ID { return branches[0] })
		e = r.mergeStars(e)
	}
	return r.asStar(e)
}

// asStar simplifies e as a star if it includes its own star.
func (r includer) asStar(e background.ID) background.ID {
	b := r.b
	if !b.Nullable(e) || !r.includes(e, b.Star(e)) {
		return e
	}
	iterate := func(branches []background.ID) background.ID { return b.Star(b.Union(branches...)) }
	return b.Simpler(e, r.cover(r.generators(b.Star(e)), iterate))
}

// mergeStars joins a leading star with the next one, even across x in xx*, which is x*x.
// Later pairs lead a tail of e, and the driver gives each tail its turn.
func (r includer) mergeStars(e background.ID) background.ID {
	b := r.b
	f := b.AppendFactors(nil, e)
	if len(f) < 3 || b.Op(f[0]) != background.OpStar || !r.budget.Spend(len(f)) {
		return e
	}
	if f[2] == b.Star(f[1]) {
		f[1], f[2] = f[2], f[1]
	}
	return b.Simpler(e, b.Concat(r.asStar(b.Concat(f[:2]...)), b.Concat(f[2:]...)))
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

// cover shrinks the branches, longest first, as long as their join keeps
// its language.
func (r includer) cover(branches []background.ID, join func([]background.ID) background.ID) background.ID {
	b := r.b
	slices.SortStableFunc(branches, func(x, y background.ID) int { return cmp.Compare(b.Size(y), b.Size(x)) })
	for i := range branches {
		for shrunk := true; shrunk && !b.Full() && r.budget.Spend(4*len(branches)); {
			shrunk = false
			old := branches[i]
			whole := join(branches)
			for smaller, mayGrow := range r.pieces(old) {
				branches[i] = smaller
				if !r.budget.Spend(10 + len(branches)) {
					break
				}
				shrunk = (!mayGrow || r.includes(whole, smaller)) && r.includes(join(branches), old)
				if shrunk {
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

// pieces yields 0, and e with one factor dropped or reduced to a part of itself. With
// each, it says whether that may have words that e lacks.
func (r includer) pieces(e background.ID) iter.Seq2[background.ID, bool] {
	return func(yield func(background.ID, bool) bool) {
		b := r.b
		if e == background.Zero || !yield(background.Zero, false) {
			return
		}
		factors := b.AppendFactors(nil, e)
		for i, factor := range factors {
			parts := r.partsOf(factor)
			if b.Nullable(factor) || len(factors) > 1 {
				parts = append(parts, background.One)
			}
			for _, part := range slices.Backward(parts) {
				factors[i] = part
				if !r.budget.Spend(4*len(factors)) ||
					!yield(b.Concat(factors...), part == background.One && !b.Nullable(factor)) {
					return
				}
			}
			factors[i] = factor
		}
	}
}

func (r includer) partsOf(factor background.ID) (parts []background.ID) {
	b := r.b
	body := factor
	starred := b.Op(factor) == background.OpStar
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
			head := b.Concat(factors[:cut]...)
			tail := b.Concat(factors[cut:]...)
			if r.includes(e, head) && r.includes(e, tail) {
				todo = loosen(b, loosen(b, todo, head), tail)
				branch = background.Zero
				break
			}
		}
		branches = b.AppendBranches(branches, branch)
	}
	return branches
}
