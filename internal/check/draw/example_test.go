package draw_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"

	"github.com/kleene/kleene/internal/check/draw"
)

func ExampleGrammar_Pair() {
	g := draw.GrammarOf(func(pattern string) bool {
		_, err := regexp.Compile(pattern)
		return err == nil
	})
	pattern, near := g.Pair(rand.New(rand.NewPCG(1, 1)))
	fmt.Println(pattern.Text != near.Text, len(pattern.Samples) > 0)
	// Output: true true
}
