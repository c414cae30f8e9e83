package derive_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

func Example() {
	budget := background.NewBudget(context.Background(), 1_000_000)
	b := background.New(background.Config{})
	a := b.Letter(b.Intern('a'))
	all := b.Star(a)
	even := b.Star(b.Concat(a, a))

	prover := derive.NewProver(b)
	fmt.Println(prover.Includes(all, even, budget))
	missing, _ := prover.ShortestMissing(even, all, budget)
	fmt.Println(missing.Found, len(missing.Word))
	// Output:
	// true <nil>
	// true 1
}

func TestEquationsAcceptWhatAPlainMatcherDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.Boolean(20).Draw(t, "expr")
		b, e := check.Fresh(t, text)
		if _, err := derive.Complete(b, e, 100_000, check.Budget()); err != nil {
			t.Fatal(err)
		}
		for _, word := range check.Words("abc", 4) {
			state := e
			for _, r := range word {
				terms, known := b.Equation(state)
				state = background.Zero
				if !known {
					t.Fatalf("an equation is missing on the way through %q", word)
				}
				for _, term := range terms {
					if b.Rune(term.Letter) == r {
						state = term.Next
					}
				}
			}
			if b.Nullable(state) != check.Matches(check.Parse(t, text), word) {
				t.Fatalf("the equations are wrong on %q", word)
			}
		}
	})
}

// Appendix B: eight syntactic equations collapse into one, of a shorter derivative.
func TestNormalizationAloneSimplifies(t *testing.T) {
	b, e := check.Fresh(t, "((a + b)a*)* + (a + b(1 + b)b)aa(1 + a)")
	states, err := derive.Complete(b, e, 100, check.Budget())
	if err != nil || len(states) != 1 || b.Size(states[0]) >= b.Size(e) {
		t.Errorf("got %d states, the first %s, and %v", len(states), check.Text(b, b.Rep(e)), err)
	}
}

func TestCompleteStopsAtItsLimits(t *testing.T) {
	text := "(a+b)*a" + strings.Repeat("(a+b)", 12)
	b, e := check.Fresh(t, text)
	if _, err := derive.Complete(b, e, 100, check.Budget()); err != derive.ErrStates {
		t.Errorf("past the states: %v", err)
	}
	b.SetBound(500)
	if _, err := derive.Complete(b, e, 100_000, check.Budget()); err != background.ErrFull {
		t.Errorf("past the identifiers: %v", err)
	}
}

func TestProverAgreesWithMinimizationOrGivesUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, x := check.Fresh(t, check.Boolean(20).Draw(t, "outer"))
		y := check.Build(t, b, check.Boolean(20).Draw(t, "inner"))
		if rapid.Bool().Draw(t, "related") {
			x = b.Star(b.Union(x, y))
			y = b.Concat(y, b.Star(b.Concat(x, y)))
		}
		b.SetBound(b.Len() + rapid.SampledFrom([]int{100_000, 100_000, 3}).Draw(t, "room"))
		got, err := derive.NewProver(b).Includes(x, y, check.AnyBudget(t))
		if want := check.Equivalent(t, check.Text(b, x), check.Text(b, b.Union(x, y))); err == nil && got != want {
			t.Fatalf("got %v, want %v", got, want)
		} else if err != nil && (got || !errors.Is(err, background.ErrLimit)) {
			t.Fatalf("got %v with %v", got, err)
		}
	})
}

// The deterministic automaton has 2^200 states.
func TestProverBuildsNoWholeAutomaton(t *testing.T) {
	const n = 200
	smallText, largeText := generate.Family(n)
	b, small := check.Fresh(t, smallText)
	large := check.Build(t, b, largeText)
	prover := derive.NewProver(b)
	budget := check.Steps(n * n * n)
	if holds, err := prover.Includes(large, small, budget); !holds || err != nil {
		t.Errorf("the inclusion: %v, %v", holds, err)
	}
	if missing, err := prover.ShortestMissing(small, large, budget); len(missing.Word) != n+1 || err != nil {
		t.Errorf("the converse: a word of %d letters, %v", len(missing.Word), err)
	}
}

func TestIncludesByPartsProvesOnlyWhatHolds(t *testing.T) {
	proofs := 0
	rapid.Check(t, func(t *rapid.T) {
		part := func() string { return check.Plain(5).Draw(t, "part") }
		before := part()
		x := part()
		after := part()
		y := rapid.SampledFrom([]string{part(), x + "*", "(" + x + "+" + part() + ")", x + part()}).Draw(t, "y")
		b, outer := check.Fresh(t, "(c+"+before+y+after+")*")
		inner := check.Build(t, b, "(c+"+before+x+after+")*")
		if outer != inner && derive.NewProver(b).IncludesByParts(outer, inner, check.AnyBudget(t)) {
			proofs++
			if !check.Equivalent(t, check.Text(b, outer), check.Text(b, b.Union(outer, inner))) {
				t.Fatalf("%s lacks a word of %s", check.Text(b, outer), check.Text(b, inner))
			}
		}
	})
	if proofs < 10 {
		t.Errorf("only %d proofs", proofs)
	}
}
