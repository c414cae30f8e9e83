// Package combine is the program combine, and the same subcommand of kleene.
package combine

import (
	"errors"
	"fmt"
	"iter"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
)

// A combiner has the flags that say what to print.
type combiner struct {
	flags             *cli.Flags
	to                kleene.Syntax
	style             kleene.Style
	latex             bool
	checker           *cli.Checker
	list, sample      uint
	seed              uint64
	shortest, longest int
}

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
	c := combiner{flags: flags, checker: flags.Checker()}
	flags.Var(&c.to, "to", "the `syntax` of the result (default that of the patterns)")
	flags.Var(&c.style, "style", "the `style` of the result: shortest (default), readable or efficient")
	flags.BoolVar(&c.latex, "latex", false, "write a textbook result in LaTeX")
	flags.UintVar(&c.list, "list", 0, "print the first `n` words, shortest first, in place of a pattern")
	flags.UintVar(&c.sample, "sample", 0, "print `n` random words in place of a pattern")
	flags.Uint64Var(&c.seed, "seed", 1, "the seed of the samples")
	flags.IntVar(&c.shortest, "min", 0, "the least length of a sample")
	flags.IntVar(&c.longest, "max", 0, "the greatest length of a sample (default 20 more than the least possible)")
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	if flags.NArg()+len(*nots)+len(*files)+len(*notFiles) == 0 {
		flags.Usage()
		return cli.Trouble
	}
	if c.list > 0 && c.sample > 0 {
		return env.Fail(errors.New("choose one of -list and -sample"))
	}
	if c.sample == 0 {
		flags.Idle("without -sample", "seed", "min", "max")
	}
	if c.list+c.sample > 0 {
		flags.Idle("with -list or -sample", "to", "style", "latex", "checks", "go")
	}
	if len(*files)+len(*notFiles) == 0 {
		flags.Idle("without -file or -not-file", "json", "skip-comments")
	}
	o, err := readOperands(env, reader, flags.Args(), *files, *nots, *notFiles)
	if err != nil {
		return env.Fail(err)
	}
	return notation.Run(cli.Texts(o.entries), func(env cli.Env, notation *cli.Notation, r guess.Reading) cli.Status {
		for _, pattern := range r[:o.required].Sources() {
			fmt.Fprint(env.Err, c.checker.Forewarning(notation, pattern))
		}
		in := input{Env: env, notation: notation}
		language, status := in.language(o, r)
		if status != cli.OK {
			return status
		}
		return c.print(in, language, r)
	})
}

func (c combiner) print(in input, language *kleene.Language, r guess.Reading) cli.Status {
	limits := c.flags.Limits()
	example, err := language.Example(in.Context, limits)
	switch {
	case err != nil:
		return in.Fail(err)
	case !example.Found:
		fmt.Fprintln(in.Err, "nothing matches")
		return cli.No
	case c.list > 0:
		return printWords(in.Env, language.All(in.Context, limits), c.list)
	case c.sample > 0:
		const spread = 20
		if !c.flags.Given("max") {
			c.longest = max(c.shortest, utf8.RuneCountInString(example.Word)) + spread
		}
		return printWords(in.Env, language.Samples(in.Context, c.seed, c.shortest, c.longest, limits), c.sample)
	}
	if !c.flags.Given("to") {
		c.to = in.notation.Syntax
	}
	// A result in a wrapper is pasted into a call that may search, so it gets its anchors.
	anchors := len(r) > 0 && r[0].IsWrapped() && !c.flags.Given("to") && !c.flags.Given("use") && cli.UseOf(c.to, in.notation.Use) == kleene.UseFull
	if anchors && c.to == kleene.GoFullMatch {
		c.to = kleene.GoMatch
	}
	c.to = c.checker.Syntax(c.to)
	options := append(in.notation.OptionsFor(c.to), kleene.WithStyle(c.style))
	if anchors && !cli.IsGo(c.to) {
		options = append(options, kleene.WithUse(kleene.UseMatch))
	}
	if c.latex {
		options = append(options, kleene.WithLaTeX())
	}
	if c.checker.Wanted() {
		return c.printChecks(in, language, options)
	}
	return c.printPattern(in, language, options, r)
}

func (c combiner) printChecks(in input, language *kleene.Language, options []kleene.Option) cli.Status {
	checks, err := language.Checks(in.Context, c.to, options...)
	if err != nil {
		return in.Fail(err)
	}
	text := c.checker.Format(checks)
	if advice := cli.LongChecksAdvice(in.length, text); advice != "" {
		defer in.Hint("%s", advice)
	}
	return in.Finish(text+"\n", cli.OK)
}

func (c combiner) printPattern(in input, language *kleene.Language, options []kleene.Option, r guess.Reading) cli.Status {
	pattern, err := language.Expr(in.Context, c.to, options...)
	if advice := cli.ChecksAdvice(in.length, pattern, err); advice != "" {
		defer in.Hint("%s", advice)
	}
	if err == nil && len(r) > 0 && !c.flags.Given("to") {
		pattern, err = r[0].WrapNew(pattern)
	}
	if err != nil {
		return in.Fail(err)
	}
	if in.anchored && c.to == kleene.GoFullMatch && !c.flags.Given("to") {
		in.Hint("the result is for whole strings and has no anchors, so a search would find it in others; -to go-match anchors it")
	}
	switch {
	case in.grouped && !in.notation.ChoseStrings():
		in.Hint("the result has the strings that were asked for, but none of the groups; to keep those, match with the pattern that has them as well")
	case in.notation.KeepsGroups() && in.length > 0:
		in.Hint("the result has a match in the strings that were asked for, but maybe not the same match; -use match says that this is enough")
	}
	return in.Finish(pattern+"\n", cli.OK)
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
