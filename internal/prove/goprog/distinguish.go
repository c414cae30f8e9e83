package goprog

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// mostPreferenceSteps keeps the claims of one search within a few hundred megabytes.
const mostPreferenceSteps = 100_000_000

// Distinguish looks for a text on which the matching methods of package regexp
// tell x from y. If their groups differ in number or names, any text will do.
func (g *Graph) Distinguish(x, y Pattern, budget background.Budget) (prove.Witness, error) {
	if !slices.Equal(x.names, y.names) {
		some, err := g.Missing(nil, x, true, budget)
		return prove.Witness{Word: some.Word, Found: err == nil}, err
	}
	if splitsDiffer(x, y) {
		return prove.Witness{Found: true}, nil
	}
	// A text that only one of them matches at all is far cheaper to look for.
	for _, pair := range [][2]Pattern{{x, y}, {y, x}} {
		missing, err := g.Missing(pair[:1], pair[1], true, budget.Within(budget.Left()/8))
		if err == nil && missing.Found {
			return missing, nil
		}
	}
	d, err := g.preference(x, y, budget.Within(min(budget.Left()/2, mostPreferenceSteps)))
	switch {
	case d == nil && err == nil:
		return prove.Witness{}, nil
	case d != nil && d.before == edge:
		return prove.Witness{Word: g.letters.spell(d.text), Found: true}, nil
	}
	// An earlier match may hide a difference inside the text.
	text, found, err := g.observable(x, y, budget.Within(mostPreferenceSteps))
	if !found {
		return prove.Witness{}, err
	}
	return prove.Witness{Word: g.letters.spell(text), Found: true}, nil
}

// hiddenTail tries to prove x and y interchangeable because one only adds last resorts
// to the other, which match nowhere that the other does not. That takes an inclusion,
// where comparing the lists could take exponential time.
func (d *preferenceProof) hiddenTail(x, y Pattern) bool {
	for _, before := range d.kinds {
		for _, after := range d.kinds {
			lists := d.ready(d.first(x, y, before), after)
			short, long := lists[0], lists[1]
			if len(short) > len(long) {
				short, long = long, short
			}
			if !slices.EqualFunc(short, long[:len(short)], thread.equal) || !d.hides(short, long[len(short):]) {
				return false
			}
		}
	}
	return true
}

// hides reports whether some thread of one list matches whenever one of a tail does.
// Threads that are ready to read do not care what came before.
func (d *preferenceProof) hides(list, tail []thread) bool {
	if len(tail) == 0 || matches(tail) {
		return len(tail) == 0
	}
	l, err := d.language(d.budget)
	if err != nil {
		return false
	}
	states := func(threads []thread) nfa.Set {
		var all []nfa.State
		for _, t := range threads {
			all = append(all, l.state(place{at: t.at, before: other}))
		}
		return l.Union(all...)
	}
	_, found, err := l.Missing(states(tail), states(list), nfa.Query{}, d.budget)
	return err == nil && !found
}
