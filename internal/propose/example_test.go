package propose_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/propose"
)

// The zero Style is the default.
func Example() {
	var style propose.Style
	fmt.Println(style == propose.Shortest)
	// Output: true
}
