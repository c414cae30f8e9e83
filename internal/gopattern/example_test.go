package gopattern_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/gopattern"
	"github.com/kleene/kleene/internal/goprog"
)

func Example() {
	fmt.Println(gopattern.Simplify(`[0-9][0-9]*(?:px|pt)`, gopattern.Options{Mode: goprog.Find}, check.Budget()))
	// Output: \d+p[tx]
}
