package written

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
)

// PCRE2 10.42 finds no match of (?=a)b?a in "a". It takes the first letter from the lookahead, and
// then looks for a required letter only after that. Other versions find the match, so we refuse.
func (r *perlReader) checkFirstLetter(root *Node) {
	var ahead []*Node
	firsts, _ := firstsOf(root, func(n *Node) { ahead = append(ahead, n) })
	for _, n := range ahead {
		asserted, _ := firstsOf(n.Body(), func(*Node) {})
		if len(asserted) == 0 || !isOneLetter(asserted[0]) {
			continue
		}
		isLetter := func(m *Node) bool { return isOneLetter(m) && m.Runes().Meets(asserted[0].Runes()) }
		isOther := func(m *Node) bool { return !isLetter(m) }
		if slices.ContainsFunc(firsts, isLetter) && slices.ContainsFunc(firsts, isOther) && !slices.ContainsFunc(asserted, isOther) && requires(root, isLetter) {
			r.refuse(n.Start, "versions of PCRE2 disagree here: 10.42 can miss a match whose first letter only a lookahead fixes")
		}
	}
}

func isOneLetter(n *Node) bool {
	return n.Kind == Literal || n.Kind == Class && len(n.Set) > 0 && n.Set.Within(runeset.Orbit(n.Set[0].Lo))
}

// firstsOf returns the nodes that may read the first rune of n, and passes on the lookaheads before them.
func firstsOf(n *Node, ahead func(*Node)) (firsts []*Node, nullable bool) {
	switch {
	case n.ReadsRune():
		return []*Node{n}, false
	case n.Kind == Ahead:
		ahead(n)
		return nil, true
	case n.Kind.Looks():
		return nil, true
	}
	nullable = n.Kind != Alternation
	for _, part := range n.Parts {
		more, passes := firstsOf(part, ahead)
		firsts = append(firsts, more...)
		if n.Kind != Alternation && !passes {
			return firsts, n.Kind == Repeat && n.Count.Min == 0
		}
		nullable = nullable || passes
	}
	return firsts, nullable
}

// requires reports whether every way through n reads by a node that passes a test.
func requires(n *Node, test func(*Node) bool) bool {
	switch {
	case n.ReadsRune():
		return test(n)
	case n.Kind.Looks() || n.Kind == Repeat && n.Count.Min == 0:
		return false
	case n.Kind == Alternation:
		return !slices.ContainsFunc(n.Parts, func(branch *Node) bool { return !requires(branch, test) })
	}
	return slices.ContainsFunc(n.Parts, func(part *Node) bool { return requires(part, test) })
}

// In PCRE2 10.42, [\W[:alpha:]] has no rune above U+00FF: a POSIX name takes those back. Other
// versions keep them, so we refuse.
func (r *perlReader) checkPOSIXOrder(items []Item) {
	var takesBack *Item
	wide := false
	for _, item := range items {
		switch source := r.pattern.Source(item.Span); {
		case !item.Named || r.isPython():
		case item.Table == nil && item.Set.Has(0x2000) && item.Set.Has(0x2028):
			wide, takesBack = true, nil
		case wide && strings.HasPrefix(source, "[:"):
			takesBack = &item
		}
	}
	if takesBack != nil {
		r.refuse(takesBack.Start, "versions of PCRE2 disagree about a name like this after a negated one; put it first in its class")
	}
}
