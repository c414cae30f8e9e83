package solve

import (
	"container/heap"
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/hubs"
	"github.com/kleene/kleene/internal/random"
	"github.com/kleene/kleene/rules"
)

// State numbers the states of an [Automaton] from 0.
type State int32

// Edge leads from one state to another on any word of an expression.
type Edge struct {
	From, To State
	Label    background.ID
}

// Automaton is a finite automaton, deterministic or not.
type Automaton struct {
	States         int
	Initial, Final []State
	Edges          []Edge
}

// MaxResultSize is the largest expression that [Eliminate] builds. Some automata
// have only expressions exponentially larger than themselves.
const MaxResultSize = 4_000_000

var errTooLarge = fmt.Errorf("%w: the expression would have over %d symbols", background.ErrLimit, MaxResultSize)

// Eliminate returns an expression for the language of a. It removes states one by
// one, each time the one that lengthens the labels least (the weights of Delgado
// and Morais). Where many states share edges, as they do for "none of these words",
// it first moves those to a new state, if that gives a simpler result.
//
// It fails if a uses a state or a label that does not exist. Any other error is the
// budget's or wraps [background.ErrLimit].
func Eliminate(b *background.Background, a Automaton, budget background.Budget) (background.ID, error) {
	if err := a.check(b); err != nil {
		return background.Zero, err
	}
	g := graphOf(a)
	c := contest{b: b, budget: budget, largest: MaxResultSize}
	c.tryHubs(g)
	if ranks := ranksByLayer(g); ranks != nil {
		c.try(g, ranks, budget.Left()/3)
	}
	if c.found {
		c.try(g, nil, budget.Left()/2)
		return c.best, nil
	}
	return elimination{largest: MaxResultSize}.of(b, g, budget)
}

// mostStates keeps the tables of an elimination within a gigabyte.
const mostStates = 8_000_000

func (a Automaton) check(b *background.Background) error {
	switch {
	case a.States < 0:
		return fmt.Errorf("an automaton cannot have %d states", a.States)
	case a.States > mostStates:
		return fmt.Errorf("%w: an automaton may have %d states", background.ErrLimit, mostStates)
	}
	unknown := func(s State) bool { return s < 0 || int(s) >= a.States }
	ends := slices.Concat(a.Initial, a.Final)
	if i := slices.IndexFunc(ends, unknown); i >= 0 {
		return fmt.Errorf("the initial or final state %d is not among the %d States", ends[i], a.States)
	}
	for i, e := range a.Edges {
		switch {
		case unknown(e.From) || unknown(e.To):
			return fmt.Errorf("edge %d, from %d to %d, is not among the %d States", i, e.From, e.To, a.States)
		case !b.Has(e.Label):
			return fmt.Errorf("the label of edge %d is not an expression of the Background", i)
		}
	}
	return nil
}

// automatonOf reads a complete set of equations as an automaton that starts at the first.
func automatonOf(b *background.Background, states []background.ID) Automaton {
	a := Automaton{States: len(states), Initial: []State{0}}
	index := make(map[background.ID]State, len(states))
	for s, e := range states {
		index[e] = State(s)
	}
	for s, e := range states {
		if b.Nullable(e) {
			a.Final = append(a.Final, State(s))
		}
		terms, _ := b.Equation(e)
		for _, arc := range arcsOf(b, terms) {
			a.Edges = append(a.Edges, Edge{State(s), index[arc.next], arc.letters})
		}
	}
	return a
}

type link struct {
	other hubs.State
	label background.ID
}

type vertex struct {
	in, out []link
	loop    background.ID
	version int // of its latest entry in the queue
}

// An elimination says how states are removed.
type elimination struct {
	// noise, if not nil, varies the order.
	noise *random.Source
	// largest is the size of a label at which it fails.
	largest int
	// ranks, if not nil, has a number for each state. The lower go first, whatever their weights.
	ranks []int
}

type eliminator struct {
	b        *background.Background
	budget   background.Budget
	absorber *rules.Absorber
	elimination
	graph
	vertices []vertex
	queue    byWeight
}

func (how elimination) of(b *background.Background, g graph, budget background.Budget) (background.ID, error) {
	el := eliminator{b: b, budget: budget, absorber: rules.NewAbsorber(b, budget), elimination: how, graph: g}
	el.vertices = make([]vertex, g.States)
	for _, e := range g.Edges {
		if err := el.connect(e); err != nil {
			return background.Zero, err
		}
	}
	for s := range hubs.State(g.States) {
		el.weigh(s)
	}
	for len(el.queue) > 0 {
		next := heap.Pop(&el.queue).(weighed)
		if next.version != el.vertices[next.state].version {
			continue
		}
		if err := el.remove(next.state); err != nil {
			return background.Zero, err
		}
	}
	if out := el.vertices[g.Source].out; len(out) > 0 {
		return el.absorber.Apply(out[0].label), nil
	}
	return background.Zero, nil
}

// labelOf returns the label of the link to other, adding the link if it is new.
func labelOf(links *[]link, other hubs.State) *background.ID {
	i := slices.IndexFunc(*links, func(l link) bool { return l.other == other })
	if i < 0 {
		i = len(*links)
		*links = append(*links, link{other: other})
	}
	return &(*links)[i].label
}

// connect adds an edge, as a branch of any label that is there already.
func (el *eliminator) connect(e edge) error {
	b, from, to := el.b, &el.vertices[e.From], &el.vertices[e.To]
	label := &from.loop
	if e.From != e.To {
		label = labelOf(&from.out, e.To)
	}
	if *label == background.Zero {
		*label = e.Label
	} else {
		*label = el.absorber.Apply(factor.Top(b, b.Union(*label, e.Label), el.budget))
	}
	if e.From != e.To {
		*labelOf(&to.in, e.From) = *label
	}
	el.budget.Spend(20 + (len(from.out)+len(to.in))/8)
	switch {
	case b.Size(*label) > el.largest:
		return errTooLarge
	case b.Full():
		return background.ErrFull
	}
	return el.budget.Err()
}

// remove replaces each path through s with one edge: in, then the loop starred, then out.
func (el *eliminator) remove(s hubs.State) error {
	v := el.vertices[s]
	el.vertices[s] = vertex{version: -1}
	isRemoved := func(l link) bool { return l.other == s }
	for _, in := range v.in {
		el.vertices[in.other].out = slices.DeleteFunc(el.vertices[in.other].out, isRemoved)
	}
	for _, out := range v.out {
		el.vertices[out.other].in = slices.DeleteFunc(el.vertices[out.other].in, isRemoved)
	}
	loop := el.absorber.Apply(el.b.Star(v.loop))
	for _, in := range v.in {
		for _, out := range v.out {
			if err := el.connect(edge{From: in.other, To: out.other, Label: el.b.Concat(in.label, loop, out.label)}); err != nil {
				return err
			}
		}
	}
	for _, l := range slices.Concat(v.in, v.out) {
		el.weigh(l.other)
	}
	return nil
}

// weigh queues s by the symbols that removing it would add.
func (el *eliminator) weigh(s hubs.State) {
	if s == el.Source || s == el.Sink {
		return
	}
	v := &el.vertices[s]
	size := func(e background.ID) float64 {
		if e == background.Zero || e == background.One {
			return 0
		}
		return float64(el.b.Size(e) + 1)
	}
	var in, out float64
	for _, l := range v.in {
		in += size(l.label)
	}
	for _, l := range v.out {
		out += size(l.label)
	}
	ins := float64(len(v.in))
	outs := float64(len(v.out))
	// The conversions forbid fused operations, whose rounding varies by processor.
	weight := float64(in*(outs-1)) + float64(out*(ins-1)) + float64(size(v.loop)*(ins*outs-1))
	if el.noise != nil {
		weight = (weight + 1) * float64(8+el.noise.Below(8))
	}
	v.version++
	el.budget.Spend(10 + (len(v.in)+len(v.out))/2)
	rank := 0
	if el.ranks != nil {
		rank = el.ranks[s]
	}
	heap.Push(&el.queue, weighed{rank, weight, in + out, s, v.version})
}

type weighed struct {
	rank    int
	weight  float64
	labels  float64 // breaks ties, so that a long chain is joined in balanced halves
	state   hubs.State
	version int
}

type byWeight []weighed

func (q byWeight) Len() int      { return len(q) }
func (q byWeight) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *byWeight) Push(x any)   { *q = append(*q, x.(weighed)) }

func (q byWeight) Less(i, j int) bool {
	if q[i].rank != q[j].rank {
		return q[i].rank < q[j].rank
	}
	return q[i].weight < q[j].weight || q[i].weight == q[j].weight && q[i].labels < q[j].labels
}

func (q *byWeight) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
