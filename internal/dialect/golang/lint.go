package golang

import (
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// Lint implements [dialect.Dialect].
func (d Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	r, err := d.read(text)
	if err != nil {
		return nil, err
	}
	subject := lint.Subject{
		Pattern:  r.extended,
		Syntax:   d.Syntax,
		Read:     d.readLanguage,
		Verifier: d.Syntax.ByLanguages(d.readLanguage),
	}
	switch {
	case r.extended != nil && d.Syntax.Mode == prove.Find:
		return nil, errNoSpans
	case r.extended == nil:
		subject.Pattern = written.ReadGo(text)
	}
	if d.Syntax.Mode == prove.Find {
		subject.Verifier = d.Syntax.Verifier()
	}
	if subject.TooDeep {
		return nil, fmt.Errorf("%w: the pattern is nested too deeply", background.ErrLimit)
	}
	return lint.Check(subject, run.Work)
}
