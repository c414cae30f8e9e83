// Package express proposes plain expressions for languages that are given with
// boolean operators or lookaround. It is not trusted: its caller proves the one it takes.
//
// An automaton forgets what makes an expression short, so it comes last. First the
// operands keep their own structure as far as they can, and an automaton is explored
// only up to the states that are plain again.
package express

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// LargestResult is the size past which an expression is of no use to anyone.
const LargestResult = 400_000

var errResult = fmt.Errorf("%w: the expression would have over %d symbols", background.ErrLimit, LargestResult)

// Options say what the target syntax can write.
type Options struct {
	// Assertions is whether it has Go's.
	Assertions bool
	// Absorbs is for a syntax of patterns that lacks them. Their neighbours then take their place, if they can.
	Absorbs bool
	// GroupWidth is the characters that its parentheses take.
	GroupWidth int
}

// Candidates returns at least one plain Expr for the whole strings of x, the likeliest first.
func Candidates(x *lang.Expr, options Options, budget background.Budget) ([]*lang.Expr, error) {
	if options.Assertions {
		if kept := keepStructure(x, options, budget); kept != nil {
			return []*lang.Expr{kept}, nil
		}
	}
	if options.Absorbs {
		if plain := withoutAssertions(x, budget); plain != nil {
			solved, _ := solveAll(x, options, budget.Within(min(firstSteps, budget.Left()/2))) // only if it is quick
			return append([]*lang.Expr{plain}, solved...), nil
		}
	}
	return solveAll(x, options, budget)
}

// solveAll returns what each plan makes of x.
func solveAll(x *lang.Expr, options Options, budget background.Budget) ([]*lang.Expr, error) {
	s, term, err := lower(x, options, budget)
	if err != nil {
		return nil, err
	}
	solutions, err := s.byEveryPlan(term)
	if err != nil {
		return nil, err
	}
	return s.exprs(solutions)
}

// exprs returns the distinct solutions that are not too large, smallest first.
func (s *solver) exprs(solutions []lang.Term) ([]*lang.Expr, error) {
	slices.SortFunc(solutions, func(x, y lang.Term) int { return cmp.Or(s.width(x)-s.width(y), int(x-y)) })
	var exprs []*lang.Expr
	for _, solution := range slices.Compact(solutions) {
		// Tidying seldom takes off more than two thirds.
		if x := s.expr(solution); x.Size() <= LargestResult && s.width(solution) <= 3*s.width(solutions[0]) {
			exprs = append(exprs, x)
		}
	}
	if len(exprs) == 0 {
		return nil, cmp.Or(s.Err(), errResult)
	}
	return exprs, s.Err()
}

// A plan is one way to solve what structure leaves.
type plan struct {
	backwards bool
	// deterministic keeps unions whole. It loses the operands' branches, but merges more.
	deterministic bool
}

var plans = [...]plan{{false, false}, {true, false}, {false, true}, {true, true}}

// The first round of plans suits most languages. Each further one has eight times as much.
const (
	firstSteps  = background.Steps(400_000)
	firstStates = 300
	growth      = 8
)

// byEveryPlan returns the solutions of the first round of plans that has any. A plan
// that blows up so costs little more than one that does not.
func (s *solver) byEveryPlan(x lang.Term) (solutions []lang.Term, err error) {
	forms := s.forms(x)
	for steps, states := firstSteps, firstStates; ; steps, states = growth*steps, growth*states {
		hopeless := true
		for _, form := range forms {
			if s.Plain(form) {
				solutions = append(solutions, form)
				continue
			}
			for _, p := range plans {
				a := attempt{solver: s, plan: p, mostStates: states, done: map[lang.Term]lang.Term{}}
				a.turn = s.budget.Within(min(steps, s.budget.Left()/4))
				solution := a.solve(form)
				if a.err == nil && s.width(solution) <= LargestResult {
					solutions = append(solutions, solution)
				}
				err = cmp.Or(a.err, errResult)
				hopeless = hopeless && a.err == nil
			}
		}
		switch {
		case s.Err() != nil:
			return nil, s.Err()
		case len(solutions) > 0:
			return append(solutions, s.afresh(forms[0], slices.MinFunc(solutions, s.byWidth))...), nil
		case hopeless || steps > s.budget.Left()/4:
			return nil, tooLarge(err)
		}
	}
}

func tooLarge(err error) error {
	if errors.Is(err, errResult) {
		return err
	}
	return fmt.Errorf("the automaton of the language, or its expression, is too large: %w", err)
}

// Afresh returns other expressions for the whole strings of x, a plain Expr, that owe
// nothing to how it is written. There are none unless its minimal automaton is small.
func Afresh(x *lang.Expr, options Options, budget background.Budget) []*lang.Expr {
	s, term, err := lower(x, options, budget)
	if err != nil {
		return nil
	}
	exprs, err := s.exprs(s.afresh(term, term))
	if err != nil {
		return nil
	}
	return exprs
}
