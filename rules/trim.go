package rules

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// trim returns a part t of e such that L*tR* = L*eR*, for the letters L and R.
// It never looks inside a star: (b+a(b+c)*)* is not (b+ac*)*.
func (a *Absorber) trim(e background.ID, left, right background.LetterMask) background.ID {
	b := a.b
	absorbed := func(e background.ID) bool { return b.Letters(e).Within(left) || b.Letters(e).Within(right) }
	switch op := b.Op(e); {
	case b.Nullable(e) && absorbed(e):
		return background.One
	case op != background.OpUnion && op != background.OpConcat, b.Letters(e)&(left|right) == 0:
		return e
	}
	parts, changed := b.AppendParts(make([]background.ID, 0, 6), e), false
	if !a.budget.Spend(4 + len(parts)) {
		return e
	}
	set := func(i int, part background.ID) bool {
		changed = changed || part != parts[i]
		parts[i] = part
		return part == background.One
	}
	if b.Op(e) == background.OpUnion {
		for i, part := range parts {
			if !b.Nullable(part) && (b.Nullable(e) && absorbed(part) || a.extends(parts, i, left, right)) {
				set(i, background.Zero)
			} else {
				set(i, a.trim(part, left, right))
			}
		}
	} else {
		for i := 0; i < len(parts) && set(i, a.trim(parts[i], left, 0)); i++ {
		}
		for i := len(parts) - 1; i >= 0 && set(i, a.trim(parts[i], 0, right)); i-- {
		}
	}
	if !changed {
		return e
	}
	return a.build(b.Op(e), parts)
}

// extends reports whether each word of branch i is a one-letter word of the other
// branches, with letters of left before it or letters of right after it.
func (a *Absorber) extends(branches []background.ID, i int, left, right background.LetterMask) bool {
	b := a.b
	if len(branches) > pairwiseLimit || b.Size(branches[i]) == 1 {
		return false
	}
	var singles background.LetterMask
	for j, e := range branches {
		if j != i {
			singles |= b.Singles(e)
		}
	}
	return singles != 0 && (right != 0 && a.led(branches[i], singles, right, false) || left != 0 && a.led(branches[i], singles, left, true))
}

// led reports whether each non-empty word of e is a letter of first and then letters
// of rest, read from its end if reversed.
func (a *Absorber) led(e background.ID, first, rest background.LetterMask, reversed bool) bool {
	b := a.b
	switch op := b.Op(e); {
	case !b.Letters(e).Within(first|rest) || !b.Plain(e) || !a.budget.Spend(2):
		return false
	case b.Size(e) == 1:
		return b.Letters(e).Within(first)
	case op == background.OpStar:
		return b.Letters(e).Within(rest) && a.led(b.Body(e), first, rest, reversed)
	}
	parts := b.AppendParts(make([]background.ID, 0, 6), e)
	if reversed {
		slices.Reverse(parts)
	}
	mayLead, product := true, b.Op(e) == background.OpConcat
	for i, part := range parts {
		if product && i > 0 && !b.Letters(part).Within(rest) || mayLead && !a.led(part, first, rest, reversed) {
			return false
		}
		mayLead = mayLead && (!product || b.Nullable(part))
	}
	return true
}
