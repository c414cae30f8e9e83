package backtrack

import "slices"

// A Move is one way from an instruction over a letter, or to the Match before it.
type Move struct {
	// To is where the run stands after the letter.
	To PC
	// Ends is whether the match has ended before the letter.
	Ends bool
	// Guard is the condition, after the letter, under which the way is open.
	Guard Condition
	// Saves has the instructions on the way that write a slot, in order.
	Saves []PC
}

// Follow returns the moves in order of preference. Like Go's engines it passes no instruction twice,
// which for the other engines only drops ways that a preferred one hides.
func (m *Machine) Follow(from PC, c Context, l Letter) []Move {
	moves, known := m.moves[stepKey{from, c, l}]
	if known || !m.Spend(10) {
		return moves
	}
	type visit struct {
		at    PC
		guard Condition
	}
	seen := map[visit]bool{}
	for todo := []Move{{To: from, Guard: True}}; len(todo) > 0 && m.Spend(10); {
		way := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		at := way.To
		inst := &m.Code[at]
		if at == Fail || way.Guard == False || inst.Kind == KindRune && !m.has(inst.class, l) ||
			seen[visit{at, True}] || seen[visit{at, way.Guard}] {
			continue
		}
		seen[visit{at, way.Guard}] = true
		way.To = inst.Out
		switch inst.Kind {
		case KindMatch:
			moves = append(moves, Move{Match, true, way.Guard, way.Saves})
			continue
		case KindRune:
			moves = append(moves, way)
			continue
		case KindSplit:
			todo = append(todo, Move{To: inst.Other, Guard: way.Guard, Saves: way.Saves})
		case KindSave:
			way.Saves = append(slices.Clip(way.Saves), at)
		default:
			way.Guard = m.And(way.Guard, m.Passes(at, c, l))
		}
		todo = append(todo, way)
	}
	m.moves[stepKey{from, c, l}] = moves
	return moves
}

// Advance returns the condition after a letter under which one before it holds.
func (m *Machine) Advance(f Condition, c Context, l Letter) Condition {
	if f <= True {
		return f
	}
	key := stepKey{PC(f), c, l}
	after, known := m.advanced[key]
	if !known && m.Spend(10) {
		d := m.decisions[f]
		after = m.choose(m.Live(d.at, c, l), m.Advance(d.live, c, l), m.Advance(d.dead, c, l))
		m.advanced[key] = after
	}
	return after
}
