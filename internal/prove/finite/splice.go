package finite

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/written"
)

// A Replacement is a text for a Run.
type Replacement struct {
	Run
	Text string
}

// Splice returns the text of p with some of its runs replaced.
func Splice(p *written.Pattern, replacements []Replacement) string {
	edits := make([]written.Edit, len(replacements))
	for i, r := range replacements {
		edits[i] = written.Edit{Span: r.Span, Text: r.Text}
	}
	return p.Edited(edits...)
}

// Spliced reports whether q, which was read from what [Splice] returns, has the tree of p but for
// branches that can stand in for each run. The replacements are in order.
func Spliced(p, q *written.Pattern, replacements []Replacement, budget background.Budget) bool {
	c := comparison{waiting: replacements, budget: budget}
	sameModes := len(p.Switches) == len(q.Switches) && p.Groups == q.Groups && !q.Quotes && !q.TooDeep
	return sameModes && c.alike(p.Root, q.Root) && len(c.waiting) == 0
}

// A comparison goes through both trees from left to right.
type comparison struct {
	waiting []Replacement
	// shift is how far the replacements so far have moved the text.
	shift  int
	budget background.Budget
}

// alike holds for nodes of one kind that were read from the same bytes under the same flags.
func (c *comparison) alike(x, y *written.Node) bool {
	if x.Kind != y.Kind || x.Flags != y.Flags || x.Start+c.shift != y.Start {
		return false
	}
	xs, ys := x.Parts, y.Parts
	for len(xs) > 0 && len(ys) > 0 {
		if x.Kind == written.Alternation && c.beginsRun(xs[0]) {
			var same bool
			xs, ys, same = c.passRun(xs, ys)
			if !same {
				return false
			}
			continue
		}
		if !c.alike(xs[0], ys[0]) {
			return false
		}
		xs, ys = xs[1:], ys[1:]
	}
	return len(xs) == len(ys) && x.End+c.shift == y.End
}

func (c *comparison) beginsRun(branch *written.Node) bool {
	if len(c.waiting) == 0 || len(branch.Parts) == 0 {
		return false
	}
	first := branch.Parts[0]
	return first.Kind == written.Literal && first.Start == c.waiting[0].Start
}

// passRun returns the branches after a run and after its replacement, and whether those two are alike.
func (c *comparison) passRun(xs, ys []*written.Node) (restX, restY []*written.Node, same bool) {
	r := c.waiting[0]
	c.waiting = c.waiting[1:]
	c.shift += len(r.Text) - (r.End - r.Start)
	upTo := func(branches []*written.Node, end int) (count int) {
		for count < len(branches) && branches[count].Start <= end {
			count++
		}
		return count
	}
	old, fresh := upTo(xs, r.End), upTo(ys, r.End+c.shift)
	return xs[old:], ys[fresh:], r.Same(ys[0].Choice(ys[:fresh]...), c.budget)
}
