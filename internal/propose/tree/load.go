package tree

import (
	"slices"

	"github.com/kleene/kleene/internal/read/written"
)

// Load returns the node of a pattern. If the budget ends, it is of no use.
func (f *Forest) Load(p *written.Pattern) *Node { return f.load(p, p.Root) }

func (f *Forest) load(p *written.Pattern, n *written.Node) *Node {
	switch {
	case !f.Budget.Spend(4):
		return f.Empty
	case isOpaque(n) && slices.Contains(anchors, p.Source(n.Span)):
		return f.intern(Node{Kind: KindAssertion, Name: p.Detached(n), Anchor: p.Source(n.Span), Lines: n.Flags&written.FlagLines != 0})
	case isOpaque(n):
		onlyTests := n.Kind == written.Assertion || n.Kind.Looks() && !n.Captures()
		return f.intern(Node{Kind: KindAssertion, Name: p.Detached(n), Acts: !onlyTests})
	case n.ReadsRune():
		return f.ByRecipe(n.Runes(), n.Recipe())
	}
	parts := make([]*Node, len(n.Parts))
	for i, part := range n.Parts {
		parts[i] = f.load(p, part)
	}
	switch n.Kind {
	case written.Assertion:
		return f.Assert(n.Assertion)
	case written.Repeat:
		return f.Repeat(parts[0], n.Count)
	case written.Alternation:
		return f.Alternation(parts...)
	case written.Capture:
		return f.intern(Node{Kind: KindCapture, Parts: parts, Group: n.Number, Name: n.Name})
	}
	return f.Concat(parts...)
}

var anchors = []string{"^", "$", `\Z`}

// isOpaque reports whether n stays as it is written. No rewrite looks into an assertion, so it passes for one.
func isOpaque(n *written.Node) bool {
	switch n.Kind {
	case written.Assertion:
		return n.GoAssertion() == 0
	case written.Repeat:
		return n.Possessive
	}
	return n.Kind == written.Mark || n.Kind == written.Backreference || n.Kind > written.Capture
}
