package clitest_test

import (
	"fmt"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

type printer struct{}

func (printer) Helper()               {}
func (printer) Errorf(string, ...any) { fmt.Println("the run failed") }

func Example() {
	greet := func(env cli.Env) cli.Status { return env.Finish("hello\n", cli.OK) }
	clitest.Run{Out: "goodbye\n"}.Verify(printer{}, greet)
	// Output: the run failed
}
