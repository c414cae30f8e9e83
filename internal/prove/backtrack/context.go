package backtrack

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A Context is all that the tests of a Machine can know about the text so far. For (?<=ab)\b it
// is whether the last rune was a word rune, and whether the text ends in a or in ab. The bodies
// of lookbehinds run along from every place, as in a search.
type Context int32

// AtStart is the Context before the first letter.
const AtStart Context = 0

type context struct {
	previous Letter // the first that is in the same tested classes as the last one, or End
	threads  []lookbehindThread
	next     []Context // by letter, and 1 more than the Context where it is known
}

// A lookbehindThread has read a part of a body, which is named by its start.
type lookbehindThread struct{ body, at PC }

type contexts struct {
	all    []context
	byKey  map[string]Context
	bodies []PC
	// previousLike has the first letter that KindPrevious cannot tell from each.
	previousLike []Letter
}

func (m *Machine) startContexts() {
	var previous []classID
	for _, inst := range m.Code {
		switch inst.Kind {
		case KindPrevious:
			previous = append(previous, inst.class)
		case KindBehind:
			m.bodies = append(m.bodies, inst.Other)
		}
	}
	m.always = previous
	m.previousLike = m.Alike()
	for _, body := range m.bodies {
		m.walk(body, true, func(inst *Instruction) {
			switch inst.Kind {
			case KindRune, KindNext:
				m.always = append(m.always, inst.class)
			case KindAhead:
				m.err = cmp.Or(m.err, error(&Unsupported{inst.Source.Span, "a lookbehind can look ahead by one character only"}))
			}
		})
	}
	slices.Sort(m.always)
	m.always = slices.Compact(m.always)
	m.byKey = map[string]Context{}
	if previous == nil {
		m.previousLike = slices.Repeat([]Letter{End}, len(m.Examples))
	}
	m.internContext(End, nil)
}

func (m *Machine) internContext(previous Letter, threads []lookbehindThread) Context {
	slices.SortFunc(threads, func(t, u lookbehindThread) int { return cmp.Or(int(t.body-u.body), int(t.at-u.at)) })
	threads = slices.Compact(threads)
	key := binary.AppendVarint(nil, int64(previous))
	for _, t := range threads {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.body)), uint64(t.at))
	}
	c, known := m.byKey[string(key)]
	if !known {
		c = Context(len(m.all))
		m.byKey[string(key)] = c
		m.all = append(m.all, context{previous, threads, make([]Context, len(m.Examples))})
		m.Spend(len(m.Examples))
	}
	m.Spend(20 + 2*len(key))
	return c
}

// Contexts returns how many have been met.
func (m *Machine) Contexts() int { return len(m.all) }

// After returns the Context after one more letter.
func (m *Machine) After(c Context, l Letter) Context {
	if m.all[c].next[l] == 0 {
		var threads []lookbehindThread
		for _, body := range m.bodies {
			m.runLookbehind(body, c, l, func(at PC) { threads = append(threads, lookbehindThread{body, at}) })
		}
		next := m.internContext(m.previousLike[l], threads)
		m.all[c].next[l] = next + 1
	}
	return m.all[c].next[l] - 1
}

// runLookbehind reports whether a body has matched up to here, and passes on the threads that read l.
func (m *Machine) runLookbehind(body PC, c Context, l Letter, read func(PC)) (matched bool) {
	todo := []PC{body}
	for _, t := range m.all[c].threads {
		if t.body == body {
			todo = append(todo, t.at)
		}
	}
	for seen := map[PC]bool{}; len(todo) > 0 && m.Spend(8); {
		at := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch inst := &m.Code[at]; {
		case seen[at] || at == Fail:
		case at == Match:
			matched = true
		case inst.Kind == KindSplit:
			todo = append(todo, inst.Out, inst.Other)
		case inst.Kind == KindRune && m.has(inst.class, l):
			read(inst.Out)
		case inst.Kind != KindRune && m.Passes(at, c, l) == True:
			todo = append(todo, inst.Out)
		}
		seen[at] = true
	}
	return matched
}

// Passes returns the condition, after the letter l, under which a run gets past an instruction
// that neither reads nor chooses.
func (m *Machine) Passes(at PC, c Context, l Letter) Condition {
	inst := &m.Code[at]
	holds := true
	switch inst.Kind {
	case KindNext:
		holds = m.has(inst.class, l)
	case KindPrevious:
		holds = m.has(inst.class, m.all[c].previous)
	case KindBehind:
		holds = m.runLookbehind(inst.Other, c, l, func(PC) {})
	case KindAhead:
		if inst.Doubtful {
			return True
		}
		if inst.Negated {
			return m.Unless(True, m.Live(inst.Other, c, l))
		}
		return m.Live(inst.Other, c, l)
	}
	if holds == inst.Negated {
		return False
	}
	return True
}

type stepKey struct {
	at PC
	c  Context
	l  Letter
}

// Live returns the condition, after the letter l, under which an instruction is live before it.
// At the End it is a constant. The instruction must not be of a program that Go has compiled,
// which may loop without reading.
func (m *Machine) Live(at PC, c Context, l Letter) Condition {
	inst := &m.Code[at]
	switch {
	case at <= Match:
		return m.IsLive(at)
	case inst.Kind == KindRune && m.has(inst.class, l):
		return m.IsLive(inst.Out)
	case inst.Kind == KindRune || inst.Doubtful:
		return False
	}
	live, known := m.live[stepKey{at, c, l}]
	if known || !m.Spend(12) {
		return live
	}
	if inst.Kind == KindSplit {
		live = m.Or(m.Live(inst.Out, c, l), m.Live(inst.Other, c, l))
	} else if passes := m.Passes(at, c, l); passes != False {
		live = m.And(passes, m.Live(inst.Out, c, l))
	}
	m.live[stepKey{at, c, l}] = live
	return live
}
