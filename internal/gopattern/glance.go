package gopattern

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/runeset"
)

// A glance is a rough set of what can stand at one place: each ASCII rune, all
// other runes as one, and the end of the text.
type glance [3]uint64

const (
	otherRunes = 1 << iota
	endOfText
)

var (
	anything  = glance{^uint64(0), ^uint64(0), otherRunes | endOfText}
	onlyEnd   = glance{2: endOfText}
	wordRunes = glance{0x03FF << '0', 0x07FFFFFE87FFFFFE}
)

func glanceAt(set runeset.Set) (g glance) {
	for _, r := range set {
		for c := r.Lo; c <= min(r.Hi, utf8.RuneSelf-1); c++ {
			g[c/64] |= 1 << (c % 64)
		}
		if r.Hi >= utf8.RuneSelf {
			g[2] = otherRunes
			break
		}
	}
	return g
}

func (g glance) or(h glance) glance      { return glance{g[0] | h[0], g[1] | h[1], g[2] | h[2]} }
func (g glance) and(h glance) glance     { return glance{g[0] & h[0], g[1] & h[1], g[2] & h[2]} }
func (g glance) without(h glance) glance { return glance{g[0] &^ h[0], g[1] &^ h[1], g[2] &^ h[2]} }
func (g glance) meets(h glance) bool     { return g.and(h) != glance{} }

// An outlook is what can come next, after a word rune and after anything else.
type outlook struct{ afterWord, afterOther glance }

func (o outlook) or(p outlook) outlook {
	return outlook{o.afterWord.or(p.afterWord), o.afterOther.or(p.afterOther)}
}

// after returns what can come next when the previous rune is one of those given.
func (o outlook) after(previous glance) (next glance) {
	if previous.meets(wordRunes) {
		next = o.afterWord
	}
	if previous.without(wordRunes) != (glance{}) {
		next = next.or(o.afterOther)
	}
	return next
}

// lead returns what can come first in n followed by something with outlook o.
func (n *node) lead(o outlook) (first outlook) {
	switch n.kind {
	case kindClass:
		return outlook{n.letters, n.letters}
	case kindAssertion:
		return o.given(n.assertion)
	case kindAlternation:
		for _, branch := range n.parts {
			first = first.or(branch.lead(o))
		}
		return first
	case kindRepeat:
		first = n.body().lead(o)
		if n.count.min == 0 {
			return first.or(o)
		}
		return first
	}
	return lead(n.parts, o)
}

func lead(factors []*node, o outlook) outlook {
	if i := slices.IndexFunc(factors, func(n *node) bool { return n.kind == kindClass }); i >= 0 {
		factors = factors[:i+1]
	}
	for _, factor := range slices.Backward(factors) {
		o = factor.lead(o)
	}
	return o
}

func (o outlook) given(assertion syntax.EmptyOp) outlook {
	switch assertion {
	case syntax.EmptyWordBoundary:
		return outlook{o.afterWord.without(wordRunes), o.afterOther.and(wordRunes)}
	case syntax.EmptyNoWordBoundary:
		return outlook{o.afterWord.and(wordRunes), o.afterOther.without(wordRunes)}
	case syntax.EmptyEndText, syntax.EmptyEndLine:
		ends := onlyEnd
		if assertion == syntax.EmptyEndLine {
			ends[0] = 1 << '\n'
		}
		return outlook{o.afterWord.and(ends), o.afterOther.and(ends)}
	}
	return o
}

// A setting is what surrounds a node.
type setting struct {
	slot     slot
	previous glance // the rune before it
	next     outlook
}

// within returns the settings of the parts of n.
func (s setting) within(n *node) []setting {
	settings := make([]setting, len(n.parts))
	for i := len(n.parts) - 1; i >= 0; i-- {
		inner := setting{alone, s.previous, s.next}
		switch n.kind {
		case kindConcat:
			inner.slot = among
			inner.previous = lastOf(n.parts[:i], s.previous)
			s.next = n.parts[i].lead(s.next)
		case kindRepeat:
			inner.slot = repeated
			if n.count.max != 1 {
				inner.previous = anything
				inner.next = s.next.or(n.lead(s.next))
			}
		}
		settings[i] = inner
	}
	return settings
}

// lastOf returns what the rune before the end of the factors can be.
func lastOf(factors []*node, previous glance) glance {
	switch {
	case len(factors) == 0:
		return previous
	case factors[len(factors)-1].kind == kindClass:
		return factors[len(factors)-1].letters
	}
	return anything
}

// exclusive reports whether two branches can be seen never to lead to a match at
// the same place, so that their order does not matter.
func (s setting) exclusive(x, y []*node) bool {
	previous := s.previous
	for ; len(x) > 0 && len(y) > 0 && x[0].kind == kindClass && y[0].kind == kindClass; x, y = x[1:], y[1:] {
		if x[0] != y[0] && (!x[0].letters.meets(y[0].letters) || !x[0].class.set.Meets(y[0].class.set)) {
			return true
		}
		previous = x[0].letters.and(y[0].letters)
	}
	return !lead(x, s.next).after(previous).meets(lead(y, s.next).after(previous))
}
