package driver

import (
	"errors"
	"slices"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/prove"
)

// An Inquiry answers questions about some expressions, named by position. It
// searches under a small budget first. Where a search stalls, it simplifies the
// expressions, which shrinks their automata, and searches again.
type Inquiry struct {
	job
	prover *derive.Prover
	exprs  []background.ID
	prefix []background.Letter // what exprs have in front of them
	stage  stage
}

// A stage is how far the expressions of an Inquiry have been simplified.
type stage uint8

const (
	asRead stage = iota
	cheapened
	descended
)

// stageRates has the steps for each symbol that a search gets at a stage. Each is
// about what it costs to reach the next.
var stageRates = [descended]int{asRead: 4, cheapened: 4000}

const (
	// sizeMargin is added to every size, so that tiny questions need no second stage.
	sizeMargin = 100
	// largestDescended is the size past which the budget is better spent on searching.
	largestDescended = 20_000
)

// Inquire starts an Inquiry about at least one expression.
func (w *Workspace) Inquire(run *Run, exprs []background.ID) *Inquiry {
	q := &Inquiry{job: w.job(run).quietly(), prover: derive.NewProver(w.b)}
	for _, e := range exprs {
		q.exprs = append(q.exprs, w.b.Rep(e))
	}
	q.skipPrefix()
	return q
}

// skipPrefix sets aside the letters that all the expressions begin with, which would
// only lengthen the search.
func (q *Inquiry) skipPrefix() {
	b := q.b
	for b.Op(q.exprs[0]) == background.OpConcat {
		letter, _ := b.Operands(q.exprs[0])
		beginsOtherwise := func(e background.ID) bool {
			head, _ := b.Operands(e)
			return b.Op(e) != background.OpConcat || head != letter
		}
		if b.Op(letter) != background.OpLetter || slices.ContainsFunc(q.exprs, beginsOtherwise) {
			return
		}
		q.prefix = append(q.prefix, b.LetterOf(letter))
		for i, e := range q.exprs {
			_, q.exprs[i] = b.Operands(e)
		}
	}
}

// Missing looks for a word of inner that none of the outer expressions has.
func (q *Inquiry) Missing(outer []int, inner int, shortest bool, budget background.Budget) (prove.Witness, error) {
	q.budget = budget
	type search func(outer, inner background.ID, budget background.Budget) (derive.Witness, error)
	by := func(missing search) (derive.Witness, error) {
		return q.decide(func(budget background.Budget) (derive.Witness, error) {
			branches := make([]background.ID, len(outer))
			for i, position := range outer {
				branches[i] = q.exprs[position]
			}
			return missing(q.b.Union(branches...), q.exprs[inner], budget)
		})
	}
	// Proving that there is no word is faster without regard to length.
	witness, err := by(q.anyMissing)
	if witness.Found && shortest {
		witness, err = by(q.prover.ShortestMissing)
	}
	return q.spell(witness), err
}

func (q *Inquiry) anyMissing(outer, inner background.ID, budget background.Budget) (derive.Witness, error) {
	if q.stage > asRead && q.prover.IncludesByParts(outer, inner, budget.Within(budget.Left()/4)) {
		return derive.Witness{}, nil
	}
	return q.prover.Missing(outer, inner, budget)
}

// Common looks for a shortest word of both x and y.
func (q *Inquiry) Common(x, y int, _ bool, budget background.Budget) (prove.Witness, error) {
	q.budget = budget
	witness, err := q.decide(func(budget background.Budget) (derive.Witness, error) {
		return q.prover.ShortestCommon(q.exprs[x], q.exprs[y], budget)
	})
	return q.spell(witness), err
}

// decide runs a search at each stage until one answers.
func (q *Inquiry) decide(search func(background.Budget) (derive.Witness, error)) (derive.Witness, error) {
	for ; q.stage < descended; q.stage++ {
		size := sizeMargin
		for _, e := range q.exprs {
			size += q.b.Size(e)
		}
		if q.stage > asRead && size > largestDescended {
			break
		}
		steps := min(background.Steps(stageRates[q.stage]*size), q.budget.Left()/4)
		witness, err := search(q.budget.Within(steps))
		if !errors.Is(err, background.ErrLimit) {
			return witness, err
		}
		q.simplifyAll()
	}
	return search(q.budget)
}

// simplifyAll takes the expressions to the next stage, on a third of what is left.
func (q *Inquiry) simplifyAll() {
	if q.b.Full() {
		q.collect(q.run, q.exprs...)
	}
	share := q.within(q.budget.Left() / 3)
	simplify := share.descendPlainParts
	if q.stage == asRead {
		simplify = share.cheapen
	}
	for i, e := range q.exprs {
		q.exprs[i] = q.b.Merge(e, simplify(e))
	}
}

func (j job) descendPlainParts(e background.ID) background.ID {
	switch {
	case j.b.Plain(e):
		return j.inWindows(e, descentOnly)
	case j.budget.Spend(10):
		return j.b.MapParts(e, j.descendPlainParts)
	}
	return e
}

func (q *Inquiry) spell(w derive.Witness) prove.Witness {
	if !w.Found {
		return prove.Witness{}
	}
	var word strings.Builder
	for _, letter := range slices.Concat(q.prefix, w.Word) {
		word.WriteRune(q.b.Rune(letter))
	}
	return prove.Witness{Word: word.String(), Found: true}
}
