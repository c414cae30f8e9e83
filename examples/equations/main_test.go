package main

import (
	"context"
	"os"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	run(cli.Env{Context: context.Background(), Args: []string{"a*b"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// E0 = 0 + a.E0 + b.E1
	// E1 = 1
}

func TestRuns(t *testing.T) {
	for _, r := range []clitest.Run{
		{Args: []string{"[ab]"}, Status: cli.Trouble, Err: "try: equations -syntax go-full"},
		{Args: []string{"-alphabet", "01", "0*"}, Out: "E0 = ε + 0.E0\n"},
		{Args: []string{"a&b"}, Out: "E0 = 0\n"},
		{
			Args: []string{"-dot", "a*"},
			Out:  "digraph {\n\trankdir=LR\n\tnode [shape=circle]\n\tstart [shape=point]\n\tstart -> E0\n\tE0 [shape=doublecircle]\n\tE0 -> E0 [label=\"a\"]\n}\n",
		},
		{Args: []string{"a)"}, Status: cli.Trouble, Err: "column 2"},
	} {
		r.Verify(t, run)
	}
}
