package golang

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
)

// Inquire implements [dialect.Dialect].
//
// Go's programs are the quickest to search when the patterns are near copies, whose
// code they share. Where that stalls, as it does on counts and on long lists, the
// question goes to the languages.
func (d Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	readings := make([]reading, len(texts))
	extended := false
	for i, text := range texts {
		r, err := d.readForAnswers(text)
		if err != nil {
			return nil, dialect.WhichText(i, len(texts), err)
		}
		readings[i] = r
		extended = extended || r.extended != nil
	}
	languages := dialect.Languages(func(i int) *lang.Expr { return d.language(readings[i]) })
	portfolio := dialect.Portfolio{Budget: run.Work, Turns: []dialect.Turn{{Procedure: languages, Percent: 100}}}
	var compiled *programs
	if !extended {
		compiled = &programs{graph: goprog.New(d.Syntax.Mode)}
		for i, text := range texts {
			p, err := compiled.graph.AddParsed(text, readings[i].re, run.Overhead)
			if err != nil {
				return nil, dialect.WhichText(i, len(texts), err)
			}
			compiled.patterns = append(compiled.patterns, p)
		}
		portfolio.Turns = []dialect.Turn{
			{Procedure: compiled, Percent: 1},
			{Procedure: languages, Percent: 33},
			{Procedure: compiled, Percent: 100},
		}
	}
	if d.Syntax.Mode == prove.Find {
		return finding{portfolio, compiled}, nil
	}
	return dialect.ByWords{Searcher: portfolio}, nil
}

// programs is the [dialect.Procedure] on the programs that Go compiles.
type programs struct {
	graph    *goprog.Graph
	patterns []goprog.Pattern
}

func (q *programs) Missing(outer []int, inner int, shortest bool, budget background.Budget) (prove.Witness, error) {
	patterns := make([]goprog.Pattern, len(outer))
	for i, position := range outer {
		patterns[i] = q.patterns[position]
	}
	return q.graph.Missing(patterns, q.patterns[inner], shortest, budget)
}

func (q *programs) Common(x, y int, shortest bool, budget background.Budget) (prove.Witness, error) {
	return q.graph.Common(q.patterns[x], q.patterns[y], shortest, budget)
}

// finding is the Inquiry in which spans and submatches count.
type finding struct {
	dialect.Portfolio
	compiled *programs // nil if Go cannot compile them all
}

func (q finding) Distinguish(x, y int, _ bool) (prove.Witness, error) {
	if q.compiled == nil {
		return prove.Witness{}, errNoSpans
	}
	return q.compiled.graph.Distinguish(q.compiled.patterns[x], q.compiled.patterns[y], q.Budget)
}
