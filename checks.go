package kleene

import (
	"cmp"
	"context"
	"slices"

	"github.com/kleene/kleene/internal/dialect"
)

// A Check is a plain pattern that a string must match or, if it is Negated, must not.
type Check struct {
	Expr    string `json:"expr"`
	Negated bool   `json:"negated"`
}

// Checks returns a few short expressions in the syntax s, such that a string is proved to be in l
// just if it passes every one. It suits a language whose one expression would be huge: lookaround
// becomes checks of its own, and so does a bound on length. Where one expression is about as short,
// that is the only check.
//
// Each is as [Language.Expr] would write it, so under [GoFullMatch] it must match the whole string.
func (l *Language) Checks(ctx context.Context, s Syntax, opts ...Option) ([]Check, error) {
	opts = append(slices.Clip(opts), WithSyntax(s))
	return answer(ctx, opts, func(q question) (checks []Check, err error) {
		if err := q.check(writing); err != nil {
			return nil, err
		}
		q.setsUTF = l.setsUTF
		found, err := dialect.Checks(q.Run, q.dialect(), q.exprs[0])
		if err := cmp.Or(q.Finish(), err); err != nil {
			return nil, err
		}
		for _, c := range found {
			checks = append(checks, Check{c.Text(), c.Negated})
		}
		return checks, nil
	}, l)
}
