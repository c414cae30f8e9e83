package gate

import (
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
	all := make([]*lang.Expr, len(checks))
	for i, c := range checks {
		y, err := s.languageOfResult(c.text, budget)
		if err != nil {
			return unreadable(c.text, err)
		}
		all[i] = y
		if c.Negated {
			all[i] = lang.Not(y)
		}
	}
	return verdict(s.equal(s.Portable(), x, lang.Intersect(all...), budget))
}
