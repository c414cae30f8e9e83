package rewrite

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Draft returns unproved texts for a plain Expr: as it stands and tidied, as far as
// the budget goes. They may use the tables as names for today's runes.
func Draft(x *lang.Expr, notation *printer.Notation, mode prove.Mode, budget background.Budget, tables ...written.Table) (texts []string) {
	vocabulary := tree.NewVocabulary(budget)
	speller := printer.NewSpeller(vocabulary, notation)
	first := builder{printer.New(speller, 0, printer.GroupWidth)}
	first.fromExpr(x)
	vocabulary.LearnFromSets()
	vocabulary.Tables = slices.Concat(vocabulary.Tables, tables)

	w := builder{printer.New(speller, speller.LikelyFlags()[0], printer.GroupWidth)}
	t := newTidier(w, false)
	add := func(n *tree.Node) {
		if text, _ := w.Print(t.avoidMisfactoring(n), 0); budget.Spend(0) {
			texts = append(texts, text)
		}
	}
	n := w.fromExpr(x)
	add(n)
	add(t.tidy(w.loosenEnds(n, mode), outermost(mode)))
	return texts
}

// SolveWhole starts afresh from the automaton of the pattern.
const SolveWhole Name = "solve-whole"

// solveWhole starts from the minimal automaton where a long pattern has a small one, as
// those have that were made from an automaton. It leaves the anchors at the ends in place.
func (s *search) solveWhole() {
	before, middle, after := s.betweenAssertions(s.root)
	around := whole
	if middle.Kind == tree.KindCapture {
		capture := middle
		middle = capture.Body()
		around = func(body *tree.Node) *tree.Node { return s.With(capture, body) }
	}
	// Only between two anchors is the match the same whichever way leads to it.
	showsWays := s.Mode == prove.Find && (before == s.Empty || after == s.Empty)
	if s.solvedWhole || showsWays || middle.Asserts || middle.Captures || s.Width(middle, printer.Alone) <= widestSolved ||
		!loopsOverChoice(middle, false) {
		return
	}
	s.solvedWhole = true
	x := toExpr(middle)
	if x == nil {
		return
	}
	options := express.Options{GroupWidth: s.GroupWidth()}
	best := middle
	for _, solution := range express.Afresh(x, options, s.Budget.Within(s.Budget.Left()/4)) {
		if solution.Size() <= 2*x.Size() {
			best = s.Narrower(printer.Alone, best, s.free.tidy(s.fromExpr(solution), s.outermost()))
		}
	}
	// Tidying alone seldom takes off more than seven eighths.
	width := func(n *tree.Node) int { return s.Width(n, printer.Alone) }
	if best != middle && (8*width(best) < width(middle) || width(best) < width(s.free.tidy(middle, s.outermost()))) {
		s.accept(s.Concat(before, around(best), after), SolveWhole)
	}
}

// betweenAssertions splits off the factors with assertions at the two ends of n.
func (f builder) betweenAssertions(n *tree.Node) (before, middle, after *tree.Node) {
	factors := n.Factors()
	from := max(0, slices.IndexFunc(factors, func(n *tree.Node) bool { return !n.Asserts }))
	to := len(factors)
	for to > from && factors[to-1].Asserts {
		to--
	}
	return f.Concat(factors[:from]...), f.Concat(factors[from:to]...), f.Concat(factors[to:]...)
}

// loopsOverChoice reports whether n has a loop within a loop, or a choice in one.
func loopsOverChoice(n *tree.Node, inLoop bool) bool {
	loops := n.Kind == tree.KindRepeat && n.Count.Max == written.Unbounded
	if inLoop && (loops || n.Kind == tree.KindAlternation) {
		return true
	}
	return slices.ContainsFunc(n.Parts, func(part *tree.Node) bool { return loopsOverChoice(part, inLoop || loops) })
}

// toExpr is for a node without assertions and captures. It returns nil if there is a
// class with a recipe, which an Expr would turn into a plain set.
func toExpr(n *tree.Node) *lang.Expr {
	parts := make([]*lang.Expr, len(n.Parts))
	for i, part := range n.Parts {
		parts[i] = toExpr(part)
	}
	switch {
	case slices.Contains(parts, nil) || n.Kind == tree.KindClass && n.Class.Recipe != nil:
		return nil
	case n.Kind == tree.KindClass:
		return lang.Class(n.Class.Set)
	case n.Kind == tree.KindAlternation:
		return lang.Union(parts...)
	case n.Kind == tree.KindRepeat:
		return lang.Repeat(parts[0], n.Count.Min, n.Count.Max)
	}
	return lang.Concat(parts...)
}

// fromExpr returns the node of a plain Expr.
func (f builder) fromExpr(x *lang.Expr) *tree.Node {
	if !f.Budget.Spend(2) {
		return f.Empty
	}
	var parts []*tree.Node
	for _, part := range x.Parts {
		parts = append(parts, f.fromExpr(part))
	}
	for _, r := range x.Text {
		parts = append(parts, f.used(runeset.Set{{Lo: r, Hi: r}}, nil))
	}
	switch x.Kind {
	case lang.KindClass:
		return f.used(x.Set, x.Recipe)
	case lang.KindAssert:
		return f.Assert(x.Assertion)
	case lang.KindUnion:
		return f.Alternation(parts...)
	case lang.KindRepeat:
		return f.fitted(parts[0], x.Min, x.Max)
	}
	matchesNothing := func(n *tree.Node) bool {
		return n.Kind == tree.KindClass && len(n.Class.Set) == 0 && n.Class.Recipe == nil
	}
	if slices.ContainsFunc(parts, matchesNothing) {
		return f.OneOf(nil)
	}
	return f.Concat(parts...)
}

func (f builder) used(set runeset.Set, recipe *written.Recipe) *tree.Node {
	if !f.Notation().Engine.Surrogates {
		set = set.Minus(runeset.Surrogates).AcrossSurrogates()
	}
	n := f.ByRecipe(set, recipe)
	n.Class.Uses++
	return n
}

// fitted writes a count as several, where one would pass the notation's limit on the
// product of nested counts.
func (f builder) fitted(body *tree.Node, least, most int) *tree.Node {
	room := max(1, f.Notation().MaxCount/body.Copies)
	var pieces []*tree.Node
	for (written.Count{Min: least, Max: most}).Largest() > room && f.Budget.Spend(200) {
		piece := written.Count{Min: min(least, room), Max: room}
		pieces = append(pieces, f.Repeat(body, piece))
		least -= piece.Min
		if most != written.Unbounded {
			most -= room
		}
	}
	return f.Concat(append(pieces, f.Repeat(body, written.Count{Min: least, Max: most}))...)
}
