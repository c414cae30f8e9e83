package equations

import (
	"context"
	"os"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	Run(cli.Env{Context: context.Background(), Args: []string{"a*b"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// E0 = 0 + a.E0 + b.E1
	// E1 = 1
}

func TestRuns(t *testing.T) {
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"a class suggests a Go syntax", clitest.Run{Args: []string{"[ab]"}, Status: cli.Trouble, Err: "try: equations -syntax go-full"}},
		{"digits as letters leave a sign for the empty word", clitest.Run{Args: []string{"-alphabet", "01", "0*"}, Out: "E0 = ε + 0.E0\n"}},
		{"the empty language has one equation", clitest.Run{Args: []string{"a&b"}, Out: "E0 = 0\n"}},
		{"the automaton is written as DOT", clitest.Run{
			Args: []string{"-dot", "a*"},
			Out:  "digraph {\n\trankdir=LR\n\tnode [shape=circle]\n\tstart [shape=point]\n\tstart -> E0\n\tE0 [shape=doublecircle]\n\tE0 -> E0 [label=\"a\"]\n}\n",
		}},
		{"a syntax error names its column", clitest.Run{Args: []string{"a)"}, Status: cli.Trouble, Err: "column 2"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.run.Verify(t, Run)
		})
	}
}
