package shadow

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene"
)

// An index finds the few rules that may have a word. It files a rule under keys, one of which is proved
// to be in each of its words, whatever their case: .*\.(png|gif) goes under .PNG and .GIF. A rule without
// such keys goes under "", which is in every word.
type index map[string][]int

const (
	// longestKey is in runes, and mostKeys is for one rule.
	longestKey, mostKeys = 8, 16
	// longestProbed is how much of a word is searched for a key.
	longestProbed = 200
	// crowded is how many rules may share a part of their prefix before a better key is worth its proof.
	crowded = 4
)

// keyLimits is small, since a rule without keys only costs time.
var keyLimits = kleene.WithLimits(kleene.Limits{Steps: 200_000})

// add files a rule. The word, which should be one of its own, only suggests where to look for a key.
func (x index) add(ctx context.Context, rule int, l *kleene.Language, word string) {
	for _, key := range x.keysOf(ctx, l, word) {
		x[key] = append(x[key], rule)
	}
}

func (x index) keysOf(ctx context.Context, l *kleene.Language, word string) (keys []string) {
	ofPrefix := x.rarest(l.LiteralPrefix())
	if ofPrefix != "" && len(x[ofPrefix]) < crowded {
		return []string{ofPrefix}
	}
	var quoted []string
	for len(keys) < mostKeys {
		key := x.rarest(fixedParts(ctx, l, word)...)
		if key == "" {
			break
		}
		keys = append(keys, key)
		quoted = append(quoted, regexp.QuoteMeta(key))
		withKey := kleene.MustCompile("(?i)"+strings.Join(quoted, "|"), kleene.WithSyntax(kleene.GoMatch))
		without, err := kleene.Difference(l, withKey).Example(ctx, keyLimits)
		if err != nil {
			break
		}
		if !without.Found {
			return keys
		}
		word = without.Word
	}
	return []string{ofPrefix}
}

// fixedParts guesses which parts of a word the rule spells out: those where a small change makes it fail.
func fixedParts(ctx context.Context, l *kleene.Language, word string) (parts []string) {
	has := func(before []rune, c rune, after []rune) bool {
		holds, _ := l.Contains(ctx, string(before)+string(c)+string(after), keyLimits) // a wrong guess fails the proof
		return holds
	}
	runes := []rune(word)
	start := 0
	end := min(len(runes), longestProbed)
	for i, c := range runes[:end] {
		switch {
		case has(runes[:i], c+1, runes[i+1:]):
			parts = append(parts, string(runes[start:i]))
			start = i + 1
		case has(runes[:i], '0', runes[i:]) || has(runes[:i], c, runes[i:]):
			parts = append(parts, string(runes[start:i]))
			start = i
		}
	}
	return append(parts, string(runes[start:end]))
}

// rarest returns the key in some texts that the fewest rules have, and of those the longest.
func (x index) rarest(texts ...string) (best string) {
	for _, text := range texts {
		runes := folded(text)
		length := min(len(runes), longestKey)
		for i := len(runes) - length; i >= 0 && length > 0; i-- {
			key := string(runes[i : i+length])
			if best == "" || len(x[key]) < len(x[best]) || len(x[key]) == len(x[best]) && len(key) > len(best) {
				best = key
			}
		}
	}
	return best
}

// candidates returns in order all the rules that have a word, and some that do not.
func (x index) candidates(word string) []int {
	rules := slices.Clone(x[""])
	seen := map[string]bool{}
	runes := folded(word)
	for i := range runes {
		for end := i + 1; end <= min(i+longestKey, len(runes)); end++ {
			if key := string(runes[i:end]); x[key] != nil && !seen[key] {
				seen[key] = true
				rules = append(rules, x[key]...)
			}
		}
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}

// folded has the least case of each rune.
func folded(text string) []rune {
	runes := []rune(text)
	for i, c := range runes {
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			runes[i] = min(runes[i], other)
		}
	}
	return runes
}
