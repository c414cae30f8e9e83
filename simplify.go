package kleene

import (
	"context"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/gopattern"
	"github.com/kleene/kleene/internal/goprog"
	"github.com/kleene/kleene/parse"
)

// Simplify is [Simplify], with the sizes and the reason for stopping. If the
// context ends, it returns the context's error and, where that takes no time,
// the best result so far.
func (s *Simplifier) Simplify(ctx context.Context, expr string) (Result, error) {
	return s.simplify(ctx, expr, false)
}

// Explain is Simplify that also fills in [Result.Steps].
func (s *Simplifier) Explain(ctx context.Context, expr string) (Result, error) {
	return s.simplify(ctx, expr, true)
}

func (s *Simplifier) simplify(ctx context.Context, expr string, explain bool) (Result, error) {
	result, err := run(ctx, s, len(expr), func(c *call) (_ Result, err error) {
		c.explain = explain
		if c.syntax == Textbook {
			err = c.simplifyTextbook(expr)
		} else {
			err = c.simplifyPattern(expr)
		}
		return c.result, err
	})
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		result.Stop = Cancelled
	}
	return result, err
}

func (c *call) simplifyTextbook(expr string) error {
	e, size, err := c.read(expr)
	if err != nil {
		return err
	}
	c.result.InputSize, c.result.NormalizedSize = size, c.b.Size(e)
	c.note(ByInput, expr, size)
	return c.simplifyExpression(c.step(ByNormalization, e))
}

const (
	// quickToFormat is a size that is written out in a few milliseconds.
	quickToFormat = 20_000
	// maxResultSize is above that of any input. Only boolean operators can pass it.
	maxResultSize = 3 * parse.MaxLength
)

var errResultSize = fmt.Errorf("%w: the result would have over %d symbols", ErrLimit, maxResultSize)

func (c *call) simplifyExpression(e background.ID) (err error) {
	b := c.b
	if c.algorithms != nil {
		e, err = c.runPaper(e)
	} else {
		e, err = c.runEffort(e)
	}
	if err == nil && b.Size(e) > maxResultSize {
		err = errResultSize
	}
	if c.result.Stop == Finished && b.Full() {
		c.result.Stop = OutOfIdentifiers
	}
	if cancelled := c.noteStop(); err == nil && (cancelled == nil || b.Size(e) <= quickToFormat) {
		budget := c.unbounded
		if cancelled != nil {
			budget = background.NewBudget(context.Background(), background.Unlimited)
		}
		c.result.Expr, err = c.notation.Format(b, e, budget)
		if err == nil {
			c.result.Size = b.Size(e)
		}
	}
	if cancelled := c.unbounded.Err(); cancelled != nil {
		return cancelled
	}
	if b.Full() {
		c.collect()
	}
	c.result.Identifiers = b.Len()
	return err
}

// noteStop records an exhausted limit, and returns the error of an ended context.
func (c *call) noteStop() error {
	if !c.budget.Spend(0) {
		c.result.Stop = OutOfSteps
	}
	return c.unbounded.Err()
}

// step records that e is the whole expression now, and returns it.
func (c *call) step(by Method, e background.ID) background.ID {
	if c.explain && c.b.Size(e) <= maxResultSize {
		// Explaining has a budget of its own, so that it does not change the result.
		if text, err := c.notation.Format(c.b, e, c.aside); err == nil {
			c.note(by, text, c.b.Size(e))
		}
	}
	return e
}

func (c *call) note(by Method, expr string, size int) {
	if steps := c.result.Steps; c.explain && (len(steps) == 0 || steps[len(steps)-1].Expr != expr) {
		c.result.Steps = append(steps, Step{by, expr, size})
	}
}

func (s Syntax) mode() goprog.Mode {
	return [...]goprog.Mode{GoFind: goprog.Find, GoMatch: goprog.Match, GoFullMatch: goprog.FullMatch}[s]
}

// The steps for guesses at a Go pattern, at the default effort.
const (
	guessSteps             background.Steps = 8_000_000
	guessStepsPerCharacter background.Steps = 2_000
)

// mostInstructions is the largest program whose rewriting can be proved in a few
// hundred megabytes. A larger pattern is returned as written.
const mostInstructions = 200_000

func (c *call) simplifyPattern(pattern string) error {
	size := utf8.RuneCountInString(pattern)
	c.note(ByInput, pattern, size)
	options := gopattern.Options{Mode: c.syntax.mode(), OnImprove: func(stage gopattern.Stage, text string) {
		c.note([...]Method{gopattern.Tidying: ByTidying, gopattern.Guessing: ByContext}[stage], text, utf8.RuneCountInString(text))
	}}
	if c.effort != Fast {
		options.GuessSteps = guessSteps + guessStepsPerCharacter*background.Steps(min(size, 10_000))
	}
	re, err := parse.Go(pattern)
	if err != nil {
		return err
	}
	shorter := pattern
	if goprog.Instructions(re) > mostInstructions {
		c.result.Stop = OutOfSteps
	} else if shorter = gopattern.Simplify(pattern, options, c.budget); c.effort == Thorough {
		options.GuessSteps = thoroughFactor * options.GuessSteps
		options.Patient = true
		shorter = gopattern.Simplify(shorter, options, c.budget)
	}
	c.result.Expr = shorter
	c.result.InputSize = size
	c.result.NormalizedSize = size
	c.result.Size = utf8.RuneCountInString(shorter)
	return c.noteStop()
}
