package modelled_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/modelled"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

func Example() {
	for _, mode := range []prove.Mode{prove.Find, prove.Match} {
		d := modelled.Dialect{Patterns: dialect.Patterns{Syntax: gate.Of(written.PCRE, mode)}}
		result, _ := d.Simplify(driver.NewRun(context.Background(), driver.Limits{}, 0), `([0-9][0-9]*)px`)
		fmt.Println(result.Text())
	}
	// Output:
	// (\d+)px
	// \dpx
}
