package rewrite

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/pattern/printer"
	"github.com/kleene/kleene/internal/pattern/tree"
	"github.com/kleene/kleene/internal/pattern/written"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/runeset"
)

// Draft returns unproved texts for a plain Expr: as it stands and tidied, as far as
// the budget goes.
func Draft(x *lang.Expr, notation *printer.Notation, mode prove.Mode, budget background.Budget) (texts []string) {
	vocabulary := notation.NewVocabulary(budget)
	speller := printer.NewSpeller(vocabulary, notation)
	first := workshop{printer.New(speller, 0, printer.GroupWidth)}
	first.fromExpr(x)
	vocabulary.LearnFromSets()

	w := workshop{printer.New(speller, speller.LikelyFlags()[0], printer.GroupWidth)}
	t := newTidier(w, false)
	add := func(n *tree.Node) {
		if text, _ := w.Print(t.defuse(n), 0); budget.Spend(0) {
			texts = append(texts, text)
		}
	}
	n := w.fromExpr(x)
	add(n)
	add(t.tidy(w.loosenEnds(n, mode), outermost(mode)))
	return texts
}

// fromExpr returns the node of a plain Expr.
func (f workshop) fromExpr(x *lang.Expr) *tree.Node {
	if !f.Budget.Spend(2) {
		return f.Empty
	}
	var parts []*tree.Node
	for _, part := range x.Parts {
		parts = append(parts, f.fromExpr(part))
	}
	for _, r := range x.Text {
		parts = append(parts, f.used(runeset.Set{{Lo: r, Hi: r}}))
	}
	switch x.Op {
	case lang.OpClass:
		return f.used(x.Set.AcrossSurrogates())
	case lang.OpAssert:
		return f.Assert(x.Assertion)
	case lang.OpUnion:
		return f.Alternation(parts...)
	case lang.OpRepeat:
		return f.fitted(parts[0], x.Min, x.Max)
	}
	return f.Concat(parts...)
}

func (f workshop) used(set runeset.Set) *tree.Node {
	n := f.OneOf(set)
	n.Class.Uses++
	return n
}

// fitted writes a count as several, where one would pass the notation's limit on the
// product of nested counts.
func (f workshop) fitted(body *tree.Node, least, most int) *tree.Node {
	room := max(1, f.Notation().MaxCount/body.Copies)
	var pieces []*tree.Node
	for max(least, most) > room && f.Budget.Spend(200) {
		piece := written.Count{Min: min(least, room), Max: room}
		pieces = append(pieces, f.Repeat(body, piece))
		least -= piece.Min
		if most != written.Unbounded {
			most -= room
		}
	}
	return f.Concat(append(pieces, f.Repeat(body, written.Count{Min: least, Max: most}))...)
}
