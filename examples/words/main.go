// Words writes a pattern for the words in some files, one a line, or for a range of numbers.
//
//	words keywords.txt
//	words -match word -i < brands.txt
//	words -from 1 -to 65535
//
// Under go-find the pattern takes the longest word that matches at a place.
package main

import (
	"errors"
	"flag"
	"math/big"
	"slices"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

func main() { cli.Main(run) }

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
	style      kleene.Style
	extent     extent
	ignoreCase bool
}

func run(env cli.Env) cli.Status {
	flags := env.Flags("words [flags] [FILE...]\n       words [flags] -from NUMBER -to NUMBER")
	w := writer{Env: env, syntax: kleene.GoFind, extent: wholeString}
	flags.Var(&w.syntax, "syntax", "the `syntax` to write: go-find, go-match, go-full, json-schema or textbook")
	flags.Var(&w.style, "style", "the `style`: shortest (default), efficient or readable")
	flags.Var(&w.extent, "match", "the `extent`: the whole string, a whole word, or anywhere")
	flags.BoolVar(&w.ignoreCase, "i", false, "ignore case")
	var r numberRange
	boundFlag(flags, "from", "the least `number`, if there is one", &r.low)
	boundFlag(flags, "to", "the greatest `number`, if there is one", &r.high)
	flags.Var(&r.zeros, "zeros", "the leading `zeros` of numbers: none (default), any or padded")
	if status, ok := env.Parse(flags, cli.AnyNumber); !ok {
		return status
	}
	isRange := r.low != nil || r.high != nil
	var pattern string
	var err error
	switch {
	case isRange && flags.NArg() > 0:
		err = errors.New("give files or a range, not both")
	case isRange:
		pattern, err = w.ofRange(r)
	case cli.Given(flags, "zeros"):
		err = errors.New("-zeros needs -from or -to")
	case flags.NArg() == 0:
		pattern, err = w.ofFiles("-")
	default:
		pattern, err = w.ofFiles(flags.Args()...)
	}
	if err != nil {
		return env.Fail(err)
	}
	return env.Finish(pattern+"\n", cli.OK)
}

func boundFlag(flags *flag.FlagSet, name, usage string, bound **big.Int) {
	flags.Func(name, usage, func(text string) error {
		number, ok := new(big.Int).SetString(text, 10)
		if !ok {
			return errors.New("want a whole number in decimal")
		}
		*bound = number
		return nil
	})
}

func (w writer) ofFiles(names ...string) (string, error) {
	entries, err := w.Entries(names...)
	if err != nil {
		return "", err
	}
	var words []string
	for _, entry := range entries {
		words = append(words, entry.Text)
	}
	switch {
	case len(words) == 0:
		return "", errors.New("there are no words")
	case w.extent == wholeString && !w.ignoreCase:
		return w.write(kleene.Words(words...))
	case w.extent == wholeWord:
		return w.shorten(betweenBoundaries(words))
	}
	return w.shorten(longestFirst(words))
}

// write returns the pattern for some whole strings.
func (w writer) write(language *kleene.Language) (string, error) {
	return language.Expr(w.Context, w.syntax, kleene.WithStyle(w.style))
}

// shorten returns the pattern for what a Go pattern finds, with the extent and the case asked for.
func (w writer) shorten(pattern string) (string, error) {
	if w.extent == wholeString {
		pattern = "^(?:" + pattern + ")$"
	}
	if w.ignoreCase {
		pattern = "(?i)" + pattern
	}
	if w.syntax == kleene.GoFind || w.syntax == kleene.GoMatch ||
		w.syntax == kleene.GoFullMatch && w.extent == wholeString {
		result, err := kleene.New(kleene.WithSyntax(w.syntax), kleene.WithStyle(w.style)).Simplify(w.Context, pattern)
		return result.Expr, err
	}
	search := kleene.New(kleene.WithSyntax(kleene.GoMatch))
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
