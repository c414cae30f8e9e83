package written

import (
	"regexp/syntax"
	"slices"
	"strings"
)

// PCRE2 makes a loop possessive where it sees that what follows cannot begin with the loop's runes.
// In 10.42 it sometimes sees wrong, and then finds no \S+\h in "a\u00a0". These are all such pairs
// that we found by trying every escape against every other, with and without that optimization.

// wronglyApart has the escapes that it takes to share no rune with each, though they do.
var wronglyApart = map[string]string{
	`.`: `\R`, `\N`: `\R`, `\R`: `. \N \s \S`, `\S`: `\R \h \v`, `\h`: `\S`, `\v`: `\S`,
}

func (r *perlReader) checkLoops(root *Node) {
	for _, cause := range r.pattern.misleaders(root, nil) {
		if cause.Kind == Repeat || cause.Kind == Atomic && r.pattern.Source(cause.Span) != `\R` {
			r.refuse(cause.Start, "versions of PCRE2 disagree about a loop before an atomic group that can match nothing")
		}
		r.refuse(cause.Start, "versions of PCRE2 disagree about %s after this loop; write one of the two as a class in brackets",
			r.pattern.Source(cause.Span))
	}
}

// bracketMisread returns a text of [PCRE] with brackets around the escapes that 10.42 would misread.
func bracketMisread(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	r := newPerlReader(nil, reading{}, text)
	root := r.alternation(false)
	var edits []Edit
	for _, cause := range r.pattern.misleaders(root, nil) {
		if escape := r.pattern.Source(cause.Span); cause.Kind == Class && escape != `\N` {
			edits = append(edits, Edit{cause.Span, "[" + escape + "]"})
		}
	}
	return r.pattern.Edited(edits...)
}

// mostFollowers keeps a long run of optional parts linear. Past it, PCRE2 gives up too.
const mostFollowers = 1000

// misleaders returns the nodes that have a loop in n made possessive wrongly, given what may come right after n.
func (p *Pattern) misleaders(n *Node, next []*Node) (found []*Node) {
	if cause := p.misleader(n, next); cause != nil {
		found = append(found, cause)
	}
	switch {
	case n.Kind == Repeat && n.Count.Largest() > 1 && n.Body().Kind.IsGroup():
		own, _ := openersOf(n.Body()) // the group is copied for each round
		next = slices.Concat(next, own)
	case n.Kind == Condition && n.Test != nil:
		found = append(found, p.misleaders(n.Test, nil)...)
	}
	for i, part := range slices.Backward(n.Parts) {
		if len(part.Parts) > 0 {
			found = append(found, p.misleaders(part, next)...)
		}
		switch {
		case n.Kind != Branch || i == 0:
		case part.ReadsRune():
			next = n.Parts[i : i+1]
		default:
			openers, nullable := openersOf(part)
			if nullable {
				openers = append(openers, next[:min(len(next), mostFollowers)]...)
			}
			next = openers
		}
	}
	return found
}

// misleader returns the one of next that has a loop made possessive wrongly, or nil.
func (p *Pattern) misleader(loop *Node, next []*Node) *Node {
	if loop.Kind != Repeat || loop.Count.Fixed() || loop.Possessive {
		return nil
	}
	body := loop.Body()
	if !body.ReadsRune() && p.Source(body.Span) != `\R` {
		return nil
	}
	var atomic *Node
	for _, n := range next {
		switch {
		case p.areWronglyApart(body, n):
			return n
		case atomic != nil && !loop.Count.Lazy && mayNeedRunesOf(body, n):
			return atomic
		case atomic == nil && endsLook(n):
			atomic = n
		}
	}
	return nil
}

func (p *Pattern) areWronglyApart(x, y *Node) bool {
	first, second := p.Source(x.Span), p.Source(y.Span)
	dotAll := func(n *Node) bool { return n.Kind == Dot && n.Flags&FlagDotAll != 0 }
	if others, listed := wronglyApart[first]; listed {
		return slices.Contains(strings.Fields(others), second) && !dotAll(x) && !dotAll(y)
	}
	isProperty := func(n *Node, text string) bool { return n.Kind == Class && text[0] == '\\' && text[1]|0x20 == 'p' }
	if !isProperty(x, first) || !isProperty(y, second) || slices.Equal(x.Set, y.Set) {
		return false
	}
	// \P{L&} and \p{Xan} are made of three tables and of two.
	if len(x.Items) > 1 && len(y.Items) > 1 {
		return x.Negated != y.Negated && (x.Negated && len(x.Items) == 3 || y.Negated && len(y.Items) == 3)
	}
	// Any two negated tables of one kind: scripts, categories of one letter, or those of two.
	kind := func(n *Node) int {
		switch {
		case len(n.Items) > 1 || n.Items[0].Table == nil || !n.Negated:
			return -1
		case n.Items[0].Table.Kind == Script:
			return 0
		}
		return len(n.Items[0].Table.Name)
	}
	return kind(x) >= 0 && kind(x) == kind(y)
}

// endsLook reports whether n is an atomic group at whose end PCRE2 stops looking, as if the loop were
// within it. That takes a way through that reads nothing and makes a choice of groups or branches.
func endsLook(n *Node) bool {
	if n.Kind != Atomic && (n.Kind != Repeat || !n.Possessive || n.Body().ReadsRune() || n.Count.Max == Unbounded && n.Count.Min <= 1) {
		return false
	}
	return n.MayReadNothing() && n.Has(func(m *Node) bool {
		optionalGroup := m.Kind == Repeat && m.Count.Min == 0 && !m.Body().ReadsRune()
		return optionalGroup || m.Kind == Alternation && len(m.Parts) > 1
	})
}

// mayNeedRunesOf reports whether n may match only after a loop over body has given a rune back.
func mayNeedRunesOf(body, n *Node) bool {
	switch {
	case n.Kind == Repeat || n.Kind == Atomic || n.Kind == Mark:
		return false
	case !body.ReadsRune():
		return true
	case n.ReadsRune():
		return n.Runes().Meets(body.Runes())
	case n.Assertion == syntax.EmptyEndText || n.Assertion == syntax.EmptyEndLine:
		return body.Runes().Has('\n')
	}
	return true
}
