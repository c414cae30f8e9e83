package port

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
)

// A guard is what lookaheads still ask of the rest of the text, as a term. After the a of
// (?!admin)\w+ it is "does not begin with dmin".
type guards struct {
	*forest
	table *lang.Table
	terms map[*node]lang.Term // of each class, and of what each lookahead asks
	// anything is any text over the letters that matter.
	anything lang.Term
	universe runeset.Set

	met     []lang.Term // the guards that have been settled on
	settled map[[2]lang.Term]lang.Term
	thens   map[step]lang.Term
}

// A step is a node, and what follows it.
type step struct {
	n    *node
	rest lang.Term
}

// newGuards returns nil if the budget ends.
func newGuards(f *forest, root *node, universe runeset.Set) *guards {
	var leaves []*node
	exprs := []*lang.Expr{lang.Class(universe), lang.Class(runeset.Word), lang.Class(runeset.Of('\n'))}
	const fixed = 3
	seen := map[*node]bool{}
	var visit func(*node)
	visit = func(n *node) {
		switch {
		case seen[n]:
			return
		case n.kind == class:
			leaves, exprs = append(leaves, n), append(exprs, lang.Class(n.set))
		case n.kind == look && !n.behind:
			leaves, exprs = append(leaves, n), append(exprs, lang.Scope(lang.Concat(exprOf(n.body()), lang.AnyString)))
		}
		seen[n] = true
		for i := 0; n.kind != look && i < len(n.parts); i++ {
			visit(n.parts[i])
		}
	}
	visit(root)
	table, terms, err := lang.Lower(f.budget, exprs...)
	if err != nil {
		return nil
	}
	g := &guards{
		forest: f, table: table, anything: table.Repeat(terms[0], 0, lang.Unbounded), universe: universe,
		terms: map[*node]lang.Term{}, settled: map[[2]lang.Term]lang.Term{}, thens: map[step]lang.Term{},
	}
	for i, set := range []runeset.Set{universe, runeset.Word, runeset.Of('\n')} {
		g.terms[f.class(set)] = terms[i]
	}
	for i, n := range leaves {
		g.terms[n] = terms[fixed+i]
		if n.negated {
			g.terms[n] = table.Not(terms[fixed+i])
		}
	}
	return g
}

func exprOf(n *node) *lang.Expr {
	parts := make([]*lang.Expr, len(n.parts))
	for i, part := range n.parts {
		parts[i] = exprOf(part)
	}
	switch {
	case n.kind == class:
		return lang.Class(n.set)
	case n.kind == assertion:
		return lang.Assert(n.op)
	case n.kind == look && n.behind:
		return lang.Look(lang.KindBehind, n.negated, parts[0])
	case n.kind == look:
		return lang.Look(lang.KindAhead, n.negated, parts[0])
	case n.kind == choice:
		return lang.Union(parts...)
	case n.kind == repeat:
		return lang.Repeat(parts[0], n.count.Min, n.count.Max)
	}
	return lang.Concat(parts...)
}

// then returns the texts that n and then a rest can match, and some more.
func (g *guards) then(n *node, rest lang.Term) lang.Term {
	term, known := g.thens[step{n, rest}]
	if known || !g.goesOn(10) {
		return term
	}
	t := g.table
	switch {
	case n == g.never:
	case n.kind == class:
		term = t.Concat(g.terms[n], rest)
	case n.op == syntax.EmptyEndText && rest != lang.EmptyWord:
		term = t.Intersect(lang.EmptyWord, rest)
	case n.kind == look && !n.behind && rest != lang.EmptyWord:
		term = t.Intersect(g.terms[n], rest)
	case n.kind == repeat:
		term = t.Concat(t.Repeat(g.plain(n.body()), n.count.Min, n.count.Max), rest)
	case n.kind == choice && !n.asserts && !n.looksAhead:
		term = t.Concat(g.plain(n), rest)
	case n.kind == choice:
		var branches []lang.Term
		for _, branch := range n.parts {
			branches = append(branches, g.then(branch, rest))
		}
		term = t.Union(branches...)
	default:
		term = rest
		for i := len(n.parts) - 1; i >= 0 && n.kind != look; i-- {
			term = g.then(n.parts[i], term)
		}
	}
	g.thens[step{n, rest}] = term
	return term
}

// plain returns the words of n, as if it had no assertions.
func (g *guards) plain(n *node) lang.Term {
	if n.kind != choice {
		return g.then(n, lang.EmptyWord)
	}
	var branches []lang.Term
	for _, branch := range n.parts {
		branches = append(branches, g.then(branch, lang.EmptyWord))
	}
	return g.table.Union(branches...)
}

// mostPairs bounds the look at one guard against one rest.
const mostPairs = 200

// outcomes reports whether a guard can hold, and whether it can fail, on the texts of a rest.
func (g *guards) outcomes(guard, rest lang.Term) (holds, fails bool) {
	t := g.table
	seen := map[[2]lang.Term]bool{}
	for todo := [][2]lang.Term{{guard, rest}}; len(todo) > 0 && !(holds && fails); todo = todo[1:] {
		guard, rest := todo[0][0], todo[0][1]
		switch {
		case len(seen) > mostPairs || !g.goesOn(10):
			return true, true
		case seen[todo[0]] || rest == lang.Nothing:
			continue
		case guard == lang.Nothing || guard == lang.AnyWord:
			holds, fails = holds || guard == lang.AnyWord, fails || guard == lang.Nothing
			continue
		case t.Nullable(rest):
			holds, fails = holds || t.Nullable(guard), fails || !t.Nullable(guard)
		}
		seen[todo[0]] = true
		edges := t.Edges(guard)
		for _, next := range t.Edges(rest) {
			left := next.On
			for _, e := range edges {
				if t.Shared(next.On, e.On, true) != lang.Nothing {
					todo = append(todo, [2]lang.Term{e.To, next.To})
					left = t.Shared(left, e.On, false)
				}
			}
			fails = fails || left != lang.Nothing
		}
	}
	return holds, fails
}

func (g *guards) agree(x, y, rest lang.Term) bool {
	t := g.table
	differ, _ := g.outcomes(t.Union(t.Intersect(x, t.Not(y)), t.Intersect(y, t.Not(x))), rest)
	return !differ
}

// mostCompared is how many earlier guards a new one is compared with.
const mostCompared = 12

// settle returns a guard that is alike on the texts of a rest: a constant if it can, or else a recent one.
func (g *guards) settle(guard, rest lang.Term) lang.Term {
	if guard == lang.Nothing || guard == lang.AnyWord {
		return guard
	}
	key := [2]lang.Term{guard, rest}
	if known, ok := g.settled[key]; ok {
		return known
	}
	switch holds, fails := g.outcomes(guard, rest); {
	case !holds:
		guard = lang.Nothing
	case !fails:
		guard = lang.AnyWord
	case !slices.Contains(g.met, guard):
		recent := g.met[max(0, len(g.met)-mostCompared):]
		if i := slices.IndexFunc(recent, func(other lang.Term) bool { return g.agree(guard, other, g.anything) }); i >= 0 {
			guard = recent[i]
		} else {
			g.met = append(g.met, guard)
		}
	}
	g.settled[key] = guard
	return guard
}

// A turn is the letters after which one guard is left.
type turn struct {
	set runeset.Set
	to  lang.Term
}

// turns splits some letters by what is left of a guard after them, given the rest.
func (g *guards) turns(set runeset.Set, guard, rest lang.Term) (turns []turn) {
	for _, e := range g.table.Edges(guard) {
		shared := set.Intersect(g.table.Runes(e.On))
		if len(shared) == 0 {
			continue
		}
		to := g.settle(e.To, rest)
		switch i := slices.IndexFunc(turns, func(t turn) bool { return t.to == to }); {
		case to == lang.Nothing:
		case i >= 0:
			turns[i].set = turns[i].set.Union(shared)
		default:
			turns = append(turns, turn{shared, to})
		}
	}
	return turns
}
