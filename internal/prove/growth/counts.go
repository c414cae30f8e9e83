package growth

import (
	"maps"
	"slices"

	"github.com/kleene/kleene/internal/read/written"
)

// Strictly, a bounded count never grows with the text. But \w{1,5000}x is as slow as \w+x on any
// text that one meets, and (a|aa){1,40} as (a|aa)+. So such counts are taken as loops.
const (
	// largeCount is the rounds from which any count is a loop, and largeNest the same for the
	// product of nested counts.
	largeCount = 256
	largeNest  = 1024
	// doublingCount is the rounds from which a count is a loop if that makes it exponential.
	doublingCount = 16
	// mostRequired is how many required rounds of such a loop are kept.
	mostRequired = 256
)

type counts struct {
	// loops has the Repeat nodes that are taken as unbounded.
	loops map[*written.Node]bool
	// doubling has the others of at least doublingCount rounds, whose bodies have a choice.
	doubling     map[*written.Node]bool
	inLookbehind *written.Node
}

// A shape is how many copies of a part its counts make at most, and whether it has a choice.
type shape struct {
	copies  int
	chooses bool
}

func surveyCounts(root *written.Node) counts {
	c := counts{loops: map[*written.Node]bool{}, doubling: map[*written.Node]bool{}}
	c.survey(root, false, map[*written.Node]shape{})
	return c
}

func (c *counts) survey(n *written.Node, behind bool, known map[*written.Node]shape) shape {
	s, done := known[n]
	if done || len(n.Parts) == 0 {
		return shape{max(1, s.copies), s.chooses}
	}
	s = shape{copies: 1, chooses: n.Kind == written.Alternation && len(n.Parts) > 1}
	for _, part := range n.Parts {
		inner := c.survey(part, behind || n.Kind == written.Behind || n.Kind == written.NotBehind, known)
		s = shape{max(s.copies, inner.copies), s.chooses || inner.chooses}
	}
	if n.Kind == written.Repeat {
		rounds := n.Count.Max
		switch {
		case rounds >= largeCount || rounds >= doublingCount && rounds*s.copies >= largeNest:
			c.loops[n] = true
			rounds = max(1, min(n.Count.Min, mostRequired))
		case rounds >= doublingCount && s.chooses:
			c.doubling[n] = true
		}
		s = shape{min(s.copies*rounds, largeNest), s.chooses || !n.Count.Fixed()}
	}
	if behind && (c.loops[n] || c.doubling[n]) {
		c.inLookbehind = n
	}
	known[n] = s
	return s
}

// widened returns c with the doubling counts as loops too.
func (c counts) widened() counts {
	c.loops = maps.Clone(c.loops)
	maps.Copy(c.loops, c.doubling)
	return c
}

// of returns the count that a Repeat is taken to have.
func (c counts) of(n *written.Node) written.Count {
	if !c.loops[n] {
		return n.Count
	}
	return written.Count{Min: min(n.Count.Min, mostRequired), Max: written.Unbounded, Lazy: n.Count.Lazy}
}

// loopAround returns the innermost or the outermost loop under n that holds a span, or nil.
func (c counts) loopAround(n *written.Node, span written.Span, outermost bool) (loop *written.Node) {
	for {
		if c.loops[n] && (loop == nil || !outermost) {
			loop = n
		}
		i := slices.IndexFunc(n.Parts, func(part *written.Node) bool { return part.Start <= span.Start && span.End <= part.End })
		if i < 0 {
			return loop
		}
		n = n.Parts[i]
	}
}
