// Package readable makes only the changes to a pattern that a reviewer would welcome.
// It edits the text in place, so whatever no rule touches stays as its author wrote it.
package readable

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/engines"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

// A change is edits that go together.
type change []written.Edit

// A rule proposes changes at one node.
type rule struct {
	name    string
	propose func(p *written.Pattern, n *written.Node) []change
}

var rules = []rule{
	{"drop-escape", dropEscape},
	{"tidy-class", tidyClass},
	{"shorten-count", shortenCount},
	{"drop-repeated-branch", dropRepeatedBranch},
	{"branches-to-class", branchesToClass},
	{"empty-branch-to-option", emptyBranchToOption},
	{"drop-group", dropGroup},
	{"join-repeats", joinRepeats},
	{"count-runs", countRuns},
	{"drop-redundant", dropRedundant},
	{"share-words", shareWords},
	{"drop-flag", dropFlag},
}

// Options steer [Improve].
type Options struct {
	Syntax   gate.Syntax
	Verifier prove.Verifier
	// OnImprove, if not nil, is called with each proved text, and the name of its rule.
	OnImprove func(rule, text string)
}

type editor struct {
	Options
	budget  background.Budget
	pattern *written.Pattern
	program *engines.Program // of pattern, once it is needed
	refused map[string]bool
}

// Improve returns a text that is proved alike to p and is shorter, or else that of p.
func Improve(p *written.Pattern, options Options, budget background.Budget) string {
	e := editor{Options: options, budget: budget, pattern: p, refused: map[string]bool{}}
	for changed := true; changed && !e.pattern.Quotes; {
		changed = false
		for _, r := range rules {
			changed = e.apply(r) || changed
		}
	}
	return e.pattern.Text
}

// apply makes as many of a rule's changes as can be proved. It reports whether it had any
// to try, since a refusal may make way for another.
func (e *editor) apply(r rule) bool {
	var changes []change
	var taken []written.Span // a change that overlaps one waits for the next round
	for n := range e.pattern.Root.All() {
		if !e.budget.Spend(4 + len(n.Parts)) {
			return false
		}
		for _, c := range r.propose(e.pattern, n) {
			span := written.Span{Start: c[0].Start, End: c[len(c)-1].End}
			at, _ := slices.BinarySearchFunc(taken, span.Start, func(s written.Span, start int) int {
				return s.End - 1 - start
			})
			if (at == len(taken) || span.End <= taken[at].Start) && !e.refused[e.key(c)] {
				changes = append(changes, c)
				taken = slices.Insert(taken, at, span)
			}
		}
	}
	kept := e.provable(nil, changes)
	if kept == nil {
		return len(changes) > 0
	}
	e.pattern, _ = e.Syntax.Read(e.pattern.Edited(kept...)) // the Verifier has read it
	e.program = nil
	if e.OnImprove != nil {
		e.OnImprove(r.name, e.pattern.Text)
	}
	return true
}

// key tells a change by its own text, which outlasts changes elsewhere.
func (e *editor) key(c change) string {
	return e.pattern.Text[c[0].Start:c[len(c)-1].End] + "\x00" + c[0].Text
}

// provable adds to the kept edits those of the changes that hold, by halving the list.
func (e *editor) provable(kept change, changes []change) change {
	if len(changes) == 0 || !e.budget.Spend(0) {
		return kept
	}
	all := slices.Concat(kept, slices.Concat(changes...))
	switch {
	case e.accepts(e.pattern.Edited(all...)):
		return all
	case len(changes) == 1:
		e.refused[e.key(changes[0])] = true
		return kept
	}
	half := len(changes) / 2
	return e.provable(e.provable(kept, changes[:half]), changes[half:])
}

// proofSteps is ample, since every rule makes a near copy.
const proofSteps background.Steps = 1_000_000

func (e *editor) accepts(text string) bool {
	shorter := utf8.RuneCountInString(text) < utf8.RuneCountInString(e.pattern.Text)
	return shorter && e.Verifier.Same(e.pattern.Text, text, proofSteps, e.budget) && e.staysFast(text)
}

// staysFast reports whether text keeps the literal prefix and the one-pass engine of Go.
func (e *editor) staysFast(text string) bool {
	if !e.Syntax.Engine.IsRegexp {
		return true
	}
	compile := func(text string) *engines.Program {
		p, _ := engines.Compile(engines.AsUsed(text, e.Syntax.Mode))
		e.budget.Spend(40 * len(text))
		return p
	}
	if e.program == nil {
		e.program = compile(e.pattern.Text)
	}
	before := e.program
	after := compile(text)
	if before == nil || after == nil {
		return false
	}
	keepsEngine := !before.MayBeOnePass || after.OnePass || before.String() == after.String()
	return keepsEngine && strings.HasPrefix(after.Prefix, before.Prefix)
}

func replace(s written.Span, text string) []change { return []change{{{Span: s, Text: text}}} }

func between(first, last *written.Node) written.Span {
	return written.Span{Start: first.Start, End: last.End}
}
