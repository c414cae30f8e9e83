package backtrack

import (
	"regexp/syntax"

	"github.com/kleene/kleene/internal/read/runeset"
)

// AddGo adds a program that Go has compiled, and returns where a match starts. SlotOf gives the
// slot that stands for each of the program's own, if any does.
func (m *Machine) AddGo(prog *syntax.Prog, slotOf func(Slot) (Slot, bool)) PC {
	places := make([]PC, len(prog.Inst))
	for i := range places {
		places[i] = m.split(Fail, Fail)
	}
	save := func(own Slot, out PC) PC {
		if slot, kept := slotOf(own); kept {
			return m.save(slot, out)
		}
		return out
	}
	for i := 0; i < len(places) && m.Spend(4); i++ {
		inst := &prog.Inst[i]
		code := Instruction{Kind: KindSplit, Out: places[inst.Out]}
		switch inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			code.Other = places[inst.Arg]
		case syntax.InstCapture:
			code.Out = save(Slot(inst.Arg), code.Out)
		case syntax.InstEmptyWidth:
			code.Out = m.assertion(syntax.EmptyOp(inst.Arg), code.Out)
		case syntax.InstMatch:
			code.Out = save(1, Match)
		case syntax.InstFail:
			code.Out = Fail
		case syntax.InstNop:
		default:
			code.Kind, code.class = KindRune, m.class(runeset.ReadBy(inst))
		}
		m.Code[places[i]] = code
	}
	return save(0, places[prog.Start])
}
