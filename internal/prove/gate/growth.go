package gate

import (
	"cmp"
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// judgingSteps bounds one verdict. Real patterns take thousands, and the worst a few millions.
const (
	judgingSteps       background.Steps = 40_000_000
	fewestJudgingSteps background.Steps = 1_000_000
)

// ErrSlow begins the error for a text that equals its goal, and is too slow. It wraps [background.ErrLimit].
var ErrSlow = fmt.Errorf("%w: every pattern that was found", background.ErrLimit)

// Growth returns how the time of a search for p grows in the engines of s.
func (s Syntax) Growth(p *written.Pattern, budget background.Budget) (growth.Verdict, error) {
	if !s.Engine.Backtracks {
		return growth.Verdict{Degree: growth.Linear}, nil
	}
	budget = budget.Within(judgingSteps)
	verdict, err := growth.Of(s.Run(p), s.Engine, budget)
	if err != nil || verdict.Degree == growth.Exponential {
		return verdict, err
	}
	if retry, hangs, err := s.hangsOnRetry(p, budget); hangs || err != nil {
		return retry, err
	}
	return verdict, nil
}

// hangsOnRetry looks at the second try that some engines make at the place of an empty match, when they are to find all.
// It has to read something, so |(a+)+b is exponential there, though a search ends at once.
func (s Syntax) hangsOnRetry(p *written.Pattern, budget background.Budget) (_ growth.Verdict, hangs bool, err error) {
	if s.Mode != prove.Find || !s.Engine.RetriesEmpty {
		return growth.Verdict{}, false, nil
	}
	root := p.Regular()
	if least, _ := root.Lengths(); least > 0 {
		return growth.Verdict{}, false, nil
	}
	// The place is the start of a text, or comes after one character, which is all that an anchor sees.
	start := root.Sequence().FromTextStart()
	for _, place := range []*written.Node{start, root.Sequence(start, root.Class(runeset.Any))} {
		retry := root.Sequence(place, root, root.Look(written.NotBehind, place))
		isPolynomial, err := growth.AtMost(growth.AnyPolynomial, retry, s.Engine, budget)
		if err != nil {
			return growth.Verdict{}, false, err
		}
		if !isPolynomial {
			verdict, err := growth.Of(retry, s.Engine, budget)
			verdict.OnRetry = true
			return verdict, err == nil, err
		}
	}
	return growth.Verdict{}, false, nil
}

// checkRetry refuses a pattern that hangs on such a try, unless its input does.
func (g *guarantees) checkRetry(p *written.Pattern, budget background.Budget) error {
	if g.input == nil || g.isPort {
		return nil
	}
	_, hangs, err := g.syntax.hangsOnRetry(p, budget.Within(judgingSteps))
	if err != nil {
		return fmt.Errorf("judging how a result backtracks: %w", err)
	}
	if !hangs {
		return nil
	}
	if verdict, _ := g.syntax.Growth(g.input(), budget); verdict.Degree == growth.Exponential { // an error proves nothing
		return nil
	}
	return fmt.Errorf("%w backtracks more than the input", ErrSlow)
}

// checkGrowth refuses a pattern that is slower than the input by any method, or that cannot be judged.
func (g *guarantees) checkGrowth(p *written.Pattern, budget background.Budget) error {
	if !p.Engine.Backtracks {
		return nil
	}
	err := g.checkMethod(&g.mostGrowth.search, g.syntax.Run, p, budget)
	if err != nil {
		return err
	}
	if !g.syntax.Methods.Whole {
		return g.checkRetry(p, budget)
	}
	// Matching all of a text tries all the ways that a retry does.
	whole := Syntax{Mode: prove.FullMatch}.Run
	return g.checkMethod(&g.mostGrowth.whole, whole, p, budget)
}

// checkMethod judges one method, which searches for the tree that treeOf returns. Where the goal is no pattern, the first text
// that is not exponential sets the limit for the others.
func (g *guarantees) checkMethod(
	limit *growth.Degree, treeOf func(*written.Pattern) *written.Node, p *written.Pattern, budget background.Budget,
) error {
	// The forms of one input are near copies, so after one that got no verdict the next get fewer steps.
	steps := max(judgingSteps>>(2*min(g.unjudged, 8)), fewestJudgingSteps)
	if *limit == 0 && g.input != nil {
		if linear, _ := growth.AtMost(growth.Linear, treeOf(p), g.syntax.Engine, budget.Within(fewestJudgingSteps)); linear {
			return nil // whatever the input is; an error only means that the limit is needed
		}
		*limit = limitFrom(treeOf(g.input()), g.syntax.Engine, budget)
	}
	within, err := growth.AtMost(cmp.Or(*limit, growth.AnyPolynomial), treeOf(p), g.syntax.Engine, budget.Within(steps))
	if err != nil && g.input != nil {
		g.unjudged++
	}
	switch {
	case err != nil:
		return fmt.Errorf("judging how a result backtracks: %w", err)
	case !within && cmp.Or(*limit, growth.AnyPolynomial) == growth.AnyPolynomial:
		return fmt.Errorf("%w can take exponential time in an engine that backtracks", ErrSlow)
	case !within:
		return fmt.Errorf("%w backtracks more than the input", ErrSlow)
	case *limit == 0:
		*limit = limitFrom(treeOf(p), g.syntax.Engine, budget.Within(budget.Left()/2))
	}
	return nil
}

// limitFrom returns a Degree that is sure to be no worse than that of a tree. Where only counts make
// it slow, a text with the same Degree could be far slower, so that is the Degree of its real loops.
func limitFrom(root *written.Node, engine *written.Engine, budget background.Budget) growth.Degree {
	v, err := growth.Of(root, engine, budget.Within(judgingSteps))
	if err != nil {
		return growth.Linear
	}
	return v.OfLoops
}
