package runeset

import (
	"slices"
	"strings"
	"unicode"
)

// Decodable has every rune that a string can yield.
var Decodable = Surrogates.Complement()

// Printable is printable ASCII.
var Printable = Set{{' ', '~'}}

// An Alphabet is the coarsest partition of the decodable runes that some sets cannot
// see through. A letter is one of its classes, and they are sorted by how well their
// examples read.
type Alphabet struct {
	Classes  []Set
	Examples []rune
	// Letters has, for each of the sets, its letters in order.
	Letters [][]int
}

// AlphabetSteps estimates the work of [NewAlphabet], in the unit of budgets.
func AlphabetSteps(sets []Set) int {
	ranges, wide := 0, 0
	for _, set := range sets {
		ranges += len(set)
		if set.Len() > 2*len(set) {
			wide++ // it may cover every piece
		}
	}
	return ranges * (20 + wide)
}

// NewAlphabet returns the Alphabet of the sets.
func NewAlphabet(sets []Set) Alphabet { return NewAlphabetOver(Decodable, sets) }

// NewAlphabetOver is NewAlphabet for other runes than the decodable ones.
func NewAlphabetOver(universe Set, sets []Set) Alphabet {
	classes, within := Partition(universe, sets)
	// Sorting plain numbers is fastest: the rank, the example and the class, from the top.
	const runeBits = 21
	order := make([]uint64, len(classes))
	for i, class := range classes {
		r, rank := example(class)
		order[i] = uint64(rank)<<(2*runeBits) | uint64(r)<<runeBits | uint64(i)
	}
	slices.Sort(order)
	a := Alphabet{Classes: make([]Set, len(classes)), Examples: make([]rune, len(classes)), Letters: within}
	letterOf := make([]int, len(classes))
	for letter, key := range order {
		i := key % (1 << runeBits)
		letterOf[i] = letter
		a.Classes[letter] = classes[i]
		a.Examples[letter] = rune(key >> runeBits % (1 << runeBits))
	}
	for _, letters := range within {
		for n, i := range letters {
			letters[n] = letterOf[i]
		}
		slices.Sort(letters)
	}
	return a
}

// example returns the rune of a class that reads best, and a rank that is lower
// the better it reads.
func example(class Set) (rune, int) {
	preferred := [...]Range{
		{Lo: 'a', Hi: 'z'}, {Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '!', Hi: '~'}, {Lo: ' ', Hi: ' '},
		{Lo: '\t', Hi: '\n'}, {Lo: '¡', Hi: unicode.MaxRune},
	}
	for rank, p := range preferred {
		for _, r := range class {
			if lo := max(r.Lo, p.Lo); lo <= min(r.Hi, p.Hi) {
				return lo, rank
			}
		}
	}
	return class[0].Lo, len(preferred)
}

// IsPrintable reports whether all of a word is in [Printable].
func IsPrintable(word string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return !Printable.Has(r) })
}
