package linear

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// These remedies are what people try by hand. Each takes ways to match away, and the proof
// tells whether they were needed.

// cutLoops takes rounds or branches away: \s*x as a search is x, and (a+)+ is (a)+.
func (r Repairer) cutLoops(f fault) (form, bool) {
	for n := range f.nodes() {
		for _, edit := range cuts(n) {
			if text := f.Edited(edit); r.proves(f.form, text) {
				if next, judged := r.judge(text); judged && next.Degree <= f.Degree {
					return next, true
				}
			}
		}
	}
	return form{}, false
}

func cuts(n *written.Node) (edits []written.Edit) {
	for i := 0; n.Kind == written.Alternation && len(n.Parts) > 1 && i < len(n.Parts); i++ {
		edits = append(edits, written.Removal(n, i))
	}
	if n.Kind != written.Repeat || n.Count.Fixed() {
		return edits
	}
	if n.Count.Min == 0 {
		edits = append(edits, written.Edit{Span: n.Span})
	}
	least := max(1, n.Count.Min)
	counts := []written.Count{{Min: least, Max: least}}
	if n.Count.Min == 0 && n.Count.Max > 1 {
		counts = append(counts, written.Count{Max: 1}, written.Count{Min: 1, Max: n.Count.Max})
	}
	for _, c := range counts {
		edits = append(edits, written.Edit{Span: n.Quantifier, Text: quantifier(c)})
	}
	return edits
}

func quantifier(c written.Count) string {
	if c == written.Once {
		return ""
	}
	return c.String()
}

// An editor lists edits that may remove a fault.
type editor func(Repairer, fault) []written.Edit

// proved makes a remedy of an editor.
func proved(edits editor) remedy {
	return func(r Repairer, f fault) (form, bool) { return r.firstToRemove(f, edits(r, f)) }
}

// narrowClasses takes the rune after or before a loop out of its class: .*:.* is [^:]*:.* or so.
func (r Repairer) narrowClasses(f fault) (edits []written.Edit) {
	for n := range f.nodes() {
		if n.Kind != written.Repeat || !n.Body().ReadsRune() {
			continue
		}
		for _, neighbour := range neighbours(f.Root, n) {
			if class, ok := r.without(f, n.Body(), neighbour); ok {
				edits = append(edits, restricted(f, n, class)...)
			}
		}
	}
	return edits
}

// neighbours returns the two nearest classes or literals on each side of a node.
func neighbours(root, n *written.Node) []*written.Node {
	var before, after []*written.Node
	for other := range root.All() {
		switch {
		case !other.ReadsRune():
		case other.End <= n.Start:
			before = append(before, other)
		case other.Start >= n.End:
			after = append(after, other)
		}
	}
	slices.Reverse(before)
	return slices.Concat(after[:min(1, len(after))], before[:min(2, len(before))], after[min(1, len(after)):min(2, len(after))])
}

// without writes a class without the runes of some others, if it has any of those. A negated one keeps its spelling.
func (r Repairer) without(f fault, class *written.Node, others ...*written.Node) (string, bool) {
	others = slices.DeleteFunc(slices.Clone(others), func(other *written.Node) bool { return !other.Runes().Meets(class.Runes()) })
	if len(others) == 0 {
		return "", false
	}
	rest := lang.FromWritten(class)
	text, open := strings.CutSuffix(f.Source(class.Span), "]")
	open = open && class.Kind == written.Class && class.Negated && len(class.Items) > 0 && !strings.HasSuffix(text, "-")
	for _, other := range others {
		rest = lang.Minus(rest, lang.FromWritten(other))
		member := f.Source(other.Span)
		open = open && (other.Kind == written.Literal || member[0] == '\\') && !strings.ContainsAny(member[:1], "]-")
		if !strings.HasSuffix(text, member) {
			text += member
		}
	}
	if open {
		return text + "]", true
	}
	return r.class(rest)
}

// class writes a language of single runes as one class, if it can.
func (r Repairer) class(x *lang.Expr) (string, bool) {
	texts, _ := r.target(prove.FullMatch).Language(x, r.Budget.Within(proofSteps)) // none beside an error
	if len(texts) == 0 {
		return "", false
	}
	p, err := r.read(texts[0])
	return texts[0], err == nil && len(p.OnlyClass()) > 0
}

// restricted gives a loop a narrower body: in all its rounds, or in those that are optional.
func restricted(f fault, loop *written.Node, body string) []written.Edit {
	edits := []written.Edit{{Span: loop.Body().Span, Text: body}}
	if c := loop.Count; c.Min > 0 && c.Max == written.Unbounded {
		required := f.Source(loop.Body().Span) + quantifier(written.Count{Min: c.Min, Max: c.Min})
		edits = append(edits,
			written.Edit{Span: loop.Span, Text: required + body + "*"},
			written.Edit{Span: loop.Span, Text: body + "*" + required})
	}
	return edits
}

// makePossessive has a loop give nothing back.
func (r Repairer) makePossessive(f fault) (edits []written.Edit) {
	for n := range f.nodes() {
		if n.Kind == written.Repeat && !n.Count.Fixed() && !n.Count.Lazy && !n.Possessive {
			edits = append(edits, written.Insert(n.Quantifier.End, "+"))
		}
	}
	return edits
}

// readToTheEnd does that by a lookahead, for a loop over one class: \s*.* is \s*(?!\s).*.
func (r Repairer) readToTheEnd(f fault) (edits []written.Edit) {
	for n := range f.nodes() {
		if n.Kind == written.Repeat && n.Count.Max == written.Unbounded && !n.Count.Lazy && n.Body().ReadsRune() && !strings.HasPrefix(f.Text[n.End:], "(?!") {
			edits = append(edits, written.Insert(n.End, "(?!"+f.Source(n.Body().Span)+")"))
		}
	}
	return edits
}

// startOnce keeps a search from starting again within a run that it has tried: \d+px is (?<!\d)\d+px.
func (r Repairer) startOnce(f fault) (edits []written.Edit) {
	loop := f.searchedLoop()
	if loop == nil {
		return nil
	}
	class := loop.Body()
	if class.Kind == written.Capture {
		class = class.Body()
	}
	class = class.OnlyRune()
	for _, around := range runsAround(f.Root, loop.Span) {
		for i := around.first; class != nil && i >= max(0, around.first-1); i-- {
			edits = append(edits, written.Insert(around.branch.Parts[i].Start, "(?<!"+f.Source(class.Span)+")"))
		}
	}
	return edits
}

// temper stops a loop where the factors after or before it match: .*foo.* is (?:(?!foo).)*foo.*.
// Those before it may need a round of the loop to follow them.
func (r Repairer) temper(f fault) (edits []written.Edit) {
	for _, loop := range f.loops {
		if loop == nil {
			continue
		}
		body := f.Source(loop.Body().Span)
		for _, around := range slices.Backward(runsAround(f.Root, loop.Span)) {
			after, before := around.flanks()
			stops := []string{f.uncaptured(after), f.uncaptured(before)}
			if stops[1] != "" && loop.Count.Min > 0 {
				stops = append(stops, stops[1]+f.uncaptured([]*written.Node{loop.Body()}))
			}
			if all := around.branch.Parts[:around.first]; len(all) > len(before) && f.blamesSearch() {
				stops = append(stops, f.uncaptured(all))
			}
			for _, stop := range stops {
				if stop != "" {
					edits = append(edits, restricted(f, loop, "(?:(?!"+stop+")"+body+")")...)
				}
			}
		}
	}
	return edits
}

// flanks returns the factors after and before r, as far as they have no loop and no anchor.
func (r run) flanks() (after, before []*written.Node) {
	ends := func(factor *written.Node) bool {
		return factor.Has(func(n *written.Node) bool {
			return n.Kind == written.Repeat && n.Count.Max == written.Unbounded || n.Kind == written.Assertion
		})
	}
	after = r.branch.Parts[r.last+1:]
	if i := slices.IndexFunc(after, ends); i >= 0 {
		after = after[:i]
	}
	start := r.first
	for start > 0 && !ends(r.branch.Parts[start-1]) {
		start--
	}
	return after, r.branch.Parts[start:r.first]
}

// uncaptured returns the text of some factors with plain groups for their captures.
func (f form) uncaptured(factors []*written.Node) string {
	if len(factors) == 0 {
		return ""
	}
	edits := []written.Edit{
		{Span: written.Span{End: factors[0].Start}},
		{Span: written.Span{Start: factors[len(factors)-1].End, End: len(f.Text)}},
	}
	for n := range f.Root.Sequence(factors...).All() {
		if n.Kind == written.Capture {
			edits = append(edits, written.Edit{Span: n.Opening(), Text: "(?:"})
		}
	}
	return f.Edited(edits...)
}
