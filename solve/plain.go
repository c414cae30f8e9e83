package solve

import (
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/minimize"
)

// maxPlainStates is the largest automaton built to remove a boolean operator.
// Larger ones rarely have an expression within MaxResultSize.
const maxPlainStates = 100_000

// Plain returns an expression without boolean operators for the language of e,
// and merges the two. If the automaton or the expression would be too large, the
// error wraps [background.ErrLimit].
func Plain(b *background.Background, e background.ID, budget background.Budget) (background.ID, error) {
	if err := b.Check(e); err != nil {
		return e, err
	}
	p := booleanRemover{b: b, budget: budget}
	plain := p.visit(e)
	if p.err != nil {
		return e, fmt.Errorf("removing boolean operators: %w", p.err)
	}
	return plain, nil
}

type booleanRemover struct {
	b      *background.Background
	budget background.Budget
	err    error
}

// visit removes the outermost boolean operators only. Derivatives see through the
// inner ones, whose own expressions could be far larger.
func (p *booleanRemover) visit(e background.ID) background.ID {
	b := p.b
	e = b.Rep(e)
	switch {
	case b.Plain(e) || p.err != nil:
		return e
	case b.Op(e) < background.OpAnd:
		return b.Merge(e, b.MapParts(e, p.visit))
	}
	if settled := decided(b, e, p.budget.Within(min(p.budget.Left()/8, decideSteps))); settled != e {
		return b.Merge(e, p.visit(settled))
	}
	states, err := minimize.Expression(b, e, maxPlainStates, p.budget)
	p.err = err
	if err != nil || b.Plain(b.Rep(e)) {
		return b.Rep(e)
	}
	a := automatonOf(b, states)
	DepthFirst(b, e, p.budget.Within(recoverSteps))
	solution, err := Eliminate(b, a, p.budget.Within(p.budget.Left()/2))
	if err == nil {
		b.Merge(e, solution)
	}
	p.prune(e)
	e = b.Rep(e)
	if !b.Plain(e) {
		p.err = err
	}
	return e
}

// prune merges e with what its universal automaton gives. A large deterministic automaton may be the subsets of a small one.
func (p *booleanRemover) prune(e background.ID) {
	turn := p.budget.Within(recoverSteps)
	states, err := minimize.Expression(p.b, p.b.Rep(e), maxDerivatives, turn)
	if err != nil {
		return
	}
	u := newUniversal(p.b, states, turn)
	for i := 0; u != nil && i < plainAttempts; i++ {
		if solution, ok := u.propose(p.budget.Within(recoverSteps)); ok {
			p.b.Merge(e, solution)
		}
	}
}

// plainAttempts tries the residuals, the columns, and a few mixtures of factors.
const plainAttempts = 6

// The shortcuts of Plain get a few tens of milliseconds each.
const (
	decideSteps  background.Steps = 8_000_000
	recoverSteps background.Steps = 2_000_000
)

// decided returns e without its outermost boolean operator if an inclusion or a
// disjointness between its sides settles it, which spares building an automaton.
func decided(b *background.Background, e background.ID, budget background.Budget) background.ID {
	prover := derive.NewProver(b)
	x, y := b.Operands(e)
	includes := func(outer, inner background.ID) bool {
		holds, _ := prover.Includes(outer, inner, budget.Within(budget.Left()/2))
		return holds
	}
	disjoint := func() bool {
		common, err := prover.ShortestCommon(x, y, budget.Within(budget.Left()/2))
		return err == nil && !common.Found
	}
	switch op := b.Op(e); {
	case op == background.OpAnd && includes(y, x), op == background.OpDiff && disjoint():
		return x
	case op == background.OpAnd && includes(x, y):
		return y
	case op == background.OpAnd && disjoint(), op == background.OpDiff && includes(y, x),
		op == background.OpXor && includes(x, y) && includes(y, x):
		return background.Zero
	case op == background.OpXor && disjoint():
		return b.Union(x, y)
	}
	return e
}
