// Package efficient chooses, among equivalents of a Go pattern, the one that package
// regexp is expected to match fastest.
package efficient

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/engines"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// A Chooser weighs the equivalents of one pattern.
type Chooser struct {
	mode     prove.Mode
	budget   background.Budget
	workload Workload
	input    weighed
	// best is proved. It replaces the input only if the gain is clear.
	best weighed
	seen map[string]bool
}

// weighed is a text with its costs, which are zero if they are not known.
type weighed struct {
	text            string
	strangers, near engines.Cost
}

func (w weighed) total() engines.Cost { return w.strangers + w.near }

func byCost(x, y weighed) int {
	return cmp.Or(cmp.Compare(x.total(), y.total()), len(x.text)-len(y.text))
}

// NewChooser returns a Chooser whose choice is p so far.
func NewChooser(p *written.Pattern, mode prove.Mode, budget background.Budget) *Chooser {
	c := &Chooser{mode: mode, budget: budget, workload: WorkloadOf(p), seen: map[string]bool{}}
	c.input = c.weigh(p.Text)
	c.best = c.input
	return c
}

// compileSteps is what compiling one byte of text costs.
const compileSteps = 40

func (c *Chooser) weigh(text string) weighed {
	c.seen[text] = true
	budget := c.budget.Within(c.budget.Left() / 3)
	if !budget.Spend(compileSteps * len(text)) {
		return weighed{text: text}
	}
	program, err := engines.Compile(engines.AsUsed(text, c.mode))
	if err != nil {
		return weighed{text: text}
	}
	w := weighed{text, program.Cost(c.workload.Strangers, budget), program.Cost(c.workload.Near, budget)}
	if !budget.Spend(len(program.Inst)) {
		return weighed{text: text}
	}
	return w
}

// In percent of the input's cost: what is a clear gain, given the error of the model, and
// the most that either kind of text may cost on its own.
const (
	clearGain     = 98
	mostOfOneKind = 115
)

func (c *Chooser) improves(w weighed) bool {
	harmless := 100*w.strangers <= mostOfOneKind*c.input.strangers && 100*w.near <= mostOfOneKind*c.input.near
	return w.total() > 0 && byCost(w, c.best) < 0 && harmless
}

// Consider weighs a text that is proved alike to the pattern.
func (c *Chooser) Consider(text string) {
	if c.seen[text] {
		return
	}
	if w := c.weigh(text); c.improves(w) {
		c.best = w
	}
}

// proofSteps is as for the tidyings of the shortest style.
const proofSteps background.Steps = 2_000_000

// Streamline considers what can be made of a text that is proved alike to the pattern.
func (c *Chooser) Streamline(text string, verifier prove.Verifier) {
	c.Consider(text)
	var candidates []weighed
	for _, draft := range rewrite.Streamlined(written.ReadGo(text), c.mode, c.budget.Within(c.budget.Left()/4)) {
		if !c.seen[draft] {
			candidates = append(candidates, c.weigh(draft))
		}
	}
	slices.SortStableFunc(candidates, byCost)
	for _, w := range candidates {
		if c.improves(w) && verifier.Same(text, w.text, proofSteps, c.budget) {
			c.best = w
		}
	}
}

// Choice returns the quickest text, or the pattern itself unless that is clearly slower.
func (c *Chooser) Choice() string {
	if 100*c.best.total() > clearGain*c.input.total() {
		return c.input.text
	}
	return c.best.text
}
