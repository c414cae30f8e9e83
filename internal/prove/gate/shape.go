package gate

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// shapes compares two patterns part by part, on texts over some runes. Where they are alike, their
// engines try the same ways in the same order, and so neither backtracks more than the other.
type shapes struct {
	universe runeset.Set
	budget   background.Budget
}

func (s shapes) alike(x, y *written.Node) bool {
	x, y = x.Bare(), y.Bare()
	switch {
	case !s.budget.Spend(20):
		return false
	case x.ReadsRune() && y.ReadsRune():
		return slices.Equal(x.Runes().Intersect(s.universe), y.Runes().Intersect(s.universe))
	case x.Kind == written.Assertion:
		return s.holdsAlike(x, y)
	case x.Kind != y.Kind || x.Kind == written.Condition:
		return false
	case x.Kind == written.Backreference:
		return x.Number == y.Number
	case x.Kind == written.Repeat && !sameRounds(x, y):
		return false
	}
	return slices.EqualFunc(partsOf(x), partsOf(y), s.alike)
}

// sameRounds is false for a loop that can read nothing, since engines end those in different ways.
func sameRounds(x, y *written.Node) bool {
	return x.Count == y.Count && x.Possessive == y.Possessive && (!x.Body().MayReadNothing() || x.Count.Max == 1)
}

// holdsAlike is for an assertion, and what is to stand in its place without a loop.
func (s shapes) holdsAlike(assertion, y *written.Node) bool {
	isComplex := func(n *written.Node) bool {
		remembers := n.SetsGroup() || n.Kind == written.Backreference || n.Kind == written.Condition || n.Kind == written.Atomic
		return remembers || n.Kind == written.Repeat && n.Count.Max > 1
	}
	if y.Has(isComplex) {
		return false
	}
	q := submatch.Question{Methods: written.Methods{AnyStart: true}, Universe: s.universe}
	v, err := q.Compare(submatch.Tree{Root: assertion, Engine: written.Go}, submatch.Tree{Root: y, Engine: written.Go}, s.budget)
	return err == nil && v.First
}

// partsOf takes the factors of a sequence within a sequence for its own.
func partsOf(n *written.Node) (parts []*written.Node) {
	for _, part := range n.Parts {
		if n.Kind == written.Branch && part.Bare().Kind == written.Branch {
			parts = append(parts, partsOf(part.Bare())...)
		} else {
			parts = append(parts, part)
		}
	}
	return parts
}
