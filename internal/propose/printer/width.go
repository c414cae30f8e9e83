package printer

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Slot is where a node stands, which decides whether it needs parentheses.
type Slot uint8

// The slots.
const (
	Alone    Slot = iota // a whole pattern, group or branch
	Among                // a factor of a concatenation
	Repeated             // under a quantifier
	slots
)

// LikelyFlags returns the flags that the result may well have, from the classes of the input.
func (sp *Speller) LikelyFlags() []written.Flags {
	if sp.notation.Flags == 0 {
		return []written.Flags{sp.notation.Base}
	}
	likely := sp.notation.Base &^ written.FlagFold
	gain, mixed := 0, false
	for _, c := range sp.Classes {
		if c.Uses > 0 && slices.Equal(c.Set, runeset.Any) {
			likely |= written.FlagDotAll & sp.notation.Flags
		}
		if c.Uses > 0 {
			gain = gain + c.Uses*sp.foldGain(c)
			mixed = mixed || sp.spell(c, true) == ""
		}
	}
	switch {
	case gain <= len("(?i)") && sp.notation.Base&written.FlagFold == 0:
		return []written.Flags{likely}
	case mixed:
		return []written.Flags{likely | written.FlagFold, likely}
	}
	return []written.Flags{likely | written.FlagFold}
}

// foldGain returns how many characters ignoring case saves on c.
func (sp *Speller) foldGain(c *tree.Class) int {
	if c.Recipe != nil && c.Recipe.Fold {
		return len("(?i:)")
	}
	if folded := sp.spell(c, true); folded != "" {
		return max(0, length(sp.spell(c, false))-length(folded))
	}
	return 0
}

// Width estimates the characters that n takes in a slot. Only [Printer.Print] knows
// exactly, since it places the flags.
func (f *Printer) Width(n *tree.Node, at Slot) int {
	for n.ID >= len(f.widths) {
		f.widths = append(f.widths, [slots]int{})
	}
	if f.widths[n.ID][at] == 0 {
		width := f.measure(n, at)
		f.widths[n.ID][at] = 1 + width
	}
	return f.widths[n.ID][at] - 1
}

// Narrower returns the narrower of two nodes, and x on a tie.
func (f *Printer) Narrower(at Slot, x, y *tree.Node) *tree.Node {
	if f.Width(y, at) < f.Width(x, at) {
		return y
	}
	return x
}

func (f *Printer) measure(n *tree.Node, at Slot) (width int) {
	switch {
	case n.Kind == tree.KindClass:
		return f.classWidth(n.Class, at)
	case n.Kind == tree.KindAssertion && n.Assertion&boundaries != 0:
		return 2
	case n.Kind == tree.KindAssertion:
		return max(1, length(cmp.Or(n.Anchor, n.Name)))
	case n.Kind == tree.KindCapture:
		return length(f.Notation().opening(n)) + f.Width(n.Body(), Alone) + 1
	case at == Repeated, at == Among && n.Kind == tree.KindAlternation:
		return f.Width(n, Alone) + f.groupWidth
	case n.Kind == tree.KindRepeat:
		_, width = f.unrolling(n)
		if at == Alone && n.Count.Min == 0 && n.Count.Max == 1 && f.Notation().EmptyBranches {
			width = min(width, f.Width(n.Body(), Alone)+1)
		}
	case n.Kind == tree.KindAlternation:
		for _, branch := range n.Parts {
			width += f.Width(branch, Alone) + 1
		}
		width--
	default:
		for _, factor := range n.Parts {
			width += f.Width(factor, Among)
		}
	}
	return width
}

func (f *Printer) classWidth(c *tree.Class, at Slot) int {
	sp := f.speller
	switch {
	case c.Recipe != nil:
	case sp.notation.alike(c.Set, sp.notation.Dot), slices.Equal(c.Set, runeset.Any) && f.assumed&written.FlagDotAll != 0:
		return 1
	case slices.Equal(c.Set, runeset.Any) && sp.notation.slack == nil:
		return len(cmp.Or(sp.notation.Everything, "(?s)."))
	}
	width := length(sp.spell(c, false))
	if c.Recipe != nil && c.Recipe.Fold {
		width = length(sp.spell(c, true)) + sp.foldGain(c)
	}
	if f.assumed&written.FlagFold != 0 {
		width -= sp.foldGain(c)
		if c.Set.Len() > 1 && sp.spell(c, true) == "" {
			width += len("(?i)") // the flag has to give way, often for several classes at once
		}
	}
	if pair := sp.asBranches(c); at == Alone && pair != "" {
		width = min(width, length(pair))
	}
	return width
}

// asBranches writes a class of two runes as an alternation, or returns "".
func (sp *Speller) asBranches(c *tree.Class) string {
	if c.Recipe != nil || len(c.Set) > 2 || c.Set.Len() != 2 {
		return ""
	}
	return sp.literal(c.Set[0].Lo) + "|" + sp.literal(c.Set[len(c.Set)-1].Hi)
}

func (notation *Notation) opening(n *tree.Node) string {
	if n.Name == "" {
		return "("
	}
	return notation.NameOpening + n.Name + ">"
}

// unrolling returns the counts that, one after another, write a repetition
// shortest, as in \d\d? for \d{1,2}.
func (f *Printer) unrolling(n *tree.Node) (best []written.Count, width int) {
	body := n.Body()
	c := n.Count
	try := func(copies int, rest ...written.Count) {
		total := copies * f.Width(body, Among)
		for _, c := range rest {
			total += f.Width(body, Repeated) + len(c.String())
		}
		if best == nil || total < width {
			best = append(slices.Repeat([]written.Count{written.Once}, copies), rest...)
			width = total
		}
	}
	try(0, c)
	const mostUnrolled = 6 // x{7,8} is as short as any way to unroll it
	maybe := written.Count{Min: 0, Max: 1, Lazy: c.Lazy}
	switch {
	case body.Captures || c.Min > mostUnrolled:
	case c.Fixed():
		try(c.Min)
	case c.Max == written.Unbounded && c.Min > 1:
		try(c.Min-1, written.Count{Min: 1, Max: written.Unbounded, Lazy: c.Lazy})
	case c.Max == c.Min+1:
		try(c.Min, maybe)
	case c.Max == c.Min+2 && body.Rigid:
		try(c.Min, maybe, maybe)
	}
	return best, width
}

// unroll rewrites every repetition in its shortest form, and an empty branch as a count where it must be one.
func (f *Printer) unroll(n *tree.Node) *tree.Node {
	if len(n.Parts) == 0 {
		return n
	}
	if n.Kind == tree.KindAlternation && !f.Notation().EmptyBranches && slices.Contains(n.Parts, f.Empty) {
		others := slices.DeleteFunc(slices.Clone(n.Parts), func(part *tree.Node) bool { return part == f.Empty })
		return f.Repeat(f.unroll(f.Alternation(others...)), written.Optional)
	}
	if n.Kind != tree.KindRepeat {
		return f.MapParts(n, f.unroll)
	}
	counts, _ := f.unrolling(n)
	body := f.unroll(n.Body())
	pieces := make([]*tree.Node, len(counts))
	for i, c := range counts {
		pieces[i] = f.Repeat(body, c)
	}
	return f.Concat(pieces...)
}
