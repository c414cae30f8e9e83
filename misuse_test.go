package kleene_test

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/factor"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/minimize"
	"github.com/kleene/kleene/parse"
	"github.com/kleene/kleene/rules"
	"github.com/kleene/kleene/solve"
)

func TestZeroValuesWorkOrFailClearly(t *testing.T) {
	var s kleene.Simplifier
	if got := check.Must(s.Simplify(context.Background(), "a+a*"))(t); got.Expr != "a*" {
		t.Errorf("a zero Simplifier gives %+v", got)
	}
	var budget background.Budget
	if budget.Spend(0) || budget.Within(10).Left() >= 0 || !errors.Is(budget.Err(), kleene.ErrLimit) {
		t.Error("a zero Budget allows work")
	}
	b, e := check.Fresh(t, "(a+a*)(b+b*)")
	for name, got := range map[string]background.ID{
		"Absorber":     new(rules.Absorber).Apply(e),
		"Rewriter":     new(rules.Rewriter).Descend(e, check.Budget()),
		"nil Rewriter": rules.NewRewriter(b, e, budget).Explore(e, 1, check.Budget()),
		"Fragments":    new(solve.Fragments).Sweep(e, check.Budget()),
	} {
		t.Run(name, func(t *testing.T) {
			if got != e {
				t.Error("the zero value changes an expression")
			}
		})
	}
	if r := rules.NewRewriter(b, background.Zero, check.Budget()); r == nil ||
		r.Descend(background.Zero, check.Budget()) != background.Zero {
		t.Error("no Rewriter for 0")
	}
	if _, err := new(derive.Prover).Equivalent(e, e, check.Budget()); err == nil {
		t.Error("a zero Prover answers")
	}
	if _, err := check.Parse(t, "a").Build(new(background.Background), check.Budget()); err == nil {
		t.Error("a zero Background is built into")
	}
}

func TestTreesEditedByHand(t *testing.T) {
	leaf := func(r rune) parse.Tree { return parse.Tree{Op: background.OpLetter, Letter: r} }
	for _, c := range []struct{ name, text, want string }{
		{"a letter is replaced", "bc", "ba"},
		{"the empty set is replaced in a product", "b0", "ba"},
		{"the empty word is replaced in a product", "b1", "ba"},
		{"a branch of a union is replaced", "0+1", "a"},
	} {
		t.Run(c.name, func(t *testing.T) {
			x := check.Parse(t, c.text)
			x.Tree.Parts[1] = leaf('a')
			b := background.New(background.Config{})
			if got := check.Text(b, check.Must(x.Build(b, check.Budget()))(t)); got != c.want {
				t.Errorf("%s, edited, builds %s, want %s", c.text, got, c.want)
			}
		})
	}
	cycle := make([]parse.Tree, 1)
	cycle[0] = parse.Tree{Op: background.OpStar, Parts: cycle}
	for _, c := range []struct {
		name string
		bad  parse.Tree
	}{
		{"a star without an operand", parse.Tree{Op: background.OpStar}},
		{"a product without parts", parse.Tree{Op: background.OpConcat}},
		{"a star with two operands", parse.Tree{Op: background.OpStar, Parts: []parse.Tree{leaf('a'), leaf('b')}}},
		{"a letter with a part", parse.Tree{Op: background.OpLetter, Parts: []parse.Tree{leaf('a')}}},
		{"an unknown operator", parse.Tree{Op: 99, Parts: []parse.Tree{leaf('a')}}},
		{"a tree that contains itself", cycle[0]},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, buildErr := (&parse.Expression{Tree: c.bad}).Build(background.New(background.Config{}), check.Budget())
			_, _, matchErr := derive.Match(&c.bad, "a", check.Budget())
			if buildErr == nil || matchErr == nil {
				t.Errorf("operator %d with %d parts gives %v and %v", c.bad.Op, len(c.bad.Parts), buildErr, matchErr)
			}
		})
	}
}

func TestEliminateChecksItsAutomaton(t *testing.T) {
	b, a := check.Fresh(t, "a")
	for _, c := range []struct {
		name string
		bad  solve.Automaton
	}{
		{"a final state out of range", solve.Automaton{States: 1, Initial: []solve.State{0}, Final: []solve.State{1}}},
		{"an edge to a state out of range", solve.Automaton{States: 1, Edges: []solve.Edge{{From: 0, To: 1, Label: a}}}},
		{"an edge from a negative state", solve.Automaton{States: 1, Edges: []solve.Edge{{From: -1, Label: a}}}},
		{"an unknown label", solve.Automaton{States: 1, Edges: []solve.Edge{{Label: 999}}}},
		{"a negative number of states", solve.Automaton{States: -1}},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := solve.Eliminate(b, c.bad, check.Budget()); err == nil {
				t.Errorf("%+v is accepted", c.bad)
			}
		})
	}
}

func TestFormatRefusesLettersThatAreSyntax(t *testing.T) {
	for _, r := range "10+( ε*" {
		b := background.New(background.Config{})
		if text, err := (parse.Notation{}).Format(b, b.Letter(b.Intern(r)), check.Budget()); err == nil {
			t.Errorf("%q is written %q", r, text)
		}
	}
}

func TestOptionsCanBeCheckedBeforehand(t *testing.T) {
	if kleene.New(kleene.WithAlgorithms(192)).Err() == nil || kleene.New(kleene.WithAlgorithms(63)).Err() != nil {
		t.Error("the algorithms are not checked")
	}
}

func TestASystemSurvivesJSON(t *testing.T) {
	for _, alphabet := range []string{"", "01"} {
		system := check.Must(kleene.Equations("01*", kleene.WithAlphabet(alphabet)))(t)
		var copied kleene.System
		if err := json.Unmarshal(check.Must(json.Marshal(system))(t), &copied); err != nil ||
			copied.String() != system.String() {
			t.Errorf("%v became %v: %v", system, copied, err)
		}
	}
}

func TestSimplifyInKeepsTheCallersIdentifiers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := background.New(background.Config{Bound: rapid.SampledFrom([]int{0, 60}).Draw(t, "bound")})
		other := check.Build(t, b, "xyz*")
		e := check.Build(t, b, check.Plain(30).Draw(t, "expr"))
		check.Simplifies(t, b, e, check.Must(kleene.SimplifyIn(context.Background(), b, e, anyDriver(t)))(t))
		if got := check.Text(b, other); got != "xyz*" {
			t.Fatalf("another expression became %s", got)
		}
	})
}

// No sample word is long enough to refute a change here, so only the proof can.
func TestLongCounterexamplesCount(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		expr := strings.Repeat("ab", 35) + "(" + check.Plain(8).Draw(t, "middle") + ")(c+d)*e"
		if got := check.Must(kleene.Simplify(expr))(t); !check.Equivalent(t, expr, got) {
			t.Fatalf("got %s", got)
		}
	})
}

func TestAnIDOfAnotherBackgroundIsNamed(t *testing.T) {
	_, e := check.Fresh(t, "(a+b)*abb")
	b, budget := background.New(background.Config{}), check.Budget()
	prover := derive.NewProver(b)
	failure := func(_ any, err error) error { return err }
	panicOf := func(call func()) (err error) {
		defer func() { err, _ = recover().(error) }()
		call()
		return nil
	}
	for name, err := range map[string]error{
		"Complete":       failure(derive.Complete(b, e, 0, budget)),
		"Includes":       failure(prover.Includes(background.One, e, budget)),
		"Missing":        failure(prover.Missing(e, background.One, budget)),
		"ShortestCommon": failure(prover.ShortestCommon(e, e, budget)),
		"Expression":     failure(minimize.Expression(b, e, 0, budget)),
		"Equivalent":     failure(minimize.Equivalent(b, []background.ID{e}, budget)),
		"Plain":          failure(solve.Plain(b, e, budget)),
		"Format":         failure(parse.Notation{}.Format(b, e, budget)),
		"Size":           panicOf(func() { b.Size(e) }),
		"Union":          panicOf(func() { b.Union(e, background.One) }),
		"Star":           panicOf(func() { b.Star(e) }),
		"Rep":            panicOf(func() { b.Rep(e) }),
		"DepthFirst":     panicOf(func() { solve.DepthFirst(b, e, budget) }),
		"Recover":        panicOf(func() { solve.Recover(b, e, 1, budget) }),
		"Apply":          panicOf(func() { rules.NewAbsorber(b, budget).Apply(e) }),
		"NewRewriter":    panicOf(func() { rules.NewRewriter(b, e, budget) }),
		"ByInclusion":    panicOf(func() { rules.ByInclusion(b, prover, e, budget) }),
		"factor.All":     panicOf(func() { factor.All(b, e, budget) }),
	} {
		t.Run(name, func(t *testing.T) {
			if err == nil || !strings.Contains(err.Error(), "belongs to another") {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestNoBoundOnStatesIsADefault(t *testing.T) {
	b, e := check.Fresh(t, "(a+b)*abb")
	if states := check.Must(minimize.Expression(b, e, 0, check.Budget()))(t); len(states) != 4 {
		t.Errorf("got %d states", len(states))
	}
}
