package lang_test

import (
	"fmt"
	"regexp"
	"testing"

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
