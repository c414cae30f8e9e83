// Package compare is the program compare, and the same subcommand of kleene.
package compare

import (
	"fmt"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "compare [flags] A B",
		Does:    "Compare says whether two expressions match the same strings, and shows where they differ.",
		Example: `compare -syntax go-full 'v\d+' 'v[1-9]\d*'`,
	})
	notation := flags.Notation(kleene.Textbook)
	if status, ok := flags.Parse(2); !ok {
		return status
	}
	a := flags.Arg(0)
	b := flags.Arg(1)
	env.Advise(notation, a, b)
	s := kleene.New(notation.Options()...)
	c, err := s.Compare(env.Context, a, b)
	if err != nil {
		return notation.Refuse(err, flags.Args(), compares)
	}

	output := c.Relation.String() + "\n" + line("only in A", c.OnlyA) + line("only in B", c.OnlyB) + line("in both", c.Both)
	if c.Relation != kleene.Equal {
		return env.Finish(output, cli.No)
	}
	if notation.KeepsGroups() {
		difference, err := s.Distinguish(env.Context, a, b)
		if err != nil {
			return notation.Refuse(err, flags.Args(), compares)
		}
		if difference.Found {
			return env.Finish(output+line("not interchangeable: spans or groups differ on", difference), cli.No)
		}
	}
	return env.Finish(output, cli.OK)
}

func compares(n *cli.Notation, expr string) error {
	_, err := kleene.Equivalent(expr, expr, n.Options()...)
	return err
}

func line(part string, w kleene.Witness) string {
	if !w.Found {
		return ""
	}
	return fmt.Sprintf("%s: %q\n", part, w.Word)
}
