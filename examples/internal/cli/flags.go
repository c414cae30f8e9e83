package cli

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
)

// Flags returns a flag set whose help starts with usage.
func (env Env) Flags(usage string) *flag.FlagSet {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(env.Err)
	flags.Usage = func() {
		fmt.Fprintln(env.Err, "usage:", usage)
		flags.PrintDefaults()
	}
	return flags
}

// AnyNumber is the count of arguments that [Env.Parse] always accepts.
const AnyNumber = -1

// Parse reads the command line. If it returns false, the program should exit with the status.
func (env Env) Parse(flags *flag.FlagSet, arguments int) (Status, bool) {
	switch err := flags.Parse(flagsFirst(flags, env.Args)); {
	case errors.Is(err, flag.ErrHelp):
		return OK, false
	case err != nil:
		return Trouble, false
	case arguments != AnyNumber && flags.NArg() != arguments:
		flags.Usage()
		return Trouble, false
	}
	return OK, true
}

// flagsFirst moves the flags that follow an argument to the front. There only the name
// of a flag counts as one, since an expression may begin with a hyphen too.
func flagsFirst(flags *flag.FlagSet, args []string) []string {
	var front, back []string
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		name, _, hasValue := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(arg, "-"), "-"), "=")
		declared := flags.Lookup(name)
		isFlag := strings.HasPrefix(arg, "-") && arg != "-" && (len(back) == 0 || declared != nil || name == "help")
		switch {
		case arg == "--" && (len(back) == 0 || len(args) > 0):
			return slices.Concat(front, []string{"--"}, back, args)
		case !isFlag:
			back = append(back, arg)
		case declared == nil || hasValue || isSwitch(declared):
			front = append(front, arg)
		case len(args) == 0:
			return append(front, arg) // package flag reports the missing value
		default:
			front = append(front, arg, args[0])
			args = args[1:]
		}
	}
	return slices.Concat(front, []string{"--"}, back)
}

func isSwitch(f *flag.Flag) bool {
	value, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

// Given reports whether the command line had a flag.
func Given(flags *flag.FlagSet, name string) (given bool) {
	flags.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

// ListFlag declares a flag that may be given many times.
func ListFlag(flags *flag.FlagSet, name, usage string) *[]string {
	values := new([]string)
	flags.Func(name, usage, func(value string) error {
		*values = append(*values, value)
		return nil
	})
	return values
}
