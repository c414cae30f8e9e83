package rewrite

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// DraftWords returns unproved texts for a list, shortest first, as far as the budget
// goes. They set no flag. Raw has text whose runes may stand unescaped.
//
// It starts from the list's trie. Equal nodes are one, so that is the minimal acyclic
// automaton, and each of its states is tidied once.
func DraftWords(list finite.List, notation *printer.Notation, raw string, budget background.Budget) (texts []string) {
	b := newTrieBuilder(list, notation, raw, budget)
	t := newTidier(b.builder, b.ordered)
	words := list.Live()
	add := func(n *tree.Node) {
		text := b.text(n)
		if budget.Spend(0) {
			texts = append(texts, text)
		}
	}
	trie := b.trie(words, 0)
	setting := outermost(prove.Find)
	// Whatever the tidying has done when its share ends is kept.
	b.Budget = budget.Within(budget.Left() * 2 / 3)
	best := t.tidyInPieces(trie, setting)
	if !b.ordered && b.Width(best, printer.Alone) <= widestByLength {
		best = b.Narrower(printer.Alone, best, t.tidy(b.byLength(words), setting))
	}
	b.Budget = budget
	add(best)
	if len(texts) == 0 || b.ordered {
		add(trie) // in case the tidying has changed an order
	}
	slices.SortStableFunc(texts, func(x, y string) int { return utf8.RuneCountInString(x) - utf8.RuneCountInString(y) })
	return texts
}

// Trie returns an unproved text for a list in which only prefixes are shared, which is the
// quickest to match.
func Trie(list finite.List, notation *printer.Notation, raw string, budget background.Budget) string {
	b := newTrieBuilder(list, notation, raw, budget)
	return b.text(b.trie(list.Live(), 0))
}

// Listed returns an unproved text with a branch for each word of an unordered list.
func Listed(list finite.List, notation *printer.Notation, raw string, budget background.Budget) string {
	b := newTrieBuilder(list, notation, raw, budget)
	words := list.Live()
	branches := make([]*tree.Node, len(words))
	for i := range words {
		branches[i] = b.trie(words[i:i+1], 0)
	}
	return b.text(b.Alternation(branches...))
}

type trieBuilder struct {
	builder
	ordered bool
	letters map[rune]*tree.Node
}

func newTrieBuilder(list finite.List, notation *printer.Notation, raw string, budget background.Budget) trieBuilder {
	vocabulary := tree.NewVocabulary(budget)
	vocabulary.LearnRaw(raw)
	return trieBuilder{
		builder: builder{printer.New(printer.NewSpeller(vocabulary, notation.Plain()), 0, printer.GroupWidth)},
		ordered: list.Context.Ranks(),
		letters: map[rune]*tree.Node{},
	}
}

func (b trieBuilder) text(n *tree.Node) string {
	text, _ := b.Print(newTidier(b.builder, b.ordered).avoidMisfactoring(n), 0)
	return text
}

func (b trieBuilder) letter(r rune) *tree.Node {
	if b.letters[r] == nil {
		b.letters[r] = b.OneOf(runeset.Of(r))
	}
	return b.letters[r]
}

// trie returns the node for what follows the first bytes, which some sorted words share.
func (b trieBuilder) trie(words []finite.Ranked, shared int) *tree.Node {
	if len(words) == 0 || !b.Budget.Spend(len(words)) {
		return b.Alternation()
	}
	var factors []*tree.Node
	first := words[0].Word
	last := words[len(words)-1].Word
	for shared < len(first) {
		r, width := utf8.DecodeRuneInString(first[shared:])
		if !strings.HasPrefix(last[shared:], first[shared:shared+width]) {
			break
		}
		factors = append(factors, b.letter(r))
		shared += width
	}
	switch {
	case len(words) == 1:
	case len(first) > shared:
		factors = append(factors, b.Alternation(b.branches(words, shared)...))
	default:
		factors = append(factors, b.optional(words[0], words[1:], shared))
	}
	return b.Concat(factors...)
}

// optional returns the node for a word that ends here and those that go on. Where order
// matters, they stand before or after it as they did.
func (b trieBuilder) optional(ending finite.Ranked, longer []finite.Ranked, shared int) *tree.Node {
	before := longer
	after := []finite.Ranked(nil)
	if b.ordered {
		isLater := func(w finite.Ranked) bool { return w.Rank > ending.Rank }
		before = slices.DeleteFunc(slices.Clone(longer), isLater)
		after = slices.DeleteFunc(slices.Clone(longer), func(w finite.Ranked) bool { return !isLater(w) })
	}
	switch {
	case len(after) == 0:
		return b.Repeat(b.Alternation(b.branches(before, shared)...), written.Optional)
	case len(before) == 0:
		return b.Repeat(b.Alternation(b.branches(after, shared)...), written.Count{Max: 1, Lazy: true})
	}
	return b.Alternation(slices.Concat(b.branches(before, shared), []*tree.Node{b.Empty}, b.branches(after, shared))...)
}

// branches returns one for each state that a next rune leads to. All the words have one.
func (b trieBuilder) branches(words []finite.Ranked, shared int) (branches []*tree.Node) {
	var rests []*tree.Node
	runes := map[*tree.Node][]rune{}
	for len(words) > 0 {
		r, width := utf8.DecodeRuneInString(words[0].Word[shared:])
		prefix := words[0].Word[:shared+width]
		count := 1
		for count < len(words) && strings.HasPrefix(words[count].Word, prefix) {
			count++
		}
		rest := b.trie(words[:count], len(prefix))
		if runes[rest] == nil {
			rests = append(rests, rest)
		}
		runes[rest] = append(runes[rest], r)
		words = words[count:]
	}
	for _, rest := range rests {
		branches = append(branches, b.Concat(b.OneOf(runeset.Of(runes[rest]...)), rest))
	}
	return branches
}

// widestByLength is the width up to which a list is regular enough for byLength to pay.
const widestByLength = 400

// byLength returns a trie for each length, which suits ranges of numbers.
func (b trieBuilder) byLength(words []finite.Ranked) *tree.Node {
	length := func(w finite.Ranked) int { return utf8.RuneCountInString(w.Word) }
	words = slices.Clone(words)
	slices.SortStableFunc(words, func(x, y finite.Ranked) int { return cmp.Compare(length(x), length(y)) })
	var branches []*tree.Node
	for len(words) > 0 {
		count := 1
		for count < len(words) && length(words[count]) == length(words[0]) {
			count++
		}
		branches = append(branches, b.trie(words[:count], 0))
		words = words[count:]
	}
	return b.Alternation(branches...)
}
