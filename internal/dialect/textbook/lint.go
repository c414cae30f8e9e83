package textbook

import (
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
)

// Lint implements [dialect.Dialect].
func (d *Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	_, err := d.Notation.Parse(text, run.Overhead)
	return nil, err
}
