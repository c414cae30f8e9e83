package textbook

import (
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
)

// Lint implements [dialect.Dialect].
func (d *Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	if _, err := d.Notation.Parse(text, run.Overhead); err != nil {
		return nil, err
	}
	// An expression without letters has just the alphabet that was given, if any.
	blank, err := d.Notation.Parse("ε", run.Overhead)
	if err != nil {
		return nil, err
	}
	return lint.LookAlikes(text, blank.Alphabet), nil
}
