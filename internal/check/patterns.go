package check

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/prove"
)

// Patterns and strings share a few runes, so that they often match.
var (
	plainAtoms = []string{"a", "b", "a", "ab", "[ab]", "", "."}
	allAtoms   = append([]string{
		"k", "K", "[Kk]", "s", "1", "-", " ", `\n`, "é", `\x{212A}`, `\x{FFFD}`, `\x00`, `\{`, `\]`, `\^`, `\Qa.\E`, `\0123`, `\141`,
		`\d`, `\w`, `\W`, `\s`, `\S`,
		"[^a]", "[0-9]", "[a-zA-Z0-9_]", `[\^\-\]]`, "[+-1]", "[[:alpha:]]", `\pL`, `[^\p{Lu}1]`, `[\s\S]`, `[^\s\S]`,
		"^", "$", `\A`, `\z`, `\b`, `\B`,
	}, plainAtoms...)
	anchoredAtoms = append([]string{"^", "$", `\b`, " ", `(?m:$)`, `(?m:^)`, `\n`}, plainAtoms...)
	quantifiers   = []string{"*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}", "{0}", "{1}"}
	openings      = []string{"(?:", "(?:", "(", "(?P<n>", "(?i:", "(?s:", "(?m:", "(?U:", "(?:(?i)", "(?-i:"}

	// TextPieces has runes of every kind, and invalid UTF-8.
	TextPieces = []string{
		"a", "b", "k", "K", "\u212A", "s", "ſ", "1", "-", " ", "\n", "é", "\xff", "\xe2\x84", "\x00", "{", "]", "^", ".",
	}
)

// GoPatterns generates patterns with every feature of Go's syntax.
func GoPatterns(maxSize int) *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		atoms := rapid.SampledFrom([][]string{allAtoms, plainAtoms, anchoredAtoms}).Draw(t, "atoms")
		var draw func(size int) string
		draw = func(size int) string {
			if size <= 1 {
				return rapid.SampledFrom(atoms).Draw(t, "atom")
			}
			left := rapid.IntRange(1, size-1).Draw(t, "left")
			switch rapid.IntRange(0, 5).Draw(t, "op") {
			case 0:
				return draw(left) + "|" + draw(size-left)
			case 1, 2:
				return "(?:" + draw(left) + ")" + rapid.SampledFrom(quantifiers).Draw(t, "quantifier") + draw(size-left-1)
			case 3:
				return draw(size-left-1) + rapid.SampledFrom(openings).Draw(t, "opening") + draw(left) + ")"
			}
			return draw(left) + draw(size-left)
		}
		return draw(maxSize - rapid.IntRange(0, maxSize-1).Draw(t, "smaller"))
	})
}

// GoTexts draws texts on which such patterns are likely to differ.
func GoTexts(t *rapid.T) []string {
	texts := Words("ab ", 4)
	for _, x := range TextPieces {
		for _, y := range TextPieces {
			texts = append(texts, x+y)
		}
	}
	texts = append(texts, TextPieces...)
	for _, start := range Words("ab\n", 2) {
		texts = append(texts, start+"\nb", start+"cd", start+strings.Repeat("ab", 35)+start)
	}
	for _, pieces := range rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(TextPieces), 3, 8), 30, 30).Draw(t, "texts") {
		texts = append(texts, strings.Join(pieces, ""))
	}
	return texts
}

// NearPair draws two patterns that differ in one place, and have the same groups
// unless a changed part has some.
func NearPair(t *rapid.T) (a, b string) {
	before := GoPatterns(3).Draw(t, "before")
	after := GoPatterns(3).Draw(t, "after")
	x := "(?:" + GoPatterns(4).Draw(t, "x") + ")"
	y := "(?:" + GoPatterns(3).Draw(t, "y") + ")"
	long := rapid.SampledFrom([]string{"", "", "cd+", "(?:ab){35}"}).Draw(t, "long")
	pair := rapid.SampledFrom([][2]string{
		{x, y},
		{x + "|" + y, y + "|" + x},
		{x + "*", x + "*?"},
		{x + "+", x + "*" + x},
		{x + y + "?", x + y + "|" + x},
		{x + "|" + y, x + "|" + y + "|" + x},
		{x + "(?:" + y + "|a)", x + y + "|" + x + "a"},
		// A capture or an assertion moves.
		{"(" + x + ")|" + y, "(" + x + "|" + y + ")"},
		{"(" + x + ")" + y, "(" + x + y + ")"},
		{x + "(?m:$)", x + "$"},
		{"(?m:^)" + x, "^" + x},
		{`\b` + x, x},
	}).Draw(t, "pair")
	a = before + "(?:" + pair[0] + ")" + long + after
	b = before + "(?:" + pair[1] + ")" + strings.Replace(long, "d+", "dd*", 1) + after
	return a, b
}

// Observer returns what a mode keeps of a pattern's behaviour, as package regexp has it.
func Observer(mode prove.Mode, pattern string) func(text string) string {
	re := regexp.MustCompile(pattern)
	if mode == prove.FullMatch {
		re.Longest()
	}
	return func(text string) string {
		switch mode {
		case prove.Match:
			return fmt.Sprint(re.MatchString(text))
		case prove.FullMatch:
			return fmt.Sprint(slices.Equal(re.FindStringIndex(text), []int{0, len(text)}))
		}
		return fmt.Sprintf("%q %v %q", re.SubexpNames(), re.FindAllStringSubmatchIndex(text, -1), re.Split(text, -1))
	}
}

// Misfactors reports whether the running Go takes a letter for the class of its cases at
// the start of a branch, as 1.23 does.
func Misfactors() bool { return !regexp.MustCompile(`7B|7[bB]`).MatchString("7b") }

// Modes has every mode.
var Modes = []prove.Mode{prove.Find, prove.Match, prove.FullMatch}

// BehaveAlike fails the test if package regexp tells x from y on one of the texts.
func BehaveAlike(t T, mode prove.Mode, x, y string, texts []string) {
	t.Helper()
	left := Observer(mode, x)
	right := Observer(mode, y)
	for _, text := range texts {
		if left(text) != right(text) {
			t.Fatalf("in mode %d, on %q, %#q gives %s and %#q gives %s", mode, text, x, left(text), y, right(text))
		}
	}
}

// Must returns a function that fails the test on err, and otherwise returns value.
func Must[V any](value V, err error) func(T) V {
	return func(t T) V {
		t.Helper()
		if err != nil {
			t.Fatalf("%v", err)
		}
		return value
	}
}
