package dialect_test

import (
	"context"
	"fmt"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/golang"
	"github.com/kleene/kleene/internal/dialect/textbook"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

// A Dialect answers the same questions whatever its syntax.
func Example() {
	run := driver.NewRun(context.Background(), driver.Limits{}, 0)
	full := dialect.Patterns{Syntax: gate.Syntax{Engine: written.Go, Mode: prove.FullMatch}}
	for _, d := range []dialect.Dialect{&textbook.Dialect{}, golang.Dialect{Patterns: full}} {
		result, _ := d.Simplify(run, "a+a*")
		fmt.Println(result.Text())
	}
	// Output:
	// a*
	// a+
}
