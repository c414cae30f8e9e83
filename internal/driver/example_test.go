package driver_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/driver"
)

func Example() {
	var w driver.Workspace
	run := driver.NewRun(context.Background(), driver.Limits{}, 0)
	b := w.Prepare(run)
	x, _ := w.Notation.Parse("c* + c*a(b + c*a)*c*", run.Overhead)
	e, _ := x.Build(b, run.Overhead)
	e, _ = w.Simplify(run, e)
	fmt.Println(check.Text(b, e))
	// Output: (ab*+c)*
}
