// Vet finds the constant patterns that Go code passes to package regexp, and prints
// those that have a shorter form with the same matches and submatches.
//
//	vet ./...
//
// Folders are searched to any depth, without vendor, testdata and hidden ones. The
// exit code is 2 if a file or a pattern cannot be read, and otherwise 0.
package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/cli"
)

func main() { cli.Main(run) }

func run(env cli.Env) cli.Status {
	flags := env.Flags("vet [FILE | FOLDER]...")
	if status, ok := env.Parse(flags, cli.AnyNumber); !ok {
		return status
	}
	paths := flags.Args()
	status := cli.OK
	if len(paths) == 0 {
		paths = []string{"."}
	}
	s := kleene.New(kleene.WithSyntax(kleene.GoFind))
	for found, err := range patterns(paths) {
		var result kleene.Result
		if err == nil {
			result, err = s.Simplify(env.Context, found.pattern)
			if err != nil {
				err = fmt.Errorf("%v: %w", found.at, err)
			}
		}
		switch {
		case err != nil:
			status = env.Fail(err)
			if status == cli.Interrupted {
				return status
			}
		case result.Expr == found.pattern:
		case found.longest:
			fmt.Fprintf(env.Err, "%v: skipped, since the package calls Longest, which changes what a pattern matches\n", found.at)
		default:
			line := fmt.Sprintf("%v: %s can be %s\n", found.at, literal(found.pattern), literal(result.Expr))
			if env.Finish(line, cli.OK) != cli.OK {
				return cli.Trouble
			}
		}
	}
	return status
}

// literal writes a pattern as Go source.
func literal(pattern string) string {
	if strconv.CanBackquote(pattern) && !strings.Contains(pattern, "\t") {
		return "`" + pattern + "`"
	}
	return strconv.Quote(pattern)
}
