package words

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

// An edge is how a word begins or ends, as far as that decides what keeps a letter or a digit away.
type edge struct {
	boundary string
	// class, unless it is "", stands for the rune there. With case ignored, s also matches the long
	// s, and k the Kelvin sign. Those are no word runes to \b, which would then allow a letter beside them.
	class string
}

var edges = []edge{
	{`\b`, ""}, {`\B`, ""}, // the second is for the end of c++
	{`\b`, `(?-i:[Ss])`}, {`\b`, `(?-i:[Kk])`}, {`\B`, `(?-i:\x{17f})`}, {`\B`, `(?-i:\x{212a})`},
}

// edgeOf returns an index of edges.
func edgeOf(c rune, ignoreCase bool) int {
	special := slices.IndexFunc([]string{"Ss", "Kk", "\u017f", "\u212a"}, func(cases string) bool { return strings.ContainsRune(cases, c) })
	switch {
	case ignoreCase && special >= 0:
		return 2 + special
	case syntax.IsWordChar(c):
		return 0
	}
	return 1
}

// betweenBoundaries returns a pattern for the words where they stand alone. Those with the
// same edges stay together as one list, unless a longer word has to come before them.
func betweenBoundaries(words []string, ignoreCase bool) string {
	lists := make([][][]string, len(edges)) // by the first edge, then by a rank whose remainder is the last edge
	leastRank := map[string]int{}           // of what a longer word begins with, in any case
	for _, word := range slices.SortedFunc(slices.Values(words), byLongest) {
		middle := []rune(word)
		first := edgeOf(middle[0], ignoreCase)
		last := edgeOf(middle[len(middle)-1], ignoreCase)
		if edges[first].class != "" {
			middle = middle[1:]
		}
		switch {
		case len(middle) == 0:
			last = edgeOf([]rune(word)[0], false)
		case edges[last].class != "":
			middle = middle[:len(middle)-1]
		}
		key := strings.ToLower(strings.ToUpper(word))
		rank := leastRank[key]
		for rank%len(edges) != last {
			rank++
		}
		for end, next := range key {
			if edgeOf(next, ignoreCase) != 0 { // no word stands alone before a word rune
				leastRank[key[:end]] = max(leastRank[key[:end]], rank)
			}
		}
		for len(lists[first]) <= rank {
			lists[first] = append(lists[first], nil)
		}
		lists[first][rank] = append(lists[first][rank], string(middle))
	}
	var branches []string
	for first, ranks := range lists {
		for rank, list := range ranks {
			if front, back := edges[first], edges[rank%len(edges)]; list != nil {
				branches = append(branches, front.boundary+front.class+"(?:"+longestFirst(list)+")"+back.class+back.boundary)
			}
		}
	}
	return strings.Join(branches, "|")
}
