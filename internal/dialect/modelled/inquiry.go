package modelled

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Inquire implements [dialect.Dialect].
func (d Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	patterns := make([]*written.Pattern, len(texts))
	for i, text := range texts {
		p, err := d.Syntax.Read(text)
		if err != nil {
			return nil, dialect.WhichText(i, len(texts), err)
		}
		patterns[i] = p
	}
	languages, err := d.languages(run, patterns)
	if err != nil {
		return nil, err
	}
	among := dialect.Among(run.Work, languages...)
	if d.Syntax.Mode != prove.Find {
		return among, nil
	}
	return inquiry{among, d.Syntax, patterns, run.Work}, nil
}

// languages keeps to the characters that the patterns read, where those are alike. If no class tells
// the halves of a rune from other characters, two such characters do all that the rune could.
func (d Dialect) languages(run *driver.Run, patterns []*written.Pattern) ([]*lang.Expr, error) {
	var languages []*lang.Expr
	var texts []string
	alike := true
	for _, p := range patterns {
		x := d.Syntax.FromWritten(p)
		alike = alike && p.Engine == patterns[0].Engine && !(p.Engine.Units && x.SeesSurrogates)
		languages = append(languages, x)
		texts = append(texts, p.Text)
	}
	if alike {
		return languages, nil
	}
	return dialect.ReadAll(run, d, texts)
}

// In an inquiry, spans and groups count for equivalence.
type inquiry struct {
	dialect.Inquiry
	syntax   gate.Syntax
	patterns []*written.Pattern
	budget   background.Budget
}

var errLater = dialect.Unsupported("the first matches are always the same, but the later ones could not be proved to be, nor shown to differ")

func (q inquiry) Distinguish(x, y int, shortest bool) (prove.Witness, error) {
	first, second := q.patterns[x], q.patterns[y]
	switch {
	case first.Text == second.Text:
		return prove.Witness{}, nil
	case !gate.SameGroups(first, second):
		w, err := q.Common(x, x, shortest)
		return prove.Witness{Found: true, Word: w.Word}, err
	}
	question := submatch.Question{Methods: written.Methods{Whole: q.syntax.Methods.Whole}, Universe: runeset.Decodable}
	trees := [2]submatch.Tree{{Root: first.Searched(), Engine: first.Engine}, {Root: second.Searched(), Engine: second.Engine}}
	if first.Engine.Units || second.Engine.Units {
		question.Universe = runeset.Any
		for i, t := range trees {
			if !t.Engine.Units {
				trees[i].Root = written.InUnits(t.Root)
			}
		}
	}
	v, err := question.Compare(trees[0], trees[1], q.budget)
	if err == nil && v.First && (first.Sticky || second.Sticky) {
		v.All = first.Frame == second.Frame && q.syntax.Verifier().Same(first.Text, second.Text, q.budget.Left(), q.budget)
	}
	switch {
	case err != nil:
		return prove.Witness{}, dialect.Positioned(first.Text, err)
	case v.First && !v.All:
		return prove.Witness{}, errLater
	}
	return prove.Witness{Found: !v.First, Word: v.Text}, nil
}
