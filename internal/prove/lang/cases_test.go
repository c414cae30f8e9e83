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
	for text, word := range map[string]string{
		`(?:a|^){2}`:                       "a",
		`(?=\n)\0123`:                      "\n3",
		`[一-\x{4e44}]*\x{4e45}?` + singles: "\u4E00\u4E45",
	} {
		if !check.Must(pattern(text).Contains(word, check.Budget()))(t) {
			t.Errorf("%#.40q lacks %q", text, word)
		}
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
	for _, word := range []string{"x" + generate.Words(1, 1, 300_000, 2)[0] + tail, "x" + tail, tail, "xb" + tail[1:]} {
		if check.Must(x.Contains(word, check.Budget()))(t) != (word[0] == 'x' && strings.HasSuffix(word, tail)) {
			t.Errorf("wrong on %.30q", word)
		}
	}
}

func TestAListHeedsEveryOperand(t *testing.T) {
	list := lang.Union(lang.Text("a"), lang.Scope(lang.Union(lang.Text("b"), lang.Text("cc"))), lang.Text("\xff"))
	for want, x := range map[string]*lang.Expr{
		"a b cc \uFFFD": list,
		"a cc \uFFFD":   lang.Minus(list, lang.Text("b")),
		"cc":            lang.Intersect(pattern(`..`), list),
	} {
		if got, ok := lang.List(x, check.Budget()); !ok || !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got, ok := lang.List(lang.Union(list, pattern(`d+`)), check.Budget()); ok {
		t.Errorf("a loop is listed as %q", got)
	}
}

func TestLargeCountsAreComparedByTheirBodies(t *testing.T) {
	for other, want := range map[string]bool{
		`-(?:a[bc]|d){1,900}x`: true, `-(?:a[bc]|d){2,900}x`: false, `-(?:a[bc]|d){1,901}x`: false, `-(?:ab|d){1,900}x`: false,
		`-(?:a[b-d]|d){1,900}x`: false, `-(?:a[bc]|d){1,900}`: false,
	} {
		same, err := lang.Equal(pattern(`-(?:ab|ac|d){1,900}x`), pattern(other), check.Steps(1e6))
		if same != want || want && err != nil {
			t.Errorf("%#q gives %v and %v", other, same, err)
		}
	}
	// Alone, either body is a; in a row, the lookahead sees the next round.
	if same, _ := lang.Equal(pattern(`(?:a(?!a)){0,100}`), pattern(`(?:a(?!b)){0,100}`), check.Budget()); same {
		t.Error("bodies that look are compared alone")
	}
}
