package growth

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/read/written"
)

// verdict spells out the chain that ends in a link. LoopAround finds a loop by what it reads.
func (g *graph) verdict(
	last *link, f *futures, loopAround func(span written.Span, outermost bool) *written.Node,
) Verdict {
	var chain []*link
	for l := last; l != nil; l = l.before {
		chain = append(chain, l)
	}
	spell := func(path []arc) string {
		var word []backtrack.Letter
		for _, a := range path {
			word = append(word, f.transitions[a.label].letter)
		}
		return g.Spell(word)
	}
	v := Verdict{Degree: last.degree(), Suffix: g.Spell(f.rest(g.nodes[last.starts[1]].ahead))}
	from := g.roots
	for _, l := range slices.Backward(chain) {
		pump := Pump{Prefix: spell(g.path(from, l.starts[0])), Word: spell(l.loops[0])}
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
