package lang

import "github.com/kleene/kleene/background"

// No one search suits every term: what takes exponential time from the front is often
// trivial from the back: [ab]*a[ab]{20} has a million derivatives, and its reverse has 22.
// A word of the reverse is a word read backwards. So several take turns, and the first to
// end has the answer.

type strategy struct {
	order     order
	backwards bool
}

var (
	forAnyWord  = []strategy{{nearestFirst, false}, {nearestFirst, true}, {shortestFirst, false}, {shortestFirst, true}}
	forShortest = forAnyWord[2:]
)

// firstTurn is enough for most questions about real patterns. Turns grow by half.
const firstTurn background.Steps = 6000

// race returns the search that ends first, or nil if that many steps are not enough.
func (t *Table) race(x Term, strategies []strategy, live map[Term]bool, steps background.Steps) (winner *search) {
	limit := t.budget.Within(steps)
	searches := make([]*search, len(strategies))
	defer func() {
		for _, s := range searches {
			if s != nil {
				t.extra -= 2 * len(s.states)
			}
		}
	}()
	for turn := firstTurn; ; turn += turn / 2 {
		for i, how := range strategies {
			if limit.Left() <= 0 || t.Err() != nil {
				return nil
			}
			if searches[i] == nil {
				searches[i] = t.newSearch(x, how.order, how.backwards)
				searches[i].live = live
			}
			if searches[i].run(min(turn, limit.Left())) && t.Err() == nil {
				return searches[i]
			}
		}
	}
}

// ProvesEmpty reports whether about that many steps prove that a closed term has no word.
func (t *Table) ProvesEmpty(x Term, steps background.Steps) bool {
	if t.Nullable(x) || x == Nothing {
		return x == Nothing
	}
	s := t.race(x, forAnyWord, nil, steps)
	return s != nil && s.found == noState
}

// findWord looks for a word of a closed term.
func (t *Table) findWord(x Term, shortest bool) (word []Letter, found bool, err error) {
	s := t.race(x, forAnyWord, nil, background.Unlimited)
	if shortest && s != nil && s.found != noState && s.order != shortestFirst &&
		s.states[s.found].depth > t.nodes[x].shortest {
		s = t.race(x, forShortest, nil, background.Unlimited)
	}
	switch {
	case s == nil:
		return nil, false, t.failure()
	case s.found == noState:
		return nil, false, nil
	}
	return s.word(), true, nil
}

// failure returns why a race without a limit of its own has no winner.
func (t *Table) failure() error {
	t.spend(1) // the budget may stand at exactly 0
	return t.Err()
}
