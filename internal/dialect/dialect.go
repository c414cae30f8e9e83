// Package dialect is the seam between the syntaxes and everything else. Each syntax
// implements [Dialect] in a package below this one, and no other code asks which
// syntax it has.
package dialect

import (
	"fmt"

	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A Dialect reads, answers and writes in one syntax. It serves one run at a time.
type Dialect interface {
	// Language returns the strings of a text.
	Language(run *driver.Run, text string) (*lang.Expr, error)
	// Write returns a short text that is proved to have the strings of x.
	Write(run *driver.Run, x *lang.Expr) (string, error)
	Simplify(run *driver.Run, text string) (Result, error)
	// Inquire reads the texts, of which there is at least one, for questions.
	Inquire(run *driver.Run, texts []string) (Inquiry, error)
	Lint(run *driver.Run, text string) ([]lint.Finding, error)
	Equations(run *driver.Run, text string) (System, error)
	FromAutomaton(run *driver.Run, a Automaton) (string, error)
	Match(run *driver.Run, text, word string) (derive.Value, bool, error)
}

// Style says what makes one pattern better than another.
type Style uint8

// The styles.
const (
	Shortest Style = iota
	Readable
	Efficient
)

// Result is a simplified text, with sizes in the dialect's own unit.
type Result struct {
	Text                            string
	InputSize, NormalizedSize, Size int
	Identifiers                     int
}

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
