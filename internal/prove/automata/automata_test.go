package automata_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/automata"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

func language(pattern string) *lang.Expr {
	return lang.Whole(lang.FromWritten(written.ReadGo(pattern).Root))
}

var letters = []string{"a", "b", "[ab]"}

func over(arcs []automata.Arc, initial, final []automata.State) automata.Automaton {
	a := automata.Automaton{States: 3, Initial: initial, Final: final, Arcs: arcs}
	for _, class := range letters {
		a.Classes = append(a.Classes, language(class))
	}
	return a
}

func Example() {
	a := over([]automata.Arc{{From: 0, To: 1, Class: 0}, {From: 1, To: 0, Class: 1}}, []automata.State{0}, []automata.State{0})
	fmt.Println(automata.Equal(a, language(`(ab)*`), check.Budget()))
	fmt.Println(automata.Equal(a, language(`(ab)+`), check.Budget()))
	// Output:
	// true <nil>
	// false <nil>
}

// accepts tries every path, with at most so many arcs that read nothing in a row.
func accepts(a automata.Automaton, s automata.State, word string, skips int) bool {
	return word == "" && slices.Contains(a.Final, s) || slices.ContainsFunc(a.Arcs, func(arc automata.Arc) bool {
		switch {
		case arc.From != s:
			return false
		case arc.Class == automata.Epsilon:
			return skips > 0 && accepts(a, arc.To, word, skips-1)
		}
		return word != "" && strings.Contains(letters[arc.Class], word[:1]) && accepts(a, arc.To, word[1:], a.States-1)
	})
}

// Three states and these patterns are too few to agree on all short words and differ later.
func TestEqualAgreesWithPaths(t *testing.T) {
	state := rapid.SampledFrom([]automata.State{0, 1, 2})
	arc := rapid.Custom(func(t *rapid.T) automata.Arc {
		return automata.Arc{From: state.Draw(t, "from"), To: state.Draw(t, "to"), Class: rapid.IntRange(-1, 2).Draw(t, "class")}
	})
	patterns := []string{`[^\s\S]`, ``, `a`, `a?`, `a*`, `a+`, `[ab]*`, `[ab]+`, `b*a`, `a|b`, `ab*`, `(ab)*`, `a{0,2}`, `a\b|b`}
	words := check.Words("ab", 5)
	equal := 0
	rapid.Check(t, func(t *rapid.T) {
		for range 5 {
			a := over(rapid.SliceOfN(arc, 0, 4).Draw(t, "arcs"),
				rapid.SliceOfN(state, 1, 2).Draw(t, "initial"), rapid.SliceOfN(state, 1, 2).Draw(t, "final"))
			has := map[string]bool{}
			for _, word := range words {
				has[word] = slices.ContainsFunc(a.Initial, func(s automata.State) bool { return accepts(a, s, word, a.States-1) })
			}
			for _, pattern := range patterns {
				re := regexp.MustCompile("^(?:" + pattern + ")$")
				want := !slices.ContainsFunc(words, func(word string) bool { return has[word] != re.MatchString(word) })
				if check.Must(automata.Equal(a, language(pattern), check.Budget()))(t) != want {
					t.Fatalf("%+v against %#q is not %v", a, pattern, want)
				}
				if want {
					equal++
				}
			}
		}
	})
	if equal < 50 {
		t.Errorf("only %d pairs were equal", equal)
	}
}

func TestAProofNeedsItsSteps(t *testing.T) {
	a := check.Must(automata.Minimal(language(`[ab]*a[ab]{6}`), 1000, check.Budget()))(t)
	for steps := background.Steps(1); steps < 1e6; steps *= 2 {
		if same, _ := automata.Equal(a, language(`[ab]*a[ab]{6}|b{40}`), check.Steps(steps)); same {
			t.Errorf("a wrong pattern is proved in %d steps", steps)
		}
	}
	if !check.Must(automata.Equal(a, language(`[ab]*a[ab]{6}`), check.Budget()))(t) || a.States != 128 {
		t.Errorf("the minimal automaton has %d states, or other words", a.States)
	}
}
