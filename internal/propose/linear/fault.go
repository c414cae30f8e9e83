package linear

import (
	"iter"
	"slices"

	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/written"
)

// A fault is the loops of a form that read one word in too many ways. Nil stands for the search.
type fault struct {
	form
	loops []*written.Node
}

func (f fault) blamesSearch() bool { return slices.Contains(f.loops, nil) }

func (f fault) span() written.Span { return growth.Pump{Loops: f.loops}.Span() }

// nodes yields the loops and all that is in them.
func (f fault) nodes() iter.Seq[*written.Node] {
	return func(yield func(*written.Node) bool) {
		for n := range f.Root.All() {
			within := func(loop *written.Node) bool { return loop != nil && loop.Holds(n.Span) }
			if slices.ContainsFunc(f.loops, within) && !yield(n) {
				return
			}
		}
	}
}

// A run is the factors of a branch from first to last.
type run struct {
	branch      *written.Node
	first, last int
}

func (r run) factors() []*written.Node { return r.branch.Parts[r.first : r.last+1] }

func (r run) span() written.Span {
	return written.Span{Start: r.branch.Parts[r.first].Start, End: r.branch.Parts[r.last].End}
}

// runsAround returns the shortest run that holds a span in each branch that does, outermost first.
func runsAround(n *written.Node, span written.Span) (runs []run) {
	for {
		if n.Kind == written.Branch && len(n.Parts) > 0 {
			first := slices.IndexFunc(n.Parts, func(factor *written.Node) bool { return factor.End > span.Start })
			last := slices.IndexFunc(n.Parts, func(factor *written.Node) bool { return factor.End >= span.End })
			runs = append(runs, run{n, first, last})
		}
		i := slices.IndexFunc(n.Parts, func(part *written.Node) bool { return part.Holds(span) })
		if i < 0 {
			return runs
		}
		n = n.Parts[i]
	}
}

// removes returns the form after an edit, unproved, and whether that is no slower and has
// lost the fault. Loops within the edit count as the same ones.
func (r Repairer) removes(f fault, edit written.Edit) (form, bool) {
	next, judged := r.judge(f.Edited(edit))
	if !judged || next.Degree != f.Degree {
		return next, judged && next.Degree < f.Degree
	}
	before := places(f.loops, edit.Span)
	after := written.Span{Start: edit.Start, End: edit.Start + len(edit.Text)}
	remains := func(pump growth.Pump) bool { return slices.Equal(places(pump.Loops, after), before) }
	return next, !slices.ContainsFunc(next.Pumps, remains)
}

// places numbers loops by where they start in the text without a span, and the search by -1.
func places(loops []*written.Node, without written.Span) (starts []int) {
	for _, loop := range loops {
		switch {
		case loop == nil:
			starts = append(starts, -1)
		case loop.Start < without.End:
			starts = append(starts, min(loop.Start, without.Start))
		default:
			starts = append(starts, loop.Start-(without.End-without.Start)+1)
		}
	}
	return starts
}

// firstToRemove returns the form after the first edit that is proved, and removes the fault.
func (r Repairer) firstToRemove(f fault, edits []written.Edit) (form, bool) {
	for _, edit := range edits {
		if !r.proves(f.form, f.Edited(edit)) {
			continue
		}
		if next, removed := r.removes(f, edit); removed {
			return next, true
		}
	}
	return form{}, false
}
