package kleene

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/ecma"
	"github.com/kleene/kleene/internal/dialect/golang"
	"github.com/kleene/kleene/internal/dialect/textbook"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/parse"
)

// config is what the options say. The zero value has the defaults.
type config struct {
	syntax     Syntax
	lookaround bool
	latex      bool
	effort     Effort
	style      Style
	measure    Measure
	alphabet   string
	notation   parse.Notation // over alphabet
	algorithms *Algorithms    // nil unless the paper's driver is chosen
	limits     Limits
	err        error // why the options are invalid
}

func newConfig(opts []Option) config {
	var c config
	for _, o := range opts {
		if o != nil {
			o.apply(&c)
		}
	}
	notation, err := parse.Over(c.alphabet)
	c.notation = notation
	c.err = cmp.Or(c.check(), err)
	return c
}

func (c config) check() error {
	switch {
	case int(c.syntax) >= len(syntaxNames) || int(c.effort) >= len(effortNames) || int(c.measure) >= len(measureNames):
		return fmt.Errorf("unknown option among syntax %v, effort %v and measure %v", c.syntax, c.effort, c.measure)
	case int(c.style) >= len(styleNames):
		return fmt.Errorf("unknown style %v", c.style)
	case c.style != Shortest && (c.syntax == Textbook || c.syntax == JSONSchema):
		return fmt.Errorf("the %v style applies to the Go syntaxes, not to %v", c.style, c.syntax)
	case c.latex && c.syntax != Textbook:
		return fmt.Errorf("LaTeX applies to textbook notation, not to %v", c.syntax)
	case c.algorithms != nil && *c.algorithms>>len(algorithmLetters) != 0:
		return fmt.Errorf("unknown algorithms in the set %d", uint8(*c.algorithms))
	case c.limits.Steps < 0 || c.limits.Identifiers < 0:
		return errors.New("a limit cannot be negative")
	case c.syntax != Textbook && (c.alphabet != "" || c.algorithms != nil || c.measure != Size):
		const options = "an alphabet, a measure and the paper's algorithms"
		return fmt.Errorf("%s apply to textbook notation, not to %v", options, c.syntax)
	}
	return nil
}

// dialect is the one place where a syntax is turned into behaviour.
func (c config) dialect() dialect.Dialect {
	switch c.syntax {
	case GoFind:
		return c.golang(prove.Find)
	case GoMatch:
		return c.golang(prove.Match)
	case GoFullMatch:
		return c.golang(prove.FullMatch)
	case JSONSchema:
		return ecma.Dialect{Name: c.syntax.String(), Effort: driver.Effort(c.effort)}
	}
	return &textbook.Dialect{Workspace: driver.Workspace{Config: c.driver()}, LaTeX: c.latex}
}

func (c config) golang(mode prove.Mode) golang.Dialect {
	return golang.Dialect{
		Name:       c.syntax.String(),
		Mode:       mode,
		Effort:     driver.Effort(c.effort),
		Style:      dialect.Style(c.style),
		Lookaround: c.lookaround,
	}
}

func (c config) driver() driver.Config {
	return driver.Config{
		Effort:     driver.Effort(c.effort),
		Measure:    background.Measure(c.measure),
		Algorithms: (*driver.Algorithms)(c.algorithms),
		Notation:   c.notation,
	}
}

// newRun starts a call on inputs of that many bytes in all.
func (c config) newRun(ctx context.Context, length int) *driver.Run {
	return driver.NewRun(ctx, driver.Limits(c.limits), length)
}
