package express

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// mostUnambiguousStates is past what gives an expression of any use.
const mostUnambiguousStates = 1500

// Unambiguous returns plain expressions for the whole strings of x, smallest first, that are
// likely to read each word in one way only.
//
// A deterministic automaton has one path for a word, and removing states keeps it so. That makes
// [^a]*a.* of .*a.*. So does the automaton that reads backwards, which gives .*a[^a]*.
func Unambiguous(x *lang.Expr, options Options, budget background.Budget) []*lang.Expr {
	s, term, err := lower(x, options, budget)
	if err != nil {
		return nil
	}
	solutions := s.byMinimal(term)
	for _, solution := range s.byMinimal(s.Reverse(term)) {
		solutions = append(solutions, s.Reverse(solution))
	}
	exprs, _ := s.exprs(solutions) // there are none beside an error
	if onePass := OnePass(x, budget.Within(budget.Left()/4)); onePass != nil && onePass.Size() <= LargestResult {
		exprs = append([]*lang.Expr{onePass}, exprs...)
	}
	return exprs
}

// byMinimal solves the minimal automaton of x in two ways.
func (s *solver) byMinimal(x lang.Term) []lang.Term {
	turn := s.budget.Within(s.budget.Left() / 3)
	a, err := s.Automaton(x, lang.Exploration{}, mostUnambiguousStates, turn)
	if err != nil {
		return nil
	}
	tb := s.newBridge()
	e, err := tb.eliminate(a, tb.letter, turn)
	if err != nil {
		return nil
	}
	eliminated := tb.term(e)
	return []lang.Term{eliminated, s.narrower(eliminated, s.bestPaths(a, turn))}
}
