package kleene

import (
	"cmp"
	"context"
	"regexp"
	"slices"
)

// Expr returns a short expression in the syntax s, proved to have the words of l. It has no
// boolean operator and no capture, and under [GoFind] it is that of [GoMatch]. Only for an
// engine that backtracks can it have lookaround: for an assertion of Go's that the engine lacks,
// or to keep the search linear.
//
// It names the tables of Unicode that the operands do, and no others, so that it keeps its
// meaning under a later version. A table that s has no name for is written out.
//
// If the expression would be too large, the error wraps [ErrLimit]. Textbook notation
// can write only a language whose words are all letters.
func (l *Language) Expr(ctx context.Context, s Syntax, opts ...Option) (string, error) {
	opts = append(slices.Clip(opts), WithSyntax(s))
	return answer(ctx, opts, func(q question) (string, error) {
		if err := q.check(writing); err != nil {
			return "", err
		}
		q.setsUTF = l.setsUTF
		result, err := q.dialect().Write(q.Run, q.exprs[0])
		if err := cmp.Or(q.Finish(), err); err != nil {
			return "", err
		}
		return result.Text(), nil
	}, l)
}

// Regexp returns a [regexp.Regexp] whose MatchString accepts just the words of l. It is
// [Language.Expr] under [GoMatch], which has the anchors that it needs, compiled. What its
// other methods find within a word is not defined.
func (l *Language) Regexp(ctx context.Context, opts ...Option) (*regexp.Regexp, error) {
	c := newConfig(opts)
	if err := c.check(asking); err != nil {
		return nil, err
	}
	pattern, err := l.Expr(ctx, GoMatch, WithEffort(c.effort), WithStyle(c.style), WithLimits(c.limits))
	if err != nil {
		return nil, err
	}
	return regexp.Compile(pattern)
}
