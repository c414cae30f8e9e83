package submatch

import (
	"cmp"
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
	inOrder, err := port.copiesAreInOrder(budget)
	if err != nil || !inOrder || !areApart(port.Groups) {
		return Verdict{}, err
	}
	m := backtrack.New(port.Letters, budget)
	source, err := port.add(m, port.Source, nil, budget)
	if err != nil {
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
	keeps := func(n *written.Node) bool { return n.Kind == written.Mark && n.Number == 0 }
	sameEnds := slices.Equal(port.Groups[0], []int{0}) && port.Source.endsWithItsMatch() && port.Target.endsWithItsMatch()
	switch {
	case port.Source.Root.Has(keeps): // which can make an empty match
	case port.Source.Root.MayReadNothing():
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

// add returns where a match of a side starts. Unless groups is nil, each copy writes to the slots of its original.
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
	if err != nil || !budget.Spend(20*len(prog.Inst)) {
		return backtrack.Fail, cmp.Or(err, budget.Err())
	}
	return m.AddGo(prog, slotOf), nil
}

// copiesAreInOrder reports whether the copy of a group that was set last is always the first of its
// list to be set. Then all the copies may write to one slot.
func (port Port) copiesAreInOrder(budget background.Budget) (bool, error) {
	if !slices.ContainsFunc(port.Groups, func(copies []int) bool { return len(copies) > 1 }) {
		return true, nil
	}
	m := backtrack.New(port.Letters, budget)
	if _, err := port.add(m, port.Target, nil, budget); err != nil {
		return false, err
	}
	for _, copies := range port.Groups {
		// Clearing one copy would clear the others too.
		clears := func(inst backtrack.Instruction) bool { return writes(inst, copies) && inst.Negated }
		for i := range max(0, len(copies)-1) {
			if !m.Spend(4*len(m.Code)) || slices.ContainsFunc(m.Code, clears) || leadsTo(m.Code, copies[i], copies[i+1:]) {
				return false, m.Err()
			}
		}
	}
	return true, m.Err()
}

func writes(inst backtrack.Instruction, groups []int) bool {
	return inst.Kind == backtrack.KindSave && slices.Contains(groups, int(inst.Slot/2))
}

// leadsTo reports whether some way from an end of a group passes an end of any of some others.
func leadsTo(code []backtrack.Instruction, group int, others []int) bool {
	var todo []backtrack.PC
	for _, inst := range code {
		if writes(inst, []int{group}) {
			todo = append(todo, inst.Out)
		}
	}
	for seen := make([]bool, len(code)); len(todo) > 0; todo = todo[1:] {
		inst := code[todo[0]]
		switch {
		case seen[todo[0]]:
			continue
		case writes(inst, others):
			return true
		case inst.Kind == backtrack.KindSplit:
			todo = append(todo, inst.Other)
		}
		seen[todo[0]] = true
		todo = append(todo, inst.Out)
	}
	return false
}
