package driver

import (
	"math/bits"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

// A rate is steps for each symbol of the expression that is searched.
type rate int

// These were tuned on random expressions, for the least size in a given time.
const (
	// descentOnly is the rate of a search that stops at the first local optimum.
	descentOnly rate = 0
	// fullRate is where more steps at the default effort gain under half a percent.
	fullRate rate = 22_000
	// descentRate bounds a descent that meets hard proofs; most need a fraction of it.
	// Only a Thorough effort has a rate above it.
	descentRate rate = 60_000
	// ratePerIdleRound sets how many rounds without a gain end a search.
	ratePerIdleRound rate = 3000

	// leastSteps lets even a tiny input be solved afresh once.
	leastSteps = 24_000
	// derivedScale is the least size that an expression made from an automaton counts as.
	derivedScale = 200
	// largestWalk is the size up to which random moves gain more than fragments do.
	largestWalk = 120
	// fewLetters is the most letters over which a descent finds nearly all there is.
	fewLetters = 3
	// recoverAttempts is how often a language is solved afresh, at the default effort.
	recoverAttempts = 16
	// descendedSolutions is how many of the best solutions get a descent of their own.
	descendedSolutions = 3
	// walkPatience is how many passes without a gain end one walk.
	walkPatience = 3
)

// allowance returns the rate of the default effort for an input of a size. Small
// inputs get less, since their callers expect an answer at once.
func allowance(size int) rate {
	size = min(size, windowSize)
	return min(rate(max(2*size*size, leastSteps/size)), fullRate)
}

// A polisher improves one window.
type polisher struct {
	job
	rewriter *rules.Rewriter
	best     background.ID
	rate     rate
}

// polish descends to a local optimum, solves the language afresh, and then
// alternates solved fragments and random moves until the steps end.
func (j job) polish(e background.ID, r rate) background.ID {
	p := polisher{job: j, best: e, rate: r}
	if p.noneShorter(3) || j.b.Full() {
		return e
	}
	p.rewriter = rules.NewRewriter(j.b, e, p.steps(descentRate))
	if p.rewriter == nil {
		return e
	}
	p.trimRate()
	allowed := p.steps(p.rate)
	p.improve(ByContext, p.rewriter.Descend(e, p.steps(max(p.rate, descentRate))))
	if p.noneShorter(4) || p.rate == descentOnly {
		return p.best
	}
	// A long descent uses up the allowance, but leaves a quarter for the rest.
	left := max(min(allowed.Left(), p.steps(p.rate).Left()), p.steps(p.rate/4).Left())
	budget := j.budget.Within(left)
	p.solveAfresh(budget)
	p.wander(budget)
	return p.best
}

// noneShorter reports whether the best is so small that the rules so far leave it shortest.
func (p *polisher) noneShorter(size int) bool {
	return p.b.Size(p.best) <= size && p.Measure == background.BySize
}

func (p *polisher) steps(r rate) background.Budget {
	return p.budget.Within(background.Steps(int(r) * p.b.Size(p.best)))
}

// trimRate gives less to a large expression, which gains most in its descent.
func (p *polisher) trimRate() {
	switch {
	case p.b.Size(p.best) <= largestWalk || p.rate > descentRate:
	case bits.OnesCount64(uint64(p.b.Letters(p.best))) <= fewLetters:
		p.rate /= 2
	default:
		p.rate -= p.rate / 4
	}
}

func (p *polisher) improve(by Method, other background.ID) {
	if p.b.Cost(other) < p.b.Cost(p.best) {
		p.best = p.step(by, other)
	}
}

func (p *polisher) solveAfresh(budget background.Budget) {
	b := p.b
	extra := int(p.rate / descentRate)
	solutions := solve.Recover(b, p.best, recoverAttempts*(1+extra), budget.Within(budget.Left()/2))
	for _, solution := range solutions[:min(len(solutions), descendedSolutions+extra)] {
		p.improve(BySolving, solution)
		// A descent seldom takes off more than a third.
		if b.Size(solution) < 3*b.Size(p.best)/2 && budget.Spend(0) {
			p.improve(BySolving, p.rewriter.Descend(solution, budget))
		}
	}
}

// wander alternates solved fragments and random moves. Each round starts from the
// latest form, even if that only ties with the best.
func (p *polisher) wander(budget background.Budget) {
	b := p.b
	fragments := solve.NewFragments(b)
	latest := p.best
	for idle := rate(0); idle < p.rate && budget.Spend(0) && !b.Full(); idle += ratePerIdleRound {
		before := b.Cost(p.best)
		latest = b.Simpler(fragments.Sweep(b.Simpler(latest, p.best), budget), p.best)
		p.improve(BySolving, latest)
		if b.Size(p.best) <= largestWalk || p.rate > descentRate {
			p.improve(ByContext, p.rewriter.Explore(latest, walkPatience, budget))
		}
		if b.Cost(p.best) < before {
			idle = 0
		}
	}
}
