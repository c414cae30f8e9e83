package written

import (
	"regexp/syntax"
	"slices"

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

// Repeated returns a body under a count, in the place of n.
func (n *Node) Repeated(body *Node, c Count) *Node {
	return &Node{Span: n.Span, Kind: Repeat, Parts: []*Node{body}, Detail: &Detail{Count: c}}
}

// Marking returns the start or the end of a group, in the place of n.
func (n *Node) Marking(group int, closes bool) *Node {
	return &Node{Span: n.Span, Kind: Mark, Detail: &Detail{Number: group, Closes: closes}}
}

// FromTextStart returns n, matching only at the start of the text.
func (n *Node) FromTextStart() *Node {
	return n.Sequence(&Node{Span: Span{n.Start, n.Start}, Kind: Assertion, Assertion: syntax.EmptyBeginText}, n)
}

// ToTextEnd returns n, matching only up to the end of the text.
func (n *Node) ToTextEnd() *Node {
	return n.Sequence(n, &Node{Span: Span{n.End, n.End}, Kind: Assertion, Assertion: syntax.EmptyEndText})
}

// With returns n with other parts.
func (n *Node) With(parts ...*Node) *Node {
	if slices.Equal(parts, n.Parts) {
		return n
	}
	changed := *n
	changed.Parts = parts
	return &changed
}

// MapRunes returns n with each node that reads a rune replaced by what change makes of it.
func (n *Node) MapRunes(change func(*Node) *Node) *Node {
	if n.ReadsRune() {
		return change(n)
	}
	parts := make([]*Node, len(n.Parts))
	for i, part := range n.Parts {
		parts[i] = part.MapRunes(change)
	}
	return n.With(parts...)
}

// Lengths returns bounds on how many runes n reads.
func (n *Node) Lengths() (least, most int) {
	switch {
	case n.ReadsRune():
		return 1, 1
	case n.Kind == Backreference:
		return 0, Unbounded
	case n.Kind.Looks():
		return 0, 0
	}
	for i, part := range n.Parts {
		from, to := part.Lengths()
		switch {
		case n.Kind == Repeat:
			return Product(from, n.Count.Min), Product(to, n.Count.Max)
		case n.Kind == Condition && len(part.Parts) == 1:
			return 0, to
		case n.Kind == Alternation && i > 0:
			least, most = min(least, from), max(most, to)
		default:
			least, most = Sum(least, from), Sum(most, to)
		}
	}
	return least, most
}

// MayReadNothing reports whether some way through n reads no rune.
func (n *Node) MayReadNothing() bool {
	least, _ := n.Lengths()
	return least == 0
}

// Chooses reports whether there can be two ways through n.
func (n *Node) Chooses() bool {
	own := n.Kind == Alternation && len(n.Parts) > 1 || n.Kind == Repeat && !n.Count.Fixed()
	return own || !n.Kind.Looks() && slices.ContainsFunc(n.Parts, (*Node).Chooses)
}

// AsLookaround writes out an Assertion that Go lacks.
func (n *Node) AsLookaround() *Node {
	switch {
	case n.Meaning != nil:
		return n.Meaning
	case n.Assertion == syntax.EmptyBeginLine:
		return n.Look(NotBehind, n.Class(n.Set.Complement()))
	case n.Assertion == syntax.EmptyEndLine:
		return n.Look(NotAhead, n.Class(n.Set.Complement()))
	}
	return n.Boundary(n.Class(n.Set))
}

// Boundary writes out the \b or \B that n is, for words of some class.
func (n *Node) Boundary(word *Node) *Node {
	afterWord, afterOther := Ahead, NotAhead
	if n.Assertion == syntax.EmptyWordBoundary {
		afterWord, afterOther = NotAhead, Ahead
	}
	return n.Choice(
		n.Sequence(n.Look(Behind, word), n.Look(afterWord, word)),
		n.Sequence(n.Look(NotBehind, word), n.Look(afterOther, word)))
}
