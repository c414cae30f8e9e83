package written

import (
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
)

// literalFlags has those that JavaScript knows.
const literalFlags = "dgimsuvy"

// LiteralEnd returns where the source of a literal of JavaScript ends, or -1 if the text is not a literal.
func LiteralEnd(text string) int {
	s := scanner{text: text}
	if !s.take("/") || s.sees("/") || s.sees("*") || strings.ContainsAny(text, "\n\r\u2028\u2029") {
		return -1
	}
	for inClass := false; !s.done(); {
		switch c := s.next(); {
		case c == '\\':
			s.next()
		case c == '[' || c == ']':
			inClass = c == '['
		case c == '/' && !inClass && s.leading(literalFlags) == s.rest():
			return s.at - len("/")
		case c == '/' && !inClass:
			return -1
		}
	}
	return -1
}

// literalReader returns what reads /source/flags, and any other text as a source with no flags.
// Without the flag u, the pattern is one of the given engine.
func literalReader(units *Engine) func(*Engine, reading, string) (*Pattern, error) {
	return func(e *Engine, how reading, text string) (*Pattern, error) {
		end := LiteralEnd(text)
		if end < 0 {
			return readUnits(units, how, text)
		}
		r := newECMAReader(e, how, text)
		letters := text[end+len("/"):]
		r.readFlags(letters)
		r.grammar = strict
		if !strings.Contains(letters, "u") {
			r.grammar = annexB
			r.pattern.Engine = units
		}
		r.pattern.Frame = Frame{Before: "/", After: text[end:]}
		if r.err != nil {
			return nil, r.err
		}
		r.text = text[:end]
		r.at = len("/")
		return r.read()
	}
}

// readFlags is for the letters that end the text.
func (r *ecmaReader) readFlags(letters string) {
	for i, letter := range letters {
		at := len(r.text) - len(letters) + i
		switch {
		case strings.ContainsRune(letters[:i], letter):
			r.fail(at, "the flag %c is given twice", letter)
		case letter == 'v':
			r.refuse(at, "the flag v is not supported, since its classes can hold strings and other classes; without those, write u")
		case letter == 'y':
			r.pattern.Sticky = true
		case strings.ContainsRune(FlagLetters, letter):
			r.flags |= 1 << strings.IndexRune(FlagLetters, letter)
		}
	}
	r.pattern.Flags = r.flags
}

func readUnicodeClass(e *Engine, text string, fold bool) runeset.Set {
	return readClass(e, e.Spelling.Frame.Around(text), fold)
}
