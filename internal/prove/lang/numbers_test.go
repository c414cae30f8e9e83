package lang_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/lang"
)

// Bounds this long make branches that share their digits. The numbers tried are where a branch begins or ends.
func TestLongBoundsHoldAtEveryDigit(t *testing.T) {
	number := func(text string) *big.Int {
		n, _ := new(big.Int).SetString(text, 10)
		return n
	}
	low, high := strings.Repeat("35", 30), strings.Repeat("72", 33)
	x := lang.Numbers(number(low), number(high), lang.NoZeros)
	for _, bound := range []string{low, high} {
		for i := range bound {
			for _, digit := range "19" {
				word := bound[:i] + string(digit) + bound[i+1:]
				for _, word := range []string{word, word + "0"} {
					want := number(word).Cmp(number(low)) >= 0 && number(word).Cmp(number(high)) <= 0
					if check.Must(x.Contains(word, check.Budget()))(t) != want {
						t.Fatalf("%s is not %v", word, want)
					}
				}
			}
		}
	}
}
