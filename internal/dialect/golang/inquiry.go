package golang

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
)

// programs answers questions on the programs that Go compiles.
type programs struct {
	graph    *goprog.Graph
	patterns []goprog.Pattern
	budget   background.Budget
}

// Inquire implements [dialect.Dialect].
func (d Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	q := &programs{graph: goprog.New(d.Mode), budget: run.Work}
	for i, text := range texts {
		p, err := q.graph.Add(text, run.Overhead)
		if err != nil {
			return nil, dialect.WhichText(i, len(texts), err)
		}
		q.patterns = append(q.patterns, p)
	}
	if d.Mode == prove.Find {
		return q, nil
	}
	return dialect.ByWords{Searcher: q}, nil
}

func (q *programs) Missing(outer []int, inner int, shortest bool) (prove.Witness, error) {
	patterns := make([]goprog.Pattern, len(outer))
	for i, position := range outer {
		patterns[i] = q.patterns[position]
	}
	return q.graph.Missing(patterns, q.patterns[inner], shortest, q.budget)
}

func (q *programs) Common(x, y int, shortest bool) (prove.Witness, error) {
	return q.graph.Common(q.patterns[x], q.patterns[y], shortest, q.budget)
}

func (q *programs) Distinguish(x, y int, _ bool) (prove.Witness, error) {
	return q.graph.Distinguish(q.patterns[x], q.patterns[y], q.budget)
}
