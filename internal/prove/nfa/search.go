package nfa

import (
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/intmap"
)

// Word is a sequence of letters.
type Word = []background.Letter

// Query says which word a search looks for.
type Query struct {
	// Shortest asks for a shortest word. Otherwise any will do, which lets the
	// search take the most promising pairs first.
	Shortest bool
	// Only, if not nil, has the letters that the word may use.
	Only *Label
	// MaxLength, if not 0, is the most letters that the word may have. It needs Shortest.
	MaxLength int
}

func (q Query) exhausted(p pair) bool { return q.MaxLength > 0 && int(p.depth) >= q.MaxLength }

type pairID int32

const noPair pairID = -1

// A pair is where one word leads: to a state on the left, and to a set on the right.
type pair struct {
	left, right Set
	parent      pairID
	letter      background.Letter
	depth       int32
	behind      pairID // the next in its queue
	subsumed    bool
}

// A rival is a member of an antichain, with what a quick subset test needs.
type rival struct {
	digest uint64
	set    Set
	pair   pairID
}

type antichain struct {
	left   Set
	rivals []rival
}

type queue struct{ first, last pairID }

type search struct {
	pairs      []pair
	queues     [32]queue // by rank, lowest first
	lowest     int
	antichains []antichain
	used       int
	seen       intmap.Map[int32]

	running bool
	budget  background.Budget
	err     error
}

func (s *search) begin(budget background.Budget) {
	s.pairs = s.pairs[:0]
	s.used = 0
	s.budget = budget
	s.err = nil
	s.running = true
	for i := range s.queues {
		s.queues[i] = queue{noPair, noPair}
	}
}

// end withholds the outcome of a search that was stopped, since its last steps
// were cut short. The Automaton then needs a Reset.
func (a *Automaton) end(word Word, found bool) (Word, bool, error) {
	a.search.running = false
	if !a.goOn() {
		return nil, false, a.search.err
	}
	return word, found, nil
}

const (
	// chargeInterval is the work after which even a single step consults the budget.
	chargeInterval = 1 << 14
	// maxEntries bounds the sets, chunks, moves and pairs of an Automaton, and so
	// keeps it to a few hundred megabytes whatever the budget.
	maxEntries = 11_000_000
)

var errMemory = fmt.Errorf("%w: the search needs too much memory", background.ErrLimit)

// goOn charges the work done, and reports whether the limits allow more.
func (a *Automaton) goOn() bool {
	s := &a.search
	if !a.Charge(s.budget) {
		s.err = s.budget.Err()
	} else if 2*len(a.sets)+len(a.chunks)/2+len(a.moves)+2*len(s.pairs) > maxEntries {
		s.err = errMemory
	}
	return s.err == nil
}

func (s *search) enqueue(p pair, rank int) pairID {
	rank = min(rank, len(s.queues)-1)
	id := pairID(len(s.pairs))
	q := &s.queues[rank]
	p.behind = noPair
	s.pairs = grow.Append(s.pairs, p)
	if q.first == noPair {
		q.first = id
	} else {
		s.pairs[q.last].behind = id
	}
	q.last = id
	s.lowest = min(s.lowest, rank)
	return id
}

func (s *search) dequeue() pairID {
	for ; s.lowest < len(s.queues); s.lowest++ {
		for q := &s.queues[s.lowest]; q.first != noPair; {
			id := q.first
			q.first = s.pairs[id].behind
			if !s.pairs[id].subsumed {
				return id
			}
		}
	}
	return noPair
}

// wordTo returns the word that leads to p.
func (s *search) wordTo(p pair) Word {
	word := make(Word, 0, p.depth)
	for ; p.parent != noPair; p = s.pairs[p.parent] {
		word = append(word, p.letter)
	}
	slices.Reverse(word)
	return word
}

// antichain returns the minimal right sides met so far with a left side.
func (a *Automaton) antichain(left Set) *[]rival {
	s, i := &a.search, &a.sets[left].antichain
	if int(*i) >= s.used || s.antichains[*i].left != left {
		*i = int32(s.used)
		s.used++
		if s.used > len(s.antichains) {
			s.antichains = grow.Append(s.antichains, antichain{})
		}
		s.antichains[*i] = antichain{left, s.antichains[*i].rivals[:0]}
	}
	return &s.antichains[*i].rivals
}

// Missing looks for a word that inner accepts and outer does not.
//
// It follows single moves of inner against subsets of outer, and keeps for each
// state of inner only the minimal subsets: an antichain. It does not follow a
// move that both sides share.
//
// For a* within (a+aa)*, the empty word leaves one move on the right, and a leaves that and
// one more. Whatever the larger set rejects, the smaller does too, so the search is over.
func (a *Automaton) Missing(inner, outer Set, query Query, budget background.Budget) (word Word, found bool, err error) {
	s := &a.search
	s.begin(budget)
	start := pair{left: inner, right: outer, parent: noPair}
	if a.visit(start, query) {
		return a.end(Word{}, true)
	}
	for id := s.dequeue(); id != noPair && !query.exhausted(s.pairs[id]); id = s.dequeue() {
		from := s.pairs[id]
		for m := range a.reading(from.left, from.right) {
			left := a.Moves(a.moves[m].to)
			previous := unknown
			for l := range a.moves[m].label.All() {
				if query.Only != nil && !query.Only.Has(l) {
					continue
				}
				next := pair{left: left, right: a.Step(from.right, l), parent: id, letter: l, depth: from.depth + 1}
				if next.right != previous && a.visit(next, query) {
					return a.end(s.wordTo(next), true)
				}
				previous, a.work = next.right, a.work+1
				if s.err != nil {
					break
				}
			}
			if !a.goOn() {
				return a.end(nil, false)
			}
		}
	}
	return a.end(nil, false)
}

// visit reports whether p refutes the inclusion. If not, it queues p unless a
// known pair is at least as likely to refute it.
func (a *Automaton) visit(p pair, query Query) bool {
	left, right := &a.sets[p.left], &a.sets[p.right]
	if left.head&^right.head&(1<<Accept) != 0 {
		return true
	}
	if a.has(p.right, Everything) || left.digest&^right.digest == 0 && a.within(p.left, p.right) {
		return false
	}
	s := &a.search
	chain := a.antichain(p.left)
	rivals, digest := *chain, right.digest
	a.work += 2 + len(rivals)/4
	// A word that refutes p also refutes a pair with fewer moves on the right.
	for _, r := range rivals {
		if r.digest&^digest == 0 {
			a.work++
			if r.set == p.right || a.within(r.set, p.right) {
				return false
			}
		}
	}
	// So p takes the place of those with more, unless they may give a shorter word.
	kept := rivals[:0]
	for _, r := range rivals {
		if digest&^r.digest != 0 || !a.within(p.right, r.set) {
			kept = append(kept, r)
		} else if old := &s.pairs[r.pair]; !query.Shortest || old.depth == p.depth {
			old.subsumed = true
		}
	}
	rank := 0
	if !query.Shortest {
		rank = sizeRank(int(right.count))
	}
	a.work += 6
	*chain = append(kept, rival{digest, p.right, s.enqueue(p, rank)})
	return false
}

// sizeRank puts small subsets first: they subsume the most and refute soonest.
func sizeRank(moves int) int {
	rank := 0
	for ; moves >= 8; moves /= 2 {
		rank += 4
	}
	return rank + moves
}

// Common looks for a shortest word that both x and y accept.
func (a *Automaton) Common(x, y Set, query Query, budget background.Budget) (word Word, found bool, err error) {
	s := &a.search
	s.begin(budget)
	s.seen.Clear()
	if a.Accepts(x) && a.Accepts(y) {
		return a.end(Word{}, true)
	}
	s.enqueue(pair{left: x, right: y, parent: noPair}, 0)
	for id := s.dequeue(); id != noPair && !query.exhausted(s.pairs[id]); id = s.dequeue() {
		from := s.pairs[id]
		for m := range a.reading(from.left, Dead) {
			for n := range a.reading(from.right, Dead) {
				l, shared := firstShared(&a.moves[m].label, &a.moves[n].label, query.Only)
				a.work++
				if a.work > chargeInterval && !a.goOn() {
					break
				}
				if !shared {
					continue
				}
				next := pair{
					left:   a.Moves(a.moves[m].to),
					right:  a.Moves(a.moves[n].to),
					parent: id,
					letter: l,
					depth:  from.depth + 1,
				}
				if a.Accepts(next.left) && a.Accepts(next.right) {
					return a.end(s.wordTo(next), true)
				}
				key := intmap.Pair(next.left, next.right)
				if _, seen := s.seen.Get(key); !seen {
					s.seen.Set(key, 0)
					s.enqueue(next, 0)
					a.work += 12
				}
			}
			if !a.goOn() {
				return a.end(nil, false)
			}
		}
	}
	return a.end(nil, false)
}
