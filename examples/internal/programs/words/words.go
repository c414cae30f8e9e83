// Package words is the program words, and the same subcommand of kleene.
package words

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// An extent is how much of a text a word must be.
type extent string

const (
	wholeString extent = "whole"
	wholeWord   extent = "word"
	anywhere    extent = "anywhere"
)

func (e *extent) String() string { return string(*e) }

func (e *extent) Set(name string) error {
	if !slices.Contains([]extent{wholeString, wholeWord, anywhere}, extent(name)) {
		return errors.New("want whole, word or anywhere")
	}
	*e = extent(name)
	return nil
}

type writer struct {
	cli.Env
	syntax     kleene.Syntax
	use        kleene.Use
	style      kleene.Style
	extent     extent
	ignoreCase bool
	limits     kleene.Option
}

// Run is the whole program.
func Run(env cli.Env) cli.Status {
	flags := env.Flags(cli.Help{
		Usage:   "words [flags] [FILE...]\n         words [flags] -from NUMBER -to NUMBER",
		Does:    "Words writes a pattern for a list of words, one a line, or for a range of numbers.",
		Example: `words -match word -i brands.txt`,
	})
	w := writer{Env: env, syntax: kleene.GoFind, extent: wholeString}
	flags.Var(&w.syntax, "syntax", "the `syntax` to write: go-find, go-match, go-full, json-schema, pcre, python, javascript or textbook")
	flags.Var(&w.use, "use", cli.UseUsage)
	flags.Var(&w.style, "style", "the `style`: shortest (default), efficient or readable")
	flags.Var(&w.extent, "match", "the `extent`: the whole string, a whole word, or anywhere")
	flags.BoolVar(&w.ignoreCase, "i", false, "ignore case")
	reader := flags.Reader("read JSON lines or one array, of strings")
	var r numberRange
	r.boundFlag(flags, "from", "the least `number`, if there is one", &r.low)
	r.boundFlag(flags, "to", "the greatest `number`, if there is one", &r.high)
	flags.Var(&r.zeros, "zeros", "the leading `zeros` of numbers: none (default), any or padded")
	if status, ok := flags.Parse(cli.AnyNumber); !ok {
		return status
	}
	w.limits = flags.Limits()
	isRange := r.low != nil || r.high != nil
	if isRange {
		flags.Idle("on numbers", "i", "json", "skip-comments")
	}
	if r.padded && !flags.Given("zeros") {
		env.Hint("the leading zeros of a bound are dropped; -zeros padded gives all numbers one width, and -zeros any allows both")
	}
	var pattern string
	var err error
	switch {
	case isRange && flags.NArg() > 0:
		err = errors.New("give files or a range, not both")
	case isRange:
		pattern, err = w.ofRange(r)
	case flags.Given("zeros"):
		err = errors.New("-zeros needs -from or -to")
	case flags.NArg() == 0:
		pattern, err = w.ofFiles(reader, "-")
	default:
		pattern, err = w.ofFiles(reader, flags.Args()...)
	}
	if err != nil {
		return env.Fail(err)
	}
	return env.Finish(pattern+"\n", cli.OK)
}

func (r *numberRange) boundFlag(flags *cli.Flags, name, usage string, bound **big.Int) {
	flags.Func(name, usage, func(text string) error {
		number, ok := new(big.Int).SetString(text, 10)
		if !ok {
			return errors.New("want a whole number in decimal")
		}
		*bound = number
		digits := strings.TrimLeft(text, "+-")
		r.padded = r.padded || len(digits) > 1 && digits[0] == '0'
		return nil
	})
}

func (w writer) ofFiles(reader *cli.Reader, names ...string) (string, error) {
	entries, err := reader.Entries(names...)
	if err := cmp.Or(err, cli.Valid(entries)); err != nil {
		return "", err
	}
	w.advise(entries)
	words := cli.Texts(entries)
	switch {
	case len(words) == 0:
		return "", errors.New("there are no words")
	case w.extent == wholeWord && slices.Contains(words, ""):
		return "", errors.New("the empty word has no ends to stand alone by; leave it out, or drop -match word")
	case w.extent == wholeString && !w.ignoreCase:
		return w.write(kleene.Words(words...))
	case w.extent == wholeWord:
		return w.shorten(betweenBoundaries(words, w.ignoreCase))
	}
	return w.shorten(longestFirst(words))
}

// write returns the pattern for some whole strings.
func (w writer) write(language *kleene.Language) (string, error) {
	return language.Expr(w.Context, w.syntax, kleene.WithUse(w.use), kleene.WithStyle(w.style), w.limits)
}

// shorten returns the pattern for what a Go pattern finds, with the extent and the case asked for.
func (w writer) shorten(pattern string) (string, error) {
	if w.extent == wholeString {
		pattern = "^(?:" + pattern + ")$"
	}
	if w.ignoreCase {
		pattern = "(?i)" + pattern
	}
	use := cli.UseOf(w.syntax, w.use)
	if cli.IsGo(w.syntax) && (use != kleene.UseFull || w.extent == wholeString) {
		result, err := kleene.New(kleene.WithSyntax(w.syntax), kleene.WithUse(use), kleene.WithStyle(w.style), w.limits).Simplify(w.Context, pattern)
		return result.Expr, err
	}
	if use == kleene.UseFind && w.extent != wholeString {
		return w.port(pattern)
	}
	search := kleene.New(kleene.WithSyntax(kleene.GoMatch), w.limits)
	result, err := search.Simplify(w.Context, pattern)
	if err != nil {
		return "", err
	}
	language, err := kleene.Compile(result.Expr, kleene.WithSyntax(kleene.GoMatch))
	if err != nil {
		return "", err
	}
	return w.write(language)
}

// port returns the pattern that finds what a Go pattern does, in a syntax whose engines are not Go.
func (w writer) port(pattern string) (string, error) {
	find := kleene.New(kleene.WithSyntax(kleene.GoFind), kleene.WithUse(kleene.UseFind), kleene.WithStyle(w.style), w.limits)
	result, err := find.Simplify(w.Context, pattern)
	if err != nil {
		return "", err
	}
	t, err := find.Translate(w.Context, result.Expr, w.syntax)
	return t.Expr, err
}
