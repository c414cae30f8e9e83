package lang

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/meter"
	"github.com/kleene/kleene/internal/read/written"
)

// A matcher runs an Expr over words. Its derivatives are an automaton that grows as words
// need it: for ab*, the word abb makes the arcs ab* -a-> b* and b* -b-> b*, and then reuses one.
//
// They are kept from call to call, yet no outcome may depend on which are. So a call pays for
// an arc the first time that it takes it, whether or not it had to make it, and by a price
// that goes by the shape of the term alone.
type matcher struct {
	*Table
	start Term
	ascii [utf8.RuneSelf]Letter
	spans []span // the other runes, sorted

	// What the Expr itself took.
	loweringSteps, loweredTerms, loweredBytes int

	call   uint64
	visits []visit // by term
}

// A visit is what has been paid for the arcs out of a term.
type visit struct {
	call    uint64
	letters uint64 // a bit for each letter, modulo 64
	price   int    // 0 until it is known
}

type span struct {
	hi     rune
	letter Letter
}

const (
	// matcherBytes is how far a matcher may grow before it forgets its derivatives, and
	// matcherSteps is the work that makes about as much.
	matcherBytes = 16 << 20
	matcherSteps = 8_000_000
	// stepsPerHead is the price of a derivative for each part of the term that may read the letter.
	stepsPerHead = 6
)

// allowance returns the steps that each call of Contains has for free. They pay for the
// lowering and for a few derivatives, and so let a search ask about thousands of operands.
func (x *Expr) allowance() int { return 5000 + 200*min(x.Size(), 2_000_000) }

// Contains reports whether x has a word, in time linear in the word.
func (x *Expr) Contains(word string, budget background.Budget) (bool, error) {
	if len(word) >= written.HugeCount {
		return false, fmt.Errorf("%w: a word must have fewer than %d bytes", background.ErrLimit, written.HugeCount)
	}
	free := x.allowance()
	pay := func(steps int) bool {
		covered := min(steps, free)
		free -= covered
		return budget.Spend(steps - covered)
	}
	m := x.idle.Swap(nil)
	if m == nil {
		var err error
		m, err = newMatcher(x, budget.Left()+background.Steps(free))
		if err != nil {
			return false, err
		}
	}
	mostTerms := meter.Budget(budget).Terms()
	has, err := false, background.ErrFull
	if m.loweredTerms <= mostTerms {
		pay(m.loweringSteps)
		has, err = m.run(word, mostTerms, pay, budget)
	}
	if m.err == nil {
		x.idle.Store(m)
	}
	return has, err
}

func (m *matcher) run(word string, mostTerms int, pay func(steps int) bool, budget background.Budget) (bool, error) {
	if m.Bytes() > m.loweredBytes+matcherBytes || len(m.nodes) > mostTerms {
		m.forget(m.start)
	}
	m.call++
	at := m.start
	paid := 0
	for _, r := range word {
		l := m.letterOf(r)
		if price := m.priceOf(at, l); price > 0 {
			paid += price
			pay(price)
		}
		if !budget.Spend(1) || m.err != nil {
			break
		}
		at = m.Derive(at, l)
		if at == Nothing || at == AnyWord {
			break
		}
		if paid > matcherSteps || paid/(4*stepsPerHead) > mostTerms {
			at = m.forget(at)
			paid = 0
		}
	}
	err := cmp.Or(m.err, budget.Err())
	return err == nil && m.Nullable(at), err
}

// priceOf returns what the arc out of x on l costs this call, which is nothing the second time.
func (m *matcher) priceOf(x Term, l Letter) int {
	if int(x) >= len(m.visits) {
		m.visits = append(m.visits, make([]visit, len(m.nodes)-len(m.visits))...)
	}
	v := &m.visits[x]
	if v.call != m.call {
		v.call, v.letters = m.call, 0
	}
	if v.letters>>(l%64)&1 != 0 {
		return 0
	}
	v.letters |= 1 << (l % 64)
	if v.price == 0 {
		before := m.budget.Left()
		m.round++
		m.heads = m.heads[:0]
		m.findHeads(x, true)
		v.price = stepsPerHead * int(2+before-m.budget.Left())
	}
	return v.price
}

// ownBudget does the work that the calls pay for by its price.
func ownBudget() background.Budget {
	return background.NewBudget(context.Background(), background.Unlimited)
}

func newMatcher(x *Expr, steps background.Steps) (*matcher, error) {
	own := ownBudget()
	l := lowerer{budget: own.Within(steps), allowsHuge: true}
	t, terms, err := l.lowerAll(x)
	if err != nil {
		return nil, err
	}
	t.budget = own
	m := &matcher{Table: t, start: terms[0], loweredTerms: len(t.nodes), loweredBytes: t.Bytes()}
	m.loweringSteps = int(background.Unlimited - own.Left())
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
	m.visits = nil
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
	case KindUnion, KindIntersect:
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
