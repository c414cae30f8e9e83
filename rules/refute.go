package rules

import (
	"math/bits"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// A change says how a candidate's language can differ from that of the part it replaces.
// It is trusted: an inclusion that it does not put in doubt is not proved.
type change uint8

const (
	same    change = 0
	shrinks change = 1
	grows   change = 2
	either         = shrinks | grows
)

const (
	hardContexts      = 3  // prefixes, and suffixes, that a site tests against
	wordsPerCandidate = 20 // put between them
	freshLanes        = 5  // of new words through the site, before a proof
	// easyLanes is how many of those can refute a candidate without the word being
	// kept: it is cheaper to draw such a word again than to carry it everywhere.
	easyLanes = 2
)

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
	s.findHardContexts(at)
	if b.Nullable(candidate) && !at.allowsEmpty || b.Singles(candidate)&^at.allowed != 0 {
		return true
	}
	for try := range min(wordsPerCandidate, b.Size(candidate)) {
		s.word = s.draw(s.word[:0], candidate, 1+try%3)
		if len(s.word) < laneWidth && !s.allows(at, s.word) {
			return true
		}
	}
	return false
}

// allows reports whether the language has word between each of the hardest surroundings.
func (s *searcher) allows(at *site, word nfa.Word) bool {
	for _, set := range at.pasts.list() {
		for _, letter := range word {
			set = s.language.Step(set, letter)
		}
		s.work += len(word) + 2*at.rests.count
		for _, rest := range at.rests.list() {
			if !s.language.Meets(set, rest) {
				return false
			}
		}
	}
	return true
}

// findHardContexts takes in the marks that are new, and works out again which of the
// shortest words the site allows.
func (s *searcher) findHardContexts(at *site) {
	if len(at.marks) == 0 {
		s.remember(s.drawThrough(at, 0), true)
		s.sync(at)
	}
	changed := false
	for _, m := range at.marks[at.hardFor:] {
		s.work += 2
		changed = at.pasts.consider(&m.lane.past, m.entry) || changed
		changed = at.rests.consider(&m.lane.rest, m.exit) || changed
	}
	at.hardFor = len(at.marks)
	if !changed {
		return
	}
	at.allowsEmpty = s.allows(at, nil)
	at.allowed = 0
	for letter := range s.b.Letters(s.best).All() {
		if s.allows(at, nfa.Word{letter}) {
			at.allowed |= letter.Mask()
		}
	}
}

// hardest keeps the smallest sets seen. A prefix that leads to few moves, like a
// suffix that few moves accept, leaves a word the fewest ways into the language.
type hardest struct {
	sets  [hardContexts]nfa.Set
	class [hardContexts]uint8
	count int
}

func (h *hardest) list() []nfa.Set { return h.sets[:h.count] }

// consider takes in the sets at some positions, keeping the list sorted by size.
func (h *hardest) consider(c *contexts, positions places) (changed bool) {
	for ; ; positions &= positions - 1 {
		if h.count == hardContexts {
			positions &= c.smaller[h.class[hardContexts-1]]
		}
		if positions == 0 {
			return changed
		}
		set := c.sets[positions.first()]
		class := c.class[positions.first()]
		if slices.Contains(h.list(), set) {
			continue
		}
		h.count = min(h.count+1, hardContexts)
		changed = true
		i := h.count - 1
		for ; i > 0 && class < h.class[i-1]; i-- {
			h.sets[i], h.class[i] = h.sets[i-1], h.class[i-1]
		}
		h.sets[i], h.class[i] = set, class
	}
}

// contradicts checks the candidate against the samples that pass through the site.
func (s *searcher) contradicts(at *site, candidate background.ID, how change) bool {
	for n := range at.marks {
		i := (at.lastRefuter + n) % len(at.marks)
		m := &at.marks[i]
		l := m.lane
		if !m.takenCurrent {
			m.taken = s.memoized(forwards, l, at.expr, m.entry) & m.exit
			m.takenCurrent = true
		}
		if how == shrinks && m.taken == 0 {
			continue
		}
		reached := s.forward(l, candidate, m.entry) & m.exit
		// A lost exit matters only if the whole has no other way to match the word.
		if l.onwards(reached&^m.taken)&l.strangers != 0 ||
			l.onwards(m.taken&^reached)&l.members != 0 && l.members&^s.accepted(l, at, candidate) != 0 {
			at.lastRefuter = i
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
	for try := range freshLanes {
		clear(l.before)
		l.inside, l.starts, l.members, l.used = 0, 0, 0, 0
		var letters [laneWidth]background.Letter
		for word := s.drawThrough(at, try%2); l.fits(word); word = s.drawThrough(at, try%2) {
			copy(letters[l.used:], word)
			l.add(word, true)
		}
		s.markChanged(l)
		lost := l.members &^ s.accepted(l, at, candidate)
		s.charge(l.used)
		if lost == 0 {
			continue
		}
		if try >= easyLanes {
			end := lost.first()
			start := bits.Len64(uint64(l.starts)<<(laneWidth-1-end)>>(laneWidth-1-end)) - 1
			s.remember(letters[start:end], true)
		}
		return true
	}
	return false
}
