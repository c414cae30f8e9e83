package gate

import (
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/written"
)

// judgingSteps bounds one verdict. Real patterns take thousands, and the worst a few millions.
const judgingSteps background.Steps = 40_000_000

// Growth returns how the time of a search for p grows in the engines of s.
func (s Syntax) Growth(p *written.Pattern, budget background.Budget) (growth.Verdict, error) {
	if !s.Grammar.Backtracks() {
		return growth.Verdict{Degree: growth.Linear}, nil
	}
	return growth.Of(p.Root, s.Grammar, budget.Within(judgingSteps))
}

// checkGrowth refuses a pattern that is slower than the input, or that cannot be judged. Where
// the goal is no pattern, the first text that is not exponential sets the limit for the others.
func (g *guarantees) checkGrowth(p *written.Pattern, budget background.Budget) error {
	if !g.syntax.Grammar.Backtracks() {
		return nil
	}
	if g.mostGrowth == 0 && g.input != nil {
		g.limitBy(g.input(), budget)
	}
	if g.mostGrowth == 0 {
		return g.setLimit(p, budget)
	}
	within, err := growth.AtMost(g.mostGrowth, p.Root, g.syntax.Grammar, budget.Within(judgingSteps))
	switch {
	case err != nil:
		return unjudged(err)
	case !within:
		return broken("backtracks more than the input")
	}
	return nil
}

func (g *guarantees) setLimit(p *written.Pattern, budget background.Budget) error {
	within, err := growth.AtMost(growth.Exponential-1, p.Root, g.syntax.Grammar, budget.Within(judgingSteps))
	switch {
	case err != nil:
		return unjudged(err)
	case !within:
		return broken("can take exponential time in an engine that backtracks")
	}
	g.limitBy(p, budget.Within(budget.Left()/2))
	return nil
}

func (g *guarantees) limitBy(p *written.Pattern, budget background.Budget) {
	v, _ := g.syntax.Growth(p, budget) // without a verdict, only linear is sure to be no worse
	g.mostGrowth = max(growth.Linear, v.Degree)
}

func unjudged(err error) error { return fmt.Errorf("judging how a result backtracks: %w", err) }
