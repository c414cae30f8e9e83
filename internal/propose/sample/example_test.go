package sample_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/sample"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/random"
)

// Only one word of (ab)* has from 5 to 7 letters.
func Example() {
	w, _ := lang.NewWalker(lang.Repeat(lang.Text("ab"), 0, lang.Unbounded), check.Budget())
	fmt.Println(sample.Draw(w, new(random.Source), 5, 7))
	// Output: ababab true <nil>
}
