package solve_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/solve"
)

// explored returns the automaton whose states are the texts that a rule remembers. It ends a run by returning !.
func explored(b *background.Background, letters string, next func(state string, letter rune) string, final func(string) bool) (a solve.Automaton) {
	numbers := map[string]solve.State{"": 0}
	for states := []string{""}; len(states) > 0; states = states[1:] {
		if final(states[0]) {
			a.Final = append(a.Final, numbers[states[0]])
		}
		for _, letter := range letters {
			to := next(states[0], letter)
			if _, known := numbers[to]; !known && to != "!" {
				numbers[to] = solve.State(len(numbers))
				states = append(states, to)
			}
			if to != "!" {
				a.Edges = append(a.Edges, solve.Edge{From: numbers[states[0]], To: numbers[to], Label: b.Letter(b.Intern(letter))})
			}
		}
	}
	a.States, a.Initial = len(numbers), []solve.State{0}
	return a
}

func always(string) bool { return true }

// without remembers the longest end of the text that begins a word.
func without(words ...string) func(string, rune) string {
	return func(state string, letter rune) string {
		state += string(letter)
		for _, word := range words {
			if strings.HasSuffix(state, word) {
				return "!"
			}
		}
		for !strings.Contains(" "+strings.Join(words, " "), " "+state) {
			state = state[1:]
		}
		return state
	}
}

func TestDenseAutomataGiveShortExpressions(t *testing.T) {
	neverTwice := func(state string, letter rune) string {
		if state == string(letter) {
			return "!"
		}
		return string(letter)
	}
	eachOnce := func(state string, letter rune) (seen string) {
		if strings.ContainsRune(state, letter) {
			return "!"
		}
		for _, c := range "abcdef" {
			if c == letter || strings.ContainsRune(state, c) {
				seen += string(c)
			}
		}
		return seen
	}
	for _, c := range []struct {
		name, letters string
		next          func(string, rune) string
		final         func(string) bool
		mostLetters   int
	}{
		{"none of five words", "ABCDEvwxyz", without("Avwx", "Bwxy", "Cxyz", "Dyzv", "Ezvw"), always, 90},
		{"none of sixteen letters twice in a row", "abcdefghijklmnop", neverTwice, always, 1200},
		{"six letters in any order", "abcdef", eachOnce, func(seen string) bool { return len(seen) == 6 }, 600},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := background.New(background.Config{})
			if e := check.Must(solve.Eliminate(b, explored(b, c.letters, c.next, c.final), check.Budget()))(t); b.Width(e) > c.mostLetters {
				t.Errorf("%d letters, want at most %d", b.Width(e), c.mostLetters)
			}
		})
	}
}

func TestHubsKeepTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfN(rapid.StringMatching(`[a-d]{2,4}`), 1, 4).Draw(t, "words")
		b := background.New(background.Config{})
		e, err := solve.Eliminate(b, explored(b, "abcd", without(words...), always), check.AnyBudget(t))
		want := `(a+b+c+d)*\((a+b+c+d)*(` + strings.Join(words, "+") + `)(a+b+c+d)*)`
		if err == nil && !check.Equivalent(t, want, check.Text(b, e)) {
			t.Fatalf("got %s", check.Text(b, e))
		}
	})
}
