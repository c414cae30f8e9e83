package rules

import (
	"math/bits"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// places is a set of positions in a lane, one bit each.
type places uint64

// laneWidth is the number of positions in a lane. A word takes one more than its length.
const laneWidth = 64

// A lane holds several sample words end to end, so that one walk over an
// expression matches it from every position of all of them at once.
type lane struct {
	before     []places // by letter: the positions that it follows
	inside     places   // the positions that any letter follows
	starts     places
	members    places // ends of the words that the language has
	strangers  places // ends of the words that it lacks
	used       int
	version    uint32   // differs for each content that any lane has had
	past, rest contexts // where each prefix leads; which moves accept each suffix
}

// sizeClasses is how many sizes of sets are told apart.
const sizeClasses = 24

// contexts has a set of moves for each position of a lane.
type contexts struct {
	sets    [laneWidth]nfa.Set
	class   [laneWidth]uint8
	smaller [sizeClasses + 1]places // the positions whose class is below the index
}

func (c *contexts) put(position int, set nfa.Set, size int) {
	class := min(size, 8+size/3, sizeClasses-1)
	c.sets[position] = set
	c.class[position] = uint8(class)
	for class++; class <= sizeClasses; class++ {
		c.smaller[class] |= 1 << position
	}
}

func (l *lane) fits(word nfa.Word) bool { return l.used+len(word) < laneWidth }

func (l *lane) add(word nfa.Word, member bool) {
	l.starts |= 1 << l.used
	for _, letter := range word {
		l.before[letter] |= 1 << l.used
		l.inside |= 1 << l.used
		l.used++
	}
	if member {
		l.members |= 1 << l.used
	} else {
		l.strangers |= 1 << l.used
	}
	l.used++
}

// onwards returns the positions at or after from in the same words: the carry of
// an addition runs to the end of each.
func (l *lane) onwards(from places) places { return (from&l.inside + l.inside) ^ l.inside | from }

func (p places) first() int { return bits.TrailingZeros64(uint64(p)) }

// A matcher runs expressions over lanes.
type matcher struct {
	b    *background.Background
	work int
	memo []memoEntry // direct-mapped
}

type memoKey struct {
	given   places
	version uint32
	expr    background.ID
}

type memoEntry struct {
	memoKey
	result places
}

// leastMemoized is the size from which looking a result up beats working it out.
const leastMemoized = 10

// A direction is forward or backward.
type direction uint32

const (
	forwards direction = iota
	backwards
)

// memoized is forward or backward with a memo, for the surroundings of a site, which
// many sites share. It must not see an expression that a trial may undo.
func (m *matcher) memoized(d direction, l *lane, e background.ID, given places) places {
	var entry *memoEntry
	key := memoKey{given, 2*l.version + uint32(d), e}
	if given != 0 && m.b.Size(e) >= leastMemoized {
		hash := (uint64(given)*0x9E3779B97F4A7C15 ^ uint64(key.version)<<32 ^ uint64(e)) * 0xBF58476D1CE4E5B9
		entry = &m.memo[hash>>40&uint64(len(m.memo)-1)]
		if entry.memoKey == key {
			m.work += 2
			return entry.result
		}
	}
	var result places
	if d == forwards {
		result = m.forward(l, e, given)
	} else {
		result = m.backward(l, e, given)
	}
	if entry != nil {
		*entry = memoEntry{key, result}
	}
	return result
}

// matchWork bounds the work between two charges. Nested stars could exceed it;
// the answer is then too small, which at worst rejects a good candidate.
const matchWork = 200_000

// forward returns the positions that words of e lead to from the given ones.
func (m *matcher) forward(l *lane, e background.ID, from places) (to places) {
	b := m.b
	for from != 0 {
		m.work++
		switch b.Op(e) {
		case background.OpOne:
			return from
		case background.OpLetter:
			return (from & l.before[b.LetterOf(e)]) << 1
		case background.OpUnion:
			for _, branch := range b.Members(e) {
				if b.Op(branch) == background.OpLetter {
					to |= (from & l.before[b.LetterOf(branch)]) << 1
				} else {
					to |= m.forward(l, branch, from)
				}
			}
			return to
		case background.OpStar:
			for to = from; from != 0 && m.work < matchWork; to |= from {
				from = m.forward(l, b.Body(e), from) &^ to
			}
			return to
		case background.OpConcat:
			var head background.ID
			head, e = b.Operands(e)
			if b.Op(head) == background.OpLetter {
				from = (from & l.before[b.LetterOf(head)]) << 1
			} else {
				from = m.forward(l, head, from)
			}
		default:
			return 0
		}
	}
	return 0
}

// backward returns the positions from which words of e lead to the given ones.
func (m *matcher) backward(l *lane, e background.ID, to places) (from places) {
	if to == 0 {
		return 0
	}
	b := m.b
	m.work++
	switch b.Op(e) {
	case background.OpOne:
		return to
	case background.OpLetter:
		return to >> 1 & l.before[b.LetterOf(e)]
	case background.OpUnion:
		for _, branch := range b.Members(e) {
			from |= m.backward(l, branch, to)
		}
	case background.OpStar:
		for from = to; to != 0 && m.work < matchWork; from |= to {
			to = m.backward(l, b.Body(e), to) &^ from
		}
	case background.OpConcat:
		head, tail := b.Operands(e)
		return m.backward(l, head, m.backward(l, tail, to))
	}
	return from
}
