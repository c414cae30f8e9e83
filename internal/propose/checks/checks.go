// Package checks guesses how the lookarounds within a pattern can become checks on the whole text.
//
// As one plain pattern, (?:[a-z]|-(?!-)){3,63} takes thousands of characters, since that must count and
// remember at once. But its words are those of [a-z-]{3,63} that have no --.
package checks

import (
	"math/bits"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// guessSteps is for the test of one guess.
const guessSteps background.Steps = 1_000_000

// mostSites bounds the lookarounds that are tried, since each costs a guess.
const mostSites = 16

// Split returns conjuncts whose intersection is likely to be x.
func Split(x *lang.Expr, budget background.Budget) (parts []lang.Conjunct) {
	if x.Kind != lang.KindScope || x.Size() > 10_000 {
		return []lang.Conjunct{{X: x}}
	}
	x = x.Parts[0]
	sites := sitesOf(x, nil, nil)
	for _, site := range sites[:min(len(sites), mostSites)] {
		relaxed := without(x, site.look)
		guesses := site.guesses()
		if !site.look.Negated {
			// It may be about one branch only.
			others := lang.Scope(replaced(x, site.look, lang.NoString))
			guesses = append(guesses, lang.Conjunct{X: lang.Union(guesses[len(guesses)-1].X, others)})
		}
		holds := func(guess lang.Conjunct) bool {
			both := lang.Intersect(lang.Scope(relaxed), guess.Strings())
			same, _ := lang.Equal(scaled(lang.Scope(x)), scaled(both), budget.Within(guessSteps)) // an error only loses the guess
			return same
		}
		if i := slices.IndexFunc(guesses, holds); i >= 0 {
			x = relaxed
			if i > 0 {
				parts = append(parts, guesses[i])
			}
		}
	}
	return slices.Insert(parts, 0, lang.Conjunct{X: lang.Scope(x)})
}

// scaled makes large counts small, in their order. That keeps a test quick, and nearly always right.
func scaled(x *lang.Expr) *lang.Expr {
	const small = 8
	scale := func(count int) int {
		if count <= small || count == lang.Unbounded {
			return count
		}
		return small + bits.Len(uint(count))
	}
	x = x.Map(scaled)
	if x.Kind == lang.KindRepeat {
		return lang.Repeat(x.Parts[0], scale(x.Min), scale(x.Max))
	}
	return x
}

// A site is a lookaround, with the factors around it: all of them, and those in its own branch.
type site struct {
	look                  *lang.Expr
	before, after         []*lang.Expr
	justBefore, justAfter []*lang.Expr
}

func sitesOf(x *lang.Expr, before, after []*lang.Expr) (sites []site) {
	factors := lang.Factors(x)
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
func (s site) guesses() []lang.Conjunct {
	body := s.look.Parts[0]
	near, whole := slices.Concat(s.justBefore, []*lang.Expr{body}), slices.Concat([]*lang.Expr{lang.Assert(syntax.EmptyBeginText)}, s.before, []*lang.Expr{body})
	if s.look.Kind == lang.KindBehind {
		near = slices.Concat([]*lang.Expr{body}, s.justAfter)
		whole = slices.Concat([]*lang.Expr{body}, s.after, []*lang.Expr{lang.Assert(syntax.EmptyEndText)})
	}
	guesses := []lang.Conjunct{{X: lang.AnyString}}
	for _, factors := range [][]*lang.Expr{{body}, near, whole} {
		for i, factor := range factors {
			if factor != body {
				factors[i] = without(factor, nil)
			}
		}
		guesses = append(guesses, lang.Conjunct{X: lang.Search(lang.Concat(factors...)), Negated: s.look.Negated})
	}
	return guesses
}

// without returns x without one lookaround or, for nil, without any.
func without(x, look *lang.Expr) *lang.Expr { return replaced(x, look, lang.Empty) }

func replaced(x, look, by *lang.Expr) *lang.Expr {
	switch {
	case x == look || look == nil && (x.Kind == lang.KindAhead || x.Kind == lang.KindBehind):
		return by
	case !x.Looks:
		return x
	}
	return x.Map(func(part *lang.Expr) *lang.Expr { return replaced(part, look, by) })
}
