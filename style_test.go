package kleene_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

func ExampleWithStyle() {
	for _, style := range []kleene.Style{kleene.Shortest, kleene.Readable, kleene.Efficient} {
		fmt.Println(kleene.Simplify(`^\[warning\-[0-9]{1,}\]|^\[working\]`,
			kleene.WithSyntax(kleene.GoFind), kleene.WithStyle(style)))
	}
	// Output:
	// ^\[w(?:arning-\d+|orking)] <nil>
	// ^\[warning-\d+\]|^\[working\] <nil>
	// ^\[w(?:arning-\d+|orking)] <nil>
}

func TestReadableAddsNothingAndKeepsThePrefix(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pattern := check.GoPatterns(12).Draw(t, "pattern")
		got := check.Must(kleene.Simplify(pattern, kleene.WithSyntax(kleene.GoFind), kleene.WithStyle(kleene.Readable)))(t)
		for _, mark := range []string{"(?i", "(?s", "(?m", "(?U", "(?<", `[^\W`, "é", "\u212A", "\n"} {
			if strings.Count(got, mark) > strings.Count(pattern, mark) {
				t.Fatalf("%#q adds %q", got, mark)
			}
		}
		before, _ := regexp.MustCompile(pattern).LiteralPrefix()
		after, _ := regexp.MustCompile(got).LiteralPrefix()
		if !strings.HasPrefix(after, before) {
			t.Fatalf("%#q loses the prefix %q", got, before)
		}
	})
}

func TestReadable(t *testing.T) {
	for pattern, want := range map[string]string{
		`\/api\/v[0-9]{1,}`:          `/api/v\d+`,
		`(?m)done.*(?:now)`:          `done.*now`,
		`[a-zA-Z0-9_]{0,1}(?:x|y|z)`: `\w?[xyz]`,
		// What reviewers reject stays.
		`^\[[^]]+\]`:                "",
		`(pages\.Inner|inner)`:      "",
		`[0-9a-fA-F]{7}\x00[\S\s]`:  "",
		`\x60[^\x60]*\x60`:          "",
		`[a-zA-Z0-9]{4}`:            "",
		`(.*\n(?: .*\n)*)`:          "",
		`f\(\(g\(\)\)\)-----`:       "",
		`"[^"]*?"(?P<name>\x{e9}+)`: "",
	} {
		got := shorten(t, kleene.GoFind, pattern, check.TextPieces, kleene.WithStyle(kleene.Readable))
		if got != want && (want != "" || got != pattern) {
			t.Errorf("%#q became %#q", pattern, got)
		}
	}
}

func TestEfficient(t *testing.T) {
	for _, c := range []struct {
		syntax        kleene.Syntax
		pattern, want string
	}{
		{kleene.GoFind, `^get |^put |^got `, `^(?:g[eo]t |put )`},
		{kleene.GoFind, `\bred\b|\bgreen\b|\bgrey\b`, `\b(?:gre(?:en|y)|red)\b`},
		{kleene.GoFind, `[0-9]{1,}px`, `[0-9]{1,}px`}, // shorter would be no quicker
		{kleene.GoMatch, `.*(error): .*`, `error: `},
		{kleene.GoFullMatch, `[a-z]+\d|[a-z]+_`, `[a-z]+[\d_]`},
		{kleene.GoFullMatch, `\d+\.\d+|\d+`, `\d+(?:\.\d+)?`},
	} {
		if got := check.Must(kleene.Simplify(c.pattern, kleene.WithSyntax(c.syntax),
			kleene.WithStyle(kleene.Efficient)))(t); got != c.want {
			t.Errorf("under %v, %#q became %#q, want %#q", c.syntax, c.pattern, got, c.want)
		}
	}
}
