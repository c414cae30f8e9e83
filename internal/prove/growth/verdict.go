package growth

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/read/written"
)

// A search has the two graphs of an automaton. Once its machine has failed, they are of no use.
type search struct {
	*automaton
	// all pays no regard to preference, and so has more paths and far fewer nodes.
	all *analysis
	// These are nil until they are needed.
	triedOnly *analysis
	futures   *futures
}

func (a *automaton) allAndTried() *search {
	return &search{automaton: a, all: analyse(a.allPaths(), nil)}
}

// tried returns the analysis of the paths that are tried, or nil if the machine has failed.
func (s *search) tried() *analysis {
	if s.futures == nil && s.Err() == nil {
		s.futures = s.readBackwards()
	}
	if s.triedOnly == nil && s.Err() == nil {
		s.triedOnly = analyse(s.triedPaths(s.futures), s.all)
	}
	if s.Err() != nil {
		return nil
	}
	return s.triedOnly
}

// A loopFinder returns the innermost or the outermost loop that reads a span.
type loopFinder func(span written.Span, outermost bool) *written.Node

func (s *search) spell(tried []arc) string {
	var word []backtrack.Letter
	for _, a := range tried {
		word = append(word, s.futures.transitions[a.label].letter)
	}
	return s.Spell(word)
}

// restAfter returns a shortest text with which a tried path goes on from a node.
func (s *search) restAfter(at nodeID) string {
	return s.Spell(s.futures.rest(s.triedOnly.nodes[at].ahead))
}

// crowdedVerdict is on a tried path that leads to a huge crowd.
func (s *search) crowdedVerdict(root *written.Node, path []arc, ofLoops Degree) Verdict {
	span, _ := s.triedOnly.spanOf(path)
	return Verdict{
		Degree:  Exponential,
		OfLoops: ofLoops,
		Crowded: s.spell(path) + s.restAfter(path[len(path)-1].to),
		Pumps:   []Pump{{Loops: []*written.Node{partAround(root, span)}}},
	}
}

// verdict spells out the worst chain of loops.
func (s *search) verdict(loopAround loopFinder) Verdict {
	g := s.tried()
	if g == nil || g.worst == nil {
		return Verdict{Degree: Linear}
	}
	last := g.worst
	var chain []*link
	for l := last; l != nil; l = l.before {
		chain = append(chain, l)
	}
	v := Verdict{Degree: last.degree(), Suffix: s.restAfter(last.starts[1])}
	from := g.roots
	for _, l := range slices.Backward(chain) {
		pump := Pump{Prefix: s.spell(g.path(from, l.starts[0])), Word: s.spell(l.loops[0])}
		paths := l.loops[:]
		if v.Degree == Exponential {
			paths = [][]arc{slices.Concat(paths...)}
		}
		for _, path := range paths {
			var loop *written.Node
			if span, inPattern := g.spanOf(path); inPattern {
				loop = loopAround(span, v.Degree == Exponential)
			}
			pump.Loops = append(pump.Loops, loop)
		}
		v.Pumps = append(v.Pumps, pump)
		from = l.starts[1:]
	}
	return v
}

// spanOf returns the part of the pattern that reads a path, unless the search itself does.
func (g *graph) spanOf(path []arc) (span written.Span, inPattern bool) {
	for _, a := range path {
		switch source := g.Code[a.by].Source; {
		case source == nil:
		case inPattern:
			span = written.Span{Start: min(span.Start, source.Start), End: max(span.End, source.End)}
		default:
			span, inPattern = source.Span, true
		}
	}
	return span, inPattern
}

// partAround returns the smallest part of n that holds a span and has parts of its own.
func partAround(n *written.Node, span written.Span) *written.Node {
	for _, part := range n.Parts {
		if part.Holds(span) && len(part.Parts) > 0 {
			return partAround(part, span)
		}
	}
	return n
}
