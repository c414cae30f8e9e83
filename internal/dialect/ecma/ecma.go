// Package ecma is the dialect of the patterns of JSON Schema: ECMA-262 with the u
// flag, read as a search.
package ecma

import (
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
)

// Syntax is that of a schema's pattern.
var Syntax = gate.Syntax{Grammar: written.ECMA, Mode: prove.Match}

// Dialect implements [dialect.Dialect].
type Dialect struct{ dialect.Backtracking }

// Inquire implements [dialect.Dialect].
func (d Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	languages, err := dialect.ReadAll(run, d, texts)
	return dialect.Among(run.Work, languages...), err
}
