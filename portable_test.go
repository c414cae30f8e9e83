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
		from, to      kleene.Syntax
		pattern, want string
	}{
		{schema, schema, `^[^\uD800-\uDFFF]*$`, `^[^\uD800-\uDFFF]*$`},
		{schema, schema, `^\P{Cs}+$`, `^\P{Cs}+$`},
		{schema, schema, `^(?:\p{L}|[^\u{1C89}])$`, `^(?:\p{L}|[^\u1c89])$`},
		{schema, schema, `^(?!\p{L})\u{10D4A}$`, `^(?!\p{L})\u{10D4A}$`},
		{find, find, `(?i:é)|(?i:ɤ)|ɤ`, `(?i)é|ɤ`},
		{find, find, `\p{Ll}|\P{L}|ʕ`, `\p{Ll}|\PL|ʕ`},
		{full, full, `\p{Ogham}(?=x)x`, `\p{Ogham}x`},
		{full, full, `(?i)é(?=x)x`, `(?i)éx`},
		{full, full, `(?i)(?!é).`, `(?i)[^\né]`},
		{full, full, `(?!é)(?i)é`, `É`},
		{full, full, `(?=é)\pL`, `é`},
		{full, full, `(?:\pL|[^\x{1C89}])x{1001}`, `(?:\pL|[^\x{1c89}])x{1000}x`},
		{full, schema, ogham, `^[\u1680-᚜]$`},
		{full, schema, `\p{Greek}\pN`, `^\p{sc=Greek}\p{N}$`},
		{schema, match, `^(?!a)[\p{L}\p{N}:]$`, `^(?:[^\PLa]|[\pN:])$`},
		{schema, match, `^\P{C}$`, `^[\pL\pM\pN\pP\pS\pZ]$`},
		{schema, match, `^\s$`, `^[\pZ\s\v\x{feff}]$`},
		{schema, full, `^(?=\p{Lu})\p{sc=Grek}$`, `[^\P{Greek}\P{Lu}]`},
		{schema, full, `^\uD83D[\uDE00-\uDE4F]$`, `[^\D\d]`},
	} {
		got, err := kleene.Simplify(c.pattern, kleene.WithSyntax(c.from), kleene.WithLookaround())
		if c.from != c.to {
			got, err = compile(t, c.from, c.pattern).Expr(ctx, c.to)
		}
		if got != c.want || err != nil {
			t.Errorf("%#q gives %#q and %v, want %#q", c.pattern, got, err, c.want)
		}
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
		syntax        kleene.Syntax
		pattern, want string
	}{
		{kleene.JSONSchema, `^[^\uD800-\uDFFF]*$`, `^[^\u{d800}-\u{dfff}]*$`},
		{kleene.JSONSchema, `^\udc00$`, `^\u{dc00}$`},
		{kleene.JSONSchema, `^[^\p{Cn}a]$`, `^[^\p{Cn}a]$`},
		{kleene.GoMatch, `(?i)^\pL+$`, `^[\pL\x{345}]+$`},
	} {
		system := check.Must(kleene.Equations(c.pattern, kleene.WithSyntax(c.syntax)))(t)
		if got, err := kleene.FromEquations(system, kleene.WithSyntax(c.syntax)); got != c.want {
			t.Errorf("%#q gives %#.80q and %v", c.pattern, got, err)
		}
	}
}

func TestCaseIsStillIgnoredWhereLookaroundSplitsAClass(t *testing.T) {
	for pattern, want := range map[string]string{
		`(?i)(?!x)[ɤx]`: `(?i)ɤ`, `(?i)(?!\d)[\pL\d]+`: `(?i:\pL\d*)+`,
	} {
		if got, err := kleene.Simplify(pattern, kleene.WithSyntax(kleene.GoFullMatch), kleene.WithLookaround()); got != want {
			t.Errorf("%#q gives %#.80q and %v", pattern, got, err)
		}
	}
}
