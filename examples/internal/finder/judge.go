package finder

import (
	"context"
	"errors"
	"fmt"
	"go/token"
	"regexp"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lint"
)

// The kinds of finding that take the code around a pattern.
const (
	InvalidPattern kleene.FindingKind = "invalid-pattern"
	BadTemplate    kleene.FindingKind = "bad-template"
	MissingGroup   kleene.FindingKind = "missing-group"
	Backspace      kleene.FindingKind = "backspace"
	LostBackslash  kleene.FindingKind = "lost-backslash"
	Unanchored     kleene.FindingKind = "unanchored"
	UnknownKind    kleene.FindingKind = "unknown-kind"
)

// ownKinds has those of them that a comment can silence.
var ownKinds = []kleene.FindingKind{InvalidPattern, BadTemplate, MissingGroup, Backspace, LostBackslash, Unanchored}

// A Report is a finding at its place in the source.
type Report struct {
	Pos, End token.Pos
	Kind     kleene.FindingKind
	Severity kleene.Severity
	Message  string
	// Edits mend this, and all else in the same pattern that is certain.
	Edits []Edit
}

// String returns the line about r, without its position.
func (r Report) String() string { return fmt.Sprintf("%s: %s (%s)", r.Kind, r.Message, r.Severity) }

// A Linter reports on uses. A literal that several of them share is reported on once.
type Linter struct {
	Limits   kleene.Option
	OnlyBugs bool
	// Fixes is whether to work out the edits, which takes a fresh look at the pattern after each.
	Fixes bool
	seen  map[cause]bool
}

type cause struct {
	token.Pos
	kleene.FindingKind
}

// Lint returns what is wrong with a pattern as it is used, and the use after any fixes.
func (l *Linter) Lint(ctx context.Context, u Use) (reports []Report, fixed Use, err error) {
	re, err := regexp.Compile(u.Pattern)
	if err != nil {
		return l.wanted(u, u.invalid(err)), u, nil
	}
	findings, err := u.findings(ctx, l.Limits)
	if err != nil {
		return nil, u, err
	}
	fixed = u
	if l.Fixes {
		fixed, err = l.fix(ctx, u, findings)
	}
	for _, f := range findings {
		r := u.report(u.parts, f.Start, f.End, f.Kind, f.Severity, u.message(f))
		if l.Fixes && u.canFix(f) {
			r.Edits = u.editsTo(fixed)
		}
		reports = append(reports, r)
	}
	return l.wanted(u, append(reports, u.checkGroups(re)...)), fixed, err
}

func (l *Linter) wanted(u Use, reports []Report) (kept []Report) {
	if l.seen == nil {
		l.seen = map[cause]bool{}
	}
	for _, r := range reports {
		c := cause{r.Pos, r.Kind}
		if r.Pos.IsValid() && !l.seen[c] && !u.silences(string(r.Kind), r.Pos) && (r.Severity == kleene.Bug || !l.OnlyBugs) {
			l.seen[c] = true
			kept = append(kept, r)
		}
	}
	return kept
}

func (u Use) report(t Text, start, end int, kind kleene.FindingKind, severity kleene.Severity, message string) Report {
	r := Report{Kind: kind, Severity: severity, Message: message}
	r.Pos, r.End = u.finder.place(t, start, end)
	return r
}

func (u Use) inTest(start, end int) bool {
	at, _ := u.finder.place(u.parts, start, end)
	return strings.HasSuffix(u.finder.Fset.PositionFor(at, false).Filename, "_test.go")
}

// invalid says nothing in a test, which has such patterns on purpose.
func (u Use) invalid(err error) []Report {
	var refusal *syntax.Error
	if u.inTest(0, len(u.Pattern)) || !errors.As(err, &refusal) {
		return nil
	}
	severity := kleene.Bug
	if u.tolerant {
		severity = kleene.Doubt
	}
	start := max(strings.Index(u.Pattern, refusal.Expr), 0)
	message := fmt.Sprintf("Go refuses the pattern: %s: %s", refusal.Code, lint.Quote(refusal.Expr))
	return []Report{u.report(u.parts, start, start+len(refusal.Expr), InvalidPattern, severity, message)}
}

// message adds a fix that is a guess, and drops an example that rests on a stand-in.
func (u Use) message(f kleene.Finding) string {
	const longestShown = 60
	switch {
	case !u.Whole:
		return strings.TrimSuffix(strings.TrimSuffix(f.Message, lint.Shown(f.Example.Word, true)), lint.Shown(f.Example.Word, false))
	case f.Fix == "" || f.Certain || strings.Contains(f.Message, lint.Quote(f.Fix)):
		return f.Message
	case len(f.Fix) <= longestShown:
		return fmt.Sprintf("%s; perhaps %s was meant", f.Message, lint.Quote(f.Fix))
	}
	start, end, text := difference(u.Pattern, f.Fix)
	if start < f.Start || end > f.End || f.End-f.Start > longestShown {
		return f.Message // a piece of the fix would mislead
	}
	meant := u.Pattern[f.Start:start] + text + u.Pattern[end:f.End]
	return fmt.Sprintf("%s; perhaps %s was meant here", f.Message, lint.Quote(meant))
}
