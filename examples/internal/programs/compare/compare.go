// Package compare is the program compare, and the same subcommand of kleene.
package compare

import (
	"cmp"
	"fmt"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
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
	return notation.Run(flags.Args(), compare)
}

func compare(env cli.Env, notation *cli.Notation, r guess.Reading) cli.Status {
	if r[0].Syntax == r[1].Syntax {
		env.Advise(notation, r.Sources()...)
	} else {
		env.Advise(notation, r[0].Source)
		env.Advise(notation.For(r[1]), r[1].Source)
	}
	templates := notation.AboutTemplates(r.Sources(), true)
	fmt.Fprint(env.Err, templates)
	c, difference, err := relation(env, notation, r)
	switch {
	case err != nil && templates != "":
		return env.Fail(err)
	case err != nil:
		return notation.Refuse(err, r.Sources(), compares)
	}
	for i, own := range []kleene.Witness{c.OnlyA, c.OnlyB} {
		if !own.Found && !c.Both.Found {
			fmt.Fprintf(env.Err, "%c matches nothing\n", 'A'+i)
		}
	}
	output := c.Relation.String() + "\n" + line("only in A", c.OnlyA) + line("only in B", c.OnlyB) + line("in both", c.Both) +
		line("not interchangeable: spans or groups differ on", difference)
	if c.Relation != kleene.Equal || difference.Found {
		return env.Finish(output, cli.No)
	}
	return env.Finish(output, cli.OK)
}

// relation also returns a text on which two equal patterns have other spans or groups, if those count.
func relation(env cli.Env, notation *cli.Notation, r guess.Reading) (c kleene.Comparison, difference kleene.Witness, err error) {
	a, errA := r[0].Exact()
	b, errB := r[1].Exact()
	if err := cmp.Or(errA, errB); err != nil {
		return c, difference, err
	}
	if r[0].Syntax != r[1].Syntax || r[0].Use != r[1].Use {
		x, errX := notation.Compile(r[0])
		y, errY := notation.Compile(r[1])
		if err := cmp.Or(errX, errY); err != nil {
			return c, difference, err
		}
		env.Hint("the two are for different engines or uses, so only their strings are compared, and not their spans or groups")
		c, err = x.Compare(env.Context, y, notation.Options()...)
		return c, difference, err
	}
	s := kleene.New(notation.Options()...)
	c, err = s.Compare(env.Context, a, b)
	if err == nil && c.Relation == kleene.Equal && notation.KeepsGroups() {
		difference, err = s.Distinguish(env.Context, a, b)
	}
	return c, difference, err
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
