// Package solve turns equations and automata back into short expressions.
//
// [DepthFirst] is the paper's solver. [Eliminate] takes any automaton. [Recover]
// searches the many automata of a small language for one that gives a short
// expression. [Plain] uses them to get rid of boolean operators.
package solve

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
)

// DepthFirst solves the equations of e that b holds, by a depth-first traversal
// and Salomaa's rule: X = AX + B has the solution A*B. Wherever the expression
// that a variable is known by is shorter than its solution, or it has no equation,
// the known expression is used. Solutions are merged into their classes.
//
// It returns the representative of e, which is unchanged if nothing shorter turns
// up within the budget. The traversal can take exponential time, so give it one.
func DepthFirst(b *background.Background, e background.ID, budget background.Budget) background.ID {
	s := solver{b: b, budget: budget, depth: map[background.ID]int{}, solved: map[background.ID]background.ID{}}
	e = b.Rep(e)
	s.limit = MaxResultSize
	if b.Plain(e) {
		s.limit = 2*b.Size(e) + 8 // factoring seldom halves a solution
	}
	s.solve(e)
	// Merging waits until now because it rewrites the equations being read.
	for _, x := range s.order {
		b.Merge(x, s.solved[x])
	}
	return b.Rep(e)
}

type solver struct {
	b      *background.Background
	budget background.Budget
	limit  int // the size past which a partial solution cannot pay
	depth  map[background.ID]int
	solved map[background.ID]background.ID
	order  []background.ID
}

// A form is a solution in terms of the variables on the path: the constant at
// index 0, then the coefficient of the variable at each depth. Missing ones are 0.
type form []background.ID

// maxDepth bounds the path, whose length the work on each form depends on.
const maxDepth = 200

// solve returns a form for x. Giving up on x is always sound: it is its own solution.
func (s *solver) solve(x background.ID) form {
	b := s.b
	if depth, onPath := s.depth[x]; onPath {
		f := make(form, depth+1)
		f[depth] = background.One
		return f
	}
	if solution, done := s.solved[x]; done {
		return form{solution}
	}
	terms, known := b.Equation(x)
	depth := len(s.depth) + 1
	if !known || b.Size(x) <= 2 || depth > maxDepth || !s.budget.Spend(20+8*depth*len(terms)) || b.Full() {
		return form{x}
	}
	s.depth[x] = depth
	f := s.expand(x, terms)
	delete(s.depth, x)
	if f == nil {
		return form{x}
	}
	// Salomaa's rule. It holds because every coefficient begins with a letter.
	if len(f) > depth {
		loop := b.Star(f[depth])
		for i := range depth {
			f[i] = b.Concat(loop, f[i])
		}
		f = f[:depth]
	}
	for len(f) > 1 && f[len(f)-1] == background.Zero {
		f = f[:len(f)-1]
	}
	if len(f) == 1 {
		f[0] = b.Simpler(x, f[0])
		s.solved[x] = f[0]
		s.order = append(s.order, x)
	} else if b.Plain(x) && b.Size(x) <= s.size(f) {
		return form{x}
	}
	return f
}

// expand solves the right part of an equation, or returns nil if it grows too large.
func (s *solver) expand(x background.ID, terms []background.Term) form {
	b := s.b
	f := form{background.Zero}
	if b.Nullable(x) {
		f[0] = background.One
	}
	for _, arc := range arcsOf(b, terms) {
		for i, coefficient := range s.solve(arc.next) {
			if i == len(f) {
				f = append(f, background.Zero)
			}
			if coefficient != background.Zero {
				f[i] = factor.Top(b, b.Union(f[i], b.Concat(arc.letters, coefficient)), s.budget)
			}
		}
		if s.size(f) > s.limit {
			return nil
		}
	}
	return f
}

func (s *solver) size(f form) (size int) {
	for _, coefficient := range f {
		if coefficient != background.Zero {
			size += s.b.Size(coefficient)
		}
	}
	return size
}

// An arc is all the terms of an equation that lead to one expression.
type arc struct{ letters, next background.ID }

func arcsOf(b *background.Background, terms []background.Term) []arc {
	var arcs []arc
	var letters [][]background.ID
	index := map[background.ID]int{}
	for _, term := range terms {
		i, seen := index[term.Next]
		if !seen {
			i = len(arcs)
			index[term.Next] = i
			arcs = append(arcs, arc{next: term.Next})
			letters = append(letters, nil)
		}
		letters[i] = append(letters[i], b.Letter(term.Letter))
	}
	for i := range arcs {
		arcs[i].letters = b.Union(letters[i]...)
	}
	return arcs
}
