package lang_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// Each case here is the smallest that shows some slip which random ones seldom reach.

func pattern(text string) *lang.Expr { return lang.Whole(lang.FromWritten(written.ReadGo(text).Root)) }

func TestMembers(t *testing.T) {
	singles := ""
	for r := range rune(70) {
		singles += "|" + string('一'+r)
	}
	for _, c := range []struct{ name, text, word string }{
		{"a round of a count may be an assertion", `(?:a|^){2}`, "a"},
		{"an octal escape ends after three digits", `(?=\n)\0123`, "\n3"},
		{"a letter beyond the first sixty-four classes", `[一-\x{4e44}]*\x{4e45}?` + singles, "\u4E00\u4E45"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !check.Must(pattern(c.text).Contains(c.word, check.Budget()))(t) {
				t.Errorf("%#.40q lacks %q", c.text, c.word)
			}
		})
	}
}

func TestACountOfCountsIsFinite(t *testing.T) {
	if finite, err := lang.Finite(pattern(`(a{0,32768}){0,32768}`), check.Steps(1e6)); err == nil && !finite {
		t.Error("it is called infinite")
	}
}

func TestALaterStateDoesNotStandInForAnEarlier(t *testing.T) {
	x := lang.Intersect(pattern(`((?:(?:a*[abc]){3}){3})*`), pattern(`(?:(?:accc){4,}){6,9}`))
	if got := check.Must(lang.Shortest(x, check.Budget()))(t); len(got.Word) != 96 {
		t.Errorf("got %d runes", len(got.Word))
	}
}

func TestAMatcherStillKnowsItsStartAfterForgetting(t *testing.T) {
	x := pattern(`x[ab]*a[ab]{20}`)
	tail := "a" + strings.Repeat("b", 20)
	for _, c := range []struct{ name, word string }{
		{"a word long enough to empty the cache", "x" + generate.Words(1, 1, 300_000, 2)[0] + tail},
		{"a member after forgetting", "x" + tail},
		{"a word that lacks the first letter", tail},
		{"a word that lacks the letter far from the end", "xb" + tail[1:]},
	} {
		t.Run(c.name, func(t *testing.T) {
			if check.Must(x.Contains(c.word, check.Budget()))(t) != (c.word[0] == 'x' && strings.HasSuffix(c.word, tail)) {
				t.Errorf("wrong on %.30q", c.word)
			}
		})
	}
}

func TestAListHeedsEveryOperand(t *testing.T) {
	list := lang.Union(lang.Text("a"), lang.Scope(lang.Union(lang.Text("b"), lang.Text("cc"))), lang.Text("\xff"))
	for _, c := range []struct {
		name string
		want string
		x    *lang.Expr
	}{
		{"a union lists a scope and an invalid byte", "a b cc \uFFFD", list},
		{"a difference drops a word", "a cc \uFFFD", lang.Minus(list, lang.Text("b"))},
		{"an intersection keeps the common word", "cc", lang.Intersect(pattern(`..`), list)},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, ok := lang.List(c.x, check.Budget()); !ok || !slices.Equal(got, strings.Fields(c.want)) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
	if got, ok := lang.List(lang.Union(list, pattern(`d+`)), check.Budget()); ok {
		t.Errorf("a loop is listed as %q", got)
	}
}

func TestLargeCountsAreComparedByTheirBodies(t *testing.T) {
	for _, c := range []struct {
		name  string
		other string
		want  bool
	}{
		{"an equal body in another spelling", `-(?:a[bc]|d){1,900}x`, true},
		{"another lower bound", `-(?:a[bc]|d){2,900}x`, false},
		{"another upper bound", `-(?:a[bc]|d){1,901}x`, false},
		{"a narrower body", `-(?:ab|d){1,900}x`, false},
		{"a wider body", `-(?:a[b-d]|d){1,900}x`, false},
		{"a missing suffix", `-(?:a[bc]|d){1,900}`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			same, err := lang.Equal(pattern(`-(?:ab|ac|d){1,900}x`), pattern(c.other), check.Steps(1e6))
			if same != c.want || c.want && err != nil {
				t.Errorf("%#q gives %v and %v, want %v", c.other, same, err, c.want)
			}
		})
	}
	// Alone, either body is a; in a row, the lookahead sees the next round.
	if same, _ := lang.Equal(pattern(`(?:a(?!a)){0,100}`), pattern(`(?:a(?!b)){0,100}`), check.Budget()); same {
		t.Error("bodies that look are compared alone")
	}
}
