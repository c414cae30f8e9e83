package kleene

import (
	"math/bits"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

const (
	// windowSize is the largest part that is searched as one. The cost of a search
	// grows faster than its size, while context from further away gains little.
	windowSize = 800
	// derivedScale is the least size that an expression made from an automaton counts as.
	derivedScale    = 200
	recoverAttempts = 16
)

// A rate is steps for each symbol of the expression that is searched.
type rate int

// allowance returns the rate of the default effort for an input of a size. Small
// inputs get less, since their callers expect an answer at once.
func allowance(size int) rate {
	const leastSteps, fullRate = 24_000, 22_000
	size = min(size, windowSize)
	return rate(min(max(2*size*size, leastSteps/size), fullRate))
}

// search improves a plain expression, a window at a time.
func (c *call) search(e background.ID, r rate) background.ID {
	if c.b.Size(e) <= windowSize {
		return c.polish(e, r, c.step)
	}
	// Every window gets its descent before any gets more.
	e = c.step(ByContext, c.inWindows(e, 0))
	r = min(r, rate(c.budget.Left()/background.Steps(2*c.b.Size(e))))
	if r > 0 {
		e = c.step(ByContext, c.inWindows(e, r))
	}
	return e
}

func (c *call) inWindows(e background.ID, r rate) background.ID {
	b := c.b
	if b.Size(e) <= windowSize {
		return c.polish(e, r, unrecorded)
	}
	if !c.budget.Spend(10) {
		return e
	}
	op := b.Op(e)
	parts := b.AppendParts(nil, e)
	var pieces []background.ID
	changed := false
	for len(parts) > 0 && c.budget.Spend(10) {
		n := 1
		size := b.Size(parts[0])
		for ; n < len(parts) && size+1+b.Size(parts[n]) <= windowSize; n++ {
			size += 1 + b.Size(parts[n])
		}
		piece := parts[0]
		// A run of letters alone cannot be shortened.
		if size == 2*n-1 {
			pieces = append(pieces, parts[:n]...)
			parts = parts[n:]
			continue
		} else if n > 1 {
			piece = b.Build(op, parts[:n])
		}
		pieces = append(pieces, c.inWindows(piece, r))
		parts = parts[n:]
		changed = changed || pieces[len(pieces)-1] != piece
	}
	if !changed || !c.aside.Spend(0) {
		return e
	}
	joined := b.Simpler(e, b.Build(op, append(pieces, parts...)))
	if r == 0 && b.Size(joined) <= windowSize {
		return c.polish(c.cheapen(joined, unrecorded), r, unrecorded)
	}
	return joined
}

const (
	// descentRate bounds a descent that meets hard proofs; most need a fraction of it.
	descentRate rate = 60_000
	// largestWalk is the size up to which random moves gain more than fragments do.
	largestWalk = 120
	// A larger expression gains most in its descent, and gets three quarters of the
	// default allowance; over fewLetters or fewer, half.
	fewLetters = 3
	// ratePerIdleRound sets how many rounds without a gain end a search.
	ratePerIdleRound rate = 3000
)

// polish improves one window: it descends to a local optimum, solves the language
// afresh, and then alternates solved fragments and random moves until the steps end.
func (c *call) polish(e background.ID, r rate, record recorder) background.ID {
	b := c.b
	if b.Size(e) <= 3 && c.measure == Size || b.Full() {
		return e
	}
	steps := func(r rate) background.Budget { return c.budget.Within(background.Steps(int(r) * b.Size(e))) }
	rewriter := rules.NewRewriter(b, e, steps(descentRate))
	if rewriter == nil {
		return e
	}
	improve := func(by Method, other background.ID) {
		if b.Cost(other) < b.Cost(e) {
			e = record(by, other)
		}
	}
	if b.Size(e) > largestWalk && r <= descentRate {
		if bits.OnesCount64(uint64(b.Letters(e))) <= fewLetters {
			r /= 2
		} else {
			r -= r / 4
		}
	}
	budget := steps(r)
	improve(ByContext, rewriter.Descend(e, steps(max(r, descentRate))))
	if b.Size(e) <= 4 && c.measure == Size || r == 0 {
		return e
	}
	// A long descent uses up the allowance, but not all of it.
	budget = c.budget.Within(max(min(budget.Left(), steps(r).Left()), steps(r/4).Left()))
	solutions := solve.Recover(b, e, recoverAttempts*int(1+r/descentRate), budget.Within(budget.Left()/2))
	for _, solution := range solutions[:min(len(solutions), 3+int(r/descentRate))] {
		improve(BySolving, solution)
		if b.Size(solution) < 3*b.Size(e)/2 && budget.Spend(0) {
			improve(BySolving, rewriter.Descend(solution, budget))
		}
	}
	// The next moves start from the latest form, even if it only ties with the best.
	fragments := solve.NewFragments(b)
	latest := e
	for idle := rate(0); idle < r && budget.Spend(0) && !b.Full(); idle += ratePerIdleRound {
		before := b.Cost(e)
		latest = b.Simpler(fragments.Sweep(b.Simpler(latest, e), budget), e)
		improve(BySolving, latest)
		if b.Size(e) <= largestWalk || r > descentRate {
			improve(ByContext, rewriter.Explore(latest, 3, budget))
		}
		if b.Cost(e) < before {
			idle = 0
		}
	}
	return e
}
