package submatch

import (
	"cmp"
	"errors"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Side is one of the patterns of a Port.
type Side struct {
	Tree
	// Go, unless nil, is the pattern of the Tree, and runs as the program that Go compiles from it.
	Go *written.Pattern
}

// SideOf returns that of a pattern that its engine compiles.
func SideOf(p *written.Pattern) Side {
	if p.Engine.IsRegexp {
		return Side{TreeOf(p), p}
	}
	return Side{Tree: TreeOf(p)}
}

// A Port is a pattern that is to stand in for one of another engine.
type Port struct {
	Source, Target Side
	// Letters is nil to go by this Go's Unicode.
	Letters *portable.Alphabet
	// Groups has, for each group of the source, those of the target of which the first that is set stands for it.
	Groups [][]int
	// Universe has the runes of the texts that matter.
	Universe runeset.Set
}

// Check compares the two patterns of a Port.
func (port Port) Check(budget background.Budget) (Verdict, error) {
	m := backtrack.New(port.Letters, budget)
	source, err := port.add(m, port.Source, nil, budget)
	if err != nil || !areApart(port.Groups) {
		return Verdict{}, err
	}
	target, err := port.add(m, port.Target, port.Groups, budget)
	if err != nil {
		return Verdict{}, err
	}
	p, v := compare(m, [2]backtrack.PC{source, target}, port.Universe)
	if err := m.Err(); err != nil || !v.First {
		return v, err
	}
	least, _ := port.Source.Root.Lengths()
	keeps := func(n *written.Node) bool { return n.Kind == written.Mark && n.Number == 0 }
	sameEnds := slices.Equal(port.Groups[0], []int{0}) && port.Source.endsWithItsMatch() && port.Target.endsWithItsMatch()
	switch {
	case port.Source.Root.Has(keeps): // which can make an empty match
	case least == 0:
		// Engines go on in different ways after an empty match, but for those that retry.
		v.All = sameEnds && port.Source.Engine.RetriesEmpty && port.Target.Engine.RetriesEmpty && p.holds(p.resumptions(true)...)
	case sameEnds:
		v.All = p.holds(p.resumptions(false)...)
	default:
		v.All = p.holds(p.laterFailures()...)
	}
	return v, nil
}

// areApart reports whether no copy is in two lists, and the match stands for nothing but the match.
func areApart(groups [][]int) bool {
	all := slices.Concat(groups...)
	slices.Sort(all)
	distinct := len(slices.Compact(slices.Clone(all))) == len(all)
	return len(groups) > 0 && distinct && (!slices.Contains(all, 0) || slices.Equal(groups[0], []int{0}))
}

// add returns where a match of a side starts. Unless groups is nil, each copy writes to the slots of its
// original.
func (port Port) add(m *backtrack.Machine, side Side, groups [][]int, budget background.Budget) (backtrack.PC, error) {
	originals := map[int]int{}
	for original, copies := range groups {
		for _, number := range copies {
			originals[number] = original
		}
	}
	slotOf := func(slot backtrack.Slot) (backtrack.Slot, bool) {
		if groups == nil {
			return slot, true
		}
		original, kept := originals[int(slot/2)]
		return backtrack.Slot(2*original) + slot%2, kept
	}
	if side.Go == nil {
		if slices.ContainsFunc(groups, func(copies []int) bool { return len(copies) > 1 }) {
			return backtrack.Fail, ErrCopies
		}
		return m.Add(side.Root, backtrack.Options{Engine: side.Engine, Captures: true, SlotOf: slotOf}), nil
	}
	text := side.Go.Text
	if port.Letters != nil {
		text = port.Letters.EncodeText(side.Go)
	}
	re, err := syntax.Parse(text, syntax.Perl)
	if err != nil {
		return backtrack.Fail, err
	}
	prog, err := syntax.Compile(re.Simplify())
	if err != nil || !budget.Spend(20*len(prog.Inst)) || !copiesAreInOrder(prog, groups, budget) {
		return backtrack.Fail, cmp.Or(err, budget.Err(), ErrCopies)
	}
	return m.AddGo(prog, slotOf), nil
}

// ErrCopies reports copies of a group of which the first that is set is not shown to be the one set last.
var ErrCopies = errors.New("the copies of a group may be set in another order")

// copiesAreInOrder reports whether the copy of a group that was set last is always the first of its
// list to be set. Then all the copies may write to one slot.
func copiesAreInOrder(prog *syntax.Prog, groups [][]int, budget background.Budget) bool {
	for _, copies := range groups {
		for i := range max(0, len(copies)-1) {
			if !budget.Spend(3*len(prog.Inst)) || leadsTo(prog, copies[i], copies[i+1:]) {
				return false
			}
		}
	}
	return true
}

// leadsTo reports whether some way from an end of a group passes an end of any of some others.
func leadsTo(prog *syntax.Prog, group int, others []int) bool {
	var todo []uint32
	for _, inst := range prog.Inst {
		if inst.Op == syntax.InstCapture && int(inst.Arg/2) == group {
			todo = append(todo, inst.Out)
		}
	}
	for seen := make([]bool, len(prog.Inst)); len(todo) > 0; todo = todo[1:] {
		inst := prog.Inst[todo[0]]
		switch {
		case seen[todo[0]]:
			continue
		case inst.Op == syntax.InstCapture && slices.Contains(others, int(inst.Arg/2)):
			return true
		case inst.Op == syntax.InstAlt:
			todo = append(todo, inst.Arg)
		}
		seen[todo[0]] = true
		todo = append(todo, inst.Out)
	}
	return false
}
