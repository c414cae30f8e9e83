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
	openers, _ := openersOf(root)
	firsts := firstsOf(root)
	for _, n := range openers {
		if n.Kind != Ahead {
			continue
		}
		asserted := firstsOf(n.Body())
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

// firstsOf returns the nodes that may read the first rune of n.
func firstsOf(n *Node) []*Node {
	openers, _ := openersOf(n)
	return slices.DeleteFunc(openers, func(m *Node) bool { return !m.ReadsRune() })
}

// openersOf returns, in order, the nodes that may read the first rune of n, and those before them: assertions,
// lookarounds, references, counts and atomic groups.
func openersOf(n *Node) (openers []*Node, nullable bool) {
	switch {
	case len(n.Parts) == 0 && n.Kind != Branch, n.Kind.Looks():
		return []*Node{n}, !n.ReadsRune()
	case n.Kind == Repeat || n.Kind == Atomic:
		openers = []*Node{n}
	}
	nullable = n.Kind != Alternation
	for _, part := range n.Parts {
		more, passes := openersOf(part)
		openers = append(openers, more...)
		if n.Kind != Alternation && !passes {
			return openers, n.Kind == Repeat && n.Count.Min == 0 || n.Kind == Condition && len(part.Parts) == 1
		}
		nullable = nullable || passes
	}
	return openers, nullable
}

// PCRE2 10.42 finds no (?:a|^){0}b in "ab". It skips only the first branch of such a group when it
// looks for where a match can start.
func (r *perlReader) checkSkippedStart(root *Node) {
	openers, _ := openersOf(root)
	for i := 0; i < len(openers); i++ {
		n := openers[i]
		if n.Kind == Ahead {
			inner, _ := openersOf(n.Body())
			openers = append(openers, inner...)
		}
		if n.Kind != Repeat || n.Count.Max > 0 || !n.Body().Kind.IsGroup() || len(n.Body().Body().Parts) < 2 {
			continue
		}
		if n.Has(func(m *Node) bool { return m.Kind == Assertion || m.Kind == Dot || m.Kind == Class || m.Kind.Looks() }) {
			r.refuse(n.Start, "versions of PCRE2 disagree about a choice under {0} at the start; take it out")
		}
	}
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
	isProperty := func(item Item) bool { return item.Named && r.text[item.Start+1]|0x20 == 'p' }
	var takesBack *Item
	wide := false
	for _, item := range items {
		switch source := r.pattern.Source(item.Span); {
		case !item.Named || r.python:
		case !isProperty(item) && item.Set.Has(0x2000) && item.Set.Has(0x2028):
			wide, takesBack = true, nil
		case wide && strings.HasPrefix(source, "[:"):
			takesBack = &item
		}
	}
	if i := slices.IndexFunc(items, isProperty); i >= 0 && wide && negated {
		r.refuse(items[i].Start, "versions of PCRE2 disagree about a property beside a negated name in a negated class")
	}
	if takesBack != nil {
		r.refuse(takesBack.Start, "versions of PCRE2 disagree about a name like this after a negated one; put it first in its class")
	}
}

// Python 3.11 skips to a place for the first class by the flags of the whole pattern, and so finds no (?a:\W) in "é".
func (r *perlReader) checkFirstClass(root *Node) {
	for _, n := range firstsOf(root) {
		isNamed := func(item Item) bool { return item.Named }
		if n.Kind == Class && n.ASCII != r.ascii && slices.ContainsFunc(n.Items, isNamed) && !n.Set.Within(runeset.ASCII) {
			r.refuse(n.Start, "Python 3.11 can miss a match that begins with this class, whose flag a or u differs from the pattern's")
		}
	}
}

// Python 3.11 does not give back from any round of a possessive count, and can keep the groups of one that has failed.
func (r *perlReader) checkPossessive(start int, body *Node, c Count) {
	if r.python && body.Chooses() && (c.Min > 1 || c.Max > 1 && body.Captures()) {
		r.refuse(start, "Python 3.11 can report wrong groups or miss a match under such a possessive count; write an atomic group, (?>…*)")
	}
}

// Python 3.11 fails to ignore the case of such a letter in a class, or among branches.
func (r *perlReader) checkAstralCases(start int, listed runeset.Set) {
	astral := listed.Minus(runeset.Set{{Lo: 0, Hi: lastUnit}})
	if r.python && !r.ascii && r.flags&FlagFold != 0 && astral.Len() < mostCased && !astral.Folded().Within(astral) {
		r.refuse(start, "Python 3.11 does not always ignore the case of a letter beyond U+FFFF")
	}
}

// With case ignored, Python 3.11 also takes a range that ends beyond U+FFFF to have each rune whose
// capital begins with one of its own. It does so under the flag a too, and ŉ has the capital ʼN.
func (r *perlReader) checkAstralRange(start int, listed runeset.Range) {
	if !r.python || r.flags&FlagFold == 0 || listed.Hi <= lastUnit {
		return
	}
	set := runeset.Set{listed}
	gainsOne := set.Has('ʼ') && !set.Has('ŉ') || set.Has('Ι') && !set.Has('ΐ')
	if gainsOne || r.ascii && !set.Folded().Minus(runeset.ASCII).Within(set) {
		r.refuse(start, `with case ignored, Python 3.11 matches letters outside a range that ends beyond U+FFFF; split it at \uffff`)
	}
}
