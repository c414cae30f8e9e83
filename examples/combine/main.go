// Combine prints one pattern for the strings that match all of some patterns and none
// of some others. Go's regexp has no lookahead to say that with.
//
//	combine '[a-z-]+' -not '.*--.*'
//	combine '.*' -not-file secrets.txt
//	combine '\d{3}-[A-Z]+' -sample 5
//
// It exits with 0 if there are such strings, 1 if there are none, and 2 on trouble.
package main

import (
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

func main() { cli.Main(run) }

func run(env cli.Env) cli.Status {
	flags := env.Flags("combine [flags] [PATTERN...] [-not PATTERN]...")
	notation := cli.NotationFlags(flags, kleene.GoFullMatch)
	nots := cli.ListFlag(flags, "not", "a `pattern` that must not match; may be repeated")
	files := cli.ListFlag(flags, "file", "a `file` of patterns that must all match, one a line; - is standard input")
	notFiles := cli.ListFlag(flags, "not-file", "a `file` of patterns that must not match")
	var to kleene.Syntax
	flags.Var(&to, "to", "the `syntax` of the result (default that of the patterns)")
	latex := flags.Bool("latex", false, "write a textbook result in LaTeX")
	list := flags.Uint("list", 0, "print the first `n` words, shortest first, in place of a pattern")
	sample := flags.Uint("sample", 0, "print `n` random words in place of a pattern")
	seed := flags.Uint64("seed", 1, "the seed of the samples")
	shortest := flags.Int("min", 0, "the least length of a sample")
	longest := flags.Int("max", 0, "the greatest length of a sample (default 20 more than the least possible)")
	if status, ok := env.Parse(flags, cli.AnyNumber); !ok {
		return status
	}
	if flags.NArg()+len(*nots)+len(*files)+len(*notFiles) == 0 {
		flags.Usage()
		return cli.Trouble
	}
	if *list > 0 && *sample > 0 {
		return env.Fail(errors.New("choose one of -list and -sample"))
	}
	if !cli.Given(flags, "to") {
		to = notation.Syntax
	}

	required, err := compile(env, notation, flags.Args(), *files)
	if err != nil {
		return env.Fail(err)
	}
	forbidden, err := compile(env, notation, *nots, *notFiles)
	if err != nil {
		return env.Fail(err)
	}
	language := kleene.Difference(kleene.Intersection(required...), kleene.Union(forbidden...))
	example, err := language.Example(env.Context)
	switch {
	case err != nil:
		return env.Fail(err)
	case !example.Found:
		fmt.Fprintln(env.Err, "nothing matches")
		return cli.No
	case *list > 0:
		return printWords(env, language.All(env.Context), *list)
	case *sample > 0:
		const spread = 20
		if !cli.Given(flags, "max") {
			*longest = max(*shortest, utf8.RuneCountInString(example.Word)) + spread
		}
		return printWords(env, language.Samples(env.Context, *seed, *shortest, *longest), *sample)
	}
	options := notation.OptionsFor(to)
	if *latex {
		options = append(options, kleene.WithLaTeX())
	}
	pattern, err := language.Expr(env.Context, to, options...)
	if err != nil {
		return env.Fail(err)
	}
	return env.Finish(pattern+"\n", cli.OK)
}

func compile(env cli.Env, notation *cli.Notation, patterns, files []string) ([]*kleene.Language, error) {
	entries, err := env.Entries(files...)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		fmt.Fprint(env.Err, strings.Join(notation.Hints(entry.Text), ""))
	}
	for _, pattern := range patterns {
		fmt.Fprint(env.Err, cli.FileHint(pattern, "use -file or -not-file, with - for standard input"))
		fmt.Fprint(env.Err, strings.Join(notation.Hints(pattern), ""))
		entries = append(entries, cli.Entry{Text: pattern, Place: fmt.Sprintf("%#.40q", pattern)})
	}
	languages := make([]*kleene.Language, len(entries))
	for i, entry := range entries {
		languages[i], err = kleene.Compile(entry.Text, notation.Options()...)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Place, err)
		}
	}
	return languages, nil
}

// printWords prints a word a line, in Go's quotes where it could be mistaken otherwise.
func printWords(env cli.Env, words iter.Seq2[string, error], count uint) cli.Status {
	printed := uint(0)
	for word, err := range words {
		if err != nil {
			return env.Fail(err)
		}
		unseen := strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsPrint(r) })
		if unseen || word == "" || word[0] == '"' || strings.TrimSpace(word) != word {
			word = strconv.Quote(word)
		}
		printed++
		if status := env.Finish(word+"\n", cli.OK); status != cli.OK || printed == count {
			return status
		}
	}
	if printed == 0 {
		fmt.Fprintln(env.Err, "nothing of that length matches")
		return cli.No
	}
	return cli.OK
}
