package background

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kleene/kleene/internal/meter"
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
const Unlimited Steps = meter.Unlimited

// Budget bounds the work of an algorithm, and stops it when its context ends.
// Copies share one count. Make one with [NewBudget]: the zero value is exhausted.
type Budget meter.Budget

// NewBudget returns a budget of that many steps.
func NewBudget(ctx context.Context, steps Steps) Budget {
	return Budget(meter.New(ctx, int64(steps), 0))
}

// Within returns a budget that draws on b and ends after at most that many steps.
func (b Budget) Within(steps Steps) Budget { return Budget(meter.Budget(b).Within(int64(steps))) }

// Left returns the steps that remain. It is negative once b is exhausted.
func (b Budget) Left() Steps { return Steps(meter.Budget(b).Left()) }

// Spend counts steps and reports whether the work may go on.
func (b Budget) Spend(steps int) bool { return meter.Budget(b).Spend(steps) }

// Err returns nil while the work may go on, and then the context's error or one
// that wraps [ErrLimit].
func (b Budget) Err() error {
	switch {
	case b.Spend(0):
		return nil
	case b == Budget{}:
		return errZeroBudget
	}
	return cmp.Or(meter.Budget(b).Cancelled(), errSteps)
}
