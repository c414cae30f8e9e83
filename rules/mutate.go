package rules

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// mutate tries random moves at a site until one keeps the language.
func (s *searcher) mutate(at *site) bool {
	if at.expr == background.Zero {
		return false
	}
	for range s.mutations {
		if s.try(at, s.slack(), func() (background.ID, change) { return s.mutation(at.expr) }) {
			return true
		}
	}
	return false
}

// mutateGroup first tries, now and then, the moves of equal size that most often hold.
func (s *searcher) mutateGroup(at *site, left, right background.ID) bool {
	b := s.b
	if s.random.Below(2) != 0 {
		return s.mutate(at)
	}
	if b.Op(at.expr) == background.OpUnion {
		return s.shareEnds(at, left, right, 0) || s.mutate(at)
	}
	swap := func() (background.ID, change) { return b.Concat(right, left), either }
	return b.Letters(left) == b.Letters(right) && s.try(at, 0, swap) ||
		s.spread(at, left, right, false) || s.spread(at, right, left, true) || s.mutate(at)
}

// spread tries x+xy for x(1+y), where x is a letter, and its mirror image.
func (s *searcher) spread(at *site, x, union background.ID, unionFirst bool) bool {
	b := s.b
	if b.Size(x) > 1 || b.Op(union) != background.OpUnion || b.Members(union)[0] != background.One {
		return false
	}
	return s.try(at, 0, func() (background.ID, change) {
		y := b.Union(b.Members(union)[1:]...)
		if unionFirst {
			return b.Union(x, b.Concat(y, x)), same
		}
		return b.Union(x, b.Concat(x, y)), same
	})
}

// A mutation is a random move.
type mutation struct {
	name string
	// weight is its share of the draws, out of totalWeight.
	weight int
	// how says what it may do to the language of the part. It is trusted.
	how   change
	apply func(*searcher, background.ID) background.ID
}

const totalWeight = 12

var mutations = [...]mutation{
	{"move-part", 3, either, (*searcher).movePart},
	{"move-star", 1, either, (*searcher).moveStar},
	{"add-star", 1, grows, (*searcher).addStar},
	{"trade-part-for-letter", 1, either, (*searcher).tradePartForLetter},
	{"trade-part-for-star", 1, either, (*searcher).tradePartForStar},
	{"move-part-and-drop-one", 1, either, (*searcher).movePartAndDropOne},
	{"add-letter", 1, either, (*searcher).addLetter},
	{"move-part-and-star", 1, either, (*searcher).movePartAndStar},
	{"apply-law", 2, same, (*searcher).identity},
}

// mutation applies a random move to e.
func (s *searcher) mutation(e background.ID) (background.ID, change) {
	i := 0
	for draw := s.random.Below(totalWeight); draw >= mutations[i].weight; i++ {
		draw -= mutations[i].weight
	}
	return mutations[i].apply(s, e), mutations[i].how
}

func (s *searcher) movePart(e background.ID) background.ID { return s.graft(s.prune(e)) }

func (s *searcher) moveStar(e background.ID) background.ID {
	return s.somewhere(s.somewhere(e, s.unstar), s.b.Star)
}

func (s *searcher) addStar(e background.ID) background.ID { return s.b.Star(e) }

func (s *searcher) addLetter(e background.ID) background.ID { return s.graft(e, s.randomAtom()) }

func (s *searcher) tradePartForLetter(e background.ID) background.ID {
	rest, _ := s.prune(e)
	return s.addLetter(rest)
}

func (s *searcher) tradePartForStar(e background.ID) background.ID {
	rest, _ := s.prune(e)
	return s.somewhere(rest, s.b.Star)
}

func (s *searcher) movePartAndDropOne(e background.ID) background.ID {
	rest, _ := s.prune(s.movePart(e))
	return rest
}

func (s *searcher) movePartAndStar(e background.ID) background.ID {
	return s.somewhere(s.movePart(s.somewhere(e, s.unstar)), s.b.Star)
}

// randomAtom returns 1 or a letter.
func (s *searcher) randomAtom() background.ID {
	if n := s.random.Below(s.b.AlphabetLen() + 1); n > 0 {
		return s.b.Letter(background.Letter(n - 1))
	}
	return background.One
}

func (s *searcher) unstar(e background.ID) background.ID {
	if s.b.Op(e) == background.OpStar {
		return s.b.Body(e)
	}
	return e
}

// halve splits a union or a concatenation into two operands at random.
func (s *searcher) halve(e background.ID) (left, right background.ID) {
	b := s.b
	op := s.b.Op(e)
	parts := b.AppendParts(make([]background.ID, 0, 8), e)
	s.work += 4 * len(parts)
	cut := 1 + s.random.Below(len(parts)-1)
	if op == background.OpUnion {
		for i := range cut {
			j := i + s.random.Below(len(parts)-i)
			parts[i], parts[j] = parts[j], parts[i]
		}
	}
	return b.Build(op, parts[:cut]), b.Build(op, parts[cut:])
}

func (s *searcher) pair(op background.Op, left, right background.ID) background.ID {
	s.work += 8
	return s.b.Build(op, []background.ID{left, right})
}

// somewhere applies edit to a random part of e, most often one near the top.
func (s *searcher) somewhere(e background.ID, edit func(background.ID) background.ID) background.ID {
	b := s.b
	op := s.b.Op(e)
	switch {
	case b.Size(e) == 1 || s.random.Below(3) == 0:
		return edit(e)
	case op == background.OpStar:
		return b.Star(s.somewhere(b.Body(e), edit))
	}
	left, right := s.halve(e)
	if s.random.Below(2) == 0 {
		return s.pair(op, s.somewhere(left, edit), right)
	}
	return s.pair(op, left, s.somewhere(right, edit))
}

// prune cuts a random operand out of e. The piece is 1 if e has none.
func (s *searcher) prune(e background.ID) (rest, piece background.ID) {
	b := s.b
	op := s.b.Op(e)
	if b.Size(e) < 3 {
		return e, background.One
	}
	if op == background.OpStar {
		rest, piece = s.prune(b.Body(e))
		return b.Star(rest), piece
	}
	left, right := s.halve(e)
	side, other := &left, right
	if s.random.Below(2) == 0 {
		side, other = &right, left
	}
	if b.Size(*side) < 3 || s.random.Below(2) == 0 {
		return other, *side
	}
	*side, piece = s.prune(*side)
	return s.pair(op, left, right), piece
}

// graft joins the piece to a random part of e.
func (s *searcher) graft(e, piece background.ID) background.ID {
	return s.somewhere(e, func(part background.ID) background.ID {
		switch n := s.random.Below(3); {
		case n == 0 || piece == background.One:
			return s.pair(background.OpUnion, part, piece)
		case n == 1:
			return s.pair(background.OpConcat, part, piece)
		}
		return s.pair(background.OpConcat, piece, part)
	})
}

// identity applies a random law of Kleene algebra at the top of e, or returns e.
func (s *searcher) identity(e background.ID) background.ID {
	b := s.b
	flip := s.random.Below(2) == 0
	// Each law is written once, and mirrored when flip is set.
	then := func(factors ...background.ID) background.ID {
		if flip {
			slices.Reverse(factors)
		}
		return b.Concat(factors...)
	}
	halve := func(e background.ID) (background.ID, background.ID) {
		x, y := s.halve(e)
		if flip {
			return y, x
		}
		return x, y
	}
	switch b.Op(e) {
	case background.OpConcat:
		x, y := halve(e)
		switch b.Op(y) {
		case background.OpUnion: // x(p+q) = xp+xq
			p, q := halve(y)
			return b.Union(then(x, p), then(x, q))
		case background.OpStar:
			body := b.Body(y)
			if body == x { // xx* = x*x
				return then(y, x)
			}
			if b.Op(body) != background.OpConcat {
				break
			}
			switch p, q := halve(body); {
			case q == x && b.Op(x) == background.OpStar: // r*(pr*)* = (r+p)*
				return b.Star(b.Union(b.Body(x), p))
			case q == x: // x(px)* = (xp)*x
				return then(b.Star(then(x, p)), x)
			}
		}
	case background.OpStar:
		switch body := b.Body(e); b.Op(body) {
		case background.OpUnion: // (p+q)* = p*(qp*)*
			p, q := halve(body)
			return then(b.Star(p), b.Star(then(q, b.Star(p))))
		case background.OpConcat:
			p, q := halve(body)
			if b.Op(q) == background.OpStar { // (pr*)* = 1+p(p+r)*
				return b.Union(background.One, then(p, b.Star(b.Union(p, b.Body(q)))))
			}
			// (pq)* = 1+p(qp)*q
			return b.Union(background.One, then(p, b.Star(then(q, p)), q))
		}
	case background.OpUnion: // xp+xq = x(p+q)
		x, y := halve(e)
		if b.Op(x) == background.OpConcat {
			head, p := halve(x)
			if y == head {
				return then(head, b.Union(p, background.One))
			}
		}
	}
	return e
}
