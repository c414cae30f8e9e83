package dialect

import (
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/prove"
)

// ByWords is the Inquiry of a dialect in which only the words of an expression matter.
type ByWords struct{ Searcher }

// Distinguish implements [Inquiry].
func (q ByWords) Distinguish(x, y int, shortest bool) (prove.Witness, error) {
	onlyX, err := q.Missing([]int{y}, x, shortest)
	if err != nil || onlyX.Found && !shortest {
		return onlyX, err
	}
	onlyY, err := q.Missing([]int{x}, y, shortest)
	if err != nil || !onlyX.Found || onlyY.Found && rank(onlyY.Word) < rank(onlyX.Word) {
		return onlyY, err
	}
	return onlyX, nil
}

// rank orders witnesses by length, and then printable ASCII first.
func rank(word string) int {
	if strings.ContainsFunc(word, func(r rune) bool { return r < ' ' || r > '~' }) {
		return 2*utf8.RuneCountInString(word) + 1
	}
	return 2 * len(word)
}
