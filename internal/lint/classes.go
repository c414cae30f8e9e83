package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// checkClass reports the first kind of fault that a class has, since one slip may show as several.
func (l *linter) checkClass(class *written.Node) {
	before := len(l.findings)
	for _, check := range []func(*written.Node){l.checkChoice, l.checkRanges, l.checkStrays, l.checkDuplicates} {
		if len(l.findings) == before && l.Text[class.Start] == '[' {
			check(class)
		}
	}
}

// checkRanges looks for a range that takes in more than its author thought.
func (l *linter) checkRanges(class *written.Node) {
	// The escape sequences of terminals are defined by ranges of ASCII.
	if l.hasEscape {
		return
	}
	for _, item := range class.Items {
		text := l.Source(item.Span)
		byCode := strings.Contains(text, `\x`) || strings.Contains(text, `\u`) || strings.Contains(text, `\0`)
		if item.Named || byCode || item.Lo <= '!' || item.Hi >= '~' || item.Lo == item.Hi {
			continue
		}
		meant, fix := l.meantRange(class, item)
		if fix == "" {
			continue
		}
		var others runeset.Set
		for _, other := range class.Items {
			if other.Span != item.Span {
				others = others.Union(other.Runes())
			}
		}
		extra := item.Runes().Minus(meant).Minus(others)
		f := Finding{Kind: OddRange, Span: item.Span, Severity: Bug}
		f.Message = fmt.Sprintf("the range %s also has %s", l.quote(item.Span), Quote(listed(extra)))
		switch ofLetters := isAlphanumeric(item.Lo) && isAlphanumeric(item.Hi); {
		case len(extra) == 0:
			continue
		case ofLetters:
			// A-z is for the letters. What 0-z is for is less sure.
			f.Certain = item.Lo == 'A' && item.Hi == 'z'
			fix = rangesOf(meant, others)
		case !item.Runes().Has('-'):
			f.Message += ", and not the hyphen, which goes last in a class"
		case len(extra) == 1 && extra.Len() <= 2:
			f.Severity = Doubt // such as +-/, which is often read off the table of ASCII
		}
		l.suspect(f, written.Edit{Span: item.Span, Text: fix})
	}
}

// rangesOf writes the ranges of letters or digits that are not among the others.
func rangesOf(meant, others runeset.Set) (text string) {
	for _, r := range meant {
		if !(runeset.Set{r}).Within(others) {
			text += string(r.Lo) + "-" + string(r.Hi)
		}
	}
	return text
}

// meantRange returns what a range of printable ASCII was likely meant as, and a text for
// that, or "" if it looks right.
func (l *linter) meantRange(class *written.Node, item written.Item) (meant runeset.Set, fix string) {
	lo, hi := item.Lo, item.Hi
	withinKind := runeset.KindEnd(lo) >= hi
	if isAlphanumeric(lo) && isAlphanumeric(hi) {
		meant = runeset.Set{item.Range}.Intersect(runeset.Word.Minus(runeset.Of('_')))
		return meant, rangesOf(meant, nil)
	}
	// Several ranges with punctuation at an end were read off the table of ASCII on purpose.
	for _, other := range class.Items {
		deliberate := !other.Named && other.Lo < other.Hi && other.Lo <= '~' && runeset.Printable.Has(other.Lo) &&
			(!isAlphanumeric(other.Lo) || !isAlphanumeric(other.Hi))
		if other.Span != item.Span && deliberate {
			return nil, ""
		}
	}
	hasHyphen := slices.ContainsFunc(class.Items, func(other written.Item) bool {
		return other.Lo == '-' && other.Hi == '-'
	})
	if hasHyphen || withinKind && (lo == '#' || hi != '/' && hi != '.') {
		return nil, ""
	}
	escaped := func(c rune) string {
		if strings.ContainsRune(`\]^-[`, c) {
			return `\` + string(c)
		}
		return string(c)
	}
	return runeset.Of(lo, '-', hi), escaped(lo) + `\-` + escaped(hi)
}

func listed(set runeset.Set) string {
	var text strings.Builder
	for _, r := range set {
		for c := r.Lo; c <= r.Hi; c++ {
			text.WriteRune(c)
		}
	}
	return text.String()
}
