package random_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/random"
)

func Example() {
	var source random.Source
	fmt.Printf("%x\n", source.Bits())
	// Output: e220a8397b1dcdaf
}
