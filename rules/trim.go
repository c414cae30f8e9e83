package rules

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// trim returns a part t of e such that L*tR* = L*eR*, for the letters L and R.
// It never looks inside a star: (b+a(b+c)*)* is not (b+ac*)*.
//
// A nullable part over L alone is absorbed by L*, and likewise for R. In a nullable
// union, a branch over L alone is made by L* and the empty word. In a product, only
// the first factor touches L*, or the next once that has become 1.
func (a *Absorber) trim(e background.ID, left, right background.LetterMask) background.ID {
	b := a.b
	absorbed := func(e background.ID) bool { return b.Letters(e).Within(left) || b.Letters(e).Within(right) }
	switch op := b.Op(e); {
	case b.Nullable(e) && absorbed(e):
		return background.One
	case op != background.OpUnion && op != background.OpConcat, b.Letters(e)&(left|right) == 0:
		return e
	}
	parts := b.AppendParts(make([]background.ID, 0, 6), e)
	changed := false
	if !a.budget.Spend(4 + len(parts)) {
		return e
	}
	// set replaces a part, and reports whether nothing is left of it.
	set := func(i int, part background.ID) bool {
		changed = changed || part != parts[i]
		parts[i] = part
		return part == background.One
	}
	if b.Op(e) == background.OpUnion {
		for i, part := range parts {
			if b.Nullable(e) && !b.Nullable(part) && absorbed(part) {
				set(i, background.Zero)
			} else {
				set(i, a.trim(part, left, right))
			}
		}
		changed = a.beheadBranches(parts, right, front) || changed
		changed = a.beheadBranches(parts, left, back) || changed
	} else {
		for i := range parts {
			if gone := set(i, a.trim(parts[i], left, 0)); !gone {
				break
			}
		}
		for i := range slices.Backward(parts) {
			if gone := set(i, a.trim(parts[i], 0, right)); !gone {
				break
			}
		}
		changed = a.beheadFactors(parts, right, front) || changed
		changed = a.beheadFactors(parts, left, back) || changed
	}
	if !changed {
		return e
	}
	return a.build(b.Op(e), parts)
}

// A side is one end of the words of an expression.
type side bool

const (
	front side = false
	back  side = true
)

// place returns the index of the part that is n places from a side.
func (s side) place(parts []background.ID, n int) int {
	if s == back {
		return len(parts) - 1 - n
	}
	return n
}

// behead drops the parts of e that plainly make only words with one of some letters
// at a side. It is for when another way makes all such words.
func (a *Absorber) behead(e background.ID, letters background.LetterMask, s side) background.ID {
	b := a.b
	switch op := b.Op(e); {
	case b.Letters(e)&letters == 0 || !a.budget.Spend(4):
		return e
	case op == background.OpLetter:
		return background.Zero
	case op != background.OpUnion && op != background.OpConcat:
		return e
	}
	parts := b.AppendParts(make([]background.ID, 0, 6), e)
	changed := false
	a.budget.Spend(len(parts))
	for n := 0; n < len(parts) && (n == 0 || b.Op(e) == background.OpUnion); n++ {
		part := &parts[s.place(parts, n)]
		rest := a.behead(*part, letters, s)
		changed, *part = changed || rest != *part, rest
	}
	if !changed {
		return e
	}
	return b.Build(b.Op(e), parts)
}

// beheadBranches is for a union with rest* on its other side: a one-letter word of
// one branch then makes all the words over rest that have this letter at side s.
func (a *Absorber) beheadBranches(branches []background.ID, rest background.LetterMask, s side) (changed bool) {
	b := a.b
	for i := 0; i < len(branches) && len(branches) <= pairwiseLimit; i++ {
		if b.Size(branches[i]) == 1 || !b.Letters(branches[i]).Within(rest) {
			continue
		}
		var singles background.LetterMask
		for j, other := range branches {
			if j != i {
				singles |= b.Singles(other)
			}
		}
		e := a.behead(branches[i], singles, s)
		changed, branches[i] = changed || e != branches[i], e
	}
	return changed
}

// beheadFactors is the same for a concatenation: a nullable factor can be skipped to
// reach the one-letter words of the factors between it and rest*.
func (a *Absorber) beheadFactors(factors []background.ID, rest background.LetterMask, s side) (changed bool) {
	b := a.b
	var singles background.LetterMask
	for n, nullable := 0, true; n < len(factors) && (nullable || singles != 0); n++ {
		factor := &factors[(!s).place(factors, n)]
		e := *factor
		switch {
		case !b.Letters(e).Within(rest) || !a.budget.Spend(1):
			return changed
		case !b.Nullable(e):
			singles = 0
		case b.Op(e) == background.OpStar: // each of its rounds can be skipped to there too
			e = b.Star(a.behead(b.Body(e), singles, s))
		default:
			e = a.behead(e, singles, s)
		}
		if nullable {
			singles |= b.Singles(e)
		}
		changed = changed || e != *factor
		*factor = e
		nullable = nullable && b.Nullable(e)
	}
	return changed
}

// beheadBy lets a branch that has a star at one side act on the other branches.
// If xS* has the one-letter word a, it has every word over S that begins with a.
func (a *Absorber) beheadBy(branches []background.ID, i int) (changed bool) {
	b := a.b
	singles := b.Singles(branches[i])
	if singles == 0 || b.Op(branches[i]) != background.OpConcat {
		return false
	}
	factors := b.AppendFactors(make([]background.ID, 0, 8), branches[i])
	a.budget.Spend(len(factors))
	for _, s := range [...]side{front, back} {
		star := factors[(!s).place(factors, 0)]
		for j := 0; j < len(branches) && b.Op(star) == background.OpStar; j++ {
			if j != i && b.Letters(branches[j]).Within(b.Singles(star)) {
				e := a.behead(branches[j], singles, s)
				changed, branches[j] = changed || e != branches[j], e
			}
		}
	}
	return changed
}
