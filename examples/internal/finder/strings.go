package finder

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// stringSlips returns the findings that come of a backslash too few, as between double quotes.
func (u Use) stringSlips() (findings []kleene.Finding) {
	if !strings.ContainsAny(u.Pattern, "\b\\") {
		return nil
	}
	p := written.ReadGo(u.Pattern)
	var boundaries []written.Edit
	for n := range p.Root.All() {
		switch {
		case !u.isInterpreted(n.Span):
			if n.Kind == written.Class && !n.Negated && unsafeInNames.Within(n.Runes()) {
				findings = append(findings, lostBackslash(p, n, "a backslash is written as two")...)
			}
		// After a dot or an underscore it is the overstrike of a manual page.
		case p.Source(n.Span) == "\b" && !strings.HasSuffix(p.Text[:n.Start], ".") && !strings.HasSuffix(p.Text[:n.Start], "_"):
			boundaries = append(boundaries, written.Edit{Span: n.Span, Text: `\b`})
		case n.Kind == written.Class && strings.Contains(p.Source(n.Span), "\b"):
			return findings // a class of backspaces shows that they are meant
		case n.Kind == written.Class:
			findings = append(findings, lostBackslash(p, n, "between double quotes, a backslash in a class is written as four")...)
		}
	}
	if boundaries == nil || !wordy.MatchString(u.Pattern) {
		return findings
	}
	return append(findings, kleene.Finding{
		Kind:     Backspace,
		Start:    boundaries[0].Start,
		End:      boundaries[0].End,
		Severity: kleene.Bug,
		Message:  `between double quotes \b is a backspace, and no word boundary; write \\b, or use a raw string`,
		Fix:      p.Edited(boundaries...),
		Certain:  u.Pattern[0] == '\b' || len(boundaries) == 2,
	})
}

// wordy has a backspace beside what may be a word. One on its own is meant.
var wordy = regexp.MustCompile(`\x08[\w(\[\\…]|[\w)\]+}…]\x08`)

func (u Use) isInterpreted(s written.Span) bool {
	i, _ := u.parts.locate(s.Start, s.End)
	return i >= 0 && u.parts[i].literal != nil && u.parts[i].literal.Value[0] == '"'
}

// unsafeInNames has signs that a class lists beside the backslash, to keep them out of the names of files.
var unsafeInNames = runeset.Of('*', '/', '<', '>', '|')

// needlessEscape is a backslash before a sign that never means anything.
var needlessEscape = regexp.MustCompile(`\\[@#%&,:;<=>~!/]`)

// lostBackslash looks for "[\\/]", which has no backslash. An author who escapes such signs
// elsewhere does so by habit.
func lostBackslash(p *written.Pattern, class *written.Node, advice string) []kleene.Finding {
	i := slices.IndexFunc(class.Items, func(item written.Item) bool { return needlessEscape.MatchString(p.Source(item.Span)) })
	if i < 0 || len(needlessEscape.FindAllString(p.Text, 2)) > 1 || class.Runes().Has('\\') != class.Negated {
		return nil
	}
	item := class.Items[i]
	message := fmt.Sprintf("the class has %s, which is just %c; %s", lint.Quote(p.Source(item.Span)), item.Lo, advice)
	return []kleene.Finding{{Kind: LostBackslash, Start: item.Start, End: item.End, Severity: kleene.Doubt, Message: message}}
}
