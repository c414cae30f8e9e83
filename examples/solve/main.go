// Solve turns a finite automaton into a short expression. It reads what the program
// equations prints, or a .jff file of JFLAP.
//
//	equations '(a+b)*ab' | solve
//	solve -syntax go-full even.jff
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

func main() { cli.Main(run) }

func run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "solve [flags] [FILE]",
		Does:    "Solve writes a short expression for an automaton: what equations prints, or a .jff file of JFLAP.",
		Example: `equations '(a+b)*ab' | solve`,
	})
	notation := flags.Notation(kleene.Textbook)
	flags.Hide("lookaround")
	var effort kleene.Effort
	var measure kleene.Measure
	var style kleene.Style
	flags.Var(&effort, "effort", "the `effort`: fast, default or thorough")
	flags.Var(&measure, "measure", "the `measure` to minimize in textbook notation: size (default), letters or star-height")
	flags.Var(&style, "style", "the `style` of a pattern: shortest (default), readable or efficient")
	latex := flags.Bool("latex", false, "write a textbook result in LaTeX")
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	if flags.NArg() > 1 {
		return env.Fail(errors.New("give one file, which has one automaton"))
	}
	a, err := read(env, cmp.Or(flags.Arg(0), "-"))
	if err != nil {
		return env.Fail(err)
	}
	options := []kleene.Option{kleene.WithEffort(effort), kleene.WithMeasure(measure), kleene.WithStyle(style)}
	if *latex {
		options = append(options, kleene.WithLaTeX())
	}
	solve := func(n cli.Notation) (string, error) {
		if n.Syntax == kleene.Textbook && n.Alphabet == "" && strings.ContainsAny(a.letters, "0123456789") {
			n.Alphabet = a.letters
		}
		return a.solve(env.Context, kleene.New(append(n.Options(), options...)...))
	}
	expr, err := solve(*notation)
	if err == nil {
		return env.Finish(expr+"\n", cli.OK)
	}
	status := env.Fail(err)
	if status == cli.Trouble && !errors.Is(err, kleene.ErrLimit) {
		fmt.Fprint(env.Err, notation.RetryIn(kleene.GoFullMatch, solve))
	}
	return status
}

// An automaton has been read, but not yet in any syntax.
type automaton struct {
	// letters has the runes of all labels, some more than once.
	letters string
	solve   func(context.Context, *kleene.Simplifier) (string, error)
}

func read(env cli.Env, name string) (automaton, error) {
	in := env.In
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return automaton{}, err
		}
		defer file.Close()
		in = file
	}
	var lines []string
	for line, err := range cli.Lines(in) {
		if err == nil && !utf8.ValidString(line) {
			err = errors.New("the line is not valid UTF-8; save the file as UTF-8")
		}
		if err != nil {
			return automaton{}, fmt.Errorf("line %d: %w", len(lines)+1, err)
		}
		lines = append(lines, line)
	}
	if text := strings.Join(lines, "\n"); strings.HasPrefix(strings.TrimSpace(text), "<") {
		return readJFLAP(env, text)
	}
	return readEquations(lines)
}
