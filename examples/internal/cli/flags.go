package cli

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
)

// Help is what -h says before the flags.
type Help struct {
	// Usage starts with the name of the program.
	Usage string
	// Does is one line, and Example one command.
	Does, Example string
}

// Flags is the command line of a program.
type Flags struct {
	*flag.FlagSet
	// Usage prints the help.
	Usage func()
	env   Env
	// notation is nil in a program that reads no expressions.
	notation *Notation
	name     string
	steps    background.Steps
	hidden   []string
	// checks run once the flags are read.
	checks []func()
}

// Flags returns a set that has -steps.
func (env Env) Flags(help Help) *Flags {
	f := &Flags{FlagSet: flag.NewFlagSet("", flag.ContinueOnError), env: env}
	f.name, _, _ = strings.Cut(help.Usage, " ")
	if env.Guesses {
		f.name, help.Usage = "kleene "+f.name, "kleene "+strings.ReplaceAll(help.Usage, "\n         ", "\n         kleene ")
		help.Example = "kleene " + strings.ReplaceAll(help.Example, "| ", "| kleene ")
	}
	f.SetOutput(io.Discard) // Parse reports a bad value itself, without the whole usage
	f.Func("steps", "the limit on work for each expression, as a `number` such as 3e9 (default about 3e8, a few seconds)", f.setSteps)
	f.FlagSet.Usage = func() {}
	f.Usage = func() {
		fmt.Fprintf(env.Err, "%s\n\nusage:   %s\nexample: %s\n\n", help.Does, help.Usage, help.Example)
		f.shown().PrintDefaults()
	}
	return f
}

func (f *Flags) setSteps(text string) error {
	steps, err := strconv.ParseFloat(text, 64)
	if err != nil || !(1 <= steps && steps <= 1e18) {
		return errors.New("want a number from 1 to 1e18")
	}
	f.steps = background.Steps(steps)
	return nil
}

// Limits returns the option that -steps stands for.
func (f *Flags) Limits() kleene.Option { return kleene.WithLimits(kleene.Limits{Steps: f.steps}) }

// Hide keeps flags out of the help. They are still accepted.
func (f *Flags) Hide(names ...string) { f.hidden = append(f.hidden, names...) }

func (f *Flags) shown() *flag.FlagSet {
	shown := flag.NewFlagSet("", flag.ContinueOnError)
	shown.SetOutput(f.env.Err)
	f.VisitAll(func(declared *flag.Flag) {
		if !slices.Contains(f.hidden, declared.Name) {
			shown.Var(declared.Value, declared.Name, declared.Usage)
			shown.Lookup(declared.Name).DefValue = declared.DefValue
		}
	})
	return shown
}

// AnyNumber is the count of arguments that [Flags.Parse] always accepts.
const AnyNumber = -1

// Parse reads the command line. If it returns false, the program should exit with the status.
func (f *Flags) Parse(arguments int) (Status, bool) {
	given, rest, err := f.split()
	if err != nil {
		return f.env.Fail(err), false
	}
	switch err := f.FlagSet.Parse(slices.Concat(slices.Concat(given...), []string{"--"}, rest)); {
	case errors.Is(err, flag.ErrHelp):
		f.Usage()
		return OK, false
	case err != nil:
		return f.env.Fail(cmp.Or(f.misspelt(given), err)), false
	case arguments != AnyNumber && f.NArg() != arguments:
		f.Usage()
		return Trouble, false
	}
	for _, check := range f.checks {
		check()
	}
	return OK, true
}

// misspelt returns the error for the first syntax among the flags that is none.
func (f *Flags) misspelt(given [][]string) error {
	for _, pair := range given {
		m := flagLike.FindStringSubmatch(pair[0])
		declared := f.Lookup(m[1])
		if declared == nil {
			continue
		}
		if _, isSyntax := declared.Value.(*kleene.Syntax); isSyntax {
			if err := checkSyntax(strings.TrimPrefix(m[2], "=") + strings.Join(pair[1:], "")); err != nil {
				return err
			}
		}
	}
	return nil
}

// flagLike has the name of a flag in group 1. An expression such as -?\d+ does not look like one.
var flagLike = regexp.MustCompile(`(?s)^--?([a-zA-Z][a-zA-Z0-9_-]*)(=.*)?$`)

// split returns the flags, each with its value, and the other arguments. They may be mixed.
func (f *Flags) split() (given [][]string, rest []string, err error) {
	for args := f.env.Args; len(args) > 0; {
		m := flagLike.FindStringSubmatch(args[0])
		taken := 1
		switch {
		case args[0] == "--" && (len(rest) == 0 || len(args) > 1):
			return given, append(rest, args[1:]...), nil
		case m == nil && f.mangles(args[0]):
			return nil, nil, fmt.Errorf("%.40q is no flag as it stands; type it with a plain hyphen, and apart from its value. "+
				"If it is no flag, put -- before it", args[0])
		case m == nil:
			rest = append(rest, args[0])
		case m[1] == "h" || m[1] == "help":
			given = append(given, args[:1])
		case f.Lookup(m[1]) == nil:
			return nil, nil, fmt.Errorf("%s has no flag -%s; the nearest is -%s, and -h lists all. If it is no flag, put -- before it",
				f.name, m[1], f.nearest(m[1]))
		case m[2] != "" || isSwitch(f.Lookup(m[1])):
			given = append(given, args[:1])
		case len(args) == 1:
			return nil, nil, fmt.Errorf("flag needs an argument: -%s", m[1])
		default:
			taken = 2
			given = append(given, args[:2])
		}
		args = args[taken:]
	}
	return given, rest, nil
}

var mangled = regexp.MustCompile(`^(?:[\x{2010}-\x{2015}\x{2212}]+([a-z-]+)(?:[ =]|$)|--?([a-z][a-z-]+) )`)

// mangles reports whether an argument is a flag with the dash of a word processor, or with its value in the same quotes.
func (f *Flags) mangles(argument string) bool {
	m := mangled.FindStringSubmatch(argument)
	return m != nil && f.Lookup(m[1]+m[2]) != nil
}

func (f *Flags) nearest(name string) string {
	var names []string
	f.shown().VisitAll(func(declared *flag.Flag) { names = append(names, declared.Name) })
	return Nearest(name, names)
}

func isSwitch(f *flag.Flag) bool {
	value, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

// Given reports whether the command line had a flag.
func (f *Flags) Given(name string) (given bool) {
	f.Visit(func(set *flag.Flag) { given = given || set.Name == name })
	return given
}

// Idle says of those flags that were given that they have no effect, and when.
func (f *Flags) Idle(when string, names ...string) {
	for _, name := range names {
		if f.Given(name) {
			f.env.Hint("-%s has no effect %s", name, when)
		}
	}
}

// List declares a flag that may be given many times.
func (f *Flags) List(name, usage string) *[]string {
	values := new([]string)
	f.Func(name, usage, func(value string) error {
		*values = append(*values, value)
		return nil
	})
	return values
}
