package finder

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/read/written"
)

// local has the kinds that a few characters show, whatever the rest of the pattern is.
var local = []kleene.FindingKind{
	kleene.OddRange, kleene.ClassAsChoice, kleene.StrayMember, kleene.DuplicateMember, kleene.GroupTypo,
	kleene.UnescapedDot, kleene.DoubledBackslash, Backspace, LostBackslash,
}

// Syntax returns what matters of the pattern, as far as that is certain.
func (u Use) Syntax() kleene.Syntax {
	if u.OnlyMatched {
		return kleene.GoMatch
	}
	return kleene.GoFind
}

// findings returns those that hold for the pattern as it is used, but for those that are silenced.
func (u Use) findings(ctx context.Context, limits kleene.Option) (kept []kleene.Finding, err error) {
	findings, err := kleene.New(kleene.WithSyntax(u.Syntax()), limits).Lint(ctx, u.Pattern)
	if err != nil && !errors.Is(err, kleene.ErrLimit) { // what was found within the limits is still true
		return nil, err
	}
	if f, found := u.unanchored(); found && !u.silences(string(Unanchored), u.Arg.Pos()) {
		// Anchors would revive the branches that a search has no need of.
		findings = append(slices.DeleteFunc(findings, func(f kleene.Finding) bool { return f.Kind == kleene.DeadBranch }), f)
	}
	for _, f := range append(findings, u.stringSlips()...) {
		at, _ := u.finder.place(u.parts, f.Start, f.End)
		if u.holds(f) && at.IsValid() && !u.silences(string(f.Kind), at) {
			kept = append(kept, u.weighed(f))
		}
	}
	return withoutEffects(kept), nil
}

func isAboutGroup(f kleene.Finding) bool {
	return f.Kind == kleene.UnsetGroup || f.Kind == kleene.EmptyGroup
}

// withoutEffects drops the findings about groups that a dead part accounts for. If the program
// reads such a group, the dead part is a bug.
func withoutEffects(findings []kleene.Finding) (causes []kleene.Finding) {
	isEffect := make([]bool, len(findings))
	for i, effect := range findings {
		cause := slices.IndexFunc(findings, func(f kleene.Finding) bool {
			return (f.Kind == kleene.DeadBranch || f.Kind == kleene.DeadAssertion) && f.Start < effect.End && effect.Start < f.End
		})
		isEffect[i] = cause >= 0 && isAboutGroup(effect)
		if isEffect[i] && effect.Severity == kleene.Bug {
			findings[cause].Severity = kleene.Bug
			findings[cause].Message += "; so " + effect.Message
		}
	}
	for i, f := range findings {
		if !isEffect[i] {
			causes = append(causes, f)
		}
	}
	return causes
}

func (u Use) holds(f kleene.Finding) bool {
	aboutPreference := slices.Contains([]kleene.FindingKind{kleene.DeadBranch, kleene.UnsetGroup, kleene.EmptyGroup, kleene.LazyEnd, kleene.UntrimmedGroup}, f.Kind)
	switch {
	case f.Kind == kleene.UnescapedDot && u.inTest(f.Start, f.End):
		return false // a test that takes one text too many does no harm
	case f.Kind == kleene.PartialAnchor:
		// What is replaced may well be a prefix, a suffix, or something between them.
		onlyCuts := u.reading.cuts && !u.reading.finds && !u.reading.tests
		return !onlyCuts && (u.Whole || f.Severity == kleene.Bug)
	case !u.Whole:
		return slices.Contains(local, f.Kind) && !u.parts.touchesUnknown(f.Start, f.End)
	}
	return !aboutPreference || !u.Longest || u.OnlyMatched
}

// weighed gives a finding the severity that it has in this use.
func (u Use) weighed(f kleene.Finding) kleene.Finding {
	if f.Kind == kleene.LookAlike && strings.HasPrefix(u.Pattern[f.Start:], `\\`) && !strings.Contains(u.Pattern, `\\[d`) {
		f.Kind = kleene.DoubledBackslash // in Go's source, only a search for escapes calls for that
		f.Severity = kleene.Bug
	}
	f.Certain = f.Certain && !u.conditional
	// What a test gives to the code under test is often wrong on purpose, and a loose assertion breaks nothing.
	if (u.unsure || (!u.Direct || f.Kind == kleene.PartialAnchor) && u.inTest(f.Start, f.End)) && f.Severity == kleene.Bug {
		f.Severity = kleene.Doubt
		f.Certain = false
	}
	if f.Severity != kleene.Bug || !u.Whole {
		return f
	}
	group := u.groupAround(f)
	isUnread := isAboutGroup(f) && !slices.Contains(u.reading.groupsRead(regexp.MustCompile(u.Pattern)), group)
	switch {
	case isUnread && !u.reading.anyGroup:
		f.Severity = kleene.Redundancy
	case isUnread:
		f.Severity = kleene.Doubt
	// Code out of sight may only ask whether there is a match, and then the order does not count.
	case f.Kind == kleene.DeadBranch && f.Fix != "" && group == 0 && !u.reading.finds && !u.reading.cuts:
		f.Severity = kleene.Doubt
	}
	return f
}

// groupAround returns the number of the innermost group that has a finding, which is 0 for none.
func (u Use) groupAround(f kleene.Finding) (number int) {
	for n := range written.ReadGo(u.Pattern).Root.All() {
		if n.Kind == written.Capture && n.Holds(written.Span{Start: f.Start, End: f.End}) {
			number = n.Number
		}
	}
	return number
}
