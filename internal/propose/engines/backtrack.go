package engines

import "regexp/syntax"

// A thread is an instruction at a place in the text, and the way that led there.
type thread struct {
	pc uint32
	at int
	// The instructions on the way that read a rune, and the others. A literal right after
	// the ^ is not counted, since the one-pass engine compares it at once.
	runes, empties int
}

func (r *run) backtrack() {
	places := len(r.Inst) * (len(r.text) + 1)
	r.forget(places)
	r.done[setUp]++
	r.done[clearWord] += places / 512
	for at, ok := r.nextStart(0); ok; at, ok = r.nextStart(r.after(at)) {
		r.done[tryPlace]++
		if _, matched := r.try(at); matched {
			return
		}
	}
}

// inOnePass charges only the way that gets furthest, which is the one that the engine takes.
func (r *run) inOnePass() {
	before := r.done
	r.forget(len(r.Inst) * (len(r.text) + 1))
	furthest, _ := r.try(0)
	r.done = before
	r.done[setUpOnePass]++
	r.done[passRune] += furthest.runes
	r.done[passEmpty] += furthest.empties
}

// try follows each way from a place in order of preference, until one matches.
func (r *run) try(start int) (furthest thread, matched bool) {
	for todo := []thread{{pc: uint32(r.Start), at: start}}; len(todo) > 0; {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		for alive := true; alive && r.budget.Spend(2) && r.visit(int(t.pc)*(len(r.text)+1)+t.at); {
			if t.at > furthest.at || furthest.empties == 0 {
				furthest = t
			}
			inst := &r.Inst[t.pc]
			if inst.Op == syntax.InstMatch {
				return t, true
			}
			alive = r.execute(inst, &t)
			if isChoice(*inst) {
				other := t
				other.pc = inst.Arg
				todo = append(todo, other)
			}
		}
	}
	return furthest, false
}

// execute moves t past an instruction, and reports whether it gets there.
func (r *run) execute(inst *syntax.Inst, t *thread) (alive bool) {
	t.pc = inst.Out
	switch {
	case reads(inst):
		r.done[readRune]++
		if t.runes > 0 || t.empties > 1 || inst.Op != syntax.InstRune1 {
			t.runes++
		}
		t.at, alive = r.read(inst, t.at)
		return alive
	case isChoice(*inst):
		r.done[choose]++
	case inst.Op == syntax.InstEmptyWidth:
		r.done[assert]++
	default:
		r.done[mark]++
	}
	t.empties++
	return inst.Op != syntax.InstFail && r.holds(inst, t.at)
}
