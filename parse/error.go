package parse

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
)

// Code is the kind of an [Error].
type Code uint8

// The kinds of error.
const (
	Malformed        Code = iota // the text breaks the grammar
	LooksLikePattern             // a programmer's pattern was given as textbook notation
	NeedsAlphabet                // digits seem to be meant as letters
	TooLarge                     // the text is past MaxLength or MaxNesting
)

// Error reports text that cannot be read.
type Error struct {
	Code    Code
	Text    string // the whole expression
	Offset  int    // of the fault, in bytes
	Message string // what was found and what was expected
	// Unsupported is set where the text is well formed in some engine, but asks for what
	// the syntax cannot do, such as a backreference.
	Unsupported bool
	cause       error
}

// Column returns the place of the fault in characters, counted from 1.
func (e *Error) Column() int {
	if e.Offset < 0 || e.Offset > len(e.Text) {
		return 1 + max(0, e.Offset) // without its text, a byte counts as a character
	}
	return 1 + utf8.RuneCountInString(e.Text[:e.Offset])
}

// Error returns the column and the message.
func (e *Error) Error() string { return fmt.Sprintf("column %d: %s", e.Column(), e.Message) }

// Unwrap returns [background.ErrLimit] for text that is too large,
// [errors.ErrUnsupported] where that is set, and the [regexp/syntax.Error] for a pattern that Go rejects.
func (e *Error) Unwrap() (causes []error) {
	if e.Code == TooLarge {
		causes = append(causes, background.ErrLimit)
	}
	if e.Unsupported {
		causes = append(causes, errors.ErrUnsupported)
	}
	if e.cause != nil {
		causes = append(causes, e.cause)
	}
	return causes
}
