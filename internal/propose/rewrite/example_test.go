package rewrite_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	options := rewrite.Options{Notation: printer.Go, Mode: prove.Find, Verifier: goprog.NewVerifier(prove.Find)}
	fmt.Println(rewrite.Shorten(written.ReadGo(`[0-9][0-9]*(?:px|pt)`), options, check.Budget()))
	// Output: \d+p[tx]
}
