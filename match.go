package kleene

import (
	"context"

	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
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
	length := len(expr) + matchWeight*len(word)
	o, err := inTurn(ctx, s, reading, length, func(d dialect.Dialect, run *driver.Run) (outcome, error) {
		tree, matches, err := d.Match(run, expr, word)
		return outcome{tree, matches}, err
	})
	return o.tree, o.matches, err
}
