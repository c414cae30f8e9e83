package rules_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/parse"
	"github.com/kleene/kleene/rules"
)

func Example() {
	budget := background.NewBudget(context.Background(), 1_000_000)
	b := background.New(background.Config{})
	x, _ := parse.Notation{}.Parse("(a*b*)*(1+ab)(a+b)(a+b)*bb*", budget)
	e, _ := x.Build(b, budget)

	e = rules.NewAbsorber(b, budget).Apply(e)
	fmt.Println(parse.Notation{}.Format(b, e, budget))
	e = rules.NewRewriter(b, e, budget).Descend(e, budget)
	fmt.Println(b.Size(e))
	// Output:
	// (a+b)*(a+b)bb* <nil>
	// 10
}

func sameLanguage(t *rapid.T, b *background.Background, x, y background.ID) {
	t.Helper()
	if !check.Equivalent(t, check.Text(b, x), check.Text(b, y)) {
		t.Fatalf("%s differs from %s", check.Text(b, x), check.Text(b, y))
	}
}

func draw(t *rapid.T, size int) (*background.Background, background.ID, *rules.Absorber) {
	b, _ := check.Fresh(t, "abc")
	return b, check.Build(t, b, check.Plain(size).Draw(t, "expr")), rules.NewAbsorber(b, check.AnyBudget(t))
}

func drawLetters(t *rapid.T) background.LetterMask {
	return background.LetterMask(rapid.SampledFrom([]int{3, 7, 1, 2, 0, 6}).Draw(t, "letters"))
}

// repeat runs a cheap property more often than rapid does by default.
func repeat(t *testing.T, property func(*rapid.T)) {
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			property(t)
		}
	})
}

func TestAbsorptionKeepsTheLanguage(t *testing.T) {
	repeat(t, func(t *rapid.T) {
		b, e := check.Fresh(t, rapid.OneOf(check.Plain(30), check.Boolean(14)).Draw(t, "expr"))
		absorber := rules.NewAbsorber(b, check.AnyBudget(t))
		check.Simplifies(t, b, e, absorber.Apply(e))
		check.Simplifies(t, b, e, absorber.Finish(e))
	})
}

func TestCoversOnlyWhatIsIncluded(t *testing.T) {
	repeat(t, func(t *rapid.T) {
		b, outer, absorber := draw(t, 12)
		if inner := check.Build(t, b, check.Plain(6).Draw(t, "inner")); rules.Covers(absorber, outer, inner) {
			sameLanguage(t, b, outer, b.Union(outer, inner))
		}
	})
}

func TestTrimKeepsTheLanguageBetweenStars(t *testing.T) {
	repeat(t, func(t *rapid.T) {
		b, e, absorber := draw(t, 16)
		left := drawLetters(t)
		right := drawLetters(t)
		between := func(e background.ID) background.ID {
			return b.Concat(b.Star(b.AnyOf(left)), e, b.Star(b.AnyOf(right)))
		}
		sameLanguage(t, b, between(e), between(rules.Trim(absorber, e, left, right)))
	})
}

func TestBeheadDropsOnlyWordsWithThoseLetters(t *testing.T) {
	repeat(t, func(t *rapid.T) {
		b, e, absorber := draw(t, 16)
		letters := drawLetters(t)
		atBack := rapid.Bool().Draw(t, "back")
		others := b.Concat(b.AnyOf(letters), b.Star(b.AnyOf(7)))
		if atBack {
			others = b.Concat(b.Star(b.AnyOf(7)), b.AnyOf(letters))
		}
		sameLanguage(t, b, b.Union(others, e), b.Union(others, rules.Behead(absorber, e, letters, atBack)))
	})
}

func TestLoosenKeepsTheStar(t *testing.T) {
	repeat(t, func(t *rapid.T) {
		b, e, _ := draw(t, 16)
		sameLanguage(t, b, b.Star(e), b.Star(b.Union(rules.Loosen(b, nil, e)...)))
	})
}

func TestRootRepeatsToTheExpression(t *testing.T) {
	repeat(t, func(t *rapid.T) {
		b, x, _ := draw(t, 4)
		star := b.Star(b.Union(x, check.Build(t, b, check.Plain(4).Draw(t, "more"))))
		for _, e := range []background.ID{b.Concat(x, star), b.Concat(star, x), b.Concat(x, x, star)} {
			if r := rules.Root(b, e, true); r != background.Zero {
				sameLanguage(t, b, e, b.Concat(r, b.Star(r)))
			}
		}
	})
}

// The search in context takes these laws without a proof.
func TestIdentitiesHold(t *testing.T) {
	repeat(t, func(t *rapid.T) {
		b, x, _ := draw(t, 4)
		y := check.Build(t, b, check.Plain(4).Draw(t, "y"))
		for _, e := range []background.ID{
			x, b.Concat(x, b.Star(b.Concat(y, x))), b.Concat(b.Star(b.Concat(x, y)), x), b.Star(b.Union(x, y)),
			b.Star(b.Concat(x, y)),
			b.Union(x, b.Concat(x, y), b.Concat(y, x)), b.Concat(x, b.Union(x, y), y), b.Concat(x, b.Star(x)),
		} {
			sameLanguage(t, b, e, rules.Identity(b, e, rapid.Uint64().Draw(t, "seed")))
		}
	})
}

func TestAbsorption(t *testing.T) {
	for _, c := range []struct{ why, expr, want string }{
		{"a star over its own letters", "(a+b+ab(ba)*)*", "(a+b)*"},
		{"a star absorbs siblings", "(a+b)*+ab+1+c", "(a+b)*+c"},
		{"a star absorbs nullable neighbours", "(1+ab)b*(a+b)*c", "(a+b)*c"},
		{"stars and nullable products under a star", "((ab)*c*)*", "(ab+c)*"},
		{"one or more, or none", "1+ab(ab)*", "(ab)*"},
		{"a first letter is enough before all words", "(ab+bb)*a(a+b)*", "(bb)*a(a+b)*"},
		{"an inner star keeps a letter that the outer one has", "(b+a(c+b)*)*", "(a(b+c)*+b)*"},
	} {
		t.Run(c.why, func(t *testing.T) {
			b, e := check.Fresh(t, c.expr)
			if got := check.Text(b, rules.NewAbsorber(b, check.Budget()).Apply(e)); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

// Letters past the mask share a bit, which must not make them look alike.
func TestAbsorptionWithManyLetters(t *testing.T) {
	var filler strings.Builder
	for i := range rune(background.MaskLetters - 1) {
		filler.WriteRune('一' + i)
	}
	repeat(t, func(t *rapid.T) {
		b, _ := check.Fresh(t, filler.String())
		e := check.Build(t, b, check.Plain(20).Draw(t, "expr"))
		check.Simplifies(t, b, e, rules.NewAbsorber(b, check.Budget()).Finish(e))
	})
}

func TestInclusionRulesKeepTheLanguage(t *testing.T) {
	repeat(t, func(t *rapid.T) {
		b, e, _ := draw(t, 20)
		check.Simplifies(t, b, e, rules.ByInclusion(b, derive.NewProver(b), e, check.AnyBudget(t)))
	})
}

func TestInclusionRules(t *testing.T) {
	for _, c := range []struct{ why, expr, want string }{
		{"two branches cover a third", "a*b+b*a+(ab+ba)", "a*b+b*a"},
		{"a nullable factor is made up for", "(ab)*(1+ab)", "(ab)*"},
		{"a piece of a concatenation is covered", "(a+b)c+a*c", "a*c+bc"},
		{"a branch is a product of others", "(ab+c+abc)*", "(ab+c)*"},
		{"two stars merge across a letter", "(b*a)*bb*", "(a+b)*b"},
		{"an expression that is its own star", "1+a(a+b)*", "(ab*)*"},
	} {
		t.Run(c.why, func(t *testing.T) {
			b, e := check.Fresh(t, c.expr)
			if got := check.Text(b, rules.ByInclusion(b, derive.NewProver(b), e, check.Budget())); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestRewritingInContextKeepsTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := background.New(background.Config{Measure: background.Measure(rapid.IntRange(0, 2).Draw(t, "measure"))})
		e := check.Build(t, b, check.Plain(50).Draw(t, "expr"))
		if r := rules.NewRewriter(b, e, check.Budget()); r != nil {
			check.Simplifies(t, b, e, r.Descend(e, check.AnyBudget(t)))
			check.Simplifies(t, b, e, r.Explore(e, 5, check.AnyBudget(t)))
		}
	})
}

func TestRewritingInContext(t *testing.T) {
	for _, c := range []struct {
		why, expr string
		want      int
	}{
		{"a star shrinks because of a distant one", "(a+b)(a+b)*bb*", 10},
		{"a part widens to drop a branch", "1+a(1+a)(aa)*", 2},
		{"two branches share a tail that is only nearly common", "a*(aab+bb*a+bb)*", 18},
	} {
		t.Run(c.why, func(t *testing.T) {
			b, e := check.Fresh(t, c.expr)
			if got := rules.NewRewriter(b, e, check.Budget()).Descend(e, check.Budget()); b.Size(got) > c.want {
				t.Errorf("got %s, want size %d", check.Text(b, got), c.want)
			}
		})
	}
}
