// Package tree has patterns in the form in which they are rewritten: flags are
// resolved, counts are symbolic, branches keep their order, and equal nodes are one.
package tree

import (
	"encoding/binary"
	"regexp/syntax"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Kind says what a Node is.
type Kind uint8

// The kinds.
const (
	KindEmpty Kind = iota
	KindClass
	KindAssertion
	KindConcat
	KindAlternation
	KindRepeat
	KindCapture
)

// A Node is a pattern with its flags resolved and its counts symbolic. Equal
// nodes of one forest are the same pointer.
type Node struct {
	ID        int
	Kind      Kind
	Parts     []*Node
	Class     *Class
	Assertion syntax.EmptyOp
	Count     written.Count
	Group     int    // the number of a capture
	Name      string // of a capture; or the whole text of an assertion that Go lacks, which is kept as it is
	Acts      bool   // whether such a text may do more than test its place
	Anchor    string // such a text without its flags, if only the flag m bears on it
	Lines     bool   // whether the Anchor is under that flag

	Nullable bool // on any text, so not by an assertion
	Captures bool
	Asserts  bool
	Rigid    bool // matches in at most one way at any place
	Letters  RoughSet
	Copies   int // the largest product of nested counts in it
}

// Body returns the only part of a repetition or a capture.
func (n *Node) Body() *Node { return n.Parts[0] }

// A Forest makes nodes.
type Forest struct {
	*Vocabulary
	Empty *Node // the empty word
	nodes map[string]*Node
	key   []byte
}

// NewForest returns a Forest that has only the empty word.
func NewForest(v *Vocabulary) *Forest {
	f := &Forest{Vocabulary: v, nodes: map[string]*Node{}}
	f.Empty = f.intern(Node{Kind: KindEmpty})
	return f
}

func (f *Forest) intern(n Node) *Node {
	key := append(f.key[:0], byte(n.Kind))
	switch n.Kind {
	case KindClass:
		key = binary.AppendUvarint(key, uint64(n.Class.ID))
	case KindAssertion:
		key = append(append(key, byte(n.Assertion)), n.Name...)
	case KindCapture:
		key = binary.AppendUvarint(key, uint64(n.Group))
	case KindRepeat:
		key = binary.AppendVarint(binary.AppendVarint(key, int64(n.Count.Min)), int64(n.Count.Max))
		if n.Count.Lazy {
			key[0] |= 0x80
		}
	}
	for _, part := range n.Parts {
		key = binary.AppendUvarint(key, uint64(part.ID))
	}
	f.key = key
	f.Budget.Spend(6 + 4*len(n.Parts))
	if known := f.nodes[string(key)]; known != nil {
		return known
	}
	fresh := new(Node)
	*fresh = n
	fresh.ID = len(f.nodes)
	fresh.describe()
	f.nodes[string(key)] = fresh
	f.Budget.Spend(30)
	return fresh
}

// describe works out the facts about n from its parts.
func (n *Node) describe() {
	n.Nullable = n.Kind != KindClass && n.Kind != KindAssertion && n.Kind != KindAlternation
	n.Captures = n.Kind == KindCapture
	n.Asserts = n.Kind == KindAssertion
	n.Rigid = n.Kind != KindAlternation && (n.Kind != KindRepeat || n.Count.Fixed())
	if n.Kind == KindClass {
		n.Letters = roughly(n.Class.Set)
	}
	n.Copies = 1
	rounds := int64(max(1, n.Count.Largest()))
	for _, part := range n.Parts {
		n.Copies = max(n.Copies, int(min(rounds*int64(part.Copies), written.HugeCount)))
		n.Captures = n.Captures || part.Captures
		n.Asserts = n.Asserts || part.Asserts
		n.Rigid, n.Letters = n.Rigid && part.Rigid, n.Letters.Or(part.Letters)
		if n.Kind == KindAlternation {
			n.Nullable = n.Nullable || part.Nullable
		} else {
			n.Nullable = n.Nullable && (part.Nullable || n.Kind == KindRepeat && n.Count.Min == 0)
		}
	}
}

// OneOf returns the node that reads one rune of a set.
func (f *Forest) OneOf(set runeset.Set) *Node {
	return f.intern(Node{Kind: KindClass, Class: f.ClassOf(set)})
}

// ByRecipe is OneOf for a set that may depend on the version of Unicode.
func (f *Forest) ByRecipe(set runeset.Set, recipe *written.Recipe) *Node {
	return f.intern(Node{Kind: KindClass, Class: f.classBy(set, recipe)})
}

// Assert returns the node of an assertion.
func (f *Forest) Assert(op syntax.EmptyOp) *Node {
	return f.intern(Node{Kind: KindAssertion, Assertion: op})
}

// Concat returns the factors one after another, flattened.
func (f *Forest) Concat(factors ...*Node) *Node { return f.list(KindConcat, factors) }

// Alternation returns the choice among the branches, flattened and in their order.
func (f *Forest) Alternation(branches ...*Node) *Node {
	return f.list(KindAlternation, branches)
}

func (f *Forest) list(k Kind, items []*Node) *Node {
	if len(items) == 1 {
		return items[0]
	}
	parts := make([]*Node, 0, len(items))
	for _, item := range items {
		if item.Kind == k {
			parts = append(parts, item.Parts...)
		} else if item != f.Empty || k == KindAlternation {
			parts = append(parts, item)
		}
	}
	switch {
	case len(parts) == 1:
		return parts[0]
	case len(parts) > 1:
		return f.intern(Node{Kind: k, Parts: parts})
	case k == KindAlternation:
		return f.OneOf(nil)
	}
	return f.Empty
}

// Repeat returns body under a count. A capture stays even under {0}, since it has a number.
func (f *Forest) Repeat(body *Node, c written.Count) *Node {
	c.Lazy = c.Lazy && !c.Fixed()
	switch {
	case c == written.Once || body == f.Empty, body.Kind == KindAssertion && !body.Acts && c.Min > 0:
		return body
	case c.Max == 0 && !body.Captures:
		return f.Empty
	}
	return f.intern(Node{Kind: KindRepeat, Parts: []*Node{body}, Count: c})
}

// With returns n with other parts.
func (f *Forest) With(n *Node, parts ...*Node) *Node {
	switch n.Kind {
	case KindConcat, KindAlternation:
		return f.list(n.Kind, parts)
	case KindRepeat:
		return f.Repeat(parts[0], n.Count)
	case KindCapture:
		return f.intern(Node{Kind: KindCapture, Parts: []*Node{parts[0]}, Group: n.Group, Name: n.Name})
	}
	return n
}

// MapParts returns n with each part replaced by what change makes of it.
func (f *Forest) MapParts(n *Node, change func(*Node) *Node) *Node {
	parts := make([]*Node, len(n.Parts))
	for i, part := range n.Parts {
		parts[i] = change(part)
	}
	return f.With(n, parts...)
}

// Adopt returns the node of f that equals one of another forest with the same vocabulary.
func (f *Forest) Adopt(n *Node) *Node {
	adopted := map[*Node]*Node{}
	var adopt func(*Node) *Node
	adopt = func(n *Node) *Node {
		if adopted[n] == nil {
			twin := *n
			twin.Parts = make([]*Node, len(n.Parts))
			for i, part := range n.Parts {
				twin.Parts[i] = adopt(part)
			}
			adopted[n] = f.intern(twin)
		}
		return adopted[n]
	}
	return adopt(n)
}

// Factors reads n as a concatenation.
func (n *Node) Factors() []*Node {
	if n.Kind == KindConcat || n.Kind == KindEmpty {
		return n.Parts
	}
	return []*Node{n}
}

// Counted reads n as a repetition.
func (n *Node) Counted() (*Node, written.Count) {
	if n.Kind == KindRepeat {
		return n.Body(), n.Count
	}
	return n, written.Once
}

// AppendBranches reads n as an alternation, with x? as x or nothing.
func (f *Forest) AppendBranches(branches []*Node, n *Node) []*Node {
	switch {
	case n.Kind == KindAlternation:
		for _, part := range n.Parts {
			branches = f.AppendBranches(branches, part)
		}
		return branches
	case n.Kind != KindRepeat || n.Count.Min != 0 || n.Count.Max != 1:
		return append(branches, n)
	case n.Count.Lazy:
		return f.AppendBranches(append(branches, f.Empty), n.Body())
	}
	return append(f.AppendBranches(branches, n.Body()), f.Empty)
}
