package submatch

import (
	"maps"
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
)

// A word is a rest of a text. Equal ones are the same pointer.
type word struct {
	letter backtrack.Letter
	rest   *word
	length int
}

// A write is one that a run makes to a slot. Its moment is now less the length of what is then left.
type write struct {
	mark
	later *write
}

// An outcome is that of running one instruction on a word.
type outcome struct {
	matches bool
	writes  *write // the earliest first
}

type run struct {
	at      backtrack.PC
	context backtrack.Context
	on      *word
}

// runs runs threads on words, as an engine would that remembers where it has been.
type runs struct {
	machine  *backtrack.Machine
	empty    *word
	words    map[word]*word
	outcomes map[run]outcome
}

func newRuns(m *backtrack.Machine) runs {
	return runs{m, &word{letter: backtrack.End}, map[word]*word{}, map[run]outcome{}}
}

func (r runs) prepend(l backtrack.Letter, rest *word) *word {
	w := word{l, rest, rest.length + 1}
	if r.words[w] == nil {
		r.words[w] = &w
	}
	return r.words[w]
}

func (r runs) spell(w *word) string {
	var letters []backtrack.Letter
	for ; w.rest != nil; w = w.rest {
		letters = append(letters, w.letter)
	}
	return r.machine.Spell(letters)
}

func (r runs) passes(guard backtrack.Condition, c backtrack.Context, w *word) bool {
	return r.machine.Holds(guard, func(at backtrack.PC) bool { return r.run(run{at, c, w}).matches })
}

func (r runs) run(key run) outcome {
	m := r.machine
	result, known := r.outcomes[key]
	if !m.Spend(4) || known {
		return result
	}
	after := key.context
	if key.on.rest != nil {
		after = m.After(key.context, key.on.letter)
	}
	for _, move := range m.Follow(key.at, key.context, key.on.letter) {
		if !r.passes(move.Guard, after, key.on.rest) {
			continue
		}
		result = outcome{matches: true}
		if !move.Ends {
			result = r.run(run{move.To, after, key.on.rest})
		}
		if result.matches {
			for _, at := range slices.Backward(move.Saves) {
				result.writes = &write{mark{m.Code[at].Slot, now - moment(key.on.length)}, result.writes}
				if m.Code[at].Negated {
					result.writes.moment = cleared
				}
			}
			break
		}
	}
	m.Spend(20)
	r.outcomes[key] = result
	return result
}

// slots returns those of the first thread that matches, or nil.
func (r runs) slots(threads []thread, c backtrack.Context, w *word) map[backtrack.Slot]moment {
	for _, t := range threads {
		result := r.run(run{t.at, c, w})
		if !result.matches || !r.passes(t.guard, c, w) {
			continue
		}
		slots := map[backtrack.Slot]moment{}
		for _, m := range t.marks {
			slots[m.slot] = m.moment
		}
		for next := result.writes; next != nil && r.machine.Spend(4); next = next.later {
			slots[next.slot] = next.moment
		}
		return slots
	}
	return nil
}

// differs reports whether a claim is false on a word.
func (r runs) differs(c *claim, w *word) bool {
	x, y := r.slots(c.sides[0], c.context, w), r.slots(c.sides[1], c.context, w)
	return (x == nil) != (y == nil) || !maps.Equal(x, y)
}
