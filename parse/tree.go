// Package parse turns text into expressions and back.
//
// Textbook notation, loosest first: & \ ^ (intersection, difference, symmetric
// difference; one level, left to right), + (union), concatenation, postfix *
// and ?, and prefix ! (complement). 0 is the empty set and 1 the empty word.
// Any Unicode letter is a letter and white space is ignored. The usual
// typographic forms work too: | ∪ ∩ · ∗ ε λ ∅.
//
// Go patterns are read by [Go], with the meaning that package regexp gives them.
package parse

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// Tree is an expression as written: branches keep their order and duplicates,
// and parentheses keep their grouping.
//
// x? is the union of x and 1. A complement is an [background.OpDiff] with one
// part. Other differences take every later part from the first.
type Tree struct {
	Op     background.Op
	empty  bool // plainly the empty set
	unit   bool // plainly the empty word
	Letter rune // for background.OpLetter
	Parts  []Tree
}

// Expression is a parsed textbook expression.
type Expression struct {
	Tree Tree
	// Alphabet is what a complement ranges over, sorted: the notation's alphabet,
	// or else the letters of the text.
	Alphabet []rune
	// Size counts the symbols as written, with x? counted as 1+x.
	Size int
}

// Build adds the normalized form of x to b. The budget only matters when its
// context ends or the input is pathological.
func (x *Expression) Build(b *background.Background, budget background.Budget) (background.ID, error) {
	w := builder{b: b, budget: budget, alphabet: x.Alphabet}
	for _, r := range x.Alphabet {
		w.letters = append(w.letters, b.Letter(b.Intern(r)))
	}
	e := w.build(&x.Tree)
	return e, budget.Err()
}

type builder struct {
	b        *background.Background
	budget   background.Budget
	alphabet []rune
	letters  []background.ID // by position in alphabet
	allWords background.ID
	stack    []background.ID
}

func (w *builder) build(t *Tree) background.ID {
	b := w.b
	t = t.core()
	switch {
	case t.empty || !w.budget.Spend(4):
		return background.Zero
	case t.unit:
		return background.One
	case t.Op == background.OpLetter:
		i, _ := slices.BinarySearch(w.alphabet, t.Letter)
		return w.letters[i]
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
		if part := t.Parts[i].core(); flat && part.Op == t.Op {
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

// core skips the unions and products that have only one part that matters.
func (t *Tree) core() *Tree {
	for t.Op == background.OpUnion || t.Op == background.OpConcat {
		var only *Tree
		for i := range t.Parts {
			part := &t.Parts[i]
			if t.Op == background.OpUnion && part.empty || t.Op == background.OpConcat && part.unit {
				continue
			}
			if only != nil {
				return t
			}
			only = part
		}
		if only == nil {
			return t
		}
		t = only
	}
	return t
}

// classify sets empty and unit from the parts.
func (t *Tree) classify() {
	empties, units := 0, 0
	for i := range t.Parts {
		if t.Parts[i].empty {
			empties++
		} else if t.Parts[i].unit {
			units++
		}
	}
	switch constant := empties+units == len(t.Parts); t.Op {
	case background.OpStar:
		t.unit = constant
	case background.OpConcat:
		t.empty = empties > 0
		t.unit = units == len(t.Parts)
	case background.OpUnion:
		t.empty = empties == len(t.Parts)
		t.unit = constant && units > 0
	}
}
