package tree

import (
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Unite returns one node for a choice among nodes that are classes, or nil if their
// recipes do not go together.
func (f *Forest) Unite(classes []*Node) *Node {
	var ranges []runeset.Range
	var united written.Recipe
	for _, n := range classes {
		ranges = append(ranges, n.Class.Set...)
		recipe := n.Class.Recipe
		switch {
		case recipe == nil:
			united.Listed = append(united.Listed, n.Class.Set...)
			continue
		case recipe.Fold || recipe.Negated:
			return nil
		}
		united.Listed = append(united.Listed, recipe.Listed...)
		for _, table := range recipe.Tables {
			united.AddTable(table)
		}
	}
	set := runeset.Set(nil).Union(ranges)
	if united.Tables == nil {
		return f.OneOf(set)
	}
	united.Listed = runeset.Set(nil).Union(united.Listed)
	return f.ByRecipe(set, &united)
}
