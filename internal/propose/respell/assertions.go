package respell

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// usualAssertions has the ways in which engines say where a text, a line or a word starts and ends.
var usualAssertions = []string{
	`^`, `$`, `\b`, `\B`, `\A`, `\z`, `\Z`, `(?m:^)`, `(?m:$)`, `(?a:\b)`, `(?!\b)`, `(?![^])`, `(?<![^])`,
	`(?=\n?$)`, `(?=$|\n)`, `(?<=^|\n)`, `(?![^\n])`, `(?<![^\n])`, `(?!(?a:\b))`,
}

// assertion writes the first text that holds at the same sample places, or else what n stands for.
func (w *writer) assertion(n *written.Node) {
	key := flagged{text: w.source.Source(n.Span), meaning: w.placesOf(n), to: w.state}
	text, known := w.texts[key]
	if !known {
		candidates := append([]string{key.text}, usualAssertions...)
		alike := func(text string) bool {
			p := w.read(text, w.state)
			return p != nil && text != "" && !p.Root.Has((*written.Node).SetsGroup) && w.placesOf(p.Root) == key.meaning
		}
		if i := slices.IndexFunc(candidates, alike); i >= 0 {
			text = candidates[i]
		}
		w.texts[key] = text
	}
	switch {
	case text != "":
		w.write(text)
	case n.GoAssertion() == 0:
		w.branch(n.AsLookaround())
	case n.Assertion == syntax.EmptyWordBoundary || n.Assertion == syntax.EmptyNoWordBoundary:
		w.branch(n.Boundary(n.Class(runeset.Word)))
	default:
		w.failed = true
	}
}

// neighbours has a rune of each kind that some engine's assertions tell apart.
var neighbours = []rune("a-\n\ré\u017f\u2028")

// placesOf returns a mark for each sample place, which says whether a pattern matches nothing there.
func (m *mode) placesOf(n *written.Node) string {
	befores := [][]rune{nil}
	for _, c := range neighbours {
		if m.Universe.Has(c) {
			befores = append(befores, []rune{c})
		}
	}
	afters := befores
	if m.Universe.Has('\n') {
		afters = append(slices.Clip(afters), []rune("\na"))
	}
	var marks []byte
	for _, before := range befores {
		for _, after := range afters {
			mark := byte('-')
			if sample(slices.Concat(before, after)).matches(n, len(before), func(end int) bool { return end == len(before) }) {
				mark = '+'
			}
			marks = append(marks, mark)
		}
	}
	m.Budget.Spend(10 * len(marks))
	return string(marks)
}

// A sample is a text on which assertions are tried.
type sample []rune

// matches knows just the nodes that assertions are made of: a count is optional, and a lookbehind has at most one rune.
func (s sample) matches(n *written.Node, at int, then func(end int) bool) bool {
	anywhere := func(int) bool { return true }
	switch {
	case n.ReadsRune():
		return at < len(s) && n.Runes().Has(s[at]) && then(at+1)
	case n.Kind == written.Assertion && n.GoAssertion() == 0:
		return s.matches(n.AsLookaround(), at, then)
	case n.Kind == written.Assertion:
		return syntax.EmptyOpContext(s.runeAt(at-1), s.runeAt(at))&n.Assertion != 0 && then(at)
	case n.Kind == written.Branch && len(n.Parts) == 0:
		return then(at)
	case n.Kind == written.Branch:
		return s.matches(n.Parts[0], at, func(end int) bool { return s.matches(n.Sequence(n.Parts[1:]...), end, then) })
	case n.Kind == written.Repeat:
		return s.matches(n.Body(), at, then) || then(at)
	case n.Kind == written.Ahead || n.Kind == written.NotAhead:
		return s.matches(n.Body(), at, anywhere) == (n.Kind == written.Ahead) && then(at)
	case n.Kind.Looks():
		here := func(end int) bool { return end == at }
		found := s.matches(n.Body(), at, here) || at > 0 && s.matches(n.Body(), at-1, here)
		return found == (n.Kind == written.Behind) && then(at)
	}
	return slices.ContainsFunc(n.Parts, func(part *written.Node) bool { return s.matches(part, at, then) })
}

func (s sample) runeAt(at int) rune {
	if at < 0 || at >= len(s) {
		return -1
	}
	return s[at]
}
