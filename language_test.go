package kleene_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

var ctx = context.Background()

func compile(t check.T, syntax kleene.Syntax, expr string) *kleene.Language {
	t.Helper()
	return check.Must(kleene.Compile(expr, kleene.WithSyntax(syntax), kleene.WithLookaround()))(t)
}

func full(t check.T, pattern string) *kleene.Language { return compile(t, kleene.GoFullMatch, pattern) }

// A formula is a Language, and its words as package regexp has them for each operand.
type formula struct {
	*kleene.Language
	has func(string) bool
}

func matcher(syntax kleene.Syntax, pattern string) func(string) bool {
	observe := observer(syntax, pattern)
	return func(word string) bool { return observe(word) == "true" }
}

func drawOperand(t *rapid.T) formula {
	switch rapid.IntRange(0, 7).Draw(t, "operand") {
	case 0:
		words := rapid.SliceOfN(rapid.SampledFrom(check.Words("ab.", 3)), 0, 4).Draw(t, "words")
		return formula{kleene.Words(words...), func(word string) bool { return slices.Contains(words, word) }}
	case 1:
		expr := check.Boolean(6).Draw(t, "expr")
		x := check.Parse(t, expr)
		return formula{compile(t, kleene.Textbook, expr), func(word string) bool { return check.Matches(x, word) }}
	}
	pattern := check.GoPatterns(5).Draw(t, "pattern")
	syntax := rapid.SampledFrom(goSyntaxes[1:]).Draw(t, "syntax")
	return formula{compile(t, syntax, pattern), matcher(syntax, pattern)}
}

// cuts reports whether a word can be cut in two parts that pass the tests.
func cuts(word string, first, rest func(string) bool) bool {
	for i := range word + "." {
		if first(word[:i]) && rest(word[i:]) {
			return true
		}
	}
	return false
}

func repeats(has func(string) bool, word string, least, most int) bool {
	if word == "" {
		return least <= 0 || has("")
	}
	if has("") {
		least = 0
	}
	first := func(part string) bool { return part != "" && has(part) }
	return most != 0 && cuts(word, first, func(rest string) bool { return repeats(has, rest, least-1, most-1) })
}

func remembered(has func(string) bool) func(string) bool {
	known := map[string]bool{}
	return func(word string) bool {
		if _, ok := known[word]; !ok {
			known[word] = has(word)
		}
		return known[word]
	}
}

func drawFormula(t *rapid.T, depth int) (f formula) {
	defer func() {
		if f.has != nil {
			f.has = remembered(f.has)
		}
	}()
	if depth == 0 {
		return drawOperand(t)
	}
	x := drawFormula(t, depth-1)
	y := drawFormula(t, rapid.IntRange(0, depth-1).Draw(t, "depth"))
	switch rapid.IntRange(0, 5).Draw(t, "op") {
	case 0:
		return formula{kleene.Difference(x.Language, y.Language), func(w string) bool { return x.has(w) && !y.has(w) }}
	case 1:
		return formula{kleene.Intersection(x.Language, y.Language), func(w string) bool { return x.has(w) && y.has(w) }}
	case 2:
		return formula{kleene.Union(x.Language, y.Language), func(w string) bool { return x.has(w) || y.has(w) }}
	case 3:
		return formula{kleene.Complement(x.Language), func(w string) bool { return !x.has(w) }}
	case 4:
		return formula{kleene.Concat(x.Language, y.Language), func(w string) bool { return cuts(w, x.has, y.has) }}
	}
	count := rapid.SampledFrom([][2]int{{0, -1}, {2, -1}, {2, 3}, {0, 1}, {2, 2}}).Draw(t, "count")
	has := func(w string) bool { return repeats(x.has, w, count[0], count[1]) }
	return formula{kleene.Repeat(x.Language, count[0], count[1]), has}
}

// shortTexts suits an oracle that tries every cut.
func shortTexts(t *rapid.T) []string {
	return slices.DeleteFunc(check.GoTexts(t), func(text string) bool { return len(text) > 12 })
}

func take(t check.T, words func(func(string, error) bool), count int) (taken []string) {
	t.Helper()
	for word, err := range words {
		taken = append(taken, check.Must(word, err)(t))
		if len(taken) == count {
			break
		}
	}
	return taken
}

func TestMembershipAndWitnessesAgreeWithRegexp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawFormula(t, 2)
		example, shortest := check.Must(f.Example(ctx))(t), check.Must(f.Shortest(ctx))(t)
		if example.Found != shortest.Found || example.Found && (!f.has(example.Word) || !f.has(shortest.Word)) {
			t.Fatalf("%+v or %+v is no witness", example, shortest)
		}
		for _, text := range shortTexts(t) {
			if check.Must(f.Contains(ctx, text))(t) != f.has(text) {
				t.Fatalf("Contains is wrong on %q", text)
			}
			n, m := utf8.RuneCountInString(text), utf8.RuneCountInString(shortest.Word)
			if f.has(text) && (!shortest.Found || n < m || n == m && printable(text) && !printable(shortest.Word)) {
				t.Fatalf("%q is a better witness than %+v", text, shortest)
			}
		}
	})
}

func TestWordsAndCountsAgreeWithRegexp(t *testing.T) {
	const letters, longest = " ab", 4
	rapid.Check(t, func(t *rapid.T) {
		f := drawFormula(t, 2)
		want := slices.DeleteFunc(check.Words(letters, longest), func(word string) bool { return !f.has(word) })
		over := kleene.Intersection(f.Language, full(t, "["+letters+"]*"))
		got := take(t, over.All(ctx), len(want)+1)
		if len(got) < len(want) || !slices.Equal(got[:len(want)], want) ||
			len(got) > len(want) && len(got[len(want)]) <= longest {
			t.Fatalf("got %q, want %q", got, want)
		}
		length := rapid.IntRange(0, longest).Draw(t, "length")
		ofLength := slices.DeleteFunc(want, func(word string) bool { return len(word) != length })
		if count := check.Must(over.Count(ctx, length))(t); count.Int64() != int64(len(ofLength)) {
			t.Fatalf("counted %v, want %q", count, ofLength)
		}
		samples := take(t, f.Samples(ctx, 7, length, length+2), 5)
		for _, word := range samples {
			if n := utf8.RuneCountInString(word); !f.has(word) || n < length || n > length+2 ||
				len(ofLength) > 0 && !printable(word) {
				t.Fatalf("%q is a bad sample", word)
			}
		}
		if len(ofLength) > 0 && len(samples) == 0 ||
			!slices.Equal(samples, take(t, f.Samples(ctx, 7, length, length+2), 5)) {
			t.Fatalf("the samples %q are missing, or do not repeat", samples)
		}
		// No finite language of this size has a word as long as that.
		long := check.Must(kleene.Intersection(f.Language, full(t, `(?s).{300,}`)).Example(ctx))(t)
		if check.Must(f.Finite(ctx))(t) == long.Found {
			t.Fatalf("Finite disagrees with %+v", long)
		}
	})
}

func TestExprAgreesWithRegexp(t *testing.T) {
	tooLarge := 0
	rapid.Check(t, func(t *rapid.T) {
		f := drawFormula(t, 2)
		syntax := rapid.SampledFrom(goSyntaxes[1:]).Draw(t, "to")
		pattern, err := f.Expr(ctx, syntax, kleene.WithLimits(kleene.Limits{Steps: 30_000_000}))
		if errors.Is(err, kleene.ErrLimit) {
			tooLarge++
			return
		}
		has := matcher(syntax, check.Must(pattern, err)(t))
		for _, text := range shortTexts(t) {
			if has(text) != f.has(text) || regexp.MustCompile(pattern).NumSubexp() > 0 {
				t.Fatalf("%#q is wrong on %q", pattern, text)
			}
		}
	})
	if tooLarge > 2+check.Cases()/50 {
		t.Errorf("%d formulas have no pattern", tooLarge)
	}
}

func TestExprInTextbookNotation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		expr := check.Boolean(10).Draw(t, "expr")
		got := check.Must(compile(t, kleene.Textbook, expr).Expr(ctx, kleene.Textbook))(t)
		if !isPlain(got) || !check.Equivalent(t, expr, got) {
			t.Fatalf("got %s", got)
		}
	})
	if got := check.Must(full(t, `[01]{2}1+`).Expr(ctx, kleene.Textbook,
		kleene.WithAlphabet("01")))(t); got != "(0+1)(0+1)11*" && got != "(0+1)(0+1)1*1" {
		t.Errorf("got %s", got)
	}
	if _, err := full(t, `a-b`).Expr(ctx, kleene.Textbook); err == nil ||
		!strings.Contains(err.Error(), `'-' is not a letter`) {
		t.Errorf("got %v", err)
	}
}

func TestCoverageAgreesWithRegexp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawOperand(t)
		var others []formula
		var languages []*kleene.Language
		for i := range 9 {
			others = append(others, drawOperand(t))
			languages = append(languages, others[i].Language)
		}
		c := check.Must(f.CoveredBy(ctx, languages))(t)
		if w := c.Uncovered.Word; c.Uncovered.Found && (!f.has(w) || slices.ContainsFunc(others, func(g formula) bool {
			return g.has(w)
		})) {
			t.Fatalf("%q is no witness", w)
		}
		if check.Must(kleene.Union(languages...).Includes(ctx, f.Language))(t) == c.Uncovered.Found {
			t.Fatalf("Includes disagrees with %+v", c)
		}
		for _, text := range shortTexts(t) {
			if !c.Uncovered.Found && f.has(text) && !slices.ContainsFunc(c.By, func(i int) bool {
				return others[i].has(text)
			}) {
				t.Fatalf("%v do not cover %q", c.By, text)
			}
		}
	})
}

func TestShortForms(t *testing.T) {
	for _, c := range []struct {
		name      string
		all, none []string
		known     string
	}{
		{"a forbidden prefix", []string{`.*`}, []string{`tmp_.*`}, `t|tmp?|(?:[^t\n]|t[^m\n]|tm[^p\n]|tmp[^_\n]).*|`},
		{"a length bound becomes a count", []string{`[a-z][a-z0-9]*`, `.{3,16}`}, nil, `[a-z][\da-z]{2,15}`},
		{"a length bound with a suffix in either case", []string{`.*\.[Ee][Nn][Ii]`, `.{1,20}`}, nil, `(?i).{0,16}\.eni`},
		{"no doubled hyphen", []string{`[a-z-]+`}, []string{`.*--.*`}, `-|-?(?:[a-z]+-?)+`},
		{"not only digits", []string{`\w+`}, []string{`\d+`}, `\w*[^\W\d]\w*`},
		{"a suffix joins the last loop", []string{`id:\d{12}/[\w.]+`, `.*\.json`}, nil, `id:\d{12}/[\w.]*\.json`},
		{"a forbidden first letter before a large count", []string{`[a-z]+`, `.{1,500}`}, []string{`x.*`}, `[a-wyz][a-z]{0,499}`},
		{"no hyphen at either end", []string{`[\w-]+`}, []string{`-.*`, `.*-`}, `\w(?:[-\w]*\w)?`},
		{"a category without one first letter", []string{`\pL+`}, []string{`x.*`}, `[^\PLx]\pL*`},
		{"a count beyond the limit of Go is split", []string{`.{1,2048}`}, nil, `.{1,1000}.{0,1000}.{0,48}`},
		{"the complement of a bounded label", []string{`\w+`}, []string{`[a-z](?:\w{0,61}[a-z])?`}, `\w{64,}|[\dA-Z_]\w*|\w*[\dA-Z_]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := kleene.Intersection()
			for _, pattern := range c.all {
				l = kleene.Intersection(l, full(t, pattern))
			}
			for _, pattern := range c.none {
				l = kleene.Difference(l, full(t, pattern))
			}
			got := check.Must(l.Expr(ctx, kleene.GoFullMatch))(t)
			if len(got) > len(c.known) || !check.Must(kleene.Equivalent(got, c.known,
				kleene.WithSyntax(kleene.GoFullMatch)))(t) {
				t.Errorf("%q without %q gives %#q, want %#q", c.all, c.none, got, c.known)
			}
		})
	}
}

func TestHardQuestions(t *testing.T) {
	limit := kleene.WithLimits(kleene.Limits{Steps: 10_000_000})
	for _, c := range []struct {
		name string
		x, y string
		want kleene.Relation
	}{
		{"different letters far from the end are disjoint", `[01]*1[01]{1000}`, `[01]*0[01]{1000}`, kleene.Disjoint},
		{"a longer mark far from the end is a subset", `[01]*11[01]{500}`, `[01]*1[01]{501}`, kleene.Subset},
		{"two windows fit in one", `(?s).*a.{0,100}b.{0,100}c.*`, `(?s).*a.{0,201}c.*`, kleene.Subset},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(full(t, c.x).Compare(ctx, full(t, c.y), limit))(t); got.Relation != c.want {
				t.Errorf("%#q against %#q is %v, want %v", c.x, c.y, got.Relation, c.want)
			}
		})
	}
	tail := strings.Repeat("(a+b)", 16)
	if !check.Must(kleene.Includes("0", "(a+b)*a"+tail+" & (a+b)*b"+tail, limit))(t) {
		t.Error("the intersection is not empty")
	}
	if _, err := kleene.Complement(full(t, `[ab]*a[ab]{30}b[ab]*`)).Expr(ctx, kleene.GoFullMatch,
		limit); !errors.Is(err, kleene.ErrLimit) {
		t.Errorf("an exponential expression gives %v", err)
	}
}

func TestOddLanguages(t *testing.T) {
	t.Parallel()
	a := kleene.Words("a")
	doubled, folded := a, a
	for range 80 {
		doubled = kleene.Concat(doubled, doubled)
	}
	for i := range 20_000 {
		folded = kleene.Union(folded, kleene.Words(fmt.Sprint(i)))
	}
	limit := kleene.WithLimits(kleene.Limits{Steps: 20_000_000})
	for name, l := range map[string]*kleene.Language{"doubled": doubled, "huge count": kleene.Repeat(a, math.MaxInt, -1)} {
		t.Run(name, func(t *testing.T) {
			_, exprErr := l.Expr(ctx, kleene.GoFullMatch, limit)
			if _, err := l.Example(ctx, limit); !errors.Is(err, kleene.ErrLimit) || !errors.Is(exprErr, kleene.ErrLimit) {
				t.Errorf("got %v and %v, want ErrLimit", err, exprErr)
			}
		})
	}
	if count := check.Must(folded.Count(ctx, 4))(t); count.Int64() != 9000 {
		t.Errorf("counted %v", count)
	}
	for _, c := range []struct {
		name  string
		empty *kleene.Language
	}{
		{"the zero value is empty", new(kleene.Language)},
		{"a union of nothing is empty", kleene.Union()},
		{"a list of no words is empty", kleene.Words()},
		{"a count with crossed bounds is empty", kleene.Repeat(a, 2, 1)},
	} {
		t.Run(c.name, func(t *testing.T) {
			if check.Must(c.empty.Example(ctx))(t).Found ||
				regexp.MustCompile(check.Must(c.empty.Expr(ctx, kleene.GoMatch))(t)).MatchString("") {
				t.Error("an empty language has a word")
			}
		})
	}
	if _, err := kleene.Union(a, nil).Example(ctx); err == nil {
		t.Error("a nil Language is taken for a set")
	}
}

// The derivatives of this language are too many to keep, so the matcher has to forget them.
func TestContainsALongWord(t *testing.T) {
	word := generate.Words(3, 1, 200_000, 2)[0]
	l := full(t, `[ab]*a[ab]{40}\b`)
	for _, end := range []string{"a", "b"} {
		if check.Must(l.Contains(ctx, word+end+word[:40]))(t) != (end == "a") {
			t.Errorf("wrong on %s", end)
		}
	}
}

func TestLanguagesAreCancelled(t *testing.T) {
	hard := kleene.Complement(full(t, `[ab]*a[ab]{30}b[ab]*`))
	ending := func() context.Context {
		c := &countdown{Context: ctx}
		c.left.Store(20)
		return c
	}
	_, exprErr := hard.Expr(ending(), kleene.GoFullMatch)
	_, countErr := hard.Count(ending(), 200)
	var allErr error
	for _, err := range hard.All(ending()) {
		allErr = err
	}
	for _, c := range []struct {
		name string
		err  error
	}{
		{"Expr", exprErr},
		{"Count", countErr},
		{"All", allErr},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !errors.Is(c.err, context.Canceled) {
				t.Errorf("got %v, want %v", c.err, context.Canceled)
			}
		})
	}
}

func TestConcurrentQuestions(t *testing.T) {
	l := kleene.Difference(full(t, `\w+`), full(t, `\d+`))
	var group sync.WaitGroup
	for i := range 8 {
		group.Add(1)
		go func() {
			defer group.Done()
			for j := range 50 {
				if has, err := l.Contains(ctx, fmt.Sprintf("%x", i*j)); err != nil ||
					has == (strings.Trim(fmt.Sprintf("%x", i*j), "0123456789") == "") {
					t.Errorf("%x: %v, %v", i*j, has, err)
				}
			}
			if _, err := l.Expr(ctx, kleene.GoMatch); err != nil {
				t.Error(err)
			}
		}()
	}
	group.Wait()
}

func TestAutomataMakeTheRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pattern := check.GoPatterns(5).Draw(t, "pattern")
		syntax := rapid.SampledFrom(goSyntaxes[1:]).Draw(t, "syntax")
		system := check.Must(kleene.Equations(pattern, kleene.WithSyntax(syntax)))(t)
		back := check.Must(kleene.FromEquations(system, kleene.WithSyntax(syntax)))(t)
		check.BehaveAlike(t, modes[syntax], pattern, back, check.GoTexts(t))
		if again := check.Must(kleene.Equations(back, kleene.WithSyntax(syntax)))(t); again.String() != system.String() {
			t.Fatalf("%vleads to %#q, which has\n%v", system, back, again)
		}
	})
	wide := kleene.Automaton{Initial: []kleene.State{0}, Final: []kleene.State{1}}
	for r := range rune(5000) {
		wide.Transitions = append(wide.Transitions, kleene.Transition{From: 0, Letter: '一' + r, To: 1})
	}
	chain := kleene.Automaton{Initial: []kleene.State{0}, Final: []kleene.State{0}}
	for s := range kleene.State(501) {
		chain.Transitions = append(chain.Transitions, kleene.Transition{From: s, Letter: 'a', To: s + 1})
		chain.Final = append(chain.Final, s+1)
	}
	for _, c := range []struct {
		name string
		want string
		a    kleene.Automaton
	}{
		{"many parallel transitions become a range", `[一-憇]`, wide},
		{"a long chain becomes a count", `a{0,501}`, chain},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := check.Must(kleene.FromAutomaton(c.a, kleene.WithSyntax(kleene.GoFullMatch)))(t); got != c.want {
				t.Errorf("got %.80s, want %s", got, c.want)
			}
		})
	}
}
