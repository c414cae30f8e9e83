package tree

import (
	"slices"

	"github.com/kleene/kleene/internal/read/runeset"
)

// Misfactored finds the shape that Go's parser once factored wrongly (golang/go issue
// 59007): two neighbouring branches that begin alike, up to where one has a letter in
// both its cases and the other in its first case alone, as in [Yy]es|Y\d. It returns the
// branch and its factor with both cases, or nil.
func Misfactored(x, y *Node) (branch *Node, factor int) {
	xs := x.Factors()
	ys := y.Factors()
	for i := 0; i < min(len(xs), len(ys)); i++ {
		first, c := xs[i].Counted()
		second, d := ys[i].Counted()
		switch {
		case first.Kind != KindClass || second.Kind != KindClass || !c.Fixed() || !d.Fixed():
			return nil, 0
		case foldsTo(first.Class.Set, second.Class.Set):
			return x, i
		case foldsTo(second.Class.Set, first.Class.Set):
			return y, i
		case xs[i] != ys[i]:
			return nil, 0
		}
	}
	return nil, 0
}

func foldsTo(cases, one runeset.Set) bool {
	const mostCases = 4
	single := len(one) == 1 && one[0].Lo == one[0].Hi
	return single && len(cases) > 0 && len(cases) <= mostCases && cases[0].Lo == one[0].Lo && cases.Len() > 1 &&
		slices.Equal(cases, runeset.Orbit(one[0].Lo))
}

// HasMisfactored reports whether n has that shape anywhere.
func (n *Node) HasMisfactored() bool {
	for i := 1; n.Kind == KindAlternation && i < len(n.Parts); i++ {
		if branch, _ := Misfactored(n.Parts[i-1], n.Parts[i]); branch != nil {
			return true
		}
	}
	return slices.ContainsFunc(n.Parts, (*Node).HasMisfactored)
}
