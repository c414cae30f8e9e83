package meter_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/meter"
)

// A part of a budget draws on the whole, and has the same bound on terms.
func Example() {
	whole := meter.New(context.Background(), 100, 5000)
	part := whole.Within(10)
	fmt.Println(part.Spend(30), whole.Left(), part.Terms())
	// Output: false 70 5000
}
