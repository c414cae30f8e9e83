package golang_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/dialect/golang"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
)

func Example() {
	run := driver.NewRun(context.Background(), driver.Limits{}, 0)
	result, _ := golang.Dialect{Mode: prove.FullMatch, Lookaround: true}.Simplify(run, `(?!0)\d+`)
	fmt.Println(result.Text)
	// Output: [1-9]\d*
}
