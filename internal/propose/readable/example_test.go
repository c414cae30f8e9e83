package readable_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/readable"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
)

func Example() {
	options := readable.Options{Mode: prove.Find, Verifier: goprog.NewVerifier(prove.Find)}
	fmt.Println(readable.Improve(`\[(?:id)\-[0-9]{1,}\]`, options, check.Budget()))
	// Output: \[id-\d+\]
}
