package express

import (
	"math/bits"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// mostPathStates bounds bestPaths, which takes time in n³2ⁿ.
const mostPathStates = 13

// paths finds the narrowest expression that eliminating states can give when every
// part of it may have an order of its own. The paths from i to j through a set S are,
// for any k in S, those that avoid k, or else lead to k, round it and on to j.
type paths struct {
	*solver
	n      int // states; n is also the source, and the sink
	direct []lang.Term
	best   []path // see at
}

type path struct {
	width
	exists bool
	pivot  int8
}

func (p *paths) at(through uint, i, j int) *path { return &p.best[(int(through)*(p.n+1)+i)*(p.n+1)+j] }

// bestPaths returns the narrowest such expression for a, or none if that would take too long.
func (s *solver) bestPaths(a lang.Automaton, turn background.Budget) lang.Term {
	n := len(a.States)
	if n > mostPathStates || n < 3 {
		return none
	}
	work := n * n * n << n / 4
	if background.Steps(work) > turn.Left()/2 || !turn.Spend(work) {
		return none
	}
	p := paths{solver: s, n: n, direct: make([]lang.Term, (n+1)*(n+1)), best: make([]path, (n+1)*(n+1)<<n)}
	for _, i := range a.Initial {
		p.direct[n*(n+1)+i] = lang.EmptyWord
	}
	for i, state := range a.States {
		p.direct[i*(n+1)+n] = state.Exit
		for _, arc := range state.Arcs {
			p.direct[i*(n+1)+arc.To] = arc.On
		}
	}
	for i, label := range p.direct {
		p.best[i] = path{width: s.measure(label), exists: label != lang.Nothing}
	}
	for through := uint(1); through < 1<<n; through++ {
		p.choose(through)
	}
	return p.build(1<<n-1, n, n, map[*path]lang.Term{})
}

// choose picks the pivot for the paths through a set, between any two states outside it.
func (p *paths) choose(through uint) {
	for i := range p.n + 1 {
		for j := range p.n + 1 {
			if through>>i&1 != 0 || through>>j&1 != 0 {
				continue
			}
			best := p.at(through, i, j)
			for rest := through; rest != 0; rest &= rest - 1 {
				candidate := p.via(through, i, j, bits.TrailingZeros(rest))
				if rest == through || candidate.alone+candidate.among < best.alone+best.among {
					*best = candidate
				}
			}
		}
	}
}

func (p *paths) via(through uint, i, j, k int) path {
	others := through &^ (1 << k)
	avoiding := p.at(others, i, j)
	in := p.at(others, i, k)
	round := p.at(others, k, k)
	out := p.at(others, k, j)
	result := *avoiding
	if in.exists && out.exists {
		total := in.among + out.among
		if round.exists {
			total += round.repeated + len("*")
		}
		result = path{width: p.sequenceWidth(min(total, tooWide)), exists: true}
		if avoiding.exists {
			result.width = p.choiceWidth(min(total+len("|")+avoiding.alone, tooWide))
		}
	}
	result.pivot = int8(k)
	return result
}

func (p *paths) build(through uint, i, j int, done map[*path]lang.Term) lang.Term {
	chosen := p.at(through, i, j)
	if x, known := done[chosen]; known {
		return x
	}
	if through == 0 {
		return p.direct[i*(p.n+1)+j]
	}
	k := int(chosen.pivot)
	part := func(i, j int) lang.Term { return p.build(through&^(1<<k), i, j, done) }
	done[chosen] = p.choice(part(i, j), p.Concat(part(i, k), p.Repeat(part(k, k), 0, lang.Unbounded), part(k, j)))
	return done[chosen]
}
