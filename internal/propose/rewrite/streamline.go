package rewrite

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Streamlined returns unproved texts for a Go pattern that may be quicker to match, whatever
// their length: branches share their beginnings, and nothing is read twice if that can be helped.
func Streamlined(p *written.Pattern, mode prove.Mode, budget background.Budget) (texts []string) {
	vocabulary := tree.NewVocabulary(budget)
	vocabulary.Learn(p)
	w := builder{printer.New(printer.NewSpeller(vocabulary, printer.Go), 0, printer.GroupWidth)}
	t := newTidier(w, mode == prove.Find)
	add := func(n *tree.Node) {
		if n == nil || w.Width(n, printer.Alone) > growth*len(p.Text)+slack {
			return
		}
		text, _ := w.Print(t.avoidMisfactoring(t.gatherAll(n)), 0)
		if budget.Spend(printSteps*len(text)) && (text != "" || mode != prove.Find) && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	starts := []*tree.Node{w.Load(p)}
	if mode != prove.Find {
		starts = []*tree.Node{w.loosenEnds(w.uncapture(starts[0]), mode), w.loosenEnds(w.dropPreferences(starts[0]), mode)}
	}
	for _, start := range slices.Compact(starts) {
		add(start)
		for _, eager := range []bool{false, true} {
			shared := (&streamliner{tidier: t, eager: eager, room: slack + len(p.Text)}).node(start, outermost(mode))
			add(shared)
			add(w.onePass(shared, mode))
		}
	}
	return texts
}

// A quicker text may be this many times as long, and this many characters more.
const (
	growth = 4
	slack  = 400
)

func (f builder) uncapture(n *tree.Node) *tree.Node {
	if n.Kind == tree.KindCapture {
		return f.uncapture(n.Body())
	}
	return f.MapParts(n, f.uncapture)
}

// gatherAll writes xx* as x+ throughout, which is the smaller program.
func (t *tidier) gatherAll(n *tree.Node) *tree.Node {
	return t.gather(t.MapParts(n, t.gatherAll).Factors())
}

// onePassSteps is some milliseconds.
const onePassSteps background.Steps = 500_000

// onePass returns a form of n that never has to go back, or nil. Go has an engine for that
// only if both ends are anchored, and there is then only one match.
func (f builder) onePass(n *tree.Node, mode prove.Mode) *tree.Node {
	before, middle, after := f.betweenAssertions(n)
	anchored := mode == prove.FullMatch || before != f.Empty && after != f.Empty
	if !anchored || middle.Asserts || middle.Captures || middle.Rigid {
		return nil
	}
	x := toExpr(middle)
	if x != nil {
		x = express.OnePass(x, f.Budget.Within(onePassSteps))
	}
	if x == nil || x.Size() > growth*slack {
		return nil
	}
	return f.Concat(before, f.fromExpr(x), after)
}

// A streamliner turns alternations into tries, so that get|put|got becomes g[eo]t|put and an
// engine reads the g once.
type streamliner struct {
	*tidier
	// eager also takes apart the beginnings that only overlap, while there is room for branches.
	eager bool
	room  int
}

func (t *streamliner) node(n *tree.Node, s setting) *tree.Node {
	if len(n.Parts) == 0 || !t.Budget.Spend(20) {
		return n
	}
	if n.Kind == tree.KindAlternation {
		return t.trie(t.AppendBranches(nil, n), s)
	}
	parts := make([]*tree.Node, len(n.Parts))
	for i, inner := range s.within(n) {
		parts[i] = t.node(n.Parts[i], inner)
	}
	n = t.With(n, parts...)
	if n.Kind == tree.KindRepeat {
		return t.unnest(n)
	}
	return n
}

// trie returns the choice among branches, with those that begin alike as one.
func (t *streamliner) trie(branches []*tree.Node, s setting) *tree.Node {
	if !t.Budget.Spend(len(branches) * (20 + len(branches)/8)) {
		return t.Alternation(branches...)
	}
	var groups [][]*tree.Node
	for _, branch := range t.expose(branches, s) {
		i := t.groupFor(branch, groups, s)
		if i < 0 {
			groups = append(groups, []*tree.Node{branch})
		} else if !slices.Contains(groups[i], branch) {
			groups[i] = append(groups[i], branch)
		}
	}
	var merged []*tree.Node
	for _, group := range groups {
		merged = t.appendUniting(merged, t.shareHead(group, s), s)
	}
	return t.join(merged, s)
}

// headOf splits a branch after its first factor.
func (t *streamliner) headOf(branch *tree.Node) (head, rest *tree.Node) {
	factors := t.spread(branch)
	if len(factors) == 0 {
		return t.Empty, t.Empty
	}
	return factors[0], t.Concat(factors[1:]...)
}

// passes reports whether a branch may move ahead of another.
func (t *streamliner) passes(branch, other *tree.Node, s setting) bool {
	return !t.ordered || t.Budget.Spend(4) && !(branch.Captures && other.Captures) &&
		s.exclusive(t.spread(branch), t.spread(other))
}

// groupFor returns the index of the group with the same head that a branch can move up to, or -1.
func (t *streamliner) groupFor(branch *tree.Node, groups [][]*tree.Node, s setting) int {
	factors := t.spread(branch)
	for i, group := range slices.Backward(groups) {
		others := t.spread(group[0])
		sameHead := len(factors) > 0 && len(others) > 0 && factors[0] == others[0]
		if group[0] == branch || sameHead && t.shareable(factors, 0, s) && t.shareable(others, 0, s) {
			return i
		}
		if slices.ContainsFunc(group, func(other *tree.Node) bool { return !t.passes(branch, other, s) }) {
			break
		}
	}
	return -1
}

func (t *streamliner) shareHead(group []*tree.Node, s setting) *tree.Node {
	if len(group) == 1 {
		return t.node(group[0], s)
	}
	head, _ := t.headOf(group[0])
	var rests []*tree.Node
	for _, branch := range group {
		_, rest := t.headOf(branch)
		rests = t.AppendBranches(rests, rest)
	}
	rest := t.trie(rests, setting{printer.Among, lastOf([]*tree.Node{head}, s.previous), s.next})
	return t.Concat(t.node(head, s.within(t.Concat(head, rest))[0]), rest)
}

// appendUniting adds a branch, or widens the first class of one that is otherwise the same.
func (t *streamliner) appendUniting(branches []*tree.Node, branch *tree.Node, s setting) []*tree.Node {
	head, rest := t.headOf(branch)
	for i := len(branches) - 1; i >= 0 && head.Kind == tree.KindClass; i-- {
		otherHead, otherRest := t.headOf(branches[i])
		if otherHead.Kind == tree.KindClass && otherRest == rest {
			if united := t.Unite([]*tree.Node{otherHead, head}); united != nil {
				branches[i] = t.Concat(united, rest)
				return branches
			}
		}
		if !t.passes(branch, branches[i], s) {
			break
		}
	}
	return append(branches, branch)
}

// expose rewrites the branches that can begin as another does, until each begins with one
// class, and any two of those are the same or apart.
func (t *streamliner) expose(branches []*tree.Node, s setting) []*tree.Node {
	if !t.eager {
		return branches
	}
	first := func(branch *tree.Node) tree.RoughSet { return firstOf(branch, s.next).after(s.previous) }
	for i := 0; i < len(branches) && t.room > 0 && t.Budget.Spend(8*len(branches)); i++ {
		head, rest := t.headOf(branches[i])
		if branches[i].Captures {
			continue
		}
		for _, other := range branches {
			otherHead, _ := t.headOf(other)
			if otherHead == head || !first(branches[i]).Meets(first(other)) {
				continue
			}
			cases := t.cases(head, otherHead)
			if cases == nil {
				continue
			}
			for j := range cases {
				cases[j] = t.Concat(cases[j], rest)
			}
			t.room -= len(cases)
			branches = slices.Concat(branches[:i], cases, branches[i+1:])
			i = -1 // the new heads may overlap earlier ones
			break
		}
	}
	return branches
}

// cases returns branches for a head that have more in common with another head, or nil.
func (t *streamliner) cases(head, other *tree.Node) []*tree.Node {
	body, count := head.Counted()
	switch {
	case head.Kind == tree.KindAlternation || count.Min == 0 && count.Max == 1:
		return t.AppendBranches(nil, head)
	case count.Min == 0 && count.Max != written.Unbounded && !count.Lazy && body.Rigid:
		count.Max--
		return []*tree.Node{t.Concat(body, t.Repeat(body, count)), t.Empty}
	case head.Kind != tree.KindClass || other.Kind != tree.KindClass || head.Class.Recipe != nil || other.Class.Recipe != nil:
		return nil
	}
	common := head.Class.Set.Intersect(other.Class.Set)
	own := head.Class.Set.Minus(other.Class.Set)
	if len(common) == 0 || len(own) == 0 || own.Within(runeset.Surrogates) {
		return nil
	}
	return []*tree.Node{t.OneOf(common), t.OneOf(own)}
}
