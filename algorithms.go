package kleene

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene/internal/driver"
)

// Algorithms is a set of the paper's algorithms. With none, each sub-expression
// only gets its equations, and the whole is minimized and factored at the end.
type Algorithms uint8

// The algorithms, with their letters in the paper.
const (
	NoFinalPass = Algorithms(driver.NoFinalPass) // n: leave out the last minimization and factorization
	Factorize   = Algorithms(driver.Factorize)   // f: factor each sub-expression
	Minimize    = Algorithms(driver.Minimize)    // r: minimize the equations of each sub-expression
	MinimizeAll = Algorithms(driver.MinimizeAll) // a: minimize the whole background after each
	Rewrite     = Algorithms(driver.Rewrite)     // s: apply the rules that use inclusion to each
	Solve       = Algorithms(driver.Solve)       // S: solve the equations of each
)

const algorithmLetters = "nfrasS"

// ParseAlgorithms reads the paper's letters, such as "frsS", in any order.
func ParseAlgorithms(letters string) (Algorithms, error) {
	var set Algorithms
	for _, letter := range letters {
		i := strings.IndexRune(algorithmLetters, letter)
		if i < 0 {
			return 0, fmt.Errorf("algorithms %q: %q is not one of the letters %s", letters, letter, algorithmLetters)
		}
		set |= 1 << i
	}
	return set, nil
}

// String returns the paper's letters for a.
func (a Algorithms) String() (letters string) {
	for i, letter := range algorithmLetters {
		if a>>i&1 != 0 {
			letters += string(letter)
		}
	}
	return letters
}

// WithAlgorithms makes Simplify run the paper's driver with just these
// algorithms, in place of an [Effort]. Boolean operators are always solved away.
func WithAlgorithms(a Algorithms) Option { return option(func(c *config) { c.algorithms = &a }) }
