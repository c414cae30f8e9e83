package kleene

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/derive"
)

// ParseTree says how a word matches an expression.
type ParseTree = derive.Value

// Match is [Match] with a context.
func (s *Simplifier) Match(ctx context.Context, expr, word string) (tree ParseTree, matches bool, err error) {
	tree, err = run(ctx, s, len(expr)+len(word), func(c *call) (ParseTree, error) {
		if c.syntax != Textbook {
			return ParseTree{}, fmt.Errorf("parse trees are for textbook notation, not for %v; package regexp reports submatches", c.syntax)
		}
		x, err := c.notation.Parse(expr, c.aside)
		if err == nil {
			tree, matches, err = derive.Match(&x.Tree, word, c.budget)
		}
		return tree, err
	})
	return tree, matches, err
}
