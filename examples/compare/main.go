// Compare prints how the words of two regular expressions relate, and a shortest
// word for each part: only in A, only in B, in both.
//
//	compare '(a+b)*a' '(b*a)*'
//
// Like cmp, it exits with 0 if they are equivalent, 1 if not, and 2 on trouble.
package main

import (
	"fmt"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

func main() { cli.Main(run) }

func run(env cli.Env) cli.Status {
	flags := env.Flags("compare [flags] A B")
	notation := cli.NotationFlags(flags, kleene.Textbook)
	if status, ok := env.Parse(flags, 2); !ok {
		return status
	}
	a := flags.Arg(0)
	b := flags.Arg(1)
	env.Advise(notation, a, b)
	s := kleene.New(notation.Options()...)
	c, err := s.Compare(env.Context, a, b)
	if err != nil {
		return env.Fail(err)
	}

	output := c.Relation.String() + "\n" + line("only in A", c.OnlyA) + line("only in B", c.OnlyB) + line("in both", c.Both)
	if c.Relation != kleene.Equal {
		return env.Finish(output, cli.No)
	}
	if notation.Syntax == kleene.GoFind {
		difference, err := s.Distinguish(env.Context, a, b)
		if err != nil {
			return env.Fail(err)
		}
		if difference.Found {
			return env.Finish(output+line("not interchangeable: spans or groups differ on", difference), cli.No)
		}
	}
	return env.Finish(output, cli.OK)
}

func line(part string, w kleene.Witness) string {
	if !w.Found {
		return ""
	}
	return fmt.Sprintf("%s: %q\n", part, w.Word)
}
