package check_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
)

func ExampleWords() {
	fmt.Printf("%q\n", check.Words("ab", 2))
	// Output: ["" "a" "b" "aa" "ab" "ba" "bb"]
}
