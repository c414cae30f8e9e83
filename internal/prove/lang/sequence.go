package lang

import "github.com/kleene/kleene/internal/intmap"

// Concatenations nest to the right, so the derivatives of abc share its tails bc and c.
// Counts stay numbers, and neighbouring ones are added: a a{2,3} is a{3,4}. Each law holds
// for any body, even one that looks around, since it only regroups the same rounds.

// Concat returns the factors one after another.
func (t *Table) Concat(factors ...Term) Term {
	result := EmptyWord
	for i := len(factors) - 1; i >= 0; i-- {
		result = t.concat(factors[i], result)
	}
	return result
}

// concat takes time in proportion to the factors of x.
func (t *Table) concat(x, tail Term) Term {
	if tail == EmptyWord {
		return x
	}
	base := len(t.stack)
	for t.Kind(x) == KindConcat {
		t.stack = append(t.stack, t.nodes[x].a)
		x = t.nodes[x].b
	}
	tail = t.prepend(x, tail)
	for i := len(t.stack) - 1; i >= base && t.err == nil; i-- {
		tail = t.prepend(t.stack[i], tail)
	}
	t.stack = t.stack[:base]
	return tail
}

// prepend puts one factor before tail, and joins it with the next where a law allows.
func (t *Table) prepend(head, tail Term) Term {
	switch {
	case head == Nothing || tail == Nothing:
		return Nothing
	case head == EmptyWord:
		return tail
	case tail == EmptyWord:
		return head
	}
	next, rest := t.Split(tail)
	x, a, b := t.Counted(head)
	y, c, d := t.Counted(next)
	switch {
	case x == y && a+c < Unbounded && (b == Unbounded || d == Unbounded || b+d < Unbounded):
		// x{a,b}x{c,d} = x{a+c,b+d}
		return t.concat(t.Repeat(x, a+c, int(sum(int32(b), int32(d)))), rest)
	case t.Kind(head) == KindAhead && t.Kind(next) == KindAhead:
		// This keeps the conditions that derivatives leave behind from piling up.
		return t.prepend(t.ahead(t.Intersect(t.Body(head), t.Body(next))), rest)
	case b == Unbounded && t.absorbs(x, next):
		return t.prepend(head, rest)
	case d == Unbounded && t.absorbs(y, head):
		return tail
	}
	return t.intern(key{kind: KindConcat, a: head, b: tail})
}

// absorbs reports whether an unbounded loop over body takes in a neighbour x: one
// that has the empty word, and otherwise only letters of that class.
func (t *Table) absorbs(body, x Term) bool {
	return t.nodes[x].nullable && !t.nodes[x].looks && t.onlyLettersOf(body, x)
}

// Repeat returns from least to most rounds of x. Most may be [Unbounded].
func (t *Table) Repeat(x Term, least, most int) Term {
	n := &t.nodes[x]
	if n.nullable && !n.looks {
		least = 0 // any round may be empty
	}
	switch {
	case least > most:
		return Nothing
	case most == 0, n.longest == 0 && least == 0:
		return EmptyWord
	case n.longest == 0, most == 1 && (least == 1 || n.nullable && !n.looks):
		return x // where x reads nothing, one round says it all
	case n.kind == KindRepeat:
		if joined, ok := t.unnest(x, least, most); ok {
			return joined
		}
	}
	return t.intern(key{kind: KindRepeat, a: x, min: int32(least), max: int32(most)})
}

// unnest joins the counts of (x{a,b}){c,d} if no number of x is skipped. The first
// gap would be between c and c+1 rounds, since later ones only get narrower.
func (t *Table) unnest(inner Term, c, d int) (Term, bool) {
	x, a, b := t.Counted(inner)
	least := product(int32(a), int32(c))
	most := product(int32(b), int32(d))
	gapless := c == d || int64(b)*int64(c)+1 >= int64(a)*int64(c+1)
	overflows := least == Unbounded || most == Unbounded && b != Unbounded && d != Unbounded
	if !gapless || overflows {
		return Nothing, false
	}
	return t.Repeat(x, int(least), int(most)), true
}

func (t *Table) ahead(x Term) Term  { return t.look(KindAhead, x) }
func (t *Table) behind(x Term) Term { return t.look(KindBehind, x) }

func (t *Table) look(kind Kind, x Term) Term {
	switch x {
	case Nothing:
		return Nothing
	case AnyWord:
		return EmptyWord
	}
	return t.intern(key{kind: kind, a: x})
}

// Close returns the closed term of the strings that x matches as whole texts.
func (t *Table) Close(x Term) Term {
	if !t.nodes[x].looks || !t.spend(2) {
		return x
	}
	switch t.Kind(x) {
	case KindUnion, KindIntersect, KindNot:
		return t.Map(x, t.Close)
	}
	// A lookaround at the very start is a condition on the whole text.
	head, tail := t.Split(x)
	if kind := t.Kind(head); kind == KindAhead || kind == KindBehind {
		return t.Intersect(t.Close(t.condition(head)), t.Close(tail))
	}
	return t.intern(key{kind: KindScope, a: x})
}

// Map returns x with each operand replaced by what change makes of it. The operands
// of a concatenation are all its factors.
func (t *Table) Map(x Term, change func(Term) Term) Term {
	k := t.nodes[x].key
	switch k.kind {
	case KindNothing, KindEmpty, KindClass:
		return x
	case KindConcat, KindUnion, KindIntersect:
		return t.mapList(x, change)
	}
	k.a = change(k.a)
	return t.wrap(k)
}

// wrap returns the normalized term with one operand.
func (t *Table) wrap(k key) Term {
	switch k.kind {
	case KindRepeat:
		return t.Repeat(k.a, int(k.min), int(k.max))
	case KindNot:
		return t.Not(k.a)
	case KindScope:
		return t.Close(k.a)
	}
	return t.look(k.kind, k.a)
}

// join returns the normalized term with a list of operands.
func (t *Table) join(kind Kind, parts []Term) Term {
	switch kind {
	case KindConcat:
		return t.Concat(parts...)
	case KindUnion:
		return t.Union(parts...)
	}
	return t.Intersect(parts...)
}

func (t *Table) mapList(x Term, change func(Term) Term) Term {
	base := len(t.stack)
	kind := t.Kind(x)
	if kind == KindConcat {
		t.stack = t.AppendFactors(t.stack, x)
	} else {
		t.stack = append(t.stack, t.Members(x)...)
	}
	for i := base; i < len(t.stack) && t.spend(1); i++ {
		part := change(t.stack[i])
		t.stack[i] = part
		if part == Nothing && kind != KindUnion {
			t.stack = t.stack[:base]
			return Nothing
		}
	}
	result := t.join(kind, t.stack[base:])
	t.stack = t.stack[:base]
	return result
}

// AppendFactors appends the factors of x, of which the empty word has none.
func (t *Table) AppendFactors(list []Term, x Term) []Term {
	for x != EmptyWord {
		var head Term
		head, x = t.Split(x)
		list = append(list, head)
	}
	return list
}

// Reverse returns the term of the words of x read backwards.
func (t *Table) Reverse(x Term) Term {
	if t.Kind(x) <= KindClass || !t.spend(2) {
		return x
	}
	if known, ok := t.reversed.Get(intmap.Key(x)); ok {
		return known
	}
	var result Term
	switch t.Kind(x) {
	case KindConcat:
		result = EmptyWord
		for rest := x; rest != EmptyWord && t.err == nil; {
			var head Term
			head, rest = t.Split(rest)
			result = t.concat(t.Reverse(head), result)
		}
	case KindAhead:
		result = t.behind(t.Reverse(t.Body(x)))
	case KindBehind:
		result = t.ahead(t.Reverse(t.Body(x)))
	default:
		result = t.Map(x, t.Reverse)
	}
	return t.remember(&t.reversed, intmap.Key(x), result)
}
