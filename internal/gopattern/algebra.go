package gopattern

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/runeset"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

// A bridge carries a node to a Background and back, so that the algorithms for
// textbook expressions can work on it. A letter is a class of runes or, past
// those, a node taken as a whole: an assertion, a capture or a large count.
type bridge struct {
	*forest
	b       *background.Background
	meaning []*node // by letter
	within  map[*class][]int
}

const (
	mostCopies = 2       // larger counts cross the bridge as a whole
	solveSteps = 200_000 // for one node
)

func crossesWhole(n *node) bool {
	return n.kind == kindAssertion || n.kind == kindCapture || n.kind == kindRepeat && max(n.count.min, n.count.max) > mostCopies
}

// solved returns other forms of n with the same language.
func (f *forest) solved(n *node) (forms []*node) {
	br := bridge{forest: f, b: background.New(background.Config{Measure: background.ByLetters}), within: map[*class][]int{}}
	br.partition(n)
	b := br.b
	budget := f.budget.Within(solveSteps)
	e := br.toExpression(n)
	found := solve.Recover(b, e, 4, budget)
	if rewritten := factor.All(b, rules.NewAbsorber(b, budget).Apply(e), budget); rewritten != e {
		found = append(found, rewritten)
	}
	for _, form := range found {
		// A loop written xx* counts its letters twice here, and once as x+.
		if form != e && b.Width(form) < 2*b.Width(e) {
			forms = append(forms, br.toNode(form))
		}
	}
	return forms
}

func (br *bridge) partition(n *node) {
	var used []*class
	var sets []runeset.Set
	var visit func(*node)
	visit = func(n *node) {
		if n.kind == kindClass && !slices.Contains(used, n.class) {
			used = append(used, n.class)
			sets = append(sets, n.class.set)
			br.budget.Spend(20 * len(n.class.set))
		}
		for i := 0; i < len(n.parts) && !crossesWhole(n); i++ {
			visit(n.parts[i])
		}
	}
	visit(n)
	classes, within := runeset.Partition(runeset.Any, sets)
	for _, set := range classes {
		br.add(br.oneOf(set))
	}
	for i, c := range used {
		br.within[c] = within[i]
	}
}

func (br *bridge) add(meaning *node) {
	br.b.Intern(rune(len(br.meaning)))
	br.meaning = append(br.meaning, meaning)
}

func (br *bridge) letter(i int) background.ID { return br.b.Letter(background.Letter(i)) }

func (br *bridge) toExpression(n *node) background.ID {
	b := br.b
	var parts []background.ID
	if crossesWhole(n) {
		if !slices.Contains(br.meaning, n) {
			br.add(n)
		}
		return br.letter(slices.Index(br.meaning, n))
	}
	for _, part := range n.parts {
		parts = append(parts, br.toExpression(part))
	}
	switch n.kind {
	case kindClass:
		for _, i := range br.within[n.class] {
			parts = append(parts, br.letter(i))
		}
		return b.Union(parts...)
	case kindAlternation:
		return b.Union(parts...)
	case kindRepeat:
		x := parts[0]
		parts = slices.Repeat(parts, n.count.min)
		if n.count.max == unbounded {
			parts = append(parts, b.Star(x))
		}
		for range n.count.max - n.count.min {
			parts = append(parts, b.Union(background.One, x))
		}
	}
	return b.Concat(parts...)
}

func (br *bridge) toNode(e background.ID) *node {
	b := br.b
	var parts []*node
	var union runeset.Set
	for _, part := range b.AppendParts(nil, e) {
		if n := br.toNode(part); n.kind == kindClass && b.Op(e) == background.OpUnion {
			union = union.Union(n.class.set)
		} else {
			parts = append(parts, n)
		}
	}
	switch b.Op(e) {
	case background.OpLetter:
		return br.meaning[b.LetterOf(e)]
	case background.OpStar:
		return br.repeat(parts[0], count{min: 0, max: unbounded})
	case background.OpUnion, background.OpZero:
		if union != nil {
			parts = append(parts, br.oneOf(union))
		}
		slices.Reverse(parts) // so that the empty branch comes after the others
		return br.alternation(parts...)
	}
	return br.concat(parts...)
}
