// Vet finds the constant patterns that Go code passes to package regexp, and prints
// those that have a shorter form with the same matches and submatches. With -lint it
// prints their bugs too.
//
//	vet ./...
//	vet -lint -style readable ./...
//
// Folders are searched to any depth, without generated files, vendor, testdata, and
// what the go command ignores. The exit code is 2 if a file or a pattern cannot be read,
// and otherwise 0.
package main

import (
	"errors"
	"fmt"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/finder"
)

func main() { cli.Main(run) }

type vet struct {
	cli.Env
	lint   bool
	style  kleene.Style
	limits kleene.Option
}

func run(env cli.Env) cli.Status {
	v := vet{Env: env}
	flags := env.Flags(cli.Help{
		Usage:   "vet [flags] [FILE | FOLDER]...",
		Does:    "Vet finds the patterns in Go code that can be shorter, or that have bugs.",
		Example: `vet -lint ./...`,
	})
	flags.BoolVar(&v.lint, "lint", false, "also print the bugs in the patterns")
	flags.Var(&v.style, "style", "the `style` of the suggestions: shortest (default), readable or efficient")
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	v.limits = flags.Limits()
	paths := flags.Args()
	if len(paths) == 0 {
		paths = []string{"."}
	}
	status := cli.OK
	for found, err := range patterns(paths) {
		var lines string
		if err == nil {
			lines, err = v.check(found)
		}
		if err != nil {
			status = env.Fail(err)
		}
		if status == cli.Interrupted || env.Finish(lines, cli.OK) != cli.OK {
			return max(status, cli.Trouble)
		}
	}
	return status
}

// check returns the lines about one pattern.
func (v vet) check(found finding) (lines string, err error) {
	at := found.at(found.Arg.Pos())
	var bugs []kleene.Finding
	if v.lint {
		bugs, err = found.Lint(v.Context, v.limits)
		if err != nil {
			return "", fmt.Errorf("%v: %w", at, err)
		}
	}
	for _, bug := range bugs {
		start, _ := found.Range(bug.Start, bug.End)
		lines += fmt.Sprintf("%v: %s: %s\n", found.at(start), bug.Kind, bug.Message)
	}
	switch better, err := found.Rewrite(v.Context, kleene.GoFind, v.style, found.goVersion, v.limits); {
	case errors.Is(err, finder.ErrLongest):
		fmt.Fprintf(v.Err, "%v: %v\n", at, err)
	case err != nil:
		return lines, fmt.Errorf("%v: %w", at, err)
	case better != found.Pattern:
		lines += fmt.Sprintf("%v: %s can be %s\n", at, finder.Source(found.Pattern), finder.Source(better))
	}
	return lines, nil
}
