package port

import (
	"cmp"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A loader turns the input into nodes over the letters that matter.
type loader struct {
	*porter
	// loose takes the guess that atomic groups change nothing, and that (?m)^ is Go's.
	loose bool
	done  map[*written.Node]*node
}

func (p *porter) load(loose bool) *node {
	return loader{p, loose, map[*written.Node]*node{}}.load(p.Root, false)
}

// load is told whether n is a part of what an assertion means.
func (l loader) load(n *written.Node, isMeaning bool) *node {
	if l.done[n] == nil && l.goesOn(10) {
		l.done[n] = l.loadAfresh(n, isMeaning)
	}
	return cmp.Or(l.done[n], l.never)
}

func (l loader) loadAfresh(n *written.Node, isMeaning bool) *node {
	var parts []*node
	for _, part := range n.Parts {
		parts = append(parts, l.load(part, isMeaning))
	}
	switch {
	case n.ReadsRune():
		return l.spelledClass(l.lettersOf(n), n, n.Flags.String()+":"+l.Pattern.Source(n.Span))
	case n.Kind == written.NotAhead && n.Implied && l.loose && !isMeaning:
		return l.empty
	case n.Kind.Looks():
		negated := n.Kind == written.NotAhead || n.Kind == written.NotBehind
		if negated {
			parts[0] = l.withoutCaptures(parts[0])
		}
		return l.look(n.Kind.LooksBehind(), negated, parts[0])
	}
	switch n.Kind {
	case written.Assertion:
		return l.assertion(n)
	case written.Mark:
		return l.intern(node{shape: shape{kind: mark, number: n.Number, negated: n.Closes}})
	case written.Repeat:
		return l.repeat(parts[0], n.Count)
	case written.Alternation:
		return l.choice(parts...)
	case written.Capture:
		return l.capture(n.Number, parts[0])
	}
	return l.nested(l.sequence(parts...))
}

// ofText has what the assertions about lines come to in a text of one.
var ofText = map[syntax.EmptyOp]syntax.EmptyOp{syntax.EmptyBeginLine: syntax.EmptyBeginText, syntax.EmptyEndLine: syntax.EmptyEndText}

func (l loader) assertion(n *written.Node) *node {
	op := n.Assertion
	isBoundary := op == syntax.EmptyWordBoundary || op == syntax.EmptyNoWordBoundary
	isLine := op == syntax.EmptyBeginLine || op == syntax.EmptyEndLine
	ownWords := l.Pattern.Engine.Spelling.OwnAssertions&syntax.EmptyWordBoundary != 0
	switch {
	case isLine && !l.Universe.Has('\n') && (n.Detail == nil || n.Meaning != nil):
		return l.assert(ofText[op])
	case n.Detail == nil, isLine && n.Meaning != nil && l.loose, isBoundary && ownWords && l.loose && l.Universe.Within(runeset.ASCII):
		return l.assert(op)
	}
	return l.load(n.AsLookaround(), true)
}

func (f *forest) withoutCaptures(n *node) *node {
	return f.rewrite(n, func(n *node) *node {
		switch n.kind {
		case capture:
			return n.body()
		case mark:
			return f.empty
		}
		return n
	})
}

// nested makes captures of the marks in a sequence. Where a group closes within the branches of a
// choice, all from its start is copied into each. It leaves a mark whose fellow is further out.
func (f *forest) nested(n *node) *node {
	factors := n.factors()
	for open := len(factors) - 1; open >= 0 && f.goesOn(1); open-- {
		if factors[open].kind != mark || factors[open].negated {
			continue
		}
		number := factors[open].number
		closes := func(n *node) bool { return closesGroup(n, number) }
		end := open + slices.IndexFunc(factors[open:], closes)
		var whole *node
		switch {
		case end < open:
			continue
		case factors[end].kind == mark:
			whole = f.capture(number, f.sequence(factors[open+1:end]...))
		default:
			var branches []*node
			for _, branch := range factors[end].parts {
				branches = append(branches, f.nested(f.sequence(f.sequence(factors[open:end]...), branch)))
			}
			whole = f.choice(branches...)
		}
		factors = slices.Concat(factors[:open], whole.factors(), factors[end+1:])
	}
	return f.sequence(factors...)
}

func closesGroup(n *node, number int) bool {
	if n.kind == mark {
		return n.negated && n.number == number
	}
	closes := func(part *node) bool { return closesGroup(part, number) }
	return n.captures && (n.kind == choice || n.kind == sequence) && slices.ContainsFunc(n.parts, closes)
}
