package goprog_test

import (
	"fmt"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
)

func Example() {
	for _, mode := range []prove.Mode{prove.Find, prove.FullMatch} {
		g := goprog.New(mode)
		x, _ := g.Add(`a|ab`, check.Budget())
		y, _ := g.Add(`ab?`, check.Budget())
		fmt.Println(g.Same(x, y, check.Budget()))
	}
	// Output:
	// false <nil>
	// true <nil>
}
