// Package simplify is the program simplify, and the same subcommand of kleene.
package simplify

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"sync"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// mostJobs is far more than any machine has use for.
const mostJobs = 1024

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	return run(env, false, cli.Help{
		Usage:   "simplify [flags] [EXPR...]",
		Does:    "Simplify shortens each expression, or each line of standard input.",
		Example: `simplify -syntax go-find '[0-9][0-9]*(?:px|pt)'`,
	})
}

// Translate is the subcommand translate, which is Run with the flag -to.
func Translate(env cli.Env) cli.Status {
	return run(env, true, cli.Help{
		Usage:   "translate -to SYNTAX [flags] [PATTERN...]",
		Does:    "Translate writes each pattern, or each line of standard input, for another engine.",
		Example: `translate -to go-find '/(?<=id=)\d+/'`,
	})
}

func run(env cli.Env, needsTarget bool, help cli.Help) cli.Status {
	flags := env.Flags(help)
	s := simplifier{Notation: flags.Notation(kleene.Textbook)}
	var effort kleene.Effort
	var measure kleene.Measure
	flags.Var(&effort, "effort", "the `effort`: fast, default or thorough")
	flags.Var(&measure, "measure", "the `measure` to minimize: size (default), letters or star-height")
	flags.Var(&s.style, "style", "the `style` of a pattern: shortest (default), readable or efficient")
	flags.Var(&s.to, "to", "translate into this `syntax`; go-find, javascript, pcre and python keep the match and the groups, and any other the set of strings")
	flags.Var(&s.assumption, "assume", "let a translation rely on the `texts` being one line, or ascii, or line,ascii")
	flags.Func("algorithms", "run only the paper's algorithms with these `letters`, from nfrasS", s.setAlgorithms)
	latex := flags.Bool("latex", false, "write textbook results in LaTeX")
	s.checker = flags.Checker()
	jobs := flags.Int("jobs", 0, "lines to work on at once; 0 means one for each core")
	s.reader = flags.Reader(`read JSON lines or one array, with a "pattern" in each row, and add an "output"`)
	flags.BoolVar(&s.explain, "explain", false, "print the steps from each input to its result")
	if needsTarget {
		flags.Hide("algorithms", "explain", "measure")
	}
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	s.translating = flags.Given("to")
	if needsTarget && !s.translating && !s.checker.Wanted() {
		return env.Fail(errors.New("say with -to which syntax to write: go-find, javascript, pcre, python, json-schema, posix, xsd or textbook"))
	}
	s.writing = append(s.writing, kleene.WithEffort(effort), kleene.WithMeasure(measure), kleene.WithStyle(s.style))
	if *latex {
		s.writing = append(s.writing, kleene.WithLaTeX())
	}
	if !s.translating && !s.checker.Wanted() && !s.explain && !s.Guesses {
		s.Target = s.Syntax
	}
	s.adopt(s.Notation)
	if s.checker.Wanted() {
		flags.Idle("with -checks or -go", "assume")
	} else if s.to == s.Syntax && !s.Lookaround && !(s.Guesses && s.translating) {
		flags.Idle("without -to", "assume")
	}
	if s.ports() && s.to == kleene.GoFind && !s.Guesses {
		flags.Idle("on a translation that keeps groups", "effort", "style")
	}
	switch {
	case flags.Given("algorithms"):
		flags.Idle("with -algorithms", "effort")
	case s.style == kleene.Readable && s.to == s.Syntax:
		flags.Idle("with -style readable", "effort")
	}
	switch err := s.optionsErr(); {
	case err != nil && flags.NArg() > 0 && !s.Guesses:
		return s.Refuse(err, flags.Args(), s.works)
	case err != nil && !s.Guesses:
		return env.Fail(err)
	case *jobs < 0:
		return env.Fail(errors.New("-jobs cannot be negative"))
	case s.explain && s.checker.Wanted():
		return env.Fail(errors.New("-explain does not go with -checks or -go"))
	case s.explain && (s.to != s.Syntax || s.Guesses && s.translating):
		return env.Fail(errors.New("-explain does not go with -to: a translation is one step"))
	}

	lines := s.reader.Lines(env.In)
	s.arguments = flags.NArg() > 0
	if s.arguments {
		lines = s.reader.Of(flags.Args())
	}
	if s.checker.Wanted() && !s.reader.JSON {
		var err error
		lines, err = s.onlyOne(env, lines)
		if err != nil {
			return env.Fail(err)
		}
	}
	if s.arguments && !s.reader.JSON {
		s.retry = sync.OnceValue(func() string { return s.Retry(flags.Args(), s.works) })
	}
	for _, argument := range flags.Args() {
		fmt.Fprint(env.Err, cli.FileHint(argument, "to simplify its lines, give it on standard input: simplify < FILE"))
	}
	return env.Batch(lines, min(cmp.Or(*jobs, runtime.GOMAXPROCS(0)), mostJobs), s.line)
}
