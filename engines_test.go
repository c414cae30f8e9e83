package kleene_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/read/written"
)

// numbered returns a choice of words that are numbered from 0.
func numbered(format string, count int) string {
	words := make([]string, count)
	for i := range words {
		words[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(words, "|")
}

// onTexts returns the trial of a pattern on just some texts.
func onTexts(t *testing.T, engines *check.Engines, syntax kleene.Syntax, pattern string, texts ...string) trial {
	s := crossedSyntaxes[slices.IndexFunc(crossedSyntaxes, func(s crossed) bool { return s.syntax == syntax })]
	tr := trial{crossing: &crossing{crossed: s, t: t, engines: engines}, pattern: pattern, texts: texts}
	tr.seen = tr.ask(s.engine, pattern, texts...)
	if tr.seen.Rejected {
		t.Fatalf("%s rejects %#.100q", s.engine, pattern)
	}
	return tr
}

func TestResultsAreReadAlikeByTheirEngines(t *testing.T) {
	engines := check.NewEngines(t)
	list := numbered("w%d", 70)
	for _, c := range []struct {
		name          string
		syntax        kleene.Syntax
		pattern, text string
		// longest, unless 0, bounds the shortest result.
		longest int
	}{
		{"a list in an atomic group", kleene.PCRE, `\b(?>` + list + `)\b`, "w12", 0},
		{"a list under a possessive count", kleene.PCRE, `\b(?:` + list + `){1}+\b`, "w12", 0},
		{"a list in a lookbehind", kleene.PCRE, `(?<=` + list + `)x`, "w12x", 0},
		{"a list with # under the flag x", kleene.PCRE, `(?x)` + numbered(`c\#%d`, 70), "c#1 c", 10},
		{"a list with a space under the flag x", kleene.Python, `(?x)^(?:` + numbered(`new\ york%d`, 70) + `)$`, "new york12", 30},
		{"a list that ends a pattern of Python", kleene.Python, list, "w12", 20},
		{"a list of letters that are two bytes", kleene.PCRE, `é|è|` + list, "éè", 20},
		{"a list with a count of a later PCRE2", kleene.PCRE, `a{,2}|` + list, "a{,2}", 0},
		{"branches of a lookbehind", kleene.PCRE, `(?<!abc[ab]|abc[ab]..)x`, "x", 0},
		{"the setting for UTF", kleene.PCRE, `(*UTF)^.{3}$`, "aéb", 11},
		{"a branch that only fullmatch takes", kleene.Python, `v\d+|v\d+\.\d+`, "v1.2", 0},
		{"a lazy end that fullmatch reads on", kleene.Python, `[a-z]+?`, "ab", 0},
		{"a boundary that shows from a later start", kleene.Python, `\b\w{1,}`, "ab", 0},
		{"two negated categories", kleene.PCRE, `[^\pL]+[^\pN]`, "--", 9},
		{"the bytes of a letter", kleene.PCRE, `\xc3\xa9{1}`, "é", 8},
		{"a loop over a letter of two bytes", kleene.PCRE, `éé*a{1}`, "ééa", 4},
		{"a code that bytes lack", kleene.PCRE, `(?i:k)(?:abcdef)`, "Kabcdef", 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			tr := onTexts(t, engines, c.syntax, c.pattern, c.text)
			for _, style := range []kleene.Style{kleene.Shortest, kleene.Readable} {
				got := check.Must(kleene.Simplify(c.pattern, kleene.WithSyntax(c.syntax), kleene.WithStyle(style)))(t)
				if seen := tr.standsIn(got); !seen.Rejected && fmt.Sprint(seen.Texts[0].At) != fmt.Sprint(tr.seen.Texts[0].At) {
					t.Errorf("%#q differs from a later start", got)
				}
				if style == kleene.Shortest && c.longest > 0 && len([]rune(got)) > c.longest {
					t.Errorf("%#q is too long", got)
				}
			}
		})
	}
}

func TestResultsHoldInALaterPCRE(t *testing.T) {
	for name, c := range map[string]struct{ pattern, kept string }{
		"a count with no first number": {`(?:(?:a{,2}))b{1}`, `a{,2}`},
		"a count with a space":         {`(?:(?:a{1, 2}))b{1}`, `a{1, 2}`},
		"a category under the flag i":  {`(?i)\p{Lu}+`, `(?i)`},
	} {
		t.Run(name, func(t *testing.T) {
			if got := check.Must(kleene.Simplify(c.pattern, kleene.WithSyntax(kleene.PCRE)))(t); !strings.Contains(got, c.kept) {
				t.Errorf("got %#q", got)
			}
		})
	}
}

func TestWrittenLanguagesAreReadAlikeByTheirEngines(t *testing.T) {
	t.Parallel()
	engines := check.NewEngines(t)
	words := kleene.Words(strings.Split(numbered("w%d", 64), "|")...)
	for _, c := range []struct {
		name     string
		language *kleene.Language
		syntax   kleene.Syntax
		has, not string
	}{
		{"a list ends with its text in PCRE", words, kleene.PCRE, "w1", "w1\n"},
		{"a list ends with its text in Python", words, kleene.Python, "w1", "w1\n"},
		{"two negated categories", compile(t, kleene.GoMatch, `^[^\pL]+[^\pN]$`), kleene.PCRE, "--", "-7"},
		{"a list that fits only as a trie", kleene.Words(check.Words("abc", 8)[3280:9000]...), kleene.PCRE, "abcabcab", "abc"},
	} {
		t.Run(c.name, func(t *testing.T) {
			fast := kleene.WithEffort(kleene.Fast)
			results := []string{check.Must(c.language.Expr(ctx, c.syntax, fast))(t), check.Must(c.language.Checks(ctx, c.syntax, fast))(t)[0].Expr}
			for _, got := range results {
				if seen := onTexts(t, engines, c.syntax, got, c.has, c.not).seen.Texts; len(seen[0].All) == 0 || len(seen[1].All) > 0 {
					t.Errorf("%#.100q finds %v", got, seen)
				}
			}
		})
	}
}

func TestWhatAnEngineGetsWrongIsRefused(t *testing.T) {
	for _, c := range []struct {
		name    string
		syntax  kleene.Syntax
		pattern string
		// harmless is nearly the same, and is read.
		harmless string
	}{
		{"two negated categories", kleene.PCRE, `\PL+\PN`, `\PL+\P{Nd}`},
		{"two negated scripts", kleene.PCRE, `\P{sc:Greek}*?\P{sc:Latin}`, `\P{sc:Greek}*?\P{sc:Greek}`},
		{"letters and digits before what is not cased", kleene.PCRE, `\p{Xan}+\P{L&}`, `\P{Xan}+\p{L&}`},
		{"a misread pair in two rounds of a count", kleene.PCRE, `(?:\PN-\PL+){2}`, `(?:\PN-\PL+)+`},
		{"a loop before a possessive option", kleene.PCRE, `\d+(?:px)?+\d`, `\d+(?:px)?+;`},
		{"a loop before an empty atomic branch", kleene.PCRE, `a+(?>|b)a`, `a++(?>|b)a`},
		{"an assertion after such a branch", kleene.PCRE, `a+(?>|b)\B`, `a+(?>|b)$`},
		{"a lazy loop is not made possessive", kleene.PCRE, `a*(?>|b)a`, `a*?(?>|b)a`},
		{"a mark reads nothing", kleene.PCRE, `a+(?>|b)\Ka`, `a+(?>|b)\Kb`},
		{"a possessive class is no group", kleene.PCRE, `a+(?:b|)?+a`, `a+b?+a`},
		{"an anchor under {0}", kleene.PCRE, `(?:a|^){0}b`, `(?:a|c){0}b`},
		{"a negated class with a property", kleene.PCRE, `[^\D\P{Any}]`, `[\D\P{Any}]`},
		{"a count on the start of a word", kleene.PCRE, `[[:<:]]?a`, `[[:<:]]a`},
		{"an astral range under the flag a", kleene.Python, `(?ai)[\u0100-\U0001ffff]`, `(?a)[\u0100-\U0001ffff]`},
		{"an astral range with half a capital", kleene.Python, `(?i)[\u02bc-\U00010000]`, `(?i)[\u0100-\U00010000]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			var fault *kleene.SyntaxError
			if _, err := kleene.Compile(c.pattern, kleene.WithSyntax(c.syntax)); !errors.As(err, &fault) || !errors.Is(err, errors.ErrUnsupported) {
				t.Errorf("got %v", err)
			}
			if _, err := kleene.Compile(c.harmless, kleene.WithSyntax(c.syntax)); err != nil {
				t.Errorf("%#q gives %v", c.harmless, err)
			}
		})
	}
}

func TestAnotherModeOfTheEngineGetsAHint(t *testing.T) {
	for _, c := range []struct{ name, pattern, hint string }{
		{"the bytes of a letter", `\xc3\xa9(?=s)`, `\x{e9}`},
		{"the same codes in UTF mode", `(*UTF)\xc3\xa9`, ""},
		{"codes that are no letter", `\xc3\x29\\xc3\xa9`, ""},
		{"a category under the flag i", `(?i)\p{Lu}+`, "10.45"},
		{"a category without it", `\p{Lu}+`, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			hints := kleene.Hints(c.pattern, kleene.WithSyntax(kleene.PCRE))
			if (len(hints) == 0) != (c.hint == "") || len(hints) > 0 && !strings.Contains(hints[0].Message, c.hint) {
				t.Errorf("got %+v", hints)
			}
		})
	}
}

func TestAFindingInPythonSaysIfFullmatchDiffers(t *testing.T) {
	for _, c := range []struct {
		name, pattern string
		differs       bool
	}{
		{"a longer branch at the end", `^(?:v\d+|v\d+\.\d+)`, true},
		{"a lazy end", `name=(.+?)`, true},
		{"a copy", `^(?:a|b|a)`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			findings := check.Must(kleene.Lint(c.pattern, kleene.WithSyntax(kleene.Python)))(t)
			if len(findings) != 1 || strings.Contains(findings[0].Message, "fullmatch") != c.differs || findings[0].Certain == c.differs {
				t.Errorf("got %+v", findings)
			}
		})
	}
}

// Each of these turns on one rule of an engine that few patterns show.
func TestCornersOfTheEngines(t *testing.T) {
	engines := check.NewEngines(t)
	for _, c := range []struct {
		name    string
		syntax  kleene.Syntax
		pattern string
		texts   []string
	}{
		{"an empty round ends a count in Python", kleene.Python, `(|a){0,2}b`, []string{"ab"}},
		{"an empty round does not end a count in PCRE", kleene.PCRE, `(|a){0,2}b`, []string{"ab"}},
		{"an empty required round does not end a loop in Python", kleene.Python, `(?:()|a)+?b`, []string{"ab"}},
		{"a last lookahead sets the group that it stands in", kleene.PCRE, `(?|(a(?=(b)))|(c))`, []string{"ab"}},
		{"a last lookahead shares a number with its group", kleene.PCRE, `(?|()|(x))(a(?=b(c)))`, []string{"abc", "abcabc"}},
		{"a last lookahead with a group reads on into the next match", kleene.PCRE, `a(?=(a))`, []string{"aaa"}},
		{`\K can leave an empty match`, kleene.PCRE, `^a\K`, []string{"a", "aa"}},
		{"a lookbehind looks ahead", kleene.PCRE, `(?<=a(?!z).)c`, []string{"azc", "abc"}},
		{"a line ends before a newline", kleene.PCRE, `(?m)a$`, []string{"a\nb"}},
		{"a lookbehind reads before a required word", kleene.JSONSchema, `ab(?<=cab)`, []string{"cab", "ab", "bacab"}},
		{"a lookbehind has a word", kleene.JSONSchema, `(?<=abc)d`, []string{"abcd", "cbad"}},
		{"the flag U leaves a possessive count", kleene.PCRE, `(?U)^a++$`, []string{"aa"}},
		{"numbers go on from the largest branch", kleene.PCRE, `^(?|(a)(b)|(c))(d)\2`, []string{"abdb", "abdd"}},
		{"a relative reference", kleene.PCRE, `^(a)(b)\g{-1}`, []string{"abb", "aba"}},
		{"the next line is a space in Python", kleene.Python, `\s`, []string{"\u0085"}},
		{"the flag u undoes the flag a", kleene.Python, `(?a)x(?u:\w)`, []string{"xé"}},
		{"a condition on a lookbehind", kleene.PCRE, `^.(?(?<=a)b|c)`, []string{"xc", "ac", "ab"}},
		{"an atomic count gives back within its group", kleene.PCRE, `^(?>a{1,3}a)`, []string{"aa", "aaaaa"}},
		{"a reference ignores case", kleene.PCRE, `(?i)^(a)\1`, []string{"aA"}},
		{"a condition sees an earlier round", kleene.PCRE, `^(?:(?(1)b|(a)))+$`, []string{"ab", "aa"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			tr := onTexts(t, engines, c.syntax, c.pattern, c.texts...)
			tr.options = []kleene.Option{kleene.WithSyntax(c.syntax)}
			tr.judged = map[string]int{}
			crossMatching(tr)
			if port, err := kleene.Translate(c.pattern, kleene.GoFind, tr.options...); tr.answered(err) {
				tr.sameGroups(crossedSyntaxes[kleene.GoFind], port, everyText)
			}
		})
	}
}

func TestNearPatternsAreToldApart(t *testing.T) {
	for _, c := range []struct {
		name   string
		syntax kleene.Syntax
		x, y   string
	}{
		{"by the name of a group", kleene.PCRE, `(?<a>x)`, `(?<b>x)`},
		{"by a lookahead in a lookbehind", kleene.PCRE, `(?<=a(?!z).)c`, `(?<=a.)c`},
		{"by the end of a line", kleene.PCRE, `(?m)a$`, `a\z`},
		{"by fullmatch", kleene.Python, `v\d+|v\d+\.\d+`, `v\d+`},
		{"by fullmatch, with a group in a last lookahead", kleene.Python, `a??(?=(b?))`, `a{0}(?=(b?))`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if same, err := kleene.Equivalent(c.x, c.y, kleene.WithSyntax(c.syntax)); same || err != nil {
				t.Errorf("got %v and %v", same, err)
			}
		})
	}
}

func TestAnInvalidByteMatchesTheReplacementCharacter(t *testing.T) {
	if !check.Must(compile(t, kleene.GoMatch, "a\uFFFDb").Contains(ctx, "a\xffb"))(t) {
		t.Error("it does not")
	}
}

func TestARepairLeavesFewWays(t *testing.T) {
	for name, pattern := range map[string]string{
		"three counts in one another": `^(?:(?:a{1,8}){1,3}){1,3}$`,
		"the same with separators":    `^(?:(?:\w{1,8} ?){1,3},?){1,3}$`,
	} {
		t.Run(name, func(t *testing.T) {
			got := check.Must(kleene.Simplify(pattern, inSchema, kleene.WithStyle(kleene.Efficient), fewSteps))(t)
			result := check.Backtracker{Pattern: check.Must(written.Schema.Read(got))(t), MostSteps: 100_000}
			if result.Search(strings.Repeat("a", 60)+"!", 0); got != pattern && result.Steps > result.MostSteps {
				t.Errorf("%#q is as slow", got)
			}
		})
	}
}

func TestASetOfStringsKeepsUTFMode(t *testing.T) {
	const pattern, want = `(*UTF)\A[éè]\z`, `(*UTF)^[èé]\z`
	pcre := kleene.WithSyntax(kleene.PCRE)
	l := kleene.Difference(kleene.MustCompile(pattern, pcre), kleene.Words("a"))
	expr := check.Must(l.Expr(ctx, kleene.PCRE))(t)
	checks := check.Must(l.Checks(ctx, kleene.PCRE))(t)
	translated := check.Must(kleene.Translate(pattern, kleene.PCRE, pcre, kleene.WithUse(kleene.UseMatch)))(t)
	if expr != want || checks[0].Expr != want || translated.Expr != want {
		t.Errorf("got %#q, %+v and %+v", expr, checks, translated)
	}
}

func TestWhatALintSaysOfBacktracking(t *testing.T) {
	for _, c := range []struct {
		name                  string
		syntax                kleene.Syntax
		pattern, says, remedy string
	}{
		{"only fullmatch hangs", kleene.Python, `(?:\w+\s?)+`, "fullmatch takes exponential time", ""},
		{"a loop before a backreference", kleene.JavaScript, `/^(["'])(?:\\.|.)*\1$/`, "`(?:\\\\.|.)*` at column 9", `/^(["'])(?:.)*\1$/`},
		{"a fix that looks behind", kleene.Python, `[a-z]+@`, "not for a search that you start", `(?<![a-z])[a-z]+@`},
		{"a string that can start within one", kleene.Python, `"(\\.|[^"])*"`, "meant differs on", `(?<!\\)"(\\.|[^"\\])*"`},
		{"counts that only shortening mends", kleene.JavaScript, `/^(?:\d?){30}$/`, "exponential", `/^\d{0,30}$/`},
	} {
		t.Run(c.name, func(t *testing.T) {
			findings := check.Must(kleene.Lint(c.pattern, kleene.WithSyntax(c.syntax)))(t)
			says := func(f kleene.Finding) bool { return strings.Contains(f.Message, c.says) && f.Fix+f.Guess == c.remedy }
			if !slices.ContainsFunc(findings, says) {
				t.Errorf("got %+v", findings)
			}
		})
	}
}

func TestNoResultHasANegatedClassThatNodeMisreads(t *testing.T) {
	engines := check.NewEngines(t)
	script := kleene.WithSyntax(kleene.JavaScript)
	ofUnits := check.Must(kleene.FromEquations(check.Must(kleene.Equations(`/^(?!hh)..$/m`, script))(t), script))(t)
	beforeTheLast := check.Must(kleene.Simplify(`/^a[\0-\u{10fffd}\u{10ffff}]{1}/u`, script))(t)
	for _, c := range []struct{ name, result, text string }{
		{"one that leaves single units", ofUnits, "aé\n\u0100"},
		{"one that ends before the last character", beforeTheLast, "a\U0010ffff"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if seen := engines.Ask(check.Question{Engine: "node-literal", Pattern: c.result, Texts: []string{c.text}}); len(seen.Texts[0].All) != 1 {
				t.Errorf("Node finds no match of %s", c.result)
			}
		})
	}
}
