package kleene

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/dialect/golang"
	"github.com/kleene/kleene/internal/dialect/modelled"
	"github.com/kleene/kleene/internal/dialect/textbook"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// config is what the options say. The zero value has the defaults.
type config struct {
	syntax      Syntax
	use         Use
	lookaround  bool
	latex       bool
	assumption  Assumption
	effort      Effort
	style       Style
	measure     Measure
	alphabet    string
	notation    parse.Notation // over alphabet
	algorithms  *Algorithms    // nil unless the paper's driver is chosen
	limits      Limits
	badAlphabet error
	// setsUTF is whether what is to be written stems from a pattern of PCRE with (*UTF).
	setsUTF bool
}

// A purpose is what an operation needs the options for. Each heeds those of the ones before.
// The table at [Option] follows from this.
type purpose uint8

const (
	asking  purpose = iota // about a Language: the limits
	reading                // an expression: its syntax, use, lookaround and alphabet
	writing                // one: all
)

func newConfig(opts []Option) config {
	var c config
	for _, o := range opts {
		if o != nil {
			o.apply(&c)
		}
	}
	c.notation, c.badAlphabet = parse.Over(c.alphabet)
	return c
}

// check returns why the options are invalid for a purpose.
func (c config) check(p purpose) error {
	switch {
	case int(c.syntax) >= len(syntaxNames) || int(c.effort) >= len(effortNames) || int(c.measure) >= len(measureNames):
		return fmt.Errorf("unknown option among syntax %v, effort %v and measure %v", c.syntax, c.effort, c.measure)
	case int(c.style) >= len(styleNames):
		return fmt.Errorf("unknown style %v", c.style)
	case c.use > UseFull:
		return fmt.Errorf("unknown use %v", c.use)
	case c.assumption > SingleLine|ASCII:
		return fmt.Errorf("unknown assumptions in the set %d", uint8(c.assumption))
	case c.algorithms != nil && *c.algorithms>>len(algorithmLetters) != 0:
		return fmt.Errorf("unknown algorithms in the set %d", uint8(*c.algorithms))
	case c.limits.Steps < 0 || c.limits.Identifiers < 0:
		return errors.New("a limit cannot be negative")
	case p == asking:
		return nil
	case c.syntax != Textbook && c.alphabet != "":
		return dialect.Unsupported("an alphabet applies to textbook notation, not to %v", c.syntax)
	case c.syntax == Textbook && c.kept() != UseFull:
		return dialect.Unsupported("the use %v applies to patterns; textbook notation has whole words", c.use)
	case c.syntax == POSIX && c.kept() == UseFind, c.syntax == XSD && c.kept() != UseFull:
		return dialect.Unsupported("the use %v does not apply to %v, whose own is %v", c.use, c.syntax, syntaxes[c.syntax].use)
	case c.badAlphabet != nil || p == reading:
		return c.badAlphabet
	case c.style != Shortest && c.syntax == Textbook:
		return dialect.Unsupported("the %v style applies to patterns, not to %v", c.style, c.syntax)
	case c.latex && c.syntax != Textbook:
		return dialect.Unsupported("LaTeX applies to textbook notation, not to %v", c.syntax)
	case c.syntax != Textbook && (c.algorithms != nil || c.measure != Size):
		return dialect.Unsupported("a measure and the paper's algorithms apply to textbook notation, not to %v", c.syntax)
	}
	return nil
}

// syntaxes has the engine of each, and what it keeps of a pattern unless a Use says otherwise.
var syntaxes = [...]struct {
	name   string
	engine *written.Engine
	use    Use
}{
	Textbook:    {"textbook", nil, UseFull},
	GoFind:      {"go-find", written.Go, UseFind},
	GoMatch:     {"go-match", written.Go, UseMatch},
	GoFullMatch: {"go-full", written.Go, UseFull},
	JSONSchema:  {"json-schema", written.Schema, UseMatch},
	PCRE:        {"pcre", written.PCRE, UseFind},
	Python:      {"python", written.Python, UseFind},
	JavaScript:  {"javascript", written.JavaScript, UseFind},
	POSIX:       {"posix", written.POSIX, UseMatch},
	XSD:         {"xsd", written.XSD, UseFull},
}

var modes = [...]prove.Mode{UseFind: prove.Find, UseMatch: prove.Match, UseFull: prove.FullMatch}

// kept returns the Use that is in force.
func (c config) kept() Use { return cmp.Or(c.use, syntaxes[c.syntax].use) }

// asksForUTF reports whether an input has (*UTF), which a result for its engine must then have too.
func (c config) asksForUTF(expr string) bool { return c.syntax == PCRE && written.AsksForUTF(expr) }

func (c config) dialect() dialect.Dialect { return c.dialectUnder(0) }

// dialectUnder is the one place where a syntax and a use are turned into behaviour. What it writes may
// rely on an assumption.
func (c config) dialectUnder(a Assumption) dialect.Dialect {
	// Invalid options fail before the dialect does anything but give hints.
	if int(c.syntax) >= len(syntaxes) || int(c.use) >= len(modes) || c.syntax == Textbook {
		return &textbook.Dialect{Workspace: driver.Workspace{Config: c.driver()}, LaTeX: c.latex}
	}
	patterns := dialect.Patterns{
		Name:   c.syntax.String(),
		Syntax: gate.Of(syntaxes[c.syntax].engine, modes[c.kept()]),
		Effort: driver.Effort(c.effort),
		Style:  propose.Style(c.style),
	}
	if c.setsUTF && c.syntax == PCRE {
		patterns.Syntax.Setting = written.SetsUTF
	}
	if a != 0 {
		patterns.Syntax.Universe = a.universe()
	}
	if patterns.Syntax.Engine.IsRegexp {
		return golang.Dialect{Patterns: patterns, Lookaround: c.lookaround}
	}
	return modelled.Dialect{Patterns: patterns}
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
