package rewrite

import (
	"slices"

	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
)

// avoidMisfactoring rewrites the shape of [tree.Misfactored], which the verifier would refuse. It
// parts the two branches if they may move, and otherwise writes each case out.
func (t *tidier) avoidMisfactoring(n *tree.Node) *tree.Node {
	if !t.Notation().OldParsers || !n.HasMisfactored() || !t.Budget.Spend(10) {
		return n
	}
	n = t.MapParts(n, t.avoidMisfactoring)
	if n.Kind != tree.KindAlternation {
		return n
	}
	branches := slices.Clone(n.Parts)
	for i := 1; i < len(branches) && t.Budget.Spend(10); i++ {
		branch, at := tree.Misfactored(branches[i-1], branches[i])
		if branch == nil || branch.Captures || t.moveAway(branches, i) {
			continue
		}
		j := i - 1 + slices.Index(branches[i-1:], branch)
		branches = slices.Replace(branches, j, j+1, t.byCase(branch, at)...)
		i = max(0, j-1) // the new branches have new neighbours
	}
	return t.Alternation(branches...)
}

// moveAway puts a later branch between branches i-1 and i, or else moves i to the front.
// It reports whether it could.
func (t *tidier) moveAway(branches []*tree.Node, i int) bool {
	harmless := func(x, y *tree.Node) bool {
		branch, _ := tree.Misfactored(x, y)
		return branch == nil
	}
	free := func(n *tree.Node, others []*tree.Node) bool {
		rival := func(other *tree.Node) bool { return !outermost(prove.Find).exclusive(n.Factors(), other.Factors()) }
		return !t.ordered || !n.Captures && !slices.ContainsFunc(others, rival)
	}
	for j := i + 1; j < len(branches); j++ {
		if later := branches[j]; harmless(branches[i-1], later) && harmless(later, branches[i]) &&
			free(later, branches[i:j]) {
			copy(branches[i+1:], branches[i:j])
			branches[i] = later
			return true
		}
	}
	last := branches[i]
	if i < len(branches)-1 || !harmless(last, branches[0]) || !free(last, branches[:i]) {
		return false
	}
	copy(branches[1:], branches[:i])
	branches[0] = last
	return true
}

// byCase returns a branch once for each case of the letter that a factor begins with.
func (t *tidier) byCase(branch *tree.Node, at int) (branches []*tree.Node) {
	factors := branch.Factors()
	class, count := factors[at].Counted()
	count.Min--
	count.Max--
	for i := range class.Class.Set.Len() {
		letter := []*tree.Node{t.OneOf(runeset.Of(class.Class.Set.At(i))), t.Repeat(class, count)}
		branches = append(branches, t.Concat(slices.Concat(factors[:at], letter, factors[at+1:])...))
	}
	return branches
}
