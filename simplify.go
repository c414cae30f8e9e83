package kleene

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
)

// Simplify is [Simplify], with the sizes and the reason for stopping. If the
// context ends, it returns the context's error and, where that takes no time,
// the best result so far.
func (s *Simplifier) Simplify(ctx context.Context, expr string) (Result, error) {
	return s.simplify(ctx, expr, false)
}

// Explain is Simplify that also fills in [Result.Steps].
func (s *Simplifier) Explain(ctx context.Context, expr string) (Result, error) {
	return s.simplify(ctx, expr, true)
}

func (s *Simplifier) simplify(ctx context.Context, expr string, explain bool) (Result, error) {
	result, err := inTurn(ctx, s, writing, len(expr), func(d dialect.Dialect, run *driver.Run) (Result, error) {
		run.Explain = explain
		found, err := d.Simplify(run, expr)
		return newResult(found, run), err
	})
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		result.Stop = Cancelled
	}
	return result, err
}

// SimplifyIn runs an [Effort], or the paper's driver, on an expression of the
// caller's Background, and returns a plain equivalent of it there.
//
// The measure and the bound on identifiers are those of b. It never collects, so
// every identifier stays valid. If the context ends, it returns the context's error.
func SimplifyIn(ctx context.Context, b *background.Background, e background.ID, opts ...Option) (background.ID, error) {
	c := newConfig(opts)
	c = config{effort: c.effort, algorithms: c.algorithms, limits: c.limits}
	if err := cmp.Or(c.check(writing), ctx.Err()); err != nil {
		return e, err
	}
	if b == nil || !b.Has(e) {
		return e, fmt.Errorf("%d is not an expression of the Background", e)
	}
	run := c.newRun(ctx, b.Size(e))
	simpler, err := driver.Borrow(b, c.driver()).Simplify(run, e)
	return simpler, cmp.Or(run.Finish(), err)
}
