package kleene

import (
	"cmp"
	"context"
	"time"

	"github.com/kleene/kleene/background"
)

// Simplifier keeps one [background.Background] across calls, so that later calls
// reuse what earlier ones found, and its results may depend on their order. It
// frees what it must to stay within [Limits]. Go patterns each have an alphabet of
// their own, so nothing is kept between them.
//
// Each method is the function of the same name with a context. When the context
// ends, the method promptly returns its error, and the Simplifier stays usable.
// Concurrent calls are safe, and take turns.
type Simplifier struct {
	config
	turn chan struct{}
	b    *background.Background
	// finished has the results of earlier calls since the last collection.
	finished map[background.ID]bool
}

// New returns a Simplifier with the given options.
func New(opts ...Option) *Simplifier {
	return &Simplifier{config: newConfig(opts), turn: make(chan struct{}, 1)}
}

// The default limits, for one call.
const (
	defaultSteps        background.Steps = 300_000_000
	stepsPerCharacter   background.Steps = 100
	identifiersPerInput                  = 3 // for each character, so that a long input has room to be rewritten
)

// A call is one use of a Simplifier.
type call struct {
	*Simplifier
	steps     background.Steps // the limit
	budget    background.Budget
	unbounded background.Budget // ends only with the context
	aside     background.Budget // the same, with a count of its own
	result    Result
	explain   bool
	// leastScale makes a small input get the effort of one of that size.
	leastScale int
}

// grace is how long a cancelled call waits for its work to hand in what it has.
const grace = 15 * time.Millisecond

// run gives work its turn and its budget, for inputs of that many bytes in all.
//
// Work notices a cancellation at its next step, but some steps cannot be cut short:
// growing a huge table, or Go's own parser. So it runs apart, and may end after run
// has returned. It must not touch anything of the caller's.
func run[T any](ctx context.Context, s *Simplifier, length int, work func(*call) (T, error)) (none T, err error) {
	if err := cmp.Or(s.err, ctx.Err()); err != nil {
		return none, err
	}
	select {
	case s.turn <- struct{}{}:
	case <-ctx.Done():
		return none, ctx.Err()
	}
	var result T
	var failure error
	take := func() {
		defer func() { <-s.turn }()
		result, failure = work(s.begin(ctx, length))
	}
	if ctx.Done() == nil {
		take()
		return result, failure
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		take()
	}()
	select {
	case <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(grace):
			return none, ctx.Err()
		}
	}
	return result, failure
}

func (s *Simplifier) begin(ctx context.Context, length int) *call {
	c := &call{Simplifier: s, steps: s.limits.Steps}
	if c.steps == 0 {
		c.steps = defaultSteps + stepsPerCharacter*background.Steps(length)
	}
	c.unbounded = background.NewBudget(ctx, background.Unlimited)
	c.aside = background.NewBudget(ctx, background.Unlimited)
	c.budget = c.unbounded.Within(c.steps)
	if s.syntax == Textbook {
		c.prepare(length)
	}
	return c
}

// prepare makes room in the background.
func (c *call) prepare(length int) {
	bound := c.limits.Identifiers
	if bound == 0 {
		bound = background.DefaultBound + identifiersPerInput*length
	}
	// Letters are never collected, and past MaskLetters the rules see less.
	if c.b == nil || c.b.AlphabetLen() > background.MaskLetters || c.b.Len() > bound {
		c.b = background.New(background.Config{Measure: background.Measure(c.measure)})
		c.finished = nil
	}
	c.b.SetBound(bound)
	if c.algorithms == nil && 2*c.b.Len() > bound || c.b.Full() {
		c.collect()
	}
}

func (c *call) collect(roots ...background.ID) {
	c.b.Collect(roots...)
	c.finished = nil
	c.result.Collections++
}

// read parses textbook notation into the background, and returns its size as
// written. Reading is not charged to the limit on steps.
func (c *call) read(text string) (e background.ID, size int, err error) {
	x, err := c.notation.Parse(text, c.aside)
	if err != nil {
		return background.Zero, 0, err
	}
	e, err = x.Build(c.b, c.aside.Within(defaultSteps))
	return e, x.Size, err
}
