package kleene_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

// A backtracker reports whether a pattern matches from a place up to one that then accepts.
type backtracker func(text string, at int, then func(int) bool) bool

func oneOf(letters string) backtracker {
	return func(text string, at int, then func(int) bool) bool {
		return at < len(text) && strings.Contains(letters, text[at:at+1]) && then(at+1)
	}
}

func where(holds func(text string, at int) bool) backtracker {
	return func(text string, at int, then func(int) bool) bool { return holds(text, at) && then(at) }
}

func loop(body backtracker, least, most int) backtracker {
	return func(text string, at int, then func(int) bool) bool {
		return least <= 0 && then(at) || most != 0 && body(text, at, func(next int) bool {
			return (next > at || least > 0) && loop(body, least-1, most-1)(text, next, then)
		})
	}
}

func anywhere(int) bool { return true }

func endsAt(m backtracker, text string, at int) bool {
	for from := range at + 1 {
		if m(text, from, func(end int) bool { return end == at }) {
			return true
		}
	}
	return false
}

func isLetter(text string, at int) bool { return at >= 0 && at < len(text) && text[at] != '-' }

var lookaroundAtoms = []struct {
	text string
	backtracker
}{
	{"a", oneOf("a")}, {"b", oneOf("b")}, {".", oneOf("ab-")}, {"-", oneOf("-")}, {`\w`, oneOf("ab")},
	{"[^a]", oneOf("b-")},
	{"^", where(func(_ string, at int) bool { return at == 0 })},
	{"$", where(func(text string, at int) bool { return at == len(text) })},
	{`\b`, where(func(text string, at int) bool { return isLetter(text, at-1) != isLetter(text, at) })},
}

// drawLookaround draws a pattern that Go's syntax and ECMAScript read alike on the
// letters a, b and -.
func drawLookaround(t *rapid.T, size int) (string, backtracker) {
	if size <= 1 {
		atom := lookaroundAtoms[rapid.IntRange(0, len(lookaroundAtoms)-1).Draw(t, "atom")]
		return atom.text, atom.backtracker
	}
	op := rapid.SampledFrom([]string{"", "=", "!", "<=", "<!", "", "|", "*", "{2,3}", "+", ""}).Draw(t, "op")
	if op == "" || op == "|" {
		left := rapid.IntRange(1, size-1).Draw(t, "left")
		p, x := drawLookaround(t, left)
		q, y := drawLookaround(t, size-left)
		if op == "|" {
			return "(?:" + p + "|" + q + ")", func(s string, at int, then func(int) bool) bool {
				return x(s, at, then) || y(s, at, then)
			}
		}
		return p + q, func(s string, at int, then func(int) bool) bool {
			return x(s, at, func(next int) bool { return y(s, next, then) })
		}
	}
	p, x := drawLookaround(t, size-1)
	positive := strings.HasSuffix(op, "=")
	switch op {
	case "=", "!":
		return "(?" + op + p + ")", where(func(s string, at int) bool { return x(s, at, anywhere) == positive })
	case "<=", "<!":
		return "(?" + op + p + ")", where(func(s string, at int) bool { return endsAt(x, s, at) == positive })
	}
	count := map[string][2]int{"*": {0, -1}, "+": {1, -1}, "{2,3}": {2, 3}}[op]
	return "(?:" + p + ")" + op, loop(x, count[0], count[1])
}

func TestLookaroundAgreesWithBacktracking(t *testing.T) {
	texts := check.Words("ab-", 5)
	rapid.Check(t, func(t *rapid.T) {
		pattern, m := drawLookaround(t, rapid.IntRange(4, 12).Draw(t, "size"))
		for _, syntax := range []kleene.Syntax{kleene.GoFullMatch, kleene.GoMatch, kleene.JSONSchema} {
			to := min(syntax, kleene.GoFullMatch)
			l := compile(t, syntax, pattern)
			plain := check.Must(l.Expr(ctx, to))(t)
			if syntax == to {
				plain = check.Must(kleene.Simplify(pattern, kleene.WithSyntax(syntax), kleene.WithLookaround()))(t)
			}
			has, shortest := matcher(to, plain), check.Must(l.Shortest(ctx))(t)
			for _, text := range texts {
				want := m(text, 0, func(end int) bool { return end == len(text) })
				for at := 0; at <= len(text) && syntax != kleene.GoFullMatch; at++ {
					want = want || m(text, at, anywhere)
				}
				tooShort := !shortest.Found || len(text) < utf8.RuneCountInString(shortest.Word)
				if check.Must(l.Contains(ctx, text))(t) != want || has(text) != want || want && tooShort {
					t.Fatalf("under %v, %#q or %#q or %+v is wrong on %q", syntax, pattern, plain, shortest, text)
				}
			}
		}
	})
}

var ecmaAtoms = strings.Fields(`a b . \s \S \d \w \W [] [^] [^\s\d] [a-c\-] [\b] \u00e9 \u{1F600} \uD83D\uDE00 [\uD83D\uDE00-\uD83D\uDE02] \cJ \0
	\x41 \/ \v \p{L} \P{Lu} \p{Letter} \p{Script=Greek} \p{sc=Latn} \p{gc=Nd} \p{White_Space} \p{ASCII} \p{Alphabetic} \] \{ ^ $ \b
	(?<=a) (?!\s) (?:a|\n) (a)* .{2} \s+? a{01,2}`)

func TestWhatIsRefused(t *testing.T) {
	for _, c := range []struct {
		name    string
		syntax  kleene.Syntax
		pattern string
		column  int
		reason  string
	}{
		{"a numbered backreference", kleene.JSONSchema, `é(a+)\1`, 3, "backreference"},
		{"a named backreference", kleene.JSONSchema, `(?<n>a+)\k<n>`, 6, "backreference"},
		{"an atomic group", kleene.JSONSchema, `a(?>b)`, 2, "atomic"},
		{"a possessive quantifier", kleene.JSONSchema, `a++`, 3, "possessive"},
		{"an unsupported property", kleene.JSONSchema, `a\p{Emoji}`, 2, "property"},
		{"a script without its key", kleene.JSONSchema, `\p{Greek}`, 1, "Script=Greek"},
		{"a count without a lower bound", kleene.JSONSchema, `a{,3}`, 2, "must be written"},
		{"flags without a group", kleene.JSONSchema, `(?i)a`, 1, "flags"},
		{"the start anchor of Perl", kleene.JSONSchema, `\Aa`, 1, "not an escape"},
		{"the end anchor of Perl", kleene.JSONSchema, `a\z`, 2, "write $"},
		{"a POSIX name as a property", kleene.JSONSchema, `[\p{Alnum}]`, 2, "write [a-zA-Z0-9]"},
		{"an unknown property", kleene.JSONSchema, `a\p{Word}`, 2, "is unknown"},
		{"a script spelled as in Java", kleene.JSONSchema, `\p{IsGreek}`, 1, `write \p{Script=Greek}`},
		{"a hexadecimal escape in braces", kleene.JSONSchema, `\x{22}`, 1, `write \u{`},
		{"a range that starts at a class", kleene.JSONSchema, `[\w-a-z]`, 2, "range"},
		{"a legacy range beside a property", kleene.JSONSchema, `[\w-.]\p{L}`, 2, "only without the u flag"},
		{"a legacy range beside a surrogate pair", kleene.JSONSchema, `[\w-.]|[\uD800-\uDBFF][\uDC00-\uDFFF]`, 2, "only without the u flag"},
		{"a legacy range beside a range over surrogates", kleene.JSONSchema, `[\w-.\x80-\uFFFF]`, 2, "only without the u flag"},
		{"a bare brace after an astral letter", kleene.JSONSchema, `😀}`, 2, "only without the u flag"},
		{"a POSIX class", kleene.JSONSchema, `[[:alpha:]]`, 11, "no [:name:]"},
		{"a bracket first in a class", kleene.JSONSchema, `[^]a]`, 5, "first ]"},
		{"a space in a count", kleene.JSONSchema, `a{1, 2}`, 2, "no spaces"},
		{"an octal escape", kleene.JSONSchema, `\0123`, 1, "octal"},
		{"a repeated lookbehind", kleene.JSONSchema, `(?<=a)*`, 7, "repeated"},
		{"a flag both set and cleared", kleene.JSONSchema, `(?i-i:a)`, 1, "once"},
		{"a flag group without flags", kleene.JSONSchema, `(?-:a)`, 1, "expected"},
		{"a short Unicode escape", kleene.JSONSchema, `\u12`, 1, "hexadecimal"},
		{"a backreference in Go with lookaround", kleene.GoMatch, `(?<!é)(a)\1`, 10, "backreference"},
		{"an atomic group in Go with lookaround", kleene.GoMatch, `(?=a)(?>b)`, 6, "atomic"},
		{"a possessive count in Go with lookaround", kleene.GoMatch, `(?=a)b{2000}+`, 10, "possessive"},
		{"an unsupported property in Go with lookaround", kleene.GoMatch, `(?=a)\p{Emoji}`, 6, "property"},
		{"a large count with crossed bounds", kleene.GoMatch, `(?=a)b{3000,2000}`, 7, "invalid repeat count"},
		{"an unclosed lookahead", kleene.GoMatch, `(?=a`, 5, "`(?=a`"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := kleene.Compile(c.pattern, kleene.WithSyntax(c.syntax), kleene.WithLookaround())
			var fault *kleene.SyntaxError
			if !errors.As(err, &fault) || fault.Column() != c.column || fault.Text != c.pattern ||
				!strings.Contains(fault.Message, c.reason) {
				t.Errorf("%#q gives %v, want %q at column %d", c.pattern, err, c.reason, c.column)
			}
		})
	}
	for _, pattern := range []string{`(?!a)b`, `a{1001}`} {
		_, without := kleene.Simplify(pattern, kleene.WithSyntax(kleene.GoMatch))
		_, finding := kleene.Lint(pattern, kleene.WithSyntax(kleene.GoFind), kleene.WithLookaround())
		if !strings.Contains(fmt.Sprint(without), "WithLookaround") ||
			!strings.Contains(fmt.Sprint(finding), "go-match or go-full") {
			t.Errorf("%#q gives %v, and under go-find %v", pattern, without, finding)
		}
	}
}

func TestQuestionsAboutSchemas(t *testing.T) {
	for _, c := range []struct {
		name string
		a, b string
		want kleene.Relation
	}{
		{"a negative lookahead narrows a pattern", `^(?!.*--)[a-z-]+$`, `^[a-z-]+$`, kleene.Subset},
		{"counts beyond the limit of Go compare", `^.{1,2048}$`, `^.{1,4096}$`, kleene.Subset},
		{"needless escapes mean their letters", `^\_\-\:$`, `^_-:$`, kleene.Equal},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(kleene.Compare(c.a, c.b, kleene.WithSyntax(kleene.JSONSchema)))(t); got.Relation != c.want {
				t.Errorf("%#q against %#q is %v, want %v", c.a, c.b, got.Relation, c.want)
			}
		})
	}
}

func FuzzLookaround(f *testing.F) {
	for _, pattern := range append([]string{
		`^(?!.*--)[a-z-]+$`, `(?<=\b(?i:k))(?:(?<!a)b){2,1500}`, `(?<n>\Q)\E)`,
	}, ecmaAtoms...) {
		f.Add(pattern, "ab-", len(pattern)%2 == 0)
	}
	f.Fuzz(func(t *testing.T, pattern, text string, schema bool) {
		syntax := map[bool]kleene.Syntax{true: kleene.JSONSchema, false: kleene.GoMatch}[schema]
		if len(pattern) > longestFuzzed || len(text) > longestFuzzed {
			return
		}
		l, err := kleene.Compile(pattern, kleene.WithSyntax(syntax), kleene.WithLookaround())
		if fault := new(kleene.SyntaxError); errors.As(err, &fault) {
			if fault.Text != pattern || fault.Offset < 0 || fault.Offset > len(pattern) {
				t.Fatalf("the error %v is misplaced", err)
			}
			return
		}
		inGo, err := check.Must(l, err)(t).Expr(ctx, kleene.GoMatch, fuzzLimits)
		if errors.Is(err, kleene.ErrLimit) {
			return
		}
		re := regexp.MustCompile(check.Must(inGo, err)(t))
		for _, text := range []string{text, pattern, ""} {
			if has, err := l.Contains(ctx, text); err == nil && has != re.MatchString(text) {
				t.Fatalf("%#q is wrong on %q", inGo, text)
			}
		}
		// With a lookahead that always holds, our reader takes the place of Go's.
		if own, invalid := regexp.Compile(pattern); invalid == nil && !schema {
			if has, err := compile(t, syntax, "(?=)(?:)"+pattern).Contains(ctx, text); err == nil &&
				has != own.MatchString(text) {
				t.Fatalf("the readers differ on %q", text)
			}
		}
	})
}
