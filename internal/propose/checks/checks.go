// Package checks proposes a language as a conjunction of simpler ones.
//
// As one plain pattern, (?=.*\d)(?!.*--).{3,63} takes thousands of characters, since that must count
// and remember at once. But its words are those of .{3,63} and of .*\d.* that are not of .*--.*.
package checks

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A Part is the strings of X or, if it is Negated, all others.
type Part struct {
	X       *lang.Expr
	Negated bool
}

func (p Part) strings() *lang.Expr {
	if p.Negated {
		return lang.Not(p.X)
	}
	return p.X
}

// Split returns parts whose conjunction is likely to be x. Some steps are guesses, which it tests.
func Split(x *lang.Expr, budget background.Budget) []Part {
	s := splitter{budget: budget}
	s.add(Part{X: x})
	return s.parts
}

type splitter struct {
	budget background.Budget
	parts  []Part
}

// mostParts is past what anyone would paste. The rest then stays together.
const mostParts = 24

func (s *splitter) add(p Part) {
	x := p.X
	splits := x.Kind == lang.KindIntersect && !p.Negated || x.Kind == lang.KindUnion && p.Negated && !x.FitsGo
	switch {
	case !s.budget.Spend(10):
	case x.Kind == lang.KindNot:
		s.add(Part{x.Parts[0], !p.Negated})
		return
	case x.Kind == lang.KindScope && !x.Parts[0].Looks, x.Kind == lang.KindUnion && len(x.Parts) == 1:
		s.add(Part{x.Parts[0], p.Negated})
		return
	case splits && len(s.parts)+len(x.Parts) <= mostParts:
		for _, operand := range x.Parts {
			s.add(Part{operand, p.Negated})
		}
		return
	case x.Kind == lang.KindScope && !p.Negated:
		p.X = s.lift(x)
	}
	s.parts = append(s.parts, p)
}

// guessSteps is for the test of one guess.
const guessSteps background.Steps = 3_000_000

// lift takes lookarounds out of a pattern as parts of their own, and returns what is left.
func (s *splitter) lift(x *lang.Expr) *lang.Expr {
	factors := flatten(nil, x.Parts[0])
	// These need no test: they are asked exactly once, at an end of the text.
	for len(factors) > 0 && (factors[0].Kind == lang.KindAhead || factors[0].Assertion == syntax.EmptyBeginText) {
		s.addAtEnd(factors[0], lang.Front)
		factors = factors[1:]
	}
	for last := len(factors) - 1; last >= 0 && (factors[last].Kind == lang.KindBehind || factors[last].Assertion == syntax.EmptyEndText); last-- {
		s.addAtEnd(factors[last], lang.Back)
		factors = factors[:last]
	}
	x = lang.Concat(factors...)
	for _, site := range sitesOf(x, nil, nil) {
		relaxed := without(x, site.look)
		for _, guess := range site.guesses() {
			if len(s.parts) < mostParts && relaxed != x && s.same(x, lang.Intersect(lang.Scope(relaxed), guess.strings())) {
				s.parts = append(s.parts, guess)
				x = relaxed
			}
		}
	}
	return lang.Scope(x)
}

func (s *splitter) same(x, y *lang.Expr) bool {
	same, _ := lang.Equal(lang.Scope(x), y, s.budget.Within(guessSteps)) // an error only loses the guess
	return same
}

// addAtEnd adds what a lookaround asks at one end of the text. The anchor of that end asks nothing.
func (s *splitter) addAtEnd(look *lang.Expr, e lang.End) {
	if look.Kind != lang.KindAssert {
		s.add(Part{lang.Search(e.Join(lang.Assert(e.Anchor()), look.Parts[0])), look.Negated})
	}
}

func flatten(factors []*lang.Expr, x *lang.Expr) []*lang.Expr {
	if x.Kind != lang.KindConcat && (x.Kind != lang.KindUnion || len(x.Parts) != 1) {
		return append(factors, x)
	}
	for _, part := range x.Parts {
		factors = flatten(factors, part)
	}
	return factors
}

// A site is a lookaround, with the factors around it: all of them, and those in its own branch.
type site struct {
	look                  *lang.Expr
	before, after         []*lang.Expr
	justBefore, justAfter []*lang.Expr
}

func sitesOf(x *lang.Expr, before, after []*lang.Expr) (sites []site) {
	factors := flatten(nil, x)
	for i := 0; x.Looks && i < len(factors); i++ {
		factor := factors[i]
		ahead, behind := slices.Concat(before, factors[:i]), slices.Concat(factors[i+1:], after)
		switch factor.Kind {
		case lang.KindAhead, lang.KindBehind:
			sites = append(sites, site{factor, ahead, behind, factors[:i], factors[i+1:]})
		case lang.KindRepeat:
			if factor.Max > 1 {
				rounds := lang.Repeat(factor.Parts[0], 0, lang.Unbounded)
				ahead, behind = append(ahead, rounds), slices.Insert(behind, 0, rounds)
			}
			sites = append(sites, sitesOf(factor.Parts[0], ahead, behind)...)
		case lang.KindUnion:
			for _, branch := range factor.Parts {
				sites = append(sites, sitesOf(branch, ahead, behind)...)
			}
		}
	}
	return sites
}

// guesses returns what the whole text may have to meet for the lookaround, the plainest first.
func (s site) guesses() []Part {
	body := s.look.Parts[0]
	near, whole := slices.Concat(s.justBefore, []*lang.Expr{body}), slices.Concat([]*lang.Expr{lang.Assert(syntax.EmptyBeginText)}, s.before, []*lang.Expr{body})
	if s.look.Kind == lang.KindBehind {
		near = slices.Concat([]*lang.Expr{body}, s.justAfter)
		whole = slices.Concat([]*lang.Expr{body}, s.after, []*lang.Expr{lang.Assert(syntax.EmptyEndText)})
	}
	guesses := []Part{{lang.AnyString, false}}
	for _, factors := range [][]*lang.Expr{{body}, near, whole} {
		for i, factor := range factors {
			if factor != body {
				factors[i] = without(factor, nil)
			}
		}
		guesses = append(guesses, Part{lang.Search(lang.Concat(factors...)), s.look.Negated})
	}
	return guesses
}

// without returns x without one lookaround or, for nil, without any.
func without(x, look *lang.Expr) *lang.Expr {
	switch {
	case x == look || look == nil && (x.Kind == lang.KindAhead || x.Kind == lang.KindBehind):
		return lang.Empty
	case !x.Looks:
		return x
	}
	return x.Map(func(part *lang.Expr) *lang.Expr { return without(part, look) })
}
