package written

import (
	"strings"
	"unicode/utf8"
)

// A scanner is a place in a text. At the end it reads nothing, and stays there.
type scanner struct {
	text string
	at   int
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) done() bool { return s.at == len(s.text) }

func (s *scanner) sees(prefix string) bool { return strings.HasPrefix(s.rest(), prefix) }

// take passes over prefix if that comes next.
func (s *scanner) take(prefix string) bool {
	found := s.sees(prefix)
	if found {
		s.at += len(prefix)
	}
	return found
}

func (s *scanner) next() rune {
	c, width := utf8.DecodeRuneInString(s.rest())
	s.at += width
	return c
}

// leading returns the run of some characters that comes next, without passing over it.
func (s *scanner) leading(characters string) string {
	return s.rest()[:len(s.rest())-len(strings.TrimLeft(s.rest(), characters))]
}

// until returns the text before end, or all that is left, and passes over both.
func (s *scanner) until(end string) string {
	text, rest, _ := strings.Cut(s.rest(), end)
	s.at = len(s.text) - len(rest)
	return text
}

// since returns the span from start to here.
func (s *scanner) since(start int) Span { return Span{start, s.at} }

// quantifier reads one if it comes next. Lazy is set by a ? after it.
func (s *scanner) quantifier(leadingZeros bool) (c Count, found bool) {
	switch {
	case s.take("*"):
		c = Count{Min: 0, Max: Unbounded}
	case s.take("+"):
		c = Count{Min: 1, Max: Unbounded}
	case s.take("?"):
		c = Optional
	case s.sees("{"):
		var rest string
		c, rest, found = cutCount(s.rest()[1:], leadingZeros)
		if !found {
			return c, false
		}
		s.at = len(s.text) - len(rest)
	default:
		return c, false
	}
	c.Lazy = s.take("?")
	return c, true
}

// repeated returns body under a quantifier.
func repeated(body *Node, c Count, quantifier Span, flags Flags) *Node {
	return &Node{
		Span:   Span{body.Start, quantifier.End},
		Kind:   Repeat,
		Flags:  flags,
		Parts:  []*Node{body},
		Detail: &Detail{Count: c, Quantifier: quantifier},
	}
}

// lookaround reads the rest of its opening, if one comes next after a "(".
func (s *scanner) lookaround() (kind Kind, found bool) {
	for i, opening := range [...]string{"?=", "?!", "?<=", "?<!"} {
		if s.take(opening) {
			return Ahead + Kind(i), true
		}
	}
	return 0, false
}
