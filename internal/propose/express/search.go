package express

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
)

// AsSearch returns a pattern that a search finds in just the strings of x, a plain Expr. It
// is the way back from [lang.Search]: (?s).*ab+ becomes ab+$, and a gets both anchors.
func AsSearch(x *lang.Expr) *lang.Expr { return unpad(unpad(x, lang.Front), lang.Back) }

// unpad drops the loop over all runes from each way through x that has one at that end, and
// anchors the other ways there.
func unpad(x *lang.Expr, e lang.End) *lang.Expr {
	inner := func(part *lang.Expr) *lang.Expr { return unpad(part, e) }
	switch {
	case !padded(x, e):
		return e.Join(lang.Assert(e.Anchor()), x)
	case x.Kind == lang.KindConcat:
		return e.Change(x, inner)
	case x.Kind == lang.KindUnion:
		return x.Map(inner)
	case x.Kind == lang.KindScope:
		return inner(x.Parts[0])
	}
	return lang.Repeat(x.Parts[0], x.Min, x.Min)
}

// padded reports whether some way through x has a loop over all runes at its very end.
func padded(x *lang.Expr, e lang.End) bool {
	switch {
	case len(x.Parts) == 0:
		return false
	case x.Kind == lang.KindConcat:
		return padded(x.Parts[e.Factor(x)], e)
	case x.Kind == lang.KindUnion, x.Kind == lang.KindScope && x.FitsGo:
		return slices.ContainsFunc(x.Parts, func(part *lang.Expr) bool { return padded(part, e) })
	}
	return x.Kind == lang.KindRepeat && x.Max == lang.Unbounded && runeset.Decodable.Within(x.Parts[0].Set)
}
