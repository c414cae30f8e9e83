// Package meter is the inside of a background.Budget. It lets the library's own code put a
// bound on memory into a budget, which is no part of what users see of one.
package meter

import (
	"context"
	"math"
)

// Unlimited is more steps than any computation takes.
const Unlimited = math.MaxInt64 / 4

// pollInterval keeps cancellation well under a millisecond of work away.
const pollInterval = 1 << 13

// A Budget is a limit on a count of steps that its copies share. The zero value is exhausted.
type Budget struct {
	count *count
	limit int64
}

type count struct {
	ctx        context.Context
	used, poll int64
	cancelled  error
	terms      int
}

// New returns a Budget of that many steps. Terms, unless it is 0, is the most that one table
// of expressions may hold.
func New(ctx context.Context, steps int64, terms int) Budget {
	return Budget{&count{ctx: ctx, terms: terms}, min(steps, Unlimited)}
}

// Terms returns the most that one table of expressions may hold.
func (b Budget) Terms() int {
	if b.count == nil || b.count.terms == 0 {
		return math.MaxInt
	}
	return b.count.terms
}

// Within returns a Budget that draws on b and ends after at most that many steps.
func (b Budget) Within(steps int64) Budget {
	if b.count == nil {
		return b
	}
	return Budget{b.count, b.count.used + min(b.Left(), steps)}
}

// Left returns the steps that remain. It is negative once b is exhausted.
func (b Budget) Left() int64 {
	if b.count == nil {
		return -1
	}
	return b.limit - b.count.used
}

// Spend counts steps and reports whether the work may go on.
func (b Budget) Spend(steps int) bool {
	c := b.count
	if c == nil {
		return false
	}
	c.used += int64(steps)
	if c.used >= c.poll {
		c.check()
	}
	return c.used <= b.limit
}

// check asks the context. Once that has ended, the count is past every limit.
func (c *count) check() {
	c.poll = c.used + pollInterval
	c.cancelled = c.ctx.Err()
	if c.cancelled != nil {
		c.used = max(c.used, 2*Unlimited)
	}
}

// Cancelled returns the error of the context, once Spend has seen it end.
func (b Budget) Cancelled() error { return b.count.cancelled }
