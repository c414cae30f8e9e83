package kleene

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
)

// Simplifier keeps one [background.Background] across calls, so that later calls
// reuse what earlier ones found, and its results may depend on their order. It
// frees what it must to stay within [Limits]. Go patterns each have an alphabet of
// their own, so nothing is kept between them.
//
// Each method is the function of the same name with a context. When the context
// ends, the method promptly returns its error, and the Simplifier stays usable.
// Concurrent calls are safe, and take turns.
//
// The zero value is ready to use, with the default options.
type Simplifier struct {
	config
	state *turns // nil in a zero Simplifier until its first call
}

// turns is what the calls of a Simplifier share.
type turns struct {
	// taken holds a token for as long as a call may use the dialect.
	taken   chan struct{}
	dialect dialect.Dialect
}

// New returns a Simplifier with the given options.
func New(opts ...Option) *Simplifier {
	c := newConfig(opts)
	return &Simplifier{config: c, state: newTurns(c)}
}

func newTurns(c config) *turns { return &turns{make(chan struct{}, 1), c.dialect()} }

// starting guards the field state of every Simplifier. A lock of its own would make
// it an error to copy one.
var starting sync.Mutex

func (s *Simplifier) turns() *turns {
	starting.Lock()
	defer starting.Unlock()
	if s.state == nil {
		s.state = newTurns(s.config)
	}
	return s.state
}

// Err returns the error that Simplify would give because of an invalid option, or nil. No
// other method gives one if this is nil.
func (s *Simplifier) Err() error { return s.check(writing) }

// inTurn waits until the dialect is free, and does work on inputs of that many bytes.
func inTurn[T any](
	ctx context.Context, s *Simplifier, p purpose, length int, work func(dialect.Dialect, *driver.Run) (T, error),
) (T, error) {
	var none T
	if err := cmp.Or(s.check(p), ctx.Err()); err != nil {
		return none, err
	}
	shared := s.turns()
	select {
	case shared.taken <- struct{}{}:
	case <-ctx.Done():
		return none, ctx.Err()
	}
	return promptly(ctx, func() (T, error) {
		defer func() { <-shared.taken }()
		return work(shared.dialect, s.newRun(ctx, length))
	})
}

// grace is how long a cancelled call waits for its work to hand in what it has.
const grace = 15 * time.Millisecond

// promptly does work, but returns soon after the context ends in any case.
//
// Work notices a cancellation at its next step, but some steps cannot be cut short:
// growing a huge table, or Go's own parser. So it runs apart, and may end after
// promptly has returned. It must not touch anything of the caller's.
func promptly[T any](ctx context.Context, work func() (T, error)) (T, error) {
	if ctx.Done() == nil {
		return work()
	}
	var result, none T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		result, err = work()
	}()
	select {
	case <-done:
		return result, err
	case <-ctx.Done():
	}
	select {
	case <-done:
		return result, err
	case <-time.After(grace):
		return none, ctx.Err()
	}
}
