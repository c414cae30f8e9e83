package written

import (
	"slices"
	"strings"
)

// An Edit replaces a span with a text.
type Edit struct {
	Span
	Text string
}

// Insert returns the Edit that puts a text at an offset.
func Insert(at int, text string) Edit { return Edit{Span{at, at}, text} }

// Edited returns the text of p after the edits. One that overlaps an earlier one is left out.
func (p *Pattern) Edited(edits ...Edit) string {
	var out strings.Builder
	at := 0
	for _, e := range slices.SortedStableFunc(slices.Values(edits), func(x, y Edit) int { return x.Start - y.Start }) {
		if e.Start >= at {
			out.WriteString(p.Text[at:e.Start])
			out.WriteString(e.Text)
			at = e.End
		}
	}
	return out.String() + p.Text[at:]
}

// SwitchesIn reports whether flags change within a span.
func (p *Pattern) SwitchesIn(s Span) bool {
	i, _ := slices.BinarySearchFunc(p.Switches, s.Start, func(x Span, start int) int { return x.Start - start })
	return i < len(p.Switches) && p.Switches[i].End <= s.End
}

// Removal returns the Edit that removes branch i of an alternation with others, and a bar.
func Removal(alternation *Node, i int) Edit {
	if i == 0 {
		return Edit{Span: Span{alternation.Start, alternation.Parts[1].Start}}
	}
	return Edit{Span: Span{alternation.Parts[i-1].End, alternation.Parts[i].End}}
}

// Captures reports whether there is a capture in n.
func (n *Node) Captures() bool { return n.Has(func(m *Node) bool { return m.Kind == Capture }) }
