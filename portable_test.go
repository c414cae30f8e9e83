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

func TestResultsOweNothingToTodaysTables(t *testing.T) {
	const schema, find, match, full = kleene.JSONSchema, kleene.GoFind, kleene.GoMatch, kleene.GoFullMatch
	const ogham = `[\x{1680}-\x{169C}]`
	for _, c := range []struct {
		name          string
		from, to      kleene.Syntax
		pattern, want string
	}{
		{"a class without surrogates is not every letter", schema, schema, `^[^\uD800-\uDFFF]*$`, `^[^\uD800-\uDFFF]*$`},
		{"the negated category of surrogates is not every letter", schema, schema, `^\P{Cs}+$`, `^\P{Cs}+$`},
		{"a category is not assumed to lack a new letter", schema, schema, `^(?:\p{L}|[^\u{1C89}])$`, `^(?:\p{L}|[^\u1c89])$`},
		{"a lookahead for a category stays before a new letter", schema, schema, `^(?!\p{L})\u{10D4A}$`, `^(?!\p{L})\u{10D4A}$`},
		{"a letter that may gain a case keeps the flag i", find, find, `(?i:é)|(?i:ɤ)|ɤ`, `(?i)é|ɤ`},
		{"a letter that may change its category stays", find, find, `\p{Ll}|\P{L}|ʕ`, `\p{Ll}|\PL|ʕ`},
		{"a script keeps its name when a lookahead goes", full, full, `\p{Ogham}(?=x)x`, `\p{Ogham}x`},
		{"the flag i stays when a lookahead goes", full, full, `(?i)é(?=x)x`, `(?i)éx`},
		{"a lookahead under the flag i joins the class", full, full, `(?i)(?!é).`, `(?i)[^\né]`},
		{"a plain lookahead leaves the other case", full, full, `(?!é)(?i)é`, `É`},
		{"a settled letter is known to be in its category", full, full, `(?=é)\pL`, `é`},
		{"a new letter stays beside a category when a count is split", full, full, `(?:\pL|[^\x{1C89}])x{1001}`, `(?:\pL|[^\x{1c89}])x{1000}x`},
		{"a range does not become the script that it equals today", full, schema, ogham, `^[\u1680-᚜]$`},
		{"tables are respelled for a schema", full, schema, `\p{Greek}\pN`, `^\p{sc=Greek}\p{N}$`},
		{"a letter is taken out of a named category", schema, match, `^(?!a)[\p{L}\p{N}:]$`, `^(?:[^\PLa]|[\pN:])$`},
		{"a category that Go lacks is written by the others", schema, match, `^\P{C}$`, `^[\pL\pM\pN\pP\pS\pZ]$`},
		{"the spaces of a schema are spelled out for Go", schema, match, `^\s$`, `^[\pZ\s\v\x{feff}]$`},
		{"two tables intersect by name", schema, full, `^(?=\p{Lu})\p{sc=Grek}$`, `[^\P{Greek}\P{Lu}]`},
		{"a pair of surrogate halves matches nothing", schema, full, `^\uD83D[\uDE00-\uDE4F]$`, `[^\D\d]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := kleene.Simplify(c.pattern, kleene.WithSyntax(c.from), kleene.WithLookaround())
			if c.from != c.to {
				got, err = compile(t, c.from, c.pattern).Expr(ctx, c.to)
			}
			if got != c.want || err != nil {
				t.Errorf("%#q gives %#q and %v, want %#q", c.pattern, got, err, c.want)
			}
		})
	}
}

func TestFindingsOweNothingToTodaysTables(t *testing.T) {
	for _, pattern := range []string{
		`^[^\uD800-\uDFFF]*$`, `^(?:\p{L}|[^\u{1C89}])$`, `^(?=\p{L})\u{10D4A}$`, `[\uD800-\uDFFF]`, `a|\p{Cs}`,
	} {
		if findings := check.Must(kleene.Lint(pattern, kleene.WithSyntax(kleene.JSONSchema)))(t); findings != nil {
			t.Errorf("%#q has %+v", pattern, findings)
		}
	}
}

// Node has a later Unicode than Go, and strings with lone surrogates.
func TestResultsHoldInNode(t *testing.T) {
	atom := rapid.SampledFrom(strings.Fields(`\p{L} \P{L} \p{Ll} [\p{L}\p{N}] [^\p{L}a] \p{sc=Cyrl} \p{Alpha} \P{C} \p{Cs} . [^] \S a é
		ʕ \u1C89 [^\u1C89] \u{10D4A} [\uD800-\uDFFF] [^\uD800-\uDBFF] \u{DC00} [\0-\uD7FF]`))
	texts := []string{`""`}
	for _, x := range []string{"a", "é", "1", " ", "ʕ", `\u1C89`, `\uD803\uDD4A`, `\uD800`, `\uDC00`, `\u0378`} {
		texts = append(texts, `"`+x+`"`, `"a`+x+`"`, `"`+x+`a`+x+`"`)
	}
	var patterns []string
	rapid.Check(t, func(t *rapid.T) {
		shape := rapid.SampledFrom([]string{`^(?:%s|%s)$`, `^(?!%s)%s$`, `^(?=%s)%s+$`, `^%s*%s*$`, `%s|^%s`, `(?<!%s)%s$`})
		pattern := fmt.Sprintf(shape.Draw(t, "shape"), atom.Draw(t, "x"), atom.Draw(t, "y"))
		patterns = append(patterns, pattern,
			check.Must(kleene.Simplify(pattern, kleene.WithSyntax(kleene.JSONSchema)))(t),
			check.Must(compile(t, kleene.JSONSchema, pattern).Expr(ctx, kleene.JSONSchema))(t))
	})
	answers := check.NodeMatches(t, patterns, "u", texts)
	for i, pattern := range patterns {
		for j, text := range texts {
			// Node also tries a match between the halves of a surrogate pair, against the standard.
			midPair := strings.Contains(text, `\uDD4A`) && strings.HasPrefix(patterns[i/3*3], "(?<")
			if answers[i][j] != answers[i/3*3][j] && !midPair {
				t.Fatalf("%#q and %#q differ on %s", patterns[i/3*3], pattern, text)
			}
		}
	}
}

func TestAListDoesNotCreateWhatGo123Misreads(t *testing.T) {
	t.Parallel()
	for _, size := range []int{62, 9000} {
		words := []string{"Yes", "yes"}
		for n := range size {
			words = append(words, fmt.Sprintf("%02d", n*n))
		}
		for _, style := range []kleene.Style{kleene.Shortest, kleene.Efficient} {
			got := check.Must(kleene.Simplify(strings.Join(words, "|")+`|Y\d+`,
				kleene.WithSyntax(kleene.GoFind), kleene.WithStyle(style), kleene.WithEffort(kleene.Fast)))(t)
			if regexp.MustCompile(`\[Yy\]es\|Y|Y\\d\+\|\[Yy`).MatchString(got) || !strings.Contains(got, "[") {
				t.Errorf("in the style %v, %d words give …%s", style, size, got[max(0, len(got)-40):])
			}
		}
	}
}

func TestEquationsLeadBackWithTablesAndSurrogates(t *testing.T) {
	for _, c := range []struct {
		name          string
		syntax        kleene.Syntax
		pattern, want string
	}{
		{"a class without surrogates", kleene.JSONSchema, `^[^\uD800-\uDFFF]*$`, `^[^\u{d800}-\u{dfff}]*$`},
		{"a lone surrogate", kleene.JSONSchema, `^\udc00$`, `^\u{dc00}$`},
		{"the category of unassigned codes", kleene.JSONSchema, `^[^\p{Cn}a]$`, `^[^\p{Cn}a]$`},
		{"a category under the flag i", kleene.GoMatch, `(?i)^\pL+$`, `^[\pL\x{345}]+$`},
	} {
		t.Run(c.name, func(t *testing.T) {
			system := check.Must(kleene.Equations(c.pattern, kleene.WithSyntax(c.syntax)))(t)
			if got, err := kleene.FromEquations(system, kleene.WithSyntax(c.syntax)); got != c.want {
				t.Errorf("%#q gives %#.80q and %v, want %#q", c.pattern, got, err, c.want)
			}
		})
	}
}

func TestCaseIsStillIgnoredWhereLookaroundSplitsAClass(t *testing.T) {
	for _, c := range []struct{ name, pattern, want string }{
		{"a letter that may gain a case", `(?i)(?!x)[ɤx]`, `(?i)ɤ`},
		{"a category", `(?i)(?!\d)[\pL\d]+`, `(?i:\pL\d*)+`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := kleene.Simplify(c.pattern, kleene.WithSyntax(kleene.GoFullMatch), kleene.WithLookaround()); got != c.want {
				t.Errorf("%#q gives %#.80q and %v, want %#q", c.pattern, got, err, c.want)
			}
		})
	}
}
