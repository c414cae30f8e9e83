package kleene_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

// Short inputs and few steps let the fuzzer try many.
const longestFuzzed = 120

var fuzzLimits = kleene.WithLimits(kleene.Limits{Steps: 1_000_000})

func FuzzSimplifyTextbook(f *testing.F) {
	for i, c := range paperExamples {
		f.Add(c.expr, uint8(i*31))
	}
	f.Add(`$\{a,b\}^{2} \cup (a∘b)⁺ \cap \Lambda$`, uint8(0))
	f.Add(`e U a^n + Σ`, uint8(1))
	f.Fuzz(func(t *testing.T, expr string, choice uint8) {
		if len(expr) > longestFuzzed {
			return
		}
		findings, err := kleene.Lint(expr)
		for _, f := range findings {
			if f.Start >= f.End || f.End > len(expr) {
				t.Fatalf("a finding is out of place: %+v", f)
			}
		}
		if err == nil && size(t, expr) > 4*longestFuzzed {
			return // a power has made it long
		}
		driver := kleene.WithEffort(kleene.Effort(choice % 3))
		if choice >= 192 {
			driver = kleene.WithAlgorithms(kleene.Algorithms(choice) & allAlgorithms)
		}
		got, err := kleene.Simplify(expr, driver, fuzzLimits)
		if errors.As(err, new(*kleene.SyntaxError)) {
			return
		}
		plain := !strings.ContainsAny(expr, `&\^!∩∖⋂⊕△¬`)
		if err != nil && (plain || !errors.Is(err, kleene.ErrLimit)) {
			t.Fatal(err)
		}
		if err == nil && len(got) <= 2*longestFuzzed && (!isPlain(got) || plain && size(t, got) > size(t, expr) ||
			!check.Equivalent(t, expr, got)) {
			t.Fatalf("got %s", got)
		}
	})
}

func fuzzPatterns(f *testing.F, syntax kleene.Syntax) {
	for _, pattern := range []string{
		`^(?P<n>[0-9]{1,3})(?:\.|-)+?\b(foo|foobar|)$`, `(?i)[k-m]\W(?-i:s)|(?ms)^.$`,
		`(?U)(a*)+\Qa.b\E{2}[^\pL[:digit:]\]]\x{10}\01`, `(?:|a)*b{0,2}\B`,
	} {
		f.Add(pattern, "12.foobar k\n")
	}
	f.Fuzz(func(t *testing.T, pattern, text string) {
		if len(pattern) > longestFuzzed || len(text) > longestFuzzed {
			return
		}
		if _, invalid := regexp.Compile(pattern); invalid != nil {
			if _, err := kleene.Simplify(pattern, kleene.WithSyntax(syntax)); !errors.As(err, new(*kleene.SyntaxError)) {
				t.Fatalf("Go says %v, but got %v", invalid, err)
			}
			return
		}
		texts := []string{text, pattern, "", "\xff"}
		// A word that the pattern matches reaches further into it than random text does.
		if w, err := kleene.Uncovered(nil, pattern, kleene.WithSyntax(kleene.GoFullMatch), fuzzLimits); err == nil {
			texts = append(texts, w.Word, w.Word+w.Word, w.Word+text, text+w.Word)
		}
		shorten(t, syntax, pattern, texts, fuzzLimits)
	})
}

func FuzzSimplifyGoFind(f *testing.F)      { fuzzPatterns(f, kleene.GoFind) }
func FuzzSimplifyGoMatch(f *testing.F)     { fuzzPatterns(f, kleene.GoMatch) }
func FuzzSimplifyGoFullMatch(f *testing.F) { fuzzPatterns(f, kleene.GoFullMatch) }
