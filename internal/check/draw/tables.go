package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/check"
)

// These tables have each construct and flag of each engine's manual, and sizes on both sides of the
// thresholds in our code. They do not say whose a row is: an engine gets all that it compiles, so
// it also meets the others' constructs that mean something else to it.

// A Pattern is a text, whole or a part, with samples that it or its near misses match.
type Pattern struct {
	Text    string
	Samples []string
}

// atomsOf gives some atoms, with spaces between them, the same samples.
func atomsOf(texts string, samples ...string) (atoms []Pattern) {
	for _, text := range strings.Fields(texts) {
		atoms = append(atoms, Pattern{text, samples})
	}
	return atoms
}

// plainAtoms overlap, so that there is something to simplify and to backtrack over.
var plainAtoms = slices.Concat(
	atomsOf(`a a [a] a{1}`, "a"), atomsOf(`b`, "b"), atomsOf(`ab`, "ab"), atomsOf(`-`, "-"),
	atomsOf(`[ab] . \w [^-] [a-b]`, "a", "b"), atomsOf(`aa* (?:a|ab) (a|b)`, "a", "aa", "ab"),
)

var atoms = slices.Concat(
	// Characters.
	atomsOf(`A \x41 \x{41} \101 \o{101} \u0041 \u{41} \U00000041 \N{U+41} \QA\E`, "A", "a"),
	atomsOf(`k K [Kk] \x{212A} \u212a`, "k", "K", "\u212a"),
	atomsOf(`s S ſ`, "s", "S", "ſ"),
	atomsOf(`i I İ ı`, "i", "I", "İ", "ı"),
	atomsOf(`é É \xe9 \351 \xc3\xa9 [éè] (?:é|è) éé* [à-ÿ] [\x80-\xff]`, "é", "É", "è", "Ã©", "éé"),
	atomsOf(`σ ς ß ǅ µ ᾀ`, "ᾈ", "σ", "ς", "Σ", "ß", "ẞ", "ǆ", "µ", "μ"),
	atomsOf(`😀 \uD83D [\uDC00-\uDFFF] [😀] .. \uFFFF \u{1F600} \x{1F600} \uD83D\uDE00 \U0001F600 [😀-😂] 𐐀`, "😀", "😁", "𐐀", "𐐨"),
	atomsOf(`\n \12 \cJ \cj [\n] \r \r\n \t \f \v \a \e \0 \00 \400 \c [\c_] \c1 \k \xg \x00 [\b] \x85 \x{2028} \u2028`,
		"\n", "\r", "\r\n", "\t", "\f", "\v", "\a", "\x1b", "\x00", "\b", "\u0085", "\u2028"),
	atomsOf(`\. \* \\ \/ / \- \_ \# \] ] \{ { } \| \^ \$ \" # & ~ , \Q.*\E \Q#\E \E`, ".", "*", `\`, "/", "-", "_", "#", "]", "{", "}", "|", "^", "$", ".*"),
	[]Pattern{{" ", []string{" "}}, {`\ `, []string{" "}}, {"[ ]", []string{" "}}, {"\n", []string{"\n"}}, {"#c\n", []string{"#c\n"}}, {"(?#c)", nil}},
	atomsOf(`0 1 7 \8`, "0", "1", "7", "8"),
	// Classes.
	atomsOf(`\d \D [0-9] [\d] [^\d] [^\D] [\d-] [[:digit:]] [[:^digit:]] [[:xdigit:]] \p{Nd} \pN \PN \P{Nd}`, "7", "٣", "f", "²"),
	atomsOf(`\W [\w] [^\w] [\W] [^\W_] [\W_] [\w-] [\w-.] [^\W\d] [A-z] [a-zA-Z0-9_] [[:word:]] [[:alnum:]] [[:punct:]]`, "_", "é", "-", "\u212a", "."),
	atomsOf(`\s \S [\s] [^\s] [\s\S] [^\s\S] [^\S\n] \h \H \V \N \R [\h] [[:space:]] [[:blank:]] \pZ \p{Zs}`,
		" ", "\n", "\v", "\u00a0", "\u0085", "\x1c", "\ufeff", "\r\n"),
	atomsOf(`\pL \PL \p{L} \P{L} [^\pL] [^\pN] [\pL\pN] \p{Lu} \P{Lu} \p{^Ll} [^\p{Lu}a] \p{L&} \P{L&} \p{Xan} \p{Any} \P{Any} [[:upper:]] [[:lower:]]
		\p{Letter} \p{gc=Ll} \p{Alphabetic} \p{ASCII} \p{White_Space}`, "a", "É", "ǅ", "7", "-"),
	atomsOf(`\p{Greek} \p{sc:Greek} \P{sc:Greek} \P{sc:Latin} \p{Script=Greek} \p{sc=Latn}`, "π", "a", "-"),
	atomsOf(`[^a] [^\n] [] [^] []a] [^]a] [a^] [\^a] [-a] [a-] [a\-c] [+--] [[a] [a&&b] [\x00-\x7f] [^\x00-\x7f] [a-cx-z] [\Qa-c\E] [\u0100-\uffff]`,
		"a", "c", "]", "^", "-", "[", "é", "\n"),
	atomsOf(`[[:alpha:]] [^[:print:]] [[:cntrl:]_] [[:graph:]] [[.-.]a] [\] [][] [-^] \i \C \p{IsBasicLatin} \P{IsGreek} [a-z-[aeiou]] [\p{L}-[a-c]] [^a-[b]]`,
		"a", "b", "é", "]", "^", "-", "[", `\`, "π"),
	// Assertions.
	atomsOf(`^ $ \A \z \Z \b \B \G \K \< \> [[:<:]] [[:>:]] (*F) (?:) (?=a) (?!a) (?<=a) (?<!a) (?<!ab) (?<=a|-) (?<=ab|-) (?<!\w) (?<=a(?!b).) (?!\n)`, ""),
	// Changes of flags on the way.
	atomsOf(`(?i) (?-i) (?m) (?s) (?x) (?U) (?^)`, ""),
	// Textbook notation.
	atomsOf(`ε ∅ a⁺ a³ (a&(a|b)) (a*\1) (!a) (a^b)`, "", "a", "aaa", "b"),
	// What engines have faults with.
	atomsOf(`\PL+\PN [^\pL]+[^\pN] \S+\h a+(?>|b)a \d+(?:px)?+\d (?:a|^){0}b [^\D\P{Any}] (?=a)b?a`, "--", "a\u00a0", "aa", "12", "ab", "Ā", "a"),
	// Sizes: of a class whose text is remembered, of a choice that is tried blindly, of a name, and of nesting.
	[]Pattern{
		{`([!-H])\1`, []string{"HH", "!H"}}, {`([!-I])\1`, []string{"II"}},
		{`(?:a|b|c|d|e|f|g|h|ij|kl|ab|ba)`, []string{"ab", "ij"}}, {`(?:a|b|c|d|e|f|g|h|ij|kl|ab|ba|z)`, []string{"ab", "z"}},
		{"(?P<" + strings.Repeat("n", 32) + ">a)", []string{"a"}}, {"(?P<" + strings.Repeat("n", 33) + ">a)", []string{"a"}},
		{strings.Repeat("(?:", 249) + "a|b" + strings.Repeat(")", 249), []string{"a"}},
	},
)

// lists have fewer words than get a proof of their own, and just enough, and some that are special under a flag.
var lists = func() (all []Pattern) {
	for _, c := range []struct {
		format, sample string
		count          int
	}{
		{"w%d", "w%d", 63}, {"w%d", "w%d", 64}, {"%d", "%d", 70}, {"k%d", "K%d", 70}, {`c\#%d`, "c#%d", 70}, {`a\ %d`, "a %d", 70},
		{"%dé", "%dé", 70},
	} {
		var words []string
		for i := range c.count {
			words = append(words, fmt.Sprintf(c.format, i))
		}
		samples := []string{fmt.Sprintf(c.sample, 1), fmt.Sprintf(c.sample, 12), fmt.Sprintf(c.sample, 62), fmt.Sprintf(c.sample, 99)}
		all = append(all, Pattern{strings.Join(words, "|"), samples})
	}
	longestFirst := check.Words("ab", 6)[1:]
	slices.Reverse(longestFirst)
	return append(all,
		Pattern{strings.Join(longestFirst, "|"), []string{"a", "abab", "abababa"}},
		Pattern{"é|è|éè|" + strings.Join(check.Words("ab", 6)[1:], "|"), []string{"é", "éè", "abb"}})
}()

// wrappers have %s for a choice, both in their text and in their samples.
var wrappers = slices.Concat(
	atomsOf(`(?:%s) (%s) (%s|) (|%s) (?P<n>%s) (?<m>%s) (?'o'%s) (?>%s) (*atomic:%s) (?|(a)|(%s))`, "%s"),
	atomsOf(`(?i:%s) (?-i:%s) (?s:%s) (?m:%s) (?U:%s) (?x:%s) (?a:%s) (?u:%s) (?n:%s) (?i-s:%s) (?^:%s)`, "%s"),
	atomsOf(`(?=%s) (?!%s) (?<=%s) (?<!%s) (*pla:%s) (*nlb:%s)`, "", "%s"),
	atomsOf(`(%s)\1 (?P<r>%s)(?P=r) (?<s>%s)\k<s> (%s)\g{-1} (%s)\g1 (%s)(?i:\1) (%s)(?!\1).`, "%s%s", "%sa"),
	atomsOf(`(a|b)(?:%s)\1 (["a])(?:%s)\1 (a)?(?:%s)\1 (?|(a)(b)|(-))(%s)\2 (a)(b)(?:%s)\g{-1} (?i:(a)(?:%s)\1) \1(%s) (?:(a)|(?:%s)\1)+`, "a%sa", "a%sA", "ab%sb", "%s"),
	atomsOf(`(?i:(k|s|i)(?:%s)\1) (?i:([k-s])(?:%s))\1 ([Kkſsİı])(?:%s)(?i:\1) ([kſé])(?:%s)\1`, "é%sÉ", "k%s\u212a", "\u212a%sK", "s%sſ", "ſ%sS", "i%sİ", "İ%sI", "ı%si", "k%sK", "S%sS"),
	atomsOf(`(a)?(?(1)%s) (a)?(?(1)b|(?:%s)) (?P<c>a)?(?(c)b|(?:%s)) (?(?=a)(?:%s)|b) .(?(?<=a)b|(?:%s)) (?:(?(1)b|(a))(?:%s))+`, "a%s", "%s", "ab", "-%s", "a%sb%s"),
)

// A count has the numbers of rounds that show where it begins and ends.
type count struct {
	text   string
	rounds []int
}

func countsOf(texts string, rounds ...int) (counts []count) {
	for _, text := range strings.Fields(texts) {
		counts = append(counts, count{text, rounds})
	}
	return counts
}

var (
	plainCounts = countsOf(`* + ? *? +? ?? {2} {1,2}`, 0, 1, 2, 3)
	counts      = slices.Concat(
		countsOf(`*+ ++ ?+ {0} {1} {0,1} {0,} {1,} {2,} {0,2} {0,2}? {1,3}? {2}? {1,3}+ {2,}+ {2}+ {,2} {,} {01} {3} {4}`, 0, 1, 2, 3, 4),
		[]count{{"{1, 2}", []int{1, 2}}},
		// These are where counts are no longer copied, unrolled, spread, or taken at their word.
		countsOf(`{6} {7} {1,6} {1,7}`, 1, 6, 7, 8),
		countsOf(`{12} {13} {1,15} {1,16}`, 12, 13, 15, 16, 17),
		countsOf(`{1,100}+ {1,101}+`, 100, 101, 102),
		countsOf(`{0,255} {0,256} {256,} {257,}`, 255, 256, 257),
		countsOf(`{1000} {1001} {2,1000} {2,1001} {1024} {1025}`, 1000, 1001, 1024, 1025),
		countsOf(`{1,65535} {1,65536}`, 1, 2),
	)
)

// openings set the flags or the mode of a whole pattern.
var openings = strings.Fields(`(?i) (?m) (?s) (?x) (?xx) (?U) (?a) (?u) (?n) (?J) (?ai) (?im) (?is) (?ix) (*UTF) (*LF) (*UTF)(?i)`)
