package submatch_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/submatch"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

func read(t check.T, grammar *written.Engine, text string) *written.Pattern {
	if grammar == written.Schema {
		return check.Must(written.Schema.Read(text))(t)
	}
	return check.Must(grammar.Read(text))(t)
}

func ExamplePort_Check() {
	p, _ := written.PCRE.Read(`(?<=id=)\d+`)
	for _, text := range []string{`id=(\d+)`, `id=(\d+?)`} {
		port := submatch.Port{Source: submatch.SideOf(p), Target: submatch.SideOf(written.ReadGo(text)), Groups: [][]int{{1}}, Universe: runeset.Decodable}
		v, _ := port.Check(check.Budget())
		fmt.Printf("%v %q\n", v.First, v.Text)
	}
	// Output:
	// true ""
	// false "id=00"
}

// nearCopy changes one sign of a pattern, which often changes nothing that can be seen.
func nearCopy(t *rapid.T, pattern string) string {
	swaps := [][2]string{{"*", "*?"}, {"+", "*"}, {"+", "{1,2}"}, {"a", "[ab]"}, {"b", "a"}, {"(?=", "(?!"}, {"^", ""}, {"$", ""}, {"c", "(?:c|c)"}, {"*?", "*"}}
	swap := rapid.SampledFrom(swaps).Draw(t, "swap")
	at := rapid.IntRange(0, len(pattern)).Draw(t, "at")
	return pattern[:at] + strings.Replace(pattern[at:], swap[0], swap[1], 1)
}

func TestVerdictsAgreeWithBacktracking(t *testing.T) {
	texts := slices.Concat(check.Words("ab", 5), check.Words("ac-", 3))
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		grammar := rapid.SampledFrom([]*written.Engine{written.PCRE, written.Python}).Draw(t, "grammar")
		text := strings.ReplaceAll(check.LoopingPatterns(1).Draw(t, "pattern"), "[^]", ".")
		x, errX := grammar.Read(text)
		y, errY := grammar.Read(nearCopy(t, text))
		if errX != nil || errY != nil {
			return
		}
		v, err := submatch.Question{Universe: runeset.Decodable}.Compare(submatch.TreeOf(x), submatch.TreeOf(y), check.Steps(5_000_000))
		if err != nil {
			return
		}
		verdicts[v.First]++
		differs := func(text string) bool {
			return !slices.Equal((&check.Backtracker{Pattern: x}).Search(text, 0), (&check.Backtracker{Pattern: y}).Search(text, 0))
		}
		if v.First && slices.ContainsFunc(texts, differs) || !v.First && !differs(v.Text) {
			t.Fatalf("%#q against %#q gives %+v", x.Text, y.Text, v)
		}
	})
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Errorf("the verdicts were %v", verdicts)
	}
}

func TestLaterMatchesCount(t *testing.T) {
	for _, c := range []struct {
		name string
		pair [2]string
		all  bool
	}{
		{"a guard against restarts keeps every match", [2]string{`\d+px`, `(?<!\d)\d+px`}, true},
		{"a boundary loses an adjacent match", [2]string{`\w+@x`, `\b\w+@x`}, false},
		{"a branch after an empty match shows later", [2]string{`|a`, `|b`}, false},
		{"an empty last branch is an option", [2]string{`a|`, `a?`}, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			x, y := read(t, written.PCRE, c.pair[0]), read(t, written.PCRE, c.pair[1])
			if v := check.Must(submatch.Question{Universe: runeset.Decodable}.Compare(submatch.TreeOf(x), submatch.TreeOf(y), check.Budget()))(t); !v.First || v.All != c.all {
				t.Errorf("%q gives %+v, want First and All: %v", c.pair, v, c.all)
			}
		})
	}
}

func TestPorts(t *testing.T) {
	for _, c := range []struct {
		name         string
		grammar      *written.Engine
		source, text string
		groups       [][]int
		first, all   bool
	}{
		{"an empty last round sets a group only in PCRE", written.PCRE, `(a*)*`, `(a*)*`, [][]int{{0}, {1}}, false, false},
		{"an extra group stands for the empty last round", written.PCRE, `(a*)*b`, `(a+)*()b`, [][]int{{0}, {2, 1}}, true, true},
		{"the order of stand-in groups matters", written.PCRE, `(a*)*b`, `(a+)*()b`, [][]int{{0}, {1, 2}}, false, false},
		{"one group cannot stand for two", written.PCRE, `(a)`, `(a)`, [][]int{{1}, {1}}, false, false},
		{"a group needs a stand-in", written.PCRE, `(a)`, `a`, [][]int{{0}, {}}, false, false},
		{"a consumed lookahead keeps only the first match", written.PCRE, `a(?=a)`, `(a)a`, [][]int{{1}}, true, false},
		{"a consumed lookahead keeps all matches when anchored", written.PCRE, `^a(?=a)`, `^(a)a`, [][]int{{1}}, true, true},
		{"a consumed lookbehind can skip the first match", written.PCRE, `(?<!a)b`, `(?:[^a]|^)(b)`, [][]int{{1}}, false, false},
		{"an empty match after another differs in Go", written.PCRE, `a*`, `a*`, [][]int{{0}}, true, false},
		{"a boundary loses an adjacent match", written.PCRE, `\w+@x`, `\b\w+@x`, [][]int{{0}}, true, false},
		{"a dollar allows a final newline only in PCRE", written.PCRE, `a$`, `a$`, [][]int{{0}}, false, false},
		{"a split count is proved despite a huge automaton", written.PCRE, `.*a.{24}`, `.*a.{12}.{12}`, [][]int{{0}}, true, true},
		{"a loop resets its groups only in ECMAScript", written.Schema, `(?:(a)|b)+`, `(?:(a)|b)+`, [][]int{{0}, {1}}, false, false},
		{"a group that every round sets is kept", written.Schema, `(?:(a)b)+`, `(?:(a)b)+`, [][]int{{0}, {1}}, true, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			port := submatch.Port{Source: submatch.SideOf(read(t, c.grammar, c.source)), Target: submatch.SideOf(written.ReadGo(c.text)), Groups: c.groups, Universe: runeset.Decodable}
			if v := check.Must(port.Check(check.Steps(10_000_000)))(t); v.First != c.first || v.All != c.all {
				t.Errorf("%#q as %#q gives %+v, want First: %v and All: %v", c.source, c.text, v, c.first, c.all)
			}
		})
	}
}

func TestNoProofWithoutItsSteps(t *testing.T) {
	port := submatch.Port{Source: submatch.SideOf(read(t, written.PCRE, `(a+)(?!bbb)`)), Target: submatch.SideOf(written.ReadGo(`(a+)`)), Groups: [][]int{{0}, {1}}, Universe: runeset.ASCII}
	for steps := background.Steps(0); steps < 20_000; steps += 7 {
		if v, err := port.Check(check.Steps(steps)); v.First || err != nil && !errors.Is(err, background.ErrLimit) {
			t.Fatalf("%d steps give %+v and %v", steps, v, err)
		}
	}
}

// A search that stops early has nothing left in its queue, like one that has proved everything.
func TestNoLaterMatchIsProvedByAnEndedSearch(t *testing.T) {
	x, y := submatch.TreeOf(read(t, written.PCRE, `|a{4}`)), submatch.TreeOf(read(t, written.PCRE, `|a{3}b`))
	for steps := background.Steps(0); steps < 12_000; steps++ {
		if v, _ := (submatch.Question{Universe: runeset.ASCII}).Compare(x, y, check.Steps(steps)); v.All {
			t.Fatalf("%d steps give %+v", steps, v)
		}
	}
}

func TestLaterMatchesAreNotProvedWithoutTheirSteps(t *testing.T) {
	port := submatch.Port{
		Source: submatch.SideOf(read(t, written.PCRE, `\w+@x`)), Target: submatch.SideOf(written.ReadGo(`\b\w+@x`)), Groups: [][]int{{0}}, Universe: runeset.ASCII,
	}
	for steps, proofs := background.Steps(0), 0; proofs < 3000; steps += 2 {
		v, _ := port.Check(check.Steps(steps))
		if v.All {
			t.Fatalf("%d steps give %+v", steps, v)
		}
		if v.First {
			proofs++
		}
	}
}

func TestAGroupThatALastLookaheadWouldOverwriteIsRefused(t *testing.T) {
	p := read(t, written.PCRE, `(a(?=(b)))`)
	for n := range p.Root.All() {
		if n.Kind == written.Capture {
			n.Number = 1
		}
	}
	_, err := submatch.Question{Universe: runeset.ASCII}.Compare(submatch.TreeOf(p), submatch.TreeOf(p), check.Budget())
	if !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("got %v", err)
	}
}

func TestAMatchThatEndsBeforeItsLastGroupHasNoLaterOnes(t *testing.T) {
	reads, ends := submatch.SideOf(read(t, written.PCRE, `a(?=()b)`)), submatch.SideOf(read(t, written.Python, `a()(?=b)`))
	for _, sides := range [][2]submatch.Side{{reads, ends}, {ends, reads}} {
		port := submatch.Port{Source: sides[0], Target: sides[1], Groups: [][]int{{0}, {1}}, Universe: runeset.ASCII}
		if v := check.Must(port.Check(check.Budget()))(t); !v.First || v.All {
			t.Errorf("got %+v", v)
		}
	}
}

func TestCopiesInATreeMustBeSetInOrder(t *testing.T) {
	for _, c := range []struct {
		name           string
		engine         *written.Engine
		source, target string
		first          bool
	}{
		{"copies in two branches", written.Python, `(a|b)`, `(a)|(b)`, true},
		{"a later round sets the second copy", written.Python, `(a|b)+`, `(?:(a)|(b))+`, false},
		{"a round clears a copy", written.Schema, `(?|(a)+|(b))`, `(a)+|(b)`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			port := submatch.Port{
				Source: submatch.SideOf(read(t, written.PCRE, c.source)), Target: submatch.SideOf(read(t, c.engine, c.target)),
				Groups: [][]int{{0}, {1, 2}}, Universe: runeset.ASCII,
			}
			if v := check.Must(port.Check(check.Budget()))(t); v.First != c.first {
				t.Errorf("got %+v", v)
			}
		})
	}
}
