// Package lists shortens the long lists of words in a pattern, each on its own and with
// a proof of its own.
package lists

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Fewest is the number of words from which a list is worth a path of its own.
const Fewest = 64

// MostRegrouped is the bytes of the longest list that is also searched as it stands, which
// takes a second or two.
const MostRegrouped = 80_000

// A Writer writes lists.
type Writer struct {
	Notation *printer.Notation
	// Read reads a text of that notation, and returns nil if it is invalid.
	Read func(text string) *written.Pattern
	Form Form
}

// A Form is a way to write a list.
type Form uint8

// The forms.
const (
	Shortest Form = iota
	Trie          // only prefixes are shared, even where that is longer than the list
	Listed        // one branch for each word
)

// Write returns a text that is proved to stand in for a list, under the given flags.
func (w Writer) Write(list finite.List, flags written.Flags, raw string, budget background.Budget) (text string, ok bool) {
	var drafts []string
	switch w.Form {
	case Trie:
		drafts = append(drafts, rewrite.Trie(list, w.Notation, raw, budget))
	case Listed:
		drafts = append(drafts, rewrite.Listed(list, w.Notation, raw, budget))
	default:
		drafts = rewrite.DraftWords(list, w.Notation, raw, budget.Within(budget.Left()*3/4))
	}
	for _, draft := range drafts {
		p := w.Read(settingOf(flags) + draft)
		if p != nil && list.Same(p, budget) && (!w.Notation.OldParsers || !portable.Misfactored(p, budget)) &&
			budget.Spend(0) {
			return draft, true
		}
	}
	return "", false
}

func settingOf(flags written.Flags) (text string) {
	for i, letter := range written.FlagLetters {
		if flags>>i&1 != 0 {
			text += "(?" + string(letter) + ")"
		}
	}
	return text
}

// Rewrite returns the text of p with its long lists rewritten, and how many bytes those took.
func (w Writer) Rewrite(p *written.Pattern, mode prove.Mode, budget background.Budget) (text string, listed int) {
	f := finder{Pattern: p, mode: mode}
	f.visit(p.Root, surroundings{first: true, last: true})
	var edits []written.Edit
	for _, found := range f.found {
		old := p.Source(found.Span)
		text, ok := w.Write(found.List, found.flags, old, budget)
		if ok && (w.Form == Trie || utf8.RuneCountInString(text) < utf8.RuneCountInString(old)) {
			edits = append(edits, written.Edit{Span: found.Span, Text: text})
			listed += len(old)
		}
	}
	text = p.Edited(edits...)
	if edits == nil || w.Read(text) == nil {
		return p.Text, 0 // together they may be nested too deeply
	}
	return text, listed
}

// A run is neighbouring branches that are all words.
type run struct {
	finite.List
	written.Span
	flags written.Flags
}

type finder struct {
	*written.Pattern
	mode  prove.Mode
	found []run
}

// surroundings has what is certain about the neighbours of a node. It is trusted.
type surroundings struct {
	first, last bool           // whether nothing of the pattern comes before, and after
	next        syntax.EmptyOp // the assertion that comes right after, or 0
}

func (f *finder) visit(n *written.Node, around surroundings) {
	if n.Kind == written.Alternation && len(n.Parts) >= Fewest && !f.Quotes {
		f.findRuns(n.Parts, around)
	}
	for i, part := range n.Parts {
		inner := around
		switch {
		case n.Kind == written.Repeat || n.Kind.Looks():
			inner = surroundings{}
		case n.Kind == written.Branch && i+1 < len(n.Parts):
			inner = surroundings{first: around.first, next: n.Parts[i+1].Assertion}
		}
		inner.first = inner.first && (n.Kind != written.Branch || i == 0)
		if part.Kind >= written.Repeat {
			f.visit(part, inner)
		}
	}
}

func (f *finder) findRuns(branches []*written.Node, around surroundings) {
	for start := 0; start < len(branches); start++ {
		end := start
		for end < len(branches) && isWord(branches[end]) && !f.SwitchesIn(spanOf(branches[start:end+1])) {
			end++
		}
		if end-start >= Fewest {
			f.found = append(f.found, f.runOf(branches[start:end], around))
		}
		start = max(start, end-1)
	}
}

func isWord(branch *written.Node) bool {
	isOther := func(n *written.Node) bool { return n.Kind != written.Literal || !utf8.ValidRune(n.Rune) }
	return len(branch.Parts) > 0 && !slices.ContainsFunc(branch.Parts, isOther)
}

// spanOf leaves out the flags that may be set before the first word and after the last.
func spanOf(words []*written.Node) written.Span {
	last := words[len(words)-1].Parts
	return written.Span{Start: words[0].Parts[0].Start, End: last[len(last)-1].End}
}

func (f *finder) runOf(branches []*written.Node, around surroundings) run {
	first := branches[0].Parts[0]
	r := run{Span: spanOf(branches), flags: first.Flags}
	r.Fold = first.IgnoresCase()
	onlyWordRunes := true
	for _, branch := range branches {
		var word strings.Builder
		for _, n := range branch.Parts {
			c := n.Rune
			if r.Fold {
				c = finite.Canonical(c)
			}
			word.WriteRune(c)
			// With case ignored, k and s also match runes that \b does not count.
			onlyWordRunes = onlyWordRunes && runeset.Word.Has(c) && !(r.Fold && (c == 'k' || c == 's'))
		}
		r.Words = append(r.Words, word.String())
	}
	// Before the end of the text, or of a word, at most one of the words leads on.
	atMostOne := around.next == syntax.EmptyEndText || around.next == syntax.EmptyWordBoundary && onlyWordRunes
	switch {
	case f.mode == prove.Match && around.first && around.last:
		r.Context = finite.Searched
	case f.mode == prove.Match && around.first:
		r.Context = finite.Opening
	case f.mode == prove.Match && around.last:
		r.Context = finite.Closing
	case f.mode != prove.Find || atMostOne:
		r.Context = finite.Unordered
	case around.last:
		r.Context = finite.Last
	}
	return r
}
