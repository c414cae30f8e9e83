package written

import (
	"regexp/syntax"
	"slices"
	"unicode/utf16"

	"github.com/kleene/kleene/internal/read/runeset"
)

// These go between patterns over runes and patterns over the units of UTF-16.

const halves = 0x400 // of each kind

// BeyondOneUnit has the runes that take two units, and the halves of those.
var BeyondOneUnit = astral.Union(runeset.Surrogates)

// Pairs returns the runes beyond U+FFFF whose first half is in one set, and whose second is in another.
func Pairs(firsts, seconds runeset.Set) runeset.Set {
	firsts, seconds = firsts.Intersect(highs), seconds.Intersect(lows)
	var pairs runeset.Set
	for _, r := range firsts {
		if seconds.Len() == halves {
			pairs = append(pairs, runeset.Range{Lo: utf16.DecodeRune(r.Lo, lows[0].Lo), Hi: utf16.DecodeRune(r.Hi, lows[0].Hi)})
			continue
		}
		for high := r.Lo; high <= r.Hi; high++ {
			for _, low := range seconds {
				pairs = append(pairs, runeset.Range{Lo: utf16.DecodeRune(high, low.Lo), Hi: utf16.DecodeRune(high, low.Hi)})
			}
		}
	}
	return pairs.Union(nil)
}

// WithoutPairs returns the runes of a set that are one unit each.
func WithoutPairs(set runeset.Set) runeset.Set { return set.Minus(astral) }

// InUnits returns a tree over units that finds what one over runes does.
func InUnits(root *Node) *Node {
	high, low := root.Class(highs), root.Class(lows)
	betweenRunes := root.Choice(root.Look(NotBehind, high), root.Sequence(root.Look(Behind, high), root.Look(NotAhead, low)))
	return root.Sequence(betweenRunes, root.MapRunes(func(n *Node) *Node {
		set := n.Runes()
		ways := []*Node{
			n.Class(asUnits(set.Minus(runeset.Surrogates))),
			n.Sequence(n.Class(set.Intersect(highs)), n.Look(NotAhead, low)),
			n.Sequence(n.Look(NotBehind, high), n.Class(set.Intersect(lows))),
		}
		for _, r := range set.Intersect(astral) {
			ways = append(ways, halvesOf(n, r)...)
		}
		return n.Choice(ways...)
	}))
}

// halvesOf writes a range as at most three pairs of classes: its first block, its last, and those between.
func halvesOf(n *Node, r runeset.Range) []*Node {
	pair := func(firstHigh, lastHigh, firstLow, lastLow rune) *Node {
		return n.Sequence(n.Class(runeset.Set{{Lo: firstHigh, Hi: lastHigh}}), n.Class(runeset.Set{{Lo: firstLow, Hi: lastLow}}))
	}
	firstHigh, firstLow := utf16.EncodeRune(r.Lo)
	lastHigh, lastLow := utf16.EncodeRune(r.Hi)
	if firstHigh == lastHigh {
		return []*Node{pair(firstHigh, lastHigh, firstLow, lastLow)}
	}
	pairs := []*Node{pair(firstHigh, firstHigh, firstLow, lows[0].Hi), pair(lastHigh, lastHigh, lows[0].Lo, lastLow)}
	if firstHigh+1 < lastHigh {
		pairs = append(pairs, pair(firstHigh+1, lastHigh-1, lows[0].Lo, lows[0].Hi))
	}
	return pairs
}

// InRunes returns the tree over runes that the author of one over units had in mind: two halves
// side by side are one rune, and a class that has every half has every rune beyond U+FFFF. The two find
// the same in each text without such a rune. If some half is left alone, it returns that instead.
func InRunes(root *Node) (tree, half *Node) {
	isHalf := func(n *Node, kind runeset.Set) bool { return n != nil && len(n.Runes()) > 0 && n.Runes().Within(kind) }
	var convert func(n *Node) *Node
	convert = func(n *Node) *Node {
		if n.ReadsRune() {
			set := WithoutPairs(n.Runes())
			switch {
			case runeset.Surrogates.Within(set):
				set = set.Union(astral)
			case runeset.Surrogates.Meets(set) && half == nil:
				half = n
			}
			return n.withRunes(set)
		}
		var parts []*Node
		for rest := n.Parts; len(rest) > 0; rest = rest[1:] {
			if n.Kind == Branch && len(rest) > 1 && isHalf(rest[0].OnlyRune(), highs) && isHalf(rest[1].OnlyRune(), lows) {
				pair := rest[0].Class(Pairs(rest[0].OnlyRune().Runes(), rest[1].OnlyRune().Runes()))
				pair.End = rest[1].End
				parts = append(parts, pair)
				rest = rest[1:]
				continue
			}
			parts = append(parts, convert(rest[0]))
		}
		return n.With(parts...)
	}
	tree = convert(root)
	return tree, half
}

// withRunes returns a node that reads one rune with another set.
func (n *Node) withRunes(set runeset.Set) *Node {
	if slices.Equal(set, n.Runes()) {
		return n
	}
	class := n.Class(set)
	class.Flags = n.Flags
	return class
}

// matchesBetweenHalves reports whether Node 20 can find a match within a character under the flag u,
// as of \B in "a😀b". Its search stops there too, against the standard, and no class matches from there.
// It gets there only by failing at the start of the character.
func matchesBetweenHalves(root *Node) bool {
	return passesEmpty(root, true) && !passesEmpty(root, false)
}

// passesEmpty reports whether n matches with no class matching: between two halves, or else wherever it is.
func passesEmpty(n *Node, betweenHalves bool) bool {
	passes := func(part *Node) bool { return passesEmpty(part, betweenHalves) }
	switch {
	case n.ReadsRune():
		return false
	case n.Kind == Repeat && n.Count.Min == 0:
		return true
	case !betweenHalves && (n.Kind == Assertion || n.Kind == Backreference || n.Kind.Looks()):
		return false
	case n.Kind == Assertion:
		return n.Assertion == syntax.EmptyNoWordBoundary
	case n.Kind == NotAhead || n.Kind == NotBehind:
		return !passes(n.Body())
	case n.Kind == Alternation:
		return slices.ContainsFunc(n.Parts, passes)
	}
	return !slices.ContainsFunc(n.Parts, func(part *Node) bool { return !passes(part) })
}

// keptOutOfHalves returns a source with that root as one that matches only between characters.
func keptOutOfHalves(source string, root *Node) string {
	switch {
	case !matchesBetweenHalves(root):
		return source
	case len(root.Parts) > 1:
		source = "(?:" + source + ")"
	}
	return source + `(?=[\s\S]|$)`
}
