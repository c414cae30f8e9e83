package main

import (
	"context"
	"os"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	run(cli.Env{Context: context.Background(), Args: []string{"(a+ab)(b+1)", "ab"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// Seq(Alt2(Seq(a, b)), Alt2(Empty))
}

func TestRuns(t *testing.T) {
	for _, r := range []clitest.Run{
		{Args: []string{"a*", "ε"}, Out: "Stars[]\n"},
		{Args: []string{"a*", "-"}, In: "aa\r\n", Out: "Stars[a, a]\n"},
		{Args: []string{"a*", "-"}, In: "a\na\n", Status: cli.Trouble, Err: "second line"},
		{Args: []string{"a*", "b"}, Status: cli.No, Out: "no match\n"},
		{Args: []string{"!a", "b"}, Status: cli.Trouble, Err: "boolean"},
	} {
		r.Verify(t, run)
	}
}
