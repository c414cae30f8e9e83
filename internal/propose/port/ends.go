package port

import (
	"cmp"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
)

// A guard that is left at an end of the match is about text outside it. Go can only read that,
// unless one of its assertions happens to say the same.

// inline fills the holes that an assertion can stand in. Whether that is \b or \B depends on the rune
// before, so it adds lookbehinds, for the pass in the other direction.
func (g *guards) inline(n *node) *node {
	t := g.table
	word := g.class(runeset.Word)
	wordNext := t.Concat(g.terms[word], lang.AnyWord)
	boundary := func(afterWord, afterOther syntax.EmptyOp) *node {
		return g.choice(
			g.sequence(g.look(true, false, word), g.assert(afterWord)),
			g.sequence(g.look(true, true, word), g.assert(afterOther)))
	}
	assertions := []struct {
		guard lang.Term
		n     *node
	}{
		{lang.EmptyWord, g.assert(syntax.EmptyEndText)},
		{t.Union(lang.EmptyWord, t.Concat(g.terms[g.class(runeset.Of('\n'))], lang.AnyWord)), g.assert(syntax.EmptyEndLine)},
		{t.Not(wordNext), boundary(syntax.EmptyWordBoundary, syntax.EmptyNoWordBoundary)},
		{wordNext, boundary(syntax.EmptyNoWordBoundary, syntax.EmptyWordBoundary)},
	}
	fillings := map[lang.Term]*node{lang.AnyWord: g.empty}
	ends, _ := g.endsOf(n)
	for _, guard := range ends {
		for _, a := range assertions {
			if fillings[guard] == nil && g.agree(guard, a.guard, g.anything) {
				fillings[guard] = a.n
			}
		}
	}
	return g.fill(n, func(guard lang.Term) *node { return cmp.Or(fillings[guard], g.hole(guard)) })
}

// reading returns a pattern that matches a beginning of just the texts that meet a guard.
func (g *guards) reading(guard lang.Term) *node {
	s := system{forest: g.forest}
	s.explore(g.settle(guard, g.anything), false, func(guard lang.Term) (ways, exit *node) {
		if guard == lang.AnyWord {
			return g.never, g.empty
		}
		var branches []*node
		for _, t := range g.turns(g.universe, guard, g.anything) {
			branches = append(branches, g.sequence(g.class(t.set), g.hole(t.to)))
		}
		if !g.table.Nullable(guard) {
			return g.choice(branches...), g.never
		}
		return g.choice(branches...), g.assert(syntax.EmptyEndText)
	})
	return s.solve()
}

// An ending is a guess at what to do about the guards at one end.
type ending uint8

const (
	// dropped hopes that the order of preference makes them needless.
	dropped ending = iota
	// shared reads what meets them all, after one group for the match.
	shared
	// apart reads for each, after a copy of the match.
	apart
	// inOrder has a copy for each run of ways with one guard, where apart would change their order.
	inOrder
)

// finish returns n without holes. If it reads on, n must be one capture.
func (g *guards) finish(n *node, how ending) *node {
	ends, _ := g.endsOf(n)
	switch how {
	case dropped:
		return g.only(n, ends...)
	case shared:
		return g.sequence(g.only(n, ends...), g.reading(g.table.Intersect(ends...)))
	case inOrder:
		return g.joinInOrder(n, g.reading)
	}
	return g.join(n, g.reading)
}

// A lead is some texts before a match, as the mirror shows them, and the guards that those meet.
type lead struct {
	texts []*node
	meets []lang.Term
}

// longestLead is the most runes that are read before a match.
const longestLead = 60

// finishEvenly is finish for the start of a match, in the mirror. The leftmost search finds the
// leftmost match only if all leads are equally long, or begin the text and come shortest first.
func (g *guards) finishEvenly(n *node) *node {
	ends, _ := g.endsOf(n)
	type state struct {
		guards []lang.Term
		texts  *node
	}
	var leads []lead
	note := func(s state, texts *node, meets func(lang.Term) bool) {
		var met []lang.Term
		for i, guard := range s.guards {
			if meets(guard) {
				met = append(met, ends[i])
			}
		}
		i := slices.IndexFunc(leads, func(l lead) bool { return slices.Equal(l.meets, met) })
		if i < 0 {
			i, leads = len(leads), append(leads, lead{meets: met})
		}
		leads[i].texts = append(leads[i].texts, texts)
	}
	isOpen := func(s state) bool {
		return slices.ContainsFunc(s.guards, func(guard lang.Term) bool { return guard != lang.Nothing && guard != lang.AnyWord })
	}
	states := []state{{ends, g.empty}}
	for length := 0; slices.ContainsFunc(states, isOpen); length++ {
		if length > longestLead || !g.goesOn(10) {
			return g.never
		}
		var next []state
		for _, s := range states {
			note(s, g.sequence(s.texts, g.assert(syntax.EmptyEndText)), g.table.Nullable)
			for _, t := range g.jointTurns(s.guards) {
				texts := g.sequence(s.texts, g.class(t.set))
				if i := slices.IndexFunc(next, func(other state) bool { return slices.Equal(other.guards, t.to) }); i >= 0 {
					next[i].texts = g.choice(next[i].texts, texts)
				} else {
					next = append(next, state{t.to, texts})
				}
			}
		}
		states = next
	}
	for _, s := range states {
		note(s, s.texts, func(guard lang.Term) bool { return guard == lang.AnyWord })
	}
	var branches []*node
	for _, l := range leads {
		branches = append(branches, g.sequence(g.only(n, l.meets...), g.choice(l.texts...)))
	}
	return g.choice(branches...)
}

type jointTurn struct {
	set runeset.Set
	to  []lang.Term
}

// jointTurns is turns for several guards at once. It leaves out where all fail.
func (g *guards) jointTurns(all []lang.Term) []jointTurn {
	joint := []jointTurn{{set: g.universe}}
	for _, guard := range all {
		var finer []jointTurn
		for _, j := range joint {
			for _, t := range g.turns(j.set, guard, g.anything) {
				finer = append(finer, jointTurn{t.set, append(slices.Clip(j.to), t.to)})
				j.set = j.set.Minus(t.set)
			}
			if len(j.set) > 0 {
				finer = append(finer, jointTurn{j.set, append(slices.Clip(j.to), lang.Nothing)})
			}
		}
		joint = finer
	}
	return slices.DeleteFunc(joint, func(j jointTurn) bool { return slices.Max(j.to) == lang.Nothing })
}
