package parse

import (
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"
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
		case classify(r) == tokenSpace || r == ',':
			continue
		case unicode.IsDigit(r):
			n.digits = true
		case classify(r) != tokenLetter:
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
		return classify(r) == tokenLetter
	}
	_, found := slices.BinarySearch(n.alphabet, r)
	return found
}

// isSyntax reports whether n would read r as anything but a letter or a fault.
func (n Notation) isSyntax(r rune) bool {
	switch classify(r) {
	case tokenLetter:
		return false
	case tokenInvalid:
		return !utf8.ValidRune(r)
	case tokenDigit:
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

type token uint8

const (
	tokenInvalid token = iota
	tokenEnd
	tokenSpace
	tokenLetter
	tokenDigit
	tokenZero
	tokenOne
	tokenOpen
	tokenClose
	tokenNot
	tokenStar
	tokenOptional
	tokenDot
	tokenUnion
	tokenAnd
	tokenDiff
	tokenXor
)

func classify(r rune) token {
	switch r {
	case '(':
		return tokenOpen
	case ')':
		return tokenClose
	case '+', '|', '∪', '∣':
		return tokenUnion
	case '*', '∗':
		return tokenStar
	case '?':
		return tokenOptional
	case '!':
		return tokenNot
	case '·', '⋅':
		return tokenDot
	case '&', '∩':
		return tokenAnd
	case '\\', '∖':
		return tokenDiff
	case '^':
		return tokenXor
	case 'ε', 'ϵ', 'λ', '𝜀', '𝜖', '𝜆':
		return tokenOne
	case '∅':
		return tokenZero
	case '\uFEFF', '\u200B':
		return tokenSpace
	}
	switch {
	case unicode.IsLetter(r):
		return tokenLetter
	case unicode.IsDigit(r):
		return tokenDigit
	case unicode.IsSpace(r):
		return tokenSpace
	}
	return tokenInvalid
}
