package lint

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// checkBranches reports the dead branches in n, but none within another.
func (l *linter) checkBranches(n *written.Node) {
	if l.isExplained(n.Span) {
		return
	}
	dead := map[*written.Node]bool{}
	if n.Kind == written.Alternation && len(n.Parts) > 1 {
		// Of two equal branches only the later is dead, so each is tested without the later dead ones.
		for i := len(n.Parts) - 1; i >= 0 && l.budget.Spend(1); i-- {
			if l.checkBranch(n, i, dead) {
				dead[n.Parts[i]] = true
				l.explain(n.Parts[i].Span)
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
	var hider *written.Node
	var example prove.Witness
	for word := range l.wordsThrough(branch) {
		with, ok := l.try(word, func(b *written.Node) bool { return dead[b] })
		without, alsoOK := l.try(word, func(b *written.Node) bool { return b == branch || dead[b] })
		if ok && alsoOK && with.Differs(without, l.Mode) {
			return false
		}
		at := slices.IndexFunc(without.Branches, func(b *written.Node) bool { return isPart(b, n) && mayHide(b, branch) })
		if at >= 0 && (hider == nil || !runeset.IsPrintable(example.Word) && runeset.IsPrintable(string(word))) {
			hider = without.Branches[at]
			example = prove.Witness{Word: string(word), Found: true}
		}
	}
	var before []written.Edit
	for b := range maps.Keys(dead) {
		before = append(before, written.Insert(b.Start, l.spelling().Nothing)) // Edited sorts them
	}
	off := written.Insert(branch.Start, l.spelling().Nothing)
	// It must also be dead while the others are there, since a reader may remove only this one.
	isDead := func(v prove.Verifier) bool {
		return l.sameBy(v, before, append(slices.Clip(before), off)) && (before == nil || l.sameBy(v, nil, []written.Edit{off}))
	}
	if !isDead(cmp.Or(l.Searches, l.Verifier)) {
		return false
	}
	finding := Finding{Kind: DeadBranch, Span: branch.Span, Proved: true, Severity: Redundancy}
	if !l.blameAssertion(&finding, branch) {
		l.blameHider(&finding, n, i, hider, example)
	}
	// A word that is dead without being a copy shows a slip, which removing it would hide.
	isCopy := hider != nil && l.Source(hider.Span) == l.Source(branch.Span)
	if finding.Severity == Redundancy && (isCopy || !branch.Has(isWordLiteral)) {
		finding.Fix = l.without(n, i)
		finding.Certain = finding.Fix != ""
	}
	if l.Searches != nil && !isDead(l.Verifier) {
		finding.Message += butForWhole
		finding.Certain = false
	}
	l.report(finding)
	return true
}

// blameAssertion completes the finding, and returns true, if an assertion that never holds kills the branch.
func (l *linter) blameAssertion(f *Finding, branch *written.Node) bool {
	i := slices.IndexFunc(branch.Parts, func(n *written.Node) bool { return n.Kind == written.Assertion })
	if i < 0 || !l.neverHolds(branch.Parts[i]) {
		return false
	}
	f.Message = fmt.Sprintf("%s is dead: %s", l.name(branch), l.whyNever(branch.Parts[i]))
	f.Severity = Doubt
	if len(branch.Parts) > 1 {
		f.Severity = Bug
	}
	return true
}

// blameHider completes the finding about branch i of n, for which the hider, unless nil, stands in.
func (l *linter) blameHider(f *Finding, n *written.Node, i int, hider *written.Node, example prove.Witness) {
	branch := n.Parts[i]
	copied := slices.IndexFunc(n.Parts[:i], func(b *written.Node) bool { return l.Source(b.Span) == l.Source(branch.Span) })
	f.Example = example
	f.Message = fmt.Sprintf("%s is dead: ", l.name(branch))
	switch {
	case copied >= 0:
		f.Message += fmt.Sprintf("it repeats branch %d, at column %d", copied+1, l.column(n.Parts[copied].Start))
	case hider == nil:
		f.Message = l.name(branch) + " makes no difference to any match"
	case len(hider.Parts) == 0 && n == l.Root:
		f.Message += "the empty branch makes the pattern match every text"
		f.Severity = Bug
	default:
		f.Message += fmt.Sprintf("%s hides it, as in %s", l.name(hider), Quote(example.Word))
		l.weighHiding(f, n, i, hider)
	}
}

// weighHiding tells M before Mi, which loses matches, from \s before \W, which loses nothing.
func (l *linter) weighHiding(f *Finding, n *written.Node, i int, hider *written.Node) {
	branch := n.Parts[i]
	extends := hider.Start < hider.End && strings.HasPrefix(l.Source(branch.Span), l.Source(hider.Span))
	switch {
	case l.Mode == prove.Find && hider.Start < branch.Start && l.outruns(branch, hider):
		f.Severity = Bug
		if l.canMove(n, i) {
			f.Fix = l.Edited(written.Insert(hider.Start, l.Source(branch.Span)+"|"), written.Removal(n, i))
			f.Certain = extends
		}
	case l.Mode == prove.Find && branch.Captures():
		f.Severity = Doubt
	case l.Mode == prove.Match && extends && n != l.Root && strings.Trim(l.Text[n.End:l.Root.End], ")") == "":
		f.Severity = Doubt
		f.Message += "; if the text should end there, a $ is missing"
	}
}

// mayHide rules out a branch that only took its turn in another round of a loop.
func mayHide(hider, branch *written.Node) bool {
	runes := func(n *written.Node) (set runeset.Set) {
		for m := range n.All() {
			if m.ReadsRune() {
				set = set.Union(m.Runes())
			}
		}
		return set
	}
	x, y := runes(hider), runes(branch)
	return len(x) == 0 || len(y) == 0 || x.Meets(y)
}

func isPart(branch, alternation *written.Node) bool {
	i, found := slices.BinarySearchFunc(alternation.Parts, branch.Start, func(b *written.Node, start int) int {
		return b.Start - start
	})
	return found && alternation.Parts[i] == branch
}

func (l *linter) name(branch *written.Node) string {
	if len(branch.Parts) == 0 {
		return "the empty branch"
	}
	return "the branch " + l.quote(branch.Span)
}

// canMove reports whether branch i of n can go without renumbering a group or moving a flag.
func (l *linter) canMove(n *written.Node, i int) bool {
	return !n.Parts[i].Captures() && !l.SwitchesIn(n.Span) && !l.Quotes
}

// without returns a text that is proved alike and lacks branch i of n, or "". A group that is left
// with one branch goes too, where it can.
func (l *linter) without(n *written.Node, i int) string {
	if !l.canMove(n, i) {
		return ""
	}
	attempts := [][]written.Edit{{written.Removal(n, i)}}
	if len(n.Parts) == 2 && strings.HasSuffix(l.Text[:n.Start], "(?:") {
		group := written.Span{Start: n.Start - len("(?:"), End: n.End + len(")")}
		attempts = slices.Insert(attempts, 0, []written.Edit{{Span: group, Text: l.Source(n.Parts[1-i].Span)}})
	}
	for _, edits := range attempts {
		if l.same(nil, edits) {
			return l.Edited(edits...)
		}
	}
	return ""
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
