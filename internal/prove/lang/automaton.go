package lang

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
)

// The derivatives of a term are the states of an automaton. Those of (a|aa)* are itself and
// a?(a|aa)*, and Moore's refinement finds that no word tells the two apart, which leaves
// one state. Merging states that step alike keeps the language, even without determinism.

// An Automaton is a list of states over the letters of a Table.
type Automaton struct {
	Initial []int
	States  []State
}

// A State has the words of its Exit, and those that its Arcs lead on to.
type State struct {
	Exit Term
	Arcs []Arc // at most one to each state
}

// An Arc leads on any letter of a class to a state.
type Arc struct {
	On Term
	To int
}

// An Exploration says how derivatives become states. The zero value gives the
// deterministic automaton.
type Exploration struct {
	// Split, if not nil, returns terms whose union is the given one.
	Split func(Term) []Term
	// Stop, if not nil, says which terms are not explored, but are the Exit of their state.
	Stop func(Term) bool
}

// ErrStates reports an automaton with more states than were allowed.
var ErrStates = fmt.Errorf("%w: too many states", background.ErrLimit)

// Automaton explores x, and returns its automaton without useless states and with
// bisimilar ones merged. A deterministic one is then minimal. States are numbered as
// they are met, in order of letters.
func (t *Table) Automaton(x Term, how Exploration, mostStates int, turn background.Budget) (Automaton, error) {
	var terms []Term
	numbers := map[Term]int{}
	number := func(x Term) int {
		if _, seen := numbers[x]; !seen {
			numbers[x] = len(terms)
			terms = append(terms, x)
		}
		return numbers[x]
	}
	split := how.Split
	if split == nil {
		split = func(x Term) []Term { return []Term{x} }
	}
	var a Automaton
	for _, start := range split(x) {
		a.Initial = append(a.Initial, number(start))
	}
	for i := 0; i < len(terms); i++ {
		if len(terms) > mostStates {
			return Automaton{}, ErrStates
		}
		if !turn.Spend(40) || t.Err() != nil {
			return Automaton{}, cmp.Or(t.Err(), turn.Err())
		}
		if how.Stop != nil && how.Stop(terms[i]) {
			a.States = append(a.States, State{Exit: terms[i]})
			continue
		}
		var s State
		if t.Nullable(terms[i]) {
			s.Exit = EmptyWord
		}
		for _, e := range t.Edges(terms[i]) {
			for _, to := range split(e.To) {
				s.Arcs = append(s.Arcs, Arc{e.On, number(to)})
			}
		}
		a.States = append(a.States, s)
	}
	a = t.quotient(a, t.bisimilar(a, turn))
	return a, cmp.Or(t.Err(), turn.Err())
}

// useless is the block of a state from which no word is accepted.
const useless = -1

// distances returns how far each state is from an exit, or useless.
func (a Automaton) distances() []int {
	sources := make([][]int, len(a.States))
	distances := slices.Repeat([]int{useless}, len(a.States))
	var queue []int
	for from, s := range a.States {
		for _, arc := range s.Arcs {
			sources[arc.To] = append(sources[arc.To], from)
		}
		if s.Exit != Nothing {
			distances[from] = 0
			queue = append(queue, from)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, from := range sources[queue[i]] {
			if distances[from] == useless {
				distances[from] = distances[queue[i]] + 1
				queue = append(queue, from)
			}
		}
	}
	return distances
}

// bisimilar returns a block for each state, by Moore's refinement. Starting from the
// distances spares a long word its thousands of rounds.
func (t *Table) bisimilar(a Automaton, turn background.Budget) []int {
	blocks := a.distances()
	var key []byte
	var arcs []Arc
	for count := -1; turn.Spend(0); {
		next := make([]int, len(blocks))
		numbers := map[string]int{}
		for i, s := range a.States {
			if blocks[i] == useless {
				next[i] = useless
				continue
			}
			key = binary.AppendUvarint(binary.AppendUvarint(key[:0], uint64(blocks[i])), uint64(s.Exit))
			arcs = t.arcsInto(arcs[:0], s.Arcs, blocks)
			for _, arc := range arcs {
				key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(arc.To)), uint64(arc.On))
			}
			number, known := numbers[string(key)]
			if !known {
				number = len(numbers)
				numbers[string(key)] = number
			}
			next[i] = number
			turn.Spend(12 + 4*len(s.Arcs))
		}
		blocks = next
		if len(numbers) == count {
			break
		}
		count = len(numbers)
	}
	return blocks
}

// arcsInto appends one arc to each useful block that the given arcs lead to, by block.
func (t *Table) arcsInto(into, arcs []Arc, blocks []int) []Arc {
	for _, arc := range arcs {
		if blocks[arc.To] != useless {
			into = append(into, Arc{arc.On, blocks[arc.To]})
		}
	}
	slices.SortFunc(into, func(x, y Arc) int { return x.To - y.To })
	merged := into[:0]
	for _, arc := range into {
		if last := len(merged) - 1; last >= 0 && merged[last].To == arc.To {
			merged[last].On = t.Class(t.LettersOf(merged[last].On, arc.On))
		} else {
			merged = append(merged, arc)
		}
	}
	return merged
}

// quotient returns the automaton of the blocks.
func (t *Table) quotient(a Automaton, blocks []int) (q Automaton) {
	member := map[int]int{}
	for i, block := range slices.Backward(blocks) {
		member[block] = i
	}
	var order []int
	numbers := map[int]int{}
	number := func(block int) int {
		if _, seen := numbers[block]; !seen {
			numbers[block] = len(order)
			order = append(order, block)
		}
		return numbers[block]
	}
	for _, i := range a.Initial {
		if _, seen := numbers[blocks[i]]; !seen && blocks[i] != useless {
			q.Initial = append(q.Initial, number(blocks[i]))
		}
	}
	for i := 0; i < len(order); i++ {
		s := a.States[member[order[i]]]
		arcs := t.arcsInto(nil, s.Arcs, blocks)
		slices.SortStableFunc(arcs, func(x, y Arc) int { return int(t.firstLetter(x.On) - t.firstLetter(y.On)) })
		for j := range arcs {
			arcs[j].To = number(arcs[j].To)
		}
		q.States = append(q.States, State{s.Exit, arcs})
	}
	return q
}
