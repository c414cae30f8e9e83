package kleene

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/goprog"
)

func whichExpression(i, count int, err error) error {
	return fmt.Errorf("expression %d of %d: %w", i+1, count, err)
}

// A textbookJudge searches under a small budget first. Where a search stalls, it
// simplifies the expressions, which shrinks their automata, and searches again.
type textbookJudge struct {
	*call
	prover *derive.Prover
	exprs  []background.ID
	prefix []background.Letter // what exprs have in front of them
	stage  int                 // how far exprs have been simplified
}

func (c *call) newTextbookJudge(exprs []string) (*textbookJudge, error) {
	j := &textbookJudge{call: c, prover: derive.NewProver(c.b)}
	for i, expr := range exprs {
		e, _, err := c.read(expr)
		if err != nil {
			return nil, whichExpression(i, len(exprs), err)
		}
		j.exprs = append(j.exprs, c.b.Rep(e))
	}
	j.skipPrefix()
	return j, nil
}

// skipPrefix sets aside the letters that all the expressions begin with, which would
// only lengthen the search.
func (j *textbookJudge) skipPrefix() {
	b := j.b
	for b.Op(j.exprs[0]) == background.OpConcat {
		letter, _ := b.Operands(j.exprs[0])
		if b.Op(letter) != background.OpLetter || slices.ContainsFunc(j.exprs, func(e background.ID) bool {
			head, _ := b.Operands(e)
			return b.Op(e) != background.OpConcat || head != letter
		}) {
			return
		}
		j.prefix = append(j.prefix, b.LetterOf(letter))
		for i, e := range j.exprs {
			_, j.exprs[i] = b.Operands(e)
		}
	}
}

// stageRates has the steps for each symbol that a search gets before the cheap
// rules run, and before the rules in context do. Each is about what the next stage costs.
var stageRates = [...]int{4, 4000}

// largestDescended is the size past which the budget is better spent on searching.
const largestDescended = 20_000

func (j *textbookJudge) decide(search func(background.Budget) (derive.Witness, error)) (derive.Witness, error) {
	for ; j.stage < len(stageRates); j.stage++ {
		size := 100
		for _, e := range j.exprs {
			size += j.b.Size(e)
		}
		if j.stage > 0 && size > largestDescended {
			break
		}
		steps := min(background.Steps(stageRates[j.stage]*size), j.budget.Left()/4)
		if witness, err := search(j.budget.Within(steps)); !errors.Is(err, ErrLimit) {
			return witness, err
		}
		j.simplify()
	}
	return search(j.budget)
}

func (j *textbookJudge) simplify() {
	if j.b.Full() {
		j.collect(j.exprs...)
	}
	whole := j.budget
	j.budget = whole.Within(whole.Left() / 3)
	for i, e := range j.exprs {
		if j.stage == 0 {
			e = j.cheapen(e, unrecorded)
		} else {
			e = j.descendPlainParts(e)
		}
		j.exprs[i] = j.b.Merge(j.exprs[i], e)
	}
	j.budget = whole
}

func (j *textbookJudge) descendPlainParts(e background.ID) background.ID {
	switch {
	case j.b.Plain(e):
		return j.inWindows(e, 0)
	case j.budget.Spend(10):
		return j.b.MapParts(e, j.descendPlainParts)
	}
	return e
}

func (j *textbookJudge) missing(outer []int, inner int, spelled bool) (Witness, error) {
	by := func(search func(outer, inner background.ID, budget background.Budget) (derive.Witness, error)) (derive.Witness, error) {
		return j.decide(func(budget background.Budget) (derive.Witness, error) {
			branches := make([]background.ID, len(outer))
			for i, position := range outer {
				branches[i] = j.exprs[position]
			}
			return search(j.b.Union(branches...), j.exprs[inner], budget)
		})
	}
	// Proving that there is no word is faster without regard to length.
	witness, err := by(j.anyMissing)
	if witness.Found && spelled {
		witness, err = by(j.prover.ShortestMissing)
	}
	return j.spell(witness), err
}

func (j *textbookJudge) anyMissing(outer, inner background.ID, budget background.Budget) (derive.Witness, error) {
	if j.stage > 0 && j.prover.IncludesByParts(outer, inner, budget.Within(budget.Left()/4)) {
		return derive.Witness{}, nil
	}
	return j.prover.Missing(outer, inner, budget)
}

func (j *textbookJudge) common(x, y int, _ bool) (Witness, error) {
	witness, err := j.decide(func(budget background.Budget) (derive.Witness, error) {
		return j.prover.ShortestCommon(j.exprs[x], j.exprs[y], budget)
	})
	return j.spell(witness), err
}

func (j *textbookJudge) spell(w derive.Witness) Witness {
	if !w.Found {
		return Witness{}
	}
	var word strings.Builder
	for _, letter := range slices.Concat(j.prefix, w.Word) {
		word.WriteRune(j.b.Rune(letter))
	}
	return Witness{word.String(), true}
}

type patternJudge struct {
	graph    *goprog.Graph
	patterns []goprog.Pattern
	budget   background.Budget
}

func (c *call) newPatternJudge(exprs []string) (*patternJudge, error) {
	j := &patternJudge{graph: goprog.New(c.syntax.mode()), budget: c.budget}
	for i, expr := range exprs {
		p, err := j.graph.Add(expr, c.aside)
		if err != nil {
			return nil, whichExpression(i, len(exprs), err)
		}
		j.patterns = append(j.patterns, p)
	}
	return j, nil
}

func (j *patternJudge) missing(outer []int, inner int, spelled bool) (Witness, error) {
	patterns := make([]goprog.Pattern, len(outer))
	for i, position := range outer {
		patterns[i] = j.patterns[position]
	}
	return exported(j.graph.Missing(patterns, j.patterns[inner], spelled, j.budget))
}

func (j *patternJudge) common(x, y int, spelled bool) (Witness, error) {
	return exported(j.graph.Common(j.patterns[x], j.patterns[y], spelled, j.budget))
}

func (j *patternJudge) distinguish(x, y int) (Witness, error) {
	return exported(j.graph.Distinguish(j.patterns[x], j.patterns[y], j.budget))
}

func exported(w goprog.Witness, err error) (Witness, error) {
	if err != nil {
		return Witness{}, err
	}
	return Witness{w.Text, w.Found}, nil
}
