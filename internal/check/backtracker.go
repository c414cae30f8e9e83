package check

import (
	"regexp/syntax"
	"slices"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/read/written"
)

// A Backtracker runs a pattern the plain way, and counts its steps.
type Backtracker struct {
	*written.Pattern
	// Steps is what all searches have taken. Past MostSteps, unless that is 0, every step fails.
	Steps, MostSteps int

	text   []rune
	groups []int
}

// then goes on with a match from a place, and reports whether that succeeds.
type then func(at int) bool

// Search returns where each group of the first match from a place starts and ends, counted in
// runes, or nil.
func (b *Backtracker) Search(text string, from int) []int {
	b.text = []rune(text)
	b.groups = slices.Repeat([]int{-1}, 2*b.Groups+2)
	for start := from; start <= len(b.text); start++ {
		found := b.match(b.Root, start, func(end int) bool {
			b.groups[0], b.groups[1] = start, end
			return true
		})
		if found {
			return b.groups
		}
	}
	return nil
}

func (b *Backtracker) match(n *written.Node, at int, next then) bool {
	b.Steps++
	switch {
	case b.MostSteps > 0 && b.Steps > b.MostSteps:
		return false
	case n.ReadsRune():
		return at < len(b.text) && n.Runes().Has(b.text[at]) && next(at+1)
	case n.Kind.Looks():
		return b.undoing(func() bool { return b.sees(n, at) && next(at) })
	}
	switch n.Kind {
	case written.Assertion:
		if n.GoAssertion() == 0 {
			return b.match(n.AsLookaround(), at, next)
		}
		return syntax.EmptyOpContext(b.runeAt(at-1), b.runeAt(at))&n.Assertion != 0 && next(at)
	case written.Branch:
		return b.sequence(n.Parts, at, next)
	case written.Repeat:
		return b.rounds(n, 0, at, next)
	case written.Capture:
		return b.match(n.Body(), at, func(end int) bool {
			return b.undoing(func() bool {
				b.groups[2*n.Number], b.groups[2*n.Number+1] = at, end
				return next(end)
			})
		})
	}
	return slices.ContainsFunc(n.Parts, func(branch *written.Node) bool { return b.match(branch, at, next) })
}

func (b *Backtracker) runeAt(at int) rune {
	if at < 0 || at >= len(b.text) {
		return -1
	}
	return b.text[at]
}

// undoing restores the groups if an attempt fails.
func (b *Backtracker) undoing(attempt func() bool) bool {
	before := slices.Clone(b.groups)
	if attempt() {
		return true
	}
	b.groups = before
	return false
}

func (b *Backtracker) sequence(factors []*written.Node, at int, next then) bool {
	if len(factors) == 0 {
		return next(at)
	}
	return b.match(factors[0], at, func(end int) bool { return b.sequence(factors[1:], end, next) })
}

func (b *Backtracker) sees(n *written.Node, at int) bool {
	found := false
	if n.Kind == written.Ahead || n.Kind == written.NotAhead {
		found = b.match(n.Body(), at, func(int) bool { return true })
	} else {
		steps := b.Steps // engines read it backwards, and try no other starts
		for start := at; start >= 0 && !found; start-- {
			found = b.match(n.Body(), start, func(end int) bool { return end == at })
		}
		b.Steps = steps
	}
	return found == (n.Kind == written.Ahead || n.Kind == written.Behind)
}

// rounds goes on with a Repeat that has done some.
func (b *Backtracker) rounds(n *written.Node, done, at int, next then) bool {
	c := n.Count
	another := func() bool {
		return done < c.Max && b.match(n.Body(), at, func(end int) bool {
			switch optional := done >= c.Min; {
			case end > at:
			case b.Engine.EmptyRound == written.Fails && optional:
				return false
			case b.Engine.EmptyRound == written.EndsCount && optional,
				b.Engine.EmptyRound == written.EndsLoop && c.Max == written.Unbounded && done+1 >= c.Min:
				return next(end)
			}
			return b.rounds(n, done+1, end, next)
		})
	}
	switch {
	case done < c.Min:
		return another()
	case c.Lazy:
		return next(at) || another()
	}
	return another() || next(at)
}

// LoopingPatterns draws ECMAScript patterns over a, b and c, with many loops that overlap.
func LoopingPatterns(depth int) *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
		var branch func(depth int) string
		branch = func(depth int) (text string) {
			for range rapid.IntRange(1, 3).Draw(t, "factors") {
				count := pick("*", "+", "", "", "?", "*?", "{2}", "{1,2}", "{2,}")
				switch kind := rapid.IntRange(0, 11).Draw(t, "kind"); {
				case kind < 6 || depth == 0:
					text += pick("a", "b", "[ab]", "[^]", "[^a]", "c") + count
				case kind < 8:
					text += "(" + branch(depth-1) + ")" + count
				case kind < 10:
					text += "(?:" + branch(depth-1) + "|" + branch(depth-1) + ")" + count
				case kind == 10:
					text += pick("(?=", "(?!") + branch(depth-1) + ")"
				default:
					text += pick(`\b`, `\B`, "(?<=a)", "(?<!ab)", "^", "$")
				}
			}
			return text
		}
		return pick("^", "") + branch(depth) + pick("$", "")
	})
}
