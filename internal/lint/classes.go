package lint

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// checkRanges looks for a range that takes in more than its author thought.
func (l *linter) checkRanges(class *written.Node) {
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
		extra := (runeset.Set{item.Range}).Minus(meant)
		for _, other := range class.Items {
			if other.Span != item.Span && !other.Named {
				extra = extra.Minus(runeset.Set{other.Range})
			}
		}
		if len(extra) > 0 {
			message := fmt.Sprintf("the range %s also has %s", l.quote(item.Span), Quote(listed(extra)))
			l.suspect(OddRange, item.Span, message, written.Edit{Span: item.Span, Text: fix})
		}
	}
}

// meantRange returns what a range of printable ASCII was likely meant as, and a text for
// that, or "" if it looks right.
func (l *linter) meantRange(class *written.Node, item written.Item) (meant runeset.Set, fix string) {
	lo, hi := item.Lo, item.Hi
	withinKind := runeset.KindEnd(lo) >= hi
	if isAlphanumeric(lo) && isAlphanumeric(hi) {
		meant = runeset.Set{item.Range}.Intersect(runeset.Word.Minus(runeset.Of('_')))
		for _, r := range meant {
			fix += string(r.Lo) + "-" + string(r.Hi)
		}
		return meant, fix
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

// checkChoice looks for [jpg|png], and reports whether it found that.
func (l *linter) checkChoice(class *written.Node) bool {
	var branches [][]written.Item
	items := class.Items
	isBar := func(item written.Item) bool { return l.Source(item.Span) == "|" }
	for i := slices.IndexFunc(items, isBar); i >= 0; i = slices.IndexFunc(items, isBar) {
		branches = append(branches, items[:i])
		items = items[i+1:]
	}
	branches = append(branches, items)
	if len(branches) < 2 || slices.ContainsFunc(branches, func(b []written.Item) bool { return len(b) == 0 }) {
		return false
	}
	// One bar is most often a member like any other, unless it stands between words, or
	// between two signs or two quotes.
	wordLike := func(item written.Item) bool { return item.Named || isAlphanumeric(item.Lo) }
	pair := string([]rune{branches[0][0].Lo, branches[1][0].Lo})
	twoOfAKind := len(class.Items) == 3 && slices.Contains([]string{"+-", "-+", `'"`, `"'`, `/\`, `\/`}, pair)
	notWord := func(item written.Item) bool { return !wordLike(item) && item.Lo != '.' }
	words := !slices.ContainsFunc(slices.Concat(branches...), notWord)
	if len(branches) == 2 && !twoOfAKind && !words {
		return false
	}
	message := fmt.Sprintf("%s is a class: it matches one character, and | is one of them", l.quote(class.Span))
	l.suspect(ClassAsChoice, class.Span, message, l.fixChoice(class, branches)...)
	return true
}

// fixChoice drops the bars between single members, or writes words as a group.
func (l *linter) fixChoice(class *written.Node, branches [][]written.Item) []written.Edit {
	var texts []string
	hasWord, allPlain := false, true
	for _, branch := range branches {
		text := l.Text[branch[0].Start:branch[len(branch)-1].End]
		plain := !slices.ContainsFunc(branch, func(item written.Item) bool { return item.Named || item.Lo != item.Hi })
		hasWord = hasWord || plain && len(branch) > 1
		allPlain = allPlain && plain
		texts = append(texts, text)
	}
	switch {
	case hasWord && allPlain && !class.Negated:
		for i, branch := range branches {
			var word []rune
			for _, item := range branch {
				word = append(word, item.Lo)
			}
			texts[i] = regexp.QuoteMeta(string(word))
		}
		return []written.Edit{{Span: class.Span, Text: "(?:" + strings.Join(texts, "|") + ")"}}
	case hasWord:
		return nil
	}
	for i, text := range texts {
		if text == "-" || text == "^" {
			texts[i] = `\` + text
		}
	}
	members := written.Span{Start: class.Items[0].Start, End: class.End - len("]")}
	return []written.Edit{{Span: members, Text: strings.Join(texts, "")}}
}
