package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lazy"
)

// Checker is the flags that ask for a few checks in place of one pattern.
type Checker struct{ checks, source bool }

// Checker declares -checks and -go.
func (f *Flags) Checker() *Checker {
	c := new(Checker)
	f.BoolVar(&c.checks, "checks", false, "print a few short patterns that a string must or must not match, in place of one")
	f.BoolVar(&c.source, "go", false, "print such checks as Go source")
	f.checks = append(f.checks, func() {
		if c.source {
			f.Idle("with -go", "to")
		}
	})
	return c
}

// Wanted reports whether either flag was given.
func (c *Checker) Wanted() bool { return c.checks || c.source }

// Syntax returns the one in which to write the checks, given that of a result.
func (c *Checker) Syntax(to kleene.Syntax) kleene.Syntax {
	if c.source {
		return kleene.GoMatch
	}
	return to
}

// Format writes some checks, without an end of the last line.
func (c *Checker) Format(checks []kleene.Check) string {
	var lines, tests []string
	for i, check := range checks {
		verb, not := "match     ", ""
		if check.Negated {
			verb, not = "not match ", "!"
		}
		if !c.source {
			lines = append(lines, verb+check.Expr)
			continue
		}
		lines = append(lines, fmt.Sprintf("var check%d = regexp.MustCompile(%s)", i+1, GoLiteral(check.Expr)))
		tests = append(tests, fmt.Sprintf("%scheck%d.MatchString(s)", not, i+1))
	}
	if c.source {
		lines = append(lines, "", "func valid(s string) bool {", "\treturn "+strings.Join(tests, " &&\n\t\t"), "}")
	}
	return strings.Join(lines, "\n")
}

// opensWithLookaheads has a search whose first two parts look along the line.
var opensWithLookaheads = lazy.Regexp(`^/?(?:\(\?[imux]+\))?(?:\(\?[=!]\..*){2}`)

// dotsAll has the flag s of a literal.
var dotsAll = lazy.Regexp(`^/.*/[a-z]*s[a-z]*$`)

// Forewarning returns a hint for before the work, which can take seconds, or "".
func (c *Checker) Forewarning(n *Notation, pattern string) string {
	searches := UseOf(n.Syntax, n.Use) != kleene.UseFull
	if !c.Wanted() || !searches || !opensWithLookaheads().MatchString(pattern) || dotsAll().MatchString(pattern) {
		return ""
	}
	return "hint: without ^ the rule may hold on any line of a text, which can make the checks long and slow to find; with ^ in front they are short\n"
}

// ChecksAdvice returns what to do about a pattern that is refused or huge, or "".
func ChecksAdvice(inputLength int, result string, err error) string {
	if errors.Is(err, kleene.ErrLimit) || err == nil && isHuge(inputLength, result) {
		return "-checks may give a few short patterns in place of one, and -go those as Go source; in a Go program, Language.Matcher needs no pattern"
	}
	return ""
}

// LongChecksAdvice returns why checks may have come out huge, or "" if they have not.
func LongChecksAdvice(inputLength int, checks string) string {
	if !isHuge(inputLength, checks) {
		return ""
	}
	return "the checks are long: only a lookaround next to ^ or $, and outside any choice, can be lifted out; in a Go program, Language.Matcher needs no pattern"
}

func isHuge(inputLength int, result string) bool {
	const huge = 1000
	return len(result) > huge && len(result) > 5*inputLength
}
