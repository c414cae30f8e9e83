// Package combine is the program combine, and the same subcommand of kleene.
package combine

import (
	"errors"
	"fmt"
	"iter"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "combine [flags] [PATTERN...] [-not PATTERN]...",
		Does:    "Combine writes one pattern for the strings that match all of some patterns and none of others.",
		Example: `combine '[a-z]+' -not admin -to go-match`,
	})
	notation := flags.Notation(kleene.GoFullMatch)
	nots := flags.List("not", "a `pattern` that must not match; may be repeated")
	files := flags.List("file", "a `file` of patterns that must all match, one a line; - is standard input")
	notFiles := flags.List("not-file", "a `file` of patterns that must not match")
	reader := flags.Reader(`read the files as JSON lines or one array, of strings or of objects with a "pattern"`)
	var to kleene.Syntax
	var style kleene.Style
	flags.Var(&to, "to", "the `syntax` of the result (default that of the patterns)")
	flags.Var(&style, "style", "the `style` of the result: shortest (default), readable or efficient")
	latex := flags.Bool("latex", false, "write a textbook result in LaTeX")
	checker := flags.Checker()
	list := flags.Uint("list", 0, "print the first `n` words, shortest first, in place of a pattern")
	sample := flags.Uint("sample", 0, "print `n` random words in place of a pattern")
	seed := flags.Uint64("seed", 1, "the seed of the samples")
	shortest := flags.Int("min", 0, "the least length of a sample")
	longest := flags.Int("max", 0, "the greatest length of a sample (default 20 more than the least possible)")
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	if flags.NArg()+len(*nots)+len(*files)+len(*notFiles) == 0 {
		flags.Usage()
		return cli.Trouble
	}
	if *list > 0 && *sample > 0 {
		return env.Fail(errors.New("choose one of -list and -sample"))
	}
	if !flags.Given("to") {
		to = notation.Syntax
	}

	if *sample == 0 {
		flags.Idle("without -sample", "seed", "min", "max")
	}
	if *list+*sample > 0 {
		flags.Idle("with -list or -sample", "to", "style", "latex", "checks", "go")
	}
	if len(*files)+len(*notFiles) == 0 {
		flags.Idle("without -file or -not-file", "json", "skip-comments")
	}

	for _, pattern := range flags.Args() {
		fmt.Fprint(env.Err, checker.Forewarning(notation, pattern))
	}
	in := input{Env: env, notation: notation, reader: reader}
	language, status := in.language(flags.Args(), *files, *nots, *notFiles)
	if status != cli.OK {
		return status
	}
	example, err := language.Example(env.Context, flags.Limits())
	switch {
	case err != nil:
		return env.Fail(err)
	case !example.Found:
		fmt.Fprintln(env.Err, "nothing matches")
		return cli.No
	case *list > 0:
		return printWords(env, language.All(env.Context, flags.Limits()), *list)
	case *sample > 0:
		const spread = 20
		if !flags.Given("max") {
			*longest = max(*shortest, utf8.RuneCountInString(example.Word)) + spread
		}
		return printWords(env, language.Samples(env.Context, *seed, *shortest, *longest, flags.Limits()), *sample)
	}
	to = checker.Syntax(to)
	options := append(notation.OptionsFor(to), kleene.WithStyle(style))
	if *latex {
		options = append(options, kleene.WithLaTeX())
	}
	if checker.Wanted() {
		checks, err := language.Checks(env.Context, to, options...)
		if err != nil {
			return env.Fail(err)
		}
		text := checker.Format(checks)
		if advice := cli.LongChecksAdvice(in.length, text); advice != "" {
			defer env.Hint("%s", advice)
		}
		return env.Finish(text+"\n", cli.OK)
	}
	pattern, err := language.Expr(env.Context, to, options...)
	if advice := cli.ChecksAdvice(in.length, pattern, err); advice != "" {
		defer env.Hint("%s", advice)
	}
	if err != nil {
		return env.Fail(err)
	}
	if in.anchored && to == kleene.GoFullMatch && !flags.Given("to") {
		env.Hint("the result is for whole strings and has no anchors, so a search would find it in others; -to go-match anchors it")
	}
	switch {
	case in.grouped && !notation.ChoseStrings():
		env.Hint("the result has the strings that were asked for, but none of the groups; to keep those, match with the pattern that has them as well")
	case notation.KeepsGroups() && in.length > 0:
		env.Hint("the result has a match in the strings that were asked for, but maybe not the same match; -use match says that this is enough")
	}
	return env.Finish(pattern+"\n", cli.OK)
}

// printWords prints a word a line.
func printWords(env cli.Env, words iter.Seq2[string, error], count uint) cli.Status {
	printed := uint(0)
	for word, err := range words {
		if err != nil {
			return env.Fail(err)
		}
		printed++
		if status := env.Finish(cli.Word(word)+"\n", cli.OK); status != cli.OK || printed == count {
			return status
		}
	}
	if printed == 0 {
		fmt.Fprintln(env.Err, "nothing of that length matches")
		return cli.No
	}
	return cli.OK
}
