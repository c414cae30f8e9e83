package background

// Hold keeps e valid across collections until a matching Release.
func (b *Background) Hold(e ID) {
	if b.held == nil {
		b.held = map[ID]int{}
	}
	b.held[e]++
}

// Release undoes one Hold of e.
func (b *Background) Release(e ID) {
	b.held[e]--
	if b.held[e] <= 0 {
		delete(b.held, e)
	}
}

// Collect frees every identifier that the roots and the held expressions do not
// need, by the rule in the package comment. Their equations stay too, unless
// that would leave the background more than half full.
func (b *Background) Collect(roots ...ID) {
	roots = append([]ID{Zero, One}, roots...)
	for e := range b.held {
		roots = append(roots, e)
	}
	needed, load := b.reach(roots, true)
	keepEquations := 2*load <= b.config.Bound
	if !keepEquations {
		needed, _ = b.reach(roots, false)
	}
	old := b.equations.all
	b.equations = equationTable{}
	b.sweep(needed)
	for _, eq := range old {
		if keepEquations && eq.live && needed[eq.left] {
			b.equations.file(eq, len(b.nodes))
		}
	}
}

// reach marks what the roots need, and tells how far it would fill the background.
func (b *Background) reach(roots []ID, throughEquations bool) (needed []bool, load int) {
	needed = make([]bool, len(b.nodes))
	identifiers, operands := 0, 0
	for stack := append([]ID(nil), roots...); len(stack) > 0; {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if needed[e] {
			continue
		}
		needed[e] = true
		identifiers++
		// A direct link lets the rest of the path be freed.
		n := &b.nodes[e]
		n.parent = b.Rep(e)
		stack = append(stack, n.parent)
		switch n.op {
		case OpConcat:
			stack = append(stack, n.left, n.right)
		case OpUnion:
			operands += int(n.right)
			fallthrough
		default:
			stack = b.AppendParts(stack, e)
		}
		if id := b.equations.of(e); throughEquations && id != noEquation {
			terms := b.equations.all[id].terms
			operands += len(terms) + membersPerIdentifier
			for _, term := range terms {
				stack = append(stack, term.Next)
			}
		}
	}
	return needed, max(identifiers, operands/membersPerIdentifier)
}

func (b *Background) sweep(needed []bool) {
	var members []ID
	b.free = b.free[:0]
	for e := ID(len(b.nodes) - 1); e > One; e-- {
		switch n := &b.nodes[e]; {
		case !needed[e]:
			n.op = opFree
			b.free = append(b.free, e)
		case n.op == OpUnion:
			offset := len(members)
			members = append(members, b.Members(e)...)
			n.left = ID(offset)
		}
	}
	b.members = members
	b.rehash(len(b.buckets))
}
