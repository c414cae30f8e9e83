package readable

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/written"
)

// isPlainGroup reports whether n is (?:…) with no change of flags in it.
func isPlainGroup(p *written.Pattern, n *written.Node) bool {
	return n.Kind == written.Group && p.Source(n.Opening()) == "(?:" && !p.SwitchesIn(n.Span)
}

// isAtom reports whether a count can follow a branch without a group.
func isAtom(branch *written.Node) bool {
	return len(branch.Parts) == 1 && branch.Body().Kind != written.Repeat && branch.Body().Kind != written.Assertion
}

// dropGroup drops the parentheses that hold nothing together.
func dropGroup(p *written.Pattern, n *written.Node) (changes []change) {
	for _, group := range n.Parts {
		if !isPlainGroup(p, group) {
			continue
		}
		branches := group.Body().Parts
		needless := len(branches) == 1 || len(n.Parts) == 1
		if n.Kind == written.Repeat {
			needless = len(branches) == 1 && isAtom(branches[0])
		}
		if needless {
			changes = append(changes, change{
				{Span: group.Opening()}, {Span: written.Span{Start: group.End - 1, End: group.End}},
			})
		}
	}
	return changes
}

// dropRepeatedBranch drops a branch that repeats an earlier one, perhaps with narrower counts: a\d{0,3}|a\d?
// is a\d{0,3}. One that is dead in a way that the eye cannot check stays, since it may be a bug.
func dropRepeatedBranch(p *written.Pattern, n *written.Node) (changes []change) {
	if n.Kind != written.Alternation || len(n.Parts) < 2 || p.SwitchesIn(n.Span) {
		return nil
	}
	seen := map[string]bool{}
	firstCounts := map[string][]written.Count{} // by the parts without their counts
	for i, branch := range n.Parts {
		parts, counts := withoutCounts(p, branch)
		first, found := firstCounts[parts]
		if !found {
			firstCounts[parts] = counts
		}
		if (seen[p.Source(branch.Span)] || found && slices.EqualFunc(counts, first, isWithin)) && !branch.Captures() {
			changes = append(changes, change{written.Removal(n, i)})
		}
		seen[p.Source(branch.Span)] = true
	}
	return changes
}

func withoutCounts(p *written.Pattern, branch *written.Node) (parts string, counts []written.Count) {
	var text strings.Builder
	for _, part := range branch.Parts {
		count := written.Once
		if part.Kind == written.Repeat {
			part, count = part.Body(), part.Count
		}
		text.WriteString(p.Source(part.Span))
		counts = append(counts, count)
	}
	return text.String(), counts
}

func isWithin(c, wider written.Count) bool { return wider.Min <= c.Min && c.Max <= wider.Max }

// emptyBranchToOption writes (?:x|) as x?, where x needs no group.
func emptyBranchToOption(p *written.Pattern, n *written.Node) (changes []change) {
	for _, group := range n.Parts {
		if n.Kind != written.Branch || !isPlainGroup(p, group) || group.Flags&written.FlagUngreedy != 0 {
			continue
		}
		if branches := group.Body().Parts; len(branches) == 2 && isAtom(branches[0]) && len(branches[1].Parts) == 0 {
			changes = append(changes, replace(group.Span, p.Source(branches[0].Span)+"?")...)
		}
	}
	return changes
}

// branchesToClass joins the branches of one rune each: all of them in the place of the
// last, or else of the first, or else each run of neighbours. The proof tells which holds.
func branchesToClass(p *written.Pattern, n *written.Node) (changes []change) {
	if n.Kind != written.Alternation || len(n.Parts) < 2 || p.SwitchesIn(n.Span) {
		return nil
	}
	var singles []int
	var runs [][]int
	for i, branch := range n.Parts {
		if membersOf(p, branch) == nil {
			continue
		}
		if len(singles) == 0 || singles[len(singles)-1] != i-1 {
			runs = append(runs, nil)
		}
		singles = append(singles, i)
		runs[len(runs)-1] = append(runs[len(runs)-1], i)
	}
	join := func(indices []int, at int) {
		var members []string
		for _, i := range indices {
			members = append(members, membersOf(p, n.Parts[i])...)
		}
		if at := slices.Index(members, "-"); at > 0 { // at the end it needs no backslash
			members = append(slices.Delete(members, at, at+1), "-")
		}
		for i, text := range members {
			members[i] = respelled(text, i == 0, i == 0 || i == len(members)-1)
		}
		changes = append(changes, gathered(p, n, indices, at, "["+strings.Join(members, "")+"]", 1)...)
	}
	if len(runs) > 1 {
		join(singles, singles[len(singles)-1])
		join(singles, singles[0])
	}
	for _, run := range runs {
		if len(run) > 1 {
			join(run, run[0])
		}
	}
	return changes
}

// gathered replaces some branches of n with one text, which stands in the place of one
// of them, if that saves enough.
func gathered(p *written.Pattern, n *written.Node, indices []int, at int, text string, gain int) []change {
	first := indices[0]
	last := indices[len(indices)-1]
	var texts []string
	for i := first; i <= last; i++ {
		if i == at {
			texts = append(texts, text)
		} else if _, taken := slices.BinarySearch(indices, i); !taken {
			texts = append(texts, p.Source(n.Parts[i].Span))
		}
	}
	text = strings.Join(texts, "|")
	old := between(n.Parts[first], n.Parts[last])
	// A choice that has become one class needs its group no more.
	if len(indices) == len(n.Parts) && text[0] == '[' && strings.HasSuffix(p.Text[:n.Start], "(?:") &&
		p.Engine.Class(text, false) != nil {
		old = written.Span{Start: n.Start - len("(?:"), End: n.End + len(")")}
	}
	if old.End-old.Start-len(text) < gain {
		return nil
	}
	return replace(old, text)
}

// membersOf returns the texts for a class of a branch that reads one rune, or nil.
func membersOf(p *written.Pattern, branch *written.Node) (texts []string) {
	if len(branch.Parts) != 1 || branch.Body().Kind == written.Class && branch.Body().Negated {
		return nil
	}
	for _, item := range branch.Body().Members() {
		text := p.Source(item.Span)
		if text == "]" || text == "[" {
			text = `\` + text
		}
		texts = append(texts, text)
	}
	return texts
}
