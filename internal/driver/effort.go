package driver

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

// runEffort simplifies at the chosen Effort. The input counts as at least leastScale large.
func (j job) runEffort(input background.ID, leastScale int) (background.ID, error) {
	b := j.b
	b.Hold(input)
	defer b.Release(input)

	// Start from what earlier runs found.
	e := input
	if j.finished != nil {
		e = j.step(ByReuse, j.reuse(e, j.budget))
		if j.finished[e] {
			return e, nil
		}
	}

	// Apply the cheap rules, and get rid of boolean operators.
	e = j.cheapen(e)
	if !b.Plain(e) {
		plain, err := j.removeBooleans(e)
		if err != nil {
			return e, err
		}
		e = j.cheapen(plain)
		leastScale = derivedScale
	}

	// Search.
	if j.Measure == background.ByStarHeight {
		leastScale = derivedScale // few rewrites lower it, so solving has to
	}
	r := allowance(max(b.Size(input), leastScale))
	switch j.Effort {
	case Fast:
		e = j.step(ByAbsorption, rules.NewAbsorber(b, j.budget).Finish(e))
	case Default:
		e = j.search(e, r)
	case Thorough:
		e = j.search(e, r)
		j.run.BeThorough()
		j.budget = j.run.Work
		e = j.search(e, ThoroughFactor*r)
	}

	// Remember the result. One that a limit cut short may yet be bettered.
	b.Merge(input, e)
	if j.budget.Spend(0) && !b.Full() {
		j.markFinished(b.Rep(e))
	}
	return j.step(ByReuse, b.Simpler(e, b.Rep(e))), nil
}

// reuse replaces the parts of e with the simplest equivalents that the background knows.
func (j job) reuse(e background.ID, budget background.Budget) background.ID {
	b := j.b
	var done intmap.Map[background.ID]
	var visit func(background.ID) background.ID
	visit = func(e background.ID) background.ID {
		if result, known := done.Get(intmap.Key(e)); known {
			return result
		}
		result := b.Rep(e)
		if budget.Spend(4) {
			result = b.Simpler(result, b.Rep(b.MapParts(result, visit)))
		}
		done.Set(intmap.Key(e), result)
		return result
	}
	return visit(e)
}

// cheapen applies the near linear rules until a round gains less than an eighth,
// which bounds the rounds by the logarithm of the size.
func (j job) cheapen(e background.ID) background.ID {
	b := j.b
	absorber := rules.NewAbsorber(b, j.budget)
	e = j.step(ByAbsorption, absorber.Apply(e))
	for {
		before := b.Size(e)
		e = j.step(ByFactoring, factor.All(b, e, j.budget))
		e = j.step(ByAbsorption, absorber.Apply(e))
		if b.Size(e) >= before-before/8 {
			return e
		}
	}
}

// removeBooleans solves away the boolean operators. If what earlier runs left behind
// may have cost it the room, it collects and tries again.
func (j job) removeBooleans(e background.ID) (background.ID, error) {
	crowded := j.b.Len() > j.b.Config().Bound/4
	plain, err := solve.Plain(j.b, e, j.budget)
	if err != nil && crowded && j.b.Full() && j.budget.Spend(0) {
		j.collect(j.run, e)
		plain, err = solve.Plain(j.b, e, j.budget)
	}
	if err != nil {
		return e, err
	}
	return j.step(BySolving, plain), nil
}
