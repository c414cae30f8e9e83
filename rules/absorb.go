// Package rules shortens expressions by rewriting them. It has three families,
// from cheapest to strongest:
//
//   - [Absorber] uses only the facts cached on each expression, in near linear time.
//   - [ByInclusion] has the paper's rules, each proved by an inclusion test.
//   - [Rewriter] lets a part change its language when the whole keeps its own.
//
// Every rule keeps the language, and none raises the cost. When the budget runs
// out, the best result so far is returned.
package rules

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/intmap"
)

// Absorber applies the rules that follow from one-letter words: if S are the
// one-letter words of x, then x* includes S*, and absorbs whatever stands beside
// it and uses only S.
//
// Nothing proves these rules at run time, so each states why it is sound and has a
// property test of its own.
//
// It remembers its results by identifier, so it must not outlive a collection. The
// zero value returns every expression as it is.
type Absorber struct {
	b      *background.Background
	budget background.Budget
	done   intmap.Map[background.ID]
	nest   bool // whether x(x+y)* counts as a repetition of xy*; see root
	fuel   int  // for one call of covers
}

// NewAbsorber returns an Absorber for the expressions of b.
func NewAbsorber(b *background.Background, budget background.Budget) *Absorber {
	return &Absorber{b: b, budget: budget}
}

// Apply rewrites e from the leaves up.
func (a *Absorber) Apply(e background.ID) background.ID {
	b := a.b
	if b == nil || b.Size(e) <= 2 || !a.budget.Spend(8) {
		return e
	}
	if result, ok := a.done.Get(intmap.Key(e)); ok {
		return result
	}
	parts := b.AppendParts(make([]background.ID, 0, 6), e)
	for i, part := range parts {
		parts[i] = a.Apply(part)
	}
	result := b.Simpler(a.build(b.Op(e), parts), e)
	a.done.Set(intmap.Key(e), result)
	return result
}

// Finish is Apply with one more rule, which writes 1+x(x+y)* as (xy*)*. It hides
// a star that could absorb more, so it is best left until last.
func (a *Absorber) Finish(e background.ID) background.ID {
	last := Absorber{b: a.b, budget: a.budget, nest: true}
	return last.Apply(e)
}

func (a *Absorber) build(op background.Op, parts []background.ID) background.ID {
	switch op {
	case background.OpStar:
		return a.star(parts[0])
	case background.OpUnion:
		return a.union(parts)
	case background.OpConcat:
		return a.product(parts)
	}
	return a.b.Build(op, parts)
}

// loosen appends branches whose union has the same star as e, none of them a
// star or a nullable concatenation. It rests on (x*+y)* = (x+y)*, and on
// (xy+z)* = (x+y+z)* when x and y both have the empty word.
func loosen(b *background.Background, branches []background.ID, e background.ID) []background.ID {
	switch op := b.Op(e); {
	case op == background.OpZero, op == background.OpOne:
	case op == background.OpStar, op == background.OpUnion, op == background.OpConcat && b.Nullable(e):
		for _, part := range b.AppendParts(make([]background.ID, 0, 6), e) {
			branches = loosen(b, branches, part)
		}
	default:
		branches = append(branches, e)
	}
	return branches
}

// pairwiseLimit is the most branches that are compared each with each.
const pairwiseLimit = 48

// star returns the star of body. With S the one-letter words of body, the star
// includes S*, so each round may be taken to have S* on both sides:
//
//   - a branch over S alone adds only its one-letter words;
//   - any other branch may be trimmed against S*;
//   - rr* has the same star as r;
//   - a branch in the star of the others adds nothing.
func (a *Absorber) star(body background.ID) background.ID {
	b := a.b
	singles := a.b.Singles(body)
	var branches []background.ID
	for _, e := range loosen(b, nil, body) {
		switch {
		case b.Letters(e).Within(singles):
			e = b.AnyOf(b.Singles(e))
		case !b.Nullable(e):
			e = a.trim(e, singles, singles)
			if r := root(b, e, a.nest); r != background.Zero {
				e = r
			}
		}
		branches = append(branches, e)
	}
	branches = b.AppendBranches(branches[:0], a.union(branches))
	if len(branches) <= pairwiseLimit {
		for i := len(branches) - 1; i >= 0; i-- {
			if b.Op(branches[i]) == background.OpConcat && a.composed(branches, i) {
				branches = slices.Delete(branches, i, i+1)
			}
		}
	}
	return b.Star(b.Union(branches...))
}

// composed reports whether branch i is plainly in the star of the others.
func (a *Absorber) composed(branches []background.ID, i int) bool {
	b := a.b
	var letters background.LetterMask
	for j, e := range branches {
		if j != i {
			letters |= b.Letters(e)
		}
	}
	if b.Letters(branches[i])&^letters != 0 {
		return false
	}
	trial := b.Mark()
	defer b.Undo(trial)
	return a.covers(b.Star(b.Union(slices.Concat(branches[:i], branches[i+1:])...)), branches[i])
}

// union returns the union of parts. Beside the empty word, rr* is r*. A branch goes
// if another includes it, and is set to 0 at once so that two cannot drop each other.
func (a *Absorber) union(parts []background.ID) background.ID {
	b := a.b
	whole := b.Union(parts...)
	if b.Op(whole) != background.OpUnion {
		return whole
	}
	branches := b.AppendBranches(make([]background.ID, 0, 8), whole)
	a.budget.Spend(4 * len(branches))
	changed := false
	if b.Nullable(whole) {
		for i, e := range branches {
			if r := root(b, e, a.nest); r != background.Zero && !b.Nullable(r) && b.Cost(b.Star(r)) < b.Cost(e) {
				branches[i] = b.Star(r)
				changed = true
			}
		}
	}
	// In a wide union, only the first few nullable branches get to absorb.
	var absorbers []int
	for i, e := range branches {
		if b.Size(e) > 1 && len(absorbers) < pairwiseLimit && (len(branches) <= pairwiseLimit || b.Nullable(e)) {
			absorbers = append(absorbers, i)
		}
	}
	for _, i := range absorbers {
		changed = a.beheadBy(branches, i) || changed
		for j, e := range branches {
			if j != i && e != background.Zero && a.covers(branches[i], e) {
				branches[j], changed = background.Zero, true
			}
		}
	}
	if !changed {
		return whole
	}
	return b.Union(branches...)
}

// root returns a shorter r such that e is rr*, or else 0. It knows xx*, whose root
// is x; if nest is set, x(x+y)*, whose root is xy*; and their mirror images.
// The second holds since a word of x(x+y)* can be cut before each of its x.
func root(b *background.Background, e background.ID, nest bool) background.ID {
	if b.Op(e) != background.OpConcat {
		return background.Zero
	}
	factors := b.AppendFactors(make([]background.ID, 0, 8), e)
	for _, s := range [...]side{back, front} {
		i := s.place(factors, 0)
		star, rest := factors[i], factors[:i]
		if s == front {
			rest = factors[1:]
		}
		if b.Op(star) != background.OpStar || b.Size(e) > 2*b.Size(star) {
			continue
		}
		x := b.Concat(rest...)
		own := b.AppendBranches(make([]background.ID, 0, 8), x)
		all := b.AppendBranches(make([]background.ID, 0, 8), b.Body(star))
		count := len(all)
		others := slices.DeleteFunc(all, func(e background.ID) bool {
			_, found := slices.BinarySearch(own, e)
			return found
		})
		if len(others)+len(own) == count && (nest || len(others) == 0) {
			factors[i] = b.Star(b.Union(others...))
			return b.Concat(factors...)
		}
	}
	return background.Zero
}

// product returns the concatenation of parts. Each factor is set against its left
// neighbour, and whichever of the two changes is looked at again.
func (a *Absorber) product(parts []background.ID) background.ID {
	b := a.b
	todo := make([]background.ID, 0, 8) // last factor first
	for _, part := range parts {
		todo = b.AppendFactors(todo, part)
	}
	slices.Reverse(todo)
	kept := make([]background.ID, 0, 8)
	for len(todo) > 0 {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if last := len(kept) - 1; last >= 0 && a.budget.Spend(1) {
			if e := a.beside(next, kept[last], true); e != next {
				from := len(todo)
				todo = b.AppendFactors(todo, e)
				slices.Reverse(todo[from:])
				continue
			}
			if e := a.beside(kept[last], next, false); e != kept[last] {
				kept = b.AppendFactors(kept[:last], e)
				todo = append(todo, next)
				continue
			}
		}
		kept = append(kept, next)
	}
	for i, factor := range kept {
		if b.Op(factor) == background.OpStar {
			a.beheadFactors(kept[:i], b.Singles(factor), front)
			a.beheadFactors(kept[i+1:], b.Singles(factor), back)
		}
	}
	return b.Concat(kept...)
}

// beside returns what is left of e next to a neighbour that may be a star.
// If 1 ⊆ e ⊆ x*, then x* ⊆ x*e ⊆ x*x* = x*. And x* = x*S* for its one-letter words S.
func (a *Absorber) beside(e, neighbour background.ID, neighbourFirst bool) background.ID {
	b := a.b
	switch {
	case b.Op(neighbour) != background.OpStar:
		return e
	case b.Nullable(e) && a.covers(neighbour, e):
		return background.One
	case neighbourFirst:
		return a.trim(e, b.Singles(neighbour), 0)
	}
	return a.trim(e, 0, b.Singles(neighbour))
}
