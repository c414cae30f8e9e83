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
	for _, check := range []func(*written.Node){l.checkChoice, l.checkDoubledMember, l.checkBrokenRange, l.checkRanges, l.checkStrays, l.checkDuplicates} {
		if len(l.findings) == before && l.Text[class.Start] == '[' {
			check(class)
		}
	}
}

// checkDoubledMember looks for [\\s#], which has a backslash and an s. A lexer's \\[\\nrs] lists other letters too.
func (l *linter) checkDoubledMember(class *written.Node) {
	var edits []written.Edit
	for i, item := range class.Items {
		if !isSingle(item) || !isAlphanumeric(item.Lo) {
			continue
		}
		if i == 0 || l.Source(class.Items[i-1].Span) != `\\` || !strings.ContainsRune("dwsDWS", item.Lo) {
			return
		}
		edits = append(edits, written.Edit{Span: class.Items[i-1].Span, Text: `\`})
	}
	if edits == nil || strings.HasSuffix(l.Text[:class.Start], `\\`) || l.hasFinding(LookAlike) {
		return
	}
	f := Finding{Kind: DoubledBackslash, Span: written.Span{Start: edits[0].Start, End: edits[0].End + len("d")}, Severity: Bug}
	f.Message = fmt.Sprintf("%s in a class is a backslash and a letter", l.quote(f.Span))
	l.suspect(f, edits...)
}

// checkBrokenRange looks for [_-a-z], where a hyphen meant as a member takes the start of the next range.
func (l *linter) checkBrokenRange(class *written.Node) {
	for i := 0; i+2 < len(class.Items); i++ {
		accident, hyphen, end := class.Items[i], class.Items[i+1], class.Items[i+2]
		isAccident := !accident.Named && !isAlphanumeric(accident.Lo) && strings.ContainsRune("aA0", accident.Hi)
		if !isAccident || l.Source(hyphen.Span) != "-" || !isSingle(end) || end.Lo <= accident.Hi+1 || end.Lo > runeset.KindEnd(accident.Hi) {
			continue
		}
		f := Finding{Kind: OddRange, Span: accident.Span, Severity: Bug}
		f.Message = fmt.Sprintf("%s is a range, so %c-%c is none; a hyphen goes last in a class", l.quote(accident.Span), accident.Hi, end.Lo)
		l.suspect(f, written.Insert(accident.Start+strings.LastIndex(l.Source(accident.Span), "-"), `\`))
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
			if extra.Len() == 1 {
				f.Severity = Doubt
			}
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
