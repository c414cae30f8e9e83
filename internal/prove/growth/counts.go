package growth

import (
	"maps"

	"github.com/kleene/kleene/internal/read/written"
)

// Strictly, a bounded count never grows with the text. But \w{1,5000}x is as slow as \w+x on any
// text that one meets, and (a|aa){1,40} as (a|aa)+. So large counts are taken as loops, and the
// others too if that finds a text on which the real counts leave many paths.
const (
	// largeCount is the rounds from which a count that can vary is a loop.
	largeCount = 256
	// So is one of nestedCount rounds, if with the counts in it that makes largeNest copies.
	nestedCount = 16
	largeNest   = 1024
	// smallCount is the rounds below which a count is never a loop.
	smallCount = 4
	// mostRequired is how many rounds of a fixed count are written out.
	mostRequired = 1024
)

// A reading says what becomes of the large counts.
type reading uint8

const (
	// hopeful takes one that can vary for a loop, and cuts a fixed one short.
	hopeful reading = iota
	// cautious takes each for a loop that is never sure to match.
	cautious
	writtenOut
)

type counts struct {
	reading reading
	// someLarge is whether the readings differ.
	someLarge bool
	// loops has the Repeat nodes that are taken as unbounded.
	loops map[*written.Node]bool
	// onTrial has the others that may be as slow as loops, and are taken as x+ or x*.
	onTrial map[*written.Node]bool
	// These get no verdict: a loop in a lookbehind, and a lookbehind with too many ways.
	inLookbehind, crowdedLookbehind *written.Node
}

func surveyCounts(root *written.Node) counts {
	c := counts{loops: map[*written.Node]bool{}, onTrial: map[*written.Node]bool{}}
	c.survey(root, false, map[*written.Node]int{})
	return c
}

// survey returns how many copies of a part the counts in n make at most.
func (c *counts) survey(n *written.Node, behind bool, known map[*written.Node]int) (copies int) {
	if len(n.Parts) == 0 || known[n] > 0 {
		return max(1, known[n])
	}
	for _, part := range n.Parts {
		copies = max(copies, c.survey(part, behind || n.Kind == written.Behind || n.Kind == written.NotBehind, known))
	}
	if n.Kind == written.Repeat {
		rounds := min(n.Count.Max, mostRequired)
		switch {
		case !n.Count.Fixed() && (rounds >= largeCount || rounds >= nestedCount && rounds*copies >= largeNest):
			c.loops[n] = true
			rounds = min(n.Count.Min, largeCount)
		case rounds >= smallCount && !behind:
			c.onTrial[n] = true
		}
		copies = min(copies*max(1, rounds), largeNest)
	}
	large := n.Kind == written.Repeat && c.untried().of(n) != n.Count
	c.someLarge = c.someLarge || large
	if behind && (c.loops[n] || large) {
		c.inLookbehind = n
	}
	if (n.Kind == written.Behind || n.Kind == written.NotBehind) && c.inLookbehind == nil && waysThrough(n) > fewWays {
		c.crowdedLookbehind = n
	}
	known[n] = copies
	return copies
}

func (c counts) as(r reading) counts {
	c.reading = r
	return c
}

// untried returns c with no count on trial.
func (c counts) untried() counts {
	c.onTrial = nil
	return c
}

// of returns the count that a Repeat is taken to have.
func (c counts) of(n *written.Node) written.Count {
	switch {
	case c.onTrial[n]:
		return written.Count{Min: min(n.Count.Min, 1), Max: written.Unbounded, Lazy: n.Count.Lazy}
	case c.reading == writtenOut, c.reading == cautious && n.Body().MayReadNothing():
		return n.Count // as a loop it would lose its empty rounds
	case c.loops[n], c.reading == cautious && n.Count.Min > mostRequired:
		return written.Count{Min: min(n.Count.Min, largeCount), Max: written.Unbounded, Lazy: n.Count.Lazy}
	}
	return written.Count{Min: min(n.Count.Min, mostRequired), Max: min(n.Count.Max, mostRequired), Lazy: n.Count.Lazy}
}

// takeOffTrial does so with the counts that are loops of v, or else those among its loops. It
// reports whether there were any.
func (c counts) takeOffTrial(v Verdict) bool {
	before := len(c.onTrial)
	for _, pump := range v.Pumps {
		for _, loop := range pump.Loops {
			delete(c.onTrial, loop)
		}
	}
	if span := v.Span(); len(c.onTrial) == before {
		maps.DeleteFunc(c.onTrial, func(n *written.Node, _ bool) bool { return n.Start < span.End && span.Start < n.End })
	}
	return len(c.onTrial) < before
}

// loopAround returns the innermost or the outermost loop under n that holds a span, or nil. It looks
// everywhere, since what stands for a backreference has parts from outside its own span.
func (c counts) loopAround(n *written.Node, span written.Span, outermost bool) (loop *written.Node) {
	for m := range n.All() {
		if !c.loops[m] && !c.onTrial[m] || !m.Holds(span) {
			continue
		}
		if loop == nil || outermost && !loop.Holds(m.Span) || !outermost && loop.Holds(m.Span) {
			loop = m
		}
	}
	return loop
}
