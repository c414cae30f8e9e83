package textbook

import (
	"strings"

	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
)

// Lint implements [dialect.Dialect].
func (d *Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	x, err := d.Notation.Parse(text, run.Overhead)
	if err != nil {
		return nil, err
	}
	if strings.Trim(d.Alphabet, "{,} ") == "" {
		return lint.LookAlikes(text, nil), nil
	}
	return lint.LookAlikes(text, x.Alphabet), nil
}
