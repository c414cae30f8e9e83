package kleene

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

// thoroughFactor is how many times the steps of Default a Thorough effort adds.
const thoroughFactor = 24

// runEffort simplifies e at the chosen Effort.
func (c *call) runEffort(input background.ID) (e background.ID, err error) {
	b := c.b
	b.Hold(input)
	defer b.Release(input)
	e = input
	if c.finished != nil {
		e = c.step(ByReuse, c.reuse(e, c.budget))
		if c.finished[e] {
			return e, nil
		}
	}
	e = c.cheapen(e, c.step)
	if !b.Plain(e) {
		e, err = c.removeBooleans(e)
		if err != nil {
			return e, err
		}
		e = c.cheapen(e, c.step)
		c.leastScale = derivedScale
	}
	if c.effort == Fast {
		e = c.step(ByAbsorption, rules.NewAbsorber(b, c.budget).Finish(e))
	} else {
		scale := max(b.Size(input), c.leastScale)
		if c.measure == StarHeight { // few rewrites lower it, so solving has to
			scale = max(scale, derivedScale)
		}
		e = c.search(e, allowance(scale))
		if c.effort == Thorough {
			if c.limits.Steps == 0 {
				c.budget = c.unbounded.Within(thoroughFactor * c.steps)
			}
			e = c.search(e, thoroughFactor*allowance(scale))
		}
	}
	b.Merge(input, e)
	if c.budget.Spend(0) && !b.Full() {
		c.markFinished(b.Rep(e))
	}
	return c.step(ByReuse, b.Simpler(e, b.Rep(e))), nil
}

func (c *call) markFinished(e background.ID) {
	if c.finished == nil {
		c.finished = map[background.ID]bool{}
	}
	c.finished[e] = true
}

// reuse replaces the parts of e with the simplest equivalents that the background knows.
func (c *call) reuse(e background.ID, budget background.Budget) background.ID {
	b := c.b
	var done intmap.Map[background.ID]
	var visit func(background.ID) background.ID
	visit = func(e background.ID) background.ID {
		result, known := done.Get(intmap.Key(e))
		if !known {
			result = b.Rep(e)
			if budget.Spend(4) {
				result = b.Simpler(result, b.Rep(b.MapParts(result, visit)))
			}
			done.Set(intmap.Key(e), result)
		}
		return result
	}
	return visit(e)
}

// A recorder is told each new form of the expression at hand, and returns it.
type recorder func(Method, background.ID) background.ID

func unrecorded(_ Method, e background.ID) background.ID { return e }

// cheapen applies the near linear rules until they gain little.
func (c *call) cheapen(e background.ID, record recorder) background.ID {
	b := c.b
	absorber := rules.NewAbsorber(b, c.budget)
	e = record(ByAbsorption, absorber.Apply(e))
	for {
		before := b.Size(e)
		e = record(ByAbsorption, absorber.Apply(record(ByFactoring, factor.All(b, e, c.budget))))
		if b.Size(e) >= before-before/8 {
			return e
		}
	}
}

// removeBooleans solves away the boolean operators, with a second try after a collection.
func (c *call) removeBooleans(e background.ID) (background.ID, error) {
	crowded := c.b.Len() > c.b.Config().Bound/4
	plain, err := solve.Plain(c.b, e, c.budget)
	if err != nil && crowded && c.b.Full() && c.budget.Spend(0) {
		c.collect(e)
		plain, err = solve.Plain(c.b, e, c.budget)
	}
	if err != nil {
		return e, err
	}
	return c.step(BySolving, plain), nil
}
