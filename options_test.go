package kleene_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

func ExampleLanguage_Regexp() {
	full := kleene.WithSyntax(kleene.GoFullMatch)
	names := kleene.Difference(kleene.MustCompile(`[a-z]+`, full), kleene.Words("a"))
	re, _ := names.Regexp(context.Background())
	fmt.Println(names)
	fmt.Println(re, re.MatchString("a"), re.MatchString("ab"))
	// Output:
	// Intersection(Compile(`[a-z]+`, go-full), Complement(Words("a")))
	// ^(?:[b-z]|[a-z]{2,})$ false true
}

// Each operation gives the same with the options that its row of the table leaves out.
func TestWhatIsNotHeededIsIgnored(t *testing.T) {
	l := full(t, `a+b`)
	writing := []kleene.Option{
		kleene.WithStyle(kleene.Efficient), kleene.WithEffort(kleene.Fast), kleene.WithMeasure(kleene.Letters),
		kleene.WithAlgorithms(kleene.Solve), kleene.WithLaTeX(),
	}
	reading := []kleene.Option{kleene.WithSyntax(kleene.JSONSchema), kleene.WithLookaround(), kleene.WithAlphabet("+")}
	all := append(reading, writing...)
	oneStep := kleene.WithLimits(kleene.Limits{Steps: 1})
	type options = []kleene.Option
	schema := func(o options) options { return append(o, kleene.WithSyntax(kleene.JSONSchema)) }
	for name, c := range map[string]struct {
		ignored options
		run     func(options) string
	}{
		"Contains":  {all, func(o options) string { return fmt.Sprint(l.Contains(ctx, "aab", o...)) }},
		"Example":   {all, func(o options) string { return fmt.Sprint(l.Example(ctx, o...)) }},
		"All":       {all, func(o options) string { return fmt.Sprint(take(t, l.All(ctx, o...), 2), nil) }},
		"Expr":      {reading[:2], func(o options) string { return fmt.Sprint(l.Expr(ctx, kleene.Textbook, o...)) }},
		"Regexp":    {append(writing[2:], reading...), func(o options) string { return fmt.Sprint(l.Regexp(ctx, o...)) }},
		"Compile":   {append(writing, oneStep), func(o options) string { return fmt.Sprint(kleene.Compile("a+", schema(o)...)) }},
		"Includes":  {writing, func(o options) string { return fmt.Sprint(kleene.Includes("a+", "aa", schema(o)...)) }},
		"Lint":      {writing, func(o options) string { return fmt.Sprint(kleene.Lint("a|a", schema(o)...)) }},
		"Equations": {writing, func(o options) string { return fmt.Sprint(kleene.Equations("a+aa*", o...)) }},
		"Match":     {writing, func(o options) string { return fmt.Sprint(kleene.Match("a*", "a", o...)) }},
		"SimplifyIn": {append(options{writing[0], writing[2], writing[4]}, reading...), func(o options) string {
			b, e := check.Fresh(t, "a+a*")
			return fmt.Sprint(kleene.SimplifyIn(ctx, b, e, o...))
		}},
	} {
		if want, got := c.run(nil), c.run(c.ignored); got != want || !strings.HasSuffix(got, "<nil>") {
			t.Errorf("%s gives %s, and without the options %s", name, got, want)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestWhatASyntaxCannotDoIsUnsupported(t *testing.T) {
	find := kleene.WithSyntax(kleene.GoFind)
	_, _, noTree := kleene.Match("a", "a", find)
	_, _, boolean := kleene.Match("!a", "a")
	for _, c := range []struct {
		name string
		err  error
	}{
		{"Match under a Go syntax", noTree},
		{"Match with a boolean operator", boolean},
		{"a style in textbook notation", errorOf(kleene.Simplify("a", kleene.WithStyle(kleene.Readable)))},
		{"LaTeX under a Go syntax", errorOf(kleene.Simplify("a", find, kleene.WithLaTeX()))},
		{"a measure under a Go syntax", errorOf(kleene.Simplify("a", find, kleene.WithMeasure(kleene.Letters)))},
		{"an alphabet under a Go syntax", errorOf(kleene.Compile("a", find, kleene.WithAlphabet("a")))},
		{"lookaround without its option", errorOf(kleene.Compile(`(?=a)`, find))},
		{"a backreference in a schema", errorOf(kleene.Compile(`(a+)\1`, kleene.WithSyntax(kleene.JSONSchema)))},
		{"a sign as a textbook letter", errorOf(kleene.Words("-").Expr(ctx, kleene.Textbook))},
		{"a language as LaTeX in a Go syntax", errorOf(kleene.Words("a").Expr(ctx, kleene.GoMatch, kleene.WithLaTeX()))},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !errors.Is(c.err, errors.ErrUnsupported) {
				t.Errorf("got %v, want ErrUnsupported", c.err)
			}
		})
	}
	if err := errorOf(kleene.Compile(`(`, find)); errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a slip gives %v", err)
	}
}

func TestAnErrorReadsAsNoAnswer(t *testing.T) {
	a := kleene.Words("a")
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	byText, _ := kleene.Compare("(", "a")
	byLanguage, _ := a.Compare(cancelled, a)
	if byText.Relation != kleene.Undecided || byLanguage.Relation.String() != "undecided" {
		t.Errorf("got %v and %v", byText.Relation, byLanguage.Relation)
	}
	coverage, _ := a.CoveredBy(cancelled, nil)
	example, _ := a.Example(cancelled)
	difference, _ := kleene.Distinguish("(", "a")
	uncovered, _ := kleene.Uncovered(nil, "(")
	for _, c := range []struct {
		name string
		w    kleene.Witness
	}{
		{"a cancelled CoveredBy", coverage.Uncovered},
		{"a cancelled Example", example},
		{"Distinguish on a syntax error", difference},
		{"Uncovered on a syntax error", uncovered},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !c.w.Found {
				t.Error("the witness reads as a proof")
			}
		})
	}
	for _, c := range []struct {
		name     string
		question func(a, b string, opts ...kleene.Option) (bool, error)
	}{
		{"Includes on a syntax error", kleene.Includes},
		{"Equivalent on a syntax error", kleene.Equivalent},
		{"Overlaps on a syntax error", kleene.Overlaps},
	} {
		t.Run(c.name, func(t *testing.T) {
			if yes, err := c.question("(", "a"); yes || err == nil {
				t.Errorf("got %v and %v, want false and an error", yes, err)
			}
		})
	}
	if got := (&kleene.SyntaxError{Offset: 3}).Error(); got != "column 4: " {
		t.Errorf("got %q", got)
	}
}

func TestLimitsBoundEveryQuestion(t *testing.T) {
	l := full(t, `[ab]*a[ab]{1000}c`)
	word := generate.Words(1, 1, 3000, 2)[0]
	steps := kleene.WithLimits(kleene.Limits{Steps: 60_000})
	// The answer must not depend on what an earlier call has left behind.
	for _, c := range []struct {
		name string
		opts []kleene.Option
	}{
		{"a first call runs out of steps", []kleene.Option{steps}},
		{"a call without limits answers", nil},
		{"a later call runs out of steps again", []kleene.Option{steps}},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := l.Contains(ctx, word, c.opts...); errors.Is(err, kleene.ErrLimit) != (c.opts != nil) {
				t.Errorf("with %d limits, Contains gives %v", len(c.opts), err)
			}
		})
	}
	if has, err := full(t, `[ab]*a[ab]`).Contains(ctx, strings.Repeat(word, 15)+"aa", steps); !has || err != nil {
		t.Errorf("an easy word gives %v and %v", has, err)
	}
	few := kleene.WithLimits(kleene.Limits{Identifiers: 8})
	var listing error
	for _, listing = range l.All(ctx, few) {
	}
	for _, c := range []struct {
		name string
		err  error
	}{
		{"Contains", errorOf(l.Contains(ctx, word, few))},
		{"Example", errorOf(l.Example(ctx, few))},
		{"Count", errorOf(l.Count(ctx, 1005, few))},
		{"Finite", errorOf(l.Finite(ctx, few))},
		{"Equivalent", errorOf(l.Equivalent(ctx, kleene.Words(), few))},
		{"Expr", errorOf(l.Expr(ctx, kleene.GoMatch, few))},
		{"All", listing},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !errors.Is(c.err, kleene.ErrLimit) {
				t.Errorf("got %v, want ErrLimit", c.err)
			}
		})
	}
}

func TestTheLargestCountsAreNoBound(t *testing.T) {
	a := kleene.Words("a")
	for _, c := range []struct {
		name string
		l    *kleene.Language
	}{
		{"the largest int in Repeat", kleene.Repeat(a, 1, math.MaxInt)},
		{"the largest count of a schema", compile(t, kleene.JSONSchema, `^a{1,2147483647}$`)},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(c.l.Expr(ctx, kleene.GoFullMatch))(t); got != "a+" {
				t.Errorf("%v gives %#q, want `a+`", c.l, got)
			}
		})
	}
	// Other counts are too large to reason about, but no word can tell.
	for _, c := range []struct {
		name string
		want bool
		l    *kleene.Language
	}{
		{"a huge upper bound admits a short word", true, kleene.Repeat(a, 2, 2e9)},
		{"a huge lower bound excludes a short word", false, kleene.Repeat(a, 2e9, 2e9)},
	} {
		t.Run(c.name, func(t *testing.T) {
			if check.Must(c.l.Contains(ctx, "aaa"))(t) != c.want || !errors.Is(errorOf(c.l.Finite(ctx)), kleene.ErrLimit) {
				t.Errorf("%v is wrong", c.l)
			}
		})
	}
}

func TestALanguageSaysHowItWasMade(t *testing.T) {
	doubled := kleene.Words("a\n")
	for range 80 {
		doubled = kleene.Concat(doubled, doubled)
	}
	got := fmt.Sprint(kleene.Union(nil, new(kleene.Language), kleene.Repeat(kleene.Numbers(big.NewInt(1), nil, kleene.Padded), 0, -1)))
	if got != "Union(<nil>, Union(), Repeat(Numbers(1, <nil>, padded), 0, -1))" || len(doubled.String()) > 1000 {
		t.Errorf("got %s, and %d bytes", got, len(doubled.String()))
	}
	defer func() {
		if !strings.Contains(fmt.Sprint(recover()), "column 2") {
			t.Error("MustCompile does not panic with the place")
		}
	}()
	kleene.MustCompile("a)")
}
