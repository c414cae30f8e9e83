package express

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// What structure leaves is solved by derivatives, but only as far as it must be. For .*
// without ab.*, the letter a leads to .* without b.*, and any other to .* alone. That is
// plain again, so it is kept as it is written, and the automaton to eliminate has three
// states.

// A solver has what all attempts at one language share.
type solver struct {
	*lang.Table
	Options
	budget background.Budget
	// proofSteps is what is left for the small proofs that make operands go.
	proofSteps background.Steps

	// ranges has the classes whose holes may be closed.
	ranges []lang.Term

	narrowed   map[lang.Term]lang.Term
	used       map[lang.Term]lang.Term
	restricted map[[2]lang.Term]lang.Term
	widths     map[lang.Term]width
}

func newSolver(t *lang.Table, options Options, budget background.Budget) *solver {
	return &solver{
		Table:      t,
		Options:    options,
		budget:     budget,
		proofSteps: allProofSteps,
		narrowed:   map[lang.Term]lang.Term{},
		used:       map[lang.Term]lang.Term{},
		restricted: map[[2]lang.Term]lang.Term{},
		widths:     map[lang.Term]width{},
	}
}

// An attempt follows one plan. Once it has failed, its results mean nothing.
type attempt struct {
	*solver
	plan
	turn       background.Budget
	mostStates int
	done       map[lang.Term]lang.Term
	err        error
}

// isBoolean reports whether the outermost operator of x is one that has to go.
func (s *solver) isBoolean(x lang.Term) bool {
	kind := s.Kind(x)
	return kind == lang.KindIntersect || kind == lang.KindNot || kind == lang.KindScope
}

// solve returns a plain term for the language of x.
func (a *attempt) solve(x lang.Term) lang.Term {
	if a.Plain(x) || a.err != nil {
		return x
	}
	solution, known := a.done[x]
	switch {
	case known && solution != none:
		return solution
	case known || !a.turn.Spend(10):
		return a.viaAutomaton(x) // structure has led in a circle, or on for too long
	}
	a.done[x] = none
	solution = a.narrow(x)
	if a.isBoolean(solution) {
		solution = a.solveBoolean(solution)
	} else {
		solution = a.Map(solution, a.solve)
	}
	a.done[x] = solution
	return solution
}

// solveBoolean takes off the letters that all words have at their ends, and solves the
// middle as an automaton.
func (a *attempt) solveBoolean(x lang.Term) lang.Term {
	prefix, x := a.peel(x)
	suffix, x := a.peel(a.Reverse(x))
	switch {
	case !a.isBoolean(x):
		x = a.Reverse(a.solve(x))
	case a.backwards:
		x = a.Reverse(a.viaAutomaton(x))
	default:
		x = a.viaAutomaton(a.Reverse(x))
	}
	return a.Concat(prefix, x, a.Reverse(suffix))
}

// peel splits off the classes that every word of x begins with.
func (a *attempt) peel(x lang.Term) (prefix, rest lang.Term) {
	var classes []lang.Term
	x = a.narrow(x)
	for a.isBoolean(x) && !a.Nullable(x) && len(classes) < a.mostStates {
		edges := a.Edges(x)
		if len(edges) != 1 {
			break
		}
		classes = append(classes, edges[0].On)
		x = a.narrow(edges[0].To)
	}
	return a.Concat(classes...), x
}

func (a *attempt) viaAutomaton(x lang.Term) lang.Term {
	how := lang.Exploration{Split: a.branches, Stop: a.Plain}
	if a.deterministic {
		how = lang.Exploration{}
	}
	automaton, err := a.Automaton(x, how, a.mostStates, a.turn)
	if err != nil {
		a.err = err
		return x
	}
	best, err := a.eliminate(automaton, a.turn)
	if err != nil {
		a.err = err
		return x
	}
	if a.deterministic {
		best = a.narrower(best, a.withFreeWords(automaton, a.turn))
	}
	return best
}

// mostBranches bounds the states that one intersection of unions is split into.
const mostBranches = 64

// branches returns narrowed terms whose union is x, with no union left in their
// intersections. That keeps the automaton a product of the operands' own.
func (a *attempt) branches(x lang.Term) (done []lang.Term) {
	for todo := []lang.Term{x}; len(todo) > 0; {
		x := a.narrow(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		parts := slices.Clone(a.Operands(lang.KindIntersect, x))
		i := slices.IndexFunc(parts, func(part lang.Term) bool { return a.Kind(part) == lang.KindUnion })
		if i < 0 || a.Plain(x) || len(done)+len(todo) > mostBranches {
			done = append(done, x)
			continue
		}
		for _, branch := range a.Members(parts[i]) {
			parts[i] = branch
			todo = append(todo, a.Intersect(parts...))
		}
	}
	return done
}

// expr returns the Expr of a plain term.
func (s *solver) expr(x lang.Term) *lang.Expr {
	done := map[lang.Term]*lang.Expr{}
	var visit func(lang.Term) *lang.Expr
	visit = func(x lang.Term) *lang.Expr {
		if done[x] != nil || !s.budget.Spend(30) {
			return cmp.Or(done[x], lang.NoString)
		}
		var parts []*lang.Expr
		for _, part := range s.parts(x) {
			parts = append(parts, visit(part))
		}
		switch s.Kind(x) {
		case lang.KindClass:
			done[x] = lang.Class(s.Runes(x).AcrossSurrogates())
		case lang.KindEmpty, lang.KindConcat:
			done[x] = lang.Concat(parts...)
		case lang.KindRepeat:
			_, least, most := s.Counted(x)
			done[x] = lang.Repeat(parts[0], least, most)
		default:
			done[x] = lang.Union(parts...)
		}
		return done[x]
	}
	return visit(x)
}
