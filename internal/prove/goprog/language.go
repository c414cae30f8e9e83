package goprog

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// A program is an automaton once a state also knows the kind of the rune before it. In a\b-
// the assertion is passed on the way to reading "-", since the state says that a word rune
// came last. A search is a loop over all letters before the start, and another after the
// match.

// language is the automaton of the strings that the patterns of a Graph accept.
// A state is an instruction and the kind of the rune just read.
type language struct {
	nfa.Automaton
	g *Graph
	*alphabet
	states []place
	index  intmap.Map[nfa.State]
	moves  intmap.Map[nfa.Move]
	stack  []node
}

type place struct {
	at     node
	before kind
	// search is set while a match may still begin later; at is then the pattern's start.
	search bool
}

func (g *Graph) language(budget background.Budget) (*language, error) {
	a, err := g.alphabet(budget)
	if err != nil {
		return nil, err
	}
	l := &g.lang
	l.g, l.alphabet, l.states = g, a, l.states[:0]
	l.Reset(l)
	l.index.Clear()
	l.moves.Clear()
	return l, nil
}

func (l *language) start(patterns ...Pattern) nfa.Set {
	states := make([]nfa.State, len(patterns))
	for i, p := range patterns {
		states[i] = l.state(place{p.start, edge, l.g.mode != prove.FullMatch})
	}
	return l.Union(states...)
}

func (p place) key() intmap.Key {
	tag := uint32(p.before)
	if p.search {
		tag += uint32(kinds)
	}
	return intmap.Pair(p.at, tag)
}

func (l *language) state(p place) nfa.State {
	if l.g.assertions == 0 {
		p.before = other
	}
	s, known := l.index.Get(p.key())
	if !known {
		s = nfa.State(len(l.states))
		l.states = append(l.states, p)
		l.index.Set(p.key(), s)
	}
	return s
}

// offer offers the move from an instruction, on the letters of label that are of
// one kind, to the same place with at replaced by next.
func (l *language) offer(from place, label nfa.Label, next node) {
	m, known := l.moves.Get(from.key())
	if !known {
		label = l.ofKind(label, from.before)
		if !label.Empty() {
			m = l.NewMove(label, l.state(place{next, from.before, from.search}))
		}
		l.moves.Set(from.key(), m)
		l.Work(10)
	}
	if m != 0 {
		l.Offer(m)
	}
}

// Unfold implements [nfa.Source].
func (l *language) Unfold(s nfa.State) {
	p, always := l.states[s], true
	for _, after := range l.kinds {
		if after == edge && l.g.assertions == 0 {
			continue // the walk for other runes serves the end too
		}
		if p.search && after != edge {
			l.offer(place{p.at, after, true}, l.all, p.at)
		}
		matches := l.walk(p, after)
		always = always && matches
		if matches && (after == edge || l.g.assertions == 0) {
			l.Offer(nfa.Accept)
		}
		if matches && after != edge && l.g.mode != prove.FullMatch {
			l.offer(place{at: matched, before: after}, l.all, matched)
		}
	}
	if always && l.g.mode != prove.FullMatch {
		l.Offer(nfa.Everything)
	}
}

// walk offers the moves that are open before a rune of one kind, and reports
// whether the pattern matches there.
func (l *language) walk(p place, after kind) (matches bool) {
	g := l.g
	g.newRound()
	for l.stack = append(l.stack[:0], p.at); len(l.stack) > 0; {
		n := l.stack[len(l.stack)-1]
		l.stack = l.stack[:len(l.stack)-1]
		if !g.firstVisit(n) {
			continue
		}
		l.Work(1)
		switch inst := g.code[n]; inst.op {
		case opMatch:
			matches = true
		case opRune:
			if after != edge {
				l.offer(place{at: n, before: after}, l.ofClass[inst.arg], inst.out)
			}
		case opFork:
			l.stack = append(l.stack, inst.out, node(inst.arg))
		case opSave:
			l.stack = append(l.stack, inst.out)
		case opAssert:
			if holds(inst.arg, p.before, after) {
				l.stack = append(l.stack, inst.out)
			}
		}
	}
	return matches
}

// Missing looks for a string that inner accepts and none of the outer patterns
// does. A nice one is a shortest, in printable ASCII if one that short is.
func (g *Graph) Missing(outer []Pattern, inner Pattern, nice bool, budget background.Budget) (prove.Witness, error) {
	l, err := g.language(budget)
	if err != nil {
		return prove.Witness{}, err
	}
	left := l.start(inner)
	right := l.start(outer...)
	word, found, err := l.Missing(left, right, nfa.Query{}, budget)
	if err != nil || !found || !nice {
		return prove.Witness{Word: l.spell(word), Found: found}, err
	}
	return l.nicest(func(query nfa.Query) (nfa.Word, bool, error) { return l.Missing(left, right, query, budget) })
}

// Common looks for a string that both patterns accept, nice as for Missing.
func (g *Graph) Common(x, y Pattern, nice bool, budget background.Budget) (prove.Witness, error) {
	l, err := g.language(budget)
	if err != nil {
		return prove.Witness{}, err
	}
	left := l.start(x)
	right := l.start(y)
	if !nice {
		word, found, err := l.Common(left, right, nfa.Query{}, budget)
		return prove.Witness{Word: l.spell(word), Found: found}, err
	}
	return l.nicest(func(query nfa.Query) (nfa.Word, bool, error) { return l.Common(left, right, query, budget) })
}

func (l *language) nicest(search func(nfa.Query) (nfa.Word, bool, error)) (prove.Witness, error) {
	word, found, err := search(nfa.Query{Shortest: true})
	if err != nil || !found {
		return prove.Witness{}, err
	}
	for _, letter := range word {
		if l.printable.Has(letter) {
			continue
		}
		plain, found, err := search(nfa.Query{Shortest: true, Only: &l.printable, MaxLength: len(word)})
		if err != nil {
			return prove.Witness{}, err
		}
		if found {
			word = plain
		}
		break
	}
	return prove.Witness{Word: l.spell(word), Found: true}, nil
}

// splitsDiffer reports whether Split can tell x from y by their texts alone: on the
// empty string it gives no piece if the pattern is empty, and otherwise one.
func splitsDiffer(x, y Pattern) bool { return (x.text == "") != (y.text == "") }

// Same reports whether g proves that x and y are alike in its mode. False without
// an error means that no proof exists by its method.
func (g *Graph) Same(x, y Pattern, budget background.Budget) (bool, error) {
	if g.mode == prove.Find {
		if splitsDiffer(x, y) {
			return false, nil
		}
		difference, err := g.preference(x, y, budget)
		return err == nil && difference == nil, err
	}
	if x.start == y.start {
		return true, nil
	}
	missing, err := g.Missing([]Pattern{x}, y, false, budget)
	if err == nil && !missing.Found {
		missing, err = g.Missing([]Pattern{y}, x, false, budget)
	}
	return err == nil && !missing.Found, err
}
