// Package match is the program match, and the same subcommand of kleene.
package match

import (
	"errors"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
)

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "match [flags] EXPR WORD",
		Does:    "Match shows how an expression in textbook notation matches a word.",
		Example: `match '(a+aa)*' aaa`,
	})
	notation := flags.Notation(kleene.Textbook)
	notation.NeverGuesses = true
	flags.Hide("syntax", "use", "lookaround") // only textbook notation has parse trees
	if status, ok := flags.Parse(2); !ok {
		return status
	}
	word, err := readWord(env, flags.Arg(1))
	if err != nil {
		return env.Fail(err)
	}
	return notation.Run(flags.Args()[:1], func(env cli.Env, notation *cli.Notation, r guess.Reading) cli.Status {
		return match(env, notation, r[0].Source, r[0].Lettered(word))
	})
}

func match(env cli.Env, notation *cli.Notation, expr, word string) cli.Status {
	env.Advise(notation, expr)
	tree, matches, err := kleene.New(notation.Options()...).Match(env.Context, expr, word)
	if err != nil {
		status := notation.Refuse(err, []string{expr}, matchable)
		if strings.Contains(err.Error(), "-syntax") {
			env.Hint("match reads only textbook notation; for a pattern, use Go's package regexp")
		}
		return status
	}

	if !matches {
		return env.Finish("no match\n", cli.No)
	}
	return env.Finish(tree.String()+"\n", cli.OK)
}

func matchable(n *cli.Notation, expr string) error {
	_, _, err := kleene.Match(expr, "", n.Options()...)
	return err
}

func readWord(env cli.Env, argument string) (word string, err error) {
	switch argument {
	case "ε", "λ":
		return "", nil
	case "-":
		for line, err := range cli.Lines(env.In) {
			if err != nil {
				return "", err
			}
			if word != "" && line != "" {
				return "", errors.New("expected one word on standard input, found a second line")
			}
			word += line
		}
		return word, nil
	}
	return argument, nil
}
