// Package lists drafts texts for long lists of words, which have a path of their own: they
// start from a trie, and are proved by listing the words again.
package lists

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

// MostRegrouped is the bytes of the longest list that is also searched as it stands, which
// takes a second or two.
const MostRegrouped = 80_000

// A Writer writes lists.
type Writer struct {
	Notation *printer.Notation
	Form     Form
}

// A Form is a way to write a list.
type Form uint8

// The forms.
const (
	Shortest Form = iota
	Trie          // only prefixes are shared, even where that is longer than the list
	Listed        // one branch for each word
)

// drafts returns unproved texts for a list. Raw has the runes that may stand unescaped.
func (w Writer) drafts(list finite.List, raw string, budget background.Budget) []string {
	switch w.Form {
	case Trie:
		return []string{rewrite.Trie(list, w.Notation, raw, budget)}
	case Listed:
		return []string{rewrite.Listed(list, w.Notation, raw, budget)}
	}
	return rewrite.DraftWords(list, w.Notation, raw, budget.Within(budget.Left()*3/4))
}

// Rewrite returns the text of p with its long lists rewritten, as far as the goal accepts
// that, and how many bytes those took.
func (w Writer) Rewrite(goal *gate.Goal, p *written.Pattern, budget background.Budget) (text string, listed int) {
	return goal.ReplaceLists(p, func(run finite.Run) []string {
		old := p.Source(run.Span)
		return slices.DeleteFunc(w.drafts(run.List, old, budget), func(draft string) bool {
			return w.Form != Trie && utf8.RuneCountInString(draft) >= utf8.RuneCountInString(old)
		})
	}, budget)
}

// IsLong reports whether some words are too many to search as they stand.
func IsLong(words []string) bool {
	size := 0
	for _, word := range words {
		size += len(word) + len("|")
	}
	return size > MostRegrouped
}

// TrieSize returns the runes of some words, counting a shared beginning once.
func TrieSize(words []string) (size int) {
	last := ""
	for _, word := range slices.Sorted(slices.Values(words)) {
		shared := 0
		for shared < min(len(word), len(last)) && word[shared] == last[shared] {
			shared++
		}
		size += utf8.RuneCountInString(word) - utf8.RuneCountInString(word[:shared])
		last = word
	}
	return size
}

// Words returns unproved texts for just these strings. It leaves a short list as it is, for
// the search to try more than one start.
func (w Writer) Words(words []string, budget background.Budget) []string {
	if !IsLong(words) {
		w.Form = Listed
	}
	return w.unordered(words, budget)
}

// Compact returns unproved texts for just these strings, in the forms that share their parts.
func (w Writer) Compact(words []string, budget background.Budget) []string {
	return append(Writer{w.Notation, Shortest}.unordered(words, budget), Writer{w.Notation, Trie}.unordered(words, budget)...)
}

func (w Writer) unordered(words []string, budget background.Budget) []string {
	// Marks and joiners stay as the words have them, but nothing that reorders a line.
	raw := strings.Map(func(c rune) rune {
		if unicode.In(c, unicode.Bidi_Control, unicode.Z) {
			return -1
		}
		return c
	}, strings.Join(words, ""))
	return w.drafts(finite.List{Words: words, Context: finite.Unordered}, raw, budget)
}
