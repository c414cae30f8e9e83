package rewrite

import (
	"encoding/binary"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

// A bridge carries a node to a Background and back, so that the algorithms for
// textbook expressions can work on it. A letter is a class of runes or, past
// those, a node taken as a whole: an assertion, a capture, a pinned class or a large count.
type bridge struct {
	workshop
	b       *background.Background
	meaning []*tree.Node // by letter
	within  map[*tree.Class][]int
}

const (
	mostCopies    = 2       // larger counts cross the bridge as a whole
	solveSteps    = 200_000 // for one node
	crossingSteps = 500     // to set up a Background
)

func crossesWhole(n *tree.Node) bool {
	switch n.Kind {
	case tree.KindClass:
		return n.Class.Pin != nil
	case tree.KindRepeat:
		return max(n.Count.Min, n.Count.Max) > mostCopies
	}
	return n.Kind == tree.KindAssertion || n.Kind == tree.KindCapture
}

// A shape is an expression over numbered letters, apart from any Background.
type shape struct {
	op     background.Op
	letter background.Letter
	parts  []shape
}

func shapeOf(b *background.Background, e background.ID) shape {
	s := shape{op: b.Op(e)}
	if s.op == background.OpLetter {
		s.letter = b.LetterOf(e)
	}
	for _, part := range b.AppendParts(nil, e) {
		s.parts = append(s.parts, shapeOf(b, part))
	}
	return s
}

func (s shape) appendKey(key []byte) []byte {
	key = binary.AppendUvarint(append(key, byte(s.op)), uint64(s.letter)+uint64(len(s.parts)))
	for _, part := range s.parts {
		key = part.appendKey(key)
	}
	return key
}

// solved returns other forms of n with the same language. Many nodes cross the bridge
// as the same shape, which is solved once.
func (s *search) solved(n *tree.Node) (forms []*tree.Node) {
	br := bridge{workshop: s.workshop, within: map[*tree.Class][]int{}}
	br.b = background.New(background.Config{Measure: background.ByLetters})
	br.partition(n)
	e := br.toExpression(n)
	key := string(shapeOf(br.b, e).appendKey(nil))
	if _, known := s.shapes[key]; !known {
		s.shapes[key] = otherShapes(br.b, e, s.Budget.Within(solveSteps))
	}
	s.Budget.Spend(crossingSteps + 10*len(key))
	for _, other := range s.shapes[key] {
		forms = append(forms, br.toNode(other))
	}
	return forms
}

func otherShapes(b *background.Background, e background.ID, budget background.Budget) (shapes []shape) {
	found := solve.Recover(b, e, 4, budget)
	if rewritten := factor.All(b, rules.NewAbsorber(b, budget).Apply(e), budget); rewritten != e {
		found = append(found, rewritten)
	}
	for _, form := range found {
		// A loop written xx* counts its letters twice here, and once as x+.
		if form != e && b.Width(form) < 2*b.Width(e) {
			shapes = append(shapes, shapeOf(b, form))
		}
	}
	return shapes
}

func (br *bridge) partition(n *tree.Node) {
	var used []*tree.Class
	var sets []runeset.Set
	var visit func(*tree.Node)
	visit = func(n *tree.Node) {
		if n.Kind == tree.KindClass && !crossesWhole(n) && !slices.Contains(used, n.Class) {
			used = append(used, n.Class)
			sets = append(sets, n.Class.Set)
			br.Budget.Spend(20 * len(n.Class.Set))
		}
		for i := 0; i < len(n.Parts) && !crossesWhole(n); i++ {
			visit(n.Parts[i])
		}
	}
	visit(n)
	classes, within := runeset.Partition(runeset.Any, sets)
	for _, set := range classes {
		br.add(br.OneOf(set))
	}
	for i, c := range used {
		br.within[c] = within[i]
	}
}

func (br *bridge) add(meaning *tree.Node) {
	br.b.Intern(rune(len(br.meaning)))
	br.meaning = append(br.meaning, meaning)
}

func (br *bridge) letter(i int) background.ID { return br.b.Letter(background.Letter(i)) }

func (br *bridge) toExpression(n *tree.Node) background.ID {
	b := br.b
	var parts []background.ID
	if crossesWhole(n) {
		if !slices.Contains(br.meaning, n) {
			br.add(n)
		}
		return br.letter(slices.Index(br.meaning, n))
	}
	for _, part := range n.Parts {
		parts = append(parts, br.toExpression(part))
	}
	switch n.Kind {
	case tree.KindClass:
		for _, i := range br.within[n.Class] {
			parts = append(parts, br.letter(i))
		}
		return b.Union(parts...)
	case tree.KindAlternation:
		return b.Union(parts...)
	case tree.KindRepeat:
		x := parts[0]
		parts = slices.Repeat(parts, n.Count.Min)
		if n.Count.Max == written.Unbounded {
			parts = append(parts, b.Star(x))
		}
		for range n.Count.Max - n.Count.Min {
			parts = append(parts, b.Union(background.One, x))
		}
	}
	return b.Concat(parts...)
}

func (br *bridge) toNode(s shape) *tree.Node {
	var parts []*tree.Node
	var union runeset.Set
	for _, part := range s.parts {
		if n := br.toNode(part); n.Kind == tree.KindClass && !crossesWhole(n) && s.op == background.OpUnion {
			union = union.Union(n.Class.Set)
		} else {
			parts = append(parts, n)
		}
	}
	switch s.op {
	case background.OpLetter:
		return br.meaning[s.letter]
	case background.OpStar:
		return br.Repeat(parts[0], written.Count{Min: 0, Max: written.Unbounded})
	case background.OpUnion, background.OpZero:
		if union != nil {
			parts = append(parts, br.OneOf(union))
		}
		slices.Reverse(parts) // so that the empty branch comes after the others
		return br.Alternation(parts...)
	}
	return br.Concat(parts...)
}
