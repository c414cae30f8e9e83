package written

import (
	"regexp/syntax"

	"github.com/kleene/kleene/internal/read/runeset"
)

// These make nodes that no text has, for what stands in place of one that it does. They take
// the span of that one.

// Class returns a class of runes in the place of n.
func (n *Node) Class(set runeset.Set) *Node {
	return &Node{Span: n.Span, Kind: Class, Detail: &Detail{Set: set}}
}

// Sequence returns the factors one after another, in the place of n.
func (n *Node) Sequence(factors ...*Node) *Node {
	return &Node{Span: n.Span, Kind: Branch, Parts: factors}
}

// Choice returns the branches in order of preference, in the place of n.
func (n *Node) Choice(branches ...*Node) *Node {
	return &Node{Span: n.Span, Kind: Alternation, Parts: branches}
}

// Look returns a lookaround that costs its engine nothing, in the place of n.
func (n *Node) Look(kind Kind, body *Node) *Node {
	return &Node{Span: n.Span, Kind: kind, Parts: []*Node{body}, Detail: &Detail{Implied: true}}
}

// AsLookaround writes out an Assertion that sees other runes than Go's.
func (n *Node) AsLookaround() *Node {
	switch n.Assertion {
	case syntax.EmptyBeginLine:
		return n.Look(NotBehind, n.Class(n.Set.Complement()))
	case syntax.EmptyEndLine:
		return n.Look(NotAhead, n.Class(n.Set.Complement()))
	}
	word := n.Class(n.Set)
	afterWord, afterOther := Ahead, NotAhead
	if n.Assertion == syntax.EmptyWordBoundary {
		afterWord, afterOther = NotAhead, Ahead
	}
	return n.Choice(
		n.Sequence(n.Look(Behind, word), n.Look(afterWord, word)),
		n.Sequence(n.Look(NotBehind, word), n.Look(afterOther, word)))
}
