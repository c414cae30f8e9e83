package written

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
)

// Where an engine does not do what its manual says, other versions of it do, so we refuse the pattern.

// PCRE2 10.42 finds no match of (?=a)b?a in "a". It takes the first letter from the lookahead, and
// then looks for a required letter only after that.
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

// In PCRE2 10.42, [\W[:alpha:]] has no rune above U+00FF: a POSIX name takes those back. And
// [^\W\pL] has some that it should lack.
func (r *perlReader) checkWideNames(negated bool, items []Item) {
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
	if i := slices.IndexFunc(items, func(item Item) bool { return item.Table != nil }); i >= 0 && wide && negated {
		r.refuse(items[i].Start, "versions of PCRE2 disagree about a property beside a negated name in a negated class")
	}
	if takesBack != nil {
		r.refuse(takesBack.Start, "versions of PCRE2 disagree about a name like this after a negated one; put it first in its class")
	}
}

// wronglyApart has the escapes that PCRE2 10.42 takes to share no rune, though they do. It then
// makes a loop over the first possessive, and finds no \S+\h in "a\u00a0".
var wronglyApart = map[string]string{
	`.`: `\R`, `\N`: `\R`, `\R`: `. \N \s \S`, `\S`: `\R \h \v`, `\h`: `\S`, `\v`: `\S`,
}

// checkLoops is given the nodes that may read the rune after n.
func (r *perlReader) checkLoops(n *Node, next []*Node) {
	if n.Kind == Repeat && !n.Count.Fixed() && !n.Possessive && (n.Body().Kind != Dot || n.Flags&FlagDotAll == 0) {
		others := strings.Fields(wronglyApart[r.pattern.Source(n.Body().Span)])
		for i := 0; others != nil && i < len(next); i++ {
			if text := r.pattern.Source(next[i].Span); slices.Contains(others, text) && (text != "." || next[i].Flags&FlagDotAll == 0) {
				r.refuse(next[i].Start, "versions of PCRE2 disagree about %s after this loop; write one of the two as a class in brackets", text)
			}
		}
	}
	const mostFollowers = 50 // keeps a long run of optional parts linear
	for _, part := range slices.Backward(n.Parts) {
		r.checkLoops(part, next)
		if n.Kind == Branch {
			firsts, nullable := firstsOf(part, func(*Node) {})
			if nullable {
				firsts = append(firsts, next[:min(len(next), mostFollowers)]...)
			}
			next = firsts
		}
	}
}

// Python 3.11 skips to a place for the first class by the flags of the whole pattern, and so finds no (?a:\W) in "é".
func (r *perlReader) checkFirstClass(root *Node) {
	firsts, _ := firstsOf(root, func(*Node) {})
	for _, n := range firsts {
		isNamed := func(item Item) bool { return item.Named }
		if n.Kind == Class && n.ASCII != r.ascii && slices.ContainsFunc(n.Items, isNamed) && !n.Set.Within(runeset.ASCII) {
			r.refuse(n.Start, "Python 3.11 can miss a match that begins with this class, whose flag a or u differs from the pattern's")
		}
	}
}

// Python 3.11 does not give back from any round of a possessive count, and can keep the groups of one that has failed.
func (r *perlReader) checkPossessive(start int, body *Node, c Count) {
	if r.isPython() && body.Chooses() && (c.Min > 1 || c.Max > 1 && body.Captures()) {
		r.refuse(start, "Python 3.11 can report wrong groups or miss a match under such a possessive count; write an atomic group, (?>…*)")
	}
}

// Python 3.11 fails to ignore the case of such a letter in a class, or among branches.
func (r *perlReader) checkAstralCases(start int, listed runeset.Set) {
	astral := listed.Minus(runeset.Set{{Lo: 0, Hi: lastUnit}})
	if r.isPython() && !r.ascii && r.flags&FlagFold != 0 && astral.Len() < mostCased && !astral.Folded().Within(astral) {
		r.refuse(start, "Python 3.11 does not always ignore the case of a letter beyond U+FFFF")
	}
}
