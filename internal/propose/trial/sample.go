// Package trial tries patterns on sample texts. What it finds can spare a proof that
// would fail, or weigh a pattern, but never accepts anything.
package trial

import (
	"slices"

	"github.com/kleene/kleene/internal/random"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Sampler draws words that a pattern matches, its assertions aside.
type Sampler struct {
	Random random.Source
	// Spread is the most rounds that a count gets beyond its least. At 0 the words are short.
	Spread int
	// Through, if not nil, is a node that each word passes through.
	Through *written.Node
	// Preferred has the runes to draw where a class has any of them.
	Preferred runeset.Set
}

// longestSample cuts off the words of nested counts.
const longestSample = 2000

// Word draws a word of n.
func (s *Sampler) Word(n *written.Node) []rune { return s.append(nil, n) }

func (s *Sampler) append(word []rune, n *written.Node) []rune {
	switch {
	case len(word) >= longestSample || n.Kind.Looks() && n.Kind != written.Ahead:
		return word
	case n.ReadsRune():
		return s.appendRune(word, n.Runes())
	case n.Kind == written.Alternation:
		return s.append(word, s.branch(n))
	}
	for range s.rounds(n) {
		before := len(word)
		for _, part := range n.Parts {
			word = s.append(word, part)
		}
		if len(word) == before {
			break
		}
	}
	return word
}

func (s *Sampler) leadsThrough(n *written.Node) bool {
	return s.Through != nil && n.Holds(s.Through.Span)
}

func (s *Sampler) branch(n *written.Node) *written.Node {
	if s.leadsThrough(n) {
		i, _ := slices.BinarySearchFunc(n.Parts, s.Through.End, func(branch *written.Node, end int) int {
			return branch.End - end
		})
		return n.Parts[i]
	}
	return n.Parts[s.Random.Below(len(n.Parts))]
}

func (s *Sampler) rounds(n *written.Node) int {
	if n.Kind != written.Repeat {
		return 1
	}
	rounds := n.Count.Min + s.Random.Below(s.Spread+1)
	if s.leadsThrough(n) {
		rounds = max(rounds, 1)
	}
	return min(rounds, n.Count.Max)
}

// appendRune prefers printable ASCII, which real texts mostly are.
func (s *Sampler) appendRune(word []rune, set runeset.Set) []rune {
	if len(set) == 1 && set[0].Lo == set[0].Hi {
		return append(word, set[0].Lo)
	}
	if printable := set.Intersect(runeset.Printable); len(printable) > 0 {
		set = printable
	}
	if preferred := set.Intersect(s.Preferred); len(preferred) > 0 {
		set = preferred
	}
	if len(set) == 0 {
		return word
	}
	return append(word, set.At(s.Random.Below(set.Len())))
}
