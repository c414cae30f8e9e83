package parse

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/glob"
)

// Go reads a pattern as [regexp.Compile] does. For a pattern that Go rejects, the
// error is an [*Error] with Go's reason and its place.
func Go(pattern string) (*syntax.Regexp, error) {
	if len(pattern) > MaxLength && utf8.RuneCountInString(pattern) > MaxLength {
		message := fmt.Sprintf("the pattern is longer than the limit of %d characters", MaxLength)
		return nil, &Error{Code: TooLarge, Text: pattern, Message: message}
	}
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return nil, explain(pattern, err)
	}
	return re, nil
}

func explain(pattern string, err error) error {
	var reason *syntax.Error
	if !errors.As(err, &reason) {
		return err
	}
	e := &Error{Text: pattern, Offset: locate(pattern, reason), Message: reason.Error(), cause: reason}
	if len(reason.Expr) > 200 {
		e.Message = "error parsing regexp: " + reason.Code.String()
	}
	startsWith := func(prefixes ...string) bool {
		for _, prefix := range prefixes {
			if strings.HasPrefix(pattern[e.Offset:], prefix) {
				return true
			}
		}
		return false
	}
	var lacking string
	switch {
	case reason.Code == syntax.ErrLarge || reason.Code == syntax.ErrNestingDepth:
		e.Code = TooLarge
	case startsWith("(?=", "(?!", "(?<=", "(?<!"):
		lacking = "Go's regexp does not have lookaround; WithLookaround or -lookaround reads it"
	case reason.Code == syntax.ErrInvalidRepeatSize && inOrder(reason.Expr):
		lacking = "Go's counts end at 1000, nested ones multiplied; WithLookaround or -lookaround reads larger ones"
	case startsWith("(?>"):
		lacking = "Go's regexp does not have atomic groups"
	case reason.Code == syntax.ErrInvalidRepeatOp && strings.HasSuffix(reason.Expr, "+"):
		lacking = "Go's regexp does not have possessive counts"
	case reason.Code == syntax.ErrInvalidCharRange && startsWith(`\p`, `\P`):
		lacking = "Go's Unicode tables do not have this property"
	case startsWith(`\1`, `\2`, `\3`, `\4`, `\5`, `\6`, `\7`, `\8`, `\9`, `\k`, `\g`, "(?P="):
		lacking = "Go's regexp does not have backreferences"
	}
	if lacking != "" {
		e.Message += " (" + lacking + ")"
		e.Unsupported = true
	}
	if advice := glob.Advice(pattern); advice != "" {
		e.Message += " (" + advice + ")"
	}
	return e
}

// inOrder reports whether a count in braces has no maximum below its minimum.
func inOrder(count string) bool {
	least, most, _ := strings.Cut(strings.Trim(count, "{}?"), ",")
	return most == "" || len(least) < len(most) || len(least) == len(most) && least <= most
}

// locate finds the place of a fault. Go's error quotes the text but not where it
// stands, and the same text may be harmless earlier on: the fault is where a
// prefix of the pattern first fails in the same way.
func locate(pattern string, reason *syntax.Error) int {
	failsAlike := func(end int) bool {
		_, err := syntax.Parse(pattern[:end], syntax.Perl)
		var other *syntax.Error
		return errors.As(err, &other) && other.Code == reason.Code
	}
	quoted := reason.Expr
	switch reason.Code {
	case syntax.ErrMissingParen:
		return len(pattern)
	case syntax.ErrInvalidUTF8, syntax.ErrMissingBracket, syntax.ErrTrailingBackslash:
		return len(pattern) - max(1, len(quoted))
	case syntax.ErrUnexpectedParen:
		quoted = ")"
	}
	var places []int
	for at := 0; quoted != ""; at++ {
		skip := strings.Index(pattern[at:], quoted)
		if skip < 0 {
			break
		}
		at += skip
		places = append(places, at)
	}
	for len(places) > 1 {
		if half := (len(places) - 1) / 2; failsAlike(max(places[half]+len(quoted), places[half+1])) {
			places = places[:half+1]
		} else {
			places = places[half+1:]
		}
	}
	if len(places) == 0 {
		return 0
	}
	return places[0]
}
