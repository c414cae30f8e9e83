package gopattern

import (
	"regexp/syntax"
	"slices"
	"strconv"

	"github.com/kleene/kleene/internal/runeset"
)

// A slot is where a node stands, which decides whether it needs parentheses.
type slot uint8

const (
	alone    slot = iota // a whole pattern, group or branch
	among                // a factor of a concatenation
	repeated             // under a quantifier
	slots
)

// likelyFlags returns the flags that the result may well have, from the classes of the input.
func (sp *speller) likelyFlags() []flags {
	var likely flags
	gain, mixed := 0, false
	for _, c := range sp.classes {
		if c.uses > 0 && slices.Equal(c.set, runeset.Any) {
			likely = flagDotAll
		}
		if c.uses > 0 {
			gain = gain + c.uses*sp.foldGain(c)
			mixed = mixed || sp.spell(c, true) == ""
		}
	}
	switch {
	case gain <= len("(?i)"):
		return []flags{likely}
	case mixed:
		return []flags{likely | flagFold, likely}
	}
	return []flags{likely | flagFold}
}

// foldGain returns how many characters ignoring case saves on c.
func (sp *speller) foldGain(c *class) int {
	if folded := sp.spell(c, true); folded != "" {
		return max(0, length(sp.spell(c, false))-length(folded))
	}
	return 0
}

// width estimates the characters that n takes in a slot. Only the printer knows
// exactly, since it places the flags.
func (f *forest) width(n *node, at slot) int {
	if n.widths[at] == 0 {
		n.widths[at] = 1 + f.measure(n, at)
	}
	return n.widths[at] - 1
}

// narrower prefers x on a tie.
func (f *forest) narrower(at slot, x, y *node) *node {
	if f.width(y, at) < f.width(x, at) {
		return y
	}
	return x
}

func (f *forest) measure(n *node, at slot) (width int) {
	switch {
	case n.kind == kindClass:
		return f.classWidth(n.class, at)
	case n.kind == kindAssertion && n.assertion&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0:
		return 2
	case n.kind == kindAssertion:
		return 1
	case n.kind == kindCapture:
		return length(n.opening()) + f.width(n.body(), alone) + 1
	case at == repeated, at == among && n.kind == kindAlternation:
		return f.width(n, alone) + f.groupWidth
	case n.kind == kindRepeat:
		_, width = f.unrolling(n)
		if at == alone && n.count.min == 0 && n.count.max == 1 {
			width = min(width, f.width(n.body(), alone)+1)
		}
	case n.kind == kindAlternation:
		for _, branch := range n.parts {
			width += f.width(branch, alone) + 1
		}
		width--
	default:
		for _, factor := range n.parts {
			width += f.width(factor, among)
		}
	}
	return width
}

func (sp *speller) classWidth(c *class, at slot) int {
	switch {
	case slices.Equal(c.set, runeset.NotLine), slices.Equal(c.set, runeset.Any) && sp.assumed&flagDotAll != 0:
		return 1
	case slices.Equal(c.set, runeset.Any):
		return len("(?s).")
	}
	width := length(sp.spell(c, false))
	if sp.assumed&flagFold != 0 {
		width -= sp.foldGain(c)
		if c.set.Len() > 1 && sp.spell(c, true) == "" {
			width += len("(?i)") // the flag has to give way, often for several classes at once
		}
	}
	if pair := sp.asBranches(c); at == alone && pair != "" {
		width = min(width, length(pair))
	}
	return width
}

// asBranches writes a class of two runes as an alternation, or returns "".
func (sp *speller) asBranches(c *class) string {
	if len(c.set) > 2 || c.set.Len() != 2 {
		return ""
	}
	return sp.escape(c.set[0].Lo, outsideBrackets) + "|" + sp.escape(c.set[len(c.set)-1].Hi, outsideBrackets)
}

func (n *node) opening() string {
	if n.name == "" {
		return "("
	}
	return "(?<" + n.name + ">"
}

// String writes the quantifier, greedy or not.
func (c count) String() (text string) {
	switch {
	case c.min == 0 && c.max == unbounded:
		text = "*"
	case c.min == 1 && c.max == unbounded:
		text = "+"
	case c.min == 0 && c.max == 1:
		text = "?"
	case c.max == unbounded:
		text = "{" + strconv.Itoa(c.min) + ",}"
	case c.fixed():
		return "{" + strconv.Itoa(c.min) + "}"
	default:
		text = "{" + strconv.Itoa(c.min) + "," + strconv.Itoa(c.max) + "}"
	}
	if c.lazy {
		text += "?"
	}
	return text
}

// unrolling returns the counts that, one after another, write a repetition
// shortest, as in \d\d? for \d{1,2}.
func (f *forest) unrolling(n *node) (best []count, width int) {
	body := n.body()
	c := n.count
	try := func(copies int, rest ...count) {
		total := copies * f.width(body, among)
		for _, c := range rest {
			total += f.width(body, repeated) + len(c.String())
		}
		if best == nil || total < width {
			best = append(slices.Repeat([]count{once}, copies), rest...)
			width = total
		}
	}
	try(0, c)
	const mostUnrolled = 6 // x{7,8} is as short as any way to unroll it
	maybe := count{0, 1, c.lazy}
	switch {
	case body.captures || c.min > mostUnrolled:
	case c.fixed():
		try(c.min)
	case c.max == unbounded && c.min > 1:
		try(c.min-1, count{1, unbounded, c.lazy})
	case c.max == c.min+1:
		try(c.min, maybe)
	case c.max == c.min+2 && body.rigid:
		try(c.min, maybe, maybe)
	}
	return best, width
}

// unroll rewrites every repetition in its shortest form, for the printer.
func (f *forest) unroll(n *node) *node {
	if len(n.parts) == 0 {
		return n
	}
	if n.kind != kindRepeat {
		return f.mapParts(n, f.unroll)
	}
	counts, _ := f.unrolling(n)
	body := f.unroll(n.body())
	pieces := make([]*node, len(counts))
	for i, c := range counts {
		pieces[i] = f.repeat(body, c)
	}
	return f.concat(pieces...)
}
