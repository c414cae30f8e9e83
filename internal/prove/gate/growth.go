package gate

import (
	"cmp"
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
	return growth.Of(p.Regular(), s.Grammar, budget.Within(judgingSteps))
}

// checkGrowth refuses a pattern that is slower than the input, or that cannot be judged. Where
// the goal is no pattern, the first text that is not exponential sets the limit for the others.
func (g *guarantees) checkGrowth(p *written.Pattern, budget background.Budget) error {
	if !g.syntax.Grammar.Backtracks() {
		return nil
	}
	if g.mostGrowth == 0 && g.input != nil {
		g.mostGrowth = g.limitFrom(g.input(), budget)
	}
	within, err := growth.AtMost(cmp.Or(g.mostGrowth, growth.AnyPolynomial), p.Regular(), g.syntax.Grammar, budget.Within(judgingSteps))
	switch {
	case err != nil:
		return fmt.Errorf("judging how a result backtracks: %w", err)
	case !within && g.mostGrowth == 0:
		return broken("can take exponential time in an engine that backtracks")
	case !within:
		return broken("backtracks more than the input")
	case g.mostGrowth == 0:
		g.mostGrowth = g.limitFrom(p, budget.Within(budget.Left()/2))
	}
	return nil
}

// limitFrom returns a Degree that is sure to be no worse than that of p. Where only counts make p
// slow, a text with the same Degree could be far slower, so that is the Degree of its real loops.
func (g *guarantees) limitFrom(p *written.Pattern, budget background.Budget) growth.Degree {
	v, err := g.syntax.Growth(p, budget)
	if err != nil {
		return growth.Linear
	}
	return v.OfLoops
}
