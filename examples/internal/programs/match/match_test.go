package match

import (
	"context"
	"os"
	"testing"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/clitest"
)

func Example() {
	Run(cli.Env{Context: context.Background(), Args: []string{"(a+ab)(b+1)", "ab"}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// Seq(Alt2(Seq(a, b)), Alt2(Empty))
}

func TestRuns(t *testing.T) {
	for _, c := range []struct {
		name string
		run  clitest.Run
	}{
		{"epsilon is the empty word", clitest.Run{Args: []string{"a*", "ε"}, Out: "Stars[]\n"}},
		{"the word is read from standard input", clitest.Run{Args: []string{"a*", "-"}, In: "aa\r\n", Out: "Stars[a, a]\n"}},
		{"a second line of input is refused", clitest.Run{Args: []string{"a*", "-"}, In: "a\na\n", Status: cli.Trouble, Err: "second line"}},
		{"no match answers no", clitest.Run{Args: []string{"a*", "b"}, Status: cli.No, Out: "no match\n"}},
		{"boolean operators are refused", clitest.Run{Args: []string{"!a", "b"}, Status: cli.Trouble, Err: "boolean"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.run.Verify(t, Run)
		})
	}
}
