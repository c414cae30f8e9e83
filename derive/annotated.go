package derive

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/parse"
)

// A choice is one element of a bit code: the index of a branch, or one of two
// decisions at a star. Whole indices spare a wide union its run of bits.
type choice int32

const (
	iterate choice = -1 - iota
	stop
)

// A code is a sequence of choices as a rope, so that joining two takes constant
// time: those of first, then those of rest, then a few of its own. Nil is the empty
// sequence.
type code struct {
	first, rest *code
	count       int32
	last        [7]choice
}

func codeOf(c choice) *code { return &code{count: 1, last: [7]choice{c}} }

func (x *code) then(y *code) *code {
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	case y.first != nil:
		return &code{first: x, rest: y}
	case int(x.count+y.count) > len(x.last):
		return &code{first: x, count: y.count, last: y.last}
	}
	joined := *x
	joined.count += int32(copy(joined.last[x.count:], y.last[:y.count]))
	return &joined
}

// list returns the choices, or some of them if the budget runs out.
func (x *code) list(budget background.Budget) (choices []choice) {
	// Ropes lean to the left, so going from the right keeps the stack short.
	for stack := []*code{x}; len(stack) > 0 && budget.Spend(1); {
		x = stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if x != nil {
			for _, c := range slices.Backward(x.last[:x.count]) {
				choices = append(choices, c)
			}
			stack = append(stack, x.first, x.rest)
		}
	}
	slices.Reverse(choices)
	return choices
}

// A shape identifies an annotated expression with its codes erased.
type shape int32

// An annotated expression carries the choices made on the way to it. Nil is the
// empty set.
type annotated struct {
	op       background.Op
	nullable bool
	letter   rune
	shape    shape
	bits     *code
	empty    *code // how it matches the empty word, after bits
	parts    []*annotated
}

func (r *annotated) emptyMatch() *code { return r.bits.then(r.empty) }

// bare returns r without its own choices.
func (r *annotated) bare() *annotated {
	if r.bits == nil {
		return r
	}
	bare := *r
	bare.bits = nil
	return &bare
}

// fuse returns r with choices in front of its own.
func fuse(bits *code, r *annotated) *annotated {
	if bits == nil || r == nil {
		return r
	}
	fused := *r
	fused.bits = bits.then(r.bits)
	return &fused
}

// A coder builds annotated expressions, simplified: branches are flattened,
// zeros and later duplicates dropped, and the bits of a leading 1 fused.
type coder struct {
	budget        background.Budget
	boolean       bool
	shapes        [background.OpUnion + 1]intmap.Map[shape]
	seen          []int // by shape: the last union that had it
	unions        int
	iterate, stop *code
}

// nodeSteps is what allocating a node costs, collection included.
const nodeSteps = 20

func newCoder(budget background.Budget) *coder {
	return &coder{budget: budget, seen: make([]int, 1), iterate: codeOf(iterate), stop: codeOf(stop)}
}

func (c *coder) shapeOf(op background.Op, x, y shape) shape {
	s, known := c.shapes[op].Get(intmap.Pair(x, y))
	c.budget.Spend(nodeSteps)
	if !known {
		s = shape(len(c.seen))
		c.seen = append(c.seen, 0)
		c.shapes[op].Set(intmap.Pair(x, y), s)
		c.budget.Spend(4 * nodeSteps)
	}
	return s
}

func (c *coder) one(bits *code) *annotated {
	return &annotated{op: background.OpOne, nullable: true, bits: bits}
}

func (c *coder) sequence(bits *code, x, y *annotated) *annotated {
	switch {
	case x == nil || y == nil:
		return nil
	case x.op == background.OpOne:
		return fuse(bits.then(x.bits), y)
	}
	r := &annotated{
		op:    background.OpConcat,
		bits:  bits,
		parts: []*annotated{x, y},
		shape: c.shapeOf(background.OpConcat, x.shape, y.shape),
	}
	r.nullable = x.nullable && y.nullable
	if r.nullable {
		r.empty = x.emptyMatch().then(y.emptyMatch())
	}
	return r
}

func (c *coder) alternatives(bits *code, branches []*annotated) *annotated {
	c.unions++
	kept := make([]*annotated, 0, 4)
	keep := func(bits *code, r *annotated) {
		c.budget.Spend(nodeSteps / 2)
		if c.seen[r.shape] != c.unions {
			c.seen[r.shape] = c.unions
			kept = append(kept, fuse(bits, r))
		}
	}
	for _, branch := range branches {
		switch {
		case branch == nil:
		case branch.op != background.OpUnion:
			keep(nil, branch)
		default:
			for _, inner := range branch.parts {
				keep(branch.bits, inner)
			}
		}
	}
	if len(kept) == 0 {
		return nil
	} else if len(kept) == 1 {
		return fuse(bits, kept[0])
	}
	r := &annotated{op: background.OpUnion, bits: bits, parts: slices.Clone(kept)}
	for _, branch := range kept {
		r.shape = c.shapeOf(background.OpUnion, r.shape, branch.shape)
		if branch.nullable && !r.nullable {
			r.nullable = true
			r.empty = branch.emptyMatch()
		}
	}
	return r
}

func (c *coder) annotate(t *parse.Tree) *annotated {
	if !c.budget.Spend(4) {
		return nil
	}
	parts := make([]*annotated, len(t.Parts))
	for i := range t.Parts {
		parts[i] = c.annotate(&t.Parts[i])
	}
	switch t.Op {
	case background.OpZero:
	case background.OpOne:
		return c.one(nil)
	case background.OpLetter:
		return &annotated{op: t.Op, letter: t.Letter, shape: c.shapeOf(t.Op, shape(t.Letter), 0)}
	case background.OpStar:
		if parts[0] == nil {
			return c.one(c.stop)
		}
		return &annotated{op: t.Op, nullable: true, empty: c.stop, parts: parts, shape: c.shapeOf(t.Op, parts[0].shape, 0)}
	case background.OpUnion:
		for i := range parts {
			parts[i] = fuse(codeOf(choice(i)), parts[i])
		}
		return c.alternatives(nil, parts)
	case background.OpConcat:
		r := parts[len(parts)-1]
		for i := len(parts) - 2; i >= 0 && c.budget.Spend(0); i-- {
			r = c.sequence(nil, parts[i], r)
		}
		return r
	default:
		c.boolean = true
	}
	return nil
}

func (c *coder) derive(r *annotated, letter rune) *annotated {
	if !c.budget.Spend(nodeSteps / 2) {
		return nil
	}
	switch r.op {
	case background.OpLetter:
		if r.letter == letter {
			return c.one(r.bits)
		}
	case background.OpStar:
		return c.sequence(r.bits.then(c.iterate), c.derive(r.parts[0], letter), r.bare())
	case background.OpUnion:
		branches := make([]*annotated, 0, 4)
		for _, branch := range r.parts {
			branches = append(branches, c.derive(branch, letter))
		}
		return c.alternatives(r.bits, branches)
	case background.OpConcat:
		// The letter goes to the first factor if it can, or else to a later one.
		branches := make([]*annotated, 0, 4)
		var skipped *code
		for ; r.op == background.OpConcat; r = r.parts[1] {
			skipped = skipped.then(r.bits)
			branches = append(branches, c.sequence(skipped, c.derive(r.parts[0], letter), r.parts[1]))
			if !r.parts[0].nullable || !c.budget.Spend(2) {
				return c.alternatives(nil, branches)
			}
			skipped = skipped.then(r.parts[0].emptyMatch())
		}
		return c.alternatives(nil, append(branches, fuse(skipped, c.derive(r, letter))))
	}
	return nil
}
