package goprog

import (
	"encoding/binary"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// Two patterns may prefer different matches from some place, and yet no method shows it:
// \w+ and \b\w+ differ only inside a word, which an earlier match has always taken.
//
// The methods try to match at the start, after each match, and one rune on from where
// they found none or an empty one. Call those places free. An empty match right after
// another counts as none. So the patterns are interchangeable just if they agree at
// every free place, and up to the first disagreement they have the same ones.
//
// The search guesses how the first pattern gets through a text, one thread at a time.
// The threads that it passes over are doomed: the guess holds only if none of them ever
// matches. At any free place it may stop guessing, and compare the two patterns.

type phase uint8

const (
	free       phase = iota
	afterMatch       // free, and a match has just ended
	inMatch          // the first side has the one thread that will win
	comparing        // the sides are as in a claim
)

// A configuration is a place in a text, and what is assumed about it.
type configuration struct {
	claim
	phase  phase
	doomed []thread // sorted, and without slots that matter
}

type findAllSearch struct {
	preferenceProof
	x, y           Pattern
	configurations []configuration
	found          bool
}

// observable looks for a shortest text on which FindAll tells x from y.
func (g *Graph) observable(x, y Pattern, budget background.Budget) (text nfa.Word, found bool, err error) {
	a, err := g.alphabet(budget)
	if err != nil {
		return nil, false, err
	}
	s := findAllSearch{
		preferenceProof: preferenceProof{Graph: g, alphabet: a, budget: budget, known: map[string]bool{}},
		x:               x,
		y:               y,
	}
	s.add(configuration{claim: claim{before: edge, parent: -1}})
	for i := 0; i < len(s.configurations); i++ {
		from := s.configurations[i]
		if len(from.sides[0])+len(from.sides[1]) > maxThreads {
			return nil, false, errThreads
		}
		for _, after := range s.kinds {
			s.leave(i, after)
		}
		switch {
		case !budget.Spend(0):
			return nil, false, budget.Err()
		case s.found:
			return s.textTo(i), true, nil
		}
		s.configurations[i].sides, s.configurations[i].doomed = [2][]thread{}, nil
	}
	return nil, false, budget.Err()
}

func (s *findAllSearch) textTo(i int) (text nfa.Word) {
	for ; s.configurations[i].parent >= 0; i = s.configurations[i].parent {
		text = append(text, s.configurations[i].letter)
	}
	slices.Reverse(text)
	return text
}

func matches(list []thread) bool { return len(list) > 0 && list[len(list)-1].at == held }

func withoutMatch(list []thread) []thread {
	if matches(list) {
		return list[:len(list)-1]
	}
	return list
}

// leave follows configuration i on to the letters of one kind, or to the end of the text.
func (s *findAllSearch) leave(i int, after kind) {
	from := s.configurations[i]
	doomed := s.ready(claim{sides: [2][]thread{from.doomed}, before: from.before}, after)[0]
	if matches(doomed) {
		return
	}
	next := configuration{claim: claim{parent: i, before: after}, doomed: doomed}
	switch from.phase {
	case comparing:
		s.compare(next, s.ready(from.claim, after))
	case inMatch:
		list := s.ready(from.claim, after)[0]
		next.doomed = s.guessWinner(next, list)
		if matches(list) {
			s.leaveFree(next, from.before, afterMatch)
		}
	default:
		s.leaveFree(next, from.before, from.phase)
	}
}

// leaveFree goes on from a free place in all three ways: by comparing, with a match that
// reads something, and without one.
func (s *findAllSearch) leaveFree(next configuration, before kind, p phase) {
	lists := s.ready(s.first(s.x, s.y, before), next.before)
	if p == afterMatch {
		lists = [2][]thread{withoutMatch(lists[0]), withoutMatch(lists[1])}
	}
	s.compare(next, lists)
	next.doomed = s.guessWinner(next, lists[0])
	next.phase = free
	s.step(next)
}

// guessWinner lets each reading thread of a list be the one that wins. It returns what
// is doomed if none of them is.
func (s *findAllSearch) guessWinner(next configuration, list []thread) []thread {
	next.phase = inMatch
	for _, t := range withoutMatch(list) {
		next.sides = [2][]thread{{t}}
		s.step(next)
		next.doomed = append(slices.Clip(next.doomed), t)
	}
	return next.doomed
}

func (s *findAllSearch) compare(next configuration, lists [2][]thread) {
	switch {
	case slices.EqualFunc(lists[0], lists[1], thread.equal):
	case next.before == edge:
		s.found = true // at the end each list has its match, or nothing
	default:
		next.phase, next.sides = comparing, lists
		s.step(next)
	}
}

// step adds the configuration after each letter of the kind next.before.
func (s *findAllSearch) step(next configuration) {
	for l := range s.all.All() {
		if s.kindOf[l] != next.before || !s.budget.Spend(2+len(next.doomed)+len(next.sides[0])+len(next.sides[1])) {
			continue
		}
		moved := next
		moved.letter = l
		moved.sides = [2][]thread{s.read(next.sides[0], l), s.read(next.sides[1], l)}
		if next.phase == free || !slices.EqualFunc(moved.sides[0], moved.sides[1], thread.equal) {
			moved.doomed = s.read(next.doomed, l)
			s.add(moved)
		}
	}
}

func (s *findAllSearch) add(next configuration) {
	slices.SortFunc(next.doomed, func(t, u thread) int { return int(t.at - u.at) })
	next.doomed = slices.CompactFunc(next.doomed, func(t, u thread) bool { return t.at == u.at })
	s.rename(&next.claim)
	key := binary.AppendUvarint(append(s.key[:0], byte(next.phase)), uint64(len(next.doomed)))
	for _, t := range next.doomed {
		key = binary.AppendVarint(key, int64(t.at))
	}
	if s.isNew(s.appendKey(key, next.claim)) {
		s.configurations = grow.Append(s.configurations, next)
		s.budget.Spend(40 + 8*len(next.doomed))
	}
}
