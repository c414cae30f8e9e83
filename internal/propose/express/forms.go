package express

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/lang"
)

// forms returns terms for the language of x that lead to different expressions. The
// first is x, narrowed. The others list the ways of missing what is excluded, since
// "too long" or "has a wrong letter" is short to say and slow to find by states.
func (s *solver) forms(x lang.Term) []lang.Term {
	if s.provesEmpty(x) {
		return []lang.Term{lang.Nothing}
	}
	x = s.narrow(x)
	forms := []lang.Term{x}
	if s.Kind(x) != lang.KindIntersect && s.Kind(x) != lang.KindNot {
		return forms
	}
	c := s.takeApart(x)
	excluded := s.Union(c.excluded...)
	if excluded == lang.Nothing || !s.Plain(excluded) {
		return forms
	}
	admitted := s.Intersect(s.frame(c), s.Intersect(c.admitted...))
	ways, excluded := s.wrongLengths(excluded)
	add := func(ways ...lang.Term) {
		for i, way := range ways {
			ways[i] = s.Intersect(admitted, way)
		}
		forms = append(forms, s.Union(ways...))
	}
	if len(ways) > 0 {
		add(append(slices.Clone(ways), s.Not(excluded))...)
	}
	own := s.lettersUsed(excluded)
	if foreign := s.Shared(c.letters, own, false); foreign != lang.Nothing {
		wrongLetter := s.Concat(lang.AnyWord, foreign, lang.AnyWord)
		add(append(ways, wrongLetter, s.Intersect(s.Repeat(own, 0, lang.Unbounded), s.Not(excluded)))...)
	}
	return forms
}

// leastRelaxed is the smallest range of a count that is worth a form of its own.
const leastRelaxed = 4

// wrongLengths looks for a y without bounded counts whose words within some lengths are
// those of x. It returns the words of other lengths and y, or else nothing and x.
func (s *solver) wrongLengths(x lang.Term) (ways []lang.Term, y lang.Term) {
	var relax func(lang.Term) lang.Term
	relax = func(x lang.Term) lang.Term {
		body, least, most := s.Counted(x)
		if most-least >= leastRelaxed && s.budget.Spend(4) {
			return s.Repeat(relax(body), least, lang.Unbounded)
		}
		return s.Map(x, relax)
	}
	_, longest := s.Lengths(x)
	if longest >= lang.Unbounded-1 || s.width(x) > LargestResult {
		return nil, x
	}
	y = relax(x)
	if y == x || !s.ProvesEmpty(s.Intersect(y, s.Repeat(lang.AnyLetter, 0, longest), s.Not(x)), allProofSteps) {
		return nil, x
	}
	return []lang.Term{s.Repeat(lang.AnyLetter, longest+1, lang.Unbounded)}, y
}
