package ecma_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/ecma"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/printer"
)

func Example() {
	run := driver.NewRun(context.Background(), driver.Limits{}, 0)
	result, _ := ecma.Dialect{Backtracking: dialect.Backtracking{Patterns: dialect.Patterns{Syntax: ecma.Syntax}, Notation: printer.ECMA}}.Simplify(run, `^[0-9][0-9]*$`)
	fmt.Println(result.Text())
	// Output: ^\d+$
}
