// Package glob recognizes a shell's wildcards and a router's templates, which people paste where a pattern belongs.
package glob

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/lazy"
)

// Advice returns what to write for a text that looks like a glob, and otherwise "".
func Advice(text string) string {
	pattern, isGlob := Pattern(text)
	if !isGlob || !strings.Contains(text, "*") {
		return ""
	}
	return "this looks like a glob, which as a pattern is ^" + pattern + "$"
}

// Pattern returns the one for the whole strings of a glob, which may be a plain name.
func Pattern(text string) (_ string, isGlob bool) {
	const longest = 200
	foreign := func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune("*?./_-@: ", c)
	}
	if len(text) > longest || strings.ContainsFunc(choice().ReplaceAllString(text, ""), foreign) {
		return "", false
	}
	star := ".*"
	if strings.Contains(text, "/") {
		star = "[^/]*"
	}
	return strings.NewReplacer("**/", "(?:.*/)?", "**", ".*", "*", star, "?", star[:len(star)-1], ".", `\.`, "{", "(?:", ",", "|", "}", ")").Replace(text), true
}

// choice is as in *.{js,ts}. With digits alone it would be a count.
var choice = lazy.Regexp(`\{[A-Za-z][\w.-]*(?:,[\w.-]+)+\}`)

var (
	// route has a method, if any, and then the segments of a path.
	route    = lazy.Regexp(`^(?:[A-Z]+ +)?(?:/(?:[\pL\pN_.~@-]|` + variables + `)*)+$`)
	variable = lazy.Regexp(variables)
)

// variables has those of net/http, Express, Flask and their kin.
const variables = `\{[A-Za-z_]\w*(?:\.\.\.|:(?:[^{}]|\{[\d,]+\})+)?\}|\{\$\}|\B:[A-Za-z_]\w*|<(?:\w+:)?\w+>|\B\*(?:\*|\w*)`

// Route returns the pattern for the whole paths of a template such as /users/{id}, /users/:id or
// /static/*. It may be a plain path, and then has no variables.
func Route(text string) (pattern string, variables int, isRoute bool) {
	if !route().MatchString(text) || strings.Contains(variable().ReplaceAllStringFunc(text, withoutPattern), ".*") {
		return "", 0, false
	}
	at := 0
	for _, span := range variable().FindAllStringIndex(text, -1) {
		pattern += regexp.QuoteMeta(text[at:span[0]]) + meaningOf(text[span[0]:span[1]], span[1] == len(text))
		at = span[1]
		variables++
	}
	return pattern + regexp.QuoteMeta(text[at:]), variables, true
}

// withoutPattern returns {id for {id:[0-9]+}.
func withoutPattern(variable string) string {
	name, _, _ := strings.Cut(variable, ":")
	return name
}

func meaningOf(variable string, isLast bool) string {
	switch _, own, hasOwn := strings.Cut(variable, ":"); {
	case hasOwn && variable[0] == '{':
		return "(?:" + strings.TrimSuffix(own, "}") + ")"
	case variable == "{$}":
		return ""
	case strings.HasPrefix(variable, "<int:"):
		return `\d+`
	case strings.HasPrefix(variable, "<path:"):
		return ".+"
	case strings.HasSuffix(variable, "...}"), variable == "**", variable[0] == '*' && isLast:
		return ".*"
	}
	return "[^/]+"
}
