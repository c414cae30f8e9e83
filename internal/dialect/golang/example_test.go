package golang_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/golang"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	run := driver.NewRun(context.Background(), driver.Limits{}, 0)
	full := dialect.Patterns{Syntax: gate.Syntax{Engine: written.Go, Mode: prove.FullMatch}}
	result, _ := golang.Dialect{Patterns: full, Lookaround: true}.Simplify(run, `(?!0)\d+`)
	fmt.Println(result.Text())
	// Output: [1-9]\d*
}
