package rules

import "github.com/kleene/kleene/background"

// coverFuel bounds one structural inclusion test, which keeps absorption near linear.
const coverFuel = 60

// covers reports whether the shapes of outer and inner show that outer has every
// word of inner. False means only that they do not show it.
func (a *Absorber) covers(outer, inner background.ID) bool {
	a.fuel = coverFuel
	holds := a.budget.Spend(1) && a.shows(outer, inner)
	a.budget.Spend(2 * (coverFuel - a.fuel))
	return holds
}

func (a *Absorber) shows(outer, inner background.ID) bool {
	b := a.b
	switch {
	case outer == inner:
		return true
	case b.Letters(inner)&^b.Letters(outer) != 0, b.Singles(inner)&^b.Singles(outer) != 0, b.Nullable(inner) && !b.Nullable(outer):
		return false
	case inner == background.One, b.Op(inner) == background.OpLetter && b.Singles(inner) != 0:
		return true
	case b.Op(outer) == background.OpStar && b.Letters(inner).Within(b.Singles(outer)):
		return true
	case a.fuel == 0:
		return false
	}
	a.fuel--
	if b.Op(inner) == background.OpUnion {
		for _, branch := range b.Members(inner) {
			if a.fuel == 0 || !a.shows(outer, branch) {
				return false
			}
		}
		return true
	}
	switch b.Op(outer) {
	case background.OpUnion:
		branches := b.Members(outer)
		for _, branch := range branches[:min(len(branches), pairwiseLimit)] {
			if a.shows(branch, inner) {
				return true
			}
		}
	case background.OpStar:
		if b.Op(inner) == background.OpStar {
			return a.shows(outer, b.Body(inner))
		}
		if b.Op(inner) == background.OpConcat {
			if head, tail := b.Operands(inner); a.shows(outer, head) && a.shows(outer, tail) {
				return true
			}
		}
		return a.shows(b.Body(outer), inner)
	case background.OpConcat:
		return a.productShows(outer, inner)
	}
	return false
}

func (a *Absorber) productShows(outer, inner background.ID) bool {
	b := a.b
	head, tail := b.Operands(outer)
	if b.Op(inner) == background.OpConcat {
		first, rest := b.Operands(inner)
		if a.shows(head, first) && (a.shows(tail, rest) || b.Op(head) == background.OpStar && a.shows(outer, rest)) {
			return true
		}
	}
	return b.Nullable(head) && a.shows(tail, inner) || b.Nullable(tail) && a.shows(head, inner)
}
