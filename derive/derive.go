// Package derive computes derivatives of expressions, and answers questions
// with them: the equations of an expression, inclusion and equivalence with a
// witness, and how a word matches.
package derive

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
)

// Complete gives e a complete set of equations in b: one for e, and one for each
// expression that they use. Equations already in b are reused. It returns the
// left parts, that of e first; they form a deterministic automaton.
//
// It stops with an error that wraps [background.ErrLimit] once it has seen more
// than maxStates of them, or the budget or b's identifiers run out. The equations
// added until then are true, and stay. A maxStates of 0 means 200,000.
func Complete(b *background.Background, e background.ID, maxStates int, budget background.Budget) ([]background.ID, error) {
	if err := b.Check(e); err != nil {
		return nil, err
	}
	maxStates = cmp.Or(maxStates, defaultStates)
	d := newDeriver(b, budget)
	for {
		states, added, err := d.explore(e, maxStates)
		// New equations can merge states already listed, so list them again.
		if err != nil || !added {
			return states, err
		}
	}
}

// defaultStates keeps the equations within the default bound of a Background.
const defaultStates = 200_000

// ErrStates reports more states than [Complete] was allowed. It wraps
// [background.ErrLimit].
var ErrStates = fmt.Errorf("%w: too many states", background.ErrLimit)

func (d *deriver) explore(e background.ID, maxStates int) (states []background.ID, added bool, err error) {
	b := d.b
	states = []background.ID{b.Rep(e)}
	seen := map[background.ID]bool{states[0]: true}
	for i := 0; i < len(states); i++ {
		if len(states) > maxStates {
			return nil, added, ErrStates
		}
		terms, known := b.Equation(states[i])
		if !known {
			terms = d.derivatives(b.Rep(states[i]))
			if d.failure() != nil {
				return nil, added, d.failure()
			}
			b.AddEquation(states[i], terms)
			terms, _ = b.Equation(states[i])
			added = true
			d.budget.Spend(40)
		}
		for _, term := range terms {
			if !seen[term.Next] {
				seen[term.Next] = true
				states = append(states, term.Next)
			}
		}
		if !d.budget.Spend(4 + 4*len(terms)) {
			return nil, added, d.budget.Err()
		}
	}
	return states, added, nil
}

// A deriver remembers partial derivatives for the length of one operation.
// Once it has failed its results are meaningless, so callers check failure.
type deriver struct {
	b      *background.Background
	budget background.Budget
	full   bool
	stored int // terms in partial
	// partial has the partial derivatives of an expression, several to a letter.
	partial map[background.ID][]background.Term
}

// termsPerIdentifier makes remembered derivatives count against the bound on identifiers.
const termsPerIdentifier = 3

func newDeriver(b *background.Background, budget background.Budget) *deriver {
	return &deriver{b: b, budget: budget, partial: map[background.ID][]background.Term{}}
}

func (d *deriver) failure() error {
	if err := d.budget.Err(); err != nil || !d.full {
		return err
	}
	return background.ErrFull
}

func (d *deriver) spend(steps int) bool {
	d.full = d.full || d.b.Full() || d.stored/termsPerIdentifier > d.b.Config().Bound
	return d.budget.Spend(steps) && !d.full
}

func byLetter(x, y background.Term) int {
	return cmp.Compare(uint64(x.Letter)<<32|uint64(x.Next), uint64(y.Letter)<<32|uint64(y.Next))
}

// derivatives returns the whole right part of the equation of e at once: for
// each letter, the union of its partial derivatives.
func (d *deriver) derivatives(e background.ID) []background.Term {
	var partial []background.Term
	for _, branch := range d.b.AppendBranches(nil, e) {
		partial = append(partial, d.partials(branch)...)
		if !d.spend(2) {
			return nil
		}
	}
	if !d.spend(len(partial) * bits.Len(uint(len(partial)))) {
		return nil
	}
	slices.SortFunc(partial, byLetter)
	terms := partial[:0]
	var branches []background.ID
	for i, term := range partial {
		branches = append(branches, term.Next)
		if i+1 == len(partial) || partial[i+1].Letter != term.Letter {
			terms = grow.Append(terms, background.Term{Letter: term.Letter, Next: d.b.Union(branches...)})
			branches = branches[:0]
		}
	}
	return terms
}

func (d *deriver) partials(e background.ID) []background.Term {
	terms, known := d.partial[e]
	if known {
		return terms
	}
	if op := d.b.Op(e); op >= background.OpAnd {
		left, right := d.b.Operands(e)
		terms = d.combine(op, d.derivatives(left), d.derivatives(right))
	} else {
		terms = d.accumulate(nil, e, background.One)
		slices.SortFunc(terms, byLetter)
		terms = slices.Compact(terms)
	}
	d.spend(10 + len(terms)*bits.Len(uint(len(terms))))
	d.partial[e] = terms
	d.stored += cap(terms)
	return terms
}

// accumulate appends the partial derivatives of e, each followed by suffix.
func (d *deriver) accumulate(terms []background.Term, e, suffix background.ID) []background.Term {
	b := d.b
	if !d.spend(3) {
		return terms
	}
	switch b.Op(e) {
	case background.OpZero, background.OpOne:
	case background.OpLetter:
		terms = grow.Append(terms, background.Term{Letter: b.LetterOf(e), Next: suffix})
	case background.OpStar:
		terms = d.accumulate(terms, b.Body(e), b.Concat(e, suffix))
	case background.OpUnion:
		for _, member := range b.Members(e) {
			terms = d.accumulate(terms, member, suffix)
		}
	case background.OpConcat:
		whole := b.Concat(e, suffix)
		if suffix != background.One {
			d.spend(min(b.Size(e), 1000))
		}
		// Walk e and the whole together: the rest of the whole is each factor's suffix.
		for more := true; more; {
			var head background.ID
			head, whole = split(b, whole)
			_, e = split(b, e)
			terms = d.accumulate(terms, head, whole)
			more = b.Nullable(head) && e != background.One && d.spend(1)
		}
	default:
		for _, term := range d.partials(e) {
			terms = grow.Append(terms, background.Term{Letter: term.Letter, Next: b.Concat(term.Next, suffix)})
		}
	}
	return terms
}

// split returns the first factor of e and the rest.
func split(b *background.Background, e background.ID) (head, tail background.ID) {
	if b.Op(e) == background.OpConcat {
		return b.Operands(e)
	}
	return e, background.One
}

// combine applies a boolean operator to two right parts, letter by letter.
func (d *deriver) combine(op background.Op, x, y []background.Term) (terms []background.Term) {
	for len(x) > 0 || len(y) > 0 {
		var left, right background.Term
		takeX := len(y) == 0 || len(x) > 0 && x[0].Letter <= y[0].Letter
		takeY := len(x) == 0 || len(y) > 0 && y[0].Letter <= x[0].Letter
		if takeX {
			left, x = x[0], x[1:]
		}
		if takeY {
			right, y = y[0], y[1:]
		}
		if next := d.b.Boolean(op, left.Next, right.Next); next != background.Zero {
			terms = grow.Append(terms, background.Term{Letter: max(left.Letter, right.Letter), Next: next})
		}
	}
	return terms
}
