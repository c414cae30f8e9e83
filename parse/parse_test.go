package parse_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/parse"
)

func Example() {
	budget := background.NewBudget(context.Background(), background.Unlimited)
	b := background.New(background.Config{})
	x, _ := parse.Notation{}.Parse("(b ∪ a)∗ · (ε | c)", budget)
	e, _ := x.Build(b, budget)
	fmt.Println(parse.Notation{}.Format(b, e, budget))

	_, err := parse.Notation{}.Parse("a(b+c", budget)
	fmt.Println(err)
	// Output:
	// (a+b)*(1+c) <nil>
	// column 6: expected an operator or ')', found the end
}

func TestPrintingAndParsingRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.Boolean(30).Draw(t, "expr")
		b, e := check.Fresh(t, text)
		printed := check.Text(b, e)
		if again := check.Build(t, b, printed); b.Plain(e) && again != e {
			t.Fatalf("%s reads back as %s", printed, check.Text(b, again))
		}
		before := check.Parse(t, text)
		after := check.Parse(t, printed)
		for _, word := range check.Words("abc", 4) {
			if check.Matches(before, word) != check.Matches(after, word) {
				t.Fatalf("%s differs on %q", printed, word)
			}
		}
	})
}

func TestTextDoesNotDependOnIdentifiers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.Plain(60).Draw(t, "expr")
		other, _ := check.Fresh(t, "c+"+check.Plain(30).Draw(t, "before"))
		if x, y := check.Text(check.Fresh(t, text)), check.Text(other, check.Build(t, other, text)); x != y {
			t.Fatalf("%s and %s", x, y)
		}
	})
}

func TestNotation(t *testing.T) {
	long := strings.Repeat("a", 100)
	for _, c := range []struct{ name, alphabet, text, want string }{
		{"union and product bind tighter than difference", "", `(a+b)\(cd)`, `a+b\cd`},
		{"a difference on the right keeps its parentheses", "", `a\(b\c)`, `a\(b\c)`},
		{"complement binds tighter than star", "", "!a*", `(a*\a)*`},
		{"complement is taken over the alphabet", "ab", "!a", `(a+b)*\a`},
		{"needless parentheses go", "", "((b)(a))*+(a)", "(ba)*+a"},
		{"a bar and a cup are union", "", "b|a∪c", "a+b+c"},
		{"a Unicode star, a middle dot and a question mark", "", "a∗·b?", "a*(1+b)"},
		{"a cap, a lambda and the empty set", "", "a ∩ λ + ∅", "0"},
		{"Unicode spaces and a byte order mark are skipped", "", "\uFEFFα\u00a0+\tЖ\u2003字\n", "α+Ж字"},
		{"branches with a long common prefix are sorted", "", long + "c+" + long + "b", long + "b+" + long + "c"},
		{"digits as letters leave signs for the constants", "01", "(1+0)*01+ε+∅", "(0+1)*01+ε"},
		{"the empty set is printed as a sign beside digits", "01", "∅", "∅"},
		{"a difference is not printed as a command", "", `a*\ cup`, `a*\ cup`},
		{"an alphabet may have commas and spaces", "a, b", "1+a0", "1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			n, err := parse.Over(c.alphabet)
			if err != nil {
				t.Fatal(err)
			}
			x, err := n.Parse(c.text, check.Budget())
			if err != nil {
				t.Fatalf("%s: %v", c.text, err)
			}
			b := background.New(background.Config{})
			e, _ := x.Build(b, check.Budget())
			if got, _ := n.Format(b, e, check.Budget()); got != c.want {
				t.Errorf("%q over %q is %s, want %s", c.text, c.alphabet, got, c.want)
			}
		})
	}
	if size := check.Parse(t, "(b+aa)(a+cb)*(1+c)d").Size; size != 18 {
		t.Errorf("the paper's example has size %d, want 18", size)
	}
	if _, err := parse.Over("a+"); err == nil {
		t.Error("an operator was accepted as a letter")
	}
}

type fault struct {
	name   string
	text   string
	code   parse.Code
	column int
	says   string
}

func (f fault) check(t *testing.T, err error) {
	t.Helper()
	var e *parse.Error
	if !errors.As(err, &e) || e.Code != f.code || e.Column() != f.column || !strings.Contains(e.Message, f.says) {
		t.Errorf("%.40q gives %.200v, want code %d, column %d and %q", f.text, err, f.code, f.column, f.says)
	}
	if errors.Is(err, background.ErrLimit) != (f.code == parse.TooLarge) {
		t.Errorf("%.40q: only text that is too large wraps ErrLimit: %v", f.text, err)
	}
}

func TestErrors(t *testing.T) {
	for _, f := range []fault{
		{"an empty text", "", parse.Malformed, 1, "expected a letter"},
		{"an operator without an operand", "a++b", parse.Malformed, 3, "expected a letter"},
		{"a stray parenthesis at a column counted in letters", "é)", parse.Malformed, 2, "expected an operator or the end"},
		{"empty parentheses", "a()", parse.Malformed, 3, "found ')'"},
		{"an unknown sign", "a#", parse.Malformed, 2, "found '#'"},
		{"invalid UTF-8", "a\xff", parse.Malformed, 2, "UTF-8"},
		{"a class looks like a pattern", "[ab]", parse.LooksLikePattern, 1, "-syntax"},
		{"a count looks like a pattern", "a{2}", parse.LooksLikePattern, 2, "-syntax"},
		{"a dot looks like a pattern", "a.b", parse.LooksLikePattern, 2, "-syntax"},
		{"an end anchor looks like a pattern", "a$", parse.LooksLikePattern, 2, "-syntax"},
		{"a start anchor looks like a pattern", "^a", parse.LooksLikePattern, 1, "-syntax"},
		{"a final plus looks like a pattern", "ab+", parse.LooksLikePattern, 3, "-syntax"},
		{"a plus that ends a group looks like a pattern", "(a+)b", parse.LooksLikePattern, 3, "-syntax"},
		{"a plus beside a bar looks like a pattern", "a+b|c", parse.LooksLikePattern, 4, "-syntax"},
		{"a hyphen before a digit and a class looks like a pattern", "a-2[x]", parse.LooksLikePattern, 2, "-syntax"},
		{"a digit before a dot looks like a pattern", "v2.x", parse.LooksLikePattern, 2, "-syntax"},
		{"digits beside the sign for the empty word need an alphabet", "ε+01", parse.NeedsAlphabet, 3, "-alphabet"},
		{"a digit beside the sign for the empty set needs an alphabet", "1∅", parse.NeedsAlphabet, 1, "-alphabet"},
		{"a digit that is no constant needs an alphabet", "a2", parse.NeedsAlphabet, 2, "-alphabet"},
		{"a text beyond the length limit", strings.Repeat("a", parse.MaxLength+1), parse.TooLarge, parse.MaxLength + 1, "longer"},
		{"parentheses nested too deeply", strings.Repeat("(", parse.MaxNesting+1), parse.TooLarge, parse.MaxNesting + 1, "nested"},
		{"complements nested too deeply", strings.Repeat("!", parse.MaxNesting+1), parse.TooLarge, parse.MaxNesting + 1, "nested"},
		{"postfix operators nested too deeply", "a" + strings.Repeat("*?", parse.MaxNesting), parse.TooLarge, parse.MaxNesting + 3, "nested"},
		{"boolean operators nested too deeply", "a" + strings.Repeat("&a^a", parse.MaxNesting), parse.TooLarge, 2*parse.MaxNesting + 4, "nested"},
	} {
		t.Run(f.name, func(t *testing.T) {
			_, err := parse.Notation{}.Parse(f.text, check.Budget())
			f.check(t, err)
		})
	}
}

func TestGoErrors(t *testing.T) {
	for _, f := range []fault{
		{"a lookahead", `a(?=b)`, parse.Malformed, 2, "does not have lookaround"},
		{"a lookbehind", `(?<!a)b`, parse.Malformed, 1, "does not have lookaround"},
		{"a numbered backreference", `(a)\1`, parse.Malformed, 4, "does not have backreferences"},
		{"a named backreference", `(?P<x>a)(?P=x)`, parse.Malformed, 9, "does not have backreferences"},
		{"a double star is blamed, not its look-alike in a class", `[**]a**`, parse.Malformed, 6, "invalid nested repetition operator"},
		{"the first stray parenthesis is blamed", `(a)b)c)`, parse.Malformed, 5, "unexpected )"},
		{"an unclosed group is blamed at the end", `(a`, parse.Malformed, 3, "missing closing )"},
		{"an unclosed class is blamed at its start", `a[b`, parse.Malformed, 2, "missing closing ]"},
		{"a count beyond the limit", `a{1001}`, parse.Malformed, 2, "invalid repeat count"},
		{"groups nested too deeply", strings.Repeat("(", 1001) + strings.Repeat(")", 1001), parse.TooLarge, 1, "nests too deeply"},
	} {
		t.Run(f.name, func(t *testing.T) {
			_, err := parse.Go(f.text)
			f.check(t, err)
			if !errors.As(err, new(*syntax.Error)) {
				t.Errorf("%.40q: Go's own error is not wrapped", f.text)
			}
		})
	}
}

func sizeOf(t parse.Tree) int {
	size := max(1, len(t.Parts)-1)
	for _, part := range t.Parts {
		size += sizeOf(part)
	}
	return size
}

func FuzzTextbook(f *testing.F) {
	for _, seed := range []string{"c* + c*a(b + c*a)*c*", `!(a&b)\c^1`, "ε|α?∗", "((0", "a\xff",
		`$\left(a\cup\epsilon\right)^{*}\,b^+$`, `\{a,b\}^2 \setminus \mathtt{a}{}`, "(a∘b)⁺c²U{e,Σ}", `a\ cup`,
		`\[\overline{a}\!b^{\ast}\]`,
	} {
		f.Add(seed, "")
		f.Add(seed, "01ab")
	}
	f.Fuzz(func(t *testing.T, text, alphabet string) {
		n, err := parse.Over(alphabet)
		if err != nil {
			return
		}
		x, err := n.Parse(text, check.Budget())
		if err != nil {
			checkPlace(t, text, err)
			return
		}
		if x.Size > 10_000 {
			return // a large power only takes long
		}
		if size := sizeOf(x.Tree); size != x.Size {
			t.Fatalf("the size is %d, not %d", size, x.Size)
		}
		b := background.New(background.Config{})
		e, _ := x.Build(b, check.Budget())
		printed, _ := n.Format(b, e, check.Budget())
		y, err := n.Parse(printed, check.Budget())
		if err != nil {
			t.Fatalf("%q does not read back: %v", printed, err)
		}
		if again, _ := y.Build(b, check.Budget()); b.Plain(e) && again != e {
			t.Fatalf("%q reads back as another expression", printed)
		}
	})
}

func FuzzGo(f *testing.F) {
	for _, seed := range []string{`(?i)\pL+[^a-z]{2,}?`, `(?<!a)`, `a**`, `[z-a]`, "\xff", `\`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, pattern string) {
		_, err := parse.Go(pattern)
		if _, goErr := regexp.Compile(pattern); (err == nil) != (goErr == nil) {
			t.Fatalf("got %v, but regexp gives %v", err, goErr)
		} else if err != nil {
			checkPlace(t, pattern, err)
		}
	})
}

func checkPlace(t *testing.T, text string, err error) {
	var e *parse.Error
	if !errors.As(err, &e) || e.Offset < 0 || e.Offset > len(text) || !strings.HasPrefix(err.Error(), "column ") {
		t.Fatalf("the error has no place in the text: %#v", err)
	}
}
