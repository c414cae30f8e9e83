package express

import (
	"slices"

	"github.com/kleene/kleene/background"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
)

// Without words that begin with A, C, E, G and K, nearly every arc back to the start has a class like
// [^ACEGKn]. That is [^A-Zn] or [BDFH-JL-Z], and the second is the same on all those arcs, so a hub
// can take it.

// plainRanges are those that people's classes have holes in.
var plainRanges = []runeset.Set{{{Lo: 'A', Hi: 'Z'}}, {{Lo: 'a', Hi: 'z'}}, {{Lo: '0', Hi: '9'}}}

// leastHoles is the runes of a range that must stand alone in a language before closing them can pay.
const leastHoles = 4

// rangesIn returns the plain ranges that have many single letters of a Table.
func rangesIn(t *lang.Table) (ranges []*lang.Expr) {
	for _, r := range plainRanges {
		outside := func(letter runeset.Set) bool { return letter.Len() > 1 || !letter.Within(r) }
		if len(slices.DeleteFunc(slices.Clone(t.Letters()), outside)) >= leastHoles {
			ranges = append(ranges, lang.Class(r))
		}
	}
	return ranges
}

// closingHoles splits the wide arcs into each state in two, where one part is the same for all and
// that makes them narrower in sum.
func (s *solver) closingHoles(a lang.Automaton) lang.Automaton {
	a.States = slices.Clone(a.States)
	for _, r := range s.ranges {
		into := make([][]lang.Term, len(a.States))
		for _, state := range a.States {
			for _, arc := range state.Arcs {
				if s.budget.Spend(4) && s.isWide(arc.On, r) {
					into[arc.To] = append(into[arc.To], arc.On)
				}
			}
		}
		shared := make([]lang.Term, len(a.States))
		for to, classes := range into {
			shared[to] = s.worthSharing(classes, r)
		}
		for i, state := range a.States {
			a.States[i].Arcs = nil
			for _, arc := range state.Arcs {
				if part := shared[arc.To]; part != lang.Nothing && s.isWide(arc.On, r) {
					a.States[i].Arcs = append(a.States[i].Arcs, lang.Arc{On: part, To: arc.To})
					arc.On = s.Shared(arc.On, part, false)
				}
				a.States[i].Arcs = append(a.States[i].Arcs, arc)
			}
		}
	}
	return a
}

// isWide reports whether a class has letters both in a range and outside it.
func (s *solver) isWide(class, r lang.Term) bool {
	return s.Shared(class, r, true) != lang.Nothing && s.Shared(class, r, false) != lang.Nothing
}

// worthSharing returns the letters of a range that all the classes have, or nothing if they are no narrower without.
func (s *solver) worthSharing(classes []lang.Term, r lang.Term) lang.Term {
	slices.Sort(classes)
	classes = slices.Compact(classes) // factoring writes each once
	part := r
	for _, class := range classes {
		part = s.Shared(part, class, true)
	}
	if len(classes) < 2 || part == lang.Nothing {
		return lang.Nothing
	}
	gain := -s.width(part) - s.GroupWidth
	for _, class := range classes {
		gain += s.width(class) - s.width(s.Shared(class, part, false))
	}
	if gain <= 0 {
		return lang.Nothing
	}
	return part
}

// lower returns a solver whose letters can make up the ranges that may be of use, and the term of x.
func lower(x *lang.Expr, options Options, budget background.Budget) (*solver, lang.Term, error) {
	t, terms, err := lang.Lower(budget, x)
	if err != nil {
		return nil, lang.Nothing, err
	}
	if ranges := rangesIn(t); ranges != nil && options.GroupWidth > 0 {
		t, terms, err = lang.Lower(budget, append([]*lang.Expr{x}, ranges...)...)
	}
	if err != nil {
		return nil, lang.Nothing, err
	}
	s := newSolver(t, options, budget)
	s.ranges = terms[1:]
	return s, terms[0], nil
}
