package main

import (
	"context"
	"regexp"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
	"github.com/kleene/kleene/examples/internal/guess"
)

// A query is the state of the page.
type query struct {
	// Pattern and Other are as they were pasted, until understood makes them mean the same in the syntax.
	Pattern, Other string
	// Syntax is "" to have it worked out, and so is Use for the syntax's own.
	Syntax, Use, Alphabet string
	// To is the syntax of a translation, or "" for Go's.
	To string
	// Plain is whether a translation may rely on the texts being one line of ASCII.
	Plain bool
	Lines string
	// Against is the result to test the lines on: a style, "translation", or "" for none.
	Against string
	File    []byte

	ctx    context.Context
	syntax kleene.Syntax
	use    kleene.Use
	limits kleene.Option
	// inputs has the pattern, and the other if there is one.
	inputs guess.Reading
}

// in returns q for another syntax.
func (q query) in(syntax kleene.Syntax) query {
	q.syntax, q.use = syntax, 0
	return q
}

func (q query) options(more ...kleene.Option) []kleene.Option {
	options := append(more, kleene.WithSyntax(q.syntax), kleene.WithUse(q.use), q.limits)
	if q.syntax == kleene.Textbook && q.Alphabet != "" {
		return append(options, kleene.WithAlphabet(q.Alphabet))
	}
	return options
}

func (q query) simplifier(more ...kleene.Option) *kleene.Simplifier {
	return kleene.New(q.options(more...)...)
}

func (q query) compile(pattern string) (*kleene.Language, error) {
	return kleene.Compile(pattern, q.options()...)
}

func (q query) isGo() bool { return cli.IsGo(q.syntax) }

func (q query) keepsGroups() bool { return cli.UseOf(q.syntax, q.use) == kleene.UseFind }

func (q query) searches() bool { return cli.UseOf(q.syntax, q.use) != kleene.UseFull }

var needsContext = regexp.MustCompile(`\(\?<?[=!]|\\B`)

// alone returns a query for the matches without any text around them, which says more in a sample or
// a picture. Where the pattern needs such text, as a lookbehind does, it returns q.
func (q query) alone() (_ query, isAlone bool) {
	whole := q
	switch {
	case !q.searches():
		return q, true
	case needsContext.MatchString(q.Pattern):
		return q, false
	case q.isGo():
		whole = q.in(kleene.GoFullMatch)
	default:
		whole.use = kleene.UseFull
	}
	language, err := whole.compile(whole.Pattern)
	if err != nil {
		return q, false
	}
	if example, _ := language.Example(q.ctx, q.limits); !example.Found { // q will run into the same error
		return q, false
	}
	return whole, true
}
