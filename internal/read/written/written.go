// Package written has a pattern as its author wrote it: every group, escape and
// branch, with its place in the text. Go's own tree will not do for that, since it
// regroups branches and forgets how classes were spelled.
package written

import (
	"cmp"
	"iter"
	"regexp/syntax"

	"github.com/kleene/kleene/internal/read/runeset"
)

// Span is the bytes of a text from Start up to End.
type Span struct{ Start, End int }

// Holds reports whether inner lies within s.
func (s Span) Holds(inner Span) bool { return s.Start <= inner.Start && inner.End <= s.End }

// Pattern is a text and its tree.
type Pattern struct {
	Engine *Engine
	Text   string
	Root   *Node // an Alternation
	// Expanded, unless nil, is Root with its references and atomic groups written out.
	Expanded *Node
	// Frame stands around the Root, and sets the mode of the engine.
	Frame Frame
	// Flags has those that the Frame sets.
	Flags Flags
	// Sticky is whether it matches only where the search starts, as under JavaScript's flag y.
	Sticky bool
	// Groups counts the captures.
	Groups int
	// Switches has the changes of flags, such as (?i), which are not nodes.
	Switches []Span
	// Ignored has the comments, and the white space that means nothing.
	Ignored []Span
	// Quotes is whether there is a \Q, inside which no text can be put.
	Quotes bool
	// TooDeep is whether reading stopped at the limit on nesting.
	TooDeep bool
	// Lenient is whether it has something that its syntax does not strictly allow.
	Lenient bool
	// NeedsU is whether some part of it means something else without ECMAScript's u flag.
	NeedsU bool
	// Modifiers is whether it has a group such as (?i:…) in ECMAScript, where those came with ES2025.
	Modifiers bool
	// Rejected, unless "", is why it cannot be a result, although it has one plain meaning: its engine does
	// not compile it, or has a fault with it. It completes "every pattern that was found".
	Rejected string
}

// A Frame is what a text has before and after its pattern proper, such as PCRE's (*UTF), or the
// slashes and flags of JavaScript.
type Frame struct{ Before, After string }

// Around returns the text that has a pattern in f.
func (f Frame) Around(pattern string) string { return f.Before + pattern + f.After }

// Regular returns the tree that deciders take.
func (p *Pattern) Regular() *Node { return cmp.Or(p.Expanded, p.Root) }

// Searched is Regular for a search from the start of a text.
func (p *Pattern) Searched() *Node {
	if p.Sticky {
		return p.Regular().FromTextStart()
	}
	return p.Regular()
}

// Refers reports whether anything in p asks what a group has matched.
func (p *Pattern) Refers() bool {
	return p.Expanded != nil && p.Root.Has(func(n *Node) bool { return n.Kind == Backreference || n.Kind == Condition })
}

// Names returns those of the groups that have one, by number.
func (p *Pattern) Names() map[int]string {
	names := map[int]string{}
	for n := range p.Root.All() {
		if n.Kind == Capture && n.Name != "" {
			names[n.Number] = n.Name
		}
	}
	return names
}

// Source returns the text of a span.
func (p *Pattern) Source(s Span) string { return p.Text[s.Start:s.End] }

// OnlyClass returns the runes of a pattern that is one class or literal, and otherwise none.
func (p *Pattern) OnlyClass() runeset.Set {
	if n := p.Root.OnlyRune(); n != nil {
		return n.Runes()
	}
	return nil
}

// Bare returns n without the groups around it that only group.
func (n *Node) Bare() *Node {
	for len(n.Parts) == 1 && (n.Kind == Alternation || n.Kind == Branch || n.Kind == Group) {
		n = n.Body()
	}
	return n
}

// OnlyRune returns the class or literal that is all of n, but for groups, and otherwise nil.
func (n *Node) OnlyRune() *Node {
	n = n.Bare()
	if !n.ReadsRune() {
		return nil
	}
	return n
}

// Kind says what a Node is.
type Kind uint8

// The kinds. Every kind from Group on has one part, an Alternation.
const (
	Literal       Kind = iota // one rune, plain or escaped
	Dot                       // .
	Class                     // brackets, or an escape that names a class
	Assertion                 // ^, $, \b and the like
	Mark                      // where a group starts or ends, on its own: \K starts group 0
	Backreference             // what a group has matched
	Repeat                    // one part and a Count
	Branch                    // any number of factors
	Alternation               // one Branch or more
	Group                     // parentheses that only group, or set flags
	Capture
	Atomic    // keeps the first way in which its part matches
	Condition // takes its first branch if a group is set or a Test holds, and else any second
	Ahead
	NotAhead
	Behind
	NotBehind
)

// Looks reports whether k is a lookaround.
func (k Kind) Looks() bool { return k >= Ahead }

// LooksBehind reports whether k is a lookbehind, negated or not.
func (k Kind) LooksBehind() bool { return k >= Behind }

// IsGroup reports whether k stands in parentheses, of whatever sort.
func (k Kind) IsGroup() bool { return k >= Group }

// Node is a part of a pattern.
type Node struct {
	Span
	Kind      Kind
	Flags     Flags // those in force where it starts
	Assertion syntax.EmptyOp
	Quoted    bool // whether a Literal stands between \Q and \E
	Rune      rune // of a Literal
	Parts     []*Node
	*Detail   // nil for a Branch, an Alternation, and a Literal or an Assertion that is as in Go
}

// Detail has the fields that few nodes need, which keeps long lists of words small.
type Detail struct {
	// Of a Class or a Dot. An Assertion that sees other runes than Go's has a Set too:
	// those of words, or those that end a line.
	Set     runeset.Set
	Negated bool
	Items   []Item

	// Cases, unless nil, is what the listed items match, in a grammar whose flag i leaves names alone.
	Cases runeset.Set
	// Meaning is that of an Assertion that Go lacks and that has no Set.
	Meaning *Node
	// Of a Repeat.
	Possessive bool
	Count      Count
	Quantifier Span

	// Of a lookaround: whether it only spells out what another node does.
	Implied bool

	// Of a Capture, and of what names one.
	Number int
	Name   string
	Closes bool  // whether a Mark is the end of its group
	ASCII  bool  // whether a Backreference or a Class knows only the cases of ASCII, as under Python's flag a
	Test   *Node // the lookaround of a Condition that names no group
}

// Item is one member of a class: a rune, a range, or a name such as \d.
type Item struct {
	Span
	runeset.Range // unless Named
	Named         bool
	// A name stands for a Table if its runes depend on the version of Unicode, and else for a Set.
	Table *Table
	Set   runeset.Set
}

// Runes returns what the item lists, or what its name matches.
func (item Item) Runes() runeset.Set {
	switch {
	case item.Table != nil:
		return item.Table.Runes
	case item.Named:
		return item.Set
	}
	return runeset.Set{item.Range}
}

// rangesOf keeps what items list apart from what their names match, since only the first may ignore case.
func rangesOf(items []Item) (listed, named []runeset.Range) {
	for _, item := range items {
		if item.Named {
			named = append(named, item.Runes()...)
		} else {
			listed = append(listed, item.Range)
		}
	}
	return listed, named
}

// Body returns the only part of n.
func (n *Node) Body() *Node { return n.Parts[0] }

// Opening returns the span of a group up to its content, such as "(?:".
func (n *Node) Opening() Span { return Span{n.Start, n.Body().Start} }

// IgnoresCase reports whether the flag i is in force at n.
func (n *Node) IgnoresCase() bool { return n.Flags&FlagFold != 0 }

// ReadsRune reports whether n is a Literal, a Dot or a Class.
func (n *Node) ReadsRune() bool { return n.Kind <= Class }

// SetsGroup reports whether n itself notes where a group starts or ends.
func (n *Node) SetsGroup() bool { return n.Kind == Capture || n.Kind == Mark }

// GoAssertion returns the assertion of n if it is one that Go has, and otherwise 0.
func (n *Node) GoAssertion() syntax.EmptyOp {
	if n.Detail != nil {
		return 0
	}
	return n.Assertion
}

// Runes returns what a Literal, a Dot or a Class matches.
func (n *Node) Runes() runeset.Set {
	switch {
	case n.Kind != Literal || n.Detail != nil:
		return n.Set
	case n.IgnoresCase():
		return runeset.Orbit(n.Rune)
	}
	return runeset.Set{{Lo: n.Rune, Hi: n.Rune}}
}

// All yields n and everything under it, in the order in which they start.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

// WithTests is All with the lookarounds that conditions test, and all under those.
func (n *Node) WithTests() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for todo := []*Node{n}; len(todo) > 0; todo = todo[1:] {
			for m := range todo[0].All() {
				if !yield(m) {
					return
				}
				if m.Kind == Condition && m.Test != nil {
					todo = append(todo, m.Test)
				}
			}
		}
	}
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, part := range n.Parts {
		if !part.walk(yield) {
			return false
		}
	}
	return true
}

// Has reports whether n or anything under it passes the test.
func (n *Node) Has(test func(*Node) bool) bool {
	return !n.walk(func(m *Node) bool { return !test(m) })
}

// Flags is a set of Go's flags.
type Flags uint8

// The flags, in the order of [FlagLetters].
const (
	FlagFold Flags = 1 << iota
	FlagLines
	FlagDotAll
	FlagUngreedy
	// FlagStates is the number of sets of flags.
	FlagStates = 1 << iota
)

// FlagLetters has the letter of each flag.
const FlagLetters = "imsU"

// ControlRunes has the runes that Go escapes by the ControlLetters, in their order.
const (
	ControlRunes   = "\a\t\n\v\f\r"
	ControlLetters = "atnvfr"
)

// String returns the letters of f.
func (f Flags) String() (letters string) {
	for i, letter := range FlagLetters {
		if f>>i&1 != 0 {
			letters += string(letter)
		}
	}
	return letters
}

// Switching returns the letters that change f to other flags, as in i-s.
func (f Flags) Switching(to Flags) string {
	if f&^to == 0 {
		return (to &^ f).String()
	}
	return (to &^ f).String() + "-" + (f &^ to).String()
}

// Detached returns a text that means under the Flags of p what a node does in its place.
func (p *Pattern) Detached(n *Node) string {
	if n.Flags == p.Flags {
		return p.Source(n.Span)
	}
	return "(?" + p.Flags.Switching(n.Flags) + ":" + p.Source(n.Span) + ")"
}

// UnderFlags returns a text that means on its own what the given one does under some flags.
func UnderFlags(text string, flags Flags) string {
	if flags == 0 {
		return text
	}
	return "(?" + flags.String() + ":" + text + ")"
}
