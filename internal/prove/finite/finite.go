// Package finite proves that a pattern can stand in for a list of words, by listing the
// pattern's words too. That takes time in proportion to the list, where a proof about
// programs would run out of steps.
//
// Two lists behave alike in any surroundings if they have the same words, and each word
// keeps its order with every word that begins with it: only those can match at one place.
// So css|js|json may become js(?:on)??|css, but not js(?:on)?|css.
// The empty word is an exception in a loop, and the caller must keep it out of one.
package finite

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Context says what the surroundings of a list let show.
type Context uint8

// The contexts.
const (
	// Ordered is any surroundings.
	Ordered Context = iota
	// Unordered is where only the set of words matters.
	Unordered
	// Last is where nothing follows, so that the first word to match wins.
	Last
	// Searched is where the list is a whole search, and any match will do.
	Searched
	// Opening is where the list begins such a search, so that the end of a word will do.
	Opening
	// Closing is where the list ends such a search, so that the start of a word will do.
	Closing
)

// Ranks reports whether the order of the words shows.
func (c Context) Ranks() bool { return c == Ordered || c == Last }

// A List is words in order of preference.
type List struct {
	Words []string
	// Fold is whether case is ignored. The words then have only runes that are [Canonical].
	Fold    bool
	Context Context
	// Engine says which the other cases are. It may be nil without Fold.
	Engine *written.Engine
}

// Canonical returns the one rune that stands for r and its other cases.
func Canonical(r rune) rune {
	cases := runeset.Orbit(r)
	if lower := unicode.ToLower(cases[0].Lo); cases.Has(lower) {
		return lower
	}
	return cases[0].Lo
}

// A Ranked is a word with its place in a list.
type Ranked struct {
	Word string
	Rank int
}

// Live returns, sorted, the words that can make a difference, each with its first place.
func (l List) Live() []Ranked {
	sorted := make([]Ranked, len(l.Words))
	for i, word := range l.Words {
		sorted[i] = Ranked{word, i}
	}
	slices.SortFunc(sorted, func(x, y Ranked) int { return cmp.Or(strings.Compare(x.Word, y.Word), x.Rank-y.Rank) })
	sorted = slices.CompactFunc(sorted, func(x, y Ranked) bool { return x.Word == y.Word })
	var live []Ranked
	for i, prefixes := range withPrefixes(sorted) {
		w := sorted[i]
		earlier := func(j int) bool { return sorted[j].Rank < w.Rank }
		switch {
		case l.Context == Last && slices.ContainsFunc(prefixes, earlier):
		case l.Context == Searched && holdsAnother(w.Word, sorted):
		case l.Context == Opening && endsInAnother(w.Word, sorted):
		case l.Context == Closing && len(prefixes) > 0:
		default:
			live = append(live, w)
		}
	}
	return live
}

// withPrefixes yields the index of each of some sorted words, with those of the words that it begins with.
func withPrefixes(sorted []Ranked) iter.Seq2[int, []int] {
	return func(yield func(int, []int) bool) {
		var prefixes []int
		for i, w := range sorted {
			for len(prefixes) > 0 && !strings.HasPrefix(w.Word, sorted[prefixes[len(prefixes)-1]].Word) {
				prefixes = prefixes[:len(prefixes)-1]
			}
			if !yield(i, prefixes) {
				return
			}
			prefixes = append(prefixes, i)
		}
	}
}

func compareWord(w Ranked, text string) int { return strings.Compare(w.Word, text) }

// endsInAnother reports whether one of the sorted words is a proper suffix of word.
func endsInAnother(word string, sorted []Ranked) bool {
	for start := range word {
		_, found := slices.BinarySearchFunc(sorted, word[start:], compareWord)
		if found && start > 0 {
			return true
		}
	}
	return false
}

// holdsAnother reports whether one of the sorted words is a proper part of word.
func holdsAnother(word string, sorted []Ranked) bool {
	for start := range word {
		// The greatest word up to a text is a prefix of it, or shows how long one can be.
		for rest := word[start:]; ; {
			i, found := slices.BinarySearchFunc(sorted, rest, compareWord)
			if found && rest != word {
				return true
			}
			if i == 0 {
				break
			}
			rest = rest[:sharedLength(rest, sorted[i-1].Word)]
		}
	}
	return false
}

func sharedLength(x, y string) (n int) {
	for n < min(len(x), len(y)) && x[n] == y[n] {
		n++
	}
	return n
}

// Same reports whether a part of a pattern, read with the flags of the list's place, can stand in for it.
func (l List) Same(n *written.Node, budget background.Budget) bool {
	e := expander{fold: l.Fold, engine: l.Engine, budget: budget, room: 2*len(l.Words) + 100}
	words, ok := e.words(n)
	if !ok || !budget.Spend(30*(len(words)+len(l.Words))) {
		return false
	}
	x := l.Live()
	y := List{Words: words, Context: l.Context}.Live()
	if !slices.EqualFunc(x, y, func(v, w Ranked) bool { return v.Word == w.Word }) {
		return false
	}
	if !l.Context.Ranks() {
		return true
	}
	for i, prefixes := range withPrefixes(x) {
		for _, j := range prefixes {
			if (x[j].Rank < x[i].Rank) != (y[j].Rank < y[i].Rank) {
				return false
			}
		}
	}
	return true
}

// An expander lists the words of a pattern in order of preference.
type expander struct {
	fold   bool
	engine *written.Engine
	budget background.Budget
	room   int // the most words that any part may have
}

func (e expander) words(n *written.Node) (words []string, ok bool) {
	switch {
	case n.ReadsRune():
		return e.runes(n)
	case n.Kind == written.Group:
		return e.words(n.Body())
	case n.Kind == written.Repeat:
		return e.rounds(n)
	case n.Kind == written.Branch:
		words = []string{""}
	case n.Kind != written.Alternation:
		return nil, false
	}
	for _, part := range n.Parts {
		more, ok := e.words(part)
		if ok && n.Kind == written.Branch {
			words, ok = e.product(words, more)
		} else {
			words = append(words, more...)
		}
		if !ok || len(words) > e.room {
			return nil, false
		}
	}
	return words, true
}

// runes lists a class. With case ignored it has whole sets of cases, and one of each will do.
func (e expander) runes(n *written.Node) (words []string, ok bool) {
	set := n.Runes()
	namesTable := slices.ContainsFunc(n.Members(), func(item written.Item) bool { return item.Table != nil })
	doubtful := n.IgnoresCase() != e.fold || namesTable || set.Meets(runeset.Surrogates)
	if doubtful || set.Len() > 4*e.room || !e.budget.Spend(4*set.Len()) {
		return nil, false
	}
	if e.fold && !slices.Equal(set, e.engine.Fold(set.Intersect(canonicals(set)))) {
		return nil, false
	}
	for _, r := range set {
		for c := r.Lo; c <= r.Hi; c++ {
			if !e.fold || Canonical(c) == c {
				words = append(words, string(c))
			}
		}
	}
	return words, true
}

// canonicals returns the runes that stand for those of a set.
func canonicals(set runeset.Set) runeset.Set {
	var runes []rune
	for _, r := range set {
		for c := r.Lo; c <= r.Hi; c++ {
			runes = append(runes, Canonical(c))
		}
	}
	return runeset.Of(runes...)
}

func (e expander) product(xs, ys []string) (words []string, ok bool) {
	if len(ys) > 0 && len(xs) > e.room/len(ys) {
		return nil, false
	}
	words = make([]string, 0, len(xs)*len(ys))
	for _, x := range xs {
		for _, y := range ys {
			words = append(words, x+y)
		}
		if !e.budget.Spend(len(ys) * (4 + len(x)/16)) {
			return nil, false
		}
	}
	return words, true
}

// rounds lists x{2,4} as Go compiles it: xx(?:x(?:x)?)?.
func (e expander) rounds(n *written.Node) (words []string, ok bool) {
	body, ok := e.words(n.Body())
	ok = ok && n.Count.Max != written.Unbounded && !n.Possessive
	words = []string{""}
	for round := n.Count.Max; round > 0 && ok; round-- {
		words, ok = e.product(body, words)
		switch {
		case round <= n.Count.Min:
		case n.Count.Lazy:
			words = slices.Insert(words, 0, "")
		default:
			words = append(words, "")
		}
	}
	return words, ok
}
