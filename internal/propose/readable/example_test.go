package readable_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/readable"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	syntax := gate.Syntax{Engine: written.Go, Mode: prove.Find}
	options := readable.Options{Syntax: syntax, Verifier: syntax.Verifier()}
	fmt.Println(readable.Improve(written.ReadGo(`\[(?:id)\-[0-9]{1,}\]`), options, check.Budget()))
	// Output: \[id-\d+\]
}
