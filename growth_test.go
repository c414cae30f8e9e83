package kleene_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/read/written"
)

var inSchema = kleene.WithSyntax(kleene.JSONSchema)

func ExampleGrowth() {
	schema := kleene.WithSyntax(kleene.JSONSchema)
	const words = `^([a-z]+ ?)*$`
	repaired, _ := kleene.Simplify(words, schema, kleene.WithStyle(kleene.Efficient))
	for _, pattern := range []string{words, repaired} {
		degree, _ := kleene.Growth(pattern, schema)
		fmt.Println(pattern, degree)
	}
	// Output:
	// ^([a-z]+ ?)*$ exponential
	// ^([a-z] ?)*$ linear
}

const (
	semanticVersion = `^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-((?:0|[1-9]\d*|\d*[a-zA-Z-][0-9a-zA-Z-]*)` +
		`(?:\.(?:0|[1-9]\d*|\d*[a-zA-Z-][0-9a-zA-Z-]*))*))?(?:\+([0-9a-zA-Z-]+(?:\.[0-9a-zA-Z-]+)*))?$`
	duration = `^[+-]?([0-9]+(\.[0-9]+)?(ns|us|ms|s|m|h))+$`
)

func growthOf(t check.T, pattern string) kleene.Degree {
	return check.Must(kleene.Growth(pattern, inSchema))(t)
}

func TestNoStyleMakesASchemaSlower(t *testing.T) {
	texts := check.Words("abc", 4)
	try := func(t check.T, pattern string) {
		input := check.Backtracker{Pattern: check.Must(written.Schema.Read(pattern))(t)}
		before := growthOf(t, pattern)
		for _, style := range []kleene.Style{kleene.Shortest, kleene.Readable, kleene.Efficient} {
			limits := kleene.WithLimits(kleene.Limits{Steps: 10_000_000})
			got := check.Must(kleene.Simplify(pattern, inSchema, kleene.WithStyle(style), limits))(t)
			result := check.Backtracker{Pattern: check.Must(written.Schema.Read(got))(t)}
			differs := func(text string) bool { return (input.Search(text, 0) == nil) != (result.Search(text, 0) == nil) }
			needless := style == kleene.Efficient && before == kleene.Linear && got != pattern
			if growthOf(t, got) > before || needless || slices.ContainsFunc(texts, differs) {
				t.Fatalf("%v makes %#q of %#q", style, got, pattern)
			}
		}
	}
	try(t, semanticVersion)
	try(t, duration)
	try(t, `^(?:(?:[01]\d\d|\d\d?)\.(?:[01]\d\d|\d\d?),){1,15}$`)
	rapid.Check(t, func(t *rapid.T) { try(t, check.LoopingPatterns(1).Draw(t, "pattern")) })
}

func TestEfficientChangesOnlyThePartAtFault(t *testing.T) {
	t.Parallel()
	for pattern, want := range map[string]string{
		`^[a-zA-Z]+[a-zA-Z0-9]*$`:        `^[a-zA-Z][a-zA-Z0-9]*$`,
		`[\w-]+:[0-9a-f]+`:               `[\w-]:[0-9a-f]+`,
		`\{[\S\s]*\}`:                    `\{[^{]*\}`,
		`^(\S+)@(\S+)$`:                  `^(\S[^\s@]*)@(\S+)$`,
		`^(https|s3)://([^/]+)/?(.*)$`:   `^(https|s3)://[^/]+(?:/.*)?$`,
		`^(?:a|b|[ab])*c{1}$`:            `^(?:[ab])*c{1}$`,
		`^\p{L}*\p{Lu}\p{L}*$`:           `^[^\p{Lu}\P{L}]*\p{Lu}\p{L}*$`,
		`^(?!\w*x\w*y)[a-z]{2}`:          `^(?![^\Wx]*x\w*y)[a-z]{2}`,
		`^.+:mediaconnect.+:bridge:.+$`:  `^.(?:(?!:mediaconnect).)*:mediaconnect.(?:(?!:bridge:).)*:bridge:.+$`,
		`^.*ManifestConfirmCondition.*$`: `^.*ManifestConfirmCondition.*$`,
		`^(?:[0-9a-f]{1,2}:?){16}$`:      `^(?:[0-9a-f]{1,2}:?){16}$`,
		`(?<=a+)b+c`:                     `(?<=a+)b+c`,
	} {
		if got, err := kleene.Simplify(pattern, inSchema, kleene.WithStyle(kleene.Efficient)); got != want {
			t.Errorf("%#q gives %#q and %v", pattern, got, err)
		}
	}
}

func TestReadableSchemas(t *testing.T) {
	for pattern, want := range map[string]string{
		`^[0-9]{1,}\-(?:px)$`: `^\d+-px$`, `^[ \t\n\f\r]$`: `^[ \t\n\f\r]$`, `^[^\n]+$`: `^[^\n]+$`, `(?:a|b|c)[_A-Za-z0-9]`: `[abc]\w`,
	} {
		if got, err := kleene.Simplify(pattern, inSchema, kleene.WithStyle(kleene.Readable)); got != want {
			t.Errorf("%#q gives %#q and %v", pattern, got, err)
		}
	}
}

func TestALanguageIsWrittenAsALinearSchema(t *testing.T) {
	const full = kleene.GoFullMatch
	for _, l := range []*kleene.Language{
		kleene.Difference(compile(t, full, `[a-z]*`), compile(t, full, `.*abc.*`)),
		compile(t, full, `(\w+\s?)*`),
		compile(t, kleene.GoMatch, `\s+$|a.*b`),
		compile(t, kleene.JSONSchema, semanticVersion),
	} {
		if got := check.Must(l.Expr(ctx, kleene.JSONSchema))(t); growthOf(t, got) != kleene.Linear {
			t.Errorf("%v gives %#q", l, got)
		}
	}
}

func TestAnAmbiguousAutomatonGivesALinearSchema(t *testing.T) {
	a := kleene.Automaton{Initial: []kleene.State{0}, Final: []kleene.State{2}, Transitions: []kleene.Transition{
		{From: 0, Letter: 'a', To: 0}, {From: 0, Letter: 'b', To: 0}, {From: 0, Letter: 'a', To: 1}, {From: 1, Letter: 'a', To: 0},
		{From: 1, Letter: 'b', To: 2}, {From: 2, Letter: 'a', To: 2}, {From: 2, Letter: 'b', To: 2},
	}}
	if got := check.Must(kleene.FromAutomaton(a, inSchema))(t); growthOf(t, got) != kleene.Linear {
		t.Errorf("got %#q", got)
	}
}

func TestBacktrackingFindings(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		pattern, loops, message, fix string
		kind                         kleene.FindingKind
	}{
		{`^x(\d+)*$`, `(\d+)*`, "exponential time on", `^x(\d+)?$`, kleene.ExponentialBacktracking},
		{`\s+$`, `\s+`, `quadratic time on " " many times, then "a ": the search starts again`, `\s$`, kleene.PolynomialBacktracking},
		{`^.*ManifestConfirmCondition.*$`, `.*ManifestConfirmCondition.*`, "`.*` at column 2 and `.*` at column 28 can both read that",
			`^(?:(?!ManifestConfirmCondition).)*ManifestConfirmCondition.*$`, kleene.PolynomialBacktracking},
	} {
		findings := check.Must(kleene.Lint(c.pattern, inSchema))(t)
		if len(findings) != 1 {
			t.Fatalf("%#q gives %+v", c.pattern, findings)
		}
		f := findings[0]
		if f.Kind != c.kind || c.pattern[f.Start:f.End] != c.loops || !strings.Contains(f.Message, c.message) || f.Fix != c.fix {
			t.Errorf("%#q gives %.200v, %q and %#q", c.pattern, f.Kind, f.Message, f.Fix)
		}
		slow := check.Backtracker{Pattern: check.Must(written.Schema.Read(c.pattern))(t), MostSteps: 1_000_000}
		if slow.Search(f.Example.Word, 0); slow.Steps <= slow.MostSteps {
			t.Errorf("%#q takes %d steps on its example", c.pattern, slow.Steps)
		}
		if findings := check.Must(kleene.Lint(c.pattern, kleene.WithSyntax(kleene.GoMatch)))(t); len(findings) > 0 {
			t.Errorf("in Go, %#q gives %+v", c.pattern, findings)
		}
	}
}

// Node does not count its steps, but ends on these texts only if it is not exponential.
func TestNodeEndsOnResults(t *testing.T) {
	var patterns []string
	for _, pattern := range []string{semanticVersion, duration, `^(\w+\s?)*$`, `^(\d|\w)+$`} {
		style := kleene.Shortest
		if growthOf(t, pattern) == kleene.Exponential {
			style = kleene.Efficient
		}
		patterns = append(patterns, check.Must(kleene.Simplify(pattern, inSchema, kleene.WithStyle(style)))(t))
	}
	many := func(word string) string { return strings.Repeat(word, 200) + "!" }
	texts := check.JSON("1.0.0-"+many("a"), "1.0.0-"+many("0."), "1.0.0+"+many("1"), many("1"), many("1s"), many("ab "))
	for i, answers := range check.NodeMatches(t, patterns, "u", texts) {
		if slices.Contains(answers, true) {
			t.Errorf("%#q gives %v", patterns[i], answers)
		}
	}
}

func TestWhatHasNoGrowth(t *testing.T) {
	var fault *kleene.SyntaxError
	if degree, err := kleene.Growth(`é(?<=a+)b`, inSchema); degree != 0 || !errors.As(err, &fault) || !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("got %v and %v", degree, err)
	}
	if _, err := kleene.Growth(`a*`); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("got %v", err)
	}
}
