package kleene_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

// shortestWord returns the length of a shortest word of expr, or -1, from its minimal automaton.
func shortestWord(t check.T, expr string) int {
	system := check.Must(kleene.Equations(expr))(t)
	depth := map[kleene.State]int{0: 0}
	// Equations come in breadth-first order.
	for i, eq := range system.Equations {
		if eq.Nullable {
			return depth[kleene.State(i)]
		}
		for _, term := range eq.Terms {
			if _, seen := depth[term.Next]; !seen {
				depth[term.Next] = depth[kleene.State(i)] + 1
			}
		}
	}
	return -1
}

func relationOf(c kleene.Comparison) kleene.Relation {
	switch {
	case !c.OnlyA.Found && !c.OnlyB.Found:
		return kleene.Equal
	case !c.OnlyA.Found:
		return kleene.Subset
	case !c.OnlyB.Found:
		return kleene.Superset
	case c.Both.Found:
		return kleene.Overlapping
	}
	return kleene.Disjoint
}

// agreesWith checks the questions that return less than Compare does.
func agreesWith(t *rapid.T, c kleene.Comparison, a, b string, opts ...kleene.Option) {
	got := []bool{
		check.Must(kleene.Includes(a, b, opts...))(t), check.Must(kleene.Includes(b, a, opts...))(t),
		check.Must(kleene.Overlaps(a, b, opts...))(t),
		check.Must(kleene.Equivalent(a, b, opts...))(t), check.Must(kleene.Distinguish(a, b, opts...))(t).Found,
		c.Relation == relationOf(c),
	}
	if want := []bool{
		!c.OnlyB.Found, !c.OnlyA.Found, c.Both.Found, c.Relation == kleene.Equal, c.Relation != kleene.Equal, true,
	}; !slices.Equal(got, want) {
		t.Fatalf("the answers are %v, but Compare gives %+v", got, c)
	}
}

func TestCompareAgreesWithMinimization(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Printing writes complements out, so that the two can be joined in one expression.
		draw := func() string { return "(" + check.Text(check.Fresh(t, anyExpression().Draw(t, "expr"))) + ")" }
		p := draw()
		q := draw()
		pair := rapid.SampledFrom([][2]string{
			{p, q}, {p + q + "*", p + "+" + p + q + q + "*"}, {"ab" + p, "ab" + q}, {p + "*", p + p},
		}).Draw(t, "pair")
		a, b := "("+pair[0]+")", "("+pair[1]+")"
		c := check.Must(kleene.Compare(pair[0], pair[1]))(t)
		for part, w := range map[string]kleene.Witness{a + `\` + b: c.OnlyA, b + `\` + a: c.OnlyB, a + "&" + b: c.Both} {
			if want := shortestWord(t, part); w.Found != (want >= 0) ||
				w.Found && (len(w.Word) != want || !check.Matches(check.Parse(t, part), w.Word)) {
				t.Fatalf("%s has the witness %+v, and a shortest word of %d letters", part, w, want)
			}
		}
		agreesWith(t, c, pair[0], pair[1])
	})
}

func TestAQuestionPastItsLimitIsNeverGuessed(t *testing.T) {
	outcomes := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		a := anyExpression().Draw(t, "a")
		b := anyExpression().Draw(t, "b")
		limits := kleene.Limits{
			Steps:       background.Steps(rapid.IntRange(1, 2000).Draw(t, "steps")),
			Identifiers: rapid.IntRange(0, 80).Draw(t, "identifiers"),
		}
		got, err := kleene.Compare(a, b, kleene.WithLimits(limits))
		outcomes[err == nil]++
		if err != nil && !errors.Is(err, kleene.ErrLimit) ||
			err == nil && got.Relation != check.Must(kleene.Compare(a, b))(t).Relation {
			t.Fatalf("got %+v and %v", got, err)
		}
	})
	if len(outcomes) != 2 {
		t.Errorf("the limits were always or never reached: %v", outcomes)
	}
}

func TestTheEmptyWordIsAWitness(t *testing.T) {
	want := kleene.Comparison{
		Relation: kleene.Superset,
		OnlyA:    kleene.Witness{Found: true},
		Both:     kleene.Witness{Word: "a", Found: true},
	}
	if got := check.Must(kleene.Compare("a*", "aa*"))(t); got != want {
		t.Errorf("got %+v", got)
	}
}

func TestAComplementRangesOverItsOwnLetters(t *testing.T) {
	if check.Must(kleene.Includes("!a", "b"))(t) || !check.Must(kleene.Includes("!a", "b", kleene.WithAlphabet("ab")))(t) {
		t.Error("!a has b just when the alphabet does")
	}
}

func TestCoversNeedsTheWholeList(t *testing.T) {
	list := []string{"(a+b)*a", "(a+b)*b"}
	if !check.Must(kleene.Covers(list, "(a+b)(a+b)*"))(t) || check.Must(kleene.Covers(list[:1], "(a+b)(a+b)*"))(t) ||
		!check.Must(kleene.Covers(nil, "0"))(t) {
		t.Error("wrong answer")
	}
	if w := check.Must(kleene.Uncovered(list, "a*"))(t); w != (kleene.Witness{Found: true}) {
		t.Errorf("got %+v, want the empty word", w)
	}
}

func TestLargeEquivalentPairs(t *testing.T) {
	for _, pair := range generate.EquivalentPairs(1, 20, 2560, 2) {
		if !check.Must(kleene.Equivalent(pair[0], pair[1], kleene.WithLimits(kleene.Limits{Steps: 20_000_000})))(t) {
			t.Errorf("%s\n%s", pair[0], pair[1])
		}
	}
}

func TestErrorsNameTheExpression(t *testing.T) {
	_, err := kleene.Includes("a", "b+(")
	var syntax *kleene.SyntaxError
	if !errors.As(err, &syntax) || syntax.Column() != 4 || !strings.HasPrefix(fmt.Sprint(err), "expression 2 of 2") {
		t.Errorf("got %v", err)
	}
}

// Letters past the first 64 are stored apart.
func TestQuestionsOverManyLetters(t *testing.T) {
	var letters []string
	for i := range rune(200) {
		letters = append(letters, string('一'+i))
	}
	for _, syntax := range []kleene.Syntax{kleene.Textbook, kleene.GoFullMatch} {
		a := "(" + strings.Join(letters[100:], "|") + ")*"
		b := "(" + strings.Join(letters[:199], "|") + ")" + letters[150]
		// The word keeps a Go pattern's letters from merging into a few classes.
		c := check.Must(kleene.Compare(a+"|"+strings.Join(letters, ""), b, kleene.WithSyntax(syntax)))(t)
		only := []rune(c.OnlyB.Word)
		both := []rune(c.Both.Word)
		if c.Relation != kleene.Overlapping || len(only) != 2 || only[0] >= '一'+100 || len(both) != 2 ||
			both[0] < '一'+100 || both[1] != '一'+150 {
			t.Errorf("under %v: %+v", syntax, c)
		}
	}
}
