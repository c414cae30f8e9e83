package kleene

import (
	"context"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
)

// FindingKind is a kind of [Finding]. Later releases may add more.
type FindingKind string

// The kinds that are proved.
const (
	// DeadBranch, "dead-branch", is a branch without which no result changes.
	DeadBranch = FindingKind(lint.DeadBranch)
	// NeverMatches, "never-matches", is a pattern that matches nothing.
	NeverMatches = FindingKind(lint.NeverMatches)
	// AlwaysMatches, "always-matches", is a search that succeeds in every text, under
	// [GoMatch] or [JSONSchema].
	AlwaysMatches = FindingKind(lint.AlwaysMatches)
	// UnsetGroup, "unset-group", is a capture that no match sets, under [GoFind].
	UnsetGroup = FindingKind(lint.UnsetGroup)
	// EmptyGroup, "empty-group", is one that only ever captures the empty text.
	EmptyGroup = FindingKind(lint.EmptyGroup)
	// DeadAssertion, "dead-assertion", keeps an optional part from ever matching, as in \d(?:^x)?.
	DeadAssertion = FindingKind(lint.DeadAssertion)
	// LazyEnd, "lazy-end", is as in name=(.+?), which captures one character.
	LazyEnd = FindingKind(lint.LazyEnd)
	// DuplicateMember, "duplicate-member", is as in [a-z0-9a-z].
	DuplicateMember = FindingKind(lint.DuplicateMember)
	// ExponentialBacktracking, "exponential-backtracking", is a pattern such as ^(\w+ ?)*$, on
	// which a short text hangs an engine that backtracks. Go's does not. See [Growth].
	ExponentialBacktracking = FindingKind(lint.ExponentialBacktracking)
	// PolynomialBacktracking, "polynomial-backtracking", is one such as \s+$, which takes a long text.
	PolynomialBacktracking = FindingKind(lint.PolynomialBacktracking)
)

// The kinds that are suspected.
const (
	// PartialAnchor, "partial-anchor", is as in ^a|b|c$.
	PartialAnchor = FindingKind(lint.PartialAnchor)
	// OddRange, "odd-range", is as in [A-z].
	OddRange = FindingKind(lint.OddRange)
	// ClassAsChoice, "class-as-choice", is as in [jpg|png].
	ClassAsChoice = FindingKind(lint.ClassAsChoice)
	// UnescapedDot, "unescaped-dot", is as in example.com, main.go or \d+.\d+.
	UnescapedDot = FindingKind(lint.UnescapedDot)
	// GroupTypo, "group-typo", is (:? in the place of (?:.
	GroupTypo = FindingKind(lint.GroupTypo)
	// StrayMember, "stray-member", is as in [1,2], [a-z-0-9] or [s?].
	StrayMember = FindingKind(lint.StrayMember)
	// DoubledBackslash, "doubled-backslash", is as in \w=\\d+ or [\\s#].
	DoubledBackslash = FindingKind(lint.DoubledBackslash)
	// GlobStar, "glob-star", is as in ^src/*.
	GlobStar = FindingKind(lint.GlobStar)
	// UntrimmedGroup, "untrimmed-group", is as in (.+)\s*$, where the group takes the spaces too.
	UntrimmedGroup = FindingKind(lint.UntrimmedGroup)
	// LookAlike, "look-alike", is text that may not be read as it was meant: the letter U for
	// a union, or a pattern that still has the slashes of /^a$/i. It is the only kind in
	// textbook notation.
	LookAlike = FindingKind(lint.LookAlike)
)

// Severity says what a [Finding] costs.
type Severity string

// The severities.
const (
	// Bug, "bug", loses matches or lets in wrong ones, as M before Mi does.
	Bug = Severity(lint.Bug)
	// Doubt, "doubt", looks like a slip, but is often meant or does no harm.
	Doubt = Severity(lint.Doubt)
	// Redundancy, "redundancy", loses nothing, as \s beside \W.
	Redundancy = Severity(lint.Redundancy)
)

// A Finding is a bug in an expression, a likely one, or a part that does nothing.
type Finding struct {
	Kind FindingKind
	// Start and End are byte offsets in the expression as written.
	Start, End int
	Message    string
	// Proved is false where the finding is a suspicion about what the author meant.
	Proved bool
	// Example, if found, is a text that shows the bug.
	Example Witness
	// Fix, unless it is "", is the whole expression as it was likely meant. It may match
	// differently: that is its purpose. A Fix for backtracking is proved to keep what the style [Efficient] does.
	Fix string
	// Certain is whether Fix can be applied unseen: it changes no match, or the slip has one reading.
	Certain  bool
	Severity Severity
	// Guess is for backtracking: where no linear Fix is proved, a linear pattern that was likely meant.
	// It has the same groups, but matches differently, and the Message has a shortest text that shows it.
	// Where long counts put that out of reach, it is the shortest with a match at its start.
	Guess string
}

// Lint is [Lint] with a context.
func (s *Simplifier) Lint(ctx context.Context, expr string) ([]Finding, error) {
	return inTurn(ctx, s, reading, len(expr), func(d dialect.Dialect, run *driver.Run) ([]Finding, error) {
		found, err := d.Lint(run, expr)
		return exported(found), err
	})
}

// Hints returns just the findings of the kind [LookAlike], for a program that takes expressions
// from people. It is quick, since it proves nothing and does not check that expr or the options
// are valid.
func Hints(expr string, opts ...Option) []Finding {
	return exported(newConfig(opts).dialect().LookAlikes(expr))
}

func exported(found []lint.Finding) (findings []Finding) {
	for _, f := range found {
		findings = append(findings, Finding{
			Kind:     FindingKind(f.Kind),
			Start:    f.Start,
			End:      f.End,
			Message:  f.Message,
			Proved:   f.Proved,
			Example:  Witness(f.Example),
			Fix:      f.Fix,
			Certain:  f.Certain,
			Guess:    f.Guess,
			Severity: Severity(f.Severity),
		})
	}
	return findings
}
