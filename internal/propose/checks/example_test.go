package checks_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/propose/checks"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

func ExampleSplit() {
	p, _ := written.Schema.Read(`^(?:[a-z]|-(?!-)){3,63}$`)
	for _, part := range checks.Split(lang.Search(lang.FromWritten(p.Root)), check.Budget()) {
		has, _ := part.X.Contains("a--b", check.Budget())
		fmt.Println(part.Negated, has)
	}
	// Output:
	// false true
	// true true
}
