// Package glob recognizes a shell's wildcards, which people paste where a pattern belongs.
package glob

import (
	"strings"
	"unicode"
)

// Advice returns what to write for a text that looks like a glob, and otherwise "".
func Advice(text string) string {
	const longest = 200
	foreign := func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune("*?./_-@: ", c)
	}
	if len(text) > longest || strings.ContainsFunc(text, foreign) || !strings.Contains(text, "*") {
		return ""
	}
	star := ".*"
	if strings.Contains(text, "/") {
		star = "[^/]*"
	}
	pattern := strings.NewReplacer("**/", "(?:.*/)?", "**", ".*", "*", star, "?", star[:len(star)-1], ".", `\.`).Replace(text)
	return "this looks like a glob, which as a pattern is ^" + pattern + "$"
}
