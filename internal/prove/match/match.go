// Package match tests texts against a language, in linear time and bounded memory.
//
// It first skips to a literal that every word has. Then it runs a table of the derivatives, which
// is filled as texts need it and which all goroutines share. In a long text it skips what
// cannot begin a match. For [ab]*a[ab]{20} the table would have 2²¹ rows, so where it is full, a text
// goes to a slower engine that follows all the ways through the pattern at once.
package match

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A Matcher is safe for concurrent use.
type Matcher struct {
	// literal is in every word. With skips, the text before its first place makes no difference.
	literal string
	skips   bool
	x       *lang.Expr
	cost    int64
	// used is set by the first text. A short one does without the table, which many patterns never need.
	used     atomic.Bool
	table    atomic.Pointer[table]
	started  sync.Once
	formula  *formula
	compiled sync.Once
}

// Lazy returns a Matcher that has done no work in advance, or nil for a language that only a
// complete table can run.
func Lazy(x *lang.Expr) *Matcher {
	cost, ok := simulationCost(x)
	if !ok {
		return nil
	}
	m := &Matcher{x: x, cost: cost}
	m.literal, m.skips = required(x)
	return m
}

// Cost bounds the instructions that a lazy Matcher runs for one rune.
func (m *Matcher) Cost() int64 { return m.cost }

// The bounds of a table that is filled as texts need it: a fraction of a second in all, and 8 MB
// beside the derivatives, which go once it is full.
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
	t := new(table)
	m.table.Store(t)
	err := t.start(x, budget, completeCells)
	if err == nil {
		err = t.complete()
	}
	if err != nil {
		return nil, fmt.Errorf("a Matcher needs the whole automaton for a far lookaround beside or within one that looks the other way, a huge count, "+
			"or an assertion or a boolean operator within Concat or Repeat, and it is too large: %w", err)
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
	t := m.table.Load()
	if t == nil {
		if len(text) <= shortText && m.x.Size() <= shortText && !m.used.Swap(true) {
			return m.fallback().match(text)
		}
		m.started.Do(m.start)
		t = m.table.Load()
	}
	var end state
	if len(text) < longText {
		end, _ = t.readUntil(noGoal, t.initial, text)
	} else {
		end = t.readLong(text)
	}
	if end != unknown {
		return end == accepts
	}
	return m.fallback().match(text)
}

// shortText is in bytes. For a longer text or pattern, the table pays at once.
const shortText = 200

func (m *Matcher) start() {
	t := new(table)
	budget := background.NewBudget(context.Background(), fillingSteps+100*background.Steps(m.x.Size()))
	_ = t.start(m.x, budget, lazyCells) // where this fails, the table is full from the start
	m.table.Store(t)
}

func (m *Matcher) fallback() *formula {
	m.compiled.Do(func() { m.formula = compile(m.x) })
	return m.formula
}
