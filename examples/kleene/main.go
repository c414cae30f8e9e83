// Kleene shortens, translates, compares and checks regular expressions. It takes them as they are
// pasted, and says on standard error how it has read them.
//
//	kleene simplify '/^[0-9]{1,}$/i'
//	kleene translate -to go-find 'r"(?P<year>\d{4})\Z"'
//	kleene check '^(\w+ ?)*$'
//
// Kleene help lists the subcommands. The exit code is 1 for the answer no, and 2 on trouble.
package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/programs/check"
	"github.com/kleene/kleene/examples/internal/programs/combine"
	"github.com/kleene/kleene/examples/internal/programs/compare"
	"github.com/kleene/kleene/examples/internal/programs/equations"
	"github.com/kleene/kleene/examples/internal/programs/match"
	"github.com/kleene/kleene/examples/internal/programs/shadow"
	"github.com/kleene/kleene/examples/internal/programs/simplify"
	"github.com/kleene/kleene/examples/internal/programs/solve"
	"github.com/kleene/kleene/examples/internal/programs/tables"
	"github.com/kleene/kleene/examples/internal/programs/vet"
	"github.com/kleene/kleene/examples/internal/programs/words"
)

func main() { cli.Main(run) }

type subcommand struct {
	name, arguments, does string
	run                   func(cli.Env) cli.Status
}

var subcommands = []subcommand{
	{"simplify", "PATTERN", "shorten it", simplify.Run},
	{"check", "PATTERN", "find its bugs, and say whether it can be slow", check.Run},
	{"translate", "-to X PATTERN", "write it for another engine, X", simplify.Translate},
	{"compare", "A B", "say whether two match the same, and where not", compare.Run},
	{"combine", "A -not B", "write one pattern for this but not that", combine.Run},
	{"words", "FILE", "write one for a list of words or a range", words.Run},
	{"shadow", "FILE", "find the routes or rules that others hide", shadow.Run},
	{"vet", "FOLDER", "check the patterns in Go code", vet.Run},
	{"equations", "EXPR", "print its smallest automaton", equations.Run},
	{"solve", "FILE", "write an expression for an automaton", solve.Run},
	{"match", "EXPR WORD", "show how a textbook expression matches a word", match.Run},
	{"tables", "", "print the tables of the paper", tables.Run},
}

func run(env cli.Env) cli.Status {
	if len(env.Args) == 0 {
		fmt.Fprint(env.Err, help())
		return cli.Trouble
	}
	name, rest := env.Args[0], env.Args[1:]
	switch strings.TrimLeft(name, "-") {
	case "help", "h":
		if len(rest) == 0 {
			return env.Finish(help(), cli.OK)
		}
		name, rest, env.Err = rest[0], []string{"-h"}, env.Out
	case "version":
		return env.Finish(version()+"\n", cli.OK)
	}
	i := slices.IndexFunc(subcommands, func(s subcommand) bool { return s.name == name })
	if i < 0 {
		return env.Fail(unknown(name))
	}
	env.Args, env.Guesses = rest, true
	return subcommands[i].run(env)
}

// otherNames has what people try first.
var otherNames = map[string]string{
	"lint": "check", "test": "check", "convert": "translate", "port": "translate", "shorten": "simplify", "minimize": "simplify",
	"optimize": "simplify", "diff": "compare", "equal": "compare", "equivalent": "compare",
}

func unknown(name string) error {
	if strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz") != "" {
		return fmt.Errorf("a subcommand comes first, as in kleene simplify or kleene check, and then %.40q; kleene help lists them", name)
	}
	names := []string{"help", "version"}
	for _, s := range subcommands {
		names = append(names, s.name)
	}
	nearest, known := otherNames[name]
	if !known {
		nearest = cli.Nearest(name, names)
	}
	return fmt.Errorf("there is no subcommand %.40q; the nearest is %s, and kleene help lists all", name, nearest)
}

func help() string {
	text := "Kleene shortens, checks, translates and compares regular expressions.\n\n"
	for _, s := range subcommands {
		text += fmt.Sprintf("  kleene %-23s %s\n", s.name+" "+s.arguments, s.does)
	}
	return text + `
Paste a pattern as your code has it, between the shell's single quotes:
  kleene simplify '/^[0-9]{1,}$/i'
It says how it has read it. With -syntax, it reads the text as it stands.
kleene help SUBCOMMAND lists the flags, and kleene version names this build.
`
}

// version has the module's version, or else the commit of the checkout.
func version() string {
	text := "unknown"
	if info, found := debug.ReadBuildInfo(); found && info.Main.Version != "" {
		text = info.Main.Version
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" && text == "(devel)" {
				text = setting.Value
			}
		}
	}
	return fmt.Sprintf("kleene %s, built with %s", text, runtime.Version())
}
