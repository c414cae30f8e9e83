package solve_test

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
	"github.com/kleene/kleene/minimize"
	"github.com/kleene/kleene/parse"
	"github.com/kleene/kleene/solve"
)

func Example() {
	budget := background.NewBudget(context.Background(), 1_000_000)
	b := background.New(background.Config{})
	x, _ := parse.Notation{}.Parse("(aa)* & (aaa)*", budget)
	e, _ := x.Build(b, budget)

	plain, _ := solve.Plain(b, e, budget)
	fmt.Println(parse.Notation{}.Format(b, plain, budget))
	// Output: (aaaaaa)* <nil>
}

func TestDepthFirstKeepsTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, e := check.Fresh(t, check.Boolean(24).Draw(t, "expr"))
		states, _ := derive.Complete(b, e, rapid.SampledFrom([]int{1000, 3}).Draw(t, "states"), check.Budget())
		check.Simplifies(t, b, e, solve.DepthFirst(b, e, check.AnyBudget(t).Within(1_000_000)))
		for _, state := range states {
			check.Simplifies(t, b, state, b.Rep(state))
		}
	})
}

// Section 3: the one equation E = 1 + a.E + b.E is solved by Salomaa's rule.
func TestDepthFirstAppliesSalomaasRule(t *testing.T) {
	b, e := check.Fresh(t, "(ab*a + ba*b)*(1 + ab* + ba*)")
	if _, err := minimize.Expression(b, e, 100, check.Budget()); err != nil {
		t.Fatal(err)
	}
	if got := check.Text(b, solve.DepthFirst(b, e, check.Budget())); got != "(a+b)*" {
		t.Errorf("got %s", got)
	}
}

func TestPlainRemovesBooleanOperators(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, e := check.Fresh(t, check.Boolean(16).Draw(t, "expr"))
		budget := check.AnyBudget(t)
		generous := budget.Left() == background.Unlimited
		plain, err := solve.Plain(b, e, budget)
		if err != nil && (generous || !errors.Is(err, background.ErrLimit)) || err == nil && !b.Plain(plain) {
			t.Fatalf("got %s and %v", check.Text(b, plain), err)
		}
		check.Simplifies(t, b, e, plain)
	})
}

func TestPlainGivesUpOnAHugeAutomaton(t *testing.T) {
	b, e := check.Fresh(t, "!((a+b)*a"+strings.Repeat("(a+b)", 40)+")")
	if _, err := solve.Plain(b, e, check.Steps(5_000_000)); !errors.Is(err, background.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestRecoverKeepsTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.Plain(30).Draw(t, "expr")
		b, e := check.Fresh(t, text)
		for _, solution := range solve.Recover(b, e, 8, check.AnyBudget(t)) {
			if !check.Equivalent(t, text, check.Text(b, solution)) {
				t.Fatalf("got %s", check.Text(b, solution))
			}
		}
	})
}

func TestRecoverUndoesStateElimination(t *testing.T) {
	b, e := check.Fresh(t, "b*a(a+bb*a)*bb*a(a+bb*a)*")
	best := solve.Recover(b, e, 16, check.Budget())[0]
	check.Simplifies(t, b, e, best)
	if b.Size(best) > 15 {
		t.Errorf("got %s", check.Text(b, best))
	}
}

func TestFragmentsKeepTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, e := check.Fresh(t, check.Plain(70).Draw(t, "expr"))
		check.Simplifies(t, b, e, solve.NewFragments(b).Sweep(e, check.AnyBudget(t)))
	})
}

func TestFragmentsSeePastALargePart(t *testing.T) {
	large := "(x+y)*x" + strings.Repeat("(x+y)", 20) // too many states to be solved whole
	b, e := check.Fresh(t, "(ab*a+ba*b)*(1+ab*+ba*)+"+large)
	fragments := solve.NewFragments(b)
	got := e
	for range 10 {
		got = fragments.Sweep(got, check.Budget())
	}
	if b.Size(got) >= b.Size(e) {
		t.Errorf("got %s", check.Text(b, got))
	}
}
