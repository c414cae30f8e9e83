// Package equations is the program equations, and the same subcommand of kleene.
package equations

import (
	"errors"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
)

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "equations [flags] EXPR",
		Does:    "Equations prints the smallest automaton of an expression, with one line for each state.",
		Example: `equations '(a+b)*ab'`,
	})
	notation := flags.Notation(kleene.Textbook)
	notation.WholeWords = true
	dot := flags.Bool("dot", false, "print the automaton in the language of Graphviz")
	latex := flags.Bool("latex", false, "print the equations in LaTeX")
	if status, ok := flags.Parse(1); !ok {
		return status
	}
	if *dot && *latex {
		return env.Fail(errors.New("-dot and -latex do not go together"))
	}
	return notation.Run(flags.Args(), func(env cli.Env, notation *cli.Notation, r guess.Reading) cli.Status {
		env.Advise(notation, r[0].Source)
		text, err := r[0].Exact()
		if err != nil {
			return env.Fail(err)
		}
		system, err := kleene.New(notation.Options()...).Equations(env.Context, text)
		switch {
		case err != nil:
			return notation.Refuse(err, flags.Args(), cli.Compiles)
		case *dot:
			return env.Finish(system.DOT(), cli.OK)
		case *latex:
			return env.Finish(system.LaTeX(), cli.OK)
		}
		return env.Finish(system.String(), cli.OK)
	})
}
