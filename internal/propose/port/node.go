package port

import (
	"cmp"
	"encoding/binary"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

type kind uint8

const (
	class kind = iota
	assertion
	look
	mark
	// A hole ends a way, and holds what is still asked of the text from there on.
	hole
	sequence
	choice
	repeat
	capture
)

// A node is a part of a pattern whose branches are in order of preference. Equal ones are the same pointer.
type node struct {
	shape
	parts []*node
	set   runeset.Set   // of a class, in letters
	from  *written.Node // of a class: where the input has it, or nil

	id   int
	size int
	// These say what is in it, or is it.
	looksAhead, looksBehind, captures, asserts, holes, nullable bool
}

// shape is what tells nodes apart, beside their parts and sets.
type shape struct {
	kind    kind
	op      syntax.EmptyOp
	count   written.Count
	number  int       // of a capture or a mark
	guard   lang.Term // of a hole
	behind  bool      // of a look
	negated bool      // of a look; of a mark, that it closes
	text    string    // of a class: its set, and how the input spells it
}

// largest is the most nodes in a pattern.
const largest = 60_000

// A forest makes nodes. Once it has failed, they mean nothing.
type forest struct {
	budget       background.Budget
	nodes        map[nodeKey]*node
	never, empty *node
	tooLarge     bool
	// shares asks for loops to be solved through hubs, and mayShare is set once one could be.
	shares, mayShare bool
}

type nodeKey struct {
	shape
	parts string
}

func newForest(budget background.Budget) *forest {
	f := &forest{budget: budget, nodes: map[nodeKey]*node{}}
	f.never = f.intern(node{shape: shape{kind: class}})
	f.empty = f.intern(node{shape: shape{kind: sequence}})
	return f
}

func (f *forest) goesOn(steps int) bool { return f.budget.Spend(steps) && !f.tooLarge }

func (f *forest) intern(n node) *node {
	var ids []byte
	for _, part := range n.parts {
		ids = binary.AppendUvarint(ids, uint64(part.id))
	}
	key := nodeKey{n.shape, string(ids)}
	f.budget.Spend(20 + 2*len(ids))
	if known := f.nodes[key]; known != nil {
		return known
	}
	n.id, n.size = len(f.nodes), 1
	n.captures, n.asserts, n.holes = n.kind == capture || n.kind == mark, n.kind == assertion, n.kind == hole
	n.nullable = n.kind != class && n.kind != choice
	for _, part := range n.parts {
		n.size += part.size
		n.looksAhead, n.looksBehind = n.looksAhead || part.looksAhead, n.looksBehind || part.looksBehind
		n.captures, n.asserts, n.holes = n.captures || part.captures, n.asserts || part.asserts, n.holes || part.holes
		if n.kind == choice {
			n.nullable = n.nullable || part.nullable
		} else {
			n.nullable = n.nullable && part.nullable
		}
	}
	if n.kind == look {
		n.looksAhead, n.looksBehind = !n.behind, n.behind
	}
	n.nullable = n.nullable || n.kind == look || n.kind == repeat && n.count.Min == 0
	if n.size > largest {
		f.tooLarge = true
		return f.never
	}
	f.nodes[key] = &n
	return &n
}

// class returns one that is spelled afresh.
func (f *forest) class(set runeset.Set) *node { return f.spelledClass(set, nil, "") }

func (f *forest) spelledClass(set runeset.Set, from *written.Node, spelling string) *node {
	if len(set) == 0 {
		return f.never
	}
	return f.intern(node{shape: shape{kind: class, text: set.Key() + spelling}, set: set, from: from})
}

func (f *forest) assert(op syntax.EmptyOp) *node {
	return f.intern(node{shape: shape{kind: assertion, op: op}})
}

func (f *forest) hole(guard lang.Term) *node {
	switch guard {
	case lang.Nothing:
		return f.never
	case lang.AnyWord:
		return f.empty
	}
	return f.intern(node{shape: shape{kind: hole, guard: guard}})
}

func (f *forest) look(behind, negated bool, body *node) *node {
	switch {
	case body == f.never && negated, body == f.empty && !negated:
		return f.empty
	case body == f.never, body == f.empty:
		return f.never
	case body.kind == assertion && !negated:
		return body
	case body.kind == choice && negated && slices.ContainsFunc(body.parts, func(n *node) bool { return n.kind == assertion && n.op != syntax.EmptyEndText }):
		var parts []*node
		for _, branch := range body.parts {
			parts = append(parts, f.look(behind, negated, branch))
		}
		return f.sequence(parts...)
	case body.op&boundaries != 0:
		return f.assert(body.op ^ boundaries)
	case body.op == syntax.EmptyBeginText && !behind, body.op == syntax.EmptyEndText && behind:
		behind = !behind // it is about the other side
	}
	return f.intern(node{shape: shape{kind: look, behind: behind, negated: negated}, parts: []*node{body}})
}

func (f *forest) capture(number int, body *node) *node {
	if body == f.never {
		return body
	}
	return f.intern(node{shape: shape{kind: capture, number: number}, parts: []*node{body}})
}

func (f *forest) repeat(body *node, c written.Count) *node {
	c.Lazy = c.Lazy && !c.Fixed()
	switch {
	case c.Max == 0 || body == f.empty || body == f.never && c.Min == 0:
		return f.empty
	case c == written.Once || body == f.never:
		return body
	}
	return f.intern(node{shape: shape{kind: repeat, count: c}, parts: []*node{body}})
}

func (f *forest) star(body *node, lazy bool) *node {
	return f.repeat(body, written.Count{Max: written.Unbounded, Lazy: lazy})
}

func (n *node) body() *node { return n.parts[0] }

func (n *node) factors() []*node {
	if n.kind == sequence {
		return n.parts
	}
	return []*node{n}
}

const boundaries = syntax.EmptyWordBoundary | syntax.EmptyNoWordBoundary

func (f *forest) sequence(factors ...*node) *node {
	var parts []*node
	for _, factor := range factors {
		if factor == f.never {
			return factor
		}
		for _, part := range factor.factors() {
			switch last := len(parts) - 1; {
			case last < 0 || part.kind != assertion:
			case parts[last] == part:
				continue
			case parts[last].op|part.op == boundaries:
				return f.never
			}
			parts = append(parts, part)
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return f.intern(node{shape: shape{kind: sequence}, parts: parts})
}

func (f *forest) choice(branches ...*node) *node {
	var parts []*node
	for _, branch := range branches {
		inner := []*node{branch}
		if branch.kind == choice {
			inner = branch.parts
		}
		for _, part := range inner {
			if part != f.never && !slices.Contains(parts, part) {
				parts = append(parts, part)
			}
		}
		f.budget.Spend(len(parts) / 8)
	}
	switch len(parts) {
	case 0:
		return f.never
	case 1:
		return parts[0]
	}
	return f.intern(node{shape: shape{kind: choice}, parts: parts})
}

// with returns n with other parts.
func (f *forest) with(n *node, parts ...*node) *node {
	switch n.kind {
	case look:
		return f.look(n.behind, n.negated, parts[0])
	case sequence:
		return f.sequence(parts...)
	case choice:
		return f.choice(parts...)
	case repeat:
		return f.repeat(parts[0], n.count)
	case capture:
		return f.capture(n.number, parts[0])
	}
	return n
}

// rewrite applies a change to every node under n and then to n, whose parts have been rewritten.
func (f *forest) rewrite(n *node, change func(*node) *node) *node {
	done := map[*node]*node{}
	var visit func(*node) *node
	visit = func(n *node) *node {
		if done[n] == nil {
			parts := make([]*node, len(n.parts))
			for i, part := range n.parts {
				parts[i] = visit(part)
			}
			done[n] = change(f.with(n, parts...))
		}
		return done[n]
	}
	return visit(n)
}

var mirrored = map[syntax.EmptyOp]syntax.EmptyOp{
	syntax.EmptyBeginText: syntax.EmptyEndText, syntax.EmptyEndText: syntax.EmptyBeginText,
	syntax.EmptyBeginLine: syntax.EmptyEndLine, syntax.EmptyEndLine: syntax.EmptyBeginLine,
}

// mirror returns n as it reads from right to left.
func (f *forest) mirror(n *node) *node {
	done := map[*node]*node{}
	var visit func(*node) *node
	visit = func(n *node) *node {
		if done[n] != nil {
			return done[n]
		}
		parts := make([]*node, len(n.parts))
		for i, part := range n.parts {
			parts[i] = visit(part)
		}
		switch n.kind {
		case assertion:
			done[n] = f.assert(cmp.Or(mirrored[n.op], n.op))
		case look:
			done[n] = f.look(!n.behind, n.negated, parts[0])
		case sequence:
			slices.Reverse(parts)
			done[n] = f.sequence(parts...)
		default:
			done[n] = f.with(n, parts...)
		}
		return done[n]
	}
	return visit(n)
}
