package rewrite

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/propose/bridge"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

// A nodeBridge carries a node to a Background and back. A letter is a class of runes or,
// past those, a node taken as a whole: an assertion, a capture, a class with a recipe or a
// large count.
type nodeBridge struct {
	builder
	br     *bridge.Bridge[*tree.Node]
	within map[*tree.Class][]background.Letter // the letters of each class
}

const (
	mostCopies    = 2       // larger counts cross the bridge as a whole
	solveSteps    = 200_000 // for one node
	crossingSteps = 500     // to set up a Background
)

func crossesWhole(n *tree.Node) bool {
	switch n.Kind {
	case tree.KindClass:
		return n.Class.Recipe != nil
	case tree.KindRepeat:
		return n.Count.Largest() > mostCopies
	}
	return n.Kind == tree.KindAssertion || n.Kind == tree.KindCapture
}

// otherForms has expressions of one Background that have the same language.
type otherForms struct {
	b     *background.Background
	forms []background.ID
}

// solved returns other forms of n with the same language. Many nodes cross the bridge
// as the same shape, which is solved once.
func (s *search) solved(n *tree.Node) (forms []*tree.Node) {
	br := bridge.New[*tree.Node](background.Config{Measure: background.ByLetters})
	nb := nodeBridge{s.builder, br, map[*tree.Class][]background.Letter{}}
	nb.partition(n)
	e := nb.toExpression(n)
	shape := br.Shape(e)
	if _, known := s.shapes[shape]; !known {
		s.shapes[shape] = solveShape(br.Background, e, s.Budget.Within(solveSteps))
	}
	s.Budget.Spend(crossingSteps + 10*len(shape))
	operators := bridge.Operators[*tree.Node]{Union: nb.union, Concat: nb.Concat, Star: nb.star}
	for _, form := range s.shapes[shape].forms {
		forms = append(forms, br.Back(s.shapes[shape].b, form, operators))
	}
	return forms
}

func solveShape(b *background.Background, e background.ID, budget background.Budget) otherForms {
	found := solve.Recover(b, e, 4, budget)
	found = append(found, factor.All(b, rules.NewAbsorber(b, budget).Apply(e), budget))
	// A loop written xx* counts its letters twice here, and once as x+.
	found = slices.DeleteFunc(found, func(form background.ID) bool { return form == e || b.Width(form) >= 2*b.Width(e) })
	if len(found) == 0 {
		return otherForms{}
	}
	return otherForms{b, found}
}

func (nb nodeBridge) partition(n *tree.Node) {
	var used []*tree.Class
	var sets []runeset.Set
	var visit func(*tree.Node)
	visit = func(n *tree.Node) {
		if n.Kind == tree.KindClass && !crossesWhole(n) && !slices.Contains(used, n.Class) {
			used = append(used, n.Class)
			sets = append(sets, n.Class.Set)
			nb.Budget.Spend(20 * len(n.Class.Set))
		}
		for i := 0; i < len(n.Parts) && !crossesWhole(n); i++ {
			visit(n.Parts[i])
		}
	}
	visit(n)
	classes, within := runeset.Partition(runeset.Any, sets)
	letters := make([]background.Letter, len(classes))
	for i, set := range classes {
		letters[i] = nb.br.Declare(nb.OneOf(set))
	}
	for i, c := range used {
		for _, class := range within[i] {
			nb.within[c] = append(nb.within[c], letters[class])
		}
	}
}

func (nb nodeBridge) toExpression(n *tree.Node) background.ID {
	b := nb.br
	if crossesWhole(n) {
		return b.Cross(n)
	}
	var parts []background.ID
	for _, part := range n.Parts {
		parts = append(parts, nb.toExpression(part))
	}
	switch n.Kind {
	case tree.KindClass:
		for _, l := range nb.within[n.Class] {
			parts = append(parts, b.Letter(l))
		}
		return b.Union(parts...)
	case tree.KindAlternation:
		return b.Union(parts...)
	case tree.KindRepeat:
		x := parts[0]
		parts = slices.Repeat(parts, n.Count.Min)
		if n.Count.Max == written.Unbounded {
			return b.Concat(append(parts, b.Star(x))...)
		}
		for range n.Count.Max - n.Count.Min {
			parts = append(parts, b.Union(background.One, x))
		}
	}
	return b.Concat(parts...)
}

func (nb nodeBridge) star(body *tree.Node) *tree.Node {
	return nb.Repeat(body, written.Count{Min: 0, Max: written.Unbounded})
}

// union makes one class of the letters among the branches.
func (nb nodeBridge) union(branches ...*tree.Node) *tree.Node {
	var others []*tree.Node
	var runes runeset.Set
	for _, n := range branches {
		if n.Kind == tree.KindClass && !crossesWhole(n) {
			runes = runes.Union(n.Class.Set)
		} else {
			others = append(others, n)
		}
	}
	if runes != nil {
		others = append(others, nb.OneOf(runes))
	}
	slices.Reverse(others) // so that the empty branch comes after the others
	return nb.Alternation(others...)
}
