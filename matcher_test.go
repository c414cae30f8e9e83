package kleene_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/random"
	"github.com/kleene/kleene/internal/read/written"
)

func ExampleLanguage_Matcher() {
	password := kleene.MustCompile(`^(?=.*\d)(?=.*[a-z]).{8,64}$`, kleene.WithSyntax(kleene.JSONSchema))
	m, _ := password.Matcher()
	fmt.Println(m.MatchString("hunter2hunter2"), m.MatchString("hunter2"))
	// Output: true false
}

func ExampleLanguage_Checks() {
	name := kleene.MustCompile(`(?!.*--)[a-z-]{3,63}`, kleene.WithSyntax(kleene.GoFullMatch), kleene.WithLookaround())
	checks, _ := name.Checks(context.Background(), kleene.GoMatch)
	fmt.Printf("%+v\n", checks)
	// Output: [{Expr:^[a-z-]{3,63}$ Negated:false} {Expr:^.*-- Negated:true}]
}

func TestAMatcherAgreesWithRegexp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pattern := check.GoPatterns(10).Draw(t, "pattern")
		l, err := kleene.Compile(pattern, kleene.WithSyntax(kleene.GoMatch))
		if err != nil || check.Misfactors() {
			return
		}
		m, re := check.Must(l.Matcher())(t), regexp.MustCompile(pattern)
		for _, text := range append(check.GoTexts(t), "\xff", "a\xc3", "\uFFFD") {
			fresh := check.Must(kleene.MustCompile(pattern, kleene.WithSyntax(kleene.GoMatch)).Matcher())(t)
			if want := re.MatchString(text); m.MatchString(text) != want || m.Match([]byte(text)) != want || fresh.MatchString(text) != want {
				t.Fatalf("%q is not %v", text, want)
			}
			if m.MatchString(text) && !strings.HasPrefix(string([]rune(text)), l.LiteralPrefix()) {
				t.Fatalf("%q does not begin with %q", text, l.LiteralPrefix())
			}
		}
	})
}

// coinTosses returns a seeded text of a and b.
func coinTosses(length int) string {
	source := random.Source(1)
	text := make([]byte, length)
	for i := range text {
		text[i] = "ab"[source.Below(2)]
	}
	return string(text)
}

func TestConcurrentMatchersOutgrowTheirTable(t *testing.T) {
	const pattern = `^[ab]*a[ab]{20}$`
	m := check.Must(compile(t, kleene.GoMatch, pattern).Matcher())(t)
	text := coinTosses(120_000)
	var wait sync.WaitGroup
	for part := range 2 {
		wait.Add(1)
		go func() {
			defer wait.Done()
			for end := 3000 + 1500*part; end <= len(text); end += 3000 {
				if m.MatchString(text[end-3000:end]) != (text[end-21] == 'a') {
					t.Errorf("it is wrong up to %d", end)
				}
			}
		}()
	}
	wait.Wait()
}

func TestAWarmMatcherAllocatesNothing(t *testing.T) {
	m := check.Must(compile(t, kleene.JSONSchema, `^(?!.*--)[a-zé-]{3,63}$`).Matcher())(t)
	text := []byte("café-au-lait")
	m.Match(text)
	if allocations := testing.AllocsPerRun(100, func() { m.Match(text) }); allocations > 0 {
		t.Errorf("it allocates %v times", allocations)
	}
}

func TestAMatcherRefusesBeforehand(t *testing.T) {
	small, large := compile(t, kleene.JSONSchema, `x(?=.*y)`), compile(t, kleene.JSONSchema, `(?<=x.*)a(?=[ab]{30}.*y)`)
	if m, err := small.Matcher(); err != nil || !m.MatchString("axby") || m.MatchString("yx") || m.String() != `x(?=.*y)` {
		t.Errorf("got %v", err)
	}
	if _, err := large.Matcher(kleene.WithLimits(kleene.Limits{Steps: 1_000_000})); !errors.Is(err, kleene.ErrLimit) {
		t.Errorf("got %v", err)
	}
	var none *kleene.Language
	if _, err := none.Matcher(); err == nil || new(kleene.Matcher).MatchString("") || check.Must(new(kleene.Language).Matcher())(t).MatchString("") {
		t.Error("a nil or zero value matches")
	}
}

func TestChecks(t *testing.T) {
	for _, c := range []struct{ name, pattern, want string }{
		{"a leading lookahead is a check of its own", `(?=.{3,100}$).+@.+\..+`, `[{.{3,100} false} {.+@.+\..+ false}]`},
		{"a lookahead in a loop becomes a forbidden pair", `[a-z](?:_(?!_)|[a-z]){1,30}[a-z]`, `[{[a-z][a-z_]{1,30}[a-z] false} {(?s).*__.* true}]`},
		{"a tempered loop becomes forbidden words", `(?:(?!BEGIN|COMMIT)[A-Z ]){1,200}`, `[{[A-Z ]{1,200} false} {(?s).*(?:BEGIN|COMMIT).* true}]`},
		{"a final lookbehind becomes forbidden endings", `\w{1,40}(?<!\.txt|_old)`, `[{\w{1,40} false} {(?s).*(?:\.txt|_old) true}]`},
		{"a small result stays one check", `(?!0)\d+`, `[{[1-9]\d* false}]`},
		{"the language of every text still has a check", `(?s).*`, `[{(?s).* false}]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := kleene.MustCompile(c.pattern, kleene.WithSyntax(kleene.GoFullMatch), kleene.WithLookaround())
			if got, err := l.Checks(ctx, kleene.GoFullMatch); fmt.Sprint(got) != c.want {
				t.Errorf("%#q gives %v and %v, want %s", c.pattern, got, err, c.want)
			}
		})
	}
}

func TestChecksAgreeWithBacktracking(t *testing.T) {
	texts := check.Words("abc", 4)
	rapid.Check(t, func(t *rapid.T) {
		look := rapid.SampledFrom([]string{"^(?=%s)%s", "^(?!%s)%s", "%s(?<!%s)$", "%s(?!%s)"}).Draw(t, "frame")
		pattern := fmt.Sprintf(look, check.LoopingPatterns(0).Draw(t, "first"), check.LoopingPatterns(1).Draw(t, "second"))
		checks, err := kleene.MustCompile(pattern, inSchema).Checks(ctx, kleene.GoMatch, kleene.WithLimits(kleene.Limits{Steps: 4_000_000}))
		if err != nil {
			return
		}
		oracle := check.Backtracker{Pattern: check.Must(written.Schema.Read(pattern))(t)}
		passes := slices.Repeat([]bool{true}, len(texts))
		for _, c := range checks {
			re := regexp.MustCompile(c.Expr)
			for i, text := range texts {
				passes[i] = passes[i] && re.MatchString(text) != c.Negated
			}
		}
		for i, text := range texts {
			if passes[i] != (oracle.Search(text, 0) != nil) {
				t.Fatalf("%v is wrong on %q", checks, text)
			}
		}
	})
}

func TestLongBoundsAndLists(t *testing.T) {
	t.Parallel()
	bound, _ := new(big.Int).SetString(strings.Repeat("314159265358979", 16), 10)
	re := check.Must(kleene.Numbers(big.NewInt(0), bound, kleene.NoZeros).Regexp(ctx, kleene.WithEffort(kleene.Fast)))(t)
	if above := new(big.Int).Add(bound, big.NewInt(1)); !re.MatchString(bound.String()) || re.MatchString(above.String()) || len(re.String()) > 30*240 {
		t.Errorf("the pattern is wrong, or has %d characters", len(re.String()))
	}
	words := check.Words("ab", 10)
	for word, err := range kleene.Words(words...).Samples(ctx, 1, 3, 3) {
		if len(word) != 3 || !slices.Contains(words, word) || err != nil {
			t.Errorf("got %q and %v", word, err)
		}
		break
	}
}

func BenchmarkMatcher(b *testing.B) {
	const size = 10 << 20
	logs := strings.Repeat("GET /index.html HTTP/1.1 Mozilla/5.0 (X11; Linux)\n", size/50)
	for _, c := range []struct{ name, pattern, text string }{
		{"literal", `Firefox/\d+`, logs},
		{"classes", `(?i)\b[a-z]{12,}\d`, logs},
		{"beyond ASCII", `^[\pL ]+$`, strings.Repeat("съешь ещё ", size/18)},
		{"skipping", `(?:TOKA|TKNB|TIDC)[A-Z0-7]{16}`, logs},
		{"skipping beyond ASCII", `(?i)виктор громов`, strings.Repeat("съешь ещё этих мягких французских булок, да выпей чаю ", size/100)},
		{"worst", `^[ab]*a[ab]{20}$`, coinTosses(size)},
	} {
		for _, goroutines := range []int{1, 2} {
			b.Run(fmt.Sprintf("%s/%d", c.name, goroutines), func(b *testing.B) {
				timed := func(match func(string) bool) time.Duration {
					var wait sync.WaitGroup
					start := time.Now()
					for range goroutines * b.N {
						wait.Add(1)
						go func() {
							defer wait.Done()
							match(c.text)
						}()
					}
					wait.Wait()
					return time.Since(start)
				}
				m := check.Must(kleene.MustCompile(c.pattern, kleene.WithSyntax(kleene.GoMatch)).Matcher())(b)
				ours := timed(m.MatchString)
				b.ReportMetric(float64(ours)/float64(timed(regexp.MustCompile(c.pattern).MatchString)), "x-regexp")
				b.ReportMetric(float64(goroutines*b.N*len(c.text))/1e6/ours.Seconds(), "MB/s")
			})
		}
	}
}

func TestAMatcherIsRefusedOrMadeWithinFewSteps(t *testing.T) {
	pcre := kleene.WithSyntax(kleene.PCRE)
	few := kleene.WithLimits(kleene.Limits{Steps: 5_000_000})
	_, err := kleene.MustCompile(`^(?:(?:ab{1000}){1000}c){1000}$`, pcre).Matcher(few)
	if !errors.Is(err, kleene.ErrLimit) || !strings.Contains(err.Error(), "too many states") {
		t.Errorf("nested counts give %v", err)
	}
	const depth = 9999
	m, err := kleene.MustCompile(strings.Repeat("(?=a", depth)+strings.Repeat(")", depth), pcre).Matcher(few)
	if err != nil || m.MatchString("aaa") {
		t.Errorf("nested lookaheads give %v", err)
	}
}
