package parse

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/symbols"
)

// Notation is textbook notation over an alphabet. The zero value takes every
// Unicode letter as a letter, and 0 and 1 as the constants.
type Notation struct {
	alphabet []rune // sorted; nil for any letter
	digits   bool
}

// Over returns the notation whose letters are just the letters and digits in
// alphabet. If there is a digit among them, the constants are written ε and ∅.
func Over(alphabet string) (Notation, error) {
	var n Notation
	for _, r := range alphabet {
		switch {
		case symbols.Of(r) == symbols.Space || strings.ContainsRune("{,}", r):
			continue
		case unicode.IsDigit(r):
			n.digits = true
		case symbols.Of(r) != symbols.Letter:
			return Notation{}, fmt.Errorf("alphabet %q: %q cannot be a letter", alphabet, r)
		}
		n.alphabet = append(n.alphabet, r)
	}
	slices.Sort(n.alphabet)
	n.alphabet = slices.Compact(n.alphabet)
	return n, nil
}

// IsLetter reports whether r is a letter of n.
func (n Notation) IsLetter(r rune) bool {
	if n.alphabet == nil {
		return symbols.Of(r) == symbols.Letter
	}
	_, found := slices.BinarySearch(n.alphabet, r)
	return found
}

// isSyntax reports whether n would read r as anything but a letter or a fault.
func (n Notation) isSyntax(r rune) bool {
	switch symbols.Of(r) {
	case symbols.Letter:
		return !n.IsLetter(r) && symbols.Resembles(r) != symbols.Letter
	case symbols.Invalid:
		return !utf8.ValidRune(r) || r == '$'
	case symbols.Digit:
		return !n.digits && (r == '0' || r == '1')
	}
	return true
}

// Constants returns how n writes the empty set and the empty word.
func (n Notation) Constants() (zero, one string) {
	if n.digits {
		return "∅", "ε"
	}
	return "0", "1"
}
