package lazy_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/lazy"
)

func Example() {
	number := lazy.Regexp(`\d+`)
	fmt.Println(number().FindString("route 66"))
	// Output: 66
}
