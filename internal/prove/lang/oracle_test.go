package lang_test

import (
	"fmt"
	"math/bits"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
)

// spans has, for each start in a text, a bit for each end of a match.
type spans []uint64

// spansOf is the oracle. It goes by the definitions, for texts of under 64 runes.
func spansOf(x *lang.Expr, text []rune) spans {
	all := make(spans, len(text)+1)
	var parts []spans
	for i := 0; i < len(x.Parts) && x.Kind != lang.KindScope; i++ {
		parts = append(parts, spansOf(x.Parts[i], text))
	}
	for from := range all {
		all[from] = endsOf(x, parts, text, from)
	}
	return all
}

func (s spans) after(starts uint64) (ends uint64) {
	for ; starts != 0; starts &= starts - 1 {
		ends |= s[bits.TrailingZeros64(starts)]
	}
	return ends
}

func endsOf(x *lang.Expr, parts []spans, text []rune, from int) (ends uint64) {
	here := uint64(1) << from
	onward := uint64(1)<<(len(text)+1) - here
	when := func(holds bool, ends uint64) uint64 {
		if holds {
			return ends
		}
		return 0
	}
	padded := slices.Concat([]rune{-1}, text, []rune{-1})
	switch x.Kind {
	case lang.KindClass:
		return when(x.Set.Has(padded[from+1]), here<<1)
	case lang.KindText:
		return when(strings.HasPrefix(string(text[from:]), x.Text), here<<len([]rune(x.Text)))
	case lang.KindAssert:
		return when(x.Assertion&syntax.EmptyOpContext(padded[from], padded[from+1]) != 0, here)
	case lang.KindAhead:
		return when((parts[0][from] != 0) != x.Negated, here)
	case lang.KindBehind:
		return when((parts[0].after(2*here-1)&here != 0) != x.Negated, here)
	case lang.KindNot:
		return onward &^ parts[0][from]
	case lang.KindScope:
		for to := from; to <= len(text); to++ {
			ends |= when(has(x.Parts[0], string(text[from:to])), 1<<to)
		}
	case lang.KindUnion:
		for _, part := range parts {
			ends |= part[from]
		}
	case lang.KindIntersect:
		ends = onward
		for _, part := range parts {
			ends &= part[from]
		}
	case lang.KindConcat:
		ends = here
		for _, part := range parts {
			ends = part.after(ends)
		}
	case lang.KindRepeat:
		for round, reached := 0, here; round <= min(x.Max, x.Min+len(text)); round++ {
			ends |= when(round >= x.Min, reached)
			reached = parts[0].after(reached)
		}
	}
	return ends
}

func has(x *lang.Expr, word string) bool {
	text := []rune(word)
	return spansOf(x, text)[0]>>len(text)&1 != 0
}

func show(x *lang.Expr) string {
	text := fmt.Sprintf("(%d %v %q %d-%d %d %v", x.Kind, x.Set, x.Text, x.Min, x.Max, x.Assertion, x.Negated)
	for _, part := range x.Parts {
		text += " " + show(part)
	}
	return text + ")"
}

var (
	plainLeaves = []*lang.Expr{
		lang.Text("a"), lang.Text("b"), lang.Text("ab"), lang.Text(""), lang.Class(runeset.Of('a', 'b')),
		lang.Class(runeset.Any), lang.AnyString,
	}
	lookingLeaves = append([]*lang.Expr{
		lang.Text("\n"), lang.Assert(syntax.EmptyBeginText), lang.Assert(syntax.EmptyEndText),
		lang.Assert(syntax.EmptyBeginLine), lang.Assert(syntax.EmptyEndLine), lang.Assert(syntax.EmptyWordBoundary),
		lang.Assert(syntax.EmptyNoWordBoundary),
		// A round that reads a letter in some places and nothing in others.
		lang.Union(lang.Text("a"), lang.Assert(syntax.EmptyBeginText)),
		lang.Union(lang.Text("b"), lang.Assert(syntax.EmptyWordBoundary)),
	}, plainLeaves...)
	counts = [][2]int{{0, lang.Unbounded}, {1, lang.Unbounded}, {2, lang.Unbounded}, {0, 1}, {2, 2}, {1, 3}, {2, 3}, {3, 4}, {0, 2}}
)

func drawExpr(t *rapid.T, leaves []*lang.Expr, size int) *lang.Expr {
	if size <= 1 {
		return rapid.SampledFrom(leaves).Draw(t, "leaf")
	}
	// Lookaround and scopes come only with the leaves that look.
	operators := []string{"{}", "", "|", "&", "-", "{}", "", "!", "=", "<=", "scope"}
	if len(leaves) == len(plainLeaves) {
		operators = operators[:8]
	}
	operator := rapid.SampledFrom(operators).Draw(t, "operator")
	binary := map[string]func(...*lang.Expr) *lang.Expr{"": lang.Concat, "|": lang.Union, "&": lang.Intersect,
		"-": func(xs ...*lang.Expr) *lang.Expr { return lang.Minus(xs[0], xs[1]) }}
	if join := binary[operator]; join != nil {
		left := rapid.IntRange(1, size-1).Draw(t, "left")
		return join(drawExpr(t, leaves, left), drawExpr(t, leaves, size-left))
	}
	x := drawExpr(t, leaves, size-1)
	switch operator {
	case "!":
		return lang.Not(x)
	case "=":
		return lang.Look(lang.KindAhead, rapid.Bool().Draw(t, "negated"), x)
	case "<=":
		return lang.Look(lang.KindBehind, rapid.Bool().Draw(t, "negated"), x)
	case "scope":
		return lang.Scope(x)
	}
	c := rapid.SampledFrom(counts).Draw(t, "count")
	return lang.Repeat(x, c[0], c[1])
}

func agreesWithTheOracle(t check.T, x *lang.Expr, letters string, longest int) {
	t.Helper()
	x = lang.Intersect(x, lang.Repeat(lang.Class(runeset.Of([]rune(letters)...)), 0, lang.Unbounded))
	var members []string
	ofLength := make([]int64, longest+1)
	for _, word := range check.Words(letters, longest) {
		want := has(x, word)
		if want != check.Must(x.Contains(word, check.Budget()))(t) {
			t.Fatalf("membership of %q in %s is not %v", word, show(x), want)
		}
		if want {
			members = append(members, word)
			ofLength[len(word)]++
		}
	}
	for length, want := range ofLength {
		if got := check.Must(lang.Count(x, length, check.Budget()))(t); got.Int64() != want {
			t.Fatalf("%s has %d words of length %d, not %d", show(x), want, length, got)
		}
	}
	some := check.Must(lang.Find(x, check.Budget()))(t)
	shortest := check.Must(lang.Shortest(x, check.Budget()))(t)
	if some.Found != shortest.Found || members != nil && (!some.Found || len(shortest.Word) != len(members[0])) {
		t.Fatalf("%s gives %v and %v among %q", show(x), some, shortest, members)
	}
	if some.Found && len(some.Word) < 3*longest && !has(x, some.Word) {
		t.Fatalf("%q is no member of %s", some.Word, show(x))
	}
	// Searches may go from either end, but on small terms only the first gets a turn.
	table, terms, err := lang.Lower(check.Budget(), x)
	reversed := check.Must(table, err)(t).Reverse(terms[0])
	if table.ProvesEmpty(reversed, 1e9) == some.Found || table.Reverse(reversed) != terms[0] &&
		!table.ProvesEmpty(table.Intersect(terms[0], table.Not(table.Reverse(reversed))), 1e9) {
		t.Fatalf("the reverse of %s has other words", show(x))
	}
}

func TestQuestionsAgreeWithTheDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			agreesWithTheOracle(t, drawExpr(t, plainLeaves, rapid.IntRange(2, 8).Draw(t, "size")), "ab", 5)
		}
	})
}

func TestLookaroundAgreesWithTheDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 15 {
			x := drawExpr(t, lookingLeaves, rapid.IntRange(2, 7).Draw(t, "size"))
			whole := rapid.SampledFrom([]*lang.Expr{lang.Scope(x), lang.Whole(x), lang.Search(x)}).Draw(t, "whole")
			agreesWithTheOracle(t, whole, "ab\n", 4)
			for _, word := range check.Words("ab\n", 3) {
				found := slices.ContainsFunc(spansOf(x, []rune(word)), func(ends uint64) bool { return ends != 0 })
				if has(lang.Whole(x), word) != has(x, word) || has(lang.Search(x), word) != found {
					t.Fatalf("the ends of %s are wrong on %q", show(x), word)
				}
			}
		}
	})
}

// A search trusts Covers to skip a term, so what it claims must hold.
func TestWhatCoversHasEveryWord(t *testing.T) {
	claims := 0
	rapid.Check(t, func(t *rapid.T) {
		var exprs []*lang.Expr
		for range 25 {
			exprs = append(exprs, lang.Scope(drawExpr(t, lookingLeaves[rapid.SampledFrom([]int{0, 9}).Draw(t, "leaves"):],
				rapid.IntRange(2, 5).Draw(t, "size"))))
		}
		table, terms, err := lang.Lower(check.Budget(), exprs...)
		check.Must(table, err)(t)
		words := check.Words("ab\n", 3)
		words = append(words, "aaaa", "abab", "bbbb", "aaaaa")
		members := make([][]bool, len(exprs))
		for i, x := range exprs {
			for _, word := range words {
				members[i] = append(members[i], has(x, word))
			}
		}
		for i := range exprs {
			for j := range exprs {
				if terms[i] == terms[j] || !table.Covers(terms[i], terms[j]) {
					continue
				}
				claims++
				for k, word := range words {
					if members[j][k] && !members[i][k] {
						t.Fatalf("%s lacks %q of %s", show(exprs[i]), word, show(exprs[j]))
					}
				}
			}
		}
	})
	if claims < 1000 {
		t.Errorf("only %d claims were made", claims)
	}
}

// Past 63 letters the masks of a term share their last bit.
func TestManyLettersAgreeWithTheDefinitions(t *testing.T) {
	const first, count = '一', 70
	var singles []*lang.Expr
	for r := range rune(count) {
		singles = append(singles, lang.Text(string(first+r)))
	}
	late := []rune{first + 61, first + 67, first + 68, first + 69}
	leaves := []*lang.Expr{singles[61], singles[67], singles[68], singles[69]}
	for _, r := range late {
		leaves = append(leaves, lang.Repeat(lang.Class(runeset.Set{{Lo: first, Hi: r}}), 0, lang.Unbounded))
	}
	leaves = append(leaves, lang.Repeat(singles[69], 0, 1), lang.Repeat(singles[68], 0, 1), lang.Not(singles[67]))
	rapid.Check(t, func(t *rapid.T) {
		for range 5 {
			x := lang.Concat(rapid.SampledFrom(leaves).Draw(t, "first"), drawExpr(t, leaves, rapid.IntRange(1, 3).Draw(t, "size")))
			all := lang.Union(append(singles[:count:count], lang.Scope(x))...)
			for _, word := range check.Words(string(late), 2*len("一")) {
				if check.Must(all.Contains(word, check.Budget()))(t) != has(all, word) {
					t.Fatalf("%s is wrong on %q", show(x), word)
				}
			}
		}
	})
}

// Here searches grow large enough to drop states, and the first word found is not a shortest.
func TestShortestAgreesWithArithmetic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(name string, least, most int) int { return rapid.IntRange(least, most).Draw(t, name) }
		letters, rounds := draw("letters", 2, 4), draw("rounds", 2, 3)
		word, least, groups := "a"+strings.Repeat("c", draw("cs", 2, 3)), draw("least", 3, 4), draw("groups", 4, 6)
		x := pattern(fmt.Sprintf(`(?:(?:(?:a*[abc]){%d}){%d})*`, letters, rounds))
		y := pattern(fmt.Sprintf(`(?:(?:%s){%d,}){%d,%d}`, word, least, groups, groups+3))
		// Each c ends a round of a*[abc], and each a may.
		copies := least * groups
		for ; copies*len(word)/(letters*rounds)*(letters*rounds) < copies*(len(word)-1); copies++ {
		}
		if got := check.Must(lang.Shortest(lang.Intersect(x, y), check.Budget()))(t); got.Word != strings.Repeat(word, copies) {
			t.Fatalf("got %d runes, want %d", len(got.Word), copies*len(word))
		}
	})
}

// The rounds of nested and neighbouring counts can pass what a term can hold.
func TestLargeCountsStayFinite(t *testing.T) {
	count := rapid.SampledFrom([]int{2, 1 << 15, 1 << 29, 1<<30 - 2})
	rapid.Check(t, func(t *rapid.T) {
		inner := lang.Repeat(lang.Text("a"), 0, count.Draw(t, "inner"))
		other := count.Draw(t, "other")
		for _, x := range []*lang.Expr{lang.Repeat(inner, 0, other), lang.Concat(inner, lang.Repeat(lang.Text("a"), 0, other))} {
			if finite, err := lang.Finite(x, check.Steps(100_000)); err == nil && !finite {
				t.Fatalf("%s is called infinite", show(x))
			}
			if same, _ := lang.Equal(x, pattern(`a*`), check.Steps(100_000)); same {
				t.Fatalf("%s is called a*", show(x))
			}
		}
	})
}
