package written

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/glob"
	"github.com/kleene/kleene/parse"
)

// checked is a scanner for a grammar that Go does not check for us. After an error it is at the
// end of the text, so every loop winds down.
type checked struct {
	scanner
	ranges int // in all the classes so far
	err    *parse.Error
}

const (
	// mostRanges bounds the memory of the classes, since each \p brings hundreds of ranges.
	mostRanges = 16_000_000
	// mostCased is about how many runes have another case.
	mostCased = 3000
)

func (r *checked) fail(offset int, format string, args ...any) {
	r.failAs(parse.Malformed, offset, fmt.Sprintf(format, args...))
}

// refuse is fail for what is well formed in some engine, but cannot be read as a set of strings.
func (r *checked) refuse(offset int, format string, args ...any) {
	if r.err == nil {
		r.fail(offset, format, args...)
		r.err.Unsupported = true
	}
}

func (r *checked) failAs(code parse.Code, offset int, message string) {
	if r.err == nil {
		r.err = &parse.Error{Code: code, Text: r.text, Offset: offset, Message: message}
	}
	r.at = len(r.text)
}

func (r *checked) checkText() {
	length := 0
	for at, c := range r.text {
		length++
		switch {
		case length > parse.MaxLength:
			r.failAs(parse.TooLarge, at, fmt.Sprintf("the pattern is longer than the limit of %d characters",
				parse.MaxLength))
			return
		case c == utf8.RuneError && !strings.HasPrefix(r.text[at:], string(utf8.RuneError)):
			r.fail(at, "expected UTF-8, found the byte %#x", r.text[at])
			return
		}
	}
}

func (r *checked) countRanges(start, ranges int) {
	r.ranges += ranges
	if r.ranges > mostRanges {
		r.failAs(parse.TooLarge, start, "the classes of the pattern are too large")
	}
}

// finish returns the first error, with any advice.
func (r *checked) finish() error {
	if r.err == nil {
		return nil
	}
	if advice := glob.Advice(r.text); advice != "" {
		r.err.Message += " (" + advice + ")"
	}
	return r.err
}

func (p *Pattern) unless(err error) (*Pattern, error) {
	if err != nil {
		return nil, err
	}
	return p, nil
}
