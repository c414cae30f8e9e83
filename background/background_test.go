package background_test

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
)

func Example() {
	b := background.New(background.Config{})
	x := b.Letter(b.Intern('x'))
	y := b.Letter(b.Intern('y'))
	fmt.Println(b.Union(x, y, background.Zero, x) == b.Union(y, x))

	long := b.Concat(b.Star(x), b.Star(x))
	short := b.Star(x)
	b.Merge(long, short)
	fmt.Println(b.Size(long), b.Size(b.Rep(long)))
	// Output:
	// true
	// 5 2
}

func TestKleeneAxiomsGiveOneIdentifier(t *testing.T) {
	for _, c := range []struct{ name, x, y string }{
		{"union is associative and commutative", "a+(b+c)", "(c+a)+b"},
		{"union is idempotent and has a zero", "a+a+0", "a"},
		{"product is associative", "(ab)c", "a(bc)"},
		{"the empty word is the unit of product", "1a1", "a"},
		{"the empty set annihilates a product", "a0b", "0"},
		{"star is idempotent", "(a*)*", "a*"},
		{"the star of either constant is the empty word", "0*+1*", "1"},
		{"intersection is commutative", "a&b", "b&a"},
		{"taking away nothing changes nothing", `a\0`, "a"},
		{"the symmetric difference of equals is empty", "a*^a*", "0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if b, e := check.Fresh(t, c.x); e != check.Build(t, b, c.y) {
				t.Errorf("%s and %s have different identifiers", c.x, c.y)
			}
		})
	}
}

func TestCachedFactsAgreeWithMatching(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := check.Boolean(20).Draw(t, "expr")
		b, e := check.Fresh(t, text)
		x := check.Parse(t, text)
		if b.Nullable(e) != check.Matches(x, "") {
			t.Fatalf("Nullable is %v", b.Nullable(e))
		}
		for _, r := range x.Alphabet {
			if single := b.Singles(e)&b.Intern(r).Mask() != 0; single != check.Matches(x, string(r)) {
				t.Fatalf("Singles has %c: %v", r, single)
			}
		}
		if written := check.Parse(t, check.Text(b, e)).Size; b.Size(e) != written {
			t.Fatalf("Size is %d, but %d symbols are written", b.Size(e), written)
		}
	})
}

// The bound is so small that nearly every action fills the background.
func TestInvariantsSurviveMergesAndCollections(t *testing.T) {
	collections := 0
	rapid.Check(t, func(t *rapid.T) {
		b := background.New(background.Config{
			Bound:   24,
			Measure: background.Measure(rapid.IntRange(0, 2).Draw(t, "measure")),
		})
		type entry struct {
			e    background.ID
			text string
		}
		var held []entry
		pick := func(t *rapid.T) entry {
			if len(held) == 0 {
				t.Skip("nothing is held")
			}
			return rapid.SampledFrom(held).Draw(t, "held")
		}
		t.Repeat(map[string]func(*rapid.T){
			"add": func(t *rapid.T) {
				e := check.Build(t, b, check.Boolean(12).Draw(t, "expr"))
				b.Hold(e)
				held = append(held, entry{e, check.Text(b, e)})
				if len(held) > 3 {
					b.Release(held[0].e)
					held = held[1:]
				}
			},
			"derive":   func(t *rapid.T) { allowLimit(t)(derive.Complete(b, pick(t).e, 50, check.AnyBudget(t))) },
			"minimize": func(t *rapid.T) { allowLimit(t)(minimize.Expression(b, pick(t).e, 50, check.AnyBudget(t))) },
			"minimize all": func(t *rapid.T) {
				allowLimit(t)(nil, minimize.All(b, check.AnyBudget(t)))
			},
			"merge": func(t *rapid.T) {
				e := pick(t).e
				b.Merge(b.Star(e), b.Union(background.One, b.Concat(e, b.Star(e))))
			},
			"undo": func(t *rapid.T) {
				before := b.Len()
				trial := b.Mark()
				check.Build(t, b, check.Plain(12).Draw(t, "expr"))
				b.Undo(trial)
				if b.Len() != before {
					t.Fatalf("Undo left %d identifiers, not %d", b.Len(), before)
				}
			},
			"": func(t *rapid.T) {
				if b.Full() {
					b.Collect()
					collections++
				}
				if err := b.Verify(); err != nil {
					t.Fatal(err)
				}
				for _, h := range held {
					if check.Text(b, h.e) != h.text || !check.Equivalent(t, h.text, check.Text(b, b.Rep(h.e))) {
						t.Fatalf("%s is now %s, represented by %s", h.text, check.Text(b, h.e), check.Text(b, b.Rep(h.e)))
					}
					if terms, known := b.Equation(h.e); known && !check.Equivalent(t, h.text, rightPart(b, h.e, terms)) {
						t.Fatalf("%s has the false equation %s", h.text, rightPart(b, h.e, terms))
					}
				}
			},
		})
	})
	if collections < 100 {
		t.Errorf("only %d collections ran", collections)
	}
}

func allowLimit(t *rapid.T) func([]background.ID, error) {
	return func(_ []background.ID, err error) {
		if err != nil && !errors.Is(err, background.ErrLimit) {
			t.Fatal(err)
		}
	}
}

func rightPart(b *background.Background, e background.ID, terms []background.Term) string {
	parts := []string{"0"}
	if b.Nullable(e) {
		parts[0] = "1"
	}
	for _, term := range terms {
		parts = append(parts, fmt.Sprintf("%c(%s)", b.Rune(term.Letter), check.Text(b, term.Next)))
	}
	return strings.Join(parts, "+")
}

func TestMergeCascadesThroughEquations(t *testing.T) {
	b, x := check.Fresh(t, "ccc(a*a*)")
	y := check.Build(t, b, "ccca*")
	for _, e := range []background.ID{x, y} {
		for b.Op(e) == background.OpConcat {
			head, tail := b.Operands(e)
			if b.Op(head) == background.OpLetter {
				b.AddEquation(e, []background.Term{{Letter: b.LetterOf(head), Next: tail}})
			}
			e = tail
		}
	}
	if b.Rep(x) == y {
		t.Fatal("merged too early")
	}
	b.Merge(check.Build(t, b, "a*a*"), check.Build(t, b, "a*"))
	if b.Rep(x) != y {
		t.Errorf("the representative is %s", check.Text(b, b.Rep(x)))
	}
}

func TestCollectFreesWhatIsNotNeeded(t *testing.T) {
	b, kept := check.Fresh(t, "a*b")
	check.Build(t, b, "(a+b)*c")
	b.Collect(kept)
	if b.Len() != 6 || check.Text(b, kept) != "a*b" { // 0, 1, a, b, a*, a*b
		t.Errorf("%d identifiers are left, and the root is %s", b.Len(), check.Text(b, kept))
	}
}

func TestBudget(t *testing.T) {
	whole := check.Steps(10)
	if part := whole.Within(4); part.Spend(5) || !errors.Is(part.Err(), background.ErrLimit) || whole.Err() != nil ||
		whole.Left() != 5 {
		t.Errorf("a part must end alone and draw on the whole: %v, %v, %d", part.Err(), whole.Err(), whole.Left())
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if budget := background.NewBudget(ctx, 10); budget.Spend(1) || budget.Within(5).Spend(0) ||
		budget.Err() != context.Canceled {
		t.Errorf("a cancelled budget gives %v", budget.Err())
	}
}
