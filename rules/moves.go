package rules

import (
	"slices"

	"github.com/kleene/kleene/background"
)

// shorter is the slack of a move that must gain.
const shorter background.Cost = -1

func (s *searcher) tryExpr(at *site, e background.ID, how change) bool {
	return s.try(at, shorter, func() (background.ID, change) { return e, how })
}

// shortenPart tries the moves that replace a part as a whole.
func (s *searcher) shortenPart(at *site) bool {
	b, e := s.b, at.expr
	if e == background.Zero {
		return false
	}
	if at.op == background.OpUnion && s.tryExpr(at, background.Zero, shrinks) {
		return true
	}
	if e == background.One {
		return false
	}
	if s.tryExpr(at, background.One, s.toOne(e)) {
		return true
	}
	if b.Op(e) == background.OpStar && s.tryExpr(at, b.Body(e), shrinks) {
		return true
	}
	return s.shortenToLetters(at)
}

func (s *searcher) toOne(e background.ID) change {
	if s.b.Nullable(e) {
		return shrinks
	}
	return either
}

// shortenToLetters tries sets of letters and their stars in place of a part.
func (s *searcher) shortenToLetters(at *site) bool {
	b, e := s.b, at.expr
	if b.Size(e) < 3 {
		return false
	}
	try := func(letters background.LetterMask) bool {
		star := func() (background.ID, change) { return b.Star(b.AnyOf(letters)), either }
		one := func() (background.ID, change) { return b.AnyOf(letters), either }
		return letters != 0 && (s.try(at, shorter, star) || s.try(at, shorter, one))
	}
	s.sync(at)
	s.findHardContexts(at)
	letters := b.Letters(e) & at.allowed
	if try(letters) {
		return true
	}
	for l := range letters.All() {
		if l.Mask() != letters && (try(l.Mask()) || try(letters&^l.Mask())) {
			return true
		}
	}
	return false
}

const (
	longestRun = 4  // factors in a group
	mostPairs  = 12 // later branches that each branch of a union is paired with
)

// regroup applies improve to each run of factors and each pair of branches at the
// top of the site, until it succeeds.
func (s *searcher) regroup(at *site, improve func(group *site, left, right background.ID) bool) bool {
	b := s.b
	op := s.b.Op(at.expr)
	if op != background.OpUnion && op != background.OpConcat {
		return false
	}
	parts := b.AppendParts(make([]background.ID, 0, 8), at.expr)
	attempt := func(from, to int) bool {
		if !s.charge(8) {
			return false
		}
		left := parts[from]
		right := b.Build(op, parts[from+1:to])
		if to-from == len(parts) {
			return improve(at, left, right)
		}
		group := s.enter(at, op, parts[:from], b.Build(op, parts[from:to]), parts[to:])
		defer s.leave()
		if !improve(group, left, right) {
			return false
		}
		at.fill(s.wrap(group, group.expr))
		return true
	}
	for i := range parts {
		if op == background.OpConcat {
			for end := i + 2; end <= min(len(parts), i+longestRun); end++ {
				if attempt(i, end) {
					return true
				}
			}
			continue
		}
		for j := i + 1; j < min(len(parts), i+1+mostPairs); j++ {
			parts[i+1], parts[j] = parts[j], parts[i+1]
			if attempt(i, i+2) {
				return true
			}
			parts[i+1], parts[j] = parts[j], parts[i+1]
		}
	}
	return false
}

func (s *searcher) shortenGroup(at *site, left, right background.ID) bool {
	if s.b.Op(at.expr) == background.OpConcat {
		return s.shortenRun(at, left, right)
	}
	return s.shareEnds(at, left, right, shorter) ||
		s.foldInto(at, left, right) || s.foldInto(at, right, left) ||
		s.lendEnd(at, left, right) || s.lendEnd(at, right, left)
}

// shortenRun tries to drop or to merge neighbouring factors.
func (s *searcher) shortenRun(at *site, first, rest background.ID) bool {
	b := s.b
	if s.tryExpr(at, background.One, s.toOne(at.expr)) {
		return true
	}
	if s.eitherOr(at, first, rest) {
		return true
	}
	if b.Op(rest) == background.OpConcat || b.Op(first) != background.OpStar && b.Op(rest) != background.OpStar {
		return false
	}
	// xy is within (x+y)*, and rr* lacks only the empty word of r*.
	starOfBoth := func() (background.ID, change) {
		return b.Star(b.Union(loosen(b, loosen(b, nil, first), rest)...)), grows
	}
	starOfRoot := func() (background.ID, change) {
		if r := root(b, at.expr, true); r != background.Zero {
			return b.Star(r), grows
		}
		return at.expr, same
	}
	return s.try(at, shorter, starOfBoth) || s.try(at, shorter, starOfRoot)
}

// eitherOr tries a union for a product with an optional side, as x+y for x(1+y) or xy*.
func (s *searcher) eitherOr(at *site, x, y background.ID) bool {
	b := s.b
	for range 2 {
		x, y = y, x
		optional := b.Op(y) == background.OpStar || b.Op(y) == background.OpUnion && b.Members(y)[0] == background.One
		if optional && s.try(at, shorter, func() (background.ID, change) {
			if b.Op(y) == background.OpStar {
				return b.Union(x, b.Body(y)), either
			}
			return b.Union(x, b.Union(b.Members(y)[1:]...)), either
		}) {
			return true
		}
	}
	return false
}

// shareEnds factors what two branches begin and end with.
func (s *searcher) shareEnds(at *site, x, y background.ID, slack background.Cost) bool {
	b := s.b
	f := b.AppendFactors(make([]background.ID, 0, 8), x)
	g := b.AppendFactors(make([]background.ID, 0, 8), y)
	head, tail := 0, 0
	for head < min(len(f), len(g)) && f[head] == g[head] {
		head++
	}
	for head+tail < min(len(f), len(g)) && f[len(f)-1-tail] == g[len(g)-1-tail] {
		tail++
	}
	return head+tail > 0 && s.try(at, slack, func() (background.ID, change) {
		middle := b.Union(b.Concat(f[head:len(f)-tail]...), b.Concat(g[head:len(g)-tail]...))
		return b.Concat(b.Concat(f[:head]...), middle, b.Concat(f[len(f)-tail:]...)), same
	})
}

// foldInto tries to drop the guest branch by widening the host.
func (s *searcher) foldInto(at *site, host, guest background.ID) bool {
	b := s.b
	f := b.AppendFactors(make([]background.ID, 0, 8), host)
	if len(f) == 0 {
		return false
	}
	if s.try(at, shorter, func() (background.ID, change) { return b.Star(host), either }) {
		return true
	}
	with := func(i int, factor background.ID) background.ID {
		return b.Concat(slices.Concat(f[:i], []background.ID{factor}, f[i+1:])...)
	}
	for i := 0; len(f) > 1 && i < min(len(f), 2*longestRun); i++ {
		starred := func() (background.ID, change) { return with(i, b.Star(f[i])), either }
		optional := func() (background.ID, change) { return with(i, b.Union(background.One, f[i])), either }
		if !b.Nullable(f[i]) && (s.try(at, shorter, starred) || s.try(at, shorter, optional)) {
			return true
		}
	}
	for i := 0; guest == background.One && i < min(len(f), 2*longestRun); i++ {
		if b.Nullable(f[i]) || b.Op(f[i]) != background.OpUnion || len(b.Members(f[i])) > mostPairs {
			continue
		}
		for _, member := range b.Members(f[i]) {
			if s.try(at, shorter, func() (background.ID, change) {
				members := slices.Clone(b.Members(f[i]))
				members[slices.Index(members, member)] = b.Star(member)
				return with(i, b.Union(members...)), either
			}) {
				return true
			}
		}
	}
	return false
}

// lendEnd tries to give the guest branch a head or a tail of the host in place of its own.
func (s *searcher) lendEnd(at *site, host, guest background.ID) bool {
	b := s.b
	f := b.AppendFactors(make([]background.ID, 0, 8), host)
	g := b.AppendFactors(make([]background.ID, 0, 8), guest)
	for cut := 1; cut < min(len(f), 2*longestRun); cut++ {
		for drop := 1; drop <= min(len(g), 2); drop++ {
			lendHead := func() (background.ID, change) {
				rests := b.Union(b.Concat(f[cut:]...), b.Concat(g[drop:]...))
				return b.Concat(b.Concat(f[:cut]...), rests), either
			}
			lendTail := func() (background.ID, change) {
				rests := b.Union(b.Concat(f[:len(f)-cut]...), b.Concat(g[:len(g)-drop]...))
				return b.Concat(rests, b.Concat(f[len(f)-cut:]...)), either
			}
			if s.try(at, shorter, lendHead) || s.try(at, shorter, lendTail) {
				return true
			}
		}
	}
	return false
}
