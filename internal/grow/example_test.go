package grow_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/grow"
)

func Example() {
	var numbers []int
	for n := range 10_000 {
		numbers = grow.Append(numbers, n)
	}
	fmt.Println(len(numbers), numbers[5000])
	// Output: 10000 5000
}
