package finite_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	list := finite.List{Words: []string{"js", "json"}}
	fmt.Println(list.Same(written.ReadGo(`js(?:on)??`).Root, check.Budget()))
	fmt.Println(list.Same(written.ReadGo(`js(?:on)?`).Root, check.Budget()))
	// Output:
	// true
	// false
}

// Each context is tried in surroundings that let as much show as it claims to know.
var surroundings = map[finite.Context]struct {
	mode   prove.Mode
	around string
}{
	finite.Ordered:   {prove.Find, `(%s)([ab]*)c?\b`},
	finite.Unordered: {prove.FullMatch, `%s`},
	finite.Last:      {prove.Find, `^(?:%s)`},
	finite.Searched:  {prove.Match, `%s`},
	finite.Opening:   {prove.Match, `(?:%s)$`},
	finite.Closing:   {prove.Match, `^(?:%s)`},
}

func TestSameAgreesWithRegexp(t *testing.T) {
	word := rapid.SampledFrom(check.Words("ab", 3)[1:])
	piece := rapid.OneOf(word, rapid.SampledFrom([]string{
		"[ab]", "ab?", "ab??", "a{1,3}", "b{1,2}?", "(?:a|ab)b?", "[ab]{2}",
	}))
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			list := finite.List{Context: finite.Context(rapid.IntRange(0, len(surroundings)-1).Draw(t, "context"))}
			pieces := rapid.SliceOfN(piece, 1, 3).Draw(t, "pieces")
			pattern := strings.Join(pieces, "|")
			// Mostly the pattern's own words, so that the answer is often yes.
			re := regexp.MustCompile("^(?:" + pattern + ")$")
			own := slices.DeleteFunc(check.Words("ab", 3), func(w string) bool { return !re.MatchString(w) })
			list.Words = append(rapid.Permutation(own).Draw(t, "order"), rapid.SliceOfN(word, 0, 1).Draw(t, "more")...)

			s := surroundings[list.Context]
			x, y := fmt.Sprintf(s.around, strings.Join(list.Words, "|")), fmt.Sprintf(s.around, pattern)
			left, right := check.Observer(s.mode, x), check.Observer(s.mode, y)
			differ := slices.ContainsFunc(check.Words("ab", 4), func(text string) bool { return left(text) != right(text) })
			same := list.Same(written.ReadGo(pattern).Root, check.Budget())
			if same && differ || !same && !differ && list.Context != finite.Ordered {
				t.Fatalf("in context %d, %#q and %#q: got %v", list.Context, x, y, same)
			}
		}
	})
}

func TestWhatIsNoList(t *testing.T) {
	list := finite.List{Words: []string{"a"}, Context: finite.Searched}
	for _, pattern := range []string{`a+`, `(a)`, `^a`, `(?i)a`, `a|a[\x{D800}]`} {
		if list.Same(written.ReadGo(pattern).Root, check.Budget()) {
			t.Errorf("%#q was accepted", pattern)
		}
	}
	if named := (finite.List{Words: []string{"\u2028"}}); named.Same(written.ReadGo(`\p{Zl}`).Root, check.Budget()) {
		t.Error("a table was taken for its runes")
	}
	if folded := (finite.List{Words: []string{"k"}, Fold: true}); folded.Same(written.ReadGo(`k`).Root, check.Budget()) {
		t.Error("case was not ignored")
	}
	if list.Same(written.ReadGo(`a`).Root, check.Steps(1)) {
		t.Error("a proof was accepted without steps")
	}
}

func TestAListInALookaroundIsNotAtAnEndOfTheSearch(t *testing.T) {
	words := strings.Join(check.Words("ab", 6)[63:], "|")
	for _, c := range []struct {
		name     string
		around   string
		searched bool
	}{
		{"a list in a plain group is searched", "(?:%s)", true},
		{"a list in a lookahead is not searched", "(?=%s)", false},
		{"a list in a lookbehind is not searched", "(?<!%s)", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			runs := finite.Runs(check.Must(written.Schema.Read(fmt.Sprintf(c.around, words)))(t), finite.Place{Mode: prove.Match}, 0)
			if len(runs) != 1 || (runs[0].Context == finite.Searched) != c.searched {
				t.Errorf("%#q has %d lists, or the wrong context", c.around, len(runs))
			}
		})
	}
}
