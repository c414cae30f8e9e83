package rules

import "github.com/kleene/kleene/background"

// coverFuel bounds one structural inclusion test, which keeps absorption near linear.
const coverFuel = 60

// covers reports whether the shapes of outer and inner show that outer has every
// word of inner. False means only that they do not show it.
func (a *Absorber) covers(outer, inner background.ID) bool {
	a.fuel = coverFuel
	holds := a.budget.Spend(1) && a.plainlyIncludes(outer, inner)
	a.budget.Spend(2 * (coverFuel - a.fuel))
	return holds
}

// plainlyIncludes uses only that the operators are monotone, that x* has 1 and x and
// is closed under concatenation, and the cached facts, which are exact.
func (a *Absorber) plainlyIncludes(outer, inner background.ID) bool {
	b := a.b
	switch {
	case outer == inner:
		return true
	case b.Letters(inner)&^b.Letters(outer) != 0,
		b.Singles(inner)&^b.Singles(outer) != 0,
		b.Nullable(inner) && !b.Nullable(outer):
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
			if a.fuel == 0 || !a.plainlyIncludes(outer, branch) {
				return false
			}
		}
		return true
	}
	switch b.Op(outer) {
	case background.OpUnion:
		branches := b.Members(outer)
		for _, branch := range branches[:min(len(branches), pairwiseLimit)] {
			if a.plainlyIncludes(branch, inner) {
				return true
			}
		}
	case background.OpStar:
		if b.Op(inner) == background.OpStar {
			return a.plainlyIncludes(outer, b.Body(inner))
		}
		if b.Op(inner) == background.OpConcat {
			if head, tail := b.Operands(inner); a.plainlyIncludes(outer, head) && a.plainlyIncludes(outer, tail) {
				return true
			}
		}
		return a.plainlyIncludes(b.Body(outer), inner)
	case background.OpConcat:
		return a.productIncludes(outer, inner)
	}
	return false
}

// productIncludes matches factor by factor. A leading star may take further factors,
// and a nullable side may be skipped.
func (a *Absorber) productIncludes(outer, inner background.ID) bool {
	b := a.b
	head, tail := b.Operands(outer)
	if b.Op(inner) == background.OpConcat {
		first, rest := b.Operands(inner)
		if a.plainlyIncludes(head, first) && (a.plainlyIncludes(tail, rest) ||
			b.Op(head) == background.OpStar && a.plainlyIncludes(outer, rest)) {
			return true
		}
	}
	return b.Nullable(head) && a.plainlyIncludes(tail, inner) || b.Nullable(tail) && a.plainlyIncludes(head, inner)
}
