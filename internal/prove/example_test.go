package prove_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
)

// The empty word is a witness too.
func Example() {
	g := goprog.New(prove.FullMatch)
	plus, _ := g.Add(`a+`, check.Budget())
	star, _ := g.Add(`a*`, check.Budget())
	witness, _ := g.Missing([]goprog.Pattern{plus}, star, true, check.Budget())
	fmt.Printf("%+v\n", witness)
	// Output: {Word: Found:true}
}
