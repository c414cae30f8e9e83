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
	for syntax, hints := range map[kleene.Syntax]map[string]string{
		kleene.Textbook: {`ab\d`: "Go pattern", `id\s*x`: "Go pattern", `(foo)+bar`: "Go pattern", `(s1*)*`: "subscript", `q0+q1`: "subscript"},
		kleene.GoMatch: {
			`/^a$/`: "slashes", `/ab/gi`: "write `(?i:ab)`", `"^a$"`: "quotes", `r'^\d'`: "quotes", `^\\w+\\.json$`: "doubled", `a\\.json`: "doubled",
			`^x{,2}$`: "Python", `x{1, 2}`: "no space", `[a-f&&[^c]]`: "Java", `%{INT:n} px`: "grok", `a[:digit:]+`: "within a class",
			`log-*.txt`: `^log-.*\.txt$`, "a\u200bb": "U+200B",
		},
		kleene.JSONSchema: {`^\\d{3}$`: "doubled"},
	} {
		for expr, want := range hints {
			found := kleene.Hints(expr, kleene.WithSyntax(syntax))
			all := check.Must(kleene.Lint(expr, kleene.WithSyntax(syntax)))(t)
			if len(found) != 1 || !strings.Contains(found[0].Message, want) || !slices.Contains(all, found[0]) {
				t.Errorf("%#q gives %+v", expr, found)
			}
		}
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
