package express

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// none is the solution of a method that does not apply.
const none lang.Term = -1

// withFreeWords solves a deterministic automaton with a sink that accepts everything,
// as that of "all but these" has, and so writes all but abc as .{0,2}|[^a].*|.[^b].*|… Two things are then free:
//
//   - all words below some length are in, which one count says, so the states that
//     only such words reach need not accept;
//   - where all other letters lead to the sink, an arc may as well read any letter.
func (s *solver) withFreeWords(a lang.Automaton, turn background.Budget) lang.Term {
	sink := -1
	for i, state := range a.States {
		if state.Exit == lang.EmptyWord && len(state.Arcs) == 1 && state.Arcs[0].To == i {
			sink = i
		}
	}
	if sink < 0 || len(a.Initial) != 1 {
		return none
	}
	letters := a.States[sink].Arcs[0].On
	length, deep := s.freeLength(a, letters, sink)
	if length < 2 {
		return none
	}
	free := s.Repeat(letters, 0, length-1)
	a.States = slices.Clone(a.States)
	for i := range a.States {
		if !deep[i] {
			a.States[i].Exit = lang.Nothing
		}
	}
	plain, err := s.eliminate(a, turn)
	if err != nil {
		return none
	}
	for i, state := range a.States {
		toSink := slices.IndexFunc(state.Arcs, func(arc lang.Arc) bool { return arc.To == sink })
		if !deep[i] && toSink >= 0 && len(state.Arcs) == 2 {
			a.States[i].Arcs = []lang.Arc{state.Arcs[toSink], {On: letters, To: state.Arcs[1-toSink].To}}
		}
	}
	widened, err := s.eliminate(a, turn)
	if err != nil {
		return none
	}
	return s.Union(free, s.narrower(plain, s.flattened(widened)))
}

// freeLength returns the length below which a accepts every word over some letters and
// no other, and the states that longer words reach.
func (s *solver) freeLength(a lang.Automaton, letters lang.Term, sink int) (length int, deep []bool) {
	takesAll := func(i int) bool {
		var classes []lang.Term
		for _, arc := range a.States[i].Arcs {
			classes = append(classes, arc.On)
		}
		return s.Class(s.LettersOf(classes...)) == letters
	}
	level := a.Initial
	for ; length <= len(a.States); length++ {
		rejects := func(i int) bool { return a.States[i].Exit == lang.Nothing || !takesAll(i) }
		if slices.ContainsFunc(level, rejects) {
			break
		}
		var next []int
		for _, i := range level {
			for _, arc := range a.States[i].Arcs {
				next = append(next, arc.To)
			}
		}
		slices.Sort(next)
		level = slices.Compact(next)
	}
	deep = make([]bool, len(a.States))
	for todo := append(slices.Clone(level), sink); len(todo) > 0; todo = todo[1:] {
		if i := todo[0]; !deep[i] {
			deep[i] = true
			for _, arc := range a.States[i].Arcs {
				todo = append(todo, arc.To)
			}
		}
	}
	return length, deep
}

// flattened writes x(y|x(z|…)) as xy|x{2}z|…, wherever that is narrower.
func (s *solver) flattened(x lang.Term) lang.Term {
	if s.width(x) > widestFlattened {
		return x
	}
	x = s.Map(x, s.flattened)
	if s.Kind(x) != lang.KindUnion {
		return x
	}
	var branches []lang.Term
	for _, branch := range s.Members(x) {
		head, tail := s.Split(branch)
		var spread []lang.Term
		for _, inner := range s.Operands(lang.KindUnion, tail) {
			spread = append(spread, s.Concat(head, inner))
		}
		branches = append(branches, s.narrower(branch, s.Union(spread...)))
	}
	return s.Union(branches...)
}

// widestFlattened bounds a walk that does not remember shared parts.
const widestFlattened = 5000
