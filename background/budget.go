package background

import (
	"context"
	"errors"
	"fmt"
	"math"
)

// ErrLimit is wrapped by every error that reports an exhausted limit.
var ErrLimit = errors.New("limit reached")

// ErrFull reports that an algorithm stopped because the Background is
// [Background.Full]. It wraps ErrLimit.
var ErrFull = fmt.Errorf("%w: out of identifiers", ErrLimit)

var (
	errSteps      = fmt.Errorf("%w: out of steps", ErrLimit)
	errZeroBudget = fmt.Errorf("%w: a zero Budget has no steps; make one with NewBudget", ErrLimit)
)

// Steps counts work. One step is a few machine operations, so that results
// depend on the input alone and never on the clock.
//
// The numbers that algorithms pass to [Budget.Spend] estimate their time in units of
// about 10 ns: 1 for a visit, 4 to 10 for a lookup, 20 or more for an allocation.
// They decide where a search is cut short, and never whether a result is right.
type Steps int64

// Unlimited is more steps than any computation takes.
const Unlimited Steps = math.MaxInt64 / 4

// pollInterval keeps cancellation well under a millisecond of work away.
const pollInterval = 1 << 13

// Budget bounds the work of an algorithm, and stops it when its context ends.
// Copies share one count. Make one with [NewBudget]: the zero value is exhausted.
type Budget struct {
	meter *meter
	limit Steps
}

type meter struct {
	ctx        context.Context
	used, poll Steps
	cancelled  error
}

// NewBudget returns a budget of that many steps.
func NewBudget(ctx context.Context, steps Steps) Budget {
	return Budget{&meter{ctx: ctx}, min(steps, Unlimited)}
}

// Within returns a budget that draws on b and ends after at most that many steps.
func (b Budget) Within(steps Steps) Budget {
	if b.meter == nil {
		return b
	}
	return Budget{b.meter, b.meter.used + min(b.Left(), steps)}
}

// Left returns the steps that remain. It is negative once b is exhausted.
func (b Budget) Left() Steps {
	if b.meter == nil {
		return -1
	}
	return b.limit - b.meter.used
}

// Spend counts steps and reports whether the work may go on.
func (b Budget) Spend(steps int) bool {
	m := b.meter
	if m == nil {
		return false
	}
	m.used += Steps(steps)
	if m.used >= m.poll {
		m.check()
	}
	return m.used <= b.limit
}

// check asks the context. Once that has ended, the count is past every limit.
func (m *meter) check() {
	m.poll = m.used + pollInterval
	m.cancelled = m.ctx.Err()
	if m.cancelled != nil {
		m.used = max(m.used, 2*Unlimited)
	}
}

// Err returns nil while the work may go on, and then the context's error or one
// that wraps [ErrLimit].
func (b Budget) Err() error {
	switch {
	case b.Spend(0):
		return nil
	case b.meter == nil:
		return errZeroBudget
	case b.meter.cancelled != nil:
		return b.meter.cancelled
	}
	return errSteps
}
