package dialect

import (
	"cmp"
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
	all := run.Work
	defer func() { run.Work = all }()
	write := func(x *lang.Expr, steps background.Steps) (gate.Result, error) {
		run.Work = all.Within(min(steps, all.Left()/2))
		return d.Write(run, x)
	}
	var found []gate.Check
	var failure error
	length := 0
	parts := checks.Split(x, all.Within(all.Left()/4))
	for _, part := range parts {
		if part.X == lang.AnyString && !part.Negated && len(parts) > 1 {
			continue
		}
		result, err := write(part.X, all.Left())
		if err != nil {
			failure = err
			break
		}
		found = append(found, gate.Check{Result: result, Negated: part.Negated})
		length += utf8.RuneCountInString(result.Text())
	}
	if failure == nil && len(found) == 1 && !found[0].Negated && len(parts) == 1 && parts[0].X == x {
		return found, nil
	}
	if failure == nil {
		slices.SortStableFunc(found, func(x, y gate.Check) int { return cmp.Compare(negation(x), negation(y)) })
		failure = gate.Conjunction(d.Target(), x, found, all.Within(all.Left()/2))
	}
	// A short pattern for the whole is found in few steps, if there is one.
	steps := oneCheckSteps
	if failure != nil {
		steps = all.Left()
	}
	one, err := write(x, steps)
	switch {
	case err == nil && (failure != nil || utf8.RuneCountInString(one.Text()) <= length+length/5+aboutAsShort):
		return []gate.Check{{Result: one}}, nil
	case failure != nil:
		return nil, failure
	}
	return found, nil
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
