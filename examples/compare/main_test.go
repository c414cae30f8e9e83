package main

import (
	"context"
	"os"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	run(cli.Env{Context: context.Background(), Args: []string{"a*", "(aa)*"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// superset
	// only in A: "a"
	// in both: ""
}

func TestRuns(t *testing.T) {
	for _, r := range []clitest.Run{
		{Args: []string{`ab\d`, "ab"}, Out: "equal\nin both: \"ab\"\n", Err: "this looks like a Go pattern"},
		{Args: []string{"-syntax", "go-full", "*.txt", "a*"}, Status: cli.Trouble, Err: `a glob, which as a pattern is ^.*\.txt$`},
		{Args: []string{"[ab]", "a"}, Status: cli.Trouble, Err: "try: compare -syntax go-find '[ab]' a\n"},
		{Args: []string{"(ab)*a", "a(ba)*"}, Out: "equal\nin both: \"a\"\n"},
		{Args: []string{"a", "b"}, Status: cli.No, Out: "disjoint\nonly in A: \"a\"\nonly in B: \"b\"\n"},
		{Args: []string{"-syntax", "go-match", "a", "a+"}, Out: "equal\nin both: \"a\"\n"},
		{
			Args: []string{"-syntax", "go-find", "a", "a+"}, Status: cli.No,
			Out: "equal\nin both: \"a\"\nnot interchangeable: spans or groups differ on: \"aa\"\n",
		},
		{Args: []string{"a", "(b"}, Status: cli.Trouble, Err: "expression 2 of 2: column 3"},
		{Args: []string{"a"}, Status: cli.Trouble, Err: "usage"},
	} {
		r.Verify(t, run)
	}
}
