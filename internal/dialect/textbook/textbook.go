// Package textbook is the dialect of textbook notation. Its expressions live in one
// Background that lasts from run to run.
package textbook

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/symbols"
	"github.com/kleene/kleene/parse"
)

// Dialect implements [dialect.Dialect].
type Dialect struct {
	driver.Workspace

	// LaTeX is whether results are written for its math mode.
	LaTeX bool
}

// read parses a text into b, and also returns it as written.
func (d *Dialect) read(run *driver.Run, b *background.Background, text string) (background.ID, *parse.Expression, error) {
	x, err := d.Notation.Parse(text, run.Overhead)
	if err != nil {
		return background.Zero, nil, err
	}
	e, err := x.Build(b, run.Overhead.Within(driver.DefaultSteps))
	return e, x, err
}

// Target implements [dialect.Dialect].
func (d *Dialect) Target() gate.Syntax {
	return gate.Syntax{Notation: d.Notation}
}

// Simplify implements [dialect.Dialect].
func (d *Dialect) Simplify(run *driver.Run, text string) (gate.Result, error) {
	b := d.Prepare(run)
	e, x, err := d.read(run, b, text)
	if err != nil {
		return gate.Result{}, err
	}
	run.InputSize = x.Size
	run.NormalizedSize = b.Size(e)
	run.Note(driver.ByInput, text, x.Size)
	d.Note(run, driver.ByNormalization, e)
	e, err = d.Workspace.Simplify(run, e)
	simplified, err := d.finish(run, b, e, err)
	for i := 1; i < len(run.Steps); i++ {
		run.Steps[i].Expr = d.typeset(run.Steps[i].Expr)
	}
	if simplified == "" {
		return gate.Result{}, err
	}
	result, refusal := gate.Pass(gate.ForExpression(d.Notation, x), simplified, d.checkBudget(run))
	return result, cmp.Or(err, refusal)
}

// checkBudget gives the last comparison a sixteenth of the steps that the search took, and
// enough for a small expression unless the effort is Fast.
func (d *Dialect) checkBudget(run *driver.Run) background.Budget {
	steps := run.Spent() / 16
	if d.Effort != driver.Fast {
		steps += 5000
	}
	return run.Overhead.Within(steps)
}

// quickToFormat is a size that is written out in a few milliseconds.
const quickToFormat = 20_000

var errResultSize = fmt.Errorf("%w: the result would have over %d symbols", background.ErrLimit, driver.MaxResultSize)

// finish writes the outcome of a driver, and restores the bound on identifiers. A
// cancelled run still hands in its best so far where that takes no time.
func (d *Dialect) finish(run *driver.Run, b *background.Background, e background.ID, err error) (string, error) {
	var text string
	if err == nil && b.Size(e) > driver.MaxResultSize {
		err = errResultSize
	}
	if cancelled := run.Finish(); cancelled != nil {
		if err == nil && b.Size(e) <= quickToFormat {
			text, _ = d.write(run, b, e, background.NewBudget(context.Background(), background.Unlimited))
		}
		return text, cancelled
	}
	if err == nil {
		text, err = d.write(run, b, e, run.Overhead)
	}
	d.Tidy(run)
	run.Identifiers = b.Len()
	return text, err
}

func (d *Dialect) write(run *driver.Run, b *background.Background, e background.ID, budget background.Budget) (string, error) {
	text, err := d.Notation.Format(b, e, budget)
	if err != nil {
		return "", err
	}
	run.Size = b.Size(e)
	return d.typeset(text), nil
}

func (d *Dialect) typeset(formatted string) string {
	if !d.LaTeX {
		return formatted
	}
	return symbols.LaTeX(formatted, Symbolic(d.Notation))
}

// Inquire implements [dialect.Dialect].
//
// The driver's inquiry can simplify its expressions, which suits plain ones. It has to
// make the operands of a boolean operator deterministic, so there the languages go first.
func (d *Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	b := d.Prepare(run)
	exprs := make([]background.ID, len(texts))
	parsed := make([]*parse.Expression, len(texts))
	plain := true
	for i, text := range texts {
		e, x, err := d.read(run, b, text)
		if err != nil {
			return nil, dialect.WhichText(i, len(texts), err)
		}
		exprs[i], parsed[i] = e, x
		plain = plain && b.Plain(e)
	}
	inquiry := d.Workspace.Inquire(run, exprs)
	languages := dialect.Languages(func(i int) *lang.Expr { return lang.FromTextbook(parsed[i]) })
	turns := []dialect.Turn{{Procedure: inquiry, Percent: 90}, {Procedure: languages, Percent: 100}}
	if !plain {
		turns = slices.Insert(turns, 0, dialect.Turn{Procedure: languages, Percent: 10})
	}
	return dialect.ByWords{Searcher: dialect.Portfolio{Budget: run.Work, Turns: turns}}, nil
}

// Symbolic reports whether digits are letters, so that the constants are ∅ and ε.
func Symbolic(notation parse.Notation) bool {
	zero, _ := notation.Constants()
	return zero != "0"
}

// Match implements [dialect.Dialect].
func (d *Dialect) Match(run *driver.Run, text, word string) (derive.Value, bool, error) {
	x, err := d.Notation.Parse(text, run.Overhead)
	if err != nil {
		return derive.Value{}, false, err
	}
	return derive.Match(&x.Tree, word, run.Work)
}
