package parse

import (
	"errors"
	"slices"

	"github.com/kleene/kleene/background"
)

// Build adds the normalized form of x to b. The tree may have been built or edited
// by hand, and fails as [Tree.Check] does. Otherwise the budget only matters when
// its context ends or the input is pathological.
func (x *Expression) Build(b *background.Background, budget background.Budget) (background.ID, error) {
	if b == nil || !b.Has(background.Zero) {
		return background.Zero, errors.New("the Background is not ready; make one with background.New")
	}
	if err := x.Tree.Check(budget); err != nil {
		return background.Zero, err
	}
	w := builder{b: b, budget: budget}
	for _, r := range x.Alphabet {
		w.letter(r)
	}
	pruned := w.prune(&x.Tree)
	e := w.build(&pruned)
	return e, budget.Err()
}

type builder struct {
	b        *background.Background
	budget   background.Budget
	letters  []background.ID // those of the alphabet and of the tree
	known    []bool          // by Letter: whether it is among them
	allWords background.ID
	stack    []background.ID
}

func (w *builder) letter(r rune) background.ID {
	l := w.b.Intern(r)
	for int(l) >= len(w.known) {
		w.known = append(w.known, false)
	}
	e := w.b.Letter(l)
	if !w.known[l] {
		w.known[l] = true
		w.letters = append(w.letters, e)
	}
	return e
}

// prune returns a copy of t without the constants that decide nothing, and without
// the unions and products that this leaves with one part. Those would hide a
// nesting from push. It also notes the letters, which a complement needs.
func (w *builder) prune(t *Tree) Tree {
	if t.Op == background.OpLetter {
		w.letter(t.Letter)
	}
	if len(t.Parts) == 0 || !w.budget.Spend(0) {
		return *t
	}
	parts := make([]Tree, len(t.Parts))
	for i := range parts {
		parts[i] = w.prune(&t.Parts[i])
	}
	isZero := func(part Tree) bool { return part.Op == background.OpZero }
	isOne := func(part Tree) bool { return part.Op == background.OpOne }
	switch t.Op {
	case background.OpStar:
		if isZero(parts[0]) || isOne(parts[0]) {
			return Tree{Op: background.OpOne}
		}
	case background.OpConcat:
		if slices.ContainsFunc(parts, isZero) {
			return Tree{Op: background.OpZero}
		}
		return joined(t.Op, slices.DeleteFunc(parts, isOne), background.OpOne)
	case background.OpUnion:
		parts = slices.DeleteFunc(parts, isZero)
		parts = slices.CompactFunc(parts, func(x, y Tree) bool { return isOne(x) && isOne(y) })
		return joined(t.Op, parts, background.OpZero)
	}
	return Tree{Op: t.Op, Parts: parts}
}

func joined(op background.Op, parts []Tree, neutral background.Op) Tree {
	switch len(parts) {
	case 0:
		return Tree{Op: neutral}
	case 1:
		return parts[0]
	}
	return Tree{Op: op, Parts: parts}
}

func (w *builder) build(t *Tree) background.ID {
	b := w.b
	switch {
	case t.Op == background.OpZero || !w.budget.Spend(4):
		return background.Zero
	case t.Op == background.OpOne:
		return background.One
	case t.Op == background.OpLetter:
		return w.letter(t.Letter)
	case t.Op == background.OpDiff && len(t.Parts) == 1:
		if w.allWords == background.Zero {
			w.allWords = b.Star(b.Union(w.letters...))
		}
		return b.Boolean(t.Op, w.allWords, w.build(&t.Parts[0]))
	}
	base := len(w.stack)
	w.push(t)
	parts := w.stack[base:]
	w.stack = w.stack[:base]
	switch t.Op {
	case background.OpDiff:
		return b.Boolean(t.Op, parts[0], b.Union(parts[1:]...))
	case background.OpAnd, background.OpXor:
		return w.balanced(t.Op, parts)
	case background.OpConcat:
		product, _ := b.ConcatWithin(w.budget, parts) // Build reports the budget's error
		return product
	}
	return b.Build(t.Op, parts)
}

// push builds the parts of t, flattening nested unions and products first so
// that deep nesting does not copy them at every level.
func (w *builder) push(t *Tree) {
	flat := t.Op == background.OpUnion || t.Op == background.OpConcat
	for i := range t.Parts {
		if part := &t.Parts[i]; flat && part.Op == t.Op {
			w.push(part)
		} else {
			e := w.build(part)
			w.stack = append(w.stack, e)
		}
	}
}

// balanced keeps a long chain of one associative operator shallow.
func (w *builder) balanced(op background.Op, parts []background.ID) background.ID {
	if len(parts) == 1 {
		return parts[0]
	}
	half := len(parts) / 2
	return w.b.Boolean(op, w.balanced(op, parts[:half]), w.balanced(op, parts[half:]))
}
