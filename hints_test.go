package kleene_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

func ExampleHints() {
	for _, hint := range kleene.Hints(`/^\d+px$/i`, kleene.WithSyntax(kleene.GoMatch)) {
		fmt.Println(hint.Fix)
	}
	// Output: (?i:^\d+px$)
}

func TestWhatWasPastedGetsAHint(t *testing.T) {
	for _, c := range []struct {
		name       string
		syntax     kleene.Syntax
		expr, want string
	}{
		{"a class escape in textbook notation", kleene.Textbook, `ab\d`, "Go pattern"},
		{"a repeated class escape in textbook notation", kleene.Textbook, `id\s*x`, "Go pattern"},
		{"a plus after a group of a word", kleene.Textbook, `(foo)+bar`, "Go pattern"},
		{"a one as a subscript", kleene.Textbook, `(s1*)*`, "subscript"},
		{"names of states with subscripts", kleene.Textbook, `q0+q1`, "subscript"},
		{"slashes around a pattern", kleene.GoMatch, `/^a$/`, "slashes"},
		{"slashes with flags", kleene.GoMatch, `/ab/gi`, "write `(?i:ab)`"},
		{"quotes around a pattern", kleene.GoMatch, `"^a$"`, "quotes"},
		{"a raw string of Python", kleene.GoMatch, `r'^\d'`, "quotes"},
		{"every backslash doubled", kleene.GoMatch, `^\\w+\\.json$`, "doubled"},
		{"a doubled backslash before a dot", kleene.GoMatch, `a\\.json`, "doubled"},
		{"a count without a lower bound", kleene.GoMatch, `^x{,2}$`, "Python"},
		{"a space in a count", kleene.GoMatch, `x{1, 2}`, "no space"},
		{"an intersection of classes", kleene.GoMatch, `[a-f&&[^c]]`, "Java"},
		{"a grok macro", kleene.GoMatch, `%{INT:n} px`, "grok"},
		{"a POSIX name outside a class", kleene.GoMatch, `a[:digit:]+`, "within a class"},
		{"a glob", kleene.GoMatch, `log-*.txt`, `^log-.*\.txt$`},
		{"an invisible character", kleene.GoMatch, "a\u200bb", "U+200B"},
		{"a doubled backslash in a schema", kleene.JSONSchema, `^\\d{3}$`, "doubled"},
	} {
		t.Run(c.name, func(t *testing.T) {
			found := kleene.Hints(c.expr, kleene.WithSyntax(c.syntax))
			all := check.Must(kleene.Lint(c.expr, kleene.WithSyntax(c.syntax)))(t)
			if len(found) != 1 || !strings.Contains(found[0].Message, c.want) || !slices.Contains(all, found[0]) {
				t.Errorf("%#q gives %+v, want one hint with %q", c.expr, found, c.want)
			}
		})
	}
}

func TestOrdinaryTextGetsNoHint(t *testing.T) {
	for syntax, exprs := range map[kleene.Syntax]string{
		kleene.Textbook: `a\b (c+d)*\d (ab)+c a1+ab (1+a)b1`,
		kleene.GoMatch:  `/api/ /users/id /en/us /a/b/i "[^"]*" "(\\.|[^"])*" C:\\windows\\system \{,2} [&&] %\{A} [[:digit:]] [a[:digit:]] .*\.txt`,
	} {
		for _, expr := range strings.Fields(exprs) {
			if found := kleene.Hints(expr, kleene.WithSyntax(syntax)); found != nil {
				t.Errorf("%#q gives %+v", expr, found)
			}
		}
	}
}
