package rewrite

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// Where only the fact of a match is kept, much at the ends of a pattern is needless. A
// search finds \s*(ab)+ just where it finds ab, and a whole string matches ^ab$ just if it
// matches ab.

// dropPreferences drops what only decides among matches: captures and laziness.
func (f builder) dropPreferences(n *tree.Node) *tree.Node {
	switch n.Kind {
	case tree.KindCapture:
		return f.dropPreferences(n.Body())
	case tree.KindRepeat:
		return f.Repeat(f.dropPreferences(n.Body()), written.Count{Min: n.Count.Min, Max: n.Count.Max})
	}
	return f.MapParts(n, f.dropPreferences)
}

// loosenEnds drops what a mode makes needless at the two ends of a pattern.
func (f builder) loosenEnds(n *tree.Node, mode prove.Mode) *tree.Node {
	switch mode {
	case prove.Match:
		return f.unpad(f.unpad(n, lang.Front), lang.Back)
	case prove.FullMatch:
		return f.unanchor(f.unanchor(n, lang.Front), lang.Back)
	}
	return n
}

// strip applies change to the factors at one end of n, inwards, for as long as it
// leaves nothing of them.
func (f builder) strip(n *tree.Node, e lang.End, change func(*tree.Node, lang.End) *tree.Node) *tree.Node {
	factors := slices.Clone(n.Parts)
	for k := range factors {
		i := k
		if e == lang.Back {
			i = len(factors) - 1 - k
		}
		factors[i] = change(factors[i], e)
		if factors[i] != f.Empty {
			break
		}
	}
	return f.Concat(factors...)
}

// unpad drops what a search makes needless at one end: a match may as well begin
// after whatever is optional there.
func (f builder) unpad(n *tree.Node, e lang.End) *tree.Node {
	switch {
	case n.Nullable:
		return f.Empty
	case n.Kind == tree.KindConcat:
		return f.strip(n, e, f.unpad)
	case n.Kind == tree.KindAlternation:
		return f.MapParts(n, func(branch *tree.Node) *tree.Node { return f.unpad(branch, e) })
	case n.Kind == tree.KindRepeat && n.Count.Min == 1:
		return f.unpad(n.Body(), e)
	case n.Kind == tree.KindRepeat:
		return f.Repeat(n.Body(), written.Count{Min: n.Count.Min, Max: n.Count.Min})
	}
	return n
}

// unanchor drops the anchors that a whole-string match makes needless at one end.
func (f builder) unanchor(n *tree.Node, e lang.End) *tree.Node {
	anchors := syntax.EmptyBeginText | syntax.EmptyBeginLine
	if e == lang.Back {
		anchors = syntax.EmptyEndText | syntax.EmptyEndLine
	}
	switch {
	case n.Assertion&anchors != 0:
		return f.Empty
	case n.Kind == tree.KindConcat:
		return f.strip(n, e, f.unanchor)
	case n.Kind == tree.KindAlternation, n.Kind == tree.KindRepeat && n.Count.Max == 1:
		return f.MapParts(n, func(part *tree.Node) *tree.Node { return f.unanchor(part, e) })
	}
	return n
}
