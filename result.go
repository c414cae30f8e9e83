package kleene

import (
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove/gate"
)

// Result is what [Simplifier.Simplify] found.
type Result struct {
	Expr string
	// The sizes of the input as written, of its normal form, and of Expr. Go
	// patterns are measured in characters, and are their own normal form.
	InputSize, NormalizedSize, Size int
	Stop                            Stop
	// Steps is filled in by [Simplifier.Explain] alone.
	Steps []Step

	// Collections counts the calls of the collector, and FailedCollections those
	// that freed too little to go on.
	Collections, FailedCollections int
	// Identifiers is how many the background has in use afterwards.
	Identifiers int
}

func newResult(found gate.Result, run *driver.Run) Result {
	result := Result{
		Expr:              found.Text(),
		InputSize:         run.InputSize,
		NormalizedSize:    run.NormalizedSize,
		Size:              run.Size,
		Stop:              Stop(run.Stop),
		Collections:       run.Collections,
		FailedCollections: run.FailedCollections,
		Identifiers:       run.Identifiers,
	}
	for _, step := range run.Steps {
		result.Steps = append(result.Steps, Step{Method(step.By), step.Expr, step.Size})
	}
	return result
}

// Stop says why a simplification ended. The result is correct in every case.
type Stop uint8

// The reasons.
const (
	Finished         = Stop(driver.Finished)         // the chosen effort or algorithms ran their course
	OutOfSteps       = Stop(driver.OutOfSteps)       // at the limit on steps
	OutOfIdentifiers = Stop(driver.OutOfIdentifiers) // at the limit on identifiers
	Cancelled        = Stop(driver.Cancelled)        // the context ended
)

// String describes the reason.
func (s Stop) String() string {
	return nameOf([]string{"finished", "out of steps", "out of identifiers", "cancelled"}, s)
}

// Step is one stage of a simplification. Its expression is equivalent to that of
// the step before.
type Step struct {
	By   Method `json:"by"`
	Expr string `json:"expr"`
	Size int    `json:"size"`
}

// Method names the algorithm that made a [Step].
type Method string

// The methods. Later releases may add more.
const (
	ByInput         = Method(driver.ByInput)
	ByNormalization = Method(driver.ByNormalization)
	ByReuse         = Method(driver.ByReuse)        // of what the background knows
	ByAbsorption    = Method(driver.ByAbsorption)   // see rules.Absorber
	ByInclusion     = Method(driver.ByInclusion)    // see rules.ByInclusion
	ByContext       = Method(driver.ByContext)      // see rules.Rewriter
	ByFactoring     = Method(driver.ByFactoring)    // see package factor
	ByDerivatives   = Method(driver.ByDerivatives)  // see derive.Complete
	ByMinimization  = Method(driver.ByMinimization) // see package minimize
	BySolving       = Method(driver.BySolving)      // see package solve
	ByTidying       = Method(driver.ByTidying)      // the spelling, counts and branches of a Go pattern
)
