// Simplify shortens regular expressions: each argument, or else each line of
// standard input, with one result a line.
//
//	simplify 'c* + c*a(b + c*a)*c*'
//	simplify -syntax go-find '[0-9][0-9]*(?:px|pt)'
//	simplify -syntax json-schema -to go-match '^(?!.*--)[a-z-]+$'
//
// A line that cannot be read is reported and echoed, the rest go on, and the exit
// code is 2.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"runtime"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

func main() { cli.Main(run) }

// mostJobs is far more than any machine has use for.
const mostJobs = 1024

func run(env cli.Env) cli.Status {
	flags := env.Flags("simplify [flags] [EXPR...]")
	s := simplifier{Notation: cli.NotationFlags(flags, kleene.Textbook)}
	var effort kleene.Effort
	var measure kleene.Measure
	flags.Var(&effort, "effort", "the `effort`: fast, default or thorough")
	flags.Var(&measure, "measure", "the `measure` to minimize: size (default), letters or star-height")
	flags.Var(&s.style, "style", "the `style` of a pattern: shortest (default), readable or efficient")
	flags.Var(&s.to, "to", "translate into this `syntax`, keeping the set of strings")
	flags.Func("algorithms", "run only the paper's algorithms with these `letters`, from nfrasS", s.setAlgorithms)
	latex := flags.Bool("latex", false, "write textbook results in LaTeX")
	jobs := flags.Int("jobs", 0, "lines to work on at once; 0 means one for each core")
	flags.BoolVar(&s.json, "json", false, `read JSON lines or one array, with a "pattern" in each row, and add an "output"`)
	flags.BoolVar(&s.explain, "explain", false, "print the steps from each input to its result")
	if status, ok := env.Parse(flags, cli.AnyNumber); !ok {
		return status
	}
	if !cli.Given(flags, "to") {
		s.to = s.Syntax
	}
	s.options = append(s.options, s.OptionsFor(s.to)...)
	s.options = append(s.options, kleene.WithEffort(effort), kleene.WithMeasure(measure), kleene.WithStyle(s.style))
	if *latex {
		s.options = append(s.options, kleene.WithLaTeX())
	}
	switch err := cmp.Or(kleene.New(s.Options()...).Err(), kleene.New(s.options...).Err()); {
	case err != nil:
		return env.Fail(err)
	case *jobs < 0:
		return env.Fail(errors.New("-jobs cannot be negative"))
	case s.explain && s.to != s.Syntax:
		return env.Fail(errors.New("-explain does not go with -to: a translation is one step"))
	}

	lines := cli.Lines(env.In)
	s.arguments = flags.NArg() > 0
	if s.arguments {
		lines = each(flags.Args())
	}
	for _, argument := range flags.Args() {
		fmt.Fprint(env.Err, cli.FileHint(argument, "to simplify its lines, give it on standard input: simplify < FILE"))
	}
	if s.json {
		lines = cli.Rows(lines)
	}
	return env.Batch(lines, min(cmp.Or(*jobs, runtime.GOMAXPROCS(0)), mostJobs), s.line)
}

func each(arguments []string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for _, argument := range arguments {
			if !yield(argument, nil) {
				return
			}
		}
	}
}
