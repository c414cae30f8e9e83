package lint

import (
	"fmt"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// checkAssertions looks for an optional part that an assertion keeps from ever matching, as in
// \d(?:^x)?. One that kills a branch or the whole pattern is reported with those.
func (l *linter) checkAssertions() {
	for n := range l.Root.All() {
		if n.Kind != written.Repeat || n.Count.Min > 0 || n.Count.Max == 0 || n.Body().ReadsRune() {
			continue
		}
		for m := range n.All() {
			if m.Kind == written.Assertion && !l.isExplained(m.Span) && l.neverHolds(m) {
				message := fmt.Sprintf("%s can never match: %s", l.quote(n.Span), l.whyNever(m))
				l.report(Finding{Kind: DeadAssertion, Span: m.Span, Severity: Bug, Proved: true, Message: message})
				l.explain(n.Span)
			}
		}
	}
}

// neverHolds reports whether no match can pass through an assertion. It asks that of a pattern in
// which every choice and option on the way to it is forced, and so only outside loops.
func (l *linter) neverHolds(assertion *written.Node) bool {
	var forced []written.Edit
	for n := range l.Root.All() {
		switch {
		case !n.Holds(assertion.Span):
		case n.Kind > written.Capture || n.Kind == written.Repeat && n.Count.Max > 1:
			return false
		case n.Kind == written.Repeat:
			forced = append(forced, written.Edit{Span: n.Quantifier})
		case n.Kind == written.Alternation:
			for _, branch := range n.Parts {
				if !branch.Holds(assertion.Span) {
					forced = append(forced, written.Insert(branch.Start, l.spelling().Nothing))
				}
			}
		}
	}
	read := func(edits ...written.Edit) *lang.Expr {
		x, _ := l.Read(l.Edited(edits...), l.budget) // nothing is proved of what cannot be read
		return x
	}
	with := read(forced...)
	if with == nil || !l.provesEmpty(with) {
		return false
	}
	// The assertion is to blame only if the rest can match.
	without := read(append(forced, written.Edit{Span: assertion.Span, Text: l.spelling().Group + ")"})...)
	return without != nil && l.example(without).Found
}

func (l *linter) whyNever(assertion *written.Node) string {
	where := "there"
	before := strings.TrimSuffix(strings.TrimSuffix(l.Text[l.Root.Start:assertion.Start], "(?:"), "(")
	switch {
	case assertion.Assertion&(syntax.EmptyBeginText|syntax.EmptyBeginLine) != 0 && before != "":
		where = "after " + Quote(before)
	case assertion.Assertion&(syntax.EmptyEndText|syntax.EmptyEndLine) != 0:
		where = "before what follows it"
	}
	return fmt.Sprintf("%s can never hold %s", l.quote(assertion.Span), where)
}
