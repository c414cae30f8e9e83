package match

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

func search(t check.T, pattern string) *lang.Expr {
	return lang.Search(lang.FromWritten(check.Must(written.Schema.Read(pattern))(t).Root))
}

func Example() {
	m := Lazy(lang.Search(lang.Text("needle")))
	fmt.Println(m.Match("a needle here"), m.Match("hay"))
	// Output: true false
}

// Each engine is compared with backtracking, on a formula of two patterns.
func TestAllEnginesAgree(t *testing.T) {
	simulated := 0
	rapid.Check(t, func(t *rapid.T) {
		draw := func() (*lang.Expr, *check.Backtracker) {
			pattern := check.LoopingPatterns(2).Draw(t, "pattern")
			pattern = strings.Replace(pattern, "{1,2}", rapid.SampledFrom([]string{"{1,2}", "{1,34}"}).Draw(t, "count"), 1)
			return search(t, pattern), &check.Backtracker{Pattern: check.Must(written.Schema.Read(pattern))(t), MostSteps: 3_000_000}
		}
		x, first := draw()
		y, second := draw()
		both := lang.Union(lang.Minus(x, y), lang.Intersect(y, lang.Not(x)))
		engines := map[*lang.Expr][]func(string) bool{}
		for _, z := range []*lang.Expr{x, both} {
			if m := Lazy(z); m != nil {
				engines[z] = append(engines[z], m.Match, m.Match, m.fallback().match)
				simulated++
			}
			if m, err := Complete(z, check.Steps(300_000)); err == nil {
				engines[z] = append(engines[z], m.Match)
			}
		}
		for _, text := range append(check.Words("abc", 3), "é", "aéb", "\xffab", "ab-ab", "abab\xc3", strings.Repeat("a", 34), strings.Repeat("a", 35)+"b") {
			inX, inY := first.Search(text, 0) != nil, second.Search(text, 0) != nil
			for z, want := range map[*lang.Expr]bool{x: inX, both: inX != inY} {
				for i, match := range engines[z] {
					// A backtracker that gives up within a lookbehind goes on, and says anything.
					if match(text) != want && max(first.Steps, second.Steps) < first.MostSteps/2 {
						t.Fatalf("engine %d is not %v on %q", i, want, text)
					}
				}
			}
		}
	})
	if simulated < check.Cases()/2 {
		t.Errorf("only %d had a fallback", simulated)
	}
}

func TestARunCountsItsRounds(t *testing.T) {
	f := compile(search(t, `b[ab]{0,40}c`))
	for _, c := range []struct {
		name string
		text string
		want bool
	}{
		{"a run at the upper bound", "ba{40}c", true},
		{"a run beyond the upper bound", "ba{41}c", false},
		{"a later start at the upper bound", "ba{30}ba{40}c", true},
		{"a later start beyond the upper bound", "ba{30}ba{41}c", false},
		{"a run of no rounds", "bc", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.text = regexp.MustCompile(`a\{\d+}`).ReplaceAllStringFunc(c.text, func(run string) string {
				return strings.Repeat("a", check.Must(strconv.Atoi(run[2:len(run)-1]))(t))
			})
			if f.match(c.text) != c.want {
				t.Errorf("%q is not %v", c.text, c.want)
			}
		})
	}
}

func TestOnlyWhatStaysLinearIsSimulated(t *testing.T) {
	for _, c := range []struct {
		name    string
		pattern string
		want    bool
	}{
		{"an unbounded lookahead at the start is simulated", `^(?=.*a)b`, true},
		{"an unbounded lookahead near the start is simulated", `^.{0,9}(?=.*a)`, true},
		{"a bounded lookahead in a loop is simulated", `(?:(?!abc).)*d`, true},
		{"a bounded lookbehind is simulated", `(?<=ab)c`, true},
		{"a huge count of one class is simulated", `^.{0,10000000}$`, true},
		{"an unbounded lookahead at every start is streamed", `(?=.*a)b`, true},
		{"an unbounded lookahead after a loop is streamed", `^b*(?=.*a)`, true},
		{"an unbounded lookbehind is streamed", `(?<=a.*)b`, true},
		{"nested unbounded lookaheads are streamed", `^(?=.*(?=.*a))`, true},
		{"unbounded ones in both directions are not", `(?<=a.*)b(?=.*c)`, false},
		{"nor is one within a bounded one of the other direction", `(?<=a(?=.*c))b`, false},
		{"a huge count of a word is not", `^(?:ab){9000000}`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if (Lazy(search(t, c.pattern)) != nil) != c.want {
				t.Errorf("%#q is not %v", c.pattern, c.want)
			}
		})
	}
}

func TestTheFallbackReadsATextInALookbehindBackwards(t *testing.T) {
	m := Lazy(lang.Search(lang.Concat(lang.Look(lang.KindBehind, false, lang.Text("ab")), lang.Text("cd"))))
	if !m.fallback().match("abcd") || m.fallback().match("bacd") || m.fallback().match("abdc") {
		t.Error("it does not match just after ab")
	}
}

func TestALiteralIsFoundWithinScopes(t *testing.T) {
	x := lang.Search(lang.Concat(lang.Scope(lang.Text("ab")), lang.Text("c")))
	if literal, skips := required(x); literal != "abc" || !skips {
		t.Errorf("got %q and %v", literal, skips)
	}
}

// Package regexp judges, on texts that are long enough for skipping and have broken runes.
func TestSkippingMissesNothing(t *testing.T) {
	atoms := rapid.SampledFrom(strings.Fields(`T T в В 語 😀 \x{fffd} [а-я] [^a] [\x{800}-\x{830}] (?i:в) \b (?m:^) $ a* | |`))
	pieces := rapid.SampledFrom([]string{"T", "в", "В", "ᲀ", "р", "語", "😀", "\u0820", "\xb2", "\x80\x80\x80\x80", "\xd0", "\xf0\x9f", "\xc0\xb2", "\n", " ",
		strings.Repeat("a", 130), strings.Repeat("a", 257), strings.Repeat("ж", 70)})
	skipped := 0
	rapid.Check(t, func(t *rapid.T) {
		pattern := strings.Join(rapid.SliceOfN(atoms, 1, 5).Draw(t, "atoms"), "")
		m := Lazy(lang.Search(lang.FromWritten(check.Must(written.Go.Read(pattern))(t).Root)))
		re := regexp.MustCompile(pattern)
		for range 20 {
			text := strings.Repeat("a", longText) + strings.Join(rapid.SliceOfN(pieces, 0, 8).Draw(t, "pieces"), "")
			if m.Match(text) != re.MatchString(text) {
				t.Fatalf("%#q is not %v on %q", pattern, re.MatchString(text), text)
			}
		}
		if table := m.table.Load(); table != nil && table.skipper.Load() != nil && table.skipper.Load().rest != unknown {
			skipped++
		}
	})
	if skipped == 0 {
		t.Error("none had a skipper")
	}
}
