// Package solve is the program solve, and the same subcommand of kleene.
package solve

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/jflap"
)

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "solve [flags] [FILE]",
		Does:    "Solve writes a short expression for an automaton: what equations prints, or a .jff file of JFLAP.",
		Example: `equations '(a+b)*ab' | solve`,
	})
	notation := flags.Notation(kleene.Textbook)
	notation.WholeWords, notation.NeverGuesses = true, true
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
		if n.Syntax == kleene.Textbook && n.Alphabet == "" {
			n.Alphabet = cli.AlphabetFor(a.letters)
		}
		return a.solve(env.Context, kleene.New(append(n.Options(), options...)...))
	}
	expr, err := solve(*notation)
	if err == nil {
		return env.Finish(expr+"\n", cli.OK)
	}
	// A backslash stands for labels that may be classes.
	return notation.Refuse(err, []string{`\d`}, func(n *cli.Notation, _ string) error {
		_, err := solve(*n)
		return err
	})
}

// An automaton has been read, but not yet in any syntax.
type automaton struct {
	// letters has the runes of all labels, some more than once.
	letters string
	solve   func(context.Context, *kleene.Simplifier) (string, error)
}

func read(env cli.Env, name string) (automaton, error) {
	var lines []string
	for entry, err := range env.Numbered(name, cli.Lines) {
		if err != nil {
			return automaton{}, err
		}
		lines = append(lines, entry.Text)
	}
	if text := strings.Join(lines, "\n"); strings.HasPrefix(strings.TrimSpace(text), "<") {
		return readJFLAP(env, text)
	}
	a, err := readEquations(lines)
	if err == nil {
		return a, nil
	}
	// Nobody writes the dots by hand.
	if text := strings.Join(lines, "\n"); byHand().MatchString(text) && !dotted().MatchString(text) {
		return readByHand(lines)
	}
	return a, err
}

func readJFLAP(env cli.Env, text string) (automaton, error) {
	file, err := jflap.Read(text)
	if file.Hint != "" {
		env.Hint("%s", file.Hint)
	}
	solve := func(ctx context.Context, s *kleene.Simplifier) (string, error) {
		return file.Solve(ctx, s)
	}
	return automaton{file.Letters, solve}, err
}
