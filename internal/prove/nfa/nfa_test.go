package nfa_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// The letters lie on both sides of every boundary in how labels and steps are stored.
var letters = []background.Letter{0, 3, 4, 63, 64, 70}

type edge struct {
	on []background.Letter
	to nfa.State
}

// A table is an automaton written out. It is the Source, and the oracle too.
type table struct {
	nfa.Automaton
	edges [][]edge
	final []bool
	moves map[string]nfa.Move
}

// drawTable draws a long path with some edges across it, so that words get long and
// moves many, while the subsets stay few.
func drawTable(t *rapid.T) *table {
	n := rapid.SampledFrom([]int{3, 8, 75, 135}).Draw(t, "states")
	a := &table{edges: make([][]edge, n), final: make([]bool, n), moves: map[string]nfa.Move{}}
	label := rapid.SliceOfNDistinct(rapid.SampledFrom(letters), 1, 4, rapid.ID)
	state := rapid.IntRange(0, n-1)
	onward := label.Draw(t, "onward")
	for s := range n - 1 {
		a.edges[s] = []edge{{onward, nfa.State(s + 1)}}
	}
	for range rapid.IntRange(0, 6).Draw(t, "across") {
		from := state.Draw(t, "from")
		to := min(n-1, from+rapid.IntRange(0, 3).Draw(t, "skip"))
		if n < 10 {
			to = state.Draw(t, "to")
		}
		a.edges[from] = append(a.edges[from], edge{label.Draw(t, "label"), nfa.State(to)})
	}
	a.final[n-1] = true
	a.final[n-1-state.Draw(t, "final")] = true
	a.Reset(a)
	return a
}

func (a *table) Unfold(s nfa.State) {
	if a.final[s] {
		a.Offer(nfa.Accept)
	}
	for _, e := range a.edges[s] {
		key := fmt.Sprint(e)
		if a.moves[key] == 0 {
			var label nfa.Label
			for _, l := range e.on {
				label.Add(l)
			}
			a.moves[key] = a.NewMove(label, e.to)
		}
		a.Offer(a.moves[key])
	}
}

func (a *table) after(states []nfa.State, word ...background.Letter) []nfa.State {
	for _, l := range word {
		var next []nfa.State
		for _, s := range states {
			for _, e := range a.edges[s] {
				if slices.Contains(e.on, l) {
					next = append(next, e.to)
				}
			}
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return states
}

func (a *table) accepts(states []nfa.State) bool {
	return slices.ContainsFunc(states, func(s nfa.State) bool { return a.final[s] })
}

func keyOf(states []nfa.State) string {
	key := make([]byte, len(states))
	for i, s := range states {
		key[i] = byte(s)
	}
	return string(key)
}

// shortest is the subset construction. It returns the length of a shortest word of x
// that is in y or not, as asked, or else -1.
func (a *table) shortest(x, y []nfa.State, inY bool) int {
	seen := map[string]bool{}
	level := [][2][]nfa.State{{x, y}}
	for length := 0; len(level) > 0; length++ {
		var next [][2][]nfa.State
		for _, pair := range level {
			if a.accepts(pair[0]) && a.accepts(pair[1]) == inY {
				return length
			}
			for _, l := range letters {
				to := [2][]nfa.State{a.after(pair[0], l), a.after(pair[1], l)}
				if key := keyOf(to[0]) + "\xff" + keyOf(to[1]); len(to[0]) > 0 && !seen[key] {
					seen[key] = true
					next = append(next, to)
				}
			}
		}
		level = next
	}
	return -1
}

func TestSearchesAgreeWithTheSubsetConstruction(t *testing.T) {
	long, none := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		a := drawTable(t)
		starts := rapid.SliceOfN(rapid.Map(rapid.IntRange(0, 2), func(s int) nfa.State { return nfa.State(s) }), 1, 2)
		x, y := starts.Draw(t, "x"), starts.Draw(t, "y")
		for _, c := range []struct{ common, shortest bool }{{false, false}, {false, true}, {true, true}} {
			search := a.Missing
			if c.common {
				search = a.Common
			}
			word, found, err := search(a.Union(x...), a.Union(y...), nfa.Query{Shortest: c.shortest}, check.Budget())
			want := a.shortest(x, y, c.common)
			switch {
			case err != nil || found != (want >= 0):
				t.Fatalf("%+v: got %v and %v, but the shortest word has %d letters", c, found, err, want)
			case !found:
				none++
			case !a.accepts(a.after(x, word...)) || a.accepts(a.after(y, word...)) != c.common:
				t.Fatalf("%+v: %v is no witness", c, word)
			case c.shortest && len(word) != want:
				t.Fatalf("%+v: %v is longer than %d", c, word, want)
			case len(word) >= 64:
				long++
			}
		}
	})
	if long < 10 || none < 10 {
		t.Errorf("only %d long witnesses and %d proofs", long, none)
	}
}

func TestASearchThatIsCutShortGivesNoAnswer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := drawTable(t)
		budget := check.Steps(background.Steps(rapid.IntRange(0, 2000).Draw(t, "steps")))
		_, found, err := a.Missing(a.Moves(0), a.Moves(1), nfa.Query{}, budget)
		if want := a.shortest([]nfa.State{0}, []nfa.State{1}, false); err == nil && found != (want >= 0) {
			t.Fatalf("got %v, but the shortest word has %d letters", found, want)
		}
	})
}
