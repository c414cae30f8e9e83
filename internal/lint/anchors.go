package lint

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// checkAnchors looks for ^a|b|c$, where the anchors were meant for every branch.
func (l *linter) checkAnchors() {
	n := l.Root
	for len(n.Parts) == 1 && len(n.Body().Parts) == 1 && n.Body().Body().Kind >= written.Group &&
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
	for _, body := range bodies {
		if len(body) == 0 || slices.ContainsFunc(body, hasAssertion) {
			return
		}
	}
	if !l.anchorsLookMeant(bodies, inner.Start > n.Start, inner.End < n.End) {
		const message = "an anchor belongs to one branch only, since | binds loosest; group the branches"
		l.suspect(PartialAnchor, n.Span, message, written.Insert(inner.Start, "(?:"), written.Insert(inner.End, ")"))
	}
}

// anchorsLookMeant knows the idioms: ^\s+|\s+$ trims both ends, and a single anchor among
// branches that are more than plain words is that branch's own.
func (l *linter) anchorsLookMeant(bodies [][]*written.Node, front, back bool) bool {
	notWord := func(body []*written.Node) bool {
		return !slices.ContainsFunc(body, isWordLiteral) ||
			slices.ContainsFunc(body, func(n *written.Node) bool {
				return n.Kind != written.Literal || unicode.IsSpace(n.Rune)
			})
	}
	text := func(body []*written.Node) string { return l.Text[body[0].Start:body[len(body)-1].End] }
	switch {
	case !front || !back:
		return !front && !back || slices.ContainsFunc(bodies, notWord)
	case len(bodies) > 2:
		return text(bodies[0]) == text(bodies[len(bodies)-1])
	}
	wordless := func(body []*written.Node) bool { return !slices.ContainsFunc(body, isWordLiteral) }
	return text(bodies[0]) == text(bodies[1]) || wordless(bodies[0]) || wordless(bodies[1])
}
