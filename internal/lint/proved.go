package lint

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/trial"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// Nearly every branch and group is shown to be in use by a sample. Only the rest get a proof.
const (
	samples = 8
	// trialSteps, with as much again for each byte, bounds one run of backtracking.
	trialSteps background.Steps = 20_000
)

func (l *linter) spelling() written.Spelling { return l.Syntax.Engine.Spelling }

// wordsThrough yields sample texts that pass through n, the shortest first.
func (l *linter) wordsThrough(n *written.Node) func(yield func([]rune) bool) {
	return func(yield func([]rune) bool) {
		sampler := trial.Sampler{Through: n}
		for i := range samples {
			sampler.Spread = (i + 1) / 3
			word := sampler.Word(l.Root)
			if !l.budget.Spend(10+4*len(word)) || !yield(word) {
				return
			}
		}
	}
}

func (l *linter) try(text []rune, off func(*written.Node) bool) (trial.Match, bool) {
	return trial.Run(l.Pattern, l.Mode, text, off, l.budget.Within(trialSteps+20*background.Steps(len(l.Text))))
}

func (l *linter) same(before, after []written.Edit) bool {
	return l.sameBy(l.Verifier, before, after)
}

func (l *linter) sameBy(v prove.Verifier, before, after []written.Edit) bool {
	return v.Same(l.Edited(before...), l.Edited(after...), proofSteps, l.budget)
}
