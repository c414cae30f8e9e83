package lang

import (
	"regexp/syntax"
	"slices"
)

// A pattern becomes a set of whole strings by what may stand around its match. As a search,
// ^a|b is a.*|.*b.* where the dot takes any rune: a branch that begins with the anchor can
// only match at the start, where the anchor holds, and any other may have text in front.

// An End is one side of a pattern.
type End bool

// The ends.
const (
	Front End = false
	Back  End = true
)

// Anchor returns the assertion that holds at that end of the text alone.
func (e End) Anchor() syntax.EmptyOp {
	if e == Back {
		return syntax.EmptyEndText
	}
	return syntax.EmptyBeginText
}

// Join returns outer at that end of inner.
func (e End) Join(outer, inner *Expr) *Expr {
	if e == Back {
		return Concat(inner, outer)
	}
	return Concat(outer, inner)
}

// Factor returns the index of the part at that end of x, a concatenation with parts.
func (e End) Factor(x *Expr) int {
	if e == Back {
		return len(x.Parts) - 1
	}
	return 0
}

// Change returns x, a concatenation with parts, with the one at that end changed.
func (e End) Change(x *Expr, change func(*Expr) *Expr) *Expr {
	parts := slices.Clone(x.Parts)
	parts[e.Factor(x)] = change(parts[e.Factor(x)])
	return Concat(parts...)
}

// Whole returns the strings that a pattern matches from end to end. The anchors at
// its ends go, since terms without assertions are much cheaper.
func Whole(x *Expr) *Expr { return Scope(Back.unanchor(Front.unanchor(x))) }

// Search returns the strings in which a pattern has a match.
func Search(x *Expr) *Expr { return Scope(Back.pad(Front.pad(x))) }

// anchored reports whether some way through x has the anchor at its very end.
func (e End) anchored(x *Expr) bool {
	switch {
	case !x.Looks:
		return false
	case x.Kind == KindConcat:
		return e.anchored(x.Parts[e.Factor(x)])
	case x.Kind == KindUnion:
		return slices.ContainsFunc(x.Parts, e.anchored)
	}
	return x.Assertion == e.Anchor()
}

// unanchor is for an x that stands at that end of the text, where the anchor holds.
func (e End) unanchor(x *Expr) *Expr { return e.dropAnchor(x, func(way *Expr) *Expr { return way }) }

// pad puts any text between x and that end of the text. Beside the anchor there is none.
func (e End) pad(x *Expr) *Expr {
	return e.dropAnchor(x, func(way *Expr) *Expr { return e.Join(AnyString, way) })
}

// dropAnchor takes the anchor off the ways through x that have it at that end, and
// changes the other ways.
func (e End) dropAnchor(x *Expr, change func(way *Expr) *Expr) *Expr {
	inner := func(part *Expr) *Expr { return e.dropAnchor(part, change) }
	switch {
	case !e.anchored(x):
		return change(x)
	case x.Kind == KindConcat:
		return e.Change(x, inner)
	case x.Kind == KindUnion:
		return x.Map(inner)
	}
	return Empty
}
