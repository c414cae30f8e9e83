package kleene_test

import (
	"cmp"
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
	for _, c := range []struct{ name, pattern, want string }{
		{"needless escapes and long counts go", `\/api\/v[0-9]{1,}`, `/api/v\d+`},
		{"an idle flag and a needless group go", `(?m)done.*(?:now)`, `done.*now`},
		{"classes and choices take their usual forms", `[a-zA-Z0-9_]{0,1}(?:x|y|z)`, `\w?[xyz]`},
		{"a hyphen goes to the end of its class", `\d+(/|-|\.)\d+`, `\d+([/.-])\d+`},
		{"a branch with narrower counts goes", `^(?:[1-9]\d{0,3}|[1-5]\d{4}|[1-9]\d?)$`, `^(?:[1-9]\d{0,3}|[1-5]\d{4})$`},
		// What reviewers reject stays.
		{"escaped brackets stay", `^\[[^]]+\]`, ""},
		{"branches do not share a suffix", `(pages\.Inner|inner)`, ""},
		{"a hexadecimal class and the idiom for any letter stay", `[0-9a-fA-F]{7}\x00[\S\s]`, ""},
		{"an escaped backquote stays", `\x60[^\x60]*\x60`, ""},
		{"an alphanumeric class stays", `[a-zA-Z0-9]{4}`, ""},
		{"a repeated line stays written out", `(.*\n(?: .*\n)*)`, ""},
		{"a run of signs does not become a count", `f\(\(g\(\)\)\)-----`, ""},
		{"laziness, a group name and a hexadecimal escape stay", `"[^"]*?"(?P<name>\x{e9}+)`, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := shorten(t, kleene.GoFind, c.pattern, check.TextPieces, kleene.WithStyle(kleene.Readable))
			if got != c.want && (c.want != "" || got != c.pattern) {
				t.Errorf("%#q became %#q, want %#q", c.pattern, got, cmp.Or(c.want, c.pattern))
			}
		})
	}
}

func TestEfficient(t *testing.T) {
	for _, c := range []struct {
		name          string
		syntax        kleene.Syntax
		pattern, want string
	}{
		{"an anchor and prefixes are shared", kleene.GoFind, `^get |^put |^got `, `^(?:g[eo]t |put )`},
		{"boundaries and prefixes are shared", kleene.GoFind, `\bred\b|\bgreen\b|\bgrey\b`, `\b(?:gre(?:en|y)|red)\b`},
		{"a pattern stays where shorter is no quicker", kleene.GoFind, `[0-9]{1,}px`, `[0-9]{1,}px`}, // shorter would be no quicker
		{"a search drops its padding and captures", kleene.GoMatch, `.*(error): .*`, `error: `},
		{"branches share a loop", kleene.GoFullMatch, `[a-z]+\d|[a-z]+_`, `[a-z]+[\d_]`},
		{"a longer branch becomes an optional tail", kleene.GoFullMatch, `\d+\.\d+|\d+`, `\d+(?:\.\d+)?`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(kleene.Simplify(c.pattern, kleene.WithSyntax(c.syntax),
				kleene.WithStyle(kleene.Efficient)))(t); got != c.want {
				t.Errorf("under %v, %#q became %#q, want %#q", c.syntax, c.pattern, got, c.want)
			}
		})
	}
}
