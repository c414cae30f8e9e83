package solve

import (
	"math/bits"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/random"
)

// A stateSet has one bit for each state of a small automaton.
type stateSet uint64

const (
	// maxSetStates is the bits of a stateSet.
	maxSetStates = 64
	// maxDerivatives bounds the equations built before minimization.
	maxDerivatives = 400
	// maxFactors bounds the factors listed, which can be exponentially many.
	maxFactors = 512
)

func (s stateSet) within(other stateSet) bool { return s&^other == 0 }
func (s stateSet) first() int                 { return bits.TrailingZeros64(uint64(s)) }

// universal is Conway's universal automaton of a language, into which every
// automaton of the language maps, that of its shortest expression included.
//
// Each of its states is a factor: a set of states of the minimal automaton,
// standing for the words that all of them accept, and holding every state that
// accepts those. Any choice of its states and edges accepts only words of the
// language, so only the converse needs a check.
type universal struct {
	b      *background.Background
	random random.Source

	// The minimal automaton, with letters that always act alike taken together.
	letters []background.ID
	next    [][]int8 // by letter and state; -1 is dead
	final   stateSet

	residuals []stateSet // the factor of each state
	columns   []stateSet // the states that accept some one word
	factors   []stateSet
	proposals int
	widest    int // the most letters on the edges of an automaton that is worth solving
	pairs     []subsetPair
}

// newUniversal is given the minimal equations. It returns nil if the language is empty or its automata are too large.
func newUniversal(b *background.Background, states []background.ID, budget background.Budget) *universal {
	if len(states) > maxSetStates || states[0] == background.Zero {
		return nil
	}
	u := &universal{b: b, widest: background.MaxSize}
	u.loadEquations(states)
	if !u.findColumns(len(states), budget) {
		return nil
	}
	u.findResiduals(len(states))
	u.findFactors(budget)
	return u
}

// findColumns goes back from the final states letter by letter, which is the subset
// construction on the reversed automaton. It reports whether it found them all.
func (u *universal) findColumns(states int, budget background.Budget) bool {
	u.columns = []stateSet{u.final}
	for i := 0; i < len(u.columns); i++ {
		for _, next := range u.next {
			var before stateSet
			for s, to := range next {
				if to >= 0 && u.columns[i]>>to&1 != 0 {
					before |= 1 << s
				}
			}
			u.columns = appendNew(u.columns, before)
		}
		if len(u.columns) > maxFactors || !budget.Spend(len(u.next)*(states+len(u.columns))/4) {
			return false
		}
	}
	return true
}

// findResiduals gives each state the states that accept all that it does: those in
// every column that it is in.
func (u *universal) findResiduals(states int) {
	for s := range states {
		residual := ^stateSet(0)
		for _, column := range u.columns {
			if column>>s&1 != 0 {
				residual &= column
			}
		}
		u.residuals = append(u.residuals, residual)
	}
}

// findFactors lists intersections of columns, which is what the factors are. It may
// stop early, since the residuals alone accept the language.
func (u *universal) findFactors(budget background.Budget) {
	u.factors = slices.Clone(u.columns)
	for _, residual := range u.residuals {
		u.factors = appendNew(u.factors, residual)
	}
	for i := 0; i < len(u.factors) && len(u.factors) < maxFactors; i++ {
		if !budget.Spend(len(u.columns) * len(u.factors) / 16) {
			return
		}
		for _, column := range u.columns {
			u.factors = appendNew(u.factors, u.factors[i]&column)
		}
	}
}

func appendNew(sets []stateSet, set stateSet) []stateSet {
	if set == 0 || slices.Contains(sets, set) {
		return sets
	}
	return append(sets, set)
}

// loadEquations copies the minimal automaton, and joins the letters with equal rows.
func (u *universal) loadEquations(states []background.ID) {
	b := u.b
	rows := map[background.Letter][]int8{}
	var letters []background.Letter
	for s, e := range states {
		if b.Nullable(e) {
			u.final |= 1 << s
		}
		terms, _ := b.Equation(e)
		for _, term := range terms {
			if rows[term.Letter] == nil {
				rows[term.Letter] = slices.Repeat([]int8{-1}, len(states))
				letters = append(letters, term.Letter)
			}
			rows[term.Letter][s] = int8(slices.Index(states, term.Next))
		}
	}
	alike := map[string]int{}
	for _, l := range letters {
		key := make([]byte, len(states))
		for s, to := range rows[l] {
			key[s] = byte(to)
		}
		if i, seen := alike[string(key)]; seen {
			u.letters[i] = b.Union(u.letters[i], b.Letter(l))
		} else {
			alike[string(key)] = len(u.next)
			u.letters = append(u.letters, b.Letter(l))
			u.next = append(u.next, rows[l])
		}
	}
}

// A subautomaton is a part of the universal automaton. Its rows are the targets of each
// state: first by the empty word, then by each letter.
type subautomaton struct {
	size                  int
	alive, initial, final stateSet
	rows                  []stateSet
}

// saturate returns the given factors with every edge that keeps within the language.
//
// A larger factor stands for fewer words. So a factor may start if it has the initial
// state, may end if all its states are final, and may lead on a letter to any factor
// that has all the states to which its own lead, provided that none of them dies.
func (u *universal) saturate(factors []stateSet) *subautomaton {
	n := len(factors)
	k := &subautomaton{size: n, alive: 1<<n - 1, rows: make([]stateSet, n*(1+len(u.next)))}
	above := func(set stateSet) (targets stateSet) {
		for t, factor := range factors {
			if set.within(factor) {
				targets |= 1 << t
			}
		}
		return targets
	}
	k.initial = above(1)
	for s, factor := range factors {
		if factor.within(u.final) {
			k.final |= 1 << s
		}
		k.rows[s] = above(factor) &^ (1 << s)
		for l, next := range u.next {
			var image stateSet
			rest := factor
			for ; rest != 0 && next[rest.first()] >= 0; rest &= rest - 1 {
				image |= 1 << next[rest.first()]
			}
			if rest == 0 {
				k.rows[(1+l)*n+s] = above(image)
			}
		}
	}
	return k
}

// closure adds the states that empty edges lead to, and drops those not alive.
func (k *subautomaton) closure(set stateSet) stateSet {
	set &= k.alive
	for todo := set; todo != 0; {
		more := k.rows[todo.first()] & k.alive &^ set
		set, todo = set|more, todo&(todo-1)|more
	}
	return set
}

// A subsetPair is where one word leads: to a state of the minimal automaton, and to a
// set of states of the subautomaton.
type subsetPair struct {
	set      stateSet
	state    int8
	previous int32 // the last earlier pair of this state, plus 1
}

// mostPairs ends a search that is no longer cheap, as if it had found a missing word.
const mostPairs = 16 * maxSetStates

// acceptsAll proves that the subautomaton accepts every word of the language.
//
// It is the antichain search of package nfa again, on single machine words, because
// it runs once for every edge that might be dropped. It can stop at an empty set since
// the minimal automaton has no dead state.
func (u *universal) acceptsAll(k *subautomaton, budget background.Budget) bool {
	var latest [maxSetStates]int32
	pairs, work := u.pairs[:0], 0
	defer func() {
		u.pairs = pairs
		budget.Spend(4 + work/3)
	}()
	visit := func(state int8, set stateSet) bool {
		set = k.closure(set)
		work += 2 + bits.OnesCount64(uint64(set))
		for i := latest[state]; i != 0; i = pairs[i-1].previous {
			work++
			if pairs[i-1].set.within(set) {
				return true
			}
		}
		pairs = append(pairs, subsetPair{set, state, latest[state]})
		latest[state] = int32(len(pairs))
		return set != 0 && (u.final>>state&1 == 0 || set&k.final != 0) && len(pairs) < mostPairs
	}
	if !visit(0, k.initial) {
		return false
	}
	for i := 0; i < len(pairs); i++ {
		p := pairs[i]
		for l, next := range u.next {
			if next[p.state] < 0 {
				continue
			}
			var targets stateSet
			for rest := p.set; rest != 0; rest &= rest - 1 {
				targets |= k.rows[(1+l)*k.size+rest.first()]
			}
			if !visit(next[p.state], targets) {
				return false
			}
		}
	}
	return true
}
