// Package submatch decides whether two patterns find the same matches with the same groups, where
// one or both are for an engine that backtracks.
//
// It runs both searches side by side, each as a list of threads in order of preference. After "id="
// the search for (?<=id=)\d+ starts a thread that notes the place, and that for id=(\d+) has one
// that does. The claim that they end alike follows from like claims after each next letter, and
// there are only so many.
package submatch

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Tree is a pattern as [backtrack.Machine.Add] takes it.
type Tree struct {
	Root   *written.Node
	Engine *written.Engine
}

// TreeOf returns that of a pattern.
func TreeOf(p *written.Pattern) Tree { return Tree{p.Regular(), p.Engine} }

// endsWithItsMatch is false where the model reads on through a last lookahead, for the groups in that.
func (t Tree) endsWithItsMatch() bool {
	return !t.Root.Has(func(n *written.Node) bool { return n.Kind == written.Ahead && n.Has((*written.Node).SetsGroup) })
}

// A Verdict says how far two patterns agree.
type Verdict struct {
	// First is whether they have the same first match in every text. If not, Text shows it.
	First bool
	Text  string
	// All is whether they are proved to have the same later matches too.
	All bool
}

// Classes returns those of some trees, for an alphabet.
func Classes(roots ...*written.Node) (classes []portable.Class) {
	for _, root := range roots {
		for n := range root.All() {
			switch {
			case n.ReadsRune():
				classes = append(classes, portable.Class{Set: n.Runes(), Recipe: n.Recipe()})
			case n.Kind == written.Assertion && n.GoAssertion() == 0:
				classes = append(classes, Classes(n.AsLookaround())...)
			}
		}
	}
	return classes
}

// A Question says in what two patterns are compared.
type Question struct {
	written.Methods
	// Letters is nil to go by this Go's Unicode.
	Letters *portable.Alphabet
	// Universe has the runes of the texts that matter.
	Universe runeset.Set
	// Shortest asks for a shortest Text, which can take far more steps.
	Shortest bool
}

// Compare is for two patterns of one engine. The Text of the Verdict is a real one only without
// Letters and without AnyStart.
func (q Question) Compare(x, y Tree, budget background.Budget) (Verdict, error) {
	v, err := q.compareSearches(x, y, budget)
	if err != nil || !v.First || !q.Whole {
		return v, err
	}
	for _, t := range []*Tree{&x, &y} {
		t.Root = t.Root.ToTextEnd()
		if !q.AnyStart {
			t.Root = t.Root.FromTextStart()
		}
	}
	whole, err := q.compareSearches(x, y, budget)
	whole.All = whole.First && v.All
	return whole, err
}

func (q Question) compareSearches(x, y Tree, budget background.Budget) (Verdict, error) {
	m := backtrack.New(q.Letters, budget)
	var starts [2]backtrack.PC
	for i, t := range []Tree{x, y} {
		starts[i] = m.Add(t.Root, backtrack.Options{Engine: t.Engine, Captures: true})
	}
	if q.AnyStart {
		m.Seal(q.Universe)
		same := m.Err() == nil && x.endsWithItsMatch() && searches{newProver(m), starts}.agreeEverywhere(x.Engine.RetriesEmpty)
		return Verdict{First: same, All: same}, m.Err()
	}
	p, v := compare(m, starts, q.Universe)
	switch {
	case !v.First && q.Shortest && m.Err() == nil:
		v.Text = p.shortestDifference()
	case !v.First || !x.endsWithItsMatch():
	case x.Root.MayReadNothing() && !x.Engine.RetriesEmpty:
		v.All = p.holds(p.laterSearches()...) // the next one starts a letter on, where no match has ended
	default:
		v.All = p.holds(p.resumptions(x.Engine.RetriesEmpty)...)
	}
	return v, m.Err()
}
