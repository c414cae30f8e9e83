package kleene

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

// Stop says why a simplification ended. The result is correct in every case.
type Stop uint8

// The reasons.
const (
	Finished         Stop = iota // the chosen effort or algorithms ran their course
	OutOfSteps                   // at the limit on steps
	OutOfIdentifiers             // at the limit on identifiers
	Cancelled                    // the context ended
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
	ByInput         Method = "input"
	ByNormalization Method = "normalize"
	ByReuse         Method = "reuse"       // of what the background knows
	ByAbsorption    Method = "absorb"      // see rules.Absorber
	ByInclusion     Method = "rules"       // see rules.ByInclusion
	ByContext       Method = "context"     // see rules.Rewriter
	ByFactoring     Method = "factor"      // see package factor
	ByDerivatives   Method = "derivatives" // see derive.Complete
	ByMinimization  Method = "minimize"    // see package minimize
	BySolving       Method = "solve"       // see package solve
	ByTidying       Method = "tidy"        // the spelling, counts and branches of a Go pattern
)
