package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/checks"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
)

// Checks returns a few short texts whose conjunction is x, or one where that is about as short.
func Checks(run *driver.Run, d Dialect, x *lang.Expr) ([]gate.Check, error) {
	w := checkWriter{run, d, run.Work}
	defer func() { run.Work = w.budget }()
	var found []gate.Check
	for _, c := range w.conjuncts(x) {
		some, err := w.conjunct(c)
		if err != nil {
			// The whole may be simpler than its parts.
			one, wholeErr := w.write(lang.Conjunct{X: x}, w.budget.Left())
			if wholeErr != nil {
				return nil, err
			}
			return []gate.Check{one}, nil
		}
		found = append(found, some...)
	}
	found = gate.WithoutImplied(w.dialect.Target(), found, w.budget.Within(w.budget.Left()/4))
	if len(found) == 1 && !found[0].Negated {
		return found, nil
	}
	length := 0
	for _, c := range found {
		length += utf8.RuneCountInString(c.Text())
	}
	// A short pattern for the whole is found in few steps, if there is one.
	one, err := w.write(lang.Conjunct{X: x}, oneCheckSteps)
	if err != nil && found == nil {
		return nil, err
	}
	if err == nil && (found == nil || utf8.RuneCountInString(one.Text()) <= length+length/5+aboutAsShort) {
		return []gate.Check{one}, nil
	}
	slices.SortStableFunc(found, func(x, y gate.Check) int { return cmp.Compare(negation(x), negation(y)) })
	return found, nil
}

type checkWriter struct {
	run     *driver.Run
	dialect Dialect
	budget  background.Budget
}

// conjuncts also takes a search apart where a ^ would change nothing, as it does not in (?s)(?=.*a).{8}.
func (w checkWriter) conjuncts(x *lang.Expr) (all []lang.Conjunct) {
	for _, c := range lang.Conjuncts(x) {
		parts := []lang.Conjunct{c}
		if anchored := lang.Anchored(c.X); anchored != nil && !c.Negated {
			lifted := lang.Conjuncts(anchored)
			if gate.Implies(w.dialect.Target(), c.X, lifted, w.budget.Within(w.budget.Left()/8)) {
				parts = lifted
			}
		}
		all = append(all, parts...)
	}
	return all
}

func (w checkWriter) write(c lang.Conjunct, steps background.Steps) (gate.Check, error) {
	w.run.Work = w.budget.Within(min(steps, w.budget.Left()/2))
	result, err := w.dialect.Write(w.run, c.X)
	return gate.Check{Result: result, Negated: c.Negated}, err
}

// conjunct returns checks that are proved to be c, and none for one that asks nothing.
func (w checkWriter) conjunct(c lang.Conjunct) ([]gate.Check, error) {
	if all, _ := w.dialect.Target().Portable().Equal(c.Strings(), lang.AnyString, w.budget.Within(10_000)); all { // an error means that it asks something
		return nil, nil
	}
	var parts []lang.Conjunct
	if !c.Negated {
		parts = checks.Split(c.X, w.budget.Within(w.budget.Left()/8))
	}
	if len(parts) > 1 {
		if found, err := w.parts(c.X, parts); err == nil {
			return found, nil
		}
	}
	one, err := w.write(c, w.budget.Left())
	if errors.Is(err, background.ErrLimit) && lang.Anchored(c.X) != nil && !c.Negated {
		err = fmt.Errorf("%w; with ^ in front, each lookahead would be a short check of its own", err)
	}
	return []gate.Check{one}, err
}

func (w checkWriter) parts(x *lang.Expr, parts []lang.Conjunct) (found []gate.Check, err error) {
	for _, part := range parts {
		check, err := w.write(part, w.budget.Left()/4)
		if err != nil {
			return nil, err
		}
		found = append(found, check)
	}
	return found, gate.Conjunction(w.dialect.Target(), x, found, w.budget.Within(w.budget.Left()/2))
}

const (
	oneCheckSteps background.Steps = 4_000_000
	// aboutAsShort is the characters that it is worth to have one check in place of several.
	aboutAsShort = 5
)

func negation(c gate.Check) int {
	if c.Negated {
		return 1
	}
	return 0
}
