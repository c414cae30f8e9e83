package kleene_test

import (
	"context"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

func ExampleNumbers() {
	bytes := kleene.Numbers(big.NewInt(0), big.NewInt(255), kleene.NoZeros)
	fmt.Println(bytes.Expr(context.Background(), kleene.GoFullMatch))
	// Output:
	// (?:[1-9]|1\d|2[0-4])?\d|25[0-5] <nil>
}

func TestCountsAreArithmetic(t *testing.T) {
	var lengths []string
	for n := 4; n <= 19; n++ {
		lengths = append(lengths, fmt.Sprintf(`\w{%d}`, n))
	}
	for _, c := range []struct{ name, pattern, want string }{
		{"adjacent ranges merge", `\d{3,4}|\d{5,8}`, `\d{3,8}`},
		{"consecutive counts become a range", `\d{21}|\d{22}|\d{23}|\d{24}`, `\d{21,24}`},
		{"many consecutive counts become a range", strings.Join(lengths, "|"), `\w{4,19}`},
		{"a count joins an open range in context", `x(?:ab){14}y|x(?:ab){15,}y`, `x(?:ab){14,}y`},
		{"a gap between counts stays", `\d{20}|\d{22}`, `\d{20}|\d{22}`},
		{"optional counts add up without a gap", `-(?:\w{6})?(?:\w{4})?(?:\w{2,3})?\w{2,3}`, `-\w{2,16}`},
		{"a count of zero within large counts vanishes", `(?:(?:x{900}){0}){900}y`, `y`},
		{"optional counts add up between other parts", `[a-f](?:[a-z]{5})?(?:[a-z]{3,4})?[a-z]{20,22}\.`, `[a-f][a-z]{20,31}\.`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := shorten(t, kleene.GoFullMatch, c.pattern, nil); got != c.want {
				t.Errorf("%#q became %#q, want %#q", c.pattern, got, c.want)
			}
		})
	}
}

func TestMultiplesAreSolvedAfresh(t *testing.T) {
	// The multiples of 4, as removing states from their automaton leaves them.
	const (
		toTwo   = `([26]|[159][37]*[048])`
		toZero  = `([048]|[159][37]*[26])`
		toThree = `([37]|[159][37]*[159])`
		viaTwo  = `([048]|[37]+[048])` + toTwo + `*`
		pattern = `(` + toTwo + `*` + toZero + `|` + toTwo + `*` + toThree + `([159]|[37]+[159]|` + viaTwo + toThree + `)*([26]|[37]+[26]|` + viaTwo + toZero + `))*`
	)
	got := shorten(t, kleene.GoFullMatch, pattern, nil)
	re := regexp.MustCompile(`^(?:` + got + `)$`)
	for n := range 2000 {
		if re.MatchString(strconv.Itoa(n)) != (n%4 == 0) || len(got) > 36 {
			t.Fatalf("got %#q, at %d", got, n)
		}
	}
}

// A word may end at a boundary inside a longer one, and then their order shows.
func TestABoundaryDoesNotAlwaysFreeTheOrderOfAList(t *testing.T) {
	filler := strings.Join(check.Words("cd", 6)[1:], "|")
	for _, c := range []struct{ name, pattern string }{
		{"a word continues with a non-word letter", `(?:x|x-y|` + filler + `)\b`},
		{"a word continues with a letter that folds beyond ASCII", `(?i)(?:x|xky|` + filler + `)\b`},
	} {
		t.Run(c.name, func(t *testing.T) {
			shorten(t, kleene.GoFind, c.pattern, []string{"x-y", "x\u212Ay"})
		})
	}
}

func TestALongList(t *testing.T) {
	t.Parallel()
	words := generate.Words(1, 9_000, 9, 3)
	for _, syntax := range goSyntaxes {
		result := check.Must(kleene.New(kleene.WithSyntax(syntax)).Simplify(context.Background(),
			strings.Join(words, "|")))(t)
		if result.Stop != kleene.Finished || result.Size > result.InputSize/2 {
			t.Errorf("under %v: %d characters, %v", syntax, result.Size, result.Stop)
		}
	}
	re := regexp.MustCompile(check.Must(kleene.Words(words...).Expr(context.Background(), kleene.GoMatch))(t))
	for _, word := range generate.Words(2, 500, 9, 3) {
		if re.MatchString(word) != slices.Contains(words, word) {
			t.Fatalf("wrong on %s", word)
		}
	}
}

func TestNumbersAgreeWithArithmetic(t *testing.T) {
	bound := rapid.Ptr(rapid.OneOf(rapid.IntRange(-1200, 1200),
		rapid.SampledFrom([]int{0, 9, 10, 99, 100, -1, -100, 999, 1000})), true)
	rapid.Check(t, func(t *rapid.T) {
		zeros := kleene.Zeros(rapid.IntRange(0, 2).Draw(t, "zeros"))
		var bounds [2]*big.Int
		width := 0
		for i := range bounds {
			if n := bound.Draw(t, "bound"); n != nil {
				bounds[i] = big.NewInt(int64(*n))
				width = max(width, len(strconv.Itoa(max(*n, -*n))))
			}
		}
		pattern := check.Must(kleene.Numbers(bounds[0], bounds[1], zeros).Expr(context.Background(), kleene.GoMatch))(t)
		re := regexp.MustCompile(pattern)
		for n := int64(-1300); n <= 1300; n++ {
			within := (bounds[0] == nil || n >= bounds[0].Int64()) && (bounds[1] == nil || n <= bounds[1].Int64())
			digits := strconv.FormatInt(max(n, -n), 10)
			for padding := range 4 {
				text := strings.Repeat("0", padding) + digits
				if n < 0 {
					text = "-" + text
				}
				allowed := []bool{padding == 0, true, padding == max(0, width-len(digits))}[zeros]
				if re.MatchString(text) != (within && allowed) {
					t.Fatalf("%#q on %s", pattern, text)
				}
			}
		}
		if re.MatchString("-0") || re.MatchString("") {
			t.Fatalf("%#q has a word that is no number", pattern)
		}
	})
}

func TestAListLosesWhatIsExcluded(t *testing.T) {
	words := check.Words("ab", 6)[57:]
	re := check.Must(kleene.Difference(kleene.Words(words...), kleene.Words(words[9])).Regexp(ctx))(t)
	for i, word := range words {
		if re.MatchString(word) == (i == 9) {
			t.Errorf("%v is wrong on %s", re, word)
		}
	}
}
