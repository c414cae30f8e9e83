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
	for _, c := range []struct{ name, pattern, want string }{
		{"a loop that the next one covers loses its repeat", `^[a-zA-Z]+[a-zA-Z0-9]*$`, `^[a-zA-Z][a-zA-Z0-9]*$`},
		{"a leading loop of a search loses its repeat", `[\w-]+:[0-9a-f]+`, `[\w-]:[0-9a-f]+`},
		{"a loop excludes the letter that restarts the search", `\{[\S\s]*\}`, `\{[^{]*\}`},
		{"a loop stops at the first separator", `^(\S+)@(\S+)$`, `^(\S[^\s@]*)@(\S+)$`},
		{"an optional separator is tied to what follows it", `^(https|s3)://([^/]+)/?(.*)$`, `^(https|s3)://[^/]+(?:/.*)?$`},
		{"overlapping branches merge and the rest stays", `^(?:a|b|[ab])*c{1}$`, `^(?:[ab])*c{1}$`},
		{"a loop over a category stops at its subcategory", `^\p{L}*\p{Lu}\p{L}*$`, `^[^\p{Lu}\P{L}]*\p{Lu}\p{L}*$`},
		{"a loop is repaired within a lookahead", `^(?!\w*x\w*y)[a-z]{2}`, `^(?![^\Wx]*x\w*y)[a-z]{2}`},
		{"loops stop at the first occurrence of a word",
			`^.+:mediaconnect.+:bridge:.+$`, `^.(?:(?!:mediaconnect).)*:mediaconnect.(?:(?!:bridge:).)*:bridge:.+$`},
		{"a pattern stays where the repair is far longer", `^.*ManifestConfirmCondition.*$`, `^.*ManifestConfirmCondition.*$`},
		{"an ambiguous count without a repair stays", `^(?:[0-9a-f]{1,2}:?){16}$`, `^(?:[0-9a-f]{1,2}:?){16}$`},
		{"a loop in a lookbehind stays", `(?<=a+)b+c`, `(?<=a+)b+c`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := kleene.Simplify(c.pattern, inSchema, kleene.WithStyle(kleene.Efficient)); got != c.want {
				t.Errorf("%#q gives %#q and %v, want %#q", c.pattern, got, err, c.want)
			}
		})
	}
}

func TestReadableSchemas(t *testing.T) {
	for _, c := range []struct{ name, pattern, want string }{
		{"long spellings, escapes and groups are tidied", `^[0-9]{1,}\-(?:px)$`, `^\d+-px$`},
		{"ASCII spaces do not become the wider escape", `^[ \t\n\f\r]$`, `^[ \t\n\f\r]$`},
		{"all but a newline does not become the narrower dot", `^[^\n]+$`, `^[^\n]+$`},
		{"single letters become a class and word letters their escape", `(?:a|b|c)[_A-Za-z0-9]`, `[abc]\w`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := kleene.Simplify(c.pattern, inSchema, kleene.WithStyle(kleene.Readable)); got != c.want {
				t.Errorf("%#q gives %#q and %v, want %#q", c.pattern, got, err, c.want)
			}
		})
	}
}

func TestALanguageIsWrittenAsALinearSchema(t *testing.T) {
	const full = kleene.GoFullMatch
	for _, c := range []struct {
		name string
		l    *kleene.Language
	}{
		{"a difference that forbids a word", kleene.Difference(compile(t, full, `[a-z]*`), compile(t, full, `.*abc.*`))},
		{"nested loops", compile(t, full, `(\w+\s?)*`)},
		{"a search that restarts in a loop", compile(t, kleene.GoMatch, `\s+$|a.*b`)},
		{"a semantic version", compile(t, kleene.JSONSchema, semanticVersion)},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(c.l.Expr(ctx, kleene.JSONSchema))(t); growthOf(t, got) != kleene.Linear {
				t.Errorf("%v gives %#q, which is not linear", c.l, got)
			}
		})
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
		name                         string
		pattern, loops, message, fix string
		kind                         kleene.FindingKind
	}{
		{"nested loops are exponential", `^x(\d+)*$`, `(\d+)*`, "exponential time on", `^x(\d+)?$`, kleene.ExponentialBacktracking},
		{"a search that restarts in a loop is quadratic",
			`\s+$`, `\s+`, `quadratic time on " " many times, then "a ": the search starts again`, `\s$`, kleene.PolynomialBacktracking},
		{"two loops that read the same word are polynomial",
			`^.*ManifestConfirmCondition.*$`, `.*ManifestConfirmCondition.*`, "`.*` at column 2 and `.*` at column 28 can both read that",
			`^(?:(?!ManifestConfirmCondition).)*ManifestConfirmCondition.*$`, kleene.PolynomialBacktracking},
	} {
		t.Run(c.name, func(t *testing.T) {
			findings := check.Must(kleene.Lint(c.pattern, inSchema))(t)
			if len(findings) != 1 {
				t.Fatalf("%#q gives %+v", c.pattern, findings)
			}
			f := findings[0]
			if f.Kind != c.kind || c.pattern[f.Start:f.End] != c.loops || !strings.Contains(f.Message, c.message) || f.Fix != c.fix {
				t.Errorf("%#q gives %.200v, %q and %#q, want %v, %q and %#q", c.pattern, f.Kind, f.Message, f.Fix, c.kind, c.message, c.fix)
			}
			slow := check.Backtracker{Pattern: check.Must(written.Schema.Read(c.pattern))(t), MostSteps: 1_000_000}
			if slow.Search(f.Example.Word, 0); slow.Steps <= slow.MostSteps {
				t.Errorf("%#q takes %d steps on its example", c.pattern, slow.Steps)
			}
			if findings := check.Must(kleene.Lint(c.pattern, kleene.WithSyntax(kleene.GoMatch)))(t); len(findings) > 0 {
				t.Errorf("in Go, %#q gives %+v", c.pattern, findings)
			}
		})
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

func TestARetryAfterAnEmptyMatchIsJudged(t *testing.T) {
	for _, c := range []struct {
		name, pattern string
		syntax        kleene.Syntax
		use           kleene.Use
		want          kleene.Degree
	}{
		{"Python retries", `x*|(?:a+)+b`, kleene.Python, kleene.UseFind, kleene.Exponential},
		{"so does PCRE, also after a character", `|\B(?:-+)+b`, kleene.PCRE, kleene.UseFind, kleene.Exponential},
		{"only there", `|(?<=x)(?:a+)+b`, kleene.PCRE, kleene.UseFind, kleene.Exponential},
		{"a test does not", `x*|(?:a+)+b`, kleene.PCRE, kleene.UseMatch, kleene.Linear},
		{"JavaScript does not", `x*|(?:a+)+b`, kleene.JavaScript, kleene.UseFind, kleene.Linear},
		{"a retry that ends at its first way", `(?:a|a)*`, kleene.PCRE, kleene.UseFind, kleene.Linear},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := kleene.Growth(c.pattern, kleene.WithSyntax(c.syntax), kleene.WithUse(c.use)); got != c.want {
				t.Errorf("%#q is %v: %v", c.pattern, got, err)
			}
		})
	}
}
