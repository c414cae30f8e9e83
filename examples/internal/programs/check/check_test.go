package check

import (
	"context"
	"os"

	"github.com/kleene/kleene/examples/internal/cli"
)

func Example() {
	Run(cli.Env{Context: context.Background(), Args: []string{"-syntax", "python", `^\d+$`}, Out: os.Stdout, Err: os.Stderr})
	// Output:
	// no findings
	// backtracking: linear
}
