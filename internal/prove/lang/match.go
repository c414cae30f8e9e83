package lang

import (
	"context"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
)

// A matcher runs an Expr over words. Its derivatives are an automaton that grows as
// words need it.
type matcher struct {
	*Table
	start Term
	limit int // the bytes at which it forgets
	ascii [utf8.RuneSelf]Letter
	spans []span // the other runes, sorted
}

type span struct {
	hi     rune
	letter Letter
}

// matcherBytes is how far a matcher may grow before it forgets its derivatives.
const matcherBytes = 16 << 20

// Contains reports whether x has a word, in time linear in the word.
//
// The budget is charged by the rune alone. Derivatives are kept from call to call, and
// no outcome may depend on which are.
func (x *Expr) Contains(word string, budget background.Budget) (bool, error) {
	m := x.idle.Swap(nil)
	if m == nil {
		var err error
		m, err = newMatcher(x)
		if err != nil {
			return false, err
		}
	}
	m.budget = ownBudget()
	at := m.start
	for _, r := range word {
		at = m.Derive(at, m.letterOf(r))
		if at == Nothing || at == AnyWord || !budget.Spend(1) || m.err != nil {
			break
		}
		if m.bytes() > m.limit {
			at = m.forget(at)
		}
	}
	if m.err != nil {
		return false, m.err
	}
	has := m.Nullable(at)
	x.idle.Store(m)
	return has && budget.Spend(0), budget.Err()
}

// ownBudget pays for derivatives. One rune takes only so many, and memory bounds each.
func ownBudget() background.Budget {
	return background.NewBudget(context.Background(), background.Unlimited)
}

func newMatcher(x *Expr) (*matcher, error) {
	const loweringSteps = 300_000_000
	t, terms, err := Lower(ownBudget().Within(loweringSteps), x)
	if err != nil {
		return nil, err
	}
	m := &matcher{Table: t, start: terms[0], limit: t.bytes() + matcherBytes}
	for l, class := range t.alphabet.Classes {
		for _, r := range class {
			for c := r.Lo; c <= min(r.Hi, utf8.RuneSelf-1); c++ {
				m.ascii[c] = Letter(l)
			}
			if r.Hi >= utf8.RuneSelf {
				m.spans = append(m.spans, span{r.Hi, Letter(l)})
			}
		}
	}
	slices.SortFunc(m.spans, func(x, y span) int { return int(x.hi - y.hi) })
	return m, nil
}

func (m *matcher) letterOf(r rune) Letter {
	if r < utf8.RuneSelf {
		return m.ascii[r]
	}
	i, _ := slices.BinarySearchFunc(m.spans, r, func(s span, r rune) int { return int(s.hi - r) })
	return m.spans[i].letter
}

// forget moves to a new Table that has only the start and x, and returns x there.
func (m *matcher) forget(x Term) Term {
	old := m.Table
	m.Table = newTable(old.alphabet, old.budget)
	copies := map[Term]Term{Nothing: Nothing, EmptyWord: EmptyWord}
	m.start = m.copyFrom(old, m.start, copies)
	x = m.copyFrom(old, x, copies)
	m.limit = m.bytes() + matcherBytes
	return x
}

func (t *Table) copyFrom(old *Table, x Term, copies map[Term]Term) Term {
	if twin, done := copies[x]; done {
		return twin
	}
	var parts []Term
	switch n := old.nodes[x]; n.kind {
	case KindClass:
		copies[x] = t.Class(old.LettersOf(x))
		return copies[x]
	case KindConcat:
		parts = old.AppendFactors(nil, x)
	case KindOr, KindAnd:
		parts = slices.Clone(old.Members(x))
	default:
		n.a = t.copyFrom(old, n.a, copies)
		copies[x] = t.wrap(n.key)
		return copies[x]
	}
	for i, part := range parts {
		parts[i] = t.copyFrom(old, part, copies)
	}
	copies[x] = t.join(old.Kind(x), parts)
	return copies[x]
}
