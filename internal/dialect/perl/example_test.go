package perl_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/perl"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	python := dialect.Patterns{Syntax: gate.Syntax{Grammar: written.Python, Mode: prove.Find}}
	d := perl.Dialect{Backtracking: dialect.Backtracking{Patterns: python, Notation: printer.Python}}
	result, _ := d.Simplify(driver.NewRun(context.Background(), driver.Limits{}, 0), `(?P<n>\d\d*)(?:px|pt)`)
	fmt.Println(result.Text())
	// Output: (?P<n>\d+)p[tx]
}
