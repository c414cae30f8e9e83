package finite

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Fewest is the number of words from which a list is worth a proof of its own.
const Fewest = 64

// A Run is neighbouring branches of a pattern that are all words. In ^(?:cat|dog|\d+)$
// it is cat|dog, whose Context is Unordered: only one word can lead on to the $.
type Run struct {
	List
	written.Span
	Flags written.Flags
}

// A Place says how the pattern around a list is used.
type Place struct {
	Mode prove.Mode
	// AlsoWhole is whether it may have to match all of a text too, under [prove.Find].
	AlsoWhole bool
	// OnlyASCII leaves out the other words, for an engine that may read them as bytes.
	OnlyASCII bool
}

// Runs returns the long runs of p, in order, each without so many words at either end.
func Runs(p *written.Pattern, place Place, margin int) []Run {
	f := finder{Pattern: p, Place: place, margin: margin}
	f.refers = p.Refers()
	f.visit(p.Root, surroundings{first: !p.Sticky, last: true})
	slices.SortFunc(f.found, func(x, y Run) int { return x.Start - y.Start })
	return f.found
}

type finder struct {
	*written.Pattern
	Place
	refers bool // whether anything asks what a group has matched
	margin int
	found  []Run
}

// surroundings has what is certain about the neighbours of a node.
type surroundings struct {
	first, last bool           // whether nothing of the pattern comes before, and after
	next        syntax.EmptyOp // the assertion that comes right after, or 0
}

// isSafe names the nodes in which lists that are alike in their [Context] can change places. In any
// other, such as an atomic group or a lookbehind, more shows than that.
func (f *finder) isSafe(n *written.Node) bool {
	switch n.Kind {
	case written.Alternation, written.Branch, written.Group, written.Ahead, written.NotAhead:
		return true
	case written.Capture:
		return !f.refers
	case written.Repeat:
		return !n.Possessive
	case written.Behind, written.NotBehind:
		return f.Engine.AnyLookbehind && f.Mode != prove.Find && !f.refers
	}
	return false
}

func (f *finder) visit(n *written.Node, around surroundings) {
	if !f.isSafe(n) {
		return
	}
	if n.Kind == written.Alternation && len(n.Parts) >= Fewest && !f.Quotes {
		f.findRuns(n.Parts, around)
	}
	for i, part := range n.Parts {
		inner := around
		switch {
		case n.Kind == written.Repeat || n.Kind.Looks():
			inner = surroundings{}
		case n.Kind == written.Branch && i+1 < len(n.Parts):
			inner = surroundings{first: around.first, next: n.Parts[i+1].GoAssertion()}
		}
		inner.first = inner.first && (n.Kind != written.Branch || i == 0)
		f.visit(part, inner)
	}
}

func (f *finder) findRuns(branches []*written.Node, around surroundings) {
	for start := 0; start < len(branches); start++ {
		end := start
		for end < len(branches) && f.isWord(branches[end]) && !f.SwitchesIn(spanOf(branches[start:end+1])) {
			end++
		}
		if end-start >= Fewest {
			f.found = append(f.found, f.runOf(branches[start+f.margin:end-f.margin], around))
		}
		start = max(start, end-1)
	}
}

func (f *finder) isWord(branch *written.Node) bool {
	isOther := func(n *written.Node) bool {
		// An unassigned rune may become a case of one in another word, which would rank the two.
		unassigned := n.DependsOnTables() && !unicode.IsGraphic(n.Rune)
		ownCases := n.Detail != nil && n.Rune > unicode.MaxASCII
		return n.Kind != written.Literal || ownCases || !utf8.ValidRune(n.Rune) || unassigned || f.OnlyASCII && n.Rune > unicode.MaxASCII
	}
	return len(branch.Parts) > 0 && !slices.ContainsFunc(branch.Parts, isOther)
}

// spanOf leaves out the flags that may be set before the first word and after the last.
func spanOf(words []*written.Node) written.Span {
	last := words[len(words)-1].Parts
	return written.Span{Start: words[0].Parts[0].Start, End: last[len(last)-1].End}
}

func (f *finder) runOf(branches []*written.Node, around surroundings) Run {
	first := branches[0].Parts[0]
	r := Run{Span: spanOf(branches), Flags: first.Flags}
	r.Fold = first.IgnoresCase()
	r.Engine = f.Engine
	onlyWordRunes := true
	for _, branch := range branches {
		var word strings.Builder
		for _, n := range branch.Parts {
			c := n.Rune
			if r.Fold {
				c = Canonical(c)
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
	case f.Mode == prove.Match && around.first && around.last:
		r.Context = Searched
	case f.Mode == prove.Match && around.first:
		r.Context = Opening
	case f.Mode == prove.Match && around.last:
		r.Context = Closing
	case f.Mode != prove.Find || atMostOne:
		r.Context = Unordered
	case around.last && !f.AlsoWhole:
		r.Context = Last
	}
	return r
}
