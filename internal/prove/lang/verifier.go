package lang

import "github.com/kleene/kleene/background"

// proofStepsPerByte lets a proof visit each place of a pattern some dozens of times.
const proofStepsPerByte = 2000

// A Verifier is a [prove.Verifier] for the texts that it reads as languages.
type Verifier func(text string) (*Expr, error)

// Same implements [prove.Verifier].
func (read Verifier) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	x, err := read(before)
	if err != nil {
		return false
	}
	y, err := read(after)
	if err != nil || !budget.Spend(20*(len(before)+len(after))) {
		return false
	}
	same, _ := Equal(x, y, budget.Within(steps+proofStepsPerByte*background.Steps(len(after))))
	return same
}
