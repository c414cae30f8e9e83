package lang

// Each term caches facts that follow from those of its operands: a{2,3}b? has no empty
// word, has from 2 to 4 letters, and begins with a. Whether it has the empty word is exact.
// The others may allow too much but never too little, so they can only rule words out.

// sum and product are arithmetic on lengths and counts, which stops at Unbounded. That
// keeps a lower bound low enough, and makes an upper bound none.
func sum(x, y int32) int32     { return int32(min(int64(x)+int64(y), Unbounded)) }
func product(x, y int32) int32 { return int32(min(int64(x)*int64(y), Unbounded)) }

// describe works out the facts about a new node from its operands.
func (t *Table) describe(n *node) {
	switch n.kind {
	case KindClass:
		t.describeClass(n)
	case KindConcat:
		n.describeConcat(&t.nodes[n.a], &t.nodes[n.b])
	case KindRepeat:
		n.describeLoop(&t.nodes[n.a])
	case KindUnion:
		t.describeUnion(n)
	case KindIntersect:
		t.describeIntersection(n)
	default:
		n.describeWrapper(&t.nodes[n.a])
	}
	if !n.looks && !n.nullable {
		n.shortest = max(n.shortest, 1)
	}
}

func (n *node) inherit(part *node) {
	n.looks = n.looks || part.looks
	n.behind = n.behind || part.behind
	n.boolean = n.boolean || part.boolean
}

func (t *Table) describeClass(n *node) {
	n.longest = 1
	n.shape = n.hash
	rest := len(t.alphabet.Classes) - maskLetters
	if n.a < 0 {
		n.first = maskOf(Letter(^n.a))
		n.hasRest = rest == 1 && n.first == otherLetters
	} else {
		set := LetterSet(t.bits[n.a:][:t.width])
		n.first = letterMask(set[0]) &^ otherLetters
		others := set.Len() - LetterSet{uint64(n.first)}.Len()
		if others > 0 {
			n.first |= otherLetters
		}
		n.hasRest = others == rest
	}
	n.letters = n.first
}

func (n *node) describeConcat(head, tail *node) {
	n.inherit(head)
	n.inherit(tail)
	n.nullable = head.nullable && tail.nullable
	n.shortest = sum(head.shortest, tail.shortest)
	n.longest = sum(head.longest, tail.longest)
	n.letters = head.letters | tail.letters
	n.first = head.first
	if head.shortest == 0 {
		n.first |= tail.first
	}
	n.shape = mix(head.shape, tail.shape)
}

func (n *node) describeLoop(body *node) {
	n.inherit(body)
	n.nullable = n.min == 0 || body.nullable
	n.shortest = product(body.shortest, n.min)
	n.longest = product(body.longest, n.max)
	n.first, n.letters = body.first, body.letters
	n.shape = body.shape
}

func (t *Table) describeUnion(n *node) {
	n.shortest = Unbounded
	for _, m := range t.members[n.a : n.a+n.b] {
		part := &t.nodes[m]
		n.inherit(part)
		n.nullable = n.nullable || part.nullable
		n.shortest = min(n.shortest, part.shortest)
		n.longest = max(n.longest, part.longest)
		n.first |= part.first
		n.letters |= part.letters
		n.shape += part.shape
	}
}

func (t *Table) describeIntersection(n *node) {
	n.nullable, n.boolean = true, true
	n.longest = Unbounded
	n.first = ^letterMask(0)
	n.letters = ^letterMask(0)
	for _, m := range t.members[n.a : n.a+n.b] {
		part := &t.nodes[m]
		n.inherit(part)
		n.nullable = n.nullable && part.nullable
		n.shortest = max(n.shortest, part.shortest)
		n.longest = min(n.longest, part.longest)
		n.first &= part.first
		n.letters &= part.letters
		n.shape += part.shape
	}
}

// describeWrapper is for a Not, a lookaround and a scope.
func (n *node) describeWrapper(body *node) {
	n.inherit(body)
	n.boolean = true
	n.nullable = body.nullable
	switch n.kind {
	case KindNot:
		n.nullable = !body.nullable
		n.longest = Unbounded
		n.first = ^letterMask(0)
		n.letters = ^letterMask(0)
	case KindScope:
		n.looks, n.behind = false, false
		n.shortest, n.longest = body.shortest, body.longest
		n.first, n.letters = body.first, body.letters
		n.shape = body.shape
	default:
		n.looks = true
		n.behind = n.behind || n.kind == KindBehind
		n.shape = n.hash
	}
}

// onlyLettersOf reports whether x plainly uses no letter outside a class.
func (t *Table) onlyLettersOf(class, x Term) bool {
	c := &t.nodes[class]
	sure := c.letters &^ otherLetters
	if c.hasRest || len(t.alphabet.Classes) <= maskLetters {
		sure |= otherLetters
	}
	return c.kind == KindClass && (class == AnyLetter || t.nodes[x].letters&^sure == 0)
}
