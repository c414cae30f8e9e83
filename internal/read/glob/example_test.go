package glob_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/read/glob"
)

func ExampleAdvice() {
	fmt.Println(glob.Advice("*.txt"))
	fmt.Println(glob.Advice("src/**/a?*.go"))
	fmt.Println(glob.Advice("*[a-z]+") == "")
	// Output:
	// this looks like a glob, which as a pattern is ^.*\.txt$
	// this looks like a glob, which as a pattern is ^src/(?:.*/)?a[^/][^/]*\.go$
	// true
}
