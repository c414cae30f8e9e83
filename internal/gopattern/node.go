// Package gopattern shortens Go patterns. It only proposes: a pattern is accepted
// when package goprog has compiled its text and proved it, so a fault here can
// make a result longer but never wrong.
package gopattern

import (
	"encoding/binary"
	"regexp/syntax"

	"github.com/kleene/kleene/internal/runeset"
)

type kind uint8

const (
	kindEmpty kind = iota
	kindClass
	kindAssertion
	kindConcat
	kindAlternation
	kindRepeat
	kindCapture
)

const (
	unbounded = -1
	maxCount  = 1000 // Go's limit
)

// A count is a quantifier.
type count struct {
	min, max int
	lazy     bool
}

var (
	once     = count{min: 1, max: 1}
	optional = count{min: 0, max: 1}
)

func (c count) fixed() bool { return c.min == c.max }

// A node is a pattern with its flags resolved and its counts symbolic. Equal
// nodes of one forest are the same pointer.
type node struct {
	id        int
	kind      kind
	parts     []*node
	class     *class
	assertion syntax.EmptyOp
	count     count
	group     int // the number of a capture
	name      string

	nullable bool // on any text, so not by an assertion
	captures bool
	asserts  bool
	rigid    bool // matches in at most one way at any place
	letters  glance

	widths [slots]int // see width; 0 until worked out
}

func (n *node) body() *node { return n.parts[0] }

// A forest makes nodes.
type forest struct {
	*speller
	nodes map[string]*node
	key   []byte
	empty *node
	// groupWidth is what the parentheses of a group are expected to take: 2 if
	// they can be a capture's, else 4.
	groupWidth int
}

func newForest(sp *speller, groupWidth int) *forest {
	f := &forest{speller: sp, nodes: map[string]*node{}, groupWidth: groupWidth}
	f.empty = f.intern(node{kind: kindEmpty})
	return f
}

func (f *forest) intern(n node) *node {
	key := append(f.key[:0], byte(n.kind))
	switch n.kind {
	case kindClass:
		key = binary.AppendUvarint(key, uint64(n.class.id))
	case kindAssertion:
		key = append(key, byte(n.assertion))
	case kindCapture:
		key = binary.AppendUvarint(key, uint64(n.group))
	case kindRepeat:
		key = binary.AppendVarint(binary.AppendVarint(key, int64(n.count.min)), int64(n.count.max))
		if n.count.lazy {
			key[0] |= 0x80
		}
	}
	for _, part := range n.parts {
		key = binary.AppendUvarint(key, uint64(part.id))
	}
	f.key = key
	f.budget.Spend(6 + 4*len(n.parts))
	if known := f.nodes[string(key)]; known != nil {
		return known
	}
	fresh := new(node)
	*fresh = n
	fresh.id = len(f.nodes)
	fresh.describe()
	f.nodes[string(key)] = fresh
	f.budget.Spend(30)
	return fresh
}

func (n *node) describe() {
	n.nullable = n.kind != kindClass && n.kind != kindAssertion && n.kind != kindAlternation
	n.captures = n.kind == kindCapture
	n.asserts = n.kind == kindAssertion
	n.rigid = n.kind != kindAlternation && (n.kind != kindRepeat || n.count.fixed())
	if n.kind == kindClass {
		n.letters = glanceAt(n.class.set)
	}
	for _, part := range n.parts {
		n.captures = n.captures || part.captures
		n.asserts = n.asserts || part.asserts
		n.rigid, n.letters = n.rigid && part.rigid, n.letters.or(part.letters)
		if n.kind == kindAlternation {
			n.nullable = n.nullable || part.nullable
		} else {
			n.nullable = n.nullable && (part.nullable || n.kind == kindRepeat && n.count.min == 0)
		}
	}
}

func (f *forest) oneOf(set runeset.Set) *node {
	return f.intern(node{kind: kindClass, class: f.classOf(set)})
}

func (f *forest) assert(op syntax.EmptyOp) *node {
	return f.intern(node{kind: kindAssertion, assertion: op})
}

func (f *forest) concat(factors ...*node) *node { return f.list(kindConcat, factors) }

func (f *forest) alternation(branches ...*node) *node { return f.list(kindAlternation, branches) }

func (f *forest) list(k kind, items []*node) *node {
	if len(items) == 1 {
		return items[0]
	}
	parts := make([]*node, 0, len(items))
	for _, item := range items {
		if item.kind == k {
			parts = append(parts, item.parts...)
		} else if item != f.empty || k == kindAlternation {
			parts = append(parts, item)
		}
	}
	switch {
	case len(parts) == 1:
		return parts[0]
	case len(parts) > 1:
		return f.intern(node{kind: k, parts: parts})
	case k == kindAlternation:
		return f.oneOf(nil)
	}
	return f.empty
}

func (f *forest) repeat(body *node, c count) *node {
	c.lazy = c.lazy && !c.fixed()
	switch {
	case c == once || body == f.empty:
		return body
	case c.max == 0 && !body.captures:
		return f.empty
	}
	return f.intern(node{kind: kindRepeat, parts: []*node{body}, count: c})
}

// with returns n with other parts.
func (f *forest) with(n *node, parts ...*node) *node {
	switch n.kind {
	case kindConcat, kindAlternation:
		return f.list(n.kind, parts)
	case kindRepeat:
		return f.repeat(parts[0], n.count)
	case kindCapture:
		return f.intern(node{kind: kindCapture, parts: []*node{parts[0]}, group: n.group, name: n.name})
	}
	return n
}

func (f *forest) mapParts(n *node, change func(*node) *node) *node {
	parts := make([]*node, len(n.parts))
	for i, part := range n.parts {
		parts[i] = change(part)
	}
	return f.with(n, parts...)
}

// factors reads n as a concatenation.
func (n *node) factors() []*node {
	if n.kind == kindConcat || n.kind == kindEmpty {
		return n.parts
	}
	return []*node{n}
}

// counted reads n as a repetition.
func (n *node) counted() (*node, count) {
	if n.kind == kindRepeat {
		return n.body(), n.count
	}
	return n, once
}

// appendBranches reads n as an alternation, with x? as x or nothing.
func (f *forest) appendBranches(branches []*node, n *node) []*node {
	switch {
	case n.kind == kindAlternation:
		for _, part := range n.parts {
			branches = f.appendBranches(branches, part)
		}
		return branches
	case n.kind != kindRepeat || n.count.min != 0 || n.count.max != 1:
		return append(branches, n)
	case n.count.lazy:
		return f.appendBranches(append(branches, f.empty), n.body())
	}
	return append(f.appendBranches(branches, n.body()), f.empty)
}
