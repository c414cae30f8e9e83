package lint

import (
	"fmt"
	"maps"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/trial"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// Nearly every branch and group is shown to be in use by a sample. Only the rest get a proof.
const (
	samples = 8
	// trialSteps, with as much again for each byte, bounds one run of backtracking.
	trialSteps background.Steps = 20_000
)

// fail matches nothing, in every syntax.
const fail = `[^\s\S]`

// wordsThrough yields sample texts that pass through n, the shortest first.
func (l *linter) wordsThrough(n *written.Node) func(yield func([]rune) bool) {
	return func(yield func([]rune) bool) {
		sampler := trial.Sampler{Through: n}
		for i := range samples {
			sampler.Spread = (i + 1) / 3
			word := sampler.Word(l.Root)
			if !l.budget.Spend(10+4*len(word)) || !yield(word) {
				return
			}
		}
	}
}

func (l *linter) try(text []rune, off func(*written.Node) bool) (trial.Match, bool) {
	return trial.Run(l.Pattern, l.Mode, text, off, l.budget.Within(trialSteps+20*background.Steps(len(l.Text))))
}

func (l *linter) same(before, after []written.Edit) bool {
	return l.Verifier.Same(l.Edited(before...), l.Edited(after...), proofSteps, l.budget)
}

// checkBranches reports the dead branches in n, but none within another.
func (l *linter) checkBranches(n *written.Node) {
	dead := map[*written.Node]bool{}
	if n.Kind == written.Alternation && len(n.Parts) > 1 {
		// Of two equal branches only the later is dead, so each is tested without the later dead ones.
		for i := len(n.Parts) - 1; i >= 0 && l.budget.Spend(1); i-- {
			if l.checkBranch(n, i, dead) {
				dead[n.Parts[i]] = true
			}
		}
	}
	for _, part := range n.Parts {
		if !dead[part] {
			l.checkBranches(part)
		}
	}
}

// checkBranch reports branch i of n, and returns true, if no result changes without it.
func (l *linter) checkBranch(n *written.Node, i int, dead map[*written.Node]bool) bool {
	branch := n.Parts[i]
	finding := Finding{Kind: DeadBranch, Span: branch.Span, Proved: true}
	var hider *written.Node
	for word := range l.wordsThrough(branch) {
		with, ok := l.try(word, func(b *written.Node) bool { return dead[b] })
		without, alsoOK := l.try(word, func(b *written.Node) bool { return b == branch || dead[b] })
		if ok && alsoOK && with.Differs(without, l.Mode) {
			return false
		}
		if at := slices.IndexFunc(without.Branches, func(b *written.Node) bool {
			return isPart(b, n)
		}); at >= 0 && hider == nil {
			hider = without.Branches[at]
			finding.Example = prove.Witness{Word: string(word), Found: true}
		}
	}
	var before []written.Edit
	for b := range maps.Keys(dead) {
		before = append(before, written.Insert(b.Start, fail)) // Edited sorts them
	}
	off := written.Insert(branch.Start, fail)
	// It must also be dead while the others are there, since a reader may remove only this one.
	if !l.same(before, append(slices.Clip(before), off)) || before != nil && !l.same(nil, []written.Edit{off}) {
		return false
	}
	finding.Message = l.name(branch) + " makes no difference to any match"
	if hider != nil {
		finding.Message = fmt.Sprintf("%s is dead: %s hides it, as in %s",
			l.name(branch), l.name(hider), Quote(finding.Example.Word))
	}
	finding.Fix = l.fixDead(n, i, hider)
	l.report(finding)
	return true
}

func isPart(branch, alternation *written.Node) bool {
	i, found := slices.BinarySearchFunc(alternation.Parts, branch.Start, func(b *written.Node, start int) int {
		return b.Start - start
	})
	return found && alternation.Parts[i] == branch
}

func (l *linter) name(branch *written.Node) string {
	if branch.Start == branch.End {
		return "the empty branch"
	}
	return "the branch " + l.quote(branch.Span)
}

// fixDead moves a branch before the one that hides it if it then matches more, which is
// what its author meant, and otherwise removes it. It does neither if that would
// renumber a group or move a flag.
func (l *linter) fixDead(n *written.Node, i int, hider *written.Node) string {
	branch := n.Parts[i]
	if branch.Captures() || l.SwitchesIn(n.Span) || l.Quotes {
		return ""
	}
	removal := written.Removal(n, i)
	if hider != nil && hider.Start < branch.Start && l.Mode == prove.Find && l.outruns(branch, hider) {
		return l.Edited(written.Insert(hider.Start, l.Source(branch.Span)+"|"), removal)
	}
	if !l.same(nil, []written.Edit{removal}) {
		return ""
	}
	return l.Edited(removal)
}

// outruns reports whether a sample gets a longer match once the hider is out of the way.
func (l *linter) outruns(branch, hider *written.Node) bool {
	for word := range l.wordsThrough(branch) {
		hidden, _ := l.try(word, func(*written.Node) bool { return false })
		shown, _ := l.try(word, func(b *written.Node) bool { return b == hider })
		if hidden.Found && shown.Found && shown.Spans[1] > hidden.Spans[1] {
			return true
		}
	}
	return false
}

// checkGroups reports the captures that are never set, or only to nothing. Each is a
// question of whether the pattern is the same with another group in its place.
func (l *linter) checkGroups() {
	for n := range l.Root.All() {
		if n.Kind != written.Capture {
			continue
		}
		set, filled := l.seenSet(n)
		finding := Finding{Span: n.Span, Proved: true}
		switch {
		case filled:
			continue
		case !set && l.same(nil, emptied(n, "{0}")):
			finding.Kind = UnsetGroup
			finding.Message = fmt.Sprintf("group %d, %s, is never set in a match", n.Number, l.quote(n.Span))
		case l.same(nil, emptied(n, "")):
			finding.Kind = EmptyGroup
			finding.Message = fmt.Sprintf("group %d, %s, only ever captures the empty text", n.Number, l.quote(n.Span))
		default:
			continue
		}
		l.report(finding)
	}
}

// emptied returns the edits that leave a capture empty and under a count, with its
// content after it.
func emptied(n *written.Node, count string) []written.Edit {
	return []written.Edit{
		written.Insert(n.Start, "(?:"),
		written.Insert(n.Body().Start, ")"+count+"(?:"),
		written.Insert(n.End, ")"),
	}
}

// seenSet reports whether a sample sets a capture, and whether one sets it to some text.
func (l *linter) seenSet(n *written.Node) (set, filled bool) {
	for word := range l.wordsThrough(n) {
		m, _ := l.try(word, func(*written.Node) bool { return false })
		if !m.Found {
			continue
		}
		start, end := m.Spans[2*n.Number], m.Spans[2*n.Number+1]
		if end > start {
			return true, true
		}
		set = set || start >= 0
	}
	return set, false
}
