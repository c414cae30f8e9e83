// Package backtrack is a model of the engines that backtrack: those of JavaScript, PCRE and
// Python. It compiles a pattern to instructions whose choices are in order of preference.
//
// Whether a choice succeeds depends on the text to come. So the model steps through a text
// with conditions in place of answers: after the a of (?!ab)a\w, a run goes on only if "b does
// not match from here". What lies behind is known, and is kept in a small [Context].
package backtrack

import (
	"cmp"
	"fmt"
	"regexp/syntax"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A PC is the place of an instruction in a [Machine].
type PC int32

// Two instructions have the same place in every Machine.
const (
	Fail PC = iota
	Match
)

// Kind says what an instruction does.
type Kind uint8

// The kinds. All but the first two go on to Out.
const (
	KindFail Kind = iota
	KindMatch
	KindRune     // reads a rune of a class
	KindSplit    // prefers Out to Other
	KindSave     // notes the place in a slot or, if Negated, clears it
	KindNext     // tests whether the next rune is in a class
	KindPrevious // tests whether the last one was
	KindAhead    // tests whether Other matches from here
	KindBehind   // tests whether Other has matched up to here
)

// An Instruction is one step of a program.
type Instruction struct {
	Kind       Kind
	Negated    bool // of a test
	Out, Other PC
	// Doubtful is set on a KindAhead that any run may pass, though none is sure to.
	Doubtful bool
	// Source is the node that a KindRune, a KindAhead or a KindBehind comes from, or nil.
	Source *written.Node
	Slot   Slot // of a KindSave

	class classID
}

// A Slot is twice the number of a group for its start, and one more for its end.
type Slot int32

type classID int32

// A Machine holds the programs of some patterns, over one alphabet. Add them all, call
// [Machine.Seal], and only then step through them.
//
// When its budget runs out it fails for good, so every answer must be checked with [Machine.Err].
type Machine struct {
	Code   []Instruction
	budget background.Budget
	err    error

	classes []runeset.Set
	classOf map[string]classID
	// image gives the runes, or the made-up letters, that a class stands for.
	image func(portable.Class) runeset.Set

	alphabet
	contexts
	Conditions
	live  map[stepKey]Condition
	moves map[stepKey][]Move
	// advanced has a Condition in the place of the instruction.
	advanced map[stepKey]Condition
}

// New returns a Machine without programs. With an alphabet of made-up letters, what it proves
// holds in any version of Unicode. With nil it goes by this Go's tables.
func New(letters *portable.Alphabet, budget background.Budget) *Machine {
	m := &Machine{
		Code:     []Instruction{{Kind: KindFail}, {Kind: KindMatch}},
		budget:   budget,
		classOf:  map[string]classID{},
		image:    func(c portable.Class) runeset.Set { return c.Set },
		live:     map[stepKey]Condition{},
		moves:    map[stepKey][]Move{},
		advanced: map[stepKey]Condition{},
	}
	if letters != nil {
		m.image = letters.Image
	}
	m.Conditions = newConditions(budget)
	return m
}

// Err returns why m has failed, or nil.
func (m *Machine) Err() error { return cmp.Or(m.err, m.budget.Err()) }

// Spend charges work, and reports whether m is still sound.
func (m *Machine) Spend(steps int) bool { return m.budget.Spend(steps) && m.err == nil }

// mostInstructions keeps a Machine, and a search through it, within a few hundred megabytes.
const mostInstructions = 400_000

var errTooLarge = fmt.Errorf("%w: with its counts written out, the pattern has over %d symbols",
	background.ErrLimit, mostInstructions)

func (m *Machine) add(inst Instruction) PC {
	if len(m.Code) >= mostInstructions {
		m.err = cmp.Or(m.err, errTooLarge)
	}
	if !m.Spend(8) {
		return Fail
	}
	m.Code = append(m.Code, inst)
	return PC(len(m.Code) - 1)
}

func (m *Machine) class(set runeset.Set) classID {
	m.Spend(6 + len(set))
	key := set.Key()
	id, known := m.classOf[key]
	if !known {
		id = classID(len(m.classes))
		m.classOf[key] = id
		m.classes = append(m.classes, set)
	}
	return id
}

func (m *Machine) split(preferred, other PC) PC {
	return m.add(Instruction{Kind: KindSplit, Out: preferred, Other: other})
}

func (m *Machine) save(slot Slot, out PC) PC {
	return m.add(Instruction{Kind: KindSave, Slot: slot, Out: out})
}

func (m *Machine) test(kind Kind, negated bool, set runeset.Set, out PC) PC {
	return m.add(Instruction{Kind: kind, Negated: negated, class: m.class(set), Out: out})
}

// assertion writes one of Go's as tests of the two neighbouring runes.
func (m *Machine) assertion(op syntax.EmptyOp, out PC) PC {
	switch op {
	case syntax.EmptyBeginText:
		return m.test(KindPrevious, true, runeset.Any, out)
	case syntax.EmptyEndText:
		return m.test(KindNext, true, runeset.Any, out)
	case syntax.EmptyBeginLine:
		return m.test(KindPrevious, true, runeset.NotLine, out)
	case syntax.EmptyEndLine:
		return m.test(KindNext, true, runeset.NotLine, out)
	}
	boundary := op == syntax.EmptyWordBoundary
	afterWord := m.test(KindPrevious, false, runeset.Word, m.test(KindNext, boundary, runeset.Word, out))
	afterOther := m.test(KindPrevious, true, runeset.Word, m.test(KindNext, !boundary, runeset.Word, out))
	return m.split(afterWord, afterOther)
}

// Search returns the program that tries another at each place in turn, from the left.
func (m *Machine) Search(start PC) PC {
	loop := m.split(start, Fail)
	skip := m.add(Instruction{Kind: KindRune, class: m.class(runeset.Any), Out: loop})
	if loop != Fail {
		m.Code[loop].Other = skip
	}
	return loop
}
