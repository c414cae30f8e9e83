package solve

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/random"
	"github.com/kleene/kleene/minimize"
	"github.com/kleene/kleene/rules"
)

// Recover builds expressions for the language of e afresh, ignoring how e is
// written. It suits what state elimination produces, where rewriting stalls.
//
// Each attempt prunes Conway's universal automaton of the language, in a random
// order, to an automaton with no edge to spare, and eliminates its states. The
// distinct results of at most that many attempts come back simplest first. There
// are none if the minimal automaton has over 64 states, or if no attempt comes
// close to e. For a long e there may be one more, which [Eliminate] makes of a
// minimal automaton whose states share edges. Runs are repeatable.
func Recover(b *background.Background, e background.ID, attempts int, budget background.Budget) []background.ID {
	states, err := minimize.Expression(b, e, min(max(maxDerivatives, b.Size(e)/2), 4*b.Size(e)), budget)
	if err != nil {
		return nil
	}
	var found []background.ID
	if b.Size(e) >= leastDense {
		c := contest{b: b, budget: budget.Within(budget.Left() / 2), largest: b.Size(e)}
		c.tryHubs(graphOf(automatonOf(b, states)))
		if c.found {
			found = append(found, c.best)
		}
	}
	u := newUniversal(b, states, budget)
	if u == nil {
		return found
	}
	u.random = random.Source(e)
	u.proposals = u.random.Below(2)
	if b.Config().Measure != background.ByStarHeight && b.Plain(e) {
		u.widest = b.Width(e) + 1
	}
	for range attempts {
		if solution, ok := u.propose(budget); ok && !slices.Contains(found, solution) {
			found = append(found, solution)
		}
		if !budget.Spend(len(found)) || b.Full() {
			break
		}
	}
	slices.SortStableFunc(found, func(x, y background.ID) int { return cmp.Compare(b.Cost(x), b.Cost(y)) })
	return found
}

// leastDense is the size below which pruning finds what hubs would.
const leastDense = 100

// propose makes one attempt.
func (u *universal) propose(budget background.Budget) (background.ID, bool) {
	u.proposals++
	// Start from more states than are needed.
	factors := u.chooseFactors()
	k := u.saturate(factors)
	budget.Spend(len(factors) * len(k.rows) / 4)
	if !u.acceptsAll(k, budget) {
		return background.Zero, false
	}
	// Drop each state that the language can do without.
	spare := u.random.Below(3)
	var dropped []stateSet
	for s := range factors {
		k.alive &^= 1 << s
		if u.acceptsAll(k, budget) {
			dropped = append(dropped, factors[s])
		} else {
			k.alive |= 1 << s
		}
	}
	// A few states that are not needed can serve as junctions that save edges.
	random.Shuffle(&u.random, dropped)
	kept := dropped[:min(spare, len(dropped))]
	for rest := k.alive; rest != 0; rest &= rest - 1 {
		kept = append(kept, factors[rest.first()])
	}
	k = u.saturate(kept)
	u.pruneEdges(k, budget)

	// Solve what is left, unless it has more letters than the expression to beat.

	b := u.b
	a := u.automaton(k)
	width := 0
	for _, edge := range a.Edges {
		width += b.Width(edge.Label)
	}
	if width > u.widest {
		return background.Zero, false
	}
	e, err := elimination{noise: &u.random, largest: MaxResultSize}.of(b, graphOf(a), budget)
	if err != nil {
		return background.Zero, false
	}
	return rules.NewAbsorber(b, budget).Apply(factor.All(b, e, budget)), true
}

// chooseFactors returns factors enough to accept the language, in the order in
// which to try dropping them.
func (u *universal) chooseFactors() []stateSet {
	base := u.residuals
	if u.proposals%2 == 0 && len(u.columns) <= maxSetStates {
		base = u.columns
	}
	factors := slices.Clone(base)
	if u.proposals > 2 {
		random.Shuffle(&u.random, u.factors)
		for _, factor := range u.factors {
			if len(factors) < maxSetStates {
				factors = appendNew(factors, factor)
			}
		}
	}
	random.Shuffle(&u.random, factors)
	return factors
}

// pruneEdges drops, in random order, each edge that the language can do without.
func (u *universal) pruneEdges(k *subautomaton, budget background.Budget) {
	type edge struct {
		row      *stateSet
		target   stateSet
		priority int
	}
	var edges []edge
	add := func(row *stateSet, delay int) {
		for rest := *row; rest != 0; rest &= rest - 1 {
			edges = append(edges, edge{row, rest & -rest, delay + u.random.Below(100)})
		}
	}
	// The longer empty edges stay, the more letter edges they stand in for.
	delay := [...]int{100, 100, 50}[u.random.Below(3)]
	add(&k.initial, 0)
	add(&k.final, 0)
	for i := range k.rows {
		if i < k.size {
			add(&k.rows[i], delay)
		} else {
			add(&k.rows[i], 0)
		}
	}
	slices.SortStableFunc(edges, func(x, y edge) int { return x.priority - y.priority })
	budget.Spend(10 * len(edges))
	for _, e := range edges {
		*e.row &^= e.target
		if !budget.Spend(0) || !u.acceptsAll(k, budget) {
			*e.row |= e.target
		}
	}
}

func (u *universal) automaton(k *subautomaton) Automaton {
	a := Automaton{States: k.size}
	for s := range State(k.size) {
		if k.initial>>s&1 != 0 {
			a.Initial = append(a.Initial, s)
		}
		if k.final>>s&1 != 0 {
			a.Final = append(a.Final, s)
		}
	}
	for i, row := range k.rows {
		label := background.One
		if i >= k.size {
			label = u.letters[i/k.size-1]
		}
		for ; row != 0; row &= row - 1 {
			a.Edges = append(a.Edges, Edge{State(i % k.size), State(row.first()), label})
		}
	}
	return a
}
