package kleene_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
)

func ExampleWithLaTeX() {
	fmt.Println(kleene.Simplify(`$\epsilon \cup a \cup a^2 a^* \cup b$`, kleene.WithLaTeX()))
	// Output: a^{*}+b <nil>
}

func TestNotationIsReadAsMeant(t *testing.T) {
	for _, c := range []struct{ name, alphabet, text, means string }{
		{"LaTeX commands for union", "", `ba \cup ab \mid c \lor cc`, "ab+ba+c+cc"},
		{"LaTeX commands for product, star and intersection", "", `(a \cdot b \circ a)^\ast \cap (ab)^{\star}a`, "aba"},
		{"LaTeX commands for difference and the empty word", "", `a^* \setminus \varepsilon`, "aa*"},
		{"LaTeX commands for the empty set and the empty word", "", `ba\emptyset + \varnothing + \lambda + \phi + \Lambda{}b`, "1+b"},
		{"dollars, sized parentheses and a thin space", "", `$\left(b+\epsilon\right)^{*}\,a$`, "b*a"},
		{"display brackets, big parentheses and a raised plus", "", ` \[ \bigl(a \;\vert\; b\bigr)^{ + } \] `, "(a+b)(a+b)*"},
		{"inline delimiters, square brackets and spacing commands", "", `\(\left[a+b\right]\ c\!d~e\)`, "(a+b)cde"},
		{"double dollars, empty braces and a quad", "", `$$a{}b\quad c$$`, "abc"},
		{"spacing commands around operators", "", `a\ \cup\ b\!+\!c`, "a+b+c"},
		{"font commands wrap letters", "", `\mathtt{ab}^* \text{c}`, "ab*c"},
		{"Greek commands are letters", "", `\alpha^2\beta`, "ααβ"},
		{"an overline is a complement", "ab", `\overline{a^*}`, "a*b(a+b)*"},
		{"a raised plus beside union", "", "qq^+ + q + q^*", "q*"},
		{"a raised plus before a bar", "", "a^+|b", "aa*+b"},
		{"powers with and without braces", "", "b^{3}a^2b^{0}c^{1}", "bbbaac"},
		{"a power of two digits", "", "a^12", strings.Repeat("a", 12)},
		{"superscript digits are powers", "", "(ab)²c¹⁰", "abab" + strings.Repeat("c", 10)},
		{"a ring and a superscript plus", "", "(a∘b)⁺", "ab(ab)*"},
		{"sets in braces", "", `{a,bb}*\{c\}+{}+\{\}`, "(a+bb)*c"},
		{"a set of digits that are letters", "{0,1}", "0{0,1}^2", "0(0+1)(0+1)"},
		{"a power takes one digit where digits are letters", "01", "(10)^2+0^21", "1010+001"},
		// What was valid before LaTeX was read.
		{"a spaced backslash is a difference", "", `b \ cab`, "b"},
		{"a backslash before one letter is a difference", "", `a\b`, "a"},
		{"a backslash before a parenthesis or a complement is a difference", "", `(a+b)\(a)\!b`, "b"},
		{"a spaced caret is a symmetric difference", "", "ba ^ ba", "0"},
		{"a caret before the empty word is a symmetric difference", "", "a^1", "a+1"},
		{"a caret before a digit of the alphabet is a symmetric difference", "012", "(10)^2", "10+2"},
		// Letters that the alphabet lacks.
		{"e, U and a slashed O outside the alphabet are signs", "ab", "e U aa* u Ø", "a*"},
		{"lambda, E and phi outside the alphabet are signs", "ab", "Λ+E+aΦ+bφ", "1"},
		{"sigma outside the alphabet is any letter", "abc", `ΣΣ+\Sigma`, "(a+b+c)(1+a+b+c)"},
		{"e among digits is the empty word", "01", "0(e+1)", "0+01"},
		{"e and U in the alphabet are letters", "eU", "eUe*", "eUee*+eU"},
		{"Greek commands in the alphabet are letters", "Σφ", `\Sigma\phi`, "Σφ"},
	} {
		t.Run(c.name, func(t *testing.T) {
			same, err := kleene.Equivalent(c.text, c.means, kleene.WithAlphabet(c.alphabet))
			if err != nil || !same {
				t.Errorf("%s over %q is not %s: %v", c.text, c.alphabet, c.means, err)
			}
		})
	}
}

func TestLookAlikesGetAHint(t *testing.T) {
	for _, c := range []struct{ name, alphabet, text, at, says string }{
		{"a spaced U suggests an alphabet", "", "(a U a*)", "U", "-alphabet a"},
		{"a U between letters may be union", "", "(aUb)*", "U", "union"},
		{"a small u may be union", "", "a* u b", "u", "-alphabet ab"},
		{"a capital lambda may be the empty word", "", "Λ+aa*", "Λ", "the empty word"},
		{"a lone E may be the empty word", "", "(a+E)b", "E", "the empty word"},
		{"an e after a U may be the empty word", "", "a(bUe)", "e", "-alphabet ab"},
		{"sigma may be any letter", "", "Σ*bΣ", "Σ", "any letter"},
		{"phi may be the empty set", "", "b + Φ", "Φ", "the empty set"},
		{"a slashed O may be the empty set", "", "aØ", "Ø", "the empty set"},
		{"an e among digits suggests an alphabet", "", "0(e+1)*", "e", "-alphabet 01"},
		{"digits around an e in a union may be letters", "", "0(e+1)*", "0", "to use them as letters"},
		{"digits in a product may be letters", "", "0e1", "0", "to use them as letters"},
		{"digits in LaTeX may be letters", "", `0^* \cup 1`, "0", "to use them as letters"},
		{"a power of n is not regular", "", "a^nb^n", "^n", "not regular"},
		{"a superscript n is not regular", "", "aⁿ", "ⁿ", "not regular"},
		{"a caret before a one may be a power", "", "a^10", "^1", "^{2}"},
		{"a caret before a digit of the alphabet may be a power", "012", "(10)^2", "^2", "^{2}"},
		{"an unknown command may be LaTeX", "", `a \sqcup b`, `\sqcup`, "LaTeX"},
		{"a backslash before a space may be a LaTeX space", "", `a^*\ b`, `\ `, "space"},
	} {
		t.Run(c.name, func(t *testing.T) {
			findings, err := kleene.Lint(c.text, kleene.WithAlphabet(c.alphabet))
			found := false
			for _, f := range findings {
				found = found || f.Kind == kleene.LookAlike && c.text[f.Start:f.End] == c.at &&
					strings.Contains(f.Message, c.says)
			}
			if !found {
				t.Errorf("%s: want %q at %s, got %+v, %v", c.text, c.says, c.at, findings, err)
			}
		})
	}
}

func TestOrdinaryExpressionsGetNoHint(t *testing.T) {
	for _, text := range []string{
		"(a+b)*abb", "1+aa*", "0", "a+b+c+d+e", "(e+f)*", "e+ee*", "true+false", "sum+menu", "S+T+U", "TUV*",
		"(a+e+i+o+u)*",
		"(Α+Β+Λ)*", "αφβ", "ab ^ ab", "a^b", "(m+n)^n", `a \ cb`, `(a+b)*\abb`, `a\bcd`, "a*^1", `a^{2} \cup \Lambda`,
		"ε+e", "smørbrød",
	} {
		if findings, err := kleene.Lint(text); len(findings) > 0 || err != nil {
			t.Errorf("%s: %+v, %v", text, findings, err)
		}
	}
	if findings, err := kleene.Lint("a+e+ΣU1", kleene.WithAlphabet("ae1")); len(findings) > 0 || err != nil {
		t.Errorf("an alphabet leaves no doubt, but: %+v, %v", findings, err)
	}
}

func TestRefusalsGiveTheRightAdvice(t *testing.T) {
	for _, c := range []struct {
		name           string
		alphabet, text string
		column         int
		says           string
	}{
		{"the empty word of JFLAP at the end", "", "a+!", 3, "JFLAP"},
		{"the empty word of JFLAP before an operator", "", "(!+a)b", 2, "JFLAP"},
		{"the empty word of noam within a group", "", "(a+$)b", 4, "noam"},
		{"the empty word of noam at both ends", "", "$+a+$", 1, "noam"},
		{"an unknown command in place of an operand", "", `a + \foo`, 5, `\foo is an unknown LaTeX command`},
		{"an unknown command with an argument", "", `a\widehat{b}`, 2, `\widehat is an unknown LaTeX command`},
		{"an unknown command outside the alphabet", "ab", `a \sqcup b`, 3, `\sqcup is an unknown LaTeX command`},
		{"a known command without a meaning here", "", `a \times b`, 3, `LaTeX command \times`},
		{"sigma needs an alphabet", "", `\Sigma^*`, 1, "-alphabet"},
		{"a variable power is not regular", "", "a^{n}", 2, "not regular"},
		{"a power must be a number", "ab", "a^n", 3, "must be a number"},
		{"a column counts the opening dollar", "", `$a # b$`, 4, "found '#'"},
		{"an unclosed argument of a command", "", `\text{a`, 8, "expected '}'"},
		{"an operator command in place of an operand", "", `a \cup \cup`, 8, `\cup`},
		{"an unclosed set", "", "{a,b", 5, "'}'"},
		{"a set of digits needs an alphabet", "", "1{0,1}", 1, "-alphabet 01"},
		{"a class escape looks like Go", "", `\d+`, 1, "Go syntax"},
		{"word boundaries look like Go", "", `\bfoo\b`, 1, "Go syntax"},
		{"an open count looks like Go", "", "a{1,}", 2, "Go syntax"},
		{"an end anchor in a choice looks like Go", "", "(a|$)", 4, "Go syntax"},
		{"a power beyond the limit", "", "a^{2000001}", 2, "limit"},
		{"a power that overflows", "", "a^{99999999999999999999999}", 2, "limit"},
		{"nested powers beyond the limit", "", "((ab)^{2000})^{2000}", 14, "limit"},
		{"stacked pluses beyond the limit", "", "a" + strings.Repeat("⁺", 30), 21, "limit"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := kleene.Simplify(c.text, kleene.WithAlphabet(c.alphabet))
			var fault *kleene.SyntaxError
			if !errors.As(err, &fault) || fault.Column() != c.column || !strings.Contains(fault.Message, c.says) ||
				strings.Contains(fault.Message, "Go syntax") != (c.says == "Go syntax") {
				t.Errorf("%s: want %q at column %d, got %v", c.text, c.says, c.column, err)
			}
		})
	}
}

func TestLaTeXReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		expr := strings.ReplaceAll(check.Boolean(20).Draw(t, "expr"), "c", "ж")
		steps, err := kleene.Explain(expr, kleene.WithLaTeX(), kleene.WithAlphabet("abж"))
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range steps[1:] {
			same, err := kleene.Equivalent("$"+step.Expr+"$", expr, kleene.WithAlphabet("abж"))
			if !same || strings.ContainsAny(step.Expr, "01&") {
				t.Fatalf("got %s, %v", step.Expr, err)
			}
		}
	})
}

func TestEquationsInLaTeXKeepTextAsText(t *testing.T) {
	system, err := kleene.Equations(`%a?`, kleene.WithSyntax(kleene.GoFullMatch))
	const want = `\begin{aligned}
E_{0} &= \texttt{\symbol{37}}\,E_{1} \\
E_{1} &= \varepsilon + a\,E_{2} \\
E_{2} &= \varepsilon
\end{aligned}
`
	if got := system.LaTeX(); err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
}
