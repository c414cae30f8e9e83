package tree

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/portable"
)

// Misfactored finds what [portable.Misfactored] would refuse in two neighbouring branches.
// It returns the branch and its factor with both cases, or nil.
func Misfactored(x, y *Node) (branch *Node, factor int) {
	xs := x.Factors()
	ys := y.Factors()
	for i := 0; i < min(len(xs), len(ys)); i++ {
		first, c := xs[i].Counted()
		second, d := ys[i].Counted()
		switch {
		case first.Kind != KindClass || second.Kind != KindClass || !c.Fixed() || !d.Fixed():
			return nil, 0
		case portable.Confusable(first.Class.Set, second.Class.Set):
			return x, i
		case portable.Confusable(second.Class.Set, first.Class.Set):
			return y, i
		case xs[i] != ys[i]:
			return nil, 0
		}
	}
	return nil, 0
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
