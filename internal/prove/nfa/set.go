package nfa

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/intmap"
)

// Set identifies a set of moves: equal sets have the same number.
type Set int32

// Two sets have the same number in every Automaton.
const (
	Dead  Set = iota // no move
	Final            // only Accept

	unknown Set = -1
)

// inlineLetters is how many successors a set stores itself; a table has the rest.
const inlineLetters = 4

// A set is stored as the non-zero words of its bit vector, which is as fast as
// the whole vector on small automata and stays small on huge ones.
type chunk struct {
	bits uint64
	at   int32
}

type setInfo struct {
	start, end int32
	digest     uint64 // the chunks folded into one: a subset has a subset of its bits
	head       uint64 // the first 64 moves
	count      int32
	chain      Set // the next set with the same hash
	next       [inlineLetters]Set
	antichain  int32 // in the running search, if that one names this set as its left
}

type setTable struct {
	sets   []setInfo
	chunks []chunk
	byHash intmap.Map[Set]

	// The set being assembled.
	words   []uint64
	touched []int32
}

func (a *Automaton) resetSets() {
	a.sets, a.chunks = a.sets[:0], a.chunks[:0]
	a.byHash.Clear()
	a.intern()
	a.Offer(Accept)
	a.intern()
}

func (t *setTable) add(c chunk) {
	for int(c.at) >= len(t.words) {
		t.words = append(t.words, 0)
	}
	if t.words[c.at] == 0 {
		t.touched = append(t.touched, c.at)
	}
	t.words[c.at] |= c.bits
}

func (t *setTable) discard() {
	for _, at := range t.touched {
		t.words[at] = 0
	}
	t.touched = t.touched[:0]
}

// intern finishes the set being assembled.
func (a *Automaton) intern() Set {
	// A set of one move is found through that move, which spares long words the hash table.
	var alone *Set
	if len(a.touched) == 1 && bits.OnesCount64(a.words[a.touched[0]]) == 1 {
		alone = &a.moves[int(a.touched[0])<<6+bits.TrailingZeros64(a.words[a.touched[0]])].alone
		if *alone != Dead {
			a.discard()
			return *alone
		}
	}
	slices.Sort(a.touched)
	info := setInfo{start: int32(len(a.chunks)), next: [inlineLetters]Set{unknown, unknown, unknown, unknown}}
	var hash uint64
	for _, at := range a.touched {
		word := a.words[at]
		a.chunks = grow.Append(a.chunks, chunk{word, at})
		hash = (hash ^ hash>>29 ^ word + uint64(at)) * 0xBF58476D1CE4E5B9
		info.digest |= bits.RotateLeft64(word, 23*int(at))
		info.count += int32(bits.OnesCount64(word))
		if at == 0 {
			info.head = word
		}
	}
	a.work += 4 + 2*len(a.touched)
	a.discard()
	info.end = int32(len(a.chunks))
	if alone != nil {
		*alone = a.keep(info)
		return *alone
	}
	key := intmap.Key(hash ^ hash>>32)
	first, found := a.byHash.Get(key)
	if !found {
		first = unknown
	}
	for s := first; s != unknown; s = a.sets[s].chain {
		if slices.Equal(a.chunksOf(s), a.chunks[info.start:]) {
			a.chunks = a.chunks[:info.start]
			return s
		}
	}
	info.chain = first
	s := a.keep(info)
	a.byHash.Set(key, s)
	return s
}

func (a *Automaton) keep(info setInfo) Set {
	a.work += 8
	a.sets = grow.Append(a.sets, info)
	return Set(len(a.sets) - 1)
}

func (t *setTable) chunksOf(s Set) []chunk { return t.chunks[t.sets[s].start:t.sets[s].end] }

// has works for the first 64 moves only.
func (t *setTable) has(s Set, m Move) bool { return t.sets[s].head>>m&1 != 0 }

// Accepts reports whether s has the empty word.
func (t *setTable) Accepts(s Set) bool { return t.has(s, Accept) }

// Len returns the number of moves in s.
func (t *setTable) Len(s Set) int { return int(t.sets[s].count) }

// Meets reports whether x and y share a move.
func (t *setTable) Meets(x, y Set) bool {
	if t.sets[x].digest&t.sets[y].digest == 0 {
		return false
	}
	others := t.chunksOf(y)
	for _, c := range t.chunksOf(x) {
		for len(others) > 0 && others[0].at < c.at {
			others = others[1:]
		}
		if len(others) > 0 && others[0].at == c.at && others[0].bits&c.bits != 0 {
			return true
		}
	}
	return false
}

func (a *Automaton) within(inner, outer Set) bool {
	others := a.chunksOf(outer)
	a.work += len(others) / 8
	for _, c := range a.chunksOf(inner) {
		for len(others) > 0 && others[0].at < c.at {
			others = others[1:]
		}
		if len(others) == 0 || others[0].at != c.at || c.bits&^others[0].bits != 0 {
			return false
		}
	}
	return true
}

// reading yields the moves of s that read a letter and are not in except.
func (t *setTable) reading(s, except Set) iter.Seq[Move] {
	return func(yield func(Move) bool) {
		others := t.chunksOf(except)
		for _, c := range t.chunksOf(s) {
			for len(others) > 0 && others[0].at < c.at {
				others = others[1:]
			}
			if len(others) > 0 && others[0].at == c.at {
				c.bits &^= others[0].bits
			}
			if c.at == 0 {
				c.bits &^= 1<<Accept | 1<<Everything
			}
			for ; c.bits != 0; c.bits &= c.bits - 1 {
				if !yield(Move(int(c.at)<<6 + bits.TrailingZeros64(c.bits))) {
					return
				}
			}
		}
	}
}
