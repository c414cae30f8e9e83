package derive_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/parse"
)

// posix states the POSIX rules directly, for a word that t matches: the first branch
// that matches, and the longest first part that leaves a rest that matches.
func posix(x *parse.Expression, t parse.Tree, word string) derive.Value {
	matches := func(t parse.Tree, word string) bool { return slices.Contains(check.Ends(x, &t, word, 0), len(word)) }
	longest := func(first, rest parse.Tree) derive.Value {
		cut := len(word)
		for !matches(first, word[:cut]) || !matches(rest, word[cut:]) {
			cut--
		}
		v := posix(x, first, word[:cut])
		word = word[cut:]
		return v
	}
	v := derive.Value{Op: t.Op, Letter: t.Letter}
	switch t.Op {
	case background.OpUnion:
		v.Branch = slices.IndexFunc(t.Parts, func(branch parse.Tree) bool { return matches(branch, word) })
		v.Parts = []derive.Value{posix(x, t.Parts[v.Branch], word)}
	case background.OpConcat:
		for i, factor := range t.Parts {
			v.Parts = append(v.Parts, longest(factor, parse.Tree{Op: t.Op, Parts: t.Parts[i+1:]}))
		}
	case background.OpStar:
		for word != "" {
			v.Parts = append(v.Parts, longest(t.Parts[0], t))
		}
	}
	return v
}

func TestMatchFollowsThePOSIXRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		part := func() string { return check.Plain(8).Draw(t, "part") }
		x := check.Parse(t, rapid.SampledFrom([]string{
			part() + part() + part(), "(" + part() + "+" + part() + "+" + part() + "?)*" + part(),
		}).Draw(t, "expr"))
		for _, word := range check.Words("ab", 5) {
			got, matches, err := derive.Match(&x.Tree, word, check.Budget())
			if err != nil || matches != check.Matches(x, word) {
				t.Fatalf("on %q: %v, %v", word, matches, err)
			}
			if matches {
				if diff := cmp.Diff(posix(x, x.Tree, word), got); diff != "" {
					t.Fatalf("on %q (-want +got):\n%s", word, diff)
				}
			}
		}
	})
}

// Unsimplified, the derivatives of (a+aa)* pass 8000 nodes within 20 letters.
func TestDerivativesStaySmall(t *testing.T) {
	if size := derive.LargestDerivative(&check.Parse(t, "(a+aa)*").Tree, strings.Repeat("a", 1000),
		check.Budget()); size > 20 {
		t.Errorf("a derivative has %d nodes", size)
	}
}

func TestMatchTakesStepsInProportionToTheWord(t *testing.T) {
	const letters = 1_000_000
	v, matches, err := derive.Match(&check.Parse(t, "(a+aa)*").Tree, strings.Repeat("a", letters), check.Steps(500*letters))
	if !matches || err != nil || len(v.Parts) != letters/2 {
		t.Errorf("got %d iterations, %v, %v", len(v.Parts), matches, err)
	}
}

func TestMatchRefusesBooleanOperators(t *testing.T) {
	if _, _, err := derive.Match(&check.Parse(t, "a+!b").Tree, "a", check.Budget()); err != derive.ErrBoolean {
		t.Errorf("got %v", err)
	}
}
