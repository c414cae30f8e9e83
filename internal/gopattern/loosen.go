package gopattern

import (
	"regexp/syntax"
	"slices"
)

// unmark drops what only decides among matches: captures and laziness.
func (f *forest) unmark(n *node) *node {
	switch n.kind {
	case kindCapture:
		return f.unmark(n.body())
	case kindRepeat:
		return f.repeat(f.unmark(n.body()), count{min: n.count.min, max: n.count.max})
	}
	return f.mapParts(n, f.unmark)
}

// An end is one side of a pattern.
type end bool

const (
	front end = false
	back  end = true
)

// strip applies change to the factors at one end of n, inwards, for as long as it
// leaves nothing of them.
func (f *forest) strip(n *node, e end, change func(*node, end) *node) *node {
	factors := slices.Clone(n.parts)
	for k := range factors {
		i := k
		if e == back {
			i = len(factors) - 1 - k
		}
		factors[i] = change(factors[i], e)
		if factors[i] != f.empty {
			break
		}
	}
	return f.concat(factors...)
}

// unpad drops what a search makes needless at one end: a match may as well begin
// after whatever is optional there.
func (f *forest) unpad(n *node, e end) *node {
	switch {
	case n.nullable:
		return f.empty
	case n.kind == kindConcat:
		return f.strip(n, e, f.unpad)
	case n.kind == kindAlternation:
		return f.mapParts(n, func(branch *node) *node { return f.unpad(branch, e) })
	case n.kind == kindRepeat && n.count.min == 1:
		return f.unpad(n.body(), e)
	case n.kind == kindRepeat:
		return f.repeat(n.body(), count{min: n.count.min, max: n.count.min})
	}
	return n
}

// unanchor drops the anchors that a whole-string match makes needless at one end.
func (f *forest) unanchor(n *node, e end) *node {
	anchors := syntax.EmptyBeginText | syntax.EmptyBeginLine
	if e == back {
		anchors = syntax.EmptyEndText | syntax.EmptyEndLine
	}
	switch {
	case n.assertion&anchors != 0:
		return f.empty
	case n.kind == kindConcat:
		return f.strip(n, e, f.unanchor)
	case n.kind == kindAlternation, n.kind == kindRepeat && n.count.max == 1:
		return f.mapParts(n, func(part *node) *node { return f.unanchor(part, e) })
	}
	return n
}
