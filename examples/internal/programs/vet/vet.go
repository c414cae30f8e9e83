// Package vet is the program vet, and the same subcommand of kleene.
package vet

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/finder"
)

type vet struct {
	cli.Env
	*loader
	finder.Linter
	lint, unseen bool
	style        kleene.Style
	// whole, inPart and missed count the patterns by how much of them is known.
	whole, inPart, missed int
}

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	v := &vet{Env: env, loader: newLoader()}
	flags := env.Flags(cli.Help{
		Usage:   "vet [flags] [FILE | FOLDER]...",
		Does:    "Vet finds the patterns in Go code that can be shorter, or that have bugs.",
		Example: `vet -lint ./...`,
	})
	flags.BoolVar(&v.lint, "lint", false, "also print the faults in the patterns: bugs, doubts and redundancies")
	flags.BoolVar(&v.OnlyBugs, "bugs", false, "print just the bugs, and exit with 1 if there are any")
	flags.BoolVar(&v.unseen, "unseen", false, "list the calls whose pattern is not understood, and count them, on standard error")
	flags.Var(&v.style, "style", "the `style` of the suggestions: shortest (default), readable or efficient")
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	if v.OnlyBugs {
		flags.Idle("with -bugs", "style")
	}
	v.Limits = flags.Limits()
	paths := flags.Args()
	if len(paths) == 0 {
		paths = []string{"."}
	}
	status := cli.OK
	for name, err := range goFiles(paths) {
		found := source{err: err}
		if err == nil {
			found = v.load(name)
		}
		fileStatus, goOn := v.checkFile(found)
		status = max(status, fileStatus)
		if !goOn {
			return status
		}
	}
	if v.unseen {
		fmt.Fprintf(v.Err, "patterns known: %d whole and %d in part; calls not understood: %d\n", v.whole, v.inPart, v.missed)
	}
	return status
}

func (v *vet) checkFile(s source) (status cli.Status, goOn bool) {
	if s.err != nil {
		return v.Fail(s.err), true
	}
	v.count(s)
	for _, use := range s.uses {
		lines, err := v.check(use, s.goVersion)
		for _, r := range use.Misspelt() {
			fmt.Fprintf(v.Err, "%v: %s\n", v.at(r.Pos), r.Message)
		}
		switch {
		case err != nil && v.Context.Err() == nil && isValid(use.Pattern):
			fmt.Fprintf(v.Err, "%v: skipped: %v\n", v.at(use.Arg.Pos()), err)
		case err != nil:
			status = v.Fail(fmt.Errorf("%v: %w", v.at(use.Arg.Pos()), err))
		}
		if lines != "" && v.OnlyBugs {
			status = max(status, cli.No)
		}
		if status == cli.Interrupted || v.Finish(lines, cli.OK) != cli.OK {
			return max(status, cli.Trouble), false
		}
	}
	return status, true
}

func isValid(pattern string) bool {
	_, err := regexp.Compile(pattern)
	return err == nil
}

func (v *vet) count(s source) {
	for _, use := range s.uses {
		if use.Whole {
			v.whole++
		} else {
			v.inPart++
		}
	}
	v.missed += len(s.unseen)
	for i := 0; v.unseen && i < len(s.unseen); i++ {
		fmt.Fprintf(v.Err, "%v: the pattern is not understood\n", v.at(s.unseen[i].Pos()))
	}
}

// check returns the lines about one pattern.
func (v *vet) check(use finder.Use, goVersion string) (lines string, err error) {
	var reports []finder.Report
	if v.lint || v.OnlyBugs {
		reports, _, err = v.Lint(v.Context, use)
	}
	for _, r := range reports {
		// Rewrite gives that as an error.
		if r.Kind != finder.InvalidPattern || !use.Direct || v.OnlyBugs {
			lines += fmt.Sprintf("%v: %v\n", v.at(r.Pos), r)
		}
	}
	if err != nil || v.OnlyBugs {
		return lines, err
	}
	at := v.at(use.Arg.Pos())
	switch better, err := use.Rewrite(v.Context, kleene.GoFind, v.style, goVersion, v.Limits); {
	case errors.Is(err, finder.ErrLongest):
		fmt.Fprintf(v.Err, "%v: %v\n", at, err)
	case err != nil:
		return lines, err
	case better != use.Pattern:
		lines += fmt.Sprintf("%v: %s can be %s\n", at, cli.GoLiteral(use.Pattern), cli.GoLiteral(better))
	}
	return lines, nil
}
