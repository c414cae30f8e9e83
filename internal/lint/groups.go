package lint

import (
	"fmt"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// checkGroups reports the captures that are never set, or only to nothing. Each is a
// question of whether the pattern is the same with another group in its place.
func (l *linter) checkGroups() {
	for n := range l.Root.All() {
		// An empty pair of parentheses only holds a number's place.
		if l.Mode != prove.Find || n.Kind != written.Capture || n.Body().Start == n.Body().End ||
			l.isExplained(n.Body().Span) {
			continue
		}
		set, filled := l.seenSet(n)
		finding := Finding{Span: n.Span, Severity: Bug, Proved: true}
		switch {
		case filled:
			continue
		case !set && l.same(nil, emptied(n, "{0}")):
			finding.Kind = UnsetGroup
			finding.Message = fmt.Sprintf("group %d, %s, is never set in a match", n.Number, l.quote(n.Span))
		case l.same(nil, emptied(n, "")):
			finding.Kind = EmptyGroup
			finding.Message = fmt.Sprintf("group %d, %s, only ever captures the empty text", n.Number, l.quote(n.Span))
		default:
			continue
		}
		l.report(finding)
	}
}

// emptied returns the edits that leave a capture empty and under a count, with its
// content after it.
func emptied(n *written.Node, count string) []written.Edit {
	return []written.Edit{
		written.Insert(n.Start, "(?:"),
		written.Insert(n.Body().Start, ")"+count+"(?:"),
		written.Insert(n.End, ")"),
	}
}

// seenSet reports whether a sample sets a capture, and whether one sets it to some text.
func (l *linter) seenSet(n *written.Node) (set, filled bool) {
	for word := range l.wordsThrough(n) {
		m, _ := l.try(word, func(*written.Node) bool { return false })
		if !m.Found {
			continue
		}
		start, end := m.Spans[2*n.Number], m.Spans[2*n.Number+1]
		if end > start {
			return true, true
		}
		set = set || start >= 0
	}
	return set, false
}
