package lang

import "slices"

// A search may skip a term whose words another has. Deciding that is as hard as the search,
// so we go by shape alone: a{0,5}b covers a{2,3}b because the counts nest and the rest is
// the same. Each case below is a law of inclusion, and "no" claims nothing.

// coverFuel bounds one structural inclusion test.
const coverFuel = 40

// Covers reports whether the shapes of two terms show that outer matches every span
// that inner does. False means only that they do not show it.
func (t *Table) Covers(outer, inner Term) bool {
	t.fuel = coverFuel
	holds := t.covers(outer, inner)
	t.spend(1 + coverFuel - t.fuel)
	return holds
}

func (t *Table) covers(outer, inner Term) bool {
	x, y := &t.nodes[outer], &t.nodes[inner]
	switch {
	case outer == inner, inner == Nothing, outer == AnyWord:
		return true
	case y.shortest < x.shortest, y.longest > x.longest, y.nullable && !x.nullable, t.fuel <= 0:
		return false // unlikely, if not impossible
	case y.first&^x.first != 0 && !y.boolean:
		return false
	case inner == EmptyWord:
		return !x.looks
	}
	t.fuel--
	body, least, most := t.Counted(outer)
	if t.onlyLettersOf(body, inner) && least <= int(y.shortest) && int(y.longest) <= most {
		return true
	}
	covered := func(part Term) bool { return t.covers(outer, part) }
	covering := func(part Term) bool { return t.covers(part, inner) }
	switch {
	case x.kind == KindIntersect:
		return all(t.Members(outer), covering)
	case y.kind == KindUnion:
		return all(t.Members(inner), covered)
	case y.kind == KindIntersect && slices.ContainsFunc(t.Members(inner), covered):
		return true
	case x.kind == KindUnion:
		t.spend(int(x.b) / 8)
		_, among := slices.BinarySearch(t.Members(outer), inner)
		return among || slices.ContainsFunc(t.Members(outer), covering)
	case x.kind == KindNot && y.kind == KindNot:
		return t.covers(y.a, x.a)
	case x.kind == KindScope && y.kind == KindScope:
		return t.covers(x.a, y.a)
	case x.kind == KindConcat || x.kind == KindRepeat:
		return t.sequenceCovers(outer, inner)
	}
	return false
}

func all(terms []Term, holds func(Term) bool) bool {
	return !slices.ContainsFunc(terms, func(x Term) bool { return !holds(x) })
}

// sequenceCovers matches factor by factor.
func (t *Table) sequenceCovers(outer, inner Term) bool {
	head, tail := t.Split(outer)
	innerHead, innerTail := t.Split(inner)
	x, a, b := t.Counted(head)
	y, c, d := t.Counted(innerHead)
	skippable := t.nodes[head].nullable && !t.nodes[head].looks
	switch {
	case a <= c && d <= b && t.covers(x, y) && t.covers(tail, innerTail):
		return true
	case b == Unbounded && t.onlyLettersOf(x, innerHead) && t.covers(outer, innerTail):
		return true // the loop takes that factor, and is as it was
	}
	return skippable && t.covers(tail, inner)
}

// contradicts reports whether x is an intersection that plainly excludes all it admits.
func (t *Table) contradicts(x Term) bool {
	if t.Kind(x) != KindIntersect {
		return false
	}
	for _, not := range t.Members(x) {
		if t.Kind(not) == KindNot {
			return slices.ContainsFunc(t.Members(x), func(part Term) bool {
				return part != not && t.Covers(t.Body(not), part)
			})
		}
	}
	return false
}
