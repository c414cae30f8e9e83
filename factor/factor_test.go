package factor_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/parse"
)

func Example() {
	budget := background.NewBudget(context.Background(), 1_000_000)
	b := background.New(background.Config{})
	x, _ := parse.Notation{}.Parse("abx + aby + cx + cy", budget)
	e, _ := x.Build(b, budget)
	fmt.Println(parse.Notation{}.Format(b, factor.All(b, e, budget), budget))
	// Output: (ab+c)(x+y) <nil>
}

func TestFactoringKeepsTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOfN(check.Plain(4), 1, 4).Draw(t, "pieces")
		var branches []string
		for _, row := range rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 4), 2, 9).Draw(t, "rows") {
			branches = append(branches, strings.Join(row, ""))
		}
		b, e := check.Fresh(t, strings.Join(branches, "+"))
		check.Simplifies(t, b, e, factor.Top(b, e, check.AnyBudget(t)))
		check.Simplifies(t, b, e, factor.All(b, e, check.AnyBudget(t)))
	})
}

func TestChoiceOfGroups(t *testing.T) {
	for _, c := range []struct{ why, expr, want string }{
		{"the long suffix beats the short prefix", "ax+abcd+ebcd", "(a+e)bcd+ax"},
		{"a union among the branches is a prefix too", "xy+z+(xy+z)w", "(xy+z)(1+w)"},
		{"a group that saves nothing is left", "a+ab", "a+ab"},
		{"groups with equal rests merge", strings.Join(check.Words("ab", 3)[7:], "+"), "(a+b)(a+b)(a+b)"},
	} {
		t.Run(c.why, func(t *testing.T) {
			b, e := check.Fresh(t, c.expr)
			if got := check.Text(b, factor.Top(b, e, check.Budget())); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}
