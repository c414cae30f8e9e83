package kleene_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/read/written"
)

func ExampleTranslate() {
	t, _ := kleene.Translate(`(?<=id=)(\d\d)\d+(?=;)`, kleene.GoFind, kleene.WithSyntax(kleene.PCRE))
	fmt.Println(t.Expr, t.Groups)
	fmt.Println(t.Submatch(regexp.MustCompile(t.Expr), "n=77 id=2041;"))
	// Output:
	// id=((\d\d)\d+); [[1] [2]]
	// [2041 20]
}

var fewSteps = kleene.WithLimits(kleene.Limits{Steps: 6_000_000})

// Python has no names for tables but \w and \d, and a result that lists their runes has thousands.
func TestCombinedPythonPatternsKeepTheirShorthands(t *testing.T) {
	classes := rapid.SampledFrom(strings.Fields(`\w \W \d \D \s a é 7 . [^\W\d] [\W_] [\w.-] [^\wé] [\d_] [^\Wé] \b`))
	pattern := rapid.Custom(func(t *rapid.T) string {
		return "^" + classes.Draw(t, "first") + "(?:" + classes.Draw(t, "rest") + `|-)*\Z`
	})
	var patterns []string
	rapid.Check(t, func(t *rapid.T) {
		this, except := pattern.Draw(t, "this"), pattern.Draw(t, "except")
		language := kleene.Difference(compile(t, kleene.Python, this), compile(t, kleene.Python, except))
		result := check.Must(language.Expr(ctx, kleene.Python, fewSteps))(t)
		if len(result) > 200 {
			t.Errorf("%#q except %#q has %d bytes", this, except, len(result))
		}
		patterns = append(patterns, this, except, result)
	})
	texts := check.Words("a7_-é٣²‿ \n", 2)
	engines := check.NewEngines(t)
	var answers [][]check.Seen
	for _, pattern := range patterns {
		answers = append(answers, engines.Ask(check.Question{Engine: "python", Pattern: pattern, Texts: texts, Patient: true}).Texts)
	}
	for i := 0; i < len(patterns); i += 3 {
		for j, text := range texts {
			want := len(answers[i][j].All) > 0 && len(answers[i+1][j].All) == 0
			if got := len(answers[i+2][j].All) > 0; got != want {
				t.Fatalf("%#q except %#q is %#q, which gives %v on %q", patterns[i], patterns[i+1], patterns[i+2], got, text)
			}
		}
	}
}

// Any sequence of these is read if the engine reads it, and as the engine does.
var perlPieces = strings.Fields(`a b A 1 2 , - ( ) ) (?: (?i) (?x) (?xx) (?a) (?s) (?m) (?U) (?^) (?n) (?-i: (?# (?| (?P<n> (?<n> (?'n' (?P=n) (?(1) (?(n)
	| * + ? { } {2} {,2} {1,} {1,2} [ [^ ] ] [:alpha:] [:^upper:] ^ $ . # \n \Q \E \ \b \B \d \D \w \W \s \S \h \v \R \N \K \Z \z \A
	\1 \0 \12 \101 \8 \x41 \x{41} \x4 \u0041 \o{101} \cA \e \g1 \g{-1} \k<n> \pL \p{Lu} \P{^Ll} \- \] i İ ſ é (*F)`)

func TestTheReadersAgreeWithTheEngines(t *testing.T) {
	var patterns []string
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			pieces := rapid.SliceOfN(rapid.SampledFrom(append(perlPieces, " ", "\n")), 1, 5).Draw(t, "pieces")
			patterns = append(patterns, fmt.Sprintf(rapid.SampledFrom([]string{"%s", "[%s]", "(a)%s", "(?i)%s"}).Draw(t, "frame"), strings.Join(pieces, "")))
		}
	})
	texts := slices.Concat(check.Words("aA1-", 2), strings.Split("b|B|,|]|[|^|#| |\n|\r\n|\v|\t|\x00|\x01|\x04|\b|\x1b|\x1c|8|i|I|İ|ı|ſ|s|é|É|٣|\u0345|\u00a0|_|aa|aab|a\n|a{,2}|{|}|{2}|a b|\\|Q|:", "|"))
	for _, s := range only(crossedSyntaxes, func(s crossed) bool { return s.syntax == kleene.PCRE || s.syntax == kleene.Python }) {
		t.Run(s.syntax.String(), func(t *testing.T) {
			t.Parallel()
			c := &crossing{crossed: s, t: t, engines: check.NewEngines(t)}
			for _, pattern := range patterns {
				tr := trial{crossing: c, operation: "reading", pattern: pattern, texts: texts}
				tr.seen = tr.ask(s.engine, pattern, texts...)
				port, err := kleene.Translate(pattern, kleene.GoFind, kleene.WithSyntax(s.syntax), fewSteps)
				switch {
				case errors.Is(err, errors.ErrUnsupported) || errors.Is(err, kleene.ErrLimit):
				case s.syntax == kleene.PCRE && written.Later.Concerns(pattern): // the installed version may be that one
				case tr.seen.Rejected != (err != nil):
					tr.fail("the engine rejects it: %v, and we say %v", tr.seen.Rejected, err)
				case err == nil:
					tr.sameGroups(crossedSyntaxes[kleene.GoFind], port, everyText)
				}
			}
		})
	}
}

func TestTranslationsStayNearTheirInput(t *testing.T) {
	const both = kleene.SingleLine | kleene.ASCII
	for _, c := range []struct {
		name          string
		syntax        kleene.Syntax
		assumption    kleene.Assumption
		pattern, want string
	}{
		{"lookaround at the ends becomes a group", kleene.PCRE, 0, `(?<=id=)\d+(?=;)`, `id=(\d+); [[1]] false`},
		{"a reset of the start becomes a group", kleene.PCRE, 0, `id=\K\d++`, `id=(\d+) [[1]] false`},
		{"a dollar allows a final newline", kleene.PCRE, 0, `^(?<y>\d{4})$`, `(^(?P<y>\d{4}))\n?$ [[1] [2]] true`},
		{"a dollar stays in a single line", kleene.PCRE, both, `^(?<y>\d{4})$`, `^(?P<y>\d{4})$ [[0] [1]] true`},
		{"lookaround for word letters becomes boundaries", kleene.PCRE, 0, `(?<!\w)x(?!\w)`, `\bx\b [[0]] true`},
		{"a count beyond the limit of Go is split", kleene.PCRE, 0, `x{2,1500}`, `(?:x{500})?x{2,1000} [[0]] true`},
		{"a capture in a final lookahead is kept", kleene.PCRE, 0, `a(?=b(c))`, `(a)b(c) [[1] [2]] false`},
		{"Python's classes and cases are Unicode", kleene.Python, 0, `(?i)\w+ in`, `[\pL\pN_]+ [Iiİ\x{131}][Nn] [[0]] true`},
		{"the flag x goes and ASCII classes stay", kleene.Python, both, "(?ix) (\\w+) \\ in # c", `(?i)(\w+)\ in [[0] [1]] true`},
		{"a leading negative lookahead is worked into the loop",
			kleene.Python, both, `(?!ab)(?P<id>\w+)`, `(?P<id>(?:(?:[\dA-Zb-z_]|a[\dA-Zac-z_])\w*|a)\b) [[0] [1]] true`},
		{"a backreference to a few texts becomes branches", kleene.Python, both, `(["'])(.*?)\1`, `(")(.*?)"|(')(.*?)' [[0] [1 3] [2 4]] true`},
		{"a lazy loop needs no tempering", kleene.Python, both, `/\*(?:(?!\*/).)*?\*/`, `/\*.*?\*/ [[0]] true`},
		{"an empty last round gets a group of its own", kleene.Python, both, `(a*)*b`, `(a+)*()b [[0] [2 1]] true`},
		{"a schema keeps its groups", kleene.JSONSchema, 0, `^(?<y>\d{4})-(?:(\d)x)+$`, `^(?P<y>\d{4})-(?:(\d)x)+$ [[0] [1] [2]] true`},
		{"a lookbehind in Go becomes a group", kleene.GoFind, 0, `(?<=a)(b)`, `a((b)) [[1] [2]] false`},
		{"a full match is anchored and its quote closed", kleene.GoFullMatch, 0, `(a)|\Qb`, `^(?:(a)|\Qb\E)$ [[0] [1]] true`},
		{"textbook notation has no groups", kleene.Textbook, 0, `a+b`, `^[ab]$ [] false`},
	} {
		t.Run(c.name, func(t *testing.T) {
			port, err := kleene.Translate(c.pattern, kleene.GoFind,
				kleene.WithSyntax(c.syntax), kleene.WithAssumption(c.assumption), kleene.WithLookaround())
			if got := fmt.Sprint(port.Expr, " ", port.Groups, " ", port.All); got != c.want || err != nil {
				t.Errorf("%#q gives %s and %v, want %s", c.pattern, got, err, c.want)
			}
		})
	}
}

func TestWhatCannotBeTranslatedSaysWhy(t *testing.T) {
	for _, c := range []struct {
		name    string
		syntax  kleene.Syntax
		pattern string
		column  int
		reason  string
	}{
		{"a backreference to unboundedly many texts", kleene.Python, `é(\w+) \1`, 3, "only one of a few texts"},
		{"recursion", kleene.PCRE, `\((?R)?\)`, 3, "recursion"},
		{"a backtracking verb", kleene.PCRE, `a(*SKIP)b`, 2, "steer the engine"},
		{"a condition on a group in a loop", kleene.PCRE, `(?:(a)|b)+(?(1)c)`, 11, "a loop or a lookaround sets"},
		{"a capture in a leading lookahead", kleene.PCRE, `(?=(a))ab`, 1, "translate into go-match"},
		{"a lookahead before an optional letter", kleene.PCRE, `(?=a)b?a`, 1, "versions of PCRE2 disagree"},
		{"a negated escape beside a POSIX class", kleene.PCRE, `[\W[:alpha:]]`, 4, "versions of PCRE2 disagree"},
		{"a capture in a possessive loop of Python", kleene.Python, `(?:(a)b|a)*+`, 11, "wrong groups"},
		{"horizontal space after a loop of non-spaces", kleene.PCRE, `\S+(\h)`, 5, "versions of PCRE2 disagree"},
		{"a negated escape beside a property", kleene.PCRE, `[^\W\pL]`, 5, "versions of PCRE2 disagree"},
		{"a condition within an atomic group", kleene.PCRE, `(?>(a|ab)(?(1)c|b))`, 1, "refers to a group within it"},
		{"a possessive count over a choice in Python", kleene.Python, `(?:a|ab){2}+c`, 9, "miss a match"},
		{"a negated class under a local ASCII flag", kleene.Python, `(?a:\W)`, 5, "miss a match"},
		{"an astral letter in a class that ignores case", kleene.Python, `(?i)[\U00010400a]`, 5, "beyond U+FFFF"},
		{"a capture that a loop of a schema resets", kleene.JSONSchema, `(?:(a)|b)+`, 1, "no Go pattern was found"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := kleene.Translate(c.pattern, kleene.GoFind, kleene.WithSyntax(c.syntax))
			var fault *kleene.SyntaxError
			if !errors.As(err, &fault) || !errors.Is(err, errors.ErrUnsupported) || fault.Column() != c.column ||
				!strings.Contains(fault.Message, c.reason) {
				t.Errorf("%#q gives %v, want %q at column %d", c.pattern, err, c.reason, c.column)
			}
		})
	}
}

func TestPCREAndPythonAreWholeSyntaxes(t *testing.T) {
	pcre, python := kleene.WithSyntax(kleene.PCRE), kleene.WithSyntax(kleene.Python)
	efficient := kleene.WithStyle(kleene.Efficient)
	text := check.Must[string]
	translated := func(port kleene.Translation, err error) func(check.T) string { return text(port.Expr, err) }
	printed := func(results ...any) func(check.T) string { return text(fmt.Sprint(results...), nil) }
	names := compile(t, kleene.GoFullMatch, `(?m)[0-9]+\b`)
	for _, c := range []struct {
		name string
		got  func(check.T) string
		want string
	}{
		{"PCRE drops the flag x and keeps a lookahead",
			text(kleene.Simplify("(?x) (?P<n> [0-9][0-9]* ) (?= px | pt ) # unit", pcre)), `(?<n>\d+)(?=px|pt)`},
		{"Python keeps its group names and ASCII digits", text(kleene.Simplify(`(?P<n>[0-9][0-9]*)(?:a|b)$`, python)), `(?P<n>[0-9]+)[ab]$`},
		{"efficient PCRE makes a loop possessive", text(kleene.Simplify(`^(\d+)\.?\d*$`, pcre, efficient)), `^(\d++)\.?\d*$`},
		{"efficient Python guards a loop against restarts", text(kleene.Simplify(`(\d+)px`, python, efficient)), `(?<!\d)(\d+)px`},
		{"readable PCRE keeps the flag n", text(kleene.Simplify(`(?n)(a)b`, pcre, kleene.WithStyle(kleene.Readable))), `(?n)(a)b`},
		{"Python drops a dead branch under local flags", text(kleene.Simplify(`(?m:$a|(?!.))(?i:b)`, python)), `(?m:(?!.))[Bb]`},
		{"a language is written with the anchors of Python", text(names.Expr(ctx, kleene.Python)), `^[0-9]+\Z`},
		{"a difference keeps the classes of Python",
			text(kleene.Difference(compile(t, kleene.Python, `^\w+\Z`), compile(t, kleene.Python, `^[a\d]`)).Expr(ctx, kleene.Python)), `^[^\W\da]\w*\Z`},
		{"Python merges classes by their Unicode meaning", text(kleene.Simplify(`(?:\w|-)[\d\w]`, python)), `[\w-]\w`},
		{"a class of Python becomes categories in Go", translated(kleene.Translate(`[\W_]+`, kleene.GoFind, python)), `[^\pL\pN]+`},
		{"categories of Go become classes in Python",
			text(compile(t, kleene.GoFullMatch, `[\pL\pN_]+[\pL\pN](?:\pL|\P{Nd})`).Expr(ctx, kleene.Python)), `^\w+[^\W_]\D\Z`},
		{"the cases of i in Python are spelled out",
			text(kleene.Difference(compile(t, kleene.Python, `(?i)^i\Z`), compile(t, kleene.Python, `\W`)).Expr(ctx, kleene.Python)), `^[Iiİ\u0131]\Z`},
		{"a language is written with the anchors of PCRE", text(names.Expr(ctx, kleene.PCRE)), `^\d+\z`},
		{"a backreference and a dollar are translated for matching",
			translated(kleene.Translate(`^(["'])a\1$`, kleene.GoMatch, python)), `^(?:"a"|'a')\n?$`},
		{"assumptions keep a translation as written",
			translated(kleene.Translate(`^\w+$`, kleene.GoMatch, python, kleene.WithAssumption(kleene.SingleLine|kleene.ASCII))), `^\w+$`},
		{"Python is translated into PCRE", translated(kleene.Translate(`^\w\d$`, kleene.PCRE, python)), `^[\pL\pN_]\p{Nd}$`},
		{"a lookahead in Go is worked into a class",
			text(kleene.Simplify(`a(?!b)\w`, kleene.WithSyntax(kleene.GoFind), kleene.WithLookaround())), `a[\dA-Zac-z_]`},
		{"a harmless atomic group is equivalent to none", printed(kleene.Equivalent(`(?>a+)b`, `a+b`, pcre)), "true <nil>"},
		{"a lazy loop is told from a greedy one", printed(kleene.Distinguish(`a+?`, `a+`, pcre)), "{aa true} <nil>"},
		{"the digits of Python include those of ASCII", printed(kleene.Includes(`\d`, `[0-9]`, python)), "true <nil>"},
		{"the digits of Python go beyond ASCII", printed(kleene.Includes(`[0-9]`, `\d`, python)), "false <nil>"},
		{"an atomic group makes nested loops linear", printed(kleene.Growth(`^(?>a+)+$`, pcre)), "linear <nil>"},
		{"nested loops are exponential in Python", printed(kleene.Growth(`^(a+)+$`, python)), "exponential <nil>"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := c.got(t); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
	findings := check.Must(kleene.Lint(`^(["'])(?:M|Mi)\1?`, python))(t)
	if len(findings) != 1 || findings[0].Kind != kleene.DeadBranch {
		t.Errorf("got %+v", findings)
	}
}

func fuzzPerl(f *testing.F, syntax kleene.Syntax) {
	for _, piece := range perlPieces {
		f.Add("(a|b)" + piece + "c")
	}
	f.Add(`(?x)(?<=a) (["']) (?>b+|c)*+ (?(1)\1|d) [\w-]{2,3}? (?!e) # f`)
	f.Fuzz(func(t *testing.T, pattern string) {
		options := []kleene.Option{kleene.WithSyntax(syntax), kleene.WithLimits(kleene.Limits{Steps: 300_000})}
		port, err := kleene.Translate(pattern, kleene.GoFind, options...)
		var fault *kleene.SyntaxError
		switch {
		case errors.As(err, &fault) && (fault.Offset < 0 || fault.Offset > len(pattern)):
			t.Fatalf("an error at %d", fault.Offset)
		case err != nil:
			_, _ = kleene.Lint(pattern, options...) // it must not panic
			return
		}
		// The two readings share no decider.
		language := check.Must(kleene.Compile(pattern, options...))(t)
		re := regexp.MustCompile(port.Expr)
		for _, text := range []string{"", "ac", "a\n", strings.ToValidUTF8(pattern, "")} {
			if has, err := language.Contains(ctx, text, options...); err == nil && has != re.MatchString(text) {
				t.Fatalf("%#q is not %v on %q", port.Expr, has, text)
			}
		}
		_, _ = kleene.Simplify(pattern, options...) // nor must this
	})
}

func FuzzPCRE(f *testing.F)   { fuzzPerl(f, kleene.PCRE) }
func FuzzPython(f *testing.F) { fuzzPerl(f, kleene.Python) }
