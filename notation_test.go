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
	for _, c := range []struct{ alphabet, text, means string }{
		{"", `ba \cup ab \mid c \lor cc`, "ab+ba+c+cc"},
		{"", `(a \cdot b \circ a)^\ast \cap (ab)^{\star}a`, "aba"},
		{"", `a^* \setminus \varepsilon`, "aa*"},
		{"", `ba\emptyset + \varnothing + \lambda + \phi + \Lambda{}b`, "1+b"},
		{"", `$\left(b+\epsilon\right)^{*}\,a$`, "b*a"},
		{"", ` \[ \bigl(a \;\vert\; b\bigr)^{ + } \] `, "(a+b)(a+b)*"},
		{"", `\(\left[a+b\right]\ c\!d~e\)`, "(a+b)cde"},
		{"", `$$a{}b\quad c$$`, "abc"},
		{"", `a\ \cup\ b\!+\!c`, "a+b+c"},
		{"", `\mathtt{ab}^* \text{c}`, "ab*c"},
		{"", `\alpha^2\beta`, "ααβ"},
		{"ab", `\overline{a^*}`, "a*b(a+b)*"},
		{"", "qq^+ + q + q^*", "q*"},
		{"", "a^+|b", "aa*+b"},
		{"", "b^{3}a^2b^{0}c^{1}", "bbbaac"},
		{"", "a^12", strings.Repeat("a", 12)},
		{"", "(ab)²c¹⁰", "abab" + strings.Repeat("c", 10)},
		{"", "(a∘b)⁺", "ab(ab)*"},
		{"", `{a,bb}*\{c\}+{}+\{\}`, "(a+bb)*c"},
		{"{0,1}", "0{0,1}^2", "0(0+1)(0+1)"},
		{"01", "(10)^2+0^21", "1010+001"},
		// What was valid before LaTeX was read.
		{"", `b \ cab`, "b"},
		{"", `a\b`, "a"},
		{"", `(a+b)\(a)\!b`, "b"},
		{"", "ba ^ ba", "0"},
		{"", "a^1", "a+1"},
		{"012", "(10)^2", "10+2"},
		// Letters that the alphabet lacks.
		{"ab", "e U aa* u Ø", "a*"},
		{"ab", "Λ+E+aΦ+bφ", "1"},
		{"abc", `ΣΣ+\Sigma`, "(a+b+c)(1+a+b+c)"},
		{"01", "0(e+1)", "0+01"},
		{"eU", "eUe*", "eUee*+eU"},
		{"Σφ", `\Sigma\phi`, "Σφ"},
	} {
		same, err := kleene.Equivalent(c.text, c.means, kleene.WithAlphabet(c.alphabet))
		if err != nil || !same {
			t.Errorf("%s over %q is not %s: %v", c.text, c.alphabet, c.means, err)
		}
	}
}

func TestLookAlikesGetAHint(t *testing.T) {
	for _, c := range []struct{ alphabet, text, at, says string }{
		{"", "(a U a*)", "U", "-alphabet a"},
		{"", "(aUb)*", "U", "union"},
		{"", "a* u b", "u", "-alphabet ab"},
		{"", "Λ+aa*", "Λ", "the empty word"},
		{"", "(a+E)b", "E", "the empty word"},
		{"", "a(bUe)", "e", "-alphabet ab"},
		{"", "Σ*bΣ", "Σ", "any letter"},
		{"", "b + Φ", "Φ", "the empty set"},
		{"", "aØ", "Ø", "the empty set"},
		{"", "0(e+1)*", "e", "-alphabet 01"},
		{"", "0(e+1)*", "0", "to use them as letters"},
		{"", "0e1", "0", "to use them as letters"},
		{"", `0^* \cup 1`, "0", "to use them as letters"},
		{"", "a^nb^n", "^n", "not regular"},
		{"", "aⁿ", "ⁿ", "not regular"},
		{"", "a^10", "^1", "^{2}"},
		{"012", "(10)^2", "^2", "^{2}"},
		{"", `a \sqcup b`, `\sqcup`, "LaTeX"},
		{"", `a^*\ b`, `\ `, "space"},
	} {
		findings, err := kleene.Lint(c.text, kleene.WithAlphabet(c.alphabet))
		found := false
		for _, f := range findings {
			found = found || f.Kind == kleene.LookAlike && c.text[f.Start:f.End] == c.at &&
				strings.Contains(f.Message, c.says)
		}
		if !found {
			t.Errorf("%s: want %q at %s, got %+v, %v", c.text, c.says, c.at, findings, err)
		}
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
		alphabet, text string
		column         int
		says           string
	}{
		{"", "a+!", 3, "JFLAP"},
		{"", "(!+a)b", 2, "JFLAP"},
		{"", "(a+$)b", 4, "noam"},
		{"", "$+a+$", 1, "noam"},
		{"", `a + \foo`, 5, `\foo is an unknown LaTeX command`},
		{"", `a\widehat{b}`, 2, `\widehat is an unknown LaTeX command`},
		{"ab", `a \sqcup b`, 3, `\sqcup is an unknown LaTeX command`},
		{"", `a \times b`, 3, `LaTeX command \times`},
		{"", `\Sigma^*`, 1, "-alphabet"},
		{"", "a^{n}", 2, "not regular"},
		{"ab", "a^n", 3, "must be a number"},
		{"", `$a # b$`, 4, "found '#'"},
		{"", `\text{a`, 8, "expected '}'"},
		{"", `a \cup \cup`, 8, `\cup`},
		{"", "{a,b", 5, "'}'"},
		{"", "1{0,1}", 1, "-alphabet 01"},
		{"", `\d+`, 1, "Go syntax"},
		{"", `\bfoo\b`, 1, "Go syntax"},
		{"", "a{1,}", 2, "Go syntax"},
		{"", "(a|$)", 4, "Go syntax"},
		{"", "a^{2000001}", 2, "limit"},
		{"", "a^{99999999999999999999999}", 2, "limit"},
		{"", "((ab)^{2000})^{2000}", 14, "limit"},
		{"", "a" + strings.Repeat("⁺", 30), 21, "limit"},
	} {
		_, err := kleene.Simplify(c.text, kleene.WithAlphabet(c.alphabet))
		var fault *kleene.SyntaxError
		if !errors.As(err, &fault) || fault.Column() != c.column || !strings.Contains(fault.Message, c.says) ||
			strings.Contains(fault.Message, "Go syntax") != (c.says == "Go syntax") {
			t.Errorf("%s: want %q at column %d, got %v", c.text, c.says, c.column, err)
		}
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
