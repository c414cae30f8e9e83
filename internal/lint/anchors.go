package lint

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// checkAnchors looks for ^a|b|c$, where the anchors were meant for every branch.
func (l *linter) checkAnchors() {
	n := l.Root
	for len(n.Parts) == 1 && len(n.Body().Parts) == 1 && n.Body().Body().Kind.IsGroup() &&
		!n.Body().Body().Kind.Looks() {
		n = n.Body().Body().Body()
	}
	if len(n.Parts) < 2 || l.Mode == prove.FullMatch {
		return
	}
	// Take the two outer anchors off. No other may be left.
	bodies := make([][]*written.Node, len(n.Parts))
	for i, branch := range n.Parts {
		bodies[i] = branch.Parts
	}
	first := &bodies[0]
	last := &bodies[len(bodies)-1]
	inner := n.Span
	if len(*first) > 0 && (*first)[0].Assertion&(syntax.EmptyBeginText|syntax.EmptyBeginLine) != 0 {
		inner.Start = (*first)[0].End
		*first = (*first)[1:]
	}
	if end := len(*last) - 1; end >= 0 && (*last)[end].Assertion&(syntax.EmptyEndText|syntax.EmptyEndLine) != 0 {
		inner.End = (*last)[end].Start
		*last = (*last)[:end]
	}
	hasAssertion := func(n *written.Node) bool {
		return n.Has(func(m *written.Node) bool { return m.Kind == written.Assertion })
	}
	front, back := inner.Start > n.Start, inner.End < n.End
	if !front && !back || slices.ContainsFunc(slices.Concat(bodies...), hasAssertion) || l.anchorsLookMeant(bodies, front, back) {
		return
	}
	f := Finding{Kind: PartialAnchor, Span: n.Span, Severity: Doubt}
	f.Message = "an anchor belongs to one branch only, since | binds loosest; group the branches"
	if front && back && !isPrefixOrSuffix(bodies) {
		f.Severity = Bug
	}
	if slices.ContainsFunc(bodies, func(body []*written.Node) bool { return len(body) == 0 }) {
		f.Message += ", for an anchor on its own matches every text"
		l.explain(written.Span{End: len(l.Text)})
	}
	l.suspect(f, written.Insert(inner.Start, l.spelling().Group), written.Insert(inner.End, ")"))
}

// anchorsLookMeant knows the idioms: ^\s+|\s+$ is about both ends, and a single anchor among
// branches that are more than words is that branch's own.
func (l *linter) anchorsLookMeant(bodies [][]*written.Node, front, back bool) bool {
	has := func(body []*written.Node, test func(*written.Node) bool) bool {
		return slices.ContainsFunc(body, func(n *written.Node) bool { return n.Has(test) })
	}
	wordless := func(body []*written.Node) bool { return !has(body, isWordLiteral) }
	notWord := func(body []*written.Node) bool {
		return wordless(body) || has(body, func(n *written.Node) bool {
			return n.Kind == written.Class || n.Kind == written.Dot || unicode.IsSpace(n.Rune)
		})
	}
	if !front || !back {
		return slices.ContainsFunc(bodies, notWord)
	}
	first, last := bodies[0], bodies[len(bodies)-1]
	if len(first) == 0 || len(last) == 0 {
		return len(first) == len(last)
	}
	text := func(body []*written.Node) string { return l.Text[body[0].Start:body[len(body)-1].End] }
	// Where the place of a match counts, signs at the ends are most likely there to be trimmed.
	signs := func(body []*written.Node) bool {
		return !has(body, func(n *written.Node) bool { return n.ReadsRune() && n.Runes().Meets(runeset.Digit) || isWordLiteral(n) })
	}
	if l.Mode == prove.Find {
		return text(first) == text(last) || signs(first) || signs(last)
	}
	return text(first) == text(last) || wordless(first) && wordless(last) && (signs(first) || signs(last))
}

// isPrefixOrSuffix knows ^vendor/|\.pb\.go$, where a separator shows that more is expected.
func isPrefixOrSuffix(bodies [][]*written.Node) bool {
	const separators = "/_-.:"
	first, last := bodies[0], bodies[len(bodies)-1]
	return len(first) > 0 && isLiteral(first[len(first)-1], separators) || len(last) > 0 && isLiteral(last[0], separators)
}
