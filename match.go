package kleene

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/derive"
)

// ParseTree says how a word matches an expression.
type ParseTree = derive.Value

// matchWeight is how many characters of an expression a letter of the word counts as
// in the default limit, since each letter takes a whole derivative.
const matchWeight = 30

// Match is [Match] with a context.
func (s *Simplifier) Match(ctx context.Context, expr, word string) (ParseTree, bool, error) {
	type outcome struct {
		tree    ParseTree
		matches bool
	}
	o, err := run(ctx, s, len(expr)+matchWeight*len(word), func(c *call) (o outcome, err error) {
		if c.syntax != Textbook {
			return o, fmt.Errorf("parse trees are for textbook notation, not for %v; package regexp reports submatches", c.syntax)
		}
		x, err := c.notation.Parse(expr, c.aside)
		if err == nil {
			o.tree, o.matches, err = derive.Match(&x.Tree, word, c.budget)
		}
		return o, err
	})
	return o.tree, o.matches, err
}
