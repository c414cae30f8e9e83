package derive

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/parse"
)

// LargestDerivative returns the most nodes that a derivative has on the way through word.
func LargestDerivative(expr *parse.Tree, word string, budget background.Budget) (largest int) {
	var size func(*annotated) int
	size = func(r *annotated) int {
		n := 1
		for _, part := range r.parts {
			n += size(part)
		}
		return n
	}
	c := newCoder(budget)
	r := c.annotate(expr)
	for _, letter := range word {
		r = c.derive(r, letter)
		largest = max(largest, size(r))
	}
	return largest
}
