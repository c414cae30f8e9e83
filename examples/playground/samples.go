package main

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/guess"
)

const (
	mostSamples = 5
	// spread is how much longer than the shortest a sample may be.
	spread = 8
	// longestSample keeps a pattern such as a{100000} from filling the page.
	longestSample = 300
)

// samples lists texts that match, each beside one that differs by a character and does not.
func samples(q query) (a answer, err error) {
	alone, _ := q.alone()
	source, _ := alone.compile(alone.Pattern) // both have been read before
	language, _ := q.compile(q.Pattern)
	shortest, err := source.Shortest(q.ctx, q.limits)
	least := utf8.RuneCountInString(shortest.Word)
	switch {
	case err != nil:
		return a, err
	case !shortest.Found:
		return answer{Note: "Nothing matches."}, nil
	case least > longestSample:
		return answer{Note: "Even the shortest match is too long to show."}, nil
	}
	words := []string{shortest.Word}
	tries := 0
	for sample, err := range source.Samples(q.ctx, 1, least, least+spread, q.limits) {
		tries++
		if err != nil || len(words) == mostSamples || tries > 4*mostSamples {
			break
		}
		if !slices.Contains(words, sample) {
			words = append(words, sample)
		}
	}
	rows := [][]item{{{Label: "matches"}, {Label: "a near miss"}}}
	for i, w := range words {
		miss := item{Note: "none found"}
		for _, near := range nearby([]rune(w), substitutes(q), i) {
			if matches, err := language.Contains(q.ctx, near, q.limits); err == nil && !matches {
				miss = word("", near)
				break
			}
		}
		rows = append(rows, []item{word("", w), miss})
	}
	return answer{Tables: [][][]item{rows}}, nil
}

// substitutes returns what to put in the place of a character. The pattern's own are likely to matter.
func substitutes(q query) []string {
	const most = 12
	if q.syntax == kleene.Textbook {
		letters := strings.Split(cmp.Or(q.Alphabet, strings.Trim(guess.Letters(q.Pattern), "01")), "")
		return append(letters[:min(len(letters), most)], "")
	}
	others := []string{"", "a", "0", "-"}
	for _, c := range strings.Split(q.Pattern, "") {
		if len(others) < most && !slices.Contains(others, c) && !strings.Contains(`\^$()[]{}*+?|`, c) {
			others = append(others, c)
		}
	}
	return others
}

// nearby returns some words one edit away. The turn varies which comes first.
func nearby(w []rune, others []string, turn int) (words []string) {
	const mostPlaces = 24
	for at := 0; at <= len(w); at += 1 + len(w)/mostPlaces {
		for _, other := range others {
			words = append(words, string(w[:at])+other+string(w[min(at+1, len(w)):]))
		}
	}
	first := (len(words)/2 + 7*turn) % len(words)
	return slices.Concat(words[first:], words[:first])
}
