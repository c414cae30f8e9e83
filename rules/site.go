package rules

import (
	"github.com/kleene/kleene/background"
)

// A site is a hole in the whole expression, with what now fills it: a part, a run
// of factors, or two branches of a union.
type site struct {
	expr          background.ID
	parent        *site         // nil for the whole
	op            background.Op // of the parent
	before, after []background.ID

	marks     []mark
	synced    int // how many of the parent's marks have been looked at
	lanesSeen int

	// The hardest surroundings among the first hardFor marks, and what they allow.
	pasts, rests hardest
	hardFor      int
	allowsEmpty  bool
	allowed      background.LetterMask

	lastRefuter int // the mark that last refuted a candidate
}

// A mark says where the words of a lane can enter a site and leave it.
type mark struct {
	lane         *lane
	entry, exit  places
	taken        places // the exits that the site's expression reaches, in members
	takenCurrent bool
}

// enter returns a site within parent, reusing the memory of one that has been left.
func (s *searcher) enter(
	parent *site, op background.Op, before []background.ID, e background.ID, after []background.ID,
) *site {
	if s.depth == len(s.sites) {
		s.sites = append(s.sites, new(site))
	}
	at := s.sites[s.depth]
	s.depth++
	*at = site{expr: e, parent: parent, op: op, before: before, after: after, marks: at.marks[:0]}
	if op == background.OpUnion {
		s.inherit(at)
	}
	return at
}

// inherit gives a branch what its union knows, since they stand in the same place.
func (s *searcher) inherit(at *site) {
	p := at.parent
	at.pasts = p.pasts
	at.rests = p.rests
	at.hardFor = p.hardFor
	at.allowsEmpty = p.allowsEmpty
	at.allowed = p.allowed
}

func (s *searcher) leave() { s.depth-- }

func (at *site) fill(e background.ID) {
	at.expr = e
	for i := range at.marks {
		at.marks[i].takenCurrent = false
	}
}

// sync brings the marks of a site up to date with the samples. It keeps only the
// lanes that pass through, so deep sites have few.
func (s *searcher) sync(at *site) {
	if at.lanesSeen == len(s.lanes) {
		return
	}
	at.lanesSeen = len(s.lanes)
	if at.parent == nil {
		for _, l := range s.lanes[at.synced:] {
			at.marks = append(at.marks, mark{lane: l, entry: l.starts, exit: l.members | l.strangers})
		}
		at.synced = len(s.lanes)
		return
	}
	s.sync(at.parent)
	for _, m := range at.parent.marks[at.synced:] {
		switch at.op {
		case background.OpConcat:
			for _, factor := range at.before {
				m.entry = s.memoized(forwards, m.lane, factor, m.entry)
			}
			for i := len(at.after) - 1; i >= 0 && m.entry != 0; i-- {
				m.exit = s.memoized(backwards, m.lane, at.after[i], m.exit)
			}
			m.exit &= m.lane.onwards(m.entry)
		case background.OpStar:
			m.entry = s.memoized(forwards, m.lane, at.parent.expr, m.entry)
			m.exit = s.memoized(backwards, m.lane, at.parent.expr, m.exit)
		}
		s.charge(1)
		if m.exit != 0 {
			m.takenCurrent = false
			at.marks = append(at.marks, m)
		}
	}
	at.synced = len(at.parent.marks)
}

// wrap returns the parent's expression with e in the site.
func (s *searcher) wrap(at *site, e background.ID) background.ID {
	s.parts = append(append(append(s.parts[:0], at.before...), e), at.after...)
	s.work += 6 * len(s.parts)
	return s.b.Build(at.op, s.parts)
}

// accepted runs the whole expression, with e in the site, over a lane.
func (s *searcher) accepted(l *lane, at *site, e background.ID) places {
	s.path = s.path[:0]
	for ; at.parent != nil; at = at.parent {
		s.path = append(s.path, at)
	}
	return s.through(l, s.path, e, l.starts)
}

// through is forward for the outermost site of path, which lists sites inside out.
func (s *searcher) through(l *lane, path []*site, e background.ID, from places) (to places) {
	if len(path) == 0 || from == 0 {
		return s.forward(l, e, from)
	}
	at := path[len(path)-1]
	inner := path[:len(path)-1]
	s.work++
	switch at.op {
	case background.OpConcat:
		for _, factor := range at.before {
			from = s.memoized(forwards, l, factor, from)
		}
		to = s.through(l, inner, e, from)
		for _, factor := range at.after {
			to = s.memoized(forwards, l, factor, to)
		}
	case background.OpUnion:
		to = s.through(l, inner, e, from)
		for _, branch := range at.before {
			to |= s.memoized(forwards, l, branch, from)
		}
		for _, branch := range at.after {
			to |= s.memoized(forwards, l, branch, from)
		}
	default:
		for to = from; from != 0 && s.work < matchWork; to |= from {
			from = s.through(l, inner, e, from) &^ to
		}
	}
	return to
}
