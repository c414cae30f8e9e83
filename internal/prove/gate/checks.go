package gate

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A Check is a Result that a string must be in or, if it is Negated, must not.
type Check struct {
	Result
	Negated bool
}

// Conjunction returns an error unless the strings that pass all the checks are just those of x.
func Conjunction(s Syntax, x *lang.Expr, checks []Check, budget background.Budget) error {
	s = s.ofStrings()
	all, err := s.passing(checks, budget)
	if err != nil {
		return err
	}
	return verdict(s.equal(s.Portable(), x, lang.Intersect(all...), budget))
}

// Implies reports whether every string of x is proved to be in each conjunct.
func Implies(s Syntax, x *lang.Expr, conjuncts []lang.Conjunct, budget background.Budget) bool {
	return !slices.ContainsFunc(conjuncts, func(c lang.Conjunct) bool {
		holds, _ := s.equal(s.Portable(), lang.Minus(x, c.Strings()), lang.NoString, budget) // an error proves nothing
		return !holds
	})
}

// passing returns the strings that pass each check.
func (s Syntax) passing(checks []Check, budget background.Budget) ([]*lang.Expr, error) {
	all := make([]*lang.Expr, len(checks))
	for i, c := range checks {
		y, err := s.languageOfResult(c.text, budget)
		if err != nil {
			return nil, unreadable(c.text, err)
		}
		all[i] = y
		if c.Negated {
			all[i] = lang.Not(y)
		}
	}
	return all, nil
}

// impliedSteps is for the proof that one check is needless. Those that are take far fewer.
const impliedSteps background.Steps = 300_000

// WithoutImplied drops the checks that others are proved to imply, the last first, as far as the budget goes.
func WithoutImplied(s Syntax, checks []Check, budget background.Budget) []Check {
	s = s.ofStrings()
	all, err := s.passing(checks, budget)
	checks = slices.Clone(checks)
	for i := len(all) - 1; err == nil && i >= 0 && len(all) > 1; i-- {
		if s.imply(slices.Concat(all[:i], all[i+1:]), all[i], budget.Within(impliedSteps*background.Steps(len(all)))) {
			all, checks = slices.Delete(all, i, i+1), slices.Delete(checks, i, i+1)
		}
	}
	return checks
}

// imply reports whether the strings that are in all the others are proved to be in x. It gathers only
// those that rule out some counterexample, which keeps the proof small.
func (s Syntax) imply(others []*lang.Expr, x *lang.Expr, budget background.Budget) bool {
	gathered := lang.AnyString
	for {
		counterexample, err := lang.Find(lang.Minus(gathered, x), budget.Within(impliedSteps))
		if err != nil {
			return false
		}
		if !counterexample.Found {
			return Implies(s, gathered, []lang.Conjunct{{X: x}}, budget.Within(impliedSteps))
		}
		i := slices.IndexFunc(others, func(other *lang.Expr) bool {
			has, err := other.Contains(counterexample.Word, budget)
			return !has && err == nil
		})
		if i < 0 {
			return false
		}
		gathered = lang.Intersect(gathered, others[i])
	}
}
