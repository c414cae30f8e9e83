package lang

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/intmap"
)

// A search looks for a word of a closed term among its derivatives.
//
// For ab|ac without a*b, it visits ab&!(a*b) and ac&!(a*b). The first has no word. The second
// leads by a and c to a term with the empty word, so it finds ac.
//
// It splits every union that is not under a Not, so what is admitted is followed one
// branch at a time, and what is excluded as one set. It drops a state that an earlier
// one covers. That is sound because a shortest word of the dropped state is also one of
// the other, which is explored: by induction on that length, some word is found.
type search struct {
	*Table
	order     order
	backwards bool
	// live, if not nil, has terms that are known to have a word. The search stops at one.
	live map[Term]bool

	states  []state
	seen    intmap.Map[stateID] // by term
	byShape intmap.Map[stateID] // the latest state of each shape
	queue   []entry             // a heap
	letters []Letter
	found   stateID
}

// An order says which state is explored next.
type order uint8

const (
	// nearestFirst takes the state with least left to read, and finds most words at once.
	nearestFirst order = iota
	// shortestFirst takes the one that may lead to the shortest word. Early states tend
	// to cover late ones, so it is also the better at proving that there is none.
	shortestFirst
)

type stateID int32

const (
	noState  stateID = -1
	noLetter Letter  = -1 // leads from a union to a branch
)

type state struct {
	term    Term
	parent  stateID
	letter  Letter
	depth   int32
	alike   stateID // the one before it of the same shape
	dropped bool
}

type entry struct {
	rank  int64
	state stateID
}

// before puts the latest of equal ranks first, which goes deep.
func (e entry) before(other entry) bool {
	return e.rank < other.rank || e.rank == other.rank && e.state > other.state
}

func (t *Table) newSearch(x Term, o order, backwards bool) *search {
	s := &search{Table: t, order: o, backwards: backwards, found: noState}
	if backwards {
		x = t.Reverse(x)
	}
	s.visit(x, noState, noLetter)
	return s
}

// run goes on for about that many steps, and reports whether the search is over.
func (s *search) run(steps background.Steps) bool {
	for turn := s.budget.Within(steps); turn.Left() > 0 && s.err == nil; {
		if len(s.queue) == 0 {
			return true
		}
		id := s.pop()
		switch from := s.states[id]; {
		case from.dropped:
		case s.Nullable(from.term) || s.live[from.term]:
			s.found = id
			return true
		default:
			s.expand(id)
		}
	}
	return false
}

func (s *search) expand(id stateID) {
	x := s.states[id].term
	if s.splitConjunct(id) {
		return
	}
	s.letters = s.appendLetters(s.letters[:0], x)
	for _, l := range slices.Backward(s.letters) {
		s.visit(s.Derive(x, l), id, l)
	}
}

// splitConjunct visits an intersection once for each branch of its first union, and
// reports whether it has one. One at a time spares building the whole product.
func (s *search) splitConjunct(id stateID) bool {
	x := s.states[id].term
	if s.Kind(x) != KindIntersect {
		return false
	}
	i := slices.IndexFunc(s.Members(x), func(part Term) bool { return s.Kind(part) == KindUnion })
	if i < 0 {
		return false
	}
	parts := append(make([]Term, 0, 8), s.Members(x)...)
	for _, branch := range s.Members(parts[i]) {
		parts[i] = branch
		s.visit(s.Intersect(parts...), id, noLetter)
	}
	return true
}

// visit queues x unless nothing is to be gained from it.
func (s *search) visit(x Term, parent stateID, l Letter) {
	if x == Nothing || !s.spend(3) {
		return
	}
	if s.Kind(x) == KindUnion {
		for _, branch := range s.Members(x) {
			s.visit(branch, parent, l)
		}
		return
	}
	next := state{term: x, parent: parent, letter: l, alike: noState}
	if parent != noState {
		next.depth = s.states[parent].depth
	}
	if l != noLetter {
		next.depth++
	}
	old, seen := s.seen.Get(intmap.Key(x))
	if seen && s.servesFor(s.states[old], next) {
		return
	}
	id := stateID(len(s.states))
	next.dropped = s.contradicts(x) || s.covered(&next, id)
	s.seen.Set(intmap.Key(x), id)
	s.states = grow.Append(s.states, next)
	s.extra += 2
	s.spend(16)
	if !next.dropped {
		s.push(entry{s.rank(next), id})
	}
}

// servesFor reports whether one state was reached soon enough to stand in for another.
func (s *search) servesFor(x, y state) bool { return s.order != shortestFirst || x.depth <= y.depth }

const (
	// fewStates is how many states a search may have before comparing them pays.
	fewStates = 64
	// mostRivals is how many of the latest states of one shape a new one is compared with.
	mostRivals = 48
)

// covered reports whether a state of the same shape covers next. If none does, next
// joins them, in place of those that it covers.
//
// A state that is yet to be split takes no part: it would cover its own branches.
func (s *search) covered(next *state, id stateID) bool {
	if len(s.states) < fewStates || s.hasUnion(next.term) {
		return false
	}
	shape := intmap.Key(s.nodes[next.term].shape)
	latest, ok := s.byShape.Get(shape)
	if !ok {
		latest = noState
	}
	link := &latest
	for range mostRivals {
		if *link == noState {
			break
		}
		rival := &s.states[*link]
		switch {
		case s.servesFor(*rival, *next) && s.Covers(rival.term, next.term):
			s.byShape.Set(shape, latest)
			return true
		case s.servesFor(*next, *rival) && s.Covers(next.term, rival.term):
			rival.dropped = true
			*link = rival.alike
		default:
			link = &rival.alike
		}
	}
	next.alike = latest
	s.byShape.Set(shape, id)
	return false
}

func (s *search) hasUnion(x Term) bool {
	return s.Kind(x) == KindIntersect && slices.ContainsFunc(s.Members(x), func(part Term) bool {
		return s.Kind(part) == KindUnion
	})
}

// rank is lower for a state that is explored sooner. Ties go to the state with less
// to read in all its parts, and then to the one that excludes less.
func (s *search) rank(st state) int64 {
	parts := []Term{st.term}
	if s.Kind(st.term) == KindIntersect {
		parts = s.Members(st.term)
	}
	var toRead, excluded int64
	for _, part := range parts {
		switch n := &s.nodes[part]; {
		case n.kind != KindNot:
			toRead += int64(n.shortest)
		case s.Kind(n.a) == KindUnion:
			excluded = int64(s.nodes[n.a].b)
		default:
			excluded = 1
		}
	}
	rank := min(toRead, 1<<22-1)<<8 | min(excluded, 1<<8-1)
	if s.order == shortestFirst {
		rank |= int64(st.depth+s.nodes[st.term].shortest) << 30
	}
	return rank
}

func (s *search) push(e entry) {
	s.queue = grow.Append(s.queue, e)
	for i := len(s.queue) - 1; i > 0 && e.before(s.queue[(i-1)/2]); i = (i - 1) / 2 {
		s.queue[i], s.queue[(i-1)/2] = s.queue[(i-1)/2], e
	}
}

func (s *search) pop() stateID {
	first := s.queue[0]
	last := len(s.queue) - 1
	s.queue[0] = s.queue[last]
	s.queue = s.queue[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && s.queue[child+1].before(s.queue[child]) {
			child++
		}
		if !s.queue[child].before(s.queue[i]) {
			break
		}
		s.queue[i], s.queue[child] = s.queue[child], s.queue[i]
	}
	s.spend(4)
	return first.state
}

// word returns the word that was found.
func (s *search) word() []Letter {
	word := make([]Letter, 0, s.states[s.found].depth)
	for id := s.found; id != noState; id = s.states[id].parent {
		if l := s.states[id].letter; l != noLetter {
			word = append(word, l)
		}
	}
	if !s.backwards {
		slices.Reverse(word)
	}
	return word
}
