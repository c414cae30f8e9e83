package symbols

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Token is one symbol of a text.
type Token struct {
	Kind Kind
	// Rune is the character, or the one that a command stands for.
	Rune       rune
	Start, End int
	// Times is the number of a Power, which stops growing at [Huge].
	Times int
	// Fault, if not "", says why the token is Invalid.
	Fault string
}

// A Scanner yields the tokens of a text.
type Scanner struct {
	text     string // without a closing delimiter
	at       int
	alphabet []rune
	inMath   bool
	latex    bool
	previous Kind   // of the last token that is not a Space
	hidden   []bool // for each open brace, whether it belongs to a font
}

// NewScanner returns a Scanner for a sorted alphabet, which is nil to allow any letter.
func NewScanner(text string, alphabet []rune) *Scanner {
	start, end := insideMath(text)
	s := &Scanner{text: text[:end], at: start, alphabet: alphabet, inMath: end < len(text)}
	s.latex = s.inMath || strings.ContainsAny(text, `\^`) && isLaTeX(text)
	return s
}

// LaTeX reports whether the text has anything that only LaTeX has.
func (s *Scanner) LaTeX() bool { return s.latex }

func (s *Scanner) declares(r rune) bool {
	_, found := slices.BinarySearch(s.alphabet, r)
	return found
}

// Next returns the next token, which may be a Space.
func (s *Scanner) Next() Token {
	t := Token{Start: s.at}
	s.read(&t)
	t.End = s.at
	if t.Kind != Space {
		s.previous = t.Kind
	}
	return t
}

func (s *Scanner) rest() string { return s.text[s.at:] }

// take skips a text if it comes next.
func (s *Scanner) take(text string) bool {
	found := strings.HasPrefix(s.rest(), text)
	if found {
		s.at += len(text)
	}
	return found
}

func (s *Scanner) skipSpace() {
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.rest(), func(r rune) bool { return Of(r) == Space }))
}

func (s *Scanner) read(t *Token) {
	if s.at == len(s.text) {
		t.Kind = End
		if slices.Contains(s.hidden, true) {
			t.fail("expected '}', found the end")
		}
		return
	}
	r, width := utf8.DecodeRuneInString(s.rest())
	s.at += width
	t.Rune = r
	t.Kind = s.kindOf(r)
	switch {
	case r == '\\':
		s.readBackslash(t)
	case r == '^':
		s.readSuperscript(t)
	case t.Kind == Power:
		s.at = t.Start
		t.Times = s.readNumber(superscriptDigits, false)
	case r == '{' && s.inMath && s.take("}"):
		t.Kind = Space // a formula does not show these
	case r == '{':
		s.hidden = append(s.hidden, false)
	case r == '}' && len(s.hidden) > 0:
		if s.hidden[len(s.hidden)-1] {
			t.Kind = Space
		}
		s.hidden = s.hidden[:len(s.hidden)-1]
	case r == '~' && s.latex:
		t.Kind = Space
	}
}

func (t *Token) fail(format string, args ...any) {
	t.Kind = Invalid
	t.Fault = fmt.Sprintf(format, args...)
}

// kindOf is [Of] in the alphabet. A letter that it lacks is what that resembles.
func (s *Scanner) kindOf(r rune) Kind {
	kind := Of(r)
	switch {
	case s.alphabet == nil || kind != Letter && kind != Digit:
		return kind
	case s.declares(r):
		return Letter
	case kind == Letter:
		return Resembles(r)
	}
	return kind
}

// readBackslash reads a command, or leaves the token a difference.
func (s *Scanner) readBackslash(t *Token) {
	name := CommandName(s.rest())
	c := commands[name]
	if (name == " " || name == "!") && s.latex && (s.inMath || !s.previous.Ends() || !s.operandFollows()) {
		c.role = spacing
	}
	if c.role == unknown {
		return
	}
	s.at += len(name)
	t.Kind = Space
	switch c.role {
	case symbol:
		t.Rune = c.rune
		t.Kind = s.kindOfCommand(c.rune)
		if t.Kind != OpenSet && t.Kind != CloseSet {
			s.take("{}") // only ends the name
		}
	case sizing:
		s.skipSpace()
		if s.take("[") {
			t.Kind, t.Rune = Open, '['
		} else if s.take("]") {
			t.Kind, t.Rune = Close, ']'
		}
	case font:
		s.skipSpace()
		if s.take("{") {
			s.hidden = append(s.hidden, true)
		}
	case foreign:
		t.fail(`the LaTeX command \%s has no meaning in a regular expression`, name)
	}
}

// kindOfCommand reads \Lambda, \Sigma and \phi as symbols unless they are declared letters.
func (s *Scanner) kindOfCommand(r rune) Kind {
	if Of(r) == Letter && !s.declares(r) {
		return Resembles(r)
	}
	return Of(r)
}

// operandFollows reports whether one begins after the byte that comes next.
func (s *Scanner) operandFollows() bool {
	rest := strings.TrimLeft(s.rest()[1:], " !")
	r, _ := utf8.DecodeRuneInString(rest)
	if r == '\\' {
		next := commands[CommandName(rest[1:])]
		return s.kindOfCommand(next.rune).Begins() || next.role >= sizing
	}
	return s.kindOf(r).Begins()
}
