package mend

import (
	"lazy"
	"regexp"
)

var (
	name   = lazy.New(`^[a-zA-z0-9]+$`)                   // want "odd-range"
	quoted = regexp.MustCompile(`['|"](\w+)['|"]`)        // want "class-as-choice" "class-as-choice"
	host   = regexp.MustCompile(`^[a-z]+.example.com$`)   // want "unescaped-dot"
	word   = regexp.MustCompile("\bword\b")               // want "backspace"
	guess  = regexp.MustCompile(`^red|green$`)            // want "partial-anchor.*perhaps"
	halves = regexp.MustCompile(`[A-z]` + f() + `[A-z]+`) // want "odd-range" "odd-range"
)

func f() string {
	return regexp.MustCompile(`(a+)b`).ReplaceAllString("ab", "$1x$1y") // want "bad-template" "bad-template"
}

// The text has another use, and so must stay.
func link(host string) string {
	regexp.MustCompile(host)
	return "https://" + host
}

var home = link("example.com") // want "unescaped-dot"
