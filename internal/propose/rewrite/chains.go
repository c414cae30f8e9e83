package rewrite

import (
	"slices"

	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// The beginnings of a word, c|ca|can|cana|canar, are shorter as the chain ca?n?a?r?. That also has car,
// which does no harm if another branch reads it anyway, as in a pattern for "without canary".

// A word is the factors of a branch that has only classes and assertions.
type word []*tree.Node

// shortestChain is the letters from which a chain is narrower than its words.
const shortestChain = 3

// chainWords tries a chain for every word at once, and then for each alone. A text then has several
// ways through, which costs a backtracker time.
func (s *search) chainWords(at place) (guesses []*tree.Node) {
	n := at.n
	if n.Kind != tree.KindAlternation || n.Captures || s.Options.Notation.Engine.Backtracks {
		return nil
	}
	words, others := s.wordsAmong(n.Parts, at.setting)
	if !slices.ContainsFunc(others, hasOpenEnd) && !slices.ContainsFunc(words, word.endsInMostLetters) {
		return nil
	}
	slices.SortStableFunc(words, func(x, y word) int { return len(y) - len(x) })
	for _, e := range []lang.End{lang.Front, lang.Back} {
		var longest []word
		for _, w := range words {
			if len(w) >= shortestChain && s.Budget.Spend(len(longest)) && !w.isInChain(longest, e) {
				longest = append(longest, w)
			}
		}
		longest = slices.DeleteFunc(longest, func(w word) bool { return !w.coversOthers(words, e) })
		if len(longest) > 1 {
			guesses = append(guesses, s.withChains(longest, e, words, others, at.setting))
		}
		for i := range longest {
			guesses = append(guesses, s.withChains(longest[i:i+1], e, words, others, at.setting))
		}
	}
	slices.SortStableFunc(guesses, func(x, y *tree.Node) int { return s.Width(x, at.slot) - s.Width(y, at.slot) })
	return guesses
}

// endsInMostLetters is the sign of a word that, like a loop, may read what a chain adds.
func (w word) endsInMostLetters() bool {
	const most = 20 // of the 26 small ones
	last := w[len(w)-1]
	return last.Kind == tree.KindClass && last.Class.Set.Intersect(runeset.Set{{Lo: 'a', Hi: 'z'}}).Len() >= most
}

func hasLoop(n *tree.Node) bool {
	return n.Kind == tree.KindRepeat && n.Count.Max == written.Unbounded || slices.ContainsFunc(n.Parts, hasLoop)
}

// hasOpenEnd reports whether n can begin or end in a loop, and so read on for any length.
func hasOpenEnd(n *tree.Node) bool {
	switch {
	case n.Kind == tree.KindRepeat && n.Count.Max == written.Unbounded:
		return true
	case n.Kind == tree.KindConcat && len(n.Parts) > 0:
		return hasOpenEnd(n.Parts[0]) || hasOpenEnd(n.Parts[len(n.Parts)-1])
	}
	return slices.ContainsFunc(n.Parts, hasOpenEnd)
}

// wordsAmong takes apart the branches that are nothing but words.
func (s *search) wordsAmong(branches []*tree.Node, at setting) (words []word, others []*tree.Node) {
	isLeaf := func(n *tree.Node) bool { return n.Kind == tree.KindClass || n.Kind == tree.KindAssertion && !n.Acts }
	for _, branch := range branches {
		if hasLoop(branch) {
			others = append(others, branch)
			continue
		}
		var own []word
		opened := s.free.open([]*tree.Node{branch}, at)
		for _, part := range opened {
			if factors := s.free.spread(part); len(factors) > 0 && all(factors, isLeaf) {
				own = append(own, factors)
			}
		}
		if len(own) == len(opened) {
			words = append(words, own...)
		} else {
			others = append(others, branch)
		}
	}
	return words, others
}

func all(nodes []*tree.Node, test func(*tree.Node) bool) bool {
	return !slices.ContainsFunc(nodes, func(n *tree.Node) bool { return !test(n) })
}

// head returns so many letters from one end of w.
func (w word) head(letters int, e lang.End) word {
	if e == lang.Back {
		return w[len(w)-letters:]
	}
	return w[:letters]
}

// coversOthers reports whether the chain of w has another of the words, without which it gains nothing.
func (w word) coversOthers(words []word, e lang.End) bool {
	return slices.ContainsFunc(words, func(other word) bool { return len(other) > 1 && len(other) < len(w) && other.isInChain([]word{w}, e) })
}

// isInChain reports whether w is one of the words with some letters left out, but not the one at that end.
func (w word) isInChain(words []word, e lang.End) bool {
	return slices.ContainsFunc(words, func(long word) bool {
		rest := w
		for _, letter := range long {
			if len(rest) > 0 && rest[0] == letter {
				rest = rest[1:]
			}
		}
		return len(rest) == 0 && w.head(1, e)[0] == long.head(1, e)[0]
	})
}

// withChains returns a choice of the chains, the words that those lack, and the other branches.
func (s *search) withChains(chained []word, e lang.End, words []word, others []*tree.Node, at setting) *tree.Node {
	var branches, rest []*tree.Node
	for _, w := range chained {
		var factors []*tree.Node
		for i, letter := range w {
			if e == lang.Front && i > 0 || e == lang.Back && i < len(w)-1 {
				letter = s.Repeat(letter, written.Optional)
			}
			factors = append(factors, letter)
		}
		branches = append(branches, s.Concat(factors...))
	}
	for _, w := range words {
		if len(w) == 1 && w[0].Kind == tree.KindClass && w[0].Class.Recipe == nil {
			w = s.withoutHeads(w, chained, e)
		}
		if w != nil && !w.isInChain(chained, e) {
			rest = append(rest, s.Concat(w...))
		}
	}
	if rest != nil {
		branches = append(branches, s.free.tidy(s.Alternation(rest...), setting{slot: printer.Alone}))
	}
	return s.Alternation(slices.Concat(others, branches)...)
}

// withoutHeads takes the letters that chains have alone out of a word of one class. It returns nil for none.
func (s *search) withoutHeads(w word, chained []word, e lang.End) word {
	runes := w[0].Class.Set
	for _, long := range chained {
		if head := long.head(1, e)[0]; head.Kind == tree.KindClass {
			runes = runes.Minus(head.Class.Set)
		}
	}
	if len(runes) == 0 {
		return nil
	}
	return word{s.Narrower(printer.Alone, w[0], s.OneOf(runes))}
}
