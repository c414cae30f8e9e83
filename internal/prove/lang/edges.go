package lang

import "slices"

// Most letters give a term the same derivative. In [a-z]x|b only b, the rest of [a-z] and
// all else can differ. So we split the letters by the classes that the term may test first,
// and derive once for each part.

// An Edge leads on any letter of a class to a derivative.
type Edge struct{ On, To Term }

// Edges returns the derivatives of x that are not Nothing, each once, in the order of
// their first letters.
func (t *Table) Edges(x Term) []Edge {
	singles, blocks := t.groups(x)
	var groups []Term
	for l := range singles.All() {
		groups = append(groups, t.Letter(l))
	}
	for block := range slices.Chunk(blocks, t.width) {
		groups = append(groups, t.Class(block))
	}
	slices.SortFunc(groups, func(x, y Term) int { return int(t.firstLetter(x) - t.firstLetter(y)) })
	edges := make([]Edge, 0, len(groups))
	for _, group := range groups {
		if to := t.Derive(x, t.firstLetter(group)); to != Nothing {
			edges = append(edges, Edge{group, to})
		}
	}
	return t.mergeEdges(edges)
}

// mergeEdges joins the edges that have one target, in the place of the first.
func (t *Table) mergeEdges(edges []Edge) []Edge {
	classes := make(map[Term][]Term, len(edges))
	for _, e := range edges {
		classes[e.To] = append(classes[e.To], e.On)
	}
	t.spend(10 * len(edges))
	merged := edges[:0]
	for _, e := range edges {
		switch all := classes[e.To]; len(all) {
		case 0:
		case 1:
			merged = append(merged, e)
		default:
			merged = append(merged, Edge{t.Class(t.LettersOf(all...)), e.To})
			delete(classes, e.To)
		}
	}
	return merged
}

func (t *Table) firstLetter(class Term) Letter {
	a := t.nodes[class].a
	if a < 0 {
		return Letter(^a)
	}
	return LetterSet(t.bits[a:][:t.width]).lowest()
}

// appendLetters appends, in order, one letter of each group that x cannot tell apart.
func (t *Table) appendLetters(letters []Letter, x Term) []Letter {
	singles, blocks := t.groups(x)
	for at := 0; at < len(blocks); at += t.width {
		singles.add(LetterSet(blocks[at:]).lowest())
	}
	for l := range singles.All() {
		letters = append(letters, l)
	}
	return letters
}

// groups splits the letters that may begin a word of x into groups with one derivative
// each: some that stand alone, and sets laid end to end. Both last until the next call.
func (t *Table) groups(x Term) (singles LetterSet, blocks []uint64) {
	t.round++
	t.heads = t.heads[:0]
	t.findHeads(x, true)

	w := t.width
	t.blocks = slices.Grow(t.blocks[:0], 2*w)[:2*w]
	clear(t.blocks)
	singles, rest := LetterSet(t.blocks[:w]), LetterSet(t.blocks[w:])
	first := t.nodes[x].first
	if first&otherLetters != 0 {
		t.AddLetters(rest, AnyLetter)
		rest[0] &= uint64(first)
	} else {
		rest[0] = uint64(first & t.nodes[AnyLetter].first)
	}
	for _, class := range t.heads {
		if a := t.nodes[class].a; a < 0 && rest.has(Letter(^a)) {
			singles.add(Letter(^a))
			rest[^a/64] &^= singles[^a/64]
		}
	}
	if rest.Len() == 0 {
		return singles, nil
	}
	for _, class := range t.heads {
		if a := t.nodes[class].a; a >= 0 && t.spend(1+len(t.blocks)/4) {
			t.splitBlocks(t.bits[a:][:w])
		}
	}
	return t.blocks[:w], t.blocks[w:]
}

// splitBlocks splits each block that has letters both in and out of a class.
func (t *Table) splitBlocks(class LetterSet) {
	for at, end := t.width, len(t.blocks); at < end; at += t.width {
		var in, out uint64
		for i, word := range class {
			in |= t.blocks[at+i] & word
			out |= t.blocks[at+i] &^ word
		}
		if in == 0 || out == 0 {
			continue
		}
		for i, word := range class {
			t.blocks = append(t.blocks, t.blocks[at+i]&^word)
			t.blocks[at+i] &= word
		}
	}
}

// findHeads lists the classes that a derivative of x may test. Where x is not in front,
// and so cannot take the letter, those are only the ones of its lookbehinds.
func (t *Table) findHeads(x Term, inFront bool) {
	for x != EmptyWord {
		n := &t.nodes[x]
		// A visit in front covers one further back, but not the other way round.
		mark := 2 * t.round
		if inFront {
			mark++
		}
		if n.visited >= mark || !inFront && !n.behind {
			return
		}
		n.visited = mark
		t.spend(1)
		switch n.kind {
		case KindNothing:
			return
		case KindClass:
			t.heads = append(t.heads, x)
			return
		case KindUnion, KindIntersect:
			for _, member := range t.Members(x) {
				t.findHeads(member, inFront)
			}
			return
		case KindConcat:
			t.findHeads(n.a, inFront)
			inFront = inFront && t.nodes[n.a].shortest == 0
			x = n.b
		default:
			inFront = inFront || n.kind == KindBehind
			x = n.a
		}
	}
}
