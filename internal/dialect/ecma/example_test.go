package ecma_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/ecma"
	"github.com/kleene/kleene/internal/driver"
)

func Example() {
	run := driver.NewRun(context.Background(), driver.Limits{}, 0)
	result, _ := ecma.Dialect{Patterns: dialect.Patterns{Syntax: ecma.Syntax}}.Simplify(run, `^[0-9][0-9]*$`)
	fmt.Println(result.Text())
	// Output: ^\d+$
}
