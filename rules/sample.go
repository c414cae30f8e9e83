package rules

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// A sample is a word that has refuted a candidate, and will likely refute more.
type sample struct {
	word   nfa.Word
	member bool
}

func (s *searcher) newLane() *lane {
	return &lane{before: make([]places, s.b.AlphabetLen())}
}

// markChanged marks a lane as changed.
func (s *searcher) markChanged(l *lane) {
	s.versions++
	l.version = s.versions
}

// remember gives a word a lane of its own, which sites pick up as they go.
func (s *searcher) remember(word nfa.Word, member bool) {
	if len(word) < laneWidth {
		kept := sample{slices.Clone(word), member}
		s.loose = append(s.loose, kept)
		s.lanes = append(s.lanes, s.newLane())
		s.store(s.lanes[len(s.lanes)-1], kept)
	}
}

// pack moves the loose samples into shared lanes. No site may be open.
func (s *searcher) pack() {
	s.lanes = s.lanes[:len(s.lanes)-len(s.loose)]
	for _, kept := range s.loose {
		if len(s.lanes) == 0 || !s.lanes[len(s.lanes)-1].fits(kept.word) {
			s.lanes = append(s.lanes, s.newLane())
		}
		s.store(s.lanes[len(s.lanes)-1], kept)
	}
	s.loose = s.loose[:0]
}

func (s *searcher) store(l *lane, kept sample) {
	first := l.used
	n := len(kept.word)
	l.add(kept.word, kept.member)
	s.markChanged(l)
	past, rest := s.start, nfa.Final
	for i := 0; ; i++ {
		l.past.put(first+i, past, s.language.Len(past))
		l.rest.put(first+n-i, rest, s.language.Len(rest))
		if i == n {
			break
		}
		past = s.language.Step(past, kept.word[i])
		rest = s.language.StepBack(rest, kept.word[n-i-1])
	}
	s.charge(40 + 4*n)
}

// draw appends a random word of e. The higher the reach, from 0 to 3, the more
// readily it repeats a star or takes a long branch.
func (s *searcher) draw(word nfa.Word, e background.ID, reach int) nfa.Word {
	b := s.b
	for len(word) < 2*laneWidth {
		s.work++
		switch b.Op(e) {
		case background.OpLetter:
			return append(word, b.LetterOf(e))
		case background.OpUnion:
			branches := b.Members(e)
			e = branches[s.random.Below(len(branches))]
			if reach < 2 {
				e = b.Simpler(e, branches[s.random.Below(len(branches))])
			}
		case background.OpStar:
			for s.random.Below(5) < reach && len(word) < 2*laneWidth {
				word = s.draw(word, b.Body(e), max(1, reach-1))
			}
			return word
		case background.OpConcat:
			var head background.ID
			head, e = b.Operands(e)
			word = s.draw(word, head, reach)
		default:
			return word
		}
	}
	return word
}

// drawThrough returns a random word of the whole that passes through the site.
// It may be cut short, but then it is too long for a lane.
func (s *searcher) drawThrough(at *site, reach int) nfa.Word {
	word := s.drawPrefix(s.word[:0], at, reach)
	word = s.draw(word, at.expr, 2+s.random.Below(2))
	for ; at.parent != nil; at = at.parent {
		if at.op == background.OpConcat {
			for _, factor := range at.after {
				word = s.draw(word, factor, reach)
			}
		} else if at.op == background.OpStar {
			word = s.draw(word, at.parent.expr, reach)
		}
	}
	s.word = word
	return word
}

func (s *searcher) drawPrefix(word nfa.Word, at *site, reach int) nfa.Word {
	if at.parent == nil {
		return word
	}
	word = s.drawPrefix(word, at.parent, reach)
	if at.op == background.OpConcat {
		for _, factor := range at.before {
			word = s.draw(word, factor, reach)
		}
	} else if at.op == background.OpStar {
		word = s.draw(word, at.parent.expr, reach)
	}
	return word
}
