package background

// Rep returns the representative of the class of e: the simplest expression
// known to have the same language.
func (b *Background) Rep(e ID) ID {
	for {
		n := b.node(e)
		if n.parent == e {
			return e
		}
		n.parent = b.node(n.parent).parent
		e = n.parent
	}
}

// Merge records that x and y have the same language, which the caller must
// have proved, and returns their representative. It then restores the invariant
// of the equations, which may merge more classes, at a cost proportional to the
// occurrences of the representatives that lose their place.
func (b *Background) Merge(x, y ID) ID {
	b.equations.pending = append(b.equations.pending, [2]ID{x, y})
	b.restore()
	return b.Rep(x)
}

// link joins two classes and returns the representative that lost its place.
func (b *Background) link(x, y ID) (loser ID) {
	// Ties go to the lower identifier, so that 0 and 1 always represent themselves.
	winner := b.Simpler(min(x, y), max(x, y))
	loser = x ^ y ^ winner
	b.node(loser).parent = winner
	return loser
}
