package compare

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	Run(cli.Env{Context: context.Background(), Args: []string{"a*", "(aa)*"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// superset
	// only in A: "a"
	// in both: ""
}

func TestRuns(t *testing.T) {
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"a Go pattern read as textbook gets a hint",
			clitest.Run{Args: []string{`ab\d`, "ab"}, Out: "equal\nin both: \"ab\"\n", Err: "this looks like a Go pattern"}},
		{"a glob gets its pattern",
			clitest.Run{Args: []string{"-syntax", "go-full", "*.txt", "a*"}, Status: cli.Trouble, Err: `a glob, which as a pattern is ^.*\.txt$`}},
		{"a class suggests a command with a Go syntax",
			clitest.Run{Args: []string{"[ab]", "a"}, Status: cli.Trouble, Err: "try: compare -syntax go-find '[ab]' a\n"}},
		{"equal languages get a common word", clitest.Run{Args: []string{"(ab)*a", "a(ba)*"}, Out: "equal\nin both: \"a\"\n"}},
		{"disjoint languages get a word each",
			clitest.Run{Args: []string{"a", "b"}, Status: cli.No, Out: "disjoint\nonly in A: \"a\"\nonly in B: \"b\"\n"}},
		{"a search ignores how far a match goes", clitest.Run{Args: []string{"-syntax", "go-match", "a", "a+"}, Out: "equal\nin both: \"a\"\n"}},
		{"a find tells equal languages apart by spans", clitest.Run{
			Args: []string{"-syntax", "go-find", "a", "a+"}, Status: cli.No,
			Out: "equal\nin both: \"a\"\nnot interchangeable: spans or groups differ on: \"aa\"\n",
		}},
		{"an error names its expression", clitest.Run{Args: []string{"a", "(b"}, Status: cli.Trouble, Err: "expression 2 of 2: column 3"}},
		{"one expression gives the usage", clitest.Run{Args: []string{"a"}, Status: cli.Trouble, Err: "usage"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.run.Verify(t, Run)
		})
	}
}

func TestWhatWasPasted(t *testing.T) {
	for _, c := range []struct {
		name, args, out, says string
		status                cli.Status
	}{
		{"a wrapper gets a hint", `-syntax pcre @"^A" @"^B"`, "equal\n", "write `^B`\nA matches nothing\nB matches nothing", cli.OK},
		{"it is never cut off", `-syntax pcre #^` + strings.Repeat("ab", 50) + `# #^#`, "equal\n", "abab`\n", cli.OK},
		{"globs get a command", `-syntax go-full prod_* *prod*`, "", `try: compare -syntax go-full 'prod_.*' '.*prod.*'`, cli.Trouble},
		{"subscripts that had no meaning", `p1*(p1+p2)* (p1+p2)*`, "equal\nin both: \"\"\n", "p1 as one letter", cli.OK},
		{"a full stop", `a*a*. a*`, "equal\nin both: \"\"\n", "read as textbook", cli.OK},
		{"a name of the empty word keeps its meaning", `epsilon epsilon`, "equal\nin both: \"epsilon\"\n", "write ε", cli.OK},
	} {
		t.Run(c.name, func(t *testing.T) {
			clitest.Run{Args: strings.Fields(c.args), Out: c.out, Err: c.says, Status: c.status}.Verify(t, Run)
		})
	}
}
