// Package parse turns text into expressions and back.
//
// Textbook notation, loosest first: & \ ^ (intersection, difference, symmetric
// difference; one level, left to right), + (union), concatenation, postfix *
// and ?, and prefix ! (complement). 0 is the empty set and 1 the empty word.
// Any Unicode letter is a letter and white space is ignored. The usual
// typographic forms work too: | ∪ ∩ · ∘ ∗ ε λ ∅, sets such as {a,b}, powers such as
// a⁺, a² and a^{3}, and LaTeX. The file docs/textbook.md has the whole table.
//
// Go patterns are read by [Go], with the meaning that package regexp gives them.
package parse

import (
	"errors"
	"fmt"

	"github.com/kleene/kleene/background"
)

// Tree is an expression as written: branches keep their order and duplicates,
// and parentheses keep their grouping.
//
// x? is the union of x and 1. Powers and sets are written out.
// A complement is an [background.OpDiff] with one
// part. Other differences take every later part from the first.
type Tree struct {
	Op background.Op

	Letter rune // for background.OpLetter
	Parts  []Tree
}

// Expression is a parsed textbook expression.
type Expression struct {
	Tree Tree
	// Alphabet is what a complement ranges over, sorted: the notation's alphabet,
	// or else the letters of the text. The letters of Tree count in any case.
	Alphabet []rune
	// Size counts the symbols as written, with x? counted as 1+x and powers written out.
	Size int
}

// deepestTree is above the depth of any parsed tree, where a level of nesting holds
// at most one operator of each kind. A tree that contains itself reaches it.
const deepestTree = 8 * MaxNesting

// Check returns an error unless every operator in t has the parts that it needs: none
// for a letter or a constant, one for a star, and at least one otherwise.
func (t *Tree) Check(budget background.Budget) error { return t.check(0, budget) }

func (t *Tree) check(depth int, budget background.Budget) error {
	switch {
	case !budget.Spend(1):
		return budget.Err()
	case t == nil:
		return errors.New("the tree is nil")
	case depth > deepestTree:
		return fmt.Errorf("%w: the tree has over %d levels", background.ErrLimit, deepestTree)
	case t.Op > background.OpXor:
		return fmt.Errorf("at depth %d of the tree: %d is not an operator", depth, t.Op)
	case (t.Op <= background.OpLetter) != (len(t.Parts) == 0), t.Op == background.OpStar && len(t.Parts) > 1:
		return fmt.Errorf("at depth %d of the tree: operator %d cannot have %d parts", depth, t.Op, len(t.Parts))
	}
	for i := range t.Parts {
		if err := t.Parts[i].check(depth+1, budget); err != nil {
			return err
		}
	}
	return nil
}
