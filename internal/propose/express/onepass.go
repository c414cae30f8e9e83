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
// are the states where it can be left.
func OnePass(x *lang.Expr, budget background.Budget) *lang.Expr {
	t, terms, err := lang.Lower(budget, x)
	if err != nil {
		return nil
	}
	a, err := t.Automaton(terms[0], lang.Exploration{}, mostOnePassStates, budget)
	if err != nil || len(a.Initial) != 1 {
		return nil
	}
	states := make([]stop, len(a.States))
	for i, s := range a.States {
		states[i].final = s.Exit != lang.Nothing
		for _, arc := range s.Arcs {
			states[i].links = append(states[i].links, link{t.Runes(arc.On).AcrossSurrogates(), arc.To})
		}
	}
	return newRoutes(states, budget).from(a.Initial[0], outside)
}

// A stop is a state, or what leaves an orbit.
type stop struct {
	final bool
	links []link
}

type link struct {
	on runeset.Set
	to int
}

func (s stop) leads() bool { return s.final || len(s.links) > 0 }

func (s stop) equals(other stop) bool {
	lacks := func(l link) bool { return !slices.Equal(l.on, other.runesTo(l.to)) }
	return s.final == other.final && len(s.links) == len(other.links) && !slices.ContainsFunc(s.links, lacks)
}

func (s stop) runesTo(state int) runeset.Set {
	i := slices.IndexFunc(s.links, func(l link) bool { return l.to == state })
	if i < 0 {
		return nil
	}
	return s.links[i].on
}

// outside is where the final states lead.
const outside = -1

// routes writes the ways through an automaton.
type routes struct {
	states []stop
	budget background.Budget
	reach  map[int][]bool
	legs   map[int]leg
}

// A leg is the ways from a state to the next that all its ways pass through.
type leg struct {
	ways *lang.Expr // nil if they cannot be written
	to   int
	left int // the legs from here to the outside
}

func newRoutes(states []stop, budget background.Budget) *routes {
	return &routes{states, budget, map[int][]bool{}, map[int]leg{outside: {ways: lang.Empty}}}
}

// from returns the ways from a state to one that they all pass through, or nil.
func (r *routes) from(state, to int) *lang.Expr {
	var factors []*lang.Expr
	for ; state != to; state = r.leg(state).to {
		if r.leg(state).ways == nil || !r.budget.Spend(4) {
			return nil
		}
		factors = append(factors, r.leg(state).ways)
	}
	return lang.Concat(factors...)
}

func (r *routes) leg(state int) leg {
	if _, known := r.legs[state]; !known {
		r.legs[state] = r.newLeg(state)
	}
	return r.legs[state]
}

func (r *routes) newLeg(state int) leg {
	orbit, exit, ok := r.orbitOf(state)
	if !ok {
		return leg{}
	}
	join := outside
	for i, l := range exit.links {
		switch {
		case r.leg(l.to).ways == nil:
			return leg{}
		case i == 0 && !exit.final:
			join = l.to
		default:
			join = r.meeting(join, l.to)
		}
	}
	within := r.rounds(orbit, state)
	onward := r.choice(exit.links, join)
	if within == nil || onward == nil {
		return leg{}
	}
	switch {
	case len(exit.links) == 0:
		onward = lang.Empty
	case exit.final:
		onward = lang.Repeat(onward, 0, 1)
	}
	return leg{lang.Concat(within, onward), join, r.leg(join).left + 1}
}

// meeting returns the first state that all the ways from x and from y pass through.
func (r *routes) meeting(x, y int) int {
	for x != y {
		if r.leg(x).left < r.leg(y).left {
			x, y = y, x
		}
		x = r.leg(x).to
	}
	return x
}

func (r *routes) choice(links []link, to int) *lang.Expr {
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
func (r *routes) orbitOf(state int) (orbit []stop, exit stop, ok bool) {
	orbit = make([]stop, len(r.states))
	inside := func(other int) bool { return r.reachable(state)[other] && r.reachable(other)[state] }
	for i, s := range r.states {
		if !inside(i) {
			continue
		}
		leaving := stop{final: s.final}
		for _, l := range s.links {
			if inside(l.to) {
				orbit[i].links = append(orbit[i].links, l)
			} else {
				leaving.links = append(leaving.links, l)
			}
		}
		if !leaving.leads() {
			continue
		}
		if exit.leads() && !exit.equals(leaving) {
			return nil, stop{}, false
		}
		orbit[i].final = true
		exit = leaving
	}
	return orbit, exit, exit.leads() && r.budget.Spend(4*len(orbit))
}

func (r *routes) reachable(state int) []bool {
	if r.reach[state] != nil {
		return r.reach[state]
	}
	seen := make([]bool, len(r.states))
	seen[state] = true
	for todo := []int{state}; len(todo) > 0; todo = todo[1:] {
		r.budget.Spend(1)
		for _, l := range r.states[todo[0]].links {
			if !seen[l.to] {
				seen[l.to] = true
				todo = append(todo, l.to)
			}
		}
	}
	r.reach[state] = seen
	return seen
}

// rounds returns the ways from a state of an orbit to its gates, or nil. The links that all
// gates share begin the rounds of a loop, and without them the orbit falls apart.
func (r *routes) rounds(orbit []stop, state int) *lang.Expr {
	if len(orbit[state].links) == 0 {
		return lang.Empty
	}
	shared := slices.Clone(orbit[slices.IndexFunc(orbit, func(s stop) bool { return s.final })].links)
	for _, s := range orbit {
		for i := 0; s.final && i < len(shared); i++ {
			shared[i].on = shared[i].on.Intersect(s.runesTo(shared[i].to))
		}
	}
	isVoid := func(l link) bool { return len(l.on) == 0 }
	shared = slices.DeleteFunc(shared, isVoid)
	if len(shared) == 0 {
		return nil
	}
	for i, s := range orbit {
		for j := 0; s.final && j < len(s.links); j++ {
			s.links[j].on = s.links[j].on.Minus(stop{links: shared}.runesTo(s.links[j].to))
		}
		orbit[i].links = slices.DeleteFunc(s.links, isVoid)
	}
	cut := newRoutes(orbit, r.budget)
	first := cut.from(state, outside)
	again := cut.choice(shared, outside)
	if first == nil || again == nil {
		return nil
	}
	return lang.Concat(first, lang.Repeat(again, 0, lang.Unbounded))
}
