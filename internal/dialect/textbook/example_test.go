package textbook_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/dialect/textbook"
	"github.com/kleene/kleene/internal/driver"
)

func Example() {
	run := driver.NewRun(context.Background(), driver.Limits{}, 0)
	result, _ := (&textbook.Dialect{LaTeX: true}).Simplify(run, "1+aa*")
	fmt.Println(result.Text())
	// Output: a^{*}
}
