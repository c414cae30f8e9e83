package engines

import "regexp/syntax"

// pikeVM runs all threads side by side until one matches, as Go does for a large program.
func (r *run) pikeVM() {
	var arrived, waiting []uint32
	for at := 0; at <= len(r.text); at = r.after(at) {
		if len(arrived) == 0 {
			start, ok := r.nextStart(at)
			if !ok {
				return
			}
			at = start
		}
		r.done[advance]++
		r.forget(len(r.Inst))
		waiting = waiting[:0]
		for _, pc := range append(arrived, uint32(r.Start)) {
			waiting = r.add(waiting, pc, at)
		}
		arrived = arrived[:0]
		for _, pc := range waiting {
			inst := &r.Inst[pc]
			if inst.Op == syntax.InstMatch || !r.budget.Spend(2) {
				return
			}
			r.done[stepThread]++
			if _, ok := r.read(inst, at); ok {
				arrived = append(arrived, inst.Out)
			}
		}
	}
}

// add appends the instructions that read or match, and that pc leads to without reading.
func (r *run) add(waiting []uint32, pc uint32, at int) []uint32 {
	for todo := []uint32{pc}; len(todo) > 0 && r.budget.Spend(1); {
		pc := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !r.visit(int(pc)) {
			continue
		}
		r.done[addThread]++
		switch inst := &r.Inst[pc]; {
		case reads(inst) || inst.Op == syntax.InstMatch:
			waiting = append(waiting, pc)
		case isChoice(*inst):
			todo = append(todo, inst.Arg, inst.Out)
		case inst.Op != syntax.InstFail && r.holds(inst, at):
			todo = append(todo, inst.Out)
		}
	}
	return waiting
}
