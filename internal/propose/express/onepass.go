package express

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
)

// mostOnePassStates is more than the instructions of any one-pass program that is worth having.
const mostOnePassStates = 400

// OnePass returns an expression for the whole strings of x in which the next rune settles
// every choice, or nil if there is none or it is not small.
//
// The method is that of Brüggemann-Klein and Wood, "One-Unambiguous Regular Languages"
// (1998). An orbit is a strongly connected part of the minimal automaton, and its gates
// are the states where it can be left. The automaton of [ab]*a is one orbit, whose gate goes
// round again on a or b. Cutting those arcs leaves the ways to the gate, and gives b*a(?:a|b+a)*.
func OnePass(x *lang.Expr, budget background.Budget) *lang.Expr {
	t, terms, err := lang.Lower(budget, x)
	if err != nil {
		return nil
	}
	a, err := t.Automaton(terms[0], lang.Exploration{}, mostOnePassStates, budget)
	if err != nil || len(a.Initial) != 1 {
		return nil
	}
	states := make([]dfaState, len(a.States))
	for i, s := range a.States {
		states[i].final = s.Exit != lang.Nothing
		for _, arc := range s.Arcs {
			states[i].arcs = append(states[i].arcs, dfaArc{t.Runes(arc.On).AcrossSurrogates(), arc.To})
		}
	}
	return newOrbits(states, budget).from(a.Initial[0], outside)
}

// A dfaState is a state, or what leaves an orbit.
type dfaState struct {
	final bool
	arcs  []dfaArc
}

type dfaArc struct {
	on runeset.Set
	to int
}

func (s dfaState) leads() bool { return s.final || len(s.arcs) > 0 }

func (s dfaState) equals(other dfaState) bool {
	lacks := func(l dfaArc) bool { return !slices.Equal(l.on, other.runesTo(l.to)) }
	return s.final == other.final && len(s.arcs) == len(other.arcs) && !slices.ContainsFunc(s.arcs, lacks)
}

func (s dfaState) runesTo(state int) runeset.Set {
	i := slices.IndexFunc(s.arcs, func(l dfaArc) bool { return l.to == state })
	if i < 0 {
		return nil
	}
	return s.arcs[i].on
}

// outside is where the final states lead.
const outside = -1

// orbits writes the ways through an automaton.
type orbits struct {
	states   []dfaState
	budget   background.Budget
	reach    map[int][]bool
	segments map[int]segment
}

// A segment is the ways from a state to the next that all its ways pass through.
type segment struct {
	ways *lang.Expr // nil if they cannot be written
	to   int
	left int // the segments from here to the outside
}

func newOrbits(states []dfaState, budget background.Budget) *orbits {
	return &orbits{states, budget, map[int][]bool{}, map[int]segment{outside: {ways: lang.Empty}}}
}

// from returns the ways from a state to one that they all pass through, or nil.
func (r *orbits) from(state, to int) *lang.Expr {
	var factors []*lang.Expr
	for ; state != to; state = r.segment(state).to {
		if r.segment(state).ways == nil || !r.budget.Spend(4) {
			return nil
		}
		factors = append(factors, r.segment(state).ways)
	}
	return lang.Concat(factors...)
}

func (r *orbits) segment(state int) segment {
	if _, known := r.segments[state]; !known {
		r.segments[state] = r.newSegment(state)
	}
	return r.segments[state]
}

func (r *orbits) newSegment(state int) segment {
	orbit, exit, ok := r.orbitOf(state)
	if !ok {
		return segment{}
	}
	join := outside
	for i, l := range exit.arcs {
		switch {
		case r.segment(l.to).ways == nil:
			return segment{}
		case i == 0 && !exit.final:
			join = l.to
		default:
			join = r.meeting(join, l.to)
		}
	}
	within := r.rounds(orbit, state)
	onward := r.choice(exit.arcs, join)
	if within == nil || onward == nil {
		return segment{}
	}
	switch {
	case len(exit.arcs) == 0:
		onward = lang.Empty
	case exit.final:
		onward = lang.Repeat(onward, 0, 1)
	}
	return segment{lang.Concat(within, onward), join, r.segment(join).left + 1}
}

// meeting returns the first state that all the ways from x and from y pass through.
func (r *orbits) meeting(x, y int) int {
	for x != y {
		if r.segment(x).left < r.segment(y).left {
			x, y = y, x
		}
		x = r.segment(x).to
	}
	return x
}

func (r *orbits) choice(links []dfaArc, to int) *lang.Expr {
	var branches []*lang.Expr
	for _, l := range links {
		rest := r.from(l.to, to)
		if rest == nil {
			return nil
		}
		branches = append(branches, lang.Concat(lang.Class(l.on), rest))
	}
	return lang.Union(branches...)
}

// orbitOf returns the orbit of a state as an automaton whose final states are the gates,
// and what leaves it. That must be the same at every gate.
func (r *orbits) orbitOf(state int) (orbit []dfaState, exit dfaState, ok bool) {
	orbit = make([]dfaState, len(r.states))
	inside := func(other int) bool { return r.reachable(state)[other] && r.reachable(other)[state] }
	for i, s := range r.states {
		if !inside(i) {
			continue
		}
		leaving := dfaState{final: s.final}
		for _, l := range s.arcs {
			if inside(l.to) {
				orbit[i].arcs = append(orbit[i].arcs, l)
			} else {
				leaving.arcs = append(leaving.arcs, l)
			}
		}
		if !leaving.leads() {
			continue
		}
		if exit.leads() && !exit.equals(leaving) {
			return nil, dfaState{}, false
		}
		orbit[i].final = true
		exit = leaving
	}
	return orbit, exit, exit.leads() && r.budget.Spend(4*len(orbit))
}

func (r *orbits) reachable(state int) []bool {
	if r.reach[state] != nil {
		return r.reach[state]
	}
	seen := make([]bool, len(r.states))
	seen[state] = true
	for todo := []int{state}; len(todo) > 0; todo = todo[1:] {
		r.budget.Spend(1)
		for _, l := range r.states[todo[0]].arcs {
			if !seen[l.to] {
				seen[l.to] = true
				todo = append(todo, l.to)
			}
		}
	}
	r.reach[state] = seen
	return seen
}

// rounds returns the ways from a state of an orbit to its gates, or nil. The arcs that all
// gates share begin the rounds of a loop, and without them the orbit falls apart.
func (r *orbits) rounds(orbit []dfaState, state int) *lang.Expr {
	if len(orbit[state].arcs) == 0 {
		return lang.Empty
	}
	shared := slices.Clone(orbit[slices.IndexFunc(orbit, func(s dfaState) bool { return s.final })].arcs)
	for _, s := range orbit {
		for i := 0; s.final && i < len(shared); i++ {
			shared[i].on = shared[i].on.Intersect(s.runesTo(shared[i].to))
		}
	}
	isVoid := func(l dfaArc) bool { return len(l.on) == 0 }
	shared = slices.DeleteFunc(shared, isVoid)
	if len(shared) == 0 {
		return nil
	}
	for i, s := range orbit {
		for j := 0; s.final && j < len(s.arcs); j++ {
			s.arcs[j].on = s.arcs[j].on.Minus(dfaState{arcs: shared}.runesTo(s.arcs[j].to))
		}
		orbit[i].arcs = slices.DeleteFunc(s.arcs, isVoid)
	}
	cut := newOrbits(orbit, r.budget)
	first := cut.from(state, outside)
	again := cut.choice(shared, outside)
	if first == nil || again == nil {
		return nil
	}
	return lang.Concat(first, lang.Repeat(again, 0, lang.Unbounded))
}
