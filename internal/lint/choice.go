package lint

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/written"
)

// signPairs has the two signs that a choice is commonly between.
var signPairs = []string{"+-", "-+", `'"`, `"'`, `/\`, `\/`, ":=", "=:", "-_", "_-"}

// checkChoice looks for [jpg|png].
func (l *linter) checkChoice(class *written.Node) {
	var branches [][]written.Item
	items := class.Items
	isBar := func(item written.Item) bool { return l.Source(item.Span) == "|" }
	for i := slices.IndexFunc(items, isBar); i >= 0; i = slices.IndexFunc(items, isBar) {
		branches = append(branches, items[:i])
		items = items[i+1:]
	}
	branches = append(branches, items)
	if len(branches) < 2 || slices.ContainsFunc(branches, func(b []written.Item) bool { return len(b) == 0 }) {
		return
	}
	// One bar is most often a member like any other, unless it stands between words, or
	// between two signs or two quotes.
	pair := string([]rune{branches[0][0].Lo, branches[1][0].Lo})
	twoOfAKind := len(class.Items) == 3 && slices.Contains(signPairs, pair)
	notWord := func(item written.Item) bool { return !item.Named && !isAlphanumeric(item.Lo) && item.Lo != '.' }
	words := !slices.ContainsFunc(slices.Concat(branches...), notWord)
	if len(branches) == 2 && !twoOfAKind && !words {
		return
	}
	f := Finding{Kind: ClassAsChoice, Span: class.Span, Severity: Bug}
	f.Message = fmt.Sprintf("%s is a class: it matches one character, and | is one of them", l.quote(class.Span))
	if slices.ContainsFunc(branches, isWord) {
		// A run of signs, as in [^(&|#)], stands for those signs anyway.
		if !slices.ContainsFunc(class.Items, func(item written.Item) bool { return isSingle(item) && isAlphanumeric(item.Lo) }) && class.Negated {
			f.Severity = Doubt
		}
		l.suspect(f, l.asGroup(class, branches)...)
		return
	}
	// Between single members the bar is one more that does little harm, and only it has to go.
	f.Severity = Doubt
	// Among other signs, as in [;|&|>], it may be meant.
	f.Certain = !class.Negated && (twoOfAKind || words) && len(class.Items) == 2*len(branches)-1
	l.suspect(f, l.withoutBars(class, branches))
}

func isSingle(item written.Item) bool { return !item.Named && item.Lo == item.Hi }

func isWord(branch []written.Item) bool {
	return len(branch) > 1 && !slices.ContainsFunc(branch, func(item written.Item) bool { return !isSingle(item) })
}

// asGroup writes a choice of words as one, and gives up on anything else.
func (l *linter) asGroup(class *written.Node, branches [][]written.Item) []written.Edit {
	var words []string
	for _, branch := range branches {
		var word []rune
		for _, item := range branch {
			if !isSingle(item) || class.Negated || !isAlphanumeric(item.Lo) && !strings.ContainsRune("._-", item.Lo) {
				return nil
			}
			word = append(word, item.Lo)
		}
		words = append(words, regexp.QuoteMeta(string(word)))
	}
	return []written.Edit{{Span: class.Span, Text: l.spelling().Group + strings.Join(words, "|") + ")"}}
}

func (l *linter) withoutBars(class *written.Node, branches [][]written.Item) written.Edit {
	var members strings.Builder
	for _, item := range slices.Concat(branches...) {
		if text := l.Source(item.Span); text == "-" || text == "^" {
			members.WriteByte('\\')
		}
		members.WriteString(l.Source(item.Span))
	}
	return written.Edit{Span: written.Span{Start: class.Items[0].Start, End: class.End - len("]")}, Text: members.String()}
}
