package rewrite

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
)

// Two branches may change places if they cannot both lead to a match at one place. That is
// seen from their first and follow sets, as in a parser: in (?:a|ab)c the branch a needs a
// c next, and ab a b. The sets may have too much, which only keeps branches in order.

// A followSet is what can come next, after a word rune and after anything else.
type followSet struct{ afterWord, afterOther tree.RoughSet }

func (o followSet) or(p followSet) followSet {
	return followSet{o.afterWord.Or(p.afterWord), o.afterOther.Or(p.afterOther)}
}

// after returns what can come next when the previous rune is one of those given.
func (o followSet) after(previous tree.RoughSet) (next tree.RoughSet) {
	if previous.Meets(tree.WordRunes) {
		next = o.afterWord
	}
	if previous.Without(tree.WordRunes) != (tree.RoughSet{}) {
		next = next.Or(o.afterOther)
	}
	return next
}

// firstOf returns what can come first in n followed by something with the follow set o.
func firstOf(n *tree.Node, o followSet) (first followSet) {
	switch n.Kind {
	case tree.KindClass:
		return followSet{n.Letters, n.Letters}
	case tree.KindAssertion:
		return o.given(n.Assertion)
	case tree.KindAlternation:
		for _, branch := range n.Parts {
			first = first.or(firstOf(branch, o))
		}
		return first
	case tree.KindRepeat:
		first = firstOf(n.Body(), o)
		if n.Count.Min == 0 {
			return first.or(o)
		}
		return first
	}
	return firstOfAll(n.Parts, o)
}

// firstOfAll is firstOf for a run of factors.
func firstOfAll(factors []*tree.Node, o followSet) followSet {
	if i := slices.IndexFunc(factors, func(n *tree.Node) bool { return n.Kind == tree.KindClass }); i >= 0 {
		factors = factors[:i+1]
	}
	for _, factor := range slices.Backward(factors) {
		o = firstOf(factor, o)
	}
	return o
}

// given returns what is left of o where an assertion holds.
func (o followSet) given(assertion syntax.EmptyOp) followSet {
	switch assertion {
	case syntax.EmptyWordBoundary:
		return followSet{o.afterWord.Without(tree.WordRunes), o.afterOther.And(tree.WordRunes)}
	case syntax.EmptyNoWordBoundary:
		return followSet{o.afterWord.And(tree.WordRunes), o.afterOther.Without(tree.WordRunes)}
	case syntax.EmptyEndText, syntax.EmptyEndLine:
		ends := tree.OnlyEnd
		if assertion == syntax.EmptyEndLine {
			ends = tree.LineEnd
		}
		return followSet{o.afterWord.And(ends), o.afterOther.And(ends)}
	}
	return o
}

// A setting is what surrounds a node.
type setting struct {
	slot     printer.Slot
	previous tree.RoughSet // the rune before it
	next     followSet
}

// outermost returns the setting of a whole pattern.
func outermost(mode prove.Mode) setting {
	next := tree.Anything
	if mode == prove.FullMatch {
		next = tree.OnlyEnd
	}
	return setting{printer.Alone, tree.Anything, followSet{next, next}}
}

// within returns the settings of the parts of n.
func (s setting) within(n *tree.Node) []setting {
	settings := make([]setting, len(n.Parts))
	for i := len(n.Parts) - 1; i >= 0; i-- {
		inner := setting{printer.Alone, s.previous, s.next}
		switch n.Kind {
		case tree.KindConcat:
			inner.slot = printer.Among
			inner.previous = lastOf(n.Parts[:i], s.previous)
			s.next = firstOf(n.Parts[i], s.next)
		case tree.KindRepeat:
			inner.slot = printer.Repeated
			if n.Count.Max != 1 {
				inner.previous = tree.Anything
				inner.next = s.next.or(firstOf(n, s.next))
			}
		}
		settings[i] = inner
	}
	return settings
}

// lastOf returns what the rune before the end of the factors can be.
func lastOf(factors []*tree.Node, previous tree.RoughSet) tree.RoughSet {
	switch {
	case len(factors) == 0:
		return previous
	case factors[len(factors)-1].Kind == tree.KindClass:
		return factors[len(factors)-1].Letters
	}
	return tree.Anything
}

// exclusive reports whether two branches can be seen never to lead to a match at
// the same place, so that their order does not matter.
func (s setting) exclusive(x, y []*tree.Node) bool {
	previous := s.previous
	for ; len(x) > 0 && len(y) > 0 && x[0].Kind == tree.KindClass && y[0].Kind == tree.KindClass; x, y = x[1:], y[1:] {
		if x[0] != y[0] && (!x[0].Letters.Meets(y[0].Letters) || !x[0].Class.Set.Meets(y[0].Class.Set)) {
			return true
		}
		previous = x[0].Letters.And(y[0].Letters)
	}
	return !firstOfAll(x, s.next).after(previous).Meets(firstOfAll(y, s.next).after(previous))
}
