package lang

import "github.com/kleene/kleene/internal/intmap"

// The derivative of a term by a letter is what may follow that letter (Brzozowski). That of
// a{2,5}b by a is a{1,4}b. A term has a word just if its derivative by the whole word has
// the empty one, and normalization leaves only finitely many derivatives.
//
// Lookaround is derived after Miyazaki and Minamide. A lookahead that has been passed stays
// in the derivative, as a lookahead for what is left of its body: (?!ab)[ab]+ by a is
// (?!b)[ab]*. A lookbehind that is still to come is told of each letter: a(?<=ab|a)c by a
// is (?<=b|)c, whose body has only to match the empty word when it is reached.

// Derive returns the term of what may follow the letter l in a match of x.
func (t *Table) Derive(x Term, l Letter) Term {
	n := &t.nodes[x]
	switch {
	case n.first&maskOf(l) == 0:
		return Nothing
	case x == AnyWord:
		return x
	}
	// A leading class is as quick to test as to look up.
	if head, tail := t.Split(x); t.Kind(head) == KindClass && !n.behind {
		if t.classHas(head, l) {
			return tail
		}
		return Nothing
	}
	key := intmap.Pair(x, l)
	if known, ok := t.derivatives.Get(key); ok || !t.spend(4) {
		return known
	}
	var result Term
	switch t.Kind(x) {
	case KindConcat, KindRepeat:
		base := len(t.stack)
		t.pushDerivatives(x, l)
		result = t.popUnion(base)
	default:
		result = t.Map(x, func(part Term) Term { return t.Derive(part, l) })
	}
	return t.remember(&t.derivatives, key, result)
}

// pushDerivatives pushes the branches of the derivative of a run of factors. The
// letter goes to any factor before which all can be empty.
func (t *Table) pushDerivatives(x Term, l Letter) {
	pending := EmptyWord // the lookahead that passing over the earlier factors leaves
	for x != EmptyWord && pending != Nothing && t.spend(2) {
		head, tail := t.Split(x)
		if t.Kind(head) == KindRepeat {
			t.pushLoopDerivatives(pending, head, tail, l)
		} else {
			t.pushBetween(pending, t.Derive(head, l), tail, l)
		}
		pending = t.prepend(pending, t.skip(head, l))
		x = tail
	}
}

func (t *Table) pushLoopDerivatives(pending, loop, tail Term, l Letter) {
	body, least, most := t.Counted(loop)
	begun := t.Derive(body, l)
	if begun == Nothing {
		return
	}
	fewer := func(rounds int) int {
		if most == Unbounded {
			return Unbounded
		}
		return most - rounds
	}
	t.pushBetween(pending, begun, t.concat(t.Repeat(body, max(least-1, 0), fewer(1)), tail), l)
	if least > 1 && t.nodes[body].looks {
		// Where one round can be empty, so can all the required ones.
		pending = t.prepend(pending, t.skip(body, l))
		t.pushBetween(pending, begun, t.concat(t.Repeat(body, 0, fewer(2)), tail), l)
	}
}

// pushBetween pushes each branch of a derivative, between a pending lookahead and the
// factors that have not seen the letter yet.
func (t *Table) pushBetween(pending, derivative, tail Term, l Letter) {
	if derivative == Nothing || pending == Nothing {
		return
	}
	tail = t.advance(tail, l)
	if t.Kind(derivative) != KindUnion {
		t.pushBranch(t.prepend(pending, t.concat(derivative, tail)))
		return
	}
	for _, branch := range t.Members(derivative) {
		t.pushBranch(t.prepend(pending, t.concat(branch, tail)))
	}
}

// skip returns what must hold after the letter l for x to be empty before it.
func (t *Table) skip(x Term, l Letter) Term { return t.ahead(t.Derive(t.condition(x), l)) }

// condition returns the term that the rest of the text must match for x to be empty here.
func (t *Table) condition(x Term) Term {
	n := t.nodes[x]
	switch {
	case !n.looks && n.nullable, n.kind == KindRepeat && n.min == 0:
		return AnyWord
	case n.shortest > 0:
		return Nothing
	case n.kind == KindAhead:
		return n.a
	case n.kind == KindBehind, n.kind == KindRepeat:
		return t.condition(n.a)
	}
	if known, ok := t.conditions.Get(intmap.Key(x)); ok || !t.spend(4) {
		return known
	}
	if n.kind != KindConcat {
		return t.remember(&t.conditions, intmap.Key(x), t.Map(x, t.condition))
	}
	conditions := t.AppendFactors(nil, x)
	for i, factor := range conditions {
		conditions[i] = t.condition(factor)
	}
	return t.remember(&t.conditions, intmap.Key(x), t.Intersect(conditions...))
}

// advance tells the lookbehinds in x that the letter l has been read.
func (t *Table) advance(x Term, l Letter) Term {
	if !t.nodes[x].behind {
		return x
	}
	key := intmap.Pair(x, l)
	if known, ok := t.advanced.Get(key); ok || !t.spend(4) {
		return known
	}
	if t.Kind(x) == KindBehind {
		return t.remember(&t.advanced, key, t.behind(t.Derive(t.Body(x), l)))
	}
	return t.remember(&t.advanced, key, t.Map(x, func(part Term) Term { return t.advance(part, l) }))
}
