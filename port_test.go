package kleene_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

const plainLines = kleene.SingleLine | kleene.ASCII

// findsAlike fails unless the real engines find the same with a pattern and with its translation.
func findsAlike(t *testing.T, engines *check.Engines, from kleene.Syntax, pattern string, to kleene.Syntax, tr kleene.Translation, texts []string) {
	t.Helper()
	want := engines.Ask(check.Question{Engine: crossedSyntaxes[from].engine, Pattern: pattern, Texts: texts})
	got := engines.Ask(check.Question{Engine: crossedSyntaxes[to].engine, Pattern: tr.Expr, Texts: texts})
	if want.Rejected || got.Rejected {
		t.Fatalf("an engine rejects %#q or %#q", pattern, tr.Expr)
	}
	for i, text := range texts {
		x, y := want.Texts[i].All, got.Texts[i].All
		if !tr.All {
			x, y = x[:min(1, len(x))], y[:min(1, len(y))]
		}
		for j := range y {
			y[j] = tr.SubmatchIndex(y[j])
		}
		if fmt.Sprint(x) != fmt.Sprint(y) {
			t.Errorf("in %q, %#q finds %v, not %v", text, tr.Expr, y, x)
		}
	}
}

func TestAPortIsItsInputRespelled(t *testing.T) {
	const goFind, js, pcre, python = kleene.GoFind, kleene.JavaScript, kleene.PCRE, kleene.Python
	engines := check.NewEngines(t)
	for _, c := range []struct {
		name          string
		from, to      kleene.Syntax
		assumption    kleene.Assumption
		pattern, want string
		texts         string // with commas between them
	}{
		{"Go's digits are ASCII", goFind, python, 0, `(?P<a>\d+)(\.\d+)?`, `(?a)(?P<a>\d+)(\.\d+)?`, "1.5,٣2."},
		{"an assumption spares the flag", goFind, python, plainLines, `(?P<a>\d+)(\.\d+)?`, `(?P<a>\d+)(\.\d+)?`, "1.5"},
		{"the end of the text in Python", goFind, python, 0, `^a$`, `^a\Z`, "a,a\n"},
		{"the end of the text in PCRE", js, pcre, 0, `/^a$/`, `^a\z`, "a,a\n"},
		{"a last newline in JavaScript", pcre, js, 0, `a$`, `/a(?=\n?$)/`, "a,a\n,a\n\n"},
		{"lines in JavaScript", goFind, js, 0, `(?m)^a`, `/(?<=^|\n)a/`, "b\na,b\ra"},
		{"no boundary within a character", goFind, js, 0, `\B`, `/\B(?=[\s\S]|$)/u`, "a😀b"},
		{"a shape that PCRE gets wrong", goFind, pcre, 0, `^\PL+\PN`, `^\PL+[\PN]`, "--"},
		{"JavaScript's lines", js, python, 0, `/a$/m`, `a(?![^\n\r\u2028\u2029])`, "a\r,ab,a\u2028"},
		{"a flag becomes a letter", goFind, js, plainLines, `(?i)ab+`, `/ab+/i`, "ABb"},
		{"a flag for a part", goFind, js, 0, `(?i:ab)c`, `/(?:[Aa][Bb])c/`, "Abc,AbC"},
		{"a switch becomes a group", pcre, python, 0, `a(?i)bcd|efg`, `a(?i:bcd)|(?i:efg)`, "aBCd,Abcd,EFG"},
		{"a switch stays", pcre, goFind, 0, `a(?i)bc|d`, `a(?i)bc|d`, "aBC,Abc,D"},
		{"a case that Go has more of", js, goFind, 0, `/okay then/i`, `(?i)o(?-i:[Kk])ay then`, "OKAY then,o\u212aay then"},
		{"a dot reads whole runes", goFind, js, 0, `(?s)a.`, `/a./su`, "a😀,a\n"},
		{"an empty match is between runes", goFind, js, 0, `a*`, `/a*/u`, "😀a"},
		{"a slash", python, js, 0, `a/b`, `/a\/b/`, "a/b"},
		{"a table", goFind, js, 0, `\pL\p{Greek}`, `/\p{L}\p{sc=Greek}/u`, "aπ,πa"},
		{"comments go", python, pcre, 0, "(?x) a \\  # b\n c", `a\ c`, "a c"},
		{"laziness by a flag", goFind, python, 0, `(?U)(a+)(a*?)`, `(a+?)(a*)`, "aaa"},
		{"a count with no start", python, js, 0, `ba{,2}`, `/ba{0,2}/`, "baaa"},
		{"lookaround stays", pcre, js, 0, `(?<!\$)\b\d+(?=px)`, `/(?<!\$)\b\d+(?=px)/`, "$1px 23px"},
		{"a lookbehind of two lengths", js, python, 0, `/(?<=a|bc)d(?<!xad|cd)/`, `(?:(?<=a)|(?<=bc))d(?<!xad)(?<!cd)`, "ad,xad,bcd"},
		{"a backreference stays", python, js, 0, `(?P<q>["'])x(?P=q)0`, `/(?<q>["'])x\1(?:)0/`, `"x"0,'x"0`},
		{"an atomic group stays", pcre, python, 0, `(?>a|ab)c++`, `(?>a|ab)c++`, "abc,acc"},
		{"an atomic group becomes a lookahead", pcre, js, 0, `(?>a|ab)c`, `/(?:a|(?!a)ab)c/`, "abc,ac"},
		{"an empty round sets its group", goFind, js, 0, `x(a*)?`, `/x(?:(a*)|)/`, "x,xa"},
		{"a name that Python would not take", js, python, 0, `/(?<$a>x)(?<b>y)/`, `(x)(?P<b>y)`, "xy"},
		{"a name that is used twice", goFind, pcre, 0, `(?P<a>x)|(?P<a>y)`, `(?<a>x)|(y)`, "xy"},
		{"a sticky search", js, pcre, 0, `/a|b/y`, `^(?:a|b)`, "b,cb"},
		{"a condition has copies", python, js, 0, `(<)?(a)(?(1)>)`, `/(<)(a)>|(a)/`, "<a>,<a,a>"},
		{"a Go pattern is repaired", goFind, python, plainLines, `^(?:a+)+b`, `^(?:a+)b`, "aab,aa"},
		{"its own engine changes nothing", pcre, pcre, 0, `(*UTF)[0-9]`, `(*UTF)[0-9]`, "1"},
		{"a source gets its slashes", js, js, 0, `a/b`, `/a\/b/`, "a/b"},

		{"tags in any case", pcre, goFind, plainLines, `(?i)<(b|i)>.*?</\1>`, `(?i)<(?:(b)>.*?</b|(i)>.*?</i)>`, "<I>x</i>,<b></i>"},
		{"a word again in any case", pcre, goFind, 0, `(?i)(relay)x\1`, `(?i)(relay)xrelay`, "RelayxrElay"},
		{"a guard in an optional end", pcre, goFind, 0, `v(?:/((?!1\.)\d+))?`, `(v/((?:[02-9]|1\d)\d*))|(v/(1))(?:[^.]|$)|(v)`, "v/1.,v/1x,v/12"},
		{"a lookbehind after a loop", pcre, goFind, 0, `x[^"]*(?:(?<!-)vis|disp)`, `x(?:[^"]*(?:[^"-]vis|[^"]disp)|vis|disp)`, "xdisp vis,xvis-vis"},
		{"a boundary in a last lookahead", pcre, goFind, 0, `\w+(?=\s*\bx)`, `(\w+)[\s\v]*\bx`, "ab x,abx"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tr := check.Must(kleene.Translate(c.pattern, c.to, kleene.WithSyntax(c.from), kleene.WithAssumption(c.assumption)))(t)
			if tr.Expr != c.want || tr.Groups == nil {
				t.Errorf("got %#q with the groups %v, want %#q", tr.Expr, tr.Groups, c.want)
			}
			findsAlike(t, engines, c.from, c.pattern, c.to, tr, strings.Split(c.texts, ","))
		})
	}
}

func TestLongPortsAreShortened(t *testing.T) {
	engines := check.NewEngines(t)
	for _, c := range []struct {
		name, pattern, texts string
		most                 int
	}{
		{"a long lookbehind", `(?<!Windows )Phone`, "Windows Phone,a Phone,Phone", 110},
		{"a lookahead in a count", `x(?:(?!--)[-\d]){10,14}y`, "x12345-7890y,x12345--890y", 700},
		{"a boundary that starts a lookahead", `(?!\bif\b)[a-z]+`, "if,iff,xif", 110},
	} {
		t.Run(c.name, func(t *testing.T) {
			tr := check.Must(kleene.Translate(c.pattern, kleene.GoFind, kleene.WithSyntax(kleene.PCRE)))(t)
			if len(tr.Expr) > c.most {
				t.Errorf("got %d characters: %#.200q", len(tr.Expr), tr.Expr)
			}
			findsAlike(t, engines, kleene.PCRE, c.pattern, kleene.GoFind, tr, strings.Split(c.texts, ","))
		})
	}
}

func TestLaterMatchesAreKeptWhereEnginesGoOnAlike(t *testing.T) {
	for _, c := range []struct {
		name     string
		from, to kleene.Syntax
		pattern  string
		all      bool
	}{
		{"no match is empty", kleene.GoFind, kleene.Python, `a+`, true},
		{"both retry after an empty match", kleene.PCRE, kleene.Python, `a*?`, true},
		{"only the target retries", kleene.GoFind, kleene.Python, `a*?`, false},
		{"only the source retries", kleene.Python, kleene.JavaScript, `a*?`, false},
		{"the source reads on after its match", kleene.PCRE, kleene.Python, `a(?=()b)`, false},
		{"a sticky search", kleene.JavaScript, kleene.PCRE, `/a/y`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if tr := check.Must(kleene.Translate(c.pattern, c.to, kleene.WithSyntax(c.from)))(t); tr.All != c.all {
				t.Errorf("got %+v", tr)
			}
		})
	}
}

func TestWhereGroupsCannotBeKept(t *testing.T) {
	const clears = `/(?:(a)|b)+/` // each round of JavaScript clears the group
	js := kleene.WithSyntax(kleene.JavaScript)
	for _, to := range []kleene.Syntax{kleene.PCRE, kleene.Python} {
		if tr, err := kleene.Translate(clears, to, js); err != nil || tr.Groups != nil || tr.Expr != `a|b` {
			t.Errorf("into %v: got %+v and %v, want the strings", to, tr, err)
		}
		if _, err := kleene.Translate(clears, to, js, kleene.WithUse(kleene.UseFind)); !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), "`(?:(a)|b)+`") {
			t.Errorf("into %v, for finding: got %v", to, err)
		}
	}
	if tr, err := kleene.Translate(`(?:(a)|b)+`, kleene.JavaScript, kleene.WithSyntax(kleene.GoFind)); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("into JavaScript: got %+v and %v", tr, err)
	}
	if tr, err := kleene.Translate(`(a)`, kleene.POSIX, js, kleene.WithUse(kleene.UseFind)); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("into POSIX, for finding: got %+v and %v", tr, err)
	}
}

func TestAPortIsNoSlowerThanItMustBe(t *testing.T) {
	for _, c := range []struct {
		name    string
		from    kleene.Syntax
		pattern string
		want    kleene.Degree // 0 for an error
	}{
		{"Go's exponential pattern with a repair", kleene.GoFind, `^(?:\w+\s?)*$`, kleene.Linear},
		{"Go's quadratic pattern with a repair", kleene.GoFind, `\d+px`, kleene.Linear},
		{"Go's exponential pattern with none", kleene.GoFind, `^"(\\.|[^"])*"`, 0},
		{"a pattern that was exponential before", kleene.Python, `^"(\\.|[^"])*"`, kleene.Exponential},
		{"a loop that only an atomic group kept fast", kleene.PCRE, `^(?>a+)+b`, kleene.Linear},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got kleene.Degree
			tr, err := kleene.Translate(c.pattern, kleene.JavaScript, kleene.WithSyntax(c.from), kleene.WithAssumption(plainLines))
			if err == nil {
				got = check.Must(kleene.Growth(tr.Expr, kleene.WithSyntax(kleene.JavaScript)))(t)
			}
			if got != c.want {
				t.Errorf("%#q is %v (%v), want %v", tr.Expr, got, err, c.want)
			}
		})
	}
}

func TestCountsTooLargeToJudgeAreStillPorted(t *testing.T) {
	const pattern = `Mozilla.{1,200}Mobile.{1,100}(Pinterest)/(\d+)`
	tr, err := kleene.Translate(pattern, kleene.Python, kleene.WithSyntax(kleene.GoFind), kleene.WithAssumption(plainLines))
	if err != nil || tr.Expr != pattern {
		t.Errorf("got %+v and %v", tr, err)
	}
}

func ExampleTranslation_SubexpIndex() {
	t, err := kleene.Translate(`(?P<key>[a-z]+)=(?P<value>[0-9]+)$`, kleene.GoFind, kleene.WithSyntax(kleene.Python))
	if err != nil {
		panic(err)
	}
	groups := t.Submatch(regexp.MustCompile(t.Expr), "size=12\n")
	fmt.Println(groups[t.SubexpIndex("value")], t.SubexpIndex("unit"), t.SubexpIndex(""))
	// Output: 12 -1 -1
}

func TestHintsForOtherFamilies(t *testing.T) {
	for _, c := range []struct {
		name          string
		syntax        kleene.Syntax
		pattern, want string
	}{
		{"Ruby's hexadecimal digit", kleene.PCRE, `\h{6}`, "Ruby"},
		{"an escaped backslash", kleene.PCRE, `\\h`, ""},
		{"Ruby's flag m", kleene.PCRE, `(?m)a.b`, "Ruby"},
		{"the flag m with an anchor", kleene.PCRE, `(?m)^a.b`, ""},
		{"a class within a class", kleene.PCRE, `[a-c[x-z]]`, "Ruby and Java"},
		{"classes side by side", kleene.PCRE, `[a[][b][[:alpha:]]`, ""},
		{"a subtraction", kleene.PCRE, `[a-z-[aeiou]]`, ".NET"},
		{"a count and a plus", kleene.PCRE, `a{2}+`, "Ruby"},
		{"PHP's delimiters", kleene.PCRE, `#^/user/(\d+)$#i`, "`(?i)^/user/(\\d+)$`"},
		{"a word between hashes", kleene.PCRE, `#tag#`, ""},
		{"an escape in POSIX's brackets", kleene.POSIX, `[^\n]`, "awk"},
		{"a doubled backslash there", kleene.POSIX, `[a\\]\.`, ""},
		{"a lazy loop in POSIX", kleene.POSIX, `a.*?b`, "not lazy"},
		{"an anchor in XSD", kleene.XSD, `^a`, "plain character"},
	} {
		t.Run(c.name, func(t *testing.T) {
			hints := kleene.Hints(c.pattern, kleene.WithSyntax(c.syntax))
			if len(hints) != min(1, len(c.want)) || c.want != "" && !strings.Contains(hints[0].Message, c.want) {
				t.Errorf("got %+v", hints)
			}
		})
	}
}
