package textbook

import (
	"context"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/prove/growth"
)

// Lint implements [dialect.Dialect].
func (d *Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	if _, err := d.Notation.Parse(text, run.Overhead); err != nil {
		return nil, err
	}
	return d.LookAlikes(text), nil
}

// LookAlikes implements [dialect.Dialect].
func (d *Dialect) LookAlikes(text string) []lint.Finding {
	// An expression without letters has just the alphabet that was given, if any.
	blank, err := d.Notation.Parse("ε", background.NewBudget(context.Background(), background.Unlimited))
	if err != nil {
		return nil
	}
	return lint.LookAlikes(text, blank.Alphabet)
}

// Growth implements [dialect.Dialect].
func (*Dialect) Growth(*driver.Run, string) (growth.Degree, error) {
	return 0, dialect.Unsupported("textbook notation has no engine whose time could grow; choose a syntax such as json-schema")
}
