package rules

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/nfa"
)

// A change says how a candidate's language can differ from that of the part it replaces.
type change uint8

const (
	same    change = 0
	shrinks change = 1
	grows   change = 2
	either         = shrinks | grows
)

// hardContexts is how many prefixes, and how many suffixes, a site tests against.
const hardContexts = 3

// refuted reports whether a sample shows that the candidate would change the
// whole language. It may err either way, since only a proof accepts a candidate.
func (s *searcher) refuted(at *site, candidate background.ID, how change) bool {
	s.sync(at)
	return how&grows != 0 && s.overreaches(at, candidate) ||
		s.contradicts(at, candidate, how) ||
		how&shrinks != 0 && s.losesWord(at, candidate)
}

// overreaches puts random words of the candidate between the site's hardest
// prefixes and suffixes, and looks for one that the language lacks.
func (s *searcher) overreaches(at *site, candidate background.ID) bool {
	b := s.b
	if at.hardFor != len(at.marks)+1 {
		s.findHardContexts(at)
	}
	if b.Nullable(candidate) && !at.allowsEmpty || b.Singles(candidate)&^at.allowed != 0 {
		return true
	}
	for try := range min(T[0], b.Size(candidate)) {
		s.word = s.draw(s.word[:0], candidate, 1+try%3)
		if len(s.word) < laneWidth && !s.allows(at, s.word) {
			return true
		}
	}
	return false
}

func (s *searcher) allows(at *site, word nfa.Word) bool {
	for _, set := range at.pasts {
		for _, letter := range word {
			set = s.language.Step(set, letter)
		}
		s.work += len(word) + 2*len(at.rests)
		for _, rest := range at.rests {
			if !s.language.Meets(set, rest) {
				return false
			}
		}
	}
	return true
}

func (s *searcher) findHardContexts(at *site) {
	if len(at.marks) == 0 {
		s.remember(s.drawThrough(at, 0), true)
		s.sync(at)
	}
	at.pasts, at.rests, at.hardFor = at.pasts[:0], at.rests[:0], len(at.marks)+1
	for _, m := range at.marks {
		for entry := m.entry; entry != 0; entry &= entry - 1 {
			at.pasts = s.keepSmallest(at.pasts, m.lane.past[entry.first()])
		}
		for exit := m.exit; exit != 0; exit &= exit - 1 {
			at.rests = s.keepSmallest(at.rests, m.lane.rest[exit.first()])
		}
	}
	at.allowsEmpty, at.allowed = s.allows(at, nil), 0
	for letter := range s.b.Letters(s.best).All() {
		if s.allows(at, nfa.Word{letter}) {
			at.allowed |= letter.Mask()
		}
	}
}

// keepSmallest adds set to a list sorted by size and cut at hardContexts.
func (s *searcher) keepSmallest(sets []nfa.Set, set nfa.Set) []nfa.Set {
	s.work++
	i, size := len(sets), s.language.Len(set)
	for i > 0 && size < s.language.Len(sets[i-1]) {
		i--
	}
	if i == T[1] || slices.Contains(sets, set) {
		return sets
	}
	return slices.Insert(sets[:min(len(sets), T[1]-1)], i, set)
}

// contradicts checks the candidate against the samples that pass through the site.
func (s *searcher) contradicts(at *site, candidate background.ID, how change) bool {
	for n := range at.marks {
		i := (at.killer + n) % len(at.marks)
		m := &at.marks[i]
		l := m.lane
		if !m.takenCurrent {
			m.taken = s.forward(l, at.expr, m.entry) & m.exit
			m.takenCurrent = true
		}
		if how == shrinks && m.taken == 0 {
			continue
		}
		reached := s.forward(l, candidate, m.entry) & m.exit
		// A lost exit matters only if the whole has no other way to match the word.
		if l.onwards(reached&^m.taken)&l.strangers != 0 ||
			l.onwards(m.taken&^reached)&l.members != 0 && l.members&^s.accepted(l, at, candidate) != 0 {
			at.killer = i
			return true
		}
		s.charge(1)
	}
	return false
}

// losesWord tries fresh words through the site, and remembers one that the
// candidate loses.
func (s *searcher) losesWord(at *site, candidate background.ID) bool {
	l := s.spare
	for try := range T[2] {
		clear(l.before)
		l.inside, l.starts, l.members, l.used = 0, 0, 0, 0
		var letters [laneWidth]background.Letter
		for word := s.drawThrough(at, try%2); l.fits(word); word = s.drawThrough(at, try%2) {
			copy(letters[l.used:], word)
			l.add(word, true)
		}
		lost := l.members &^ s.accepted(l, at, candidate)
		if s.charge(l.used); lost != 0 {
			end := lost.first()
			start := end
			for l.starts>>start&1 == 0 {
				start--
			}
			s.remember(letters[start:end], true)
			return true
		}
	}
	return false
}
