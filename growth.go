package kleene

import (
	"context"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove/growth"
)

// A Degree says how the time of a search grows, at worst, with the length n of its text: 1 is
// linear, 2 is n², and so on. A greater Degree is slower.
type Degree int

// The two ends.
const (
	Linear      = Degree(growth.Linear)
	Exponential = Degree(growth.Exponential)
)

// String returns a word such as "linear", "quadratic" or "exponential".
func (d Degree) String() string { return growth.Degree(d).String() }

// Growth is [Growth] with a context.
func (s *Simplifier) Growth(ctx context.Context, expr string) (Degree, error) {
	return inTurn(ctx, s, reading, len(expr), func(d dialect.Dialect, run *driver.Run) (Degree, error) {
		degree, err := d.Growth(run, expr)
		return Degree(degree), err
	})
}
