package linear

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// These edits mostly change what matches, in the ways that the authors of real patterns chose.

func (Repairer) cutEach(f fault) (edits []written.Edit) {
	for n := range f.nodes() {
		edits = append(edits, cuts(n)...)
	}
	return edits
}

// isSign reports whether a node reads only punctuation, which a text has where it means something.
func isSign(n *written.Node) bool {
	return n != nil && n.Runes().Within(runeset.Printable) && !n.Runes().Meets(runeset.Word) && !n.Runes().Has(' ')
}

// searchedLoop returns the loop that the search enters again and again, or nil.
func (f fault) searchedLoop() *written.Node {
	if !f.blamesSearch() {
		return nil
	}
	return f.loops[len(f.loops)-1]
}

// keepOutOpening takes the sign that opens a match out of the negated classes: <[^>]*> is <[^<>]*>.
func (r Repairer) keepOutOpening(f fault) (edits []written.Edit) {
	loop := f.searchedLoop()
	if loop == nil {
		return nil
	}
	for _, around := range runsAround(f.Root, loop.Span) {
		opening := firstClass(around.branch.Parts[0])
		var each []written.Edit
		for n := range loop.All() {
			if !isSign(opening) || n.Kind != written.Class || !n.Negated || len(n.Items) == 0 {
				continue
			}
			if class, ok := r.without(f, n, opening); ok {
				each = append(each, written.Edit{Span: n.Span, Text: class})
			}
		}
		if each != nil {
			edited := f.Edited(each...)
			edits = append(edits, written.Edit{Span: loop.Span, Text: edited[loop.Start : len(edited)-len(f.Text[loop.End:])]})
		}
	}
	return edits
}

// skipEscapedOpening keeps a match from starting at a sign that its own loop reads after a backslash:
// "(?:\\.|[^"\\])*" gains (?<!\\).
func (Repairer) skipEscapedOpening(f fault) (edits []written.Edit) {
	loop := f.searchedLoop()
	isBackslash := func(n *written.Node) bool { return n.Kind == written.Literal && n.Rune == '\\' }
	if loop == nil || !loop.Has(isBackslash) {
		return nil
	}
	for _, around := range runsAround(f.Root, loop.Span) {
		if first := around.branch.Parts[0]; first.End <= loop.Start && isSign(firstClass(first)) {
			edits = append(edits, written.Insert(first.Start, `(?<!\\)`))
		}
	}
	return edits
}

// temperByOpening stops a loop where another match could start: <!--.*?--> is <!--(?:(?!<!--).)*?-->.
func (Repairer) temperByOpening(f fault) (edits []written.Edit) {
	loop := f.searchedLoop()
	if loop == nil || loop.Kind != written.Repeat || loop.Has(func(n *written.Node) bool { return n.Kind.Looks() }) {
		return nil
	}
	for _, around := range runsAround(f.Root, loop.Span) {
		factors := around.branch.Parts[:around.first]
		start := slices.IndexFunc(factors, (*written.Node).ReadsRune)
		if start < 0 {
			continue
		}
		opening, _ := run{around.branch, 0, start - 1}.flanks()
		if len(opening) > 0 && opening[len(opening)-1].End <= loop.Start {
			edits = append(edits, written.Edit{Span: loop.Body().Span, Text: "(?:(?!" + f.uncaptured(opening) + ")" + f.Source(loop.Body().Span) + ")"})
		}
	}
	return edits
}

// stopAtSign takes the sign that follows a loop out of its class: .+=.+ is [^=]+=.+.
func (r Repairer) stopAtSign(f fault) (edits []written.Edit) {
	for n := range f.nodes() {
		if n.Kind != written.Repeat || !n.Body().ReadsRune() {
			continue
		}
		for _, next := range neighbours(f.Root, n) {
			if next.Start < n.End || !isSign(next) {
				continue
			}
			if class, ok := r.without(f, n.Body(), next); ok {
				edits = append(edits, written.Edit{Span: n.Body().Span, Text: class})
			}
		}
	}
	return edits
}

// startAtWord puts \b before a loop over letters, or before the branch that it is in.
func (Repairer) startAtWord(f fault) (edits []written.Edit) {
	for n := range f.nodes() {
		if n.Kind != written.Repeat || !n.Body().ReadsRune() || !n.Body().Runes().Within(runeset.Word) {
			continue
		}
		runs := runsAround(f.Root, n.Span)
		around := runs[len(runs)-1]
		for _, factor := range around.branch.Parts[max(0, around.first-1) : around.first+1] {
			edits = append(edits, written.Insert(factor.Start, `\b`))
		}
	}
	return edits
}

// commitToBranch keeps a branch of a choice from being tried where an earlier one has matched.
func (Repairer) commitToBranch(f fault) (edits []written.Edit) {
	for n := range f.nodes() {
		for i := 1; n.Kind == written.Alternation && i < min(len(n.Parts), mostSeparated); i++ {
			for _, earlier := range n.Parts[:i] {
				opening, _ := run{earlier, 0, -1}.flanks()
				if len(opening) > 0 {
					edits = append(edits, written.Insert(n.Parts[i].Start, "(?!"+f.uncaptured(opening)+")"))
				}
			}
		}
	}
	return edits
}

// LongestRun is the bound that boundLoops gives. It is below those that are as slow as a loop.
const LongestRun = 200

// boundLoops is the last resort, and what authors do where no delimiter helps.
func (Repairer) boundLoops(f fault) (edits []written.Edit) {
	for _, loop := range slices.Backward(f.loops) {
		if loop != nil && loop.Kind == written.Repeat && loop.Count.Min < LongestRun && f.Degree < growth.Exponential {
			bounded := written.Count{Min: loop.Count.Min, Max: LongestRun, Lazy: loop.Count.Lazy}
			edits = append(edits, written.Edit{Span: loop.Quantifier, Text: bounded.String()})
		}
	}
	return edits
}
