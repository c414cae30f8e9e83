// Package check has the generators and the oracles that the tests share. Only tests
// import it.
package check

import (
	"context"
	"flag"
	"os"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/minimize"
	"github.com/kleene/kleene/parse"
)

// Property tests repeat exactly unless RAPID_SEED or -rapid.seed says otherwise.
func init() {
	if os.Getenv("RAPID_SEED") == "" {
		if err := flag.Set("rapid.seed", "1"); err != nil {
			panic(err)
		}
	}
}

// Cases returns how many cases a property test tries.
func Cases() int {
	cases, _ := strconv.Atoi(flag.Lookup("rapid.checks").Value.String()) // rapid has parsed it
	return cases
}

// Seed returns that of the property tests, for one that draws by itself.
func Seed() uint64 {
	seed, _ := strconv.ParseUint(flag.Lookup("rapid.seed").Value.String(), 10, 64) // rapid has parsed it
	return seed
}

// T is what the helpers need of a *testing.T or a *rapid.T.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Budget returns a budget that does not run out.
func Budget() background.Budget { return Steps(background.Unlimited) }

// Steps returns a budget of n steps.
func Steps(n background.Steps) background.Budget {
	return background.NewBudget(context.Background(), n)
}

// AnyBudget draws a budget that may run out at any point.
func AnyBudget(t *rapid.T) background.Budget {
	if rapid.IntRange(0, 3).Draw(t, "limited") != 3 {
		return Budget()
	}
	return Steps(background.Steps(rapid.IntRange(0, 1<<rapid.IntRange(1, 16).Draw(t, "scale")).Draw(t, "steps")))
}

// Plain generates expressions over a, b and c without boolean operators.
func Plain(maxSize int) *rapid.Generator[string] { return expressions(maxSize, nil) }

// Boolean generates expressions with all the operators.
func Boolean(maxSize int) *rapid.Generator[string] {
	return expressions(maxSize, []string{"&", `\`, "^", "!"})
}

func expressions(maxSize int, more []string) *rapid.Generator[string] {
	operators := append([]string{"", "+", "*", "", "+", "*", ""}, more...)
	return rapid.Custom(func(t *rapid.T) string {
		// Few letters and ready-made stars make for many inclusions between parts.
		leaves := []string{"a", "b", "1", "a", "b", "a*", "(a+b)*", "a", "b", "0", "c", "c", "b*", "(b+c)*"}
		leaves = leaves[:rapid.SampledFrom([]int{10, 14, 5}).Draw(t, "leaves")]
		var earlier []string
		var draw func(size int) string
		draw = func(size int) (text string) {
			if size <= 1 {
				return rapid.SampledFrom(leaves).Draw(t, "leaf")
			}
			if len(earlier) > 0 && rapid.IntRange(0, 9).Draw(t, "repeat") == 5 {
				return rapid.SampledFrom(earlier).Draw(t, "earlier")
			}
			switch op := rapid.SampledFrom(operators).Draw(t, "op"); op {
			case "*":
				text = "(" + draw(size-1) + ")*"
			case "!":
				text = "!(" + draw(size-1) + ")"
			default:
				left := rapid.IntRange(1, size-1).Draw(t, "left")
				text = "(" + draw(left) + op + draw(size-1-left) + ")"
			}
			if size < 8 {
				earlier = append(earlier, text)
			}
			return text
		}
		return draw(maxSize - rapid.IntRange(0, maxSize-1).Draw(t, "smaller"))
	})
}

// Parse reads textbook notation.
func Parse(t T, text string) *parse.Expression {
	t.Helper()
	x, err := parse.Notation{}.Parse(text, Budget())
	if err != nil {
		t.Fatalf("parsing %q: %v", text, err)
	}
	return x
}

// Build reads textbook notation into b.
func Build(t T, b *background.Background, text string) background.ID {
	t.Helper()
	e, err := Parse(t, text).Build(b, Budget())
	if err != nil {
		t.Fatalf("building %q: %v", text, err)
	}
	return e
}

// Fresh reads textbook notation into a new Background.
func Fresh(t T, text string) (*background.Background, background.ID) {
	t.Helper()
	b := background.New(background.Config{})
	return b, Build(t, b, text)
}

// Text writes e in textbook notation.
func Text(b *background.Background, e background.ID) string {
	text, _ := parse.Notation{}.Format(b, e, Budget()) // the budget cannot end
	return text
}

// Equivalent decides by derivatives and minimization, in a new Background so that no
// class that the code under test has merged is trusted.
func Equivalent(t T, x, y string) bool {
	t.Helper()
	b, e := Fresh(t, x)
	same, err := minimize.Equivalent(b, []background.ID{e, Build(t, b, y)}, Budget())
	if err != nil {
		t.Fatalf("comparing %s with %s: %v", x, y, err)
	}
	return same
}

// Simplifies fails the test unless result has the language of e and costs no more.
func Simplifies(t T, b *background.Background, e, result background.ID) {
	t.Helper()
	if x, y := Text(b, e), Text(b, result); !Equivalent(t, x, y) || b.Cost(result) > b.Cost(e) {
		t.Fatalf("%s became %s, which differs or costs more", x, y)
	}
}

// Words returns all words of up to n letters, shortest first.
func Words(letters string, n int) []string {
	words := []string{""}
	for i := 0; len(words[i]) < n; i++ {
		for _, letter := range letters {
			words = append(words, words[i]+string(letter))
		}
	}
	return words
}

// Matches is a plain matcher, straight from the definitions, for words in ASCII.
func Matches(x *parse.Expression, word string) bool {
	return slices.Contains(Ends(x, &x.Tree, word, 0), len(word))
}

// Ends returns each place where a match of a part of x that starts at from can end.
func Ends(x *parse.Expression, t *parse.Tree, word string, from int) (ends []int) {
	follow := func(part *parse.Tree, from int, ends []int) []int {
		for _, end := range Ends(x, part, word, from) {
			if !slices.Contains(ends, end) {
				ends = append(ends, end)
			}
		}
		return ends
	}
	switch t.Op {
	case background.OpZero:
	case background.OpOne:
		return []int{from}
	case background.OpLetter:
		if strings.HasPrefix(word[from:], string(t.Letter)) {
			return []int{from + 1}
		}
	case background.OpStar:
		ends = []int{from}
		for i := 0; i < len(ends); i++ {
			ends = follow(&t.Parts[0], ends[i], ends)
		}
	case background.OpConcat:
		ends = []int{from}
		for i := range t.Parts {
			var next []int
			for _, end := range ends {
				next = follow(&t.Parts[i], end, next)
			}
			ends = next
		}
	default:
		return combined(x, t, word, from)
	}
	return ends
}

func combined(x *parse.Expression, t *parse.Tree, word string, from int) (ends []int) {
	votes := make([]int, len(word)+1)
	first := Ends(x, &t.Parts[0], word, from)
	for i := range t.Parts {
		part := first
		if i > 0 {
			part = Ends(x, &t.Parts[i], word, from)
		}
		for _, end := range part {
			votes[end]++
		}
	}
	for end := from; end <= len(word); end++ {
		holds := votes[end] > 0
		switch {
		case t.Op == background.OpAnd:
			holds = votes[end] == len(t.Parts)
		case t.Op == background.OpXor:
			holds = votes[end]%2 == 1
		case t.Op == background.OpDiff && len(t.Parts) == 1:
			holds = !holds && strings.Trim(word[from:end], string(x.Alphabet)) == ""
		case t.Op == background.OpDiff:
			holds = votes[end] == 1 && slices.Contains(first, end)
		}
		if holds {
			ends = append(ends, end)
		}
	}
	return ends
}
