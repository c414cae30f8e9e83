package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/written"
)

// checkStrays looks for a member of a class that was meant as a separator or a count.
func (l *linter) checkStrays(class *written.Node) {
	items := class.Items
	for i, item := range items {
		f := Finding{Kind: StrayMember, Span: item.Span, Severity: Doubt}
		switch text := l.Source(item.Span); {
		case text == "-" && i > 0 && i+1 < len(items) && isPlainRange(items[i-1]) && isPlainRange(items[i+1]):
			f.Message = "the hyphen between two ranges is a member of the class; if that is meant, put it last"
			l.suspect(f, written.Edit{Span: item.Span})
		case text == "," && i == 1 && l.isList(items):
			f.Message = fmt.Sprintf("the comma in %s is a member of the class, and no separator", l.quote(class.Span))
			l.suspect(f, written.Edit{Span: class.Span, Text: strings.ReplaceAll(l.Source(class.Span), ",", "")})
		case text == "?" && i == 1 && len(items) == 2 && !class.Negated && isSingle(items[0]) && isAlphanumeric(items[0].Lo):
			f.Severity = Bug
			f.Message = fmt.Sprintf("the ? in %s is a member of the class, and makes nothing optional", l.quote(class.Span))
			l.suspect(f, written.Edit{Span: class.Span, Text: l.Source(items[0].Span) + "?"})
		}
	}
}

func isPlainRange(item written.Item) bool {
	return !item.Named && item.Lo < item.Hi && isAlphanumeric(item.Lo) && isAlphanumeric(item.Hi)
}

// isList reports whether letters, digits or their ranges alternate with commas, as in [1,2].
func (l *linter) isList(items []written.Item) bool {
	for i, item := range items {
		if i%2 == 1 && l.Source(item.Span) != "," || i%2 == 0 && (item.Named || !isAlphanumeric(item.Lo)) {
			return false
		}
	}
	return len(items)%2 == 1
}

// checkDuplicates looks for a member that is written twice. It offers no fix, since the second
// may be a slip for another, as in [a-za-z].
func (l *linter) checkDuplicates(class *written.Node) {
	const mostItems = 200 // the search is quadratic
	for i, item := range class.Items[:min(len(class.Items), mostItems)] {
		twice := slices.ContainsFunc(class.Items[:i], func(other written.Item) bool {
			return l.Source(other.Span) == l.Source(item.Span) || !item.Named && !other.Named && other.Range == item.Range
		})
		if !twice {
			continue
		}
		f := Finding{Kind: DuplicateMember, Span: item.Span, Severity: Redundancy, Proved: true}
		f.Message = fmt.Sprintf("%s stands twice in %s", l.quote(item.Span), l.quote(class.Span))
		if !item.Named && isAlphanumeric(item.Lo) {
			f.Severity = Doubt
		}
		l.report(f)
		return
	}
}
