package kleene_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

const allAlgorithms = kleene.Solve<<1 - 1

func paperOption(t check.T, letters string) kleene.Option {
	algorithms, err := kleene.ParseAlgorithms(letters)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return kleene.WithAlgorithms(algorithms)
}

func size(t check.T, text string) int { return check.Parse(t, text).Size }

func isPlain(text string) bool { return !strings.ContainsAny(text, `&\^!`) }

// simplify fails the test unless the result is plain, equivalent, and no longer than
// a plain input.
func simplify(t check.T, expr string, opts ...kleene.Option) string {
	t.Helper()
	got, err := kleene.Simplify(expr, opts...)
	if err != nil {
		t.Fatalf("%s: %v", expr, err)
	}
	if !isPlain(got) || !check.Equivalent(t, expr, got) || isPlain(expr) && size(t, got) > size(t, expr) {
		t.Fatalf("%s became %s", expr, got)
	}
	return got
}

func anyExpression() *rapid.Generator[string] { return rapid.OneOf(check.Plain(50), check.Boolean(14)) }

func anyDriver(t *rapid.T) kleene.Option {
	if rapid.Bool().Draw(t, "paper") {
		return kleene.WithAlgorithms(kleene.Algorithms(rapid.IntRange(0, int(allAlgorithms)).Draw(t, "algorithms")))
	}
	return kleene.WithEffort(kleene.Effort(rapid.IntRange(0, 1).Draw(t, "effort")))
}

func TestEveryCombinationOfThePapersAlgorithms(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		expr := anyExpression().Draw(t, "expr")
		for algorithms := range allAlgorithms + 1 {
			simplify(t, expr, kleene.WithAlgorithms(algorithms))
		}
	})
}

func TestEveryEffort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		expr := anyExpression().Draw(t, "expr")
		simplify(t, expr, kleene.WithEffort(kleene.Fast))
		usual := simplify(t, expr)
		thorough := simplify(t, expr, kleene.WithEffort(kleene.Thorough))
		if size(t, thorough) > size(t, usual) {
			t.Fatalf("Thorough gives %s, and Default %s", thorough, usual)
		}
		if again := simplify(t, expr); again != usual {
			t.Fatalf("one run gives %s, and another %s", usual, again)
		}
	})
}

func TestLargerRandomExpressions(t *testing.T) {
	for letters := 1; letters <= 4; letters++ {
		for _, expr := range generate.Expressions(7, 8, 200, letters) {
			simplify(t, expr)
			simplify(t, expr, kleene.WithEffort(kleene.Fast))
			simplify(t, expr, paperOption(t, "frsS"))
		}
	}
}

func TestAnExpressionOfSeveralWindows(t *testing.T) {
	expr := "(" + strings.Join(generate.Expressions(3, 60, 60, 4), ")x(") + ")"
	if fast, got := simplify(t, expr, kleene.WithEffort(kleene.Fast)), simplify(t, expr); size(t, got) < 1600 ||
		size(t, got) >= size(t, fast) {
		t.Errorf("Default gives size %d, and Fast %d", size(t, got), size(t, fast))
	}
}

func TestTightLimitsStillGiveACorrectResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limits := kleene.Limits{
			Steps:       background.Steps(rapid.IntRange(0, 1<<rapid.IntRange(1, 16).Draw(t, "scale")).Draw(t, "steps")),
			Identifiers: rapid.IntRange(0, 150).Draw(t, "identifiers"),
		}
		simplify(t, check.Plain(60).Draw(t, "expr"), anyDriver(t), kleene.WithLimits(limits))
	})
}

func TestMeasures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		measure := rapid.SampledFrom([]kleene.Measure{kleene.Letters, kleene.StarHeight}).Draw(t, "measure")
		expr := check.Plain(30).Draw(t, "expr")
		got, err := kleene.Simplify(expr, anyDriver(t), kleene.WithMeasure(measure))
		if err != nil {
			t.Fatal(err)
		}
		b := background.New(background.Config{Measure: background.Measure(measure)})
		check.Simplifies(t, b, check.Build(t, b, expr), check.Build(t, b, got))
	})
	if got, err := kleene.Simplify("a+ab", kleene.WithMeasure(kleene.Letters)); got != "a(1+b)" || err != nil {
		t.Errorf("by letters: %s, %v", got, err)
	}
}

func TestExplainLeadsFromTheInputToTheResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		expr := anyExpression().Draw(t, "expr")
		driver := anyDriver(t)
		steps, err := kleene.Explain(expr, driver)
		if err != nil {
			t.Fatal(err)
		}
		if want := simplify(t, expr, driver); steps[0].Expr != expr || steps[len(steps)-1].Expr != want {
			t.Fatalf("the steps are %v, and the result %s", steps, want)
		}
		for i, step := range steps[1:] {
			if step.By == "" || step.Size != size(t, step.Expr) || !check.Equivalent(t, steps[i].Expr, step.Expr) {
				t.Fatalf("%v follows %v", step, steps[i])
			}
		}
	})
}

// The worked examples of Le Charlier's paper, with the forms that it gives.
var paperExamples = []struct{ name, expr, form string }{
	{"nested stars merge into one", "c* + c*a(b + c*a)*c*", "(c + ab*)*"},
	{"a product that is every word", "(ab*a + ba*b)*(1 + ab* + ba*)", "(a + b)*"},
	{"branches share a prefix and a suffix", "(aa + b)a*c(ba*c)*(ba*d + d) + (aa + b)a*d", "(b + aa)(a + cb)*(1 + c)d"},
	{"an intersection", "(xy* + yx)* & (y*x + xy)*", "(yx + x(1 + y(y*yx)*))*"},
	{"a difference", `(xy* + yx)* \ (y*x + xy)*`, "(yx + x(1 + y(y*yx)*))*xy(y(1 + x))*y"},
	{"a star absorbs the loops around it", "(yx)*xx*y(yy*x + xx*y)*yy*", "(yx)*xx*y(yx + x*y)*y"},
	{"the example of the appendix", appendixExample, "(a + b)*"},
	{"an empty difference", `(a*b)*aaaaaaa* \ (a + b)*a(a + b)(a + b)(a + b)(a + b)(a + b)`, "0"},
	{
		"a difference with a large automaton",
		`(a + b)*a(a + b)(a + b)(a + b)(a + b)(a + b) \ (a*b)*aaaaaaa*`,
		"(a + b)*a(aaa(ab + b(a + b)) + (b(a + b)(a + b) + a(ba + (a + b)b))(a + b)(a + b))",
	},
	{"an empty symmetric difference", "((xy* + yx)* & (y*x + xy)*) ^ (yx)*(x + xy(yy*x)*)*", "0"},
}

const appendixExample = "((a + b)a*)* + (a + b(1 + b)b)aa(1 + a)"

func TestPaperExamples(t *testing.T) {
	for _, c := range paperExamples {
		t.Run(c.name, func(t *testing.T) {
			for _, driver := range []kleene.Option{kleene.WithEffort(kleene.Default), paperOption(t, "frsS")} {
				if got := simplify(t, c.expr, driver); size(t, got) > size(t, c.form) || !check.Equivalent(t, got, c.form) {
					t.Errorf("%s became %s, and the paper has %s", c.expr, got, c.form)
				}
			}
		})
	}
}

// Appendix B names the combinations that stop at the shortest derivative.
func TestAppendixCombinations(t *testing.T) {
	for algorithms := range allAlgorithms + 1 {
		want := "(a+b)*"
		if algorithms&(kleene.NoFinalPass|kleene.Rewrite|kleene.Solve) == kleene.NoFinalPass {
			want = "((a+b)a*)*"
		}
		if got := simplify(t, appendixExample, paperOption(t, algorithms.String())); got != want {
			t.Errorf("%q gives %s, want %s", algorithms, got, want)
		}
	}
}

func TestInvalidOptions(t *testing.T) {
	for name, opts := range map[string][]kleene.Option{
		"syntax":          {kleene.WithSyntax(99)},
		"effort":          {kleene.WithEffort(9)},
		"measure":         {kleene.WithMeasure(9)},
		"alphabet":        {kleene.WithAlphabet("a*")},
		"limit":           {kleene.WithLimits(kleene.Limits{Steps: -1})},
		"Go and alphabet": {kleene.WithSyntax(kleene.GoFind), kleene.WithAlphabet("ab")},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := kleene.Simplify("a", opts...); err == nil {
				t.Error("no error")
			}
		})
	}
	if _, err := kleene.ParseAlgorithms("fx"); err == nil {
		t.Error("x was accepted as an algorithm")
	}
}
