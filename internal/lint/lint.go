// Package lint finds the bugs in a pattern: some by proof, and some by their looks.
package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Kind is a kind of finding.
type Kind string

// The kinds.
const (
	DeadBranch    Kind = "dead-branch"
	NeverMatches  Kind = "never-matches"
	AlwaysMatches Kind = "always-matches"
	UnsetGroup    Kind = "unset-group"
	EmptyGroup    Kind = "empty-group"
	PartialAnchor Kind = "partial-anchor"
	OddRange      Kind = "odd-range"
	ClassAsChoice Kind = "class-as-choice"
	UnescapedDot  Kind = "unescaped-dot"
	LookAlike     Kind = "look-alike"

	DeadAssertion    Kind = "dead-assertion"
	LazyEnd          Kind = "lazy-end"
	GroupTypo        Kind = "group-typo"
	DuplicateMember  Kind = "duplicate-member"
	StrayMember      Kind = "stray-member"
	DoubledBackslash Kind = "doubled-backslash"
	GlobStar         Kind = "glob-star"
	UntrimmedGroup   Kind = "untrimmed-group"

	ExponentialBacktracking Kind = "exponential-backtracking"
	PolynomialBacktracking  Kind = "polynomial-backtracking"
)

// Kinds has them all.
var Kinds = []Kind{
	DeadBranch, NeverMatches, AlwaysMatches, UnsetGroup, EmptyGroup, PartialAnchor, OddRange, ClassAsChoice, UnescapedDot, LookAlike,
	DeadAssertion, LazyEnd, GroupTypo, DuplicateMember, StrayMember, DoubledBackslash, GlobStar, UntrimmedGroup,
	ExponentialBacktracking, PolynomialBacktracking,
}

// Severity says what a finding costs.
type Severity string

// The severities.
const (
	Bug        Severity = "bug"
	Doubt      Severity = "doubt"
	Redundancy Severity = "redundancy"
)

// A Finding is one fault.
type Finding struct {
	Kind Kind
	written.Span
	Severity Severity
	Message  string
	Proved   bool
	Example  prove.Witness
	Fix      string // the whole text, or "" for none
	Certain  bool   // whether Fix is more than a guess
	Guess    string // see [Remedy]
}

// A Subject is a pattern, and the means to prove things about texts in its syntax.
type Subject struct {
	*written.Pattern
	gate.Syntax
	// Read returns the strings of a text, which may have what only an input may.
	Read     gate.Reader
	Verifier prove.Verifier
	// Searches, unless nil, is the Verifier without the method that matches all of a text.
	Searches prove.Verifier
	// Repair is for a syntax whose engines backtrack.
	Repair func(growth.Verdict) Remedy
}

// A Remedy has at most one of its two patterns.
type Remedy struct {
	// Fix is less slow, and proved alike.
	Fix string
	// Guess is linear, and Differs is a shortest text on which it does.
	Guess, Differs string
	// Bound, unless 0, is the rounds at which the Guess ends a loop of the input.
	Bound int
}

type linter struct {
	Subject
	budget    background.Budget
	findings  []Finding
	language  *lang.Expr
	hasEscape bool // whether the character ESC is a literal of the pattern
	// escapesDots is whether its author has written \. somewhere.
	escapesDots bool
	// explained has the parts with a known fault, whose consequences are not reported.
	explained []written.Span
}

// proofSteps bounds each proof. What needs more is not reported.
const proofSteps background.Steps = 3_000_000

// Check returns the findings in order. If the budget ends, it returns those so far too.
func Check(s Subject, budget background.Budget) ([]Finding, error) {
	l := linter{Subject: s, budget: budget}
	var err error
	l.language, err = s.Read(s.Text, budget)
	if err != nil {
		return nil, err
	}
	l.findings = Pasted(s.Syntax.Engine, s.Text)
	l.checkLooks()
	if l.checkWhole() {
		l.checkGroups()
		l.checkBranches(l.Root)
		l.checkAssertions()
	}
	l.checkBacktracking()
	l.dropInvalidFixes()
	slices.SortStableFunc(l.findings, func(x, y Finding) int { return cmp.Or(x.Start-y.Start, y.End-x.End) })
	return l.findings, budget.Err()
}

// dropInvalidFixes takes back those that the engine would reject: (?<=[ab|c]) cannot become (?<=(?:ab|c)).
func (l *linter) dropInvalidFixes() {
	for i, f := range l.findings {
		if f.Fix == "" || f.Kind == LookAlike || l.Syntax.Engine.IsRegexp {
			continue
		}
		fixed, err := l.Syntax.Read(f.Fix)
		if err != nil || fixed.Rejected != "" || fixed.Frame != l.Frame {
			l.findings[i].Fix = ""
			l.findings[i].Certain = false
		}
	}
}

// butForWhole ends the message of a finding that holds for every method but one.
const butForWhole = "; this holds for search, match and findall, but not for fullmatch"

func (l *linter) report(f Finding) { l.findings = append(l.findings, f) }

func (l *linter) hasFinding(kind Kind) bool {
	return slices.ContainsFunc(l.findings, func(f Finding) bool { return f.Kind == kind })
}

func (l *linter) explain(s written.Span) { l.explained = append(l.explained, s) }

func (l *linter) isExplained(s written.Span) bool {
	return slices.ContainsFunc(l.explained, func(e written.Span) bool { return e.Holds(s) })
}

func (l *linter) proofBudget(x *lang.Expr) background.Budget {
	return l.budget.Within(proofSteps + 100*background.Steps(x.Size()))
}

// example looks for a word within the steps of a proof, in printable ASCII if there is one.
func (l *linter) example(x *lang.Expr) prove.Witness {
	w, _ := lang.Find(x, l.proofBudget(x)) // an error only means that there is no example
	if runeset.IsPrintable(w.Word) {
		return w
	}
	printable := lang.Repeat(lang.Class(runeset.Printable), 0, lang.Unbounded)
	plain, _ := lang.Find(lang.Intersect(x, printable), l.proofBudget(x))
	return cmp.Or(plain, w)
}

// provesEmpty reports whether x has no word on any engine of the syntax.
func (l *linter) provesEmpty(x *lang.Expr) bool {
	engine := portable.Engine{Surrogates: l.Portable().Surrogates}
	empty, _ := engine.Equal(x, lang.NoString, l.proofBudget(x))
	return empty
}

func (l *linter) column(offset int) int { return 1 + utf8.RuneCountInString(l.Text[:offset]) }

// quote shows a span in a message.
func (l *linter) quote(s written.Span) string { return Quote(l.Source(s)) }

// Quote shows text in a message: shortened, and with nothing in it that a terminal obeys.
func Quote(text string) string {
	const longest = 60
	if utf8.RuneCountInString(text) > longest {
		text = string([]rune(text)[:longest]) + "…"
	}
	return quoteWhole(text)
}

func quoteWhole(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(text)
	}
	return fmt.Sprintf("%#q", text)
}

// checkWhole looks for a pattern that matches nothing or everything. It returns false
// for the first.
func (l *linter) checkWhole() (matchesSome bool) {
	whole := written.Span{End: len(l.Text)}
	if l.provesEmpty(l.language) {
		l.report(Finding{
			Kind:     NeverMatches,
			Span:     whole,
			Severity: Bug,
			Proved:   true,
			Message:  "the pattern matches nothing" + l.culprit(),
		})
		return false
	}
	if l.Mode != prove.Match || l.isExplained(whole) {
		return true
	}
	if l.provesEmpty(lang.Not(l.language)) {
		const message = "the pattern has a match in every text, since it can match without reading anything"
		l.report(Finding{Kind: AlwaysMatches, Span: whole, Severity: Bug, Proved: true, Message: message})
		l.explain(whole)
	}
	return true
}

// culprit names an assertion without which the pattern would match, the last first, since
// one at the very start is seldom to blame.
func (l *linter) culprit() string {
	const mostTried = 8
	var assertions []*written.Node
	for n := range l.Root.All() {
		if n.Kind == written.Assertion && n.End < l.Root.End && len(assertions) < mostTried {
			assertions = append(assertions, n)
		}
	}
	for _, n := range slices.Backward(assertions) {
		x, err := l.Read(l.Edited(written.Edit{Span: n.Span, Text: l.spelling().Group + ")"}), l.budget)
		if err != nil {
			continue
		}
		if l.example(x).Found {
			return fmt.Sprintf(": %s at column %d cannot hold there",
				l.quote(n.Span), l.column(n.Start))
		}
	}
	return ""
}
