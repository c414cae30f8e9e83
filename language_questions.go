package kleene

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A question is one call on some languages.
type question struct {
	config
	*driver.Run
	exprs []*lang.Expr
}

// largestCounted is the size past which a language earns no more steps. Sharing can
// make it exponentially larger than anything that was read.
const largestCounted = 4_000_000

func newQuestion(ctx context.Context, opts []Option, extra int, ls ...*Language) (question, error) {
	c := newConfig(opts)
	exprs, err := exprsOf(ls...)
	if err := cmp.Or(c.check(asking), err, ctx.Err()); err != nil {
		return question{}, err
	}
	size := 0
	for _, x := range exprs {
		size = min(size+x.Size(), largestCounted)
	}
	return question{c, c.newRun(ctx, size+extra), exprs}, nil
}

// answer puts a question about some languages.
func answer[T any](
	ctx context.Context, opts []Option, work func(question) (T, error), ls ...*Language,
) (none T, err error) {
	q, err := newQuestion(ctx, opts, 0, ls...)
	if err != nil {
		return none, err
	}
	return promptly(ctx, func() (T, error) { return work(q) })
}

// Example returns any word of l. If none is found, l is proved empty.
func (l *Language) Example(ctx context.Context, opts ...Option) (Witness, error) {
	return l.search(ctx, opts, lang.Find)
}

// Shortest returns a shortest word of l, in printable ASCII if one that short is.
func (l *Language) Shortest(ctx context.Context, opts ...Option) (Witness, error) {
	return l.search(ctx, opts, lang.Shortest)
}

func (l *Language) search(
	ctx context.Context, opts []Option, find func(*lang.Expr, background.Budget) (prove.Witness, error),
) (Witness, error) {
	return unprovedOnError(answer(ctx, opts, func(q question) (Witness, error) { return witness(find(q.exprs[0], q.Work)) }, l))
}

// promptWork is the bytes of a word times the cost of a rune for which matching never takes
// more than a few milliseconds, once that is warm.
const promptWork = 1 << 20

// Contains reports whether l has the word. It takes time linear in the word, and gets
// faster as it is used. Without options it mostly runs as a [Matcher] does. Otherwise the
// limits count each call as if it were the first.
func (l *Language) Contains(ctx context.Context, word string, opts ...Option) (bool, error) {
	if engine := l.quickEngine(); engine != nil && len(opts) == 0 && ctx.Err() == nil {
		switch work := int64(len(word)) * engine.Cost(); {
		case work < promptWork:
			return engine.Match(word), nil
		case work < promptWork<<10: // some seconds at worst, which a call that ends early leaves behind
			return promptly(ctx, func() (bool, error) { return engine.Match(word), nil })
		}
	}
	q, err := newQuestion(ctx, opts, len(word), l)
	if err != nil {
		return false, err
	}
	return promptly(ctx, func() (bool, error) { return q.exprs[0].Contains(word, q.Work) })
}

// Includes reports whether l has every word of m.
func (l *Language) Includes(ctx context.Context, m *Language, opts ...Option) (bool, error) {
	missing, err := Difference(m, l).Example(ctx, opts...)
	return !missing.Found, err
}

// Equivalent reports whether l and m have the same words.
func (l *Language) Equivalent(ctx context.Context, m *Language, opts ...Option) (bool, error) {
	return answer(ctx, opts, func(q question) (bool, error) { return lang.Equal(q.exprs[0], q.exprs[1], q.Work) }, l, m)
}

// Compare returns how the words of l relate to those of m, with witnesses.
func (l *Language) Compare(ctx context.Context, m *Language, opts ...Option) (Comparison, error) {
	return undecidedOnError(answer(ctx, opts, func(q question) (Comparison, error) {
		return compare(dialect.Among(q.Work, q.exprs...))
	}, l, m))
}

// Coverage says whether some languages together have every word of another.
type Coverage struct {
	// Uncovered is a word that none of them has. If none is found, they cover it.
	Uncovered Witness
	// By then indexes, in order, some of them that suffice. None of those can be spared,
	// as far as the limits can tell, and an empty language needs none.
	By []int
}

// CoveredBy tells whether the others cover l, and which do. It suits long lists, such as
// the routes before a route, since it searches only those that turn out to matter.
func (l *Language) CoveredBy(ctx context.Context, others []*Language, opts ...Option) (Coverage, error) {
	coverage, err := answer(ctx, opts, func(q question) (Coverage, error) {
		w, by, err := lang.Cover(q.exprs[0], q.exprs[1:], q.Work)
		return Coverage{Witness(w), by}, err
	}, slices.Concat([]*Language{l}, others)...)
	if err != nil {
		return Coverage{Uncovered: Witness{Found: true}}, err
	}
	return coverage, nil
}

// Finite reports whether l has finitely many words.
func (l *Language) Finite(ctx context.Context, opts ...Option) (bool, error) {
	return answer(ctx, opts, func(q question) (bool, error) { return lang.Finite(q.exprs[0], q.Work) }, l)
}

// Count returns the number of words of l that have that many runes.
func (l *Language) Count(ctx context.Context, length int, opts ...Option) (*big.Int, error) {
	if length < 0 {
		return nil, errors.New("a length cannot be negative")
	}
	return answer(ctx, opts, func(q question) (*big.Int, error) { return lang.Count(q.exprs[0], length, q.Work) }, l)
}
