package main

import (
	"cmp"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"
)

func byLongest(x, y string) int {
	return cmp.Or(utf8.RuneCountInString(y)-utf8.RuneCountInString(x), strings.Compare(x, y))
}

// longestFirst returns the alternation that prefers the longest of the words.
func longestFirst(words []string) string {
	words = slices.SortedFunc(slices.Values(words), byLongest)
	for i, word := range words {
		words[i] = regexp.QuoteMeta(word)
	}
	return strings.Join(words, "|")
}

// boundaries has what keeps a letter or a digit away from an end of a word, by [edge].
var boundaries = [2]string{`\b`, `\B`}

// edge is 0 for a byte that \w matches, and otherwise 1, as at the end of c++.
func edge(c byte) int {
	if syntax.IsWordChar(rune(c)) {
		return 0
	}
	return 1
}

// betweenBoundaries returns a pattern for the words where they stand alone. Those with the
// same edges stay together as one list, unless a longer word has to come before them.
func betweenBoundaries(words []string) string {
	var lists [2][][]string       // by the first edge, then by a rank whose parity is the last edge
	leastRank := map[string]int{} // of what a longer word begins with, in any case
	for _, word := range slices.SortedFunc(slices.Values(words), byLongest) {
		key := strings.ToLower(strings.ToUpper(word))
		rank := leastRank[key]
		rank += (rank + edge(word[len(word)-1])) % 2
		for end := 0; rank > 0 && end < len(key); end++ {
			leastRank[key[:end]] = max(leastRank[key[:end]], rank)
		}
		ranks := &lists[edge(word[0])]
		for len(*ranks) <= rank {
			*ranks = append(*ranks, nil)
		}
		(*ranks)[rank] = append((*ranks)[rank], word)
	}
	var branches []string
	for first, ranks := range lists {
		for rank, list := range ranks {
			if list != nil {
				branches = append(branches, boundaries[first]+"(?:"+longestFirst(list)+")"+boundaries[rank%2])
			}
		}
	}
	return strings.Join(branches, "|")
}
