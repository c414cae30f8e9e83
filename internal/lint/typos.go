package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// checkOpening looks for (:? in the place of (?:. The fix is never certain, since it renumbers the
// groups after it.
func (l *linter) checkOpening(group *written.Node) {
	typo := written.Span{Start: group.Start, End: group.Start + len("(:?")}
	// An optional colon does come before a port, or the dashes of a Markdown table.
	rest, found := strings.CutPrefix(l.Source(group.Span), "(:?")
	meant := len(group.Body().Parts) == 1 && (strings.HasPrefix(rest, `\d`) || strings.HasPrefix(rest, "[0-9") || strings.HasPrefix(rest, "-"))
	if !found || meant || rest == ")" {
		return
	}
	const message = "`(:?` opens a capture with an optional colon; a group that does not capture opens with `(?:`"
	l.suspect(Finding{Kind: GroupTypo, Span: typo, Severity: Bug, Message: message}, written.Edit{Span: typo, Text: "(?:"})
	l.explain(group.Span)
}

// checkBackslashes looks for \\d or \\* in a pattern whose other backslashes are single. [Pasted]
// finds those that have all of them doubled.
func (l *linter) checkBackslashes(factors []*written.Node) {
	isBackslash := func(n *written.Node) bool { return l.Source(n.Span) == `\\` }
	for i, n := range factors {
		rest := factors[i+1:]
		var doubled bool
		switch {
		case l.Source(n.Span) == `\\*`:
			doubled = len(factors) == 1 && n.Start > 0 && l.Text[n.Start-1] == '|'
		case !isBackslash(n) || len(rest) == 0:
		case rest[0].Kind == written.Repeat:
			doubled = isLiteral(rest[0].Body(), "dwsDWS")
		case rest[0].Kind == written.Dot:
			doubled = i > 0 && len(rest) > 1 && isWordLiteral(factors[i-1]) && isWordLiteral(rest[1])
		}
		if !doubled || l.hasFinding(LookAlike) {
			continue
		}
		f := Finding{Kind: DoubledBackslash, Span: written.Span{Start: n.Start, End: n.Start + len(`\\d`)}, Severity: Bug}
		f.Message = fmt.Sprintf("in %s the first backslash escapes the second, and so it escapes nothing", l.quote(f.Span))
		l.suspect(f, written.Edit{Span: written.Span{Start: n.Start, End: n.Start + 1}})
	}
}

// checkGlobStar looks for lib/* at the very end. Before a $ it is for any number of slashes.
func (l *linter) checkGlobStar(factors []*written.Node) {
	last := len(factors) - 1
	if last < 1 || factors[last].End < l.Root.End || l.Source(factors[last].Span) != "/*" || !isWordLiteral(factors[last-1]) {
		return
	}
	const message = "`/*` is any number of slashes, even none, and not any name as in a glob"
	f := Finding{Kind: GlobStar, Span: factors[last].Span, Severity: Doubt, Message: message}
	l.suspect(f, written.Insert(factors[last].Quantifier.Start, "."))
}

// checkTrimming looks for (.+)\s*$. The greedy dot takes the spaces that were to be left out.
func (l *linter) checkTrimming(factors []*written.Node) {
	if len(factors) < 3 || l.Mode != prove.Find {
		return
	}
	group, spaces, end := factors[len(factors)-3], factors[len(factors)-2], factors[len(factors)-1]
	if group.Kind != written.Capture || l.Source(end.Span) != "$" || !slices.Contains([]string{`\s*`, ` *`, `[ \t]*`}, l.Source(spaces.Span)) {
		return
	}
	if body := l.Source(group.Body().Span); body != ".+" && body != ".*" || group.Flags&written.FlagUngreedy != 0 {
		return
	}
	f := Finding{Kind: UntrimmedGroup, Span: group.Span, Severity: Doubt, Fix: l.Edited(written.Insert(group.Body().End, "?"))}
	f.Message = fmt.Sprintf("%s is greedy, so it takes the spaces before the end, and leaves none to %s", l.quote(group.Span), l.quote(spaces.Span))
	l.report(f)
}

// checkLazyEnd looks for name=(.+?). Nothing after it makes it read on, so it stops at its least.
func (l *linter) checkLazyEnd() {
	n := l.Root
	captured := false
	for n.Kind != written.Repeat {
		choice := n.Kind == written.Alternation && len(n.Parts) > 1
		if choice || len(n.Parts) == 0 || n.Kind > written.Capture {
			return
		}
		captured = captured || n.Kind == written.Capture
		n = n.Parts[len(n.Parts)-1]
	}
	lazy := n.Count.Lazy && !n.Count.Fixed() && n.Flags&written.FlagUngreedy == 0
	if l.Mode != prove.Find || !lazy || !n.Body().ReadsRune() {
		return
	}
	f := Finding{Kind: LazyEnd, Span: n.Span, Severity: Doubt, Proved: true}
	if captured {
		f.Severity = Bug
	}
	f.Message = fmt.Sprintf("%s is lazy and ends the pattern, so it always stops at its least count, %d", l.quote(n.Span), n.Count.Min)
	if l.Searches != nil {
		f.Message += butForWhole
	}
	f.Fix = l.Edited(written.Edit{Span: written.Span{Start: n.End - len("?"), End: n.End}})
	l.report(f)
	l.explain(n.Span)
}
