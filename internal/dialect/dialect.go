// Package dialect is the seam between the syntaxes and everything else. Each syntax
// implements [Dialect] in a package below this one, and no other code asks which
// syntax it has.
package dialect

import (
	"errors"
	"fmt"

	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A Dialect reads, answers and writes in one syntax. It serves one run at a time. What it
// writes is a [gate.Result], which only the gate can make.
type Dialect interface {
	// Language returns the strings of a text.
	Language(run *driver.Run, text string) (*lang.Expr, error)
	// Letter and Class return what a transition reads, given as a rune or as a text.
	Letter(r rune) (*lang.Expr, error)
	Class(text string) (*lang.Expr, error)

	// Target returns what its results mean.
	Target() gate.Syntax
	// Simplify leaves the sizes in the run.
	Simplify(run *driver.Run, text string) (gate.Result, error)
	// Write returns a short text with the strings of x.
	Write(run *driver.Run, x *lang.Expr) (gate.Result, error)
	FromAutomaton(run *driver.Run, a automata.Automaton) (gate.Result, error)

	// Port returns a pattern for an engine with the first match and the groups of a text.
	Port(run *driver.Run, text string, to Destination) (gate.Ported, error)

	// Inquire reads the texts, of which there is at least one, for questions.
	Inquire(run *driver.Run, texts []string) (Inquiry, error)
	Lint(run *driver.Run, text string) ([]lint.Finding, error)
	// LookAlikes returns the findings of that kind, without reading the text in full.
	LookAlikes(text string) []lint.Finding
	// Growth returns how the time of a search for a text grows.
	Growth(run *driver.Run, text string) (growth.Degree, error)
	// Equations returns the minimal automaton of a text, and the letters of each of its classes.
	Equations(run *driver.Run, text string) (a automata.Automaton, letters [][]string, err error)
	Match(run *driver.Run, text, word string) (derive.Value, bool, error)
}

// MaxEquations keeps a minimal automaton within a few hundred megabytes.
const MaxEquations = 200_000

// Searcher looks for words in some expressions, named by position. A word is a
// shortest one only if that is asked for.
type Searcher interface {
	// Missing looks for a word of inner that none of the outer expressions has.
	Missing(outer []int, inner int, shortest bool) (prove.Witness, error)
	// Common looks for a word of both x and y.
	Common(x, y int, shortest bool) (prove.Witness, error)
}

// An Inquiry is a Searcher that also knows what equivalence means in its dialect.
type Inquiry interface {
	Searcher
	// Distinguish looks for a text that shows that x cannot stand in for y.
	Distinguish(x, y int, shortest bool) (prove.Witness, error)
}

// WhichText says in an error which of several texts it is about.
func WhichText(i, count int, err error) error {
	return fmt.Errorf("expression %d of %d: %w", i+1, count, err)
}

// Unsupported returns an error about what a syntax cannot do. It wraps [errors.ErrUnsupported].
func Unsupported(format string, args ...any) error { return unsupported(fmt.Sprintf(format, args...)) }

type unsupported string

func (e unsupported) Error() string { return string(e) }
func (unsupported) Unwrap() error   { return errors.ErrUnsupported }
