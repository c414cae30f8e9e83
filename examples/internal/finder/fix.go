package finder

import (
	"context"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene"
)

// mostFixes is for one pattern. Each takes a fresh look at the whole.
const mostFixes = 100

// fix applies the certain fixes one after another, since each is of the whole text.
func (l *Linter) fix(ctx context.Context, u Use, findings []kleene.Finding) (Use, error) {
	for range mostFixes {
		next, ok := l.fixOne(u, findings)
		if !ok {
			break
		}
		var err error
		findings, err = next.findings(ctx, l.Limits)
		if err != nil {
			return u, err
		}
		u = next
	}
	return u, nil
}

func (l *Linter) fixOne(u Use, findings []kleene.Finding) (Use, bool) {
	for _, f := range findings {
		if next, ok := u.with(f); ok && (f.Severity == kleene.Bug || !l.OnlyBugs) {
			return next, true
		}
	}
	return u, false
}

// with returns u after a fix, if that is certain and lies within one literal of its own.
func (u Use) with(f kleene.Finding) (Use, bool) {
	if !f.Certain {
		return u, false
	}
	start, end, text := difference(u.Pattern, f.Fix)
	at := 0
	for i, p := range u.parts {
		if p.Sole && !p.Unknown && at <= start && end <= at+len(p.Text) {
			u.parts = slices.Clone(u.parts)
			u.parts[i].Text = p.Text[:start-at] + text + p.Text[end-at:]
			u.Pattern = f.Fix
			return u, true
		}
		at += len(p.Text)
	}
	return u, false
}

func (u Use) canFix(f kleene.Finding) bool {
	_, ok := u.with(f)
	return ok
}

func (u Use) editsTo(fixed Use) (edits []Edit) {
	for i, p := range fixed.parts {
		if p.Text != u.parts[i].Text {
			edits = append(edits, Edit{p.literal, p.Text})
		}
	}
	return edits
}

// difference returns the least span of a text, and what must replace it to give another.
func difference(before, after string) (start, end int, text string) {
	for start < min(len(before), len(after)) && before[start] == after[start] {
		start++
	}
	for start > 0 && start < len(before) && !utf8.RuneStart(before[start]) {
		start--
	}
	same := 0
	for start+same < min(len(before), len(after)) && before[len(before)-1-same] == after[len(after)-1-same] {
		same++
	}
	for same > 0 && !utf8.RuneStart(before[len(before)-same]) {
		same--
	}
	return start, len(before) - same, after[start : len(after)-same]
}
