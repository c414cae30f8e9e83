package kleene

import (
	"context"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/parse"
)

// ErrLimit is wrapped by the error when a budget ends a question unanswered, when
// boolean operators cannot be removed within the limits, and when input is too large.
var ErrLimit = background.ErrLimit

// SyntaxError reports text that cannot be read, and where.
type SyntaxError = parse.Error

// Simplify returns a short equivalent of expr. A pattern comes back as written unless a
// better one is proved, and never gains a capture group. A textbook expression comes back
// with no greater [Size], in the paper's own operators; its text can be longer, since a?b?
// becomes (1+a)(1+b) and a power is written out.
//
// A result can also be larger in three cases. Boolean operators, and what [WithLookaround]
// adds, are removed whatever that takes. A [Measure] other than Size may trade size for
// what it measures. The [Efficient] style trades length for speed.
func Simplify(expr string, opts ...Option) (string, error) {
	result, err := New(opts...).Simplify(context.Background(), expr)
	return result.Expr, err
}

// Explain returns the steps that Simplify takes, from the input to the result.
func Explain(expr string, opts ...Option) ([]Step, error) {
	result, err := New(opts...).Explain(context.Background(), expr)
	return result.Steps, err
}

// Translate reads expr in the syntax of [WithSyntax], and writes it in another.
//
// Among [GoFind], [JavaScript], [PCRE] and [Python] it keeps the first match and every group on every
// text, by proof, and changes as little of the text as it can. Go has no lookaround, so it may have to
// read context, and then the match is a group: (?<=id=)\d+(?=;) becomes id=(\d+);. [Translation.Submatch]
// undoes that. Where there is no such pattern, the error wraps [errors.ErrUnsupported] or [ErrLimit].
// Into PCRE and Python the result then has just the strings, unless [UseFind] was given.
//
// Between any other syntaxes, and for another [Use], it keeps the set of strings, as [Language.Expr] does.
func Translate(expr string, to Syntax, opts ...Option) (Translation, error) {
	return New(opts...).Translate(context.Background(), expr, to)
}

// Growth returns how the time of a search for expr grows with its text, in the engines of its
// syntax. Go's is always [Linear], and [POSIX] is not judged. The other engines backtrack, and there
// [Lint] names the loops at fault and a slow text, and the style [Efficient] repairs them. For Python's
// fullmatch, pass [UseFull]. The Degree is 0 beside an error.
func Growth(expr string, opts ...Option) (Degree, error) {
	return New(opts...).Growth(context.Background(), expr)
}

// Lint returns the bugs that it finds in expr, in order. They respect the syntax: js|json
// has a dead branch in a search, and none under [GoFullMatch].
//
// A bug whose proof would take long is not reported. If the limit on steps ends the whole
// call, the findings so far come with the error.
func Lint(expr string, opts ...Option) ([]Finding, error) {
	return New(opts...).Lint(context.Background(), expr)
}

// Includes reports whether outer has every word of inner. The order is that of
// [strings.Contains].
func Includes(outer, inner string, opts ...Option) (bool, error) {
	return New(opts...).Includes(context.Background(), outer, inner)
}

// Equivalent reports whether a and b have the same words. Under [GoFind] it
// reports whether they are interchangeable: true by proof, false by a witness.
func Equivalent(a, b string, opts ...Option) (bool, error) {
	return New(opts...).Equivalent(context.Background(), a, b)
}

// Overlaps reports whether a and b have a word in common. Under a syntax that searches, one text can
// hold a match of each, so nearly any two overlap: ask about routes under [GoFullMatch].
func Overlaps(a, b string, opts ...Option) (bool, error) {
	return New(opts...).Overlaps(context.Background(), a, b)
}

// Compare returns how the words of a relate to those of b, with witnesses.
func Compare(a, b string, opts ...Option) (Comparison, error) {
	return New(opts...).Compare(context.Background(), a, b)
}

// Distinguish returns a word on which a and b differ, and finds one just when
// [Equivalent] is false. It is a shortest one, except under [GoFind]: there it is
// a text on which the matching methods differ, or any text if the groups do.
func Distinguish(a, b string, opts ...Option) (Witness, error) {
	return New(opts...).Distinguish(context.Background(), a, b)
}

// Covers reports whether the outer expressions together have every word of
// inner. A route is shadowed when the routes before it cover it.
func Covers(outer []string, inner string, opts ...Option) (bool, error) {
	return New(opts...).Covers(context.Background(), outer, inner)
}

// Uncovered returns a shortest word of inner that no outer expression has.
func Uncovered(outer []string, inner string, opts ...Option) (Witness, error) {
	return New(opts...).Uncovered(context.Background(), outer, inner)
}

// Equations returns the minimal equations of expr. [GoFind] reads as [GoMatch].
func Equations(expr string, opts ...Option) (System, error) {
	return New(opts...).Equations(context.Background(), expr)
}

// FromAutomaton returns a short expression for the words that a accepts. Under
// [GoFind] and [GoMatch], the pattern is anchored so that it matches just those.
func FromAutomaton(a Automaton, opts ...Option) (string, error) {
	return New(opts...).FromAutomaton(context.Background(), a)
}

// FromEquations is [FromAutomaton] for an automaton whose transitions read classes, as
// [Equations] returns it. One that is built by hand need not be deterministic.
func FromEquations(system System, opts ...Option) (string, error) {
	return New(opts...).FromEquations(context.Background(), system)
}

// Match returns the POSIX parse tree of word under expr as written, and whether
// it matches. It takes textbook notation without boolean operators.
func Match(expr, word string, opts ...Option) (ParseTree, bool, error) {
	return New(opts...).Match(context.Background(), expr, word)
}
