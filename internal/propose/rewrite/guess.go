package rewrite

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// A place is a node with its surroundings.
type place struct {
	n *tree.Node
	setting
	// neighbour has the runes of the factor before it, if that can match in several ways.
	neighbour tree.RoughSet
}

// contested reports whether a part nearby reads some of the node's runes. Only then
// can that part stand in for it.
func (p place) contested() bool {
	return p.n.Letters.Meets(p.neighbour.Or(p.next.after(tree.Anything)))
}

// A guesser proposes replacements that hold in some surroundings only. Each costs a
// proof, so it leaves out those with no chance.
type guesser struct {
	name    Name
	propose func(*search, place) []*tree.Node
}

// guessers are tried in this order, before the parts of the node are.
var guessers = []guesser{
	{"drop-assertion", (*search).dropAssertion},
	{"widen-to-dot", (*search).widenToDot},
	{"change-count", (*search).changeCount},
	{"make-greedy", (*search).makeGreedy},
	{"use-word-boundary", (*search).useWordBoundary},
	{"drop-branch", (*search).dropBranch},
	{"chain-words", (*search).chainWords},
	{"split-endings", (*search).splitEndings},
	{"drop-anchored-loop", (*search).dropAnchoredLoop},
	{"tidy-in-any-order", (*search).tidyInAnyOrder},
}

// solveAfresh is the guess that comes last, after the parts, since it costs most.
const solveAfresh Name = "solve"

// guess tries the guesses in and under a node until one is accepted.
func (s *search) guess(at place, around context) bool {
	n := at.n
	if s.guessed[n] && len(n.Parts) > 0 || !s.Budget.Spend(10) {
		return false
	}
	acceptsOne := func(by Name, others []*tree.Node) bool {
		return slices.ContainsFunc(others, func(other *tree.Node) bool {
			return s.Budget.Spend(len(n.Parts)) && s.Width(other, at.slot) < s.Width(n, at.slot) &&
				s.accept(around(other), by)
		})
	}
	for _, g := range guessers {
		if acceptsOne(g.name, g.propose(s, at)) {
			return true
		}
	}
	for i, inner := range at.within(n) {
		part := place{n.Parts[i], inner, at.neighbour}
		if n.Kind == tree.KindConcat && i > 0 {
			part.neighbour = tree.RoughSet{}
			if !n.Parts[i-1].Rigid {
				part.neighbour = n.Parts[i-1].Letters
			}
		}
		if s.guess(part, s.contextOfPart(n, n.Parts, i, around)) {
			return true
		}
	}
	s.guessed[n] = true
	return acceptsOne(solveAfresh, s.solutions(at))
}

func (s *search) dropAssertion(at place) []*tree.Node {
	if at.n.Kind != tree.KindAssertion {
		return nil
	}
	return []*tree.Node{s.Empty}
}

func (s *search) widenToDot(at place) []*tree.Node {
	if at.n.Kind != tree.KindClass || at.slot != printer.Repeated || s.Mode == prove.Find || !at.contested() {
		return nil
	}
	return []*tree.Node{s.OneOf(s.Options.Notation.Dot)}
}

// changeCount tries the least number of rounds alone, and no bound.
func (s *search) changeCount(at place) []*tree.Node {
	body, c := at.n.Counted()
	if c.Fixed() || !at.contested() {
		return nil
	}
	guesses := []*tree.Node{s.Repeat(body, written.Count{Min: c.Min, Max: c.Min})}
	if c.Max > 1 && c.Max != written.Unbounded {
		c.Max = written.Unbounded
		guesses = append(guesses, s.Repeat(body, c))
	}
	return guesses
}

func (s *search) makeGreedy(at place) []*tree.Node {
	body, c := at.n.Counted()
	if !c.Lazy {
		return nil
	}
	c.Lazy = false
	return []*tree.Node{s.Repeat(body, c)}
}

// useWordBoundary tries \b for a choice such as (?:\W|$).
func (s *search) useWordBoundary(at place) []*tree.Node {
	isAssertion := func(branch *tree.Node) bool { return branch.Kind == tree.KindAssertion }
	if at.n.Kind != tree.KindAlternation || !slices.ContainsFunc(at.n.Parts, isAssertion) {
		return nil
	}
	return []*tree.Node{s.Assert(syntax.EmptyWordBoundary)}
}

// mostBlind is the most branches that are each tried without a sign that they are spare.
const mostBlind = 12

func (s *search) dropBranch(at place) (guesses []*tree.Node) {
	n := at.n
	if n.Kind != tree.KindAlternation {
		return nil
	}
	// At the front of a search, a branch may also end as another does.
	blind := s.Mode == prove.Match && len(n.Parts) <= mostBlind
	for i, branch := range n.Parts {
		if !s.Budget.Spend(1) {
			break
		}
		overlaps := func(other *tree.Node) bool {
			return other != branch && s.Budget.Spend(2) && !at.exclusive(branch.Factors(), other.Factors())
		}
		if blind || branch.Asserts || slices.ContainsFunc(n.Parts, overlaps) {
			guesses = append(guesses, s.Alternation(slices.Concat(n.Parts[:i], n.Parts[i+1:])...))
		}
	}
	return guesses
}

// dropAnchoredLoop drops an anchor together with the loop that leads to it, as in (?s)^.*x.
func (s *search) dropAnchoredLoop(at place) (guesses []*tree.Node) {
	n := at.n
	if n.Kind != tree.KindConcat || s.Mode == prove.Find {
		return nil
	}
	for i := 1; i < len(n.Parts) && s.Budget.Spend(1); i++ {
		x, y := n.Parts[i-1], n.Parts[i]
		if x.Kind == tree.KindAssertion && y.Nullable || x.Nullable && y.Kind == tree.KindAssertion {
			guesses = append(guesses, s.Concat(slices.Concat(n.Parts[:i-1], n.Parts[i+1:])...))
		}
	}
	return guesses
}

// tidyInAnyOrder ignores the preference among matches, which often does not show.
func (s *search) tidyInAnyOrder(at place) []*tree.Node {
	if s.Mode != prove.Find || len(at.n.Parts) == 0 || at.n.Captures {
		return nil
	}
	return []*tree.Node{s.free.tidy(at.n, at.setting)}
}

// widestSolved keeps the automata of the bridge small.
const widestSolved = 120

// solutions returns, narrowest first, the forms that the textbook algorithms find
// for the language of a node, or for that of two neighbouring factors.
func (s *search) solutions(at place) (forms []*tree.Node) {
	solve := func(n *tree.Node) []*tree.Node {
		if s.Width(n, printer.Alone) > widestSolved || choices(n) < 2 || !ambiguous(n) {
			return nil
		}
		return s.solved(n)
	}
	n := at.n
	for i := 1; n.Kind == tree.KindConcat && len(n.Parts) > 2 && i < len(n.Parts) && s.Budget.Spend(1); i++ {
		x, y := n.Parts[i-1], n.Parts[i]
		if x.Rigid || y.Rigid || !x.Letters.Meets(y.Letters) {
			continue
		}
		for _, form := range solve(s.Concat(x, y)) {
			forms = append(forms, s.Concat(slices.Concat(n.Parts[:i-1], []*tree.Node{form}, n.Parts[i+1:])...))
		}
	}
	if at.slot != printer.Among {
		forms = append(forms, solve(n)...)
	}
	for i, form := range forms {
		forms[i] = s.free.tidy(form, at.setting)
	}
	slices.SortStableFunc(forms, func(x, y *tree.Node) int { return s.Width(x, at.slot) - s.Width(y, at.slot) })
	return forms
}

// ambiguous reports whether n has a loop or an option that reads runes that other
// parts of n read too. Without one, its automaton only restates it.
func ambiguous(n *tree.Node) bool {
	var all, twice, varying tree.RoughSet
	var visit func(n *tree.Node, varies bool)
	visit = func(n *tree.Node, varies bool) {
		if n.Kind == tree.KindClass {
			twice = twice.Or(all.And(n.Letters))
			all = all.Or(n.Letters)
			if varies {
				varying = varying.Or(n.Letters)
			}
		}
		for _, part := range n.Parts {
			visit(part, varies || n.Kind == tree.KindRepeat && !n.Count.Fixed())
		}
	}
	visit(n, false)
	return twice.Meets(varying)
}

// choices counts the alternations and quantifiers that the bridge can see in n.
func choices(n *tree.Node) (total int) {
	if crossesWhole(n) {
		return 0
	}
	if n.Kind == tree.KindAlternation || n.Kind == tree.KindRepeat && !n.Count.Fixed() {
		total++
	}
	for _, part := range n.Parts {
		total += choices(part)
	}
	return total
}
