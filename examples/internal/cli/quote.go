package cli

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/lazy"
)

// Word writes a word as it is, or in Go's quotes where it could be mistaken otherwise.
func Word(word string) string {
	unseen := strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsPrint(r) })
	if unseen || word == "" || word[0] == '"' || strings.TrimSpace(word) != word {
		return strconv.Quote(word)
	}
	return word
}

// GoLiteral writes a pattern as a Go string, a raw one unless that would hide something.
func GoLiteral(pattern string) string {
	if strconv.CanBackquote(pattern) && !strings.Contains(pattern, "\t") {
		return "`" + pattern + "`"
	}
	return strconv.Quote(pattern)
}

var capture = lazy.Regexp(`(?s)^(?:[^\\[]|\\.|\[(?:[^\\\]]|\\.)*\])*\((?:[^?*]|\?P?<\w|\?')`)

// HasCapture looks for one outside escapes and classes, in any of the syntaxes.
func HasCapture(pattern string) bool { return capture().MatchString(pattern) }
