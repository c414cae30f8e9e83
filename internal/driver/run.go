// Package driver decides which algorithm runs on an expression when, and for how
// long: the efforts, the paper's driver, and the stages of a question. All tuning
// of the textbook algorithms against each other is here.
package driver

import (
	"context"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/meter"
)

// Effort says how hard a simplification tries.
type Effort uint8

// The efforts.
const (
	Default Effort = iota
	Fast
	Thorough
)

// ThoroughFactor is how many times the steps of Default a Thorough effort adds. It
// keeps the whole under 30 times as long.
const ThoroughFactor = 24

// Limits bound one Run. A zero field stands for the default.
type Limits struct {
	Steps       background.Steps
	Identifiers int
}

// The default limits.
const (
	// DefaultSteps is a few seconds of work.
	DefaultSteps background.Steps = 300_000_000
	// stepsPerByte lets the near linear rules finish on input of any length.
	stepsPerByte background.Steps = 100
	// identifiersPerByte gives a long input room to be rewritten.
	identifiersPerByte = 3
)

// Stop says why a simplification ended.
type Stop uint8

// The reasons.
const (
	Finished Stop = iota
	OutOfSteps
	OutOfIdentifiers
	Cancelled
)

// Method names the algorithm that made a Step.
type Method string

// The methods.
const (
	ByInput         Method = "input"
	ByNormalization Method = "normalize"
	ByReuse         Method = "reuse"
	ByAbsorption    Method = "absorb"
	ByInclusion     Method = "rules"
	ByContext       Method = "context"
	ByFactoring     Method = "factor"
	ByDerivatives   Method = "derivatives"
	ByMinimization  Method = "minimize"
	BySolving       Method = "solve"
	ByTidying       Method = "tidy"
)

// Step is one stage of a simplification.
type Step struct {
	By   Method
	Expr string
	Size int
}

// A Run is one call of the library: what it may spend, and what it has to report.
type Run struct {
	// Work is the budget that the limit on steps bounds.
	Work background.Budget
	// Overhead ends only with the context. It pays for reading, writing and
	// explaining, so that those neither fail at the limit nor change a result.
	Overhead background.Budget
	// Explain is whether Note keeps steps.
	Explain bool

	Steps                          []Step
	Stop                           Stop
	Collections, FailedCollections int
	// The sizes of a simplification, in the unit of its syntax, and the identifiers in use after it.
	InputSize, NormalizedSize, Size, Identifiers int

	ctx    context.Context
	limits Limits
	length int
}

// NewRun returns a Run for inputs of that many bytes in all.
func NewRun(ctx context.Context, limits Limits, length int) *Run {
	r := &Run{ctx: ctx, limits: limits, length: length}
	r.Work = r.Renewed()
	r.Overhead = background.NewBudget(ctx, background.Unlimited)
	return r
}

func (r *Run) steps() background.Steps {
	if r.limits.Steps != 0 {
		return r.limits.Steps
	}
	return DefaultSteps + stepsPerByte*background.Steps(r.length)
}

// Spent returns about how many steps the work has taken.
func (r *Run) Spent() background.Steps { return max(0, r.steps()-max(0, r.Work.Left())) }

// Bound returns the limit on identifiers.
func (r *Run) Bound() int {
	if r.limits.Identifiers != 0 {
		return r.limits.Identifiers
	}
	return background.DefaultBound + identifiersPerByte*r.length
}

// Renewed returns a budget like Work as it was at the start.
func (r *Run) Renewed() background.Budget { return r.newBudget(r.steps()) }

// newBudget passes on only a bound that the caller has set. Without one, a table of terms
// goes by its own estimate of bytes.
func (r *Run) newBudget(steps background.Steps) background.Budget {
	return background.Budget(meter.New(r.ctx, int64(steps), r.limits.Identifiers))
}

// BeThorough renews Work for the second part of a Thorough effort, unless the
// caller has set the limit.
func (r *Run) BeThorough() {
	if r.limits.Steps == 0 {
		r.Work = r.newBudget(ThoroughFactor * r.steps())
	}
}

// Note records a form of the whole expression, unless it is the same as the last.
func (r *Run) Note(by Method, expr string, size int) {
	if r.Explain && (len(r.Steps) == 0 || r.Steps[len(r.Steps)-1].Expr != expr) {
		r.Steps = append(r.Steps, Step{by, expr, size})
	}
}

// Finish records an exhausted limit, and returns the error of an ended context.
func (r *Run) Finish() error {
	if !r.Work.Spend(0) {
		r.Stop = OutOfSteps
	}
	return r.ctx.Err()
}
