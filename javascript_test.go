package kleene_test

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

var inJavaScript = kleene.WithSyntax(kleene.JavaScript)

func ExampleWithUse() {
	for _, use := range []kleene.Use{kleene.UseFind, kleene.UseMatch, kleene.UseFull} {
		fmt.Println(kleene.Simplify(`/^([0-9][0-9]*)(?:px|pt)/i`, kleene.WithSyntax(kleene.JavaScript), kleene.WithUse(use)))
	}
	// Output:
	// /^(\d+)p[tx]/i <nil>
	// /^\d+p[tx]/i <nil>
	// /\d+p[tx]/i <nil>
}

func TestShorterLiterals(t *testing.T) {
	for _, c := range []struct{ name, pattern, want string }{
		{"a trim keeps its loop", `/\s{1,}$/g`, `/\s+$/g`},
		{"a slash stays escaped", `/docs\/v[0-9]+[/]intro/`, `/docs\/v\d+\/intro/`},
		{"a source stays without slashes", `[0-9]{1,}`, `\d+`},
		{"the flag i stands for the other case", `/[a-zA-Z]{1,}/i`, `/[a-z]+/i`},
		{"no flag is added within", `/[Aa][Bb][Cc][Dd]{1}/`, `/[Aa][Bb][Cc][Dd]/`},
		{"the flag s stands for every character", `/a[\s\S]b/s`, `/a.b/s`},
		{"so does an empty negated class", `/a[\s\S]b/`, `/a[^]b/`},
		{"an empty literal is no comment", `/(?:a{0})/`, `/(?:)/`},
		{"braces stand bare without u", `/\{a\}/`, `/{a}/`},
		{"braces stay escaped with u", `/\{a{1}\}/u`, `/\{a\}/u`},
		{"a loop over half a character stays that", `/😀😀*a{1}/`, `/😀😀*a/`},
		{"a loop over a whole one is joined", `/😀😀*a{1}/u`, `/😀+a/u`},
		{"a small backreference", `/(["'])[0-9][0-9]*\1/`, `/("|')\d+\1/`},
		{"within a lookahead", `/a(?=[0-9][0-9]*(?:b|c)+)/`, `/a(?=\d+[bc])/`},
		{"within a lookbehind", `/(?<=[0-9]+\.)a/`, `/(?<=\d\.)a/`},
		{"a lookahead twice", `/^(?=.*[a-z])(?=.*[a-z])/`, `/^(?=.*[a-z])/`},
		{"a lookahead that another implies", `/^(?=.*\w)(?=.*\d)/`, `/^(?=.*\d)/`},
		{"a boundary that shows from a later start", `/\b\w{1,}/y`, `/\b\w+/y`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := kleene.Simplify(c.pattern, inJavaScript); got != c.want {
				t.Errorf("got %#q and %v, want %#q", got, err, c.want)
			}
		})
	}
}

func TestCornersOfJavaScript(t *testing.T) {
	engines := check.NewEngines(t)
	texts := []string{"", "a", "aa", "ab", "aba", "bb", "k", "\u212a", "😀", "😀😀", "a😀", "a😀b", "😁", "\r", "a\rb", "p{L}", "uu", "\x01", "8", `\c`}
	for _, c := range []struct{ name, pattern string }{
		{"a dot is half a character", `/^.$/`},
		{"two dots are a whole one", `/^..$/`},
		{"a count counts halves", `/^.{1,3}$/`},
		{"a loop may end between them", `/^[^b]+\uDE00/`},
		{"a loop over a group reads halves", `/^(?:[^b]a?)*.$/`},
		{"a least count of halves", `/^[^b]{3,}$/`},
		{"a search may start between them", `/\B(?<!^)(?!$)(?<![a-z])/`},
		{"a lookbehind sees a half", `/(?<=\uD83D)./`},
		{"a lookahead sees a half", `/^.(?=\uDE00)/`},
		{"a class lists halves", `/^[😀]{2}$/`},
		{"the Kelvin sign is no k", `/k/i`},
		{"with u it is", `/k/iu`},
		{"a dot stops at a return", `/a.b/`},
		{"a line starts after one", `/^b/m`},
		{"a property is text", `/\p{L}/`},
		{"a braced code is a count", `/^\u{2}$/`},
		{"a number beyond the groups is octal", `/\1/`},
		{"or else a digit", `/\8/`},
		{"a control escape without a letter", `/\c/`},
		{"an unset group matches nothing", `/^(?:(a)|b)\1b/`},
		{"a reference may come first", `/^\1(a)$/`},
		{"a round forgets its groups", `/^(?:\1(a)b?)+$/`},
		{"an empty round sets no group", `/^(a?)?\1$/`},
		{"a sticky pattern starts at the start", `/b/y`},
	} {
		t.Run(c.name, func(t *testing.T) {
			tr := onTexts(t, engines, kleene.JavaScript, c.pattern, texts...)
			tr.options = []kleene.Option{inJavaScript}
			tr.judged = map[string]int{}
			crossMatching(tr)
		})
	}
}

func TestEquivalentLiterals(t *testing.T) {
	for _, c := range []struct {
		name, x, y string
		// word is "" if they are equivalent.
		word string
	}{
		{"the flag g changes no match", `/a+/g`, `/aa*/`, ""},
		{"u changes nothing about ASCII", `/a+/u`, `/a+/`, ""},
		{"u makes a dot read a whole character", `/^.$/u`, `/^.$/`, "\U00010000"},
		{"two halves are their character", `/\uD83D\uDE00/`, `/\u{1F600}/u`, ""},
		{"a range of characters has ranges of halves", `/[\u{103FF}-\u{10800}]/u`, `/\uD800\uDFFF|\uD801[\uDC00-\uDFFF]|\uD802\uDC00/`, ""},
		{"two sticky patterns", `/a+/y`, `/aa*/y`, ""},
		{"a sticky one and a search", `/a/y`, `/a/`, "ba"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(kleene.Distinguish(c.x, c.y, inJavaScript))(t); got.Word != c.word || got.Found != (c.word != "") {
				t.Errorf("got %+q", got.Word)
			}
		})
	}
}

func TestWhatJavaScriptRefuses(t *testing.T) {
	for _, c := range []struct {
		name, pattern, reason string
		column                int
	}{
		{"the flag v", `/a/gv`, "the flag v", 5},
		{"a flag twice", `/a/ii`, "twice", 5},
		{"a needless escape with u", `/a\-/u`, "not an escape", 3},
		{"a bare brace with u", `/a{/u`, "must be written", 3},
		{"a count of nothing", `/{2}/`, "nothing to repeat", 2},
		{"an unknown name", `/(?<a>.)\k<b>/`, "no group has the name", 9},
		{"a group with many texts", `/(\w+)\1/`, "only one of a few texts", 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := kleene.Simplify(c.pattern, inJavaScript)
			var fault *kleene.SyntaxError
			if !errors.As(err, &fault) || fault.Text != c.pattern || fault.Column() != c.column || !strings.Contains(fault.Message, c.reason) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestWhatJavaScriptMayMisreadGetsAHint(t *testing.T) {
	for _, c := range []struct{ name, pattern, hint string }{
		{"a literal", `/^\d+$/i`, ""},
		{"a path", `/usr/bin`, ""},
		{"a flag of another engine", `/^\d+$/x`, "no literal"},
		{"a semicolon after it", `/^\d+$/;`, "no literal"},
		{"a property without u", `/\p{L}+/`, "without the flag u"},
		{"a property with u", `/\p{L}+/u`, ""},
		{"an anchor of another engine", `/\Aa/`, "no escape"},
	} {
		t.Run(c.name, func(t *testing.T) {
			hints := kleene.Hints(c.pattern, inJavaScript)
			if (len(hints) == 0) != (c.hint == "") || len(hints) > 0 && !strings.Contains(hints[0].Message, c.hint) {
				t.Errorf("got %+v", hints)
			}
		})
	}
}

func TestEachUseKeepsItsOwn(t *testing.T) {
	for _, c := range []struct {
		name          string
		syntax        kleene.Syntax
		use           kleene.Use
		pattern, want string
	}{
		{"a schema that finds", kleene.JSONSchema, kleene.UseFind, `([0-9]+)px`, `(\d+)px`},
		{"Go that only matches", kleene.GoFind, kleene.UseMatch, `([0-9]+)px`, `\dpx`},
		{"go-match that finds", kleene.GoMatch, kleene.UseFind, `([0-9]+)px`, `(\d+)px`},
		{"Python's fullmatch", kleene.Python, kleene.UseFull, `cat|cats`, `cats?`},
		{"a lazy loop over all of a text", kleene.Python, kleene.UseFull, `[a-z]+?`, `[a-z]+`},
		{"a reference keeps its group", kleene.JSONSchema, 0, `(a|b)[0-9]\1+`, `(a|b)\d\1`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := kleene.Simplify(c.pattern, kleene.WithSyntax(c.syntax), kleene.WithUse(c.use)); got != c.want {
				t.Errorf("got %#q and %v, want %#q", got, err, c.want)
			}
		})
	}
	if degree, _ := kleene.Growth(`(a+)+`, kleene.WithSyntax(kleene.Python), kleene.WithUse(kleene.UseFull)); degree != kleene.Exponential {
		t.Errorf("fullmatch of nested loops is %v", degree)
	}
	if _, err := kleene.Simplify(`a`, kleene.WithUse(kleene.UseFind)); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("finding in textbook notation gives %v", err)
	}
}

func TestASlowPatternGetsAFixOrAGuess(t *testing.T) {
	for _, c := range []struct {
		name                string
		syntax              kleene.Syntax
		pattern, fix, guess string
		differs             string
	}{
		{"a trim", kleene.JavaScript, `/\s+$/g`, `/(?<!\s)\s+$/g`, "", ""},
		{"two loops side by side", kleene.JavaScript, `/^(\d+)\.?\d*$/`, `/^(\d+(?!\d))\.?\d*$/`, "", ""},
		{"a backslash in a string", kleene.Python, `^"(\\.|[^"])*"`, "", `^"(\\.|[^"\\])*"`, `"\"`},
		{"a backslash before any other letter", kleene.Python, `^"(\\\\|\\"|[^"])*"`, "", `^"(\\\\|\\"|\\[^"\\]|[^"\\])*"`, `"\"`},
		{"a bracket that opens again", kleene.JavaScript, `/<[^>]*>/g`, "", `/<[^><]*>/g`, `<<>`},
		{"a comment that opens again", kleene.JavaScript, `/<!--[^]*?-->/`, "", `/<!--(?:(?!<!--)[^])*?-->/`, `<!--<!-->`},
		{"rounds that start with a word", kleene.JavaScript, `/^(\w+\.?)*\w@/`, `/^(\b\w+\.?)*\w@/`, "", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			findings := check.Must(kleene.Lint(c.pattern, kleene.WithSyntax(c.syntax)))(t)
			if len(findings) != 1 {
				t.Fatalf("got %+v", findings)
			}
			f := findings[0]
			if f.Fix != c.fix || f.Guess != c.guess || f.Certain != (c.fix != "") || c.guess != "" && !strings.HasSuffix(f.Message, strconv.Quote(c.differs)) {
				t.Errorf("got %#q, %#q and %s", f.Fix, f.Guess, f.Message)
			}
		})
	}
}
