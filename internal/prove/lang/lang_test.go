package lang_test

import (
	"fmt"
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	digits := lang.Repeat(lang.Class(runeset.Of('0', '1')), 1, lang.Unbounded)
	w, _ := lang.Shortest(lang.Minus(digits, lang.Union(lang.Text("0"), lang.Text("1"))), check.Budget())
	fmt.Println(len(w.Word))
	// Output: 2
}

// A subject is an Expr beside its definition.
type subject struct {
	*lang.Expr
	has func(word string) bool
}

func splits(word string, first, second func(string) bool) bool {
	for i := range len(word) + 1 {
		if first(word[:i]) && second(word[i:]) {
			return true
		}
	}
	return false
}

func repeats(x subject, least, most int, word string) bool {
	if word == "" {
		return least <= 0 || x.has("")
	}
	first := func(w string) bool { return w != "" && x.has(w) }
	return most != 0 && splits(word, first, func(w string) bool { return repeats(x, least-1, most-1, w) })
}

func drawSubject(t *rapid.T, size int) subject {
	if size <= 1 {
		word := rapid.SampledFrom([]string{"a", "b", "ab", "", "[ab]"}).Draw(t, "leaf")
		if word == "[ab]" {
			return subject{lang.Class(runeset.Of('a', 'b')), func(w string) bool { return w == "a" || w == "b" }}
		}
		return subject{lang.Text(word), func(w string) bool { return w == word }}
	}
	op := rapid.IntRange(0, 5).Draw(t, "op")
	if op < 2 {
		x := drawSubject(t, size-1)
		c := rapid.SampledFrom([][2]int{{0, lang.Unbounded}, {1, lang.Unbounded}, {2, lang.Unbounded}, {0, 1}, {2, 2}, {1, 3}, {2, 3}, {3, 4}}).Draw(t, "count")
		return subject{lang.Repeat(x.Expr, c[0], c[1]), func(w string) bool { return repeats(x, c[0], c[1], w) }}
	}
	left := rapid.IntRange(1, size-1).Draw(t, "left")
	x, y := drawSubject(t, left), drawSubject(t, size-left)
	return []subject{
		{lang.Concat(x.Expr, y.Expr), func(w string) bool { return splits(w, x.has, y.has) }},
		{lang.Union(x.Expr, y.Expr), func(w string) bool { return x.has(w) || y.has(w) }},
		{lang.Intersect(x.Expr, y.Expr), func(w string) bool { return x.has(w) && y.has(w) }},
		{lang.Minus(x.Expr, y.Expr), func(w string) bool { return x.has(w) && !y.has(w) }},
	}[op-2]
}

func TestQuestionsAgreeWithTheDefinitions(t *testing.T) {
	const longest = 5
	words := check.Words("ab", longest)
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			x := drawSubject(t, rapid.IntRange(2, 8).Draw(t, "size"))
			var members []string
			var counts [longest + 1]int64
			for _, word := range words {
				has := x.has(word)
				if has != check.Must(x.Contains(word, check.Budget()))(t) {
					t.Fatalf("membership of %q is not %v", word, has)
				}
				if has {
					members = append(members, word)
					counts[len(word)]++
				}
			}
			for length, want := range counts {
				if got := check.Must(lang.Count(x.Expr, length, check.Budget()))(t); got.Int64() != want {
					t.Fatalf("%d words of length %d, not %d", want, length, got)
				}
			}
			some := check.Must(lang.Find(x.Expr, check.Budget()))(t)
			shortest := check.Must(lang.Shortest(x.Expr, check.Budget()))(t)
			if some.Found != shortest.Found || members != nil && (!some.Found || len(shortest.Word) != len(members[0])) {
				t.Fatalf("found %v and %v among %q", some, shortest, members)
			}
			if some.Found && len(some.Word) < 3*longest && !x.has(some.Word) {
				t.Fatalf("%q is no member", some.Word)
			}
		}
	})
}

// The laws about counts are off by one, if at all, so every small case is tried.
func TestEveryPairOfSmallCounts(t *testing.T) {
	var counts []string
	for least := range 4 {
		for most := max(1, least); most <= 4; most++ {
			counts = append(counts, fmt.Sprintf("{%d,%d}", least, most))
		}
		counts = append(counts, fmt.Sprintf("{%d,}", least))
	}
	words := append(check.Words("abc", 5), "ababab", "abababab", "ababababab", "aaaaac", "aaaaabc")
	type counted struct {
		*lang.Expr
		text string
		has  []bool
	}
	for _, shapes := range [][]string{
		{"a%s"}, {"(?:ab)%sc*", "(?:ab)%sccc"}, {"[ab]%sb?c", "a[ab]%sb?c"}, {"[ab]%sc*", "a[ab]%sc*"},
	} {
		var all []counted
		for _, c := range counts {
			for _, shape := range shapes {
				x := counted{text: fmt.Sprintf(shape, c)}
				x.Expr = lang.FromWritten(written.ReadGo(x.text).Root)
				re := regexp.MustCompile("^" + x.text + "$")
				for _, word := range words {
					x.has = append(x.has, re.MatchString(word))
				}
				all = append(all, x)
			}
		}
		for _, x := range all {
			for _, y := range all {
				only := check.Must(lang.Find(lang.Minus(x.Expr, y.Expr), check.Budget()))(t)
				var ofThree int64
				for i, word := range words {
					if x.has[i] && !y.has[i] && !only.Found {
						t.Fatalf("%s has %q and %s has not", x.text, word, y.text)
					}
					if len(word) == 3 && (x.has[i] || y.has[i]) {
						ofThree++
					}
				}
				if got := check.Must(lang.Count(lang.Union(x.Expr, y.Expr), 3, check.Budget()))(t); got.Int64() != ofThree {
					t.Fatalf("%s|%s has %d words of three letters, not %d", x.text, y.text, ofThree, got)
				}
			}
		}
	}
}
