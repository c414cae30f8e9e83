package regular

import (
	"slices"

	"github.com/kleene/kleene/internal/read/written"
)

// An atomic group takes the first way to its end, and no other. So each choice in it gets a
// lookahead that no preferred choice leads to that end: a++ is a+(?!a).

func (r *rewriter) withoutAtomics(n *written.Node) *written.Node {
	if len(n.Parts) == 0 || !r.goesOn(n) {
		return n
	}
	n = mapParts(n, r.withoutAtomics)
	switch {
	case n.Kind == written.Condition && n.Test != nil:
		n = byLookaround(n, r.withoutAtomics(n.Test))
	case (n.Kind == written.Atomic || n.Kind == written.Repeat && n.Possessive) && n.Chooses() && refersToItself(n):
		return r.refuse(n, "an atomic group that refers to a group within it is not supported")
	case n.Kind == written.Atomic:
		n = r.firstWay(n.Body(), nil)
	case n.Kind == written.Repeat && n.Possessive:
		n = r.firstWay(n.Repeated(n.Body(), n.Count), nil)
	default:
		return n
	}
	r.checkSize(n)
	return n
}

// refersToItself matters since a lookahead within a capture would not see that capture end.
func refersToItself(n *written.Node) bool {
	own := map[int]bool{}
	for part := range n.All() {
		if part.Kind == written.Capture {
			own[part.Number] = true
		}
	}
	return n.Has(func(m *written.Node) bool {
		return (m.Kind == written.Backreference || m.Kind == written.Condition) && own[m.Number]
	})
}

var opposites = map[written.Kind]written.Kind{
	written.Ahead: written.NotAhead, written.NotAhead: written.Ahead, written.Behind: written.NotBehind, written.NotBehind: written.Behind,
}

// byLookaround writes (?(?=t)y|n) as (?=t)y|(?!t)n.
func byLookaround(n, test *written.Node) *written.Node {
	branches := n.Body().Parts
	return n.Choice(
		n.Sequence(test, branches[0]),
		n.Sequence(n.Look(opposites[test.Kind], test.Body()), n.Sequence(branches[1:]...)))
}

// isSure reports whether n matches at any place, if only the empty text.
func isSure(n *written.Node) bool {
	switch n.Kind {
	case written.Repeat:
		return n.Count.Min == 0 || isSure(n.Body())
	case written.Alternation, written.Group, written.Capture:
		return slices.ContainsFunc(n.Parts, isSure)
	case written.Branch:
		return allSure(n.Parts)
	}
	return n.Kind == written.Mark
}

func allSure(factors []*written.Node) bool {
	return !slices.ContainsFunc(factors, func(factor *written.Node) bool { return !isSure(factor) })
}

// unless returns what holds where some factors do not match.
func unless(n *written.Node, factors ...*written.Node) *written.Node {
	for len(factors) > 0 && isSure(factors[len(factors)-1]) {
		factors = factors[:len(factors)-1]
	}
	if len(factors) == 0 {
		return n.Class(nil)
	}
	return n.Look(written.NotAhead, n.Sequence(factors...))
}

// firstWay keeps of n the first way after which the rest of its atomic group matches.
func (r *rewriter) firstWay(n *written.Node, rest []*written.Node) *written.Node {
	if !n.Chooses() || !r.goesOn(n) {
		return n
	}
	parts := slices.Clone(n.Parts)
	switch n.Kind {
	case written.Repeat:
		return r.firstRounds(n, rest)
	case written.Condition:
		return n.With(mapParts(n.Body(), func(branch *written.Node) *written.Node { return r.firstWay(branch, rest) }))
	case written.Branch:
		for i, factor := range n.Parts {
			parts[i] = r.firstWay(factor, slices.Concat(n.Parts[i+1:], rest))
		}
	default:
		for i, branch := range n.Parts {
			parts[i] = r.firstWay(branch, rest)
			if i > 0 {
				parts[i] = branch.Sequence(unless(branch, slices.Concat([]*written.Node{n.Choice(n.Parts[:i]...)}, rest)...), parts[i])
			}
		}
	}
	return n.With(parts...)
}

// mostUnrolled is the rounds of a count that are written out one by one.
const mostUnrolled = 100

func (r *rewriter) firstRounds(n *written.Node, rest []*written.Node) *written.Node {
	body, c := n.Body(), n.Count
	switch {
	case hasEmptyRounds(n):
		return r.refuse(n, "in an atomic group or under a possessive count, a loop whose body can match nothing is not supported")
	case c.Max == written.Unbounded && (c.Min <= 1 || !body.Chooses()):
		more := slices.Concat([]*written.Node{n.Repeated(body, written.Count{Max: c.Max, Lazy: c.Lazy})}, rest)
		round := r.firstWay(body, more)
		if c.Lazy {
			optional := n.Repeated(n.Sequence(unless(n, rest...), round), written.Count{Max: c.Max, Lazy: true})
			return n.Sequence(n.Repeated(round, written.Count{Min: c.Min, Max: c.Min}), optional)
		}
		return n.Sequence(n.With(round), unless(n, slices.Concat([]*written.Node{body}, more)...))
	case c.Max > 1 && !c.Lazy && !body.Chooses() && allSure(rest):
		fewer := n.Repeated(body, written.Count{Min: c.Min, Max: c.Max - 1})
		return n.Choice(n.Repeated(body, written.Count{Min: c.Max, Max: c.Max}), n.Sequence(fewer, unless(n, body)))
	case c.Largest() > mostUnrolled:
		return r.refuse(n, tooLarge)
	}
	return r.firstWay(n.Choice(firstRound(n)...), rest)
}
