// Package textbook is the dialect of textbook notation. Its expressions live in one
// Background that lasts from run to run.
package textbook

import (
	"context"
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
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

// Simplify implements [dialect.Dialect].
func (d *Dialect) Simplify(run *driver.Run, text string) (dialect.Result, error) {
	b := d.Prepare(run)
	e, x, err := d.read(run, b, text)
	if err != nil {
		return dialect.Result{}, err
	}
	size := x.Size
	normalizedSize := b.Size(e)
	run.Note(driver.ByInput, text, size)
	d.Note(run, driver.ByNormalization, e)
	e, err = d.Workspace.Simplify(run, e)
	result, err := d.finish(run, b, e, err)
	for i := 1; i < len(run.Steps); i++ {
		run.Steps[i].Expr = d.typeset(run.Steps[i].Expr)
	}
	result.InputSize = size
	result.NormalizedSize = normalizedSize
	return result, err
}

// quickToFormat is a size that is written out in a few milliseconds.
const quickToFormat = 20_000

var errResultSize = fmt.Errorf("%w: the result would have over %d symbols", background.ErrLimit, driver.MaxResultSize)

// finish writes the outcome of a driver, and restores the bound on identifiers. A
// cancelled run still hands in its best so far where that takes no time.
func (d *Dialect) finish(run *driver.Run, b *background.Background, e background.ID, err error) (dialect.Result, error) {
	var result dialect.Result
	if err == nil && b.Size(e) > driver.MaxResultSize {
		err = errResultSize
	}
	if cancelled := run.Finish(); cancelled != nil {
		if err == nil && b.Size(e) <= quickToFormat {
			result, _ = d.write(b, e, background.NewBudget(context.Background(), background.Unlimited))
		}
		return result, cancelled
	}
	if err == nil {
		result, err = d.write(b, e, run.Overhead)
	}
	d.Tidy(run)
	result.Identifiers = b.Len()
	return result, err
}

func (d *Dialect) write(b *background.Background, e background.ID, budget background.Budget) (dialect.Result, error) {
	text, err := d.Notation.Format(b, e, budget)
	if err != nil {
		return dialect.Result{}, err
	}
	return dialect.Result{Text: d.typeset(text), Size: b.Size(e)}, nil
}

func (d *Dialect) typeset(formatted string) string {
	if !d.LaTeX {
		return formatted
	}
	return symbols.LaTeX(formatted, d.symbolic())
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
	languages := dialect.Languages(func(i int) *lang.Expr { return languageOf(parsed[i]) })
	turns := []dialect.Turn{{Procedure: inquiry, Percent: 90}, {Procedure: languages, Percent: 100}}
	if !plain {
		turns = slices.Insert(turns, 0, dialect.Turn{Procedure: languages, Percent: 10})
	}
	return dialect.ByWords{Searcher: dialect.Portfolio{Budget: run.Work, Turns: turns}}, nil
}

// symbolic reports whether digits are letters, so that the constants are ∅ and ε.
func (d *Dialect) symbolic() bool {
	zero, _ := d.Notation.Constants()
	return zero != "0"
}

const letterAdvice = "WithAlphabet allows digits, and a Go syntax any rune"

// FromAutomaton implements [dialect.Dialect].
func (d *Dialect) FromAutomaton(run *driver.Run, a dialect.Automaton) (string, error) {
	b := d.Prepare(run)
	e, err := a.Eliminate(run, b, func(i int) (background.ID, error) {
		letter := a.Transitions[i].Letter
		class := []rune(a.Transitions[i].Class)
		if len(class) > 1 {
			return background.Zero, fmt.Errorf("transition %d: %q is not one letter", i, string(class))
		}
		if len(class) == 1 {
			letter = class[0]
		}
		if !d.Notation.IsLetter(letter) {
			return background.Zero, fmt.Errorf("transition %d: %q is not a letter; %s", i, letter, letterAdvice)
		}
		return b.Letter(b.Intern(letter)), nil
	})
	if err != nil {
		return "", err
	}
	e, err = d.SimplifyDerived(run, e)
	result, err := d.finish(run, b, e, err)
	return result.Text, err
}

// Match implements [dialect.Dialect].
func (d *Dialect) Match(run *driver.Run, text, word string) (derive.Value, bool, error) {
	x, err := d.Notation.Parse(text, run.Overhead)
	if err != nil {
		return derive.Value{}, false, err
	}
	return derive.Match(&x.Tree, word, run.Work)
}
