package symbols

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Huge is more than any power that fits in an expression.
const Huge = 1 << 26

var (
	plainDigits       = []rune("0123456789")
	superscriptDigits = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
)

// readSuperscript reads what follows a ^, or leaves the token a symmetric difference.
func (s *Scanner) readSuperscript(t *Token) {
	after := s.at
	s.skipSpace()
	braced := s.take("{")
	s.skipSpace()
	switch {
	case s.takeStar():
		t.Kind = Star
	case s.take("+"):
		t.Kind = Plus
	case s.take("?"):
		t.Kind = Optional
	case s.powerFollows(braced):
		t.Kind = Power
		t.Times = s.readNumber(plainDigits, !braced)
	case !braced:
		s.at = after
		return
	}
	if !braced {
		return
	}
	s.skipSpace()
	if t.Kind == Xor || !s.take("}") {
		t.fail("expected *, + or one number in ^{…}; a power such as n is not regular")
	}
}

func (s *Scanner) takeStar() bool {
	r, width := utf8.DecodeRuneInString(s.rest())
	if r == '\\' {
		name := CommandName(s.rest()[1:])
		r = commands[name].rune
		width += len(name)
	}
	return Of(r) == Star && s.take(s.rest()[:width])
}

// powerFollows reports whether digits come next that are a power. Without braces they are
// one only if they cannot be an operand, as letters and the constants 0 and 1 can.
func (s *Scanner) powerFollows(braced bool) bool {
	digits := s.rest()[:len(s.rest())-len(strings.TrimLeft(s.rest(), string(plainDigits)))]
	switch {
	case digits == "" || braced:
		return digits != ""
	case slices.ContainsFunc(s.alphabet, unicode.IsDigit):
		return !s.declares(rune(digits[0]))
	}
	return strings.Trim(digits, "01") != ""
}

// readNumber reads some of the ten digits given. If loose is set, it stops at a letter,
// so that 0^21 over 0 and 1 is 001, as in LaTeX.
func (s *Scanner) readNumber(digits []rune, loose bool) (number int) {
	for _, r := range s.rest() {
		value := slices.Index(digits, r)
		if value < 0 || loose && s.declares(r) {
			break
		}
		number = min(10*number+value, Huge)
		s.at += utf8.RuneLen(r)
	}
	return number
}
