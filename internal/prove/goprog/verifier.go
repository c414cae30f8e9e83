package goprog

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
)

// proofStepsPerInstruction lets a proof visit each instruction some dozens of times.
const proofStepsPerInstruction = 1000

// Verifier is the [prove.Verifier] for Go patterns. It compiles each text once.
type Verifier struct {
	graph    *Graph
	patterns map[string]Pattern
}

// NewVerifier returns a Verifier for a mode.
func NewVerifier(mode prove.Mode) *Verifier {
	return &Verifier{graph: New(mode), patterns: map[string]Pattern{}}
}

// Same implements [prove.Verifier]. A text that Go rejects is alike to nothing.
func (v *Verifier) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	x, err := v.compile(before, budget)
	if err != nil {
		return false
	}
	y, err := v.compile(after, budget)
	if err != nil {
		return false
	}
	same, _ := v.graph.Same(x, y, budget.Within(steps+proofStepsPerInstruction*background.Steps(y.size)))
	return same
}

func (v *Verifier) compile(text string, budget background.Budget) (Pattern, error) {
	if p, known := v.patterns[text]; known {
		return p, nil
	}
	p, err := v.graph.Add(text, budget)
	if err == nil {
		v.patterns[text] = p
	}
	return p, err
}
