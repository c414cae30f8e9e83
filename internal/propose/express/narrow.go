package express

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// Many intersections need no automaton. In \w+ & .{3,8} without .*_.*, the last operand
// only forbids a letter and the second only bounds the length, so both go into the first:
// [^\W_]{3,8}.

// A conjunction is an intersection taken apart: the words over some letters, within
// some lengths, that are in every admitted term and in no excluded one.
type conjunction struct {
	letters            lang.Term
	shortest, longest  int
	admitted, excluded []lang.Term
}

// narrow returns a term for the language of x in which as many boolean operators as
// possible have been pushed into an operand, or shown to be needless.
func (s *solver) narrow(x lang.Term) lang.Term {
	if !s.isBoolean(x) {
		return x
	}
	if known, ok := s.narrowed[x]; ok {
		return known
	}
	s.narrowed[x] = x // in case it comes up again meanwhile
	if s.Kind(x) == lang.KindScope {
		s.narrowed[x] = s.openScope(x)
		return s.narrowed[x]
	}
	c := s.takeApart(x)
	s.pushLetters(&c)
	s.dropNeedless(&c)
	s.narrowed[x] = s.putTogether(c)
	return s.narrowed[x]
}

// openScope takes the factors that do not look out of a scope, at an end that no
// lookaround sees.
func (s *solver) openScope(x lang.Term) lang.Term {
	takeFront := func(x lang.Term) (front, rest lang.Term) {
		factors := s.AppendFactors(nil, s.Body(x))
		i := slices.IndexFunc(factors, func(factor lang.Term) bool {
			looks, _ := s.Looks(factor)
			return looks
		})
		if _, behind := s.Looks(s.Body(x)); behind || i == 0 {
			return lang.EmptyWord, x
		}
		return s.Concat(factors[:i]...), s.Close(s.Concat(factors[i:]...))
	}
	if front, rest := takeFront(x); front != lang.EmptyWord {
		return s.Concat(front, s.narrow(rest))
	}
	if reversed := s.Reverse(x); s.Kind(reversed) == lang.KindScope {
		if back, rest := takeFront(reversed); back != lang.EmptyWord {
			return s.Concat(s.narrow(s.Reverse(rest)), s.Reverse(back))
		}
	}
	return x
}

func (s *solver) takeApart(x lang.Term) conjunction {
	c := conjunction{letters: lang.AnyLetter, longest: lang.Unbounded}
	for _, part := range s.Operands(lang.KindIntersect, x) {
		body, least, most := s.Counted(part)
		switch {
		case s.Kind(part) == lang.KindNot:
			c.excluded = append(c.excluded, s.Operands(lang.KindUnion, s.Body(part))...)
			continue
		case s.Kind(body) == lang.KindClass:
			c.shortest = max(c.shortest, least)
			c.longest = min(c.longest, most)
		default:
			c.admitted = append(c.admitted, part)
		}
		c.letters = s.Shared(c.letters, s.lettersUsed(part), true)
	}
	return c
}

// lettersUsed returns a class with every letter that a word of x has.
func (s *solver) lettersUsed(x lang.Term) lang.Term {
	switch {
	case !s.Plain(x):
		return lang.AnyLetter
	case s.Kind(x) == lang.KindClass:
		return x
	}
	if known, ok := s.used[x]; ok {
		return known
	}
	var classes []lang.Term
	for _, part := range s.parts(x) {
		classes = append(classes, s.lettersUsed(part))
	}
	s.used[x] = s.Class(s.LettersOf(classes...))
	return s.used[x]
}

// parts returns the operands of a plain term in a new slice.
func (s *solver) parts(x lang.Term) []lang.Term {
	switch s.Kind(x) {
	case lang.KindConcat:
		return s.AppendFactors(nil, x)
	case lang.KindUnion:
		return slices.Clone(s.Members(x))
	case lang.KindRepeat:
		return []lang.Term{s.Body(x)}
	}
	return nil
}

// restrict returns a term that agrees with x on the words over some letters. If x is
// plain, it has no others.
func (s *solver) restrict(x, letters lang.Term) lang.Term {
	key := [2]lang.Term{x, letters}
	if known, ok := s.restricted[key]; ok {
		return known
	}
	switch {
	case !s.Plain(x) || letters == lang.AnyLetter:
		return x
	case s.Kind(x) == lang.KindClass:
		s.restricted[key] = s.Shared(x, letters, true)
	default:
		s.restricted[key] = s.Map(x, func(part lang.Term) lang.Term { return s.restrict(part, letters) })
	}
	return s.restricted[key]
}

// pushLetters restricts every operand to the letters that all allow. An excluded
// operand that only forbids letters or lengths then becomes such a restriction.
func (s *solver) pushLetters(c *conjunction) {
	for again := true; again; {
		before := c.letters
		var kept []lang.Term
		for _, x := range c.excluded {
			x = s.restrict(x, c.letters)
			if x != lang.Nothing && !s.excludeSimply(c, x) {
				kept = append(kept, x)
			}
		}
		c.excluded = kept
		again = c.letters != before
	}
	for i, x := range c.admitted {
		c.admitted[i] = s.restrict(x, c.letters)
	}
}

// excludeSimply narrows the letters or the lengths of c if that is what excluding x means.
func (s *solver) excludeSimply(c *conjunction, x lang.Term) bool {
	all := s.Repeat(c.letters, 0, lang.Unbounded)
	body, least, most := s.Counted(x)
	switch factors := s.AppendFactors(nil, x); {
	case x == lang.EmptyWord:
		c.shortest = max(c.shortest, 1)
	case body == c.letters && least <= c.shortest && most < lang.Unbounded:
		c.shortest = max(c.shortest, most+1)
	case body == c.letters && most >= c.longest:
		c.longest = min(c.longest, least-1)
	case len(factors) == 3 && factors[0] == all && factors[2] == all && s.Kind(factors[1]) == lang.KindClass:
		c.letters = s.Shared(c.letters, factors[1], false)
	default:
		return false
	}
	return true
}

// Most operands that can go are shown to by a short proof. The rest are not worth more.
const (
	oneProofSteps background.Steps = 20_000
	allProofSteps background.Steps = 400_000
)

func (s *solver) provesEmpty(parts ...lang.Term) bool {
	x := s.Intersect(parts...)
	before := s.budget.Left()
	empty := s.ProvesEmpty(x, min(oneProofSteps, s.proofSteps))
	s.proofSteps -= before - s.budget.Left()
	return empty
}

func (s *solver) frame(c conjunction) lang.Term { return s.Repeat(c.letters, c.shortest, c.longest) }

// dropNeedless drops the operands that the others imply.
func (s *solver) dropNeedless(c *conjunction) {
	within := func(admitted []lang.Term) lang.Term { return s.Intersect(s.frame(*c), s.Intersect(admitted...)) }
	all := within(c.admitted)
	c.excluded = slices.DeleteFunc(c.excluded, func(x lang.Term) bool { return s.provesEmpty(all, x) })
	slices.SortStableFunc(c.admitted, s.byWidth)
	for i := len(c.admitted) - 1; i >= 0; i-- {
		others := slices.Concat(c.admitted[:i], c.admitted[i+1:])
		if s.provesEmpty(within(others), s.Not(c.admitted[i])) {
			c.admitted = others
		}
	}
}

func (s *solver) putTogether(c conjunction) lang.Term {
	excluded := s.Not(s.Union(c.excluded...))
	i := slices.IndexFunc(c.admitted, s.Plain)
	if i < 0 {
		return s.Intersect(s.frame(c), s.Intersect(c.admitted...), excluded)
	}
	// A plain operand has no other letters by now, and may be able to take in the lengths.
	x, ok := s.bound(c.admitted[i], c.shortest, c.longest)
	if !ok {
		x = s.Intersect(c.admitted[i], s.Repeat(lang.AnyLetter, c.shortest, c.longest))
	}
	c.admitted[i] = x
	return s.Intersect(s.Intersect(c.admitted...), excluded)
}

// bound returns the words of a plain term within some lengths, if one count can say that.
func (s *solver) bound(x lang.Term, shortest, longest int) (_ lang.Term, ok bool) {
	least, most := s.Lengths(x)
	switch {
	case least > longest || most < shortest || shortest > longest:
		return lang.Nothing, true
	case least >= shortest && most <= longest:
		return x, true
	case s.Kind(x) == lang.KindRepeat:
		return s.boundLoop(x, shortest, longest)
	}
	parts := s.parts(x)
	varies := func(part lang.Term) bool { return s.fixedLength(part) < 0 }
	if s.Kind(x) == lang.KindUnion {
		for i := 0; i < len(parts); i++ {
			parts[i], ok = s.bound(parts[i], shortest, longest)
			if !ok {
				return x, false
			}
		}
		return s.Union(parts...), true
	}
	i := slices.IndexFunc(parts, varies)
	if i < 0 || slices.ContainsFunc(parts[i+1:], varies) {
		return x, false
	}
	own, _ := s.Lengths(parts[i])
	if longest != lang.Unbounded {
		longest -= least - own
	}
	parts[i], ok = s.bound(parts[i], max(0, shortest-(least-own)), longest)
	return s.Concat(parts...), ok
}

func (s *solver) boundLoop(x lang.Term, shortest, longest int) (_ lang.Term, ok bool) {
	body, least, most := s.Counted(x)
	round := s.fixedLength(body)
	switch {
	case round > 0:
		if longest != lang.Unbounded {
			most = min(most, longest/round)
		}
		return s.Repeat(body, max(least, (shortest+round-1)/round), most), true
	case most == 1:
		return s.bound(s.Union(lang.EmptyWord, body), shortest, longest)
	}
	return x, false
}

// fixedLength returns the length that all words of x have, or -1.
func (s *solver) fixedLength(x lang.Term) int {
	if shortest, longest := s.Lengths(x); shortest == longest {
		return shortest
	}
	return -1
}
