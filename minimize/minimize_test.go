package minimize_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/minimize"
	"github.com/kleene/kleene/parse"
)

func Example() {
	budget := background.NewBudget(context.Background(), 1_000_000)
	b := background.New(background.Config{})
	x, _ := parse.Notation{}.Parse("(ab*a + ba*b)*(1 + ab* + ba*)", budget)
	e, _ := x.Build(b, budget)

	states, err := minimize.Expression(b, e, 100, budget)
	fmt.Println(len(states), err)
	// Output: 1 <nil>
}

// Every other property test leans on this equivalence, so it is itself checked against
// the plain matcher. Automata of m and n states that differ do so within m+n-1 letters.
func TestEquivalentAgreesWithAPlainMatcher(t *testing.T) {
	const longest = 6
	words := check.Words("abc", longest)
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		p := check.Boolean(7).Draw(t, "p")
		q := check.Plain(5).Draw(t, "q")
		pair := rapid.SampledFrom([][2]string{
			{p, q}, {"(" + p + "+" + q + ")*", "(" + p + ")*(" + q + "(" + p + ")*)*"}, {p + q, q + p}, {p + "+" + q, p},
		}).Draw(t, "pair")
		x := check.Parse(t, pair[0])
		y := check.Parse(t, pair[1])
		differ := slices.ContainsFunc(words, func(word string) bool {
			return check.Matches(x, word) != check.Matches(y, word)
		})
		same := check.Equivalent(t, pair[0], pair[1])
		if same && differ || !same && !differ && states(t, pair[0])+states(t, pair[1]) <= longest {
			t.Fatalf("Equivalent is %v, but a short word tells them apart: %v", same, differ)
		}
		verdicts[same]++
	})
	if verdicts[true] < 10 || verdicts[false] < 10 {
		t.Errorf("too few pairs of one kind: %v", verdicts)
	}
}

func states(t *rapid.T, text string) int {
	b, e := check.Fresh(t, text)
	all, err := minimize.Expression(b, e, 100_000, check.Budget())
	if err != nil {
		t.Fatal(err)
	}
	return len(all)
}

func TestMinimalStatesAllDiffer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, x := check.Fresh(t, check.Boolean(16).Draw(t, "x"))
		y := check.Build(t, b, check.Boolean(16).Draw(t, "y"))
		states, err := minimize.Expression(b, x, 100_000, check.Budget())
		if rapid.Bool().Draw(t, "whole background") && err == nil {
			_, err = derive.Complete(b, y, 100_000, check.Budget())
			if err == nil {
				err = minimize.All(b, check.Budget())
			}
			states = slices.Collect(b.Equations())
		}
		if err != nil {
			t.Fatal(err)
		}
		check.Simplifies(t, b, x, b.Rep(x))
		check.Simplifies(t, b, y, b.Rep(y))
		prover := derive.NewProver(b)
		for i, p := range states[:min(len(states), 30)] {
			for _, q := range states[:i] {
				if same, err := prover.Equivalent(p, q, check.Budget()); same || err != nil {
					t.Fatalf("%s and %s are both left (%v)", check.Text(b, p), check.Text(b, q), err)
				}
			}
		}
	})
}

// A state without an equation may differ from any other, and must not be merged.
func TestAllWithIncompleteEquations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, e := check.Fresh(t, check.Boolean(30).Draw(t, "expr"))
		_, _ = derive.Complete(b, e, rapid.IntRange(1, 6).Draw(t, "states"), check.Budget())
		lefts := slices.Collect(b.Equations())
		if err := minimize.All(b, check.Budget()); err != nil {
			t.Fatal(err)
		}
		for _, left := range lefts {
			check.Simplifies(t, b, left, b.Rep(left))
		}
	})
}
