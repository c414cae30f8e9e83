package golang

import (
	"regexp/syntax"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/pattern/compose"
	"github.com/kleene/kleene/internal/pattern/printer"
	"github.com/kleene/kleene/internal/pattern/readable"
	"github.com/kleene/kleene/internal/pattern/rewrite"
	"github.com/kleene/kleene/internal/pattern/written"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/parse"
)

// Simplify implements [dialect.Dialect].
func (d Dialect) Simplify(run *driver.Run, text string) (dialect.Result, error) {
	dialect.NotePattern(run, driver.ByInput, text)
	r, err := d.read(text)
	var result string
	switch {
	case err != nil:
	case r.extended == nil:
		result = d.improve(run, text, r.re)
	case d.Mode == prove.Find:
		err = errNoSpans
	default:
		result, err = d.Write(run, d.language(r))
	}
	if err != nil {
		return dialect.Result{}, err
	}
	return dialect.PatternResult(text, result), run.Finish()
}

// Write implements [dialect.Dialect]. A language has no spans, so Find is Match here.
func (d Dialect) Write(run *driver.Run, x *lang.Expr) (string, error) {
	d.Lookaround = false
	if d.Mode == prove.Find {
		d.Mode = prove.Match
	}
	target := compose.Target{Notation: printer.Go, Mode: d.Mode}
	if d.Style == dialect.Readable {
		target.Notation = printer.PlainGo
	}
	target.Read = func(text string) (*lang.Expr, error) { return d.Language(run, text) }
	text, err := compose.Write(x, target, run.Work)
	if err != nil {
		return "", err
	}
	dialect.NotePattern(run, driver.BySolving, text)
	re, err := parse.Go(text)
	if err != nil {
		return "", err
	}
	return d.improve(run, text, re), nil
}

// mostInstructions is the largest program whose rewriting can be proved in a few
// hundred megabytes. A larger pattern is returned as written.
const mostInstructions = 200_000

// improve returns a proved equivalent of a pattern that Go has parsed.
func (d Dialect) improve(run *driver.Run, text string, re *syntax.Regexp) string {
	if goprog.Instructions(re) > mostInstructions {
		run.Stop = driver.OutOfSteps
		return text
	}
	if p := written.ReadGo(text); p.TooDeep || p.Root.Has((*written.Node).NamesSurrogate) {
		return text // Go's engines disagree about surrogates
	}
	verifier := portable.New(goprog.NewVerifier(d.Mode))
	if d.Style == dialect.Readable {
		note := func(_, text string) { dialect.NotePattern(run, driver.ByTidying, text) }
		return readable.Improve(text, readable.Options{Mode: d.Mode, Verifier: verifier, OnImprove: note}, run.Work)
	}
	options := rewrite.Options{Mode: d.Mode, Notation: printer.Go, Verifier: verifier}
	return dialect.Shorten(run, text, written.ReadGo, options, d.Effort)
}
