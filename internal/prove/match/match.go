// Package match tests texts against a language, in linear time and bounded memory.
//
// It first skips to a literal that every word has. Then it runs a table of the derivatives, which
// is filled as texts need it and which all goroutines share. For [ab]*a[ab]{20} that table would
// have 2²¹ rows, so where it is full, a text goes to a slower engine that follows all the ways
// through the pattern at once.
package match

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A Matcher is safe for concurrent use.
type Matcher struct {
	// literal is in every word. With skips, the text before its first place makes no difference.
	literal string
	skips   bool
	table   table
	// fallback is nil if the table is complete.
	fallback func() *formula
}

// ErrNoFallback reports a language that only a complete table can run.
var ErrNoFallback = errors.New("the language needs a complete table")

// Lazy returns a Matcher that has done no work in advance, or [ErrNoFallback].
func Lazy(x *lang.Expr) (*Matcher, error) {
	if !canSimulate(x) {
		return nil, ErrNoFallback
	}
	m := &Matcher{fallback: sync.OnceValue(func() *formula { return compile(x) })}
	m.literal, m.skips = required(x)
	// Where this fails, the table is full from the start.
	_ = m.table.start(x, background.NewBudget(context.Background(), fillingSteps+100*background.Steps(x.Size())), lazyCells)
	return m, nil
}

// The bounds of a table that is filled as texts need it: a fraction of a second in all, and 8 MB
// beside the derivatives.
const (
	fillingSteps background.Steps = 10_000_000
	lazyCells                     = 2 << 20
	// completeCells is for a table that has to be complete.
	completeCells = 8 << 20
)

// Complete returns a Matcher with all of its table, which suits any language if it fits.
func Complete(x *lang.Expr, budget background.Budget) (*Matcher, error) {
	m := &Matcher{}
	m.literal, m.skips = required(x)
	err := m.table.start(x, budget, completeCells)
	if err == nil {
		err = m.table.complete()
	}
	if err != nil {
		return nil, fmt.Errorf("with such lookaround, counts or inner complements a Matcher needs the whole automaton, which is too large: %w", err)
	}
	return m, nil
}

// Match reports whether the language has a text.
func (m *Matcher) Match(text string) bool {
	if m.literal != "" {
		at := strings.Index(text, m.literal)
		if at < 0 {
			return false
		}
		if m.skips {
			text = text[at:]
		}
	}
	matches, decided := m.table.run(text)
	if decided {
		return matches
	}
	return m.fallback().match(text)
}
