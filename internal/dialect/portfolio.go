package dialect

import (
	"errors"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A Procedure is a [Searcher] that is told each time what it may spend.
type Procedure interface {
	Missing(outer []int, inner int, shortest bool, budget background.Budget) (prove.Witness, error)
	Common(x, y int, shortest bool, budget background.Budget) (prove.Witness, error)
}

// A Turn gives a Procedure some percent of the steps that are left.
type Turn struct {
	Procedure
	Percent background.Steps
}

// A Portfolio is a [Searcher] whose procedures take turns until one answers.
type Portfolio struct {
	Budget background.Budget
	Turns  []Turn
}

// Missing implements [Searcher].
func (p Portfolio) Missing(outer []int, inner int, shortest bool) (prove.Witness, error) {
	return p.first(func(t Turn, budget background.Budget) (prove.Witness, error) {
		return t.Missing(outer, inner, shortest, budget)
	})
}

// Common implements [Searcher].
func (p Portfolio) Common(x, y int, shortest bool) (prove.Witness, error) {
	return p.first(func(t Turn, budget background.Budget) (prove.Witness, error) {
		return t.Common(x, y, shortest, budget)
	})
}

func (p Portfolio) first(ask func(Turn, background.Budget) (prove.Witness, error)) (w prove.Witness, err error) {
	for _, t := range p.Turns {
		left := p.Budget.Left()
		w, err = ask(t, p.Budget.Within(left-left/100*(100-t.Percent)))
		if !errors.Is(err, background.ErrLimit) {
			break
		}
	}
	return w, err
}

// Languages is the [Procedure] of package lang. It returns the language at a position,
// which lets it be read only if it is needed.
type Languages func(position int) *lang.Expr

// Missing implements [Procedure].
func (at Languages) Missing(outer []int, inner int, shortest bool, budget background.Budget) (prove.Witness, error) {
	excluded := make([]*lang.Expr, len(outer))
	for i, position := range outer {
		excluded[i] = at(position)
	}
	return find(lang.Minus(at(inner), lang.Union(excluded...)), shortest, budget)
}

// Common implements [Procedure].
func (at Languages) Common(x, y int, shortest bool, budget background.Budget) (prove.Witness, error) {
	return find(lang.Intersect(at(x), at(y)), shortest, budget)
}

func find(x *lang.Expr, shortest bool, budget background.Budget) (prove.Witness, error) {
	if shortest {
		return lang.Shortest(x, budget)
	}
	return lang.Find(x, budget)
}

// Among returns the Inquiry about some languages.
func Among(budget background.Budget, languages ...*lang.Expr) Inquiry {
	at := Languages(func(position int) *lang.Expr { return languages[position] })
	return ByWords{Portfolio{budget, []Turn{{at, 100}}}}
}
