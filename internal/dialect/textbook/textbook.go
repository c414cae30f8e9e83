// Package textbook is the dialect of textbook notation. Its expressions live in one
// Background that lasts from run to run.
package textbook

import (
	"context"
	"fmt"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
)

// Dialect implements [dialect.Dialect].
type Dialect struct{ driver.Workspace }

// New returns a Dialect with an empty workspace.
func New(config driver.Config) *Dialect { return &Dialect{driver.Workspace{Config: config}} }

// read parses a text into b, and returns its size as written.
func (d *Dialect) read(run *driver.Run, b *background.Background, text string) (e background.ID, size int, err error) {
	x, err := d.Notation.Parse(text, run.Overhead)
	if err != nil {
		return background.Zero, 0, err
	}
	e, err = x.Build(b, run.Overhead.Within(driver.DefaultSteps))
	return e, x.Size, err
}

// Simplify implements [dialect.Dialect].
func (d *Dialect) Simplify(run *driver.Run, text string) (dialect.Result, error) {
	b := d.Prepare(run)
	e, size, err := d.read(run, b, text)
	if err != nil {
		return dialect.Result{}, err
	}
	normalizedSize := b.Size(e)
	run.Note(driver.ByInput, text, size)
	d.Note(run, driver.ByNormalization, e)
	e, err = d.Workspace.Simplify(run, e)
	result, err := d.finish(run, b, e, err)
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
	return dialect.Result{Text: text, Size: b.Size(e)}, nil
}

// Inquire implements [dialect.Dialect].
func (d *Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	b := d.Prepare(run)
	exprs := make([]background.ID, len(texts))
	for i, text := range texts {
		e, _, err := d.read(run, b, text)
		if err != nil {
			return nil, dialect.WhichText(i, len(texts), err)
		}
		exprs[i] = e
	}
	return dialect.ByWords{Searcher: d.Workspace.Inquire(run, exprs)}, nil
}

// Equations implements [dialect.Dialect].
func (d *Dialect) Equations(run *driver.Run, text string) (dialect.System, error) {
	b := d.Prepare(run)
	e, _, err := d.read(run, b, text)
	if err != nil {
		return dialect.System{}, err
	}
	oneByOne := func(letters []rune) []string { return strings.Split(string(letters), "") }
	equations, err := dialect.Minimize(run, b, d.Cheapen(run, e), oneByOne)
	return dialect.System{Equations: equations, Symbolic: d.symbolic()}, err
}

// symbolic reports whether digits are letters, so that the constants are ∅ and ε.
func (d *Dialect) symbolic() bool {
	zero, _ := d.Notation.Constants()
	return zero != "0"
}

// FromAutomaton implements [dialect.Dialect].
func (d *Dialect) FromAutomaton(run *driver.Run, a dialect.Automaton) (string, error) {
	b := d.Prepare(run)
	e, err := a.Eliminate(run, b, func(i int) (background.ID, error) {
		letter := a.Transitions[i].Letter
		if !d.Notation.IsLetter(letter) {
			const advice = "WithAlphabet allows digits, and a Go syntax any rune"
			return background.Zero, fmt.Errorf("transition %d: %q is not a letter; %s", i, letter, advice)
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
