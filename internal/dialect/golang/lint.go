package golang

import (
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// Lint implements [dialect.Dialect].
func (d Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	r, err := d.read(text)
	if err != nil {
		return nil, err
	}
	language := func(text string) (*lang.Expr, error) { return d.Language(run, text) }
	subject := lint.Subject{Pattern: r.extended, Mode: d.Mode, Language: language, Verifier: lang.Verifier(language)}
	switch {
	case r.extended != nil && d.Mode == prove.Find:
		return nil, errNoSpans
	case r.extended == nil:
		subject.Pattern = written.ReadGo(text)
	}
	if d.Mode == prove.Find {
		subject.Verifier = goprog.NewVerifier(d.Mode)
	}
	if subject.TooDeep {
		return nil, fmt.Errorf("%w: the pattern is nested too deeply", background.ErrLimit)
	}
	return lint.Check(subject, run.Work)
}
