package lang

import (
	"cmp"
	"slices"
)

// Unions and intersections are kept flat, sorted and without repeats, so that b|a|b and a|b
// are one term. That much makes the derivatives finite. The further laws here only make
// them fewer: a{1,2}|a{3,4} is a{1,4}, and a{2}&a{3} is nothing, since their lengths
// differ.

// Union returns the union of the branches.
func (t *Table) Union(branches ...Term) Term {
	if len(branches) == 1 {
		return branches[0]
	}
	base := len(t.stack)
	for _, x := range branches {
		t.pushBranch(x)
	}
	return t.popUnion(base)
}

func (t *Table) pushBranch(x Term) {
	switch t.Kind(x) {
	case KindNothing:
	case KindUnion:
		t.stack = append(t.stack, t.Members(x)...)
	default:
		t.stack = append(t.stack, x)
	}
}

// popUnion takes the branches from base on off the stack, and returns their union.
func (t *Table) popUnion(base int) Term {
	result := Nothing
	switch count := len(t.stack) - base; {
	case count == 1:
		result = t.stack[base]
	case count > 1 && t.spend(2*count):
		result = t.union(base)
	}
	t.stack = t.stack[:base]
	return result
}

func (t *Table) union(base int) Term {
	t.mergeLoops(base)
	branches := t.stack[base:]
	slices.Sort(branches)
	branches = slices.Compact(branches)
	hasEmpty := func(x Term) bool { return t.nodes[x].nullable && !t.nodes[x].looks }
	if branches[0] == EmptyWord && slices.ContainsFunc(branches[1:], hasEmpty) {
		branches = branches[1:]
	}
	switch {
	case len(branches) == 1:
		return branches[0]
	case slices.Contains(branches[:min(len(branches), 3)], AnyWord): // it sorts among the first
		return AnyWord
	}
	return t.internList(KindUnion, branches)
}

// A loopBranch is a branch that begins with a loop.
type loopBranch struct {
	body, tail, branch Term
	least, most        int
}

// mergeLoops joins x{a,b}y and x{c,d}y on the stack where the counts meet. This is what
// keeps the derivatives of a count from being a set of thousands of counts.
func (t *Table) mergeLoops(base int) {
	loops := t.loops[:0]
	kept := t.stack[:base]
	for _, x := range t.stack[base:] {
		head, tail := t.Split(x)
		if t.Kind(head) != KindRepeat {
			kept = append(kept, x)
			continue
		}
		body, least, most := t.Counted(head)
		loops = append(loops, loopBranch{body, tail, x, least, most})
	}
	t.stack = kept
	t.loops = nil // building a branch may come back here
	slices.SortFunc(loops, func(x, y loopBranch) int {
		return cmp.Or(int(x.body-y.body), int(x.tail-y.tail), x.least-y.least)
	})
	for i := 0; i < len(loops); {
		first := loops[i]
		most := first.most
		for i++; i < len(loops) && loops[i].body == first.body && loops[i].tail == first.tail &&
			loops[i].least <= most+1; i++ {
			most = max(most, loops[i].most)
		}
		if most > first.most {
			first.branch = t.concat(t.Repeat(first.body, first.least, most), first.tail)
		}
		t.pushBranch(first.branch)
	}
	t.loops = loops
}

// Not returns the spans that x does not match. Bounds on length stay such, since
// lengths prune a search.
func (t *Table) Not(x Term) Term {
	body, least, most := t.Counted(x)
	switch {
	case x == Nothing:
		return AnyWord
	case x == EmptyWord:
		return t.Repeat(AnyLetter, 1, Unbounded)
	case t.Kind(x) == KindNot:
		return t.Body(x)
	case body == AnyLetter && most == Unbounded:
		return t.Repeat(AnyLetter, 0, least-1)
	case body == AnyLetter && least == 0 && most+1 < Unbounded:
		return t.Repeat(AnyLetter, most+1, Unbounded)
	}
	return t.intern(key{kind: KindNot, a: x})
}

// Intersect returns the intersection of the parts.
func (t *Table) Intersect(parts ...Term) Term {
	base := len(t.stack)
	for _, x := range parts {
		t.pushConjunct(x)
	}
	t.mergeNots(base)
	result := t.intersection(t.stack[base:])
	t.stack = t.stack[:base]
	return result
}

func (t *Table) pushConjunct(x Term) {
	switch {
	case t.Kind(x) == KindIntersect:
		t.stack = append(t.stack, t.Members(x)...)
	case x != AnyWord:
		t.stack = append(t.stack, x)
	}
}

// mergeNots leaves one Not on the stack, so that what is excluded is one set of branches.
func (t *Table) mergeNots(base int) {
	nots := 0
	for _, x := range t.stack[base:] {
		if t.Kind(x) == KindNot {
			nots++
		}
	}
	if nots < 2 {
		return
	}
	end := len(t.stack)
	kept := base
	for i := base; i < end; i++ {
		if x := t.stack[i]; t.Kind(x) == KindNot {
			t.pushBranch(t.Body(x))
		} else {
			t.stack[kept] = x
			kept++
		}
	}
	excluded := t.popUnion(end)
	t.stack = t.stack[:kept]
	t.pushConjunct(t.Not(excluded))
}

func (t *Table) intersection(parts []Term) Term {
	slices.Sort(parts)
	parts = slices.Compact(parts)
	switch len(parts) {
	case 0:
		return AnyWord
	case 1:
		return parts[0]
	}
	all := node{nullable: true, longest: Unbounded, first: ^letterMask(0)}
	for _, x := range parts {
		n := &t.nodes[x]
		all.looks = all.looks || n.looks
		all.nullable = all.nullable && n.nullable
		all.shortest = max(all.shortest, n.shortest)
		all.longest = min(all.longest, n.longest)
		all.first &= n.first
	}
	switch {
	case all.shortest > all.longest:
		return Nothing
	case all.first != 0 || all.looks:
		return t.internList(KindIntersect, parts)
	case all.nullable:
		return EmptyWord // no letter begins a word of them all
	}
	return Nothing
}
