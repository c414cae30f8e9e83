package backtrack_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// matches reads a text backwards, and keeps which instructions are live.
func matches(p *written.Pattern, text string) bool {
	m := backtrack.New(nil, check.Budget())
	start := m.Search(m.Add(p.Root, backtrack.Options{Engine: p.Engine}))
	for _, r := range text {
		m.Add(p.Root.Class(runeset.Of(r)), backtrack.Options{}) // makes it a letter
	}
	m.Seal(runeset.Any)
	contexts := []backtrack.Context{backtrack.AtStart}
	var letters []backtrack.Letter
	for i, r := range []rune(text) {
		letters = append(letters, backtrack.Letter(slices.Index(m.Examples, r)))
		contexts = append(contexts, m.After(contexts[i], letters[i]))
	}
	var live []bool
	for i, l := range slices.Backward(append(letters, backtrack.End)) {
		after := live
		live = make([]bool, len(m.Code))
		for at := range live {
			live[at] = m.Holds(m.Live(backtrack.PC(at), contexts[i], l), func(at backtrack.PC) bool { return after[at] })
		}
	}
	return live[start]
}

func Example() {
	p, _ := written.Schema.Read(`(?<!b)(?!ab)a\w`)
	fmt.Println(matches(p, "ab"), matches(p, "bac"), matches(p, "abcac"))
	// Output: false false true
}

func TestTheModelAndItsOracleAgreeWithNode(t *testing.T) {
	var patterns []string
	rapid.Check(t, func(t *rapid.T) { patterns = append(patterns, check.LoopingPatterns(2).Draw(t, "pattern")) })
	texts := append(check.Words("ab", 3), "c", "a-b", "cab", "abcc", "-aa-")
	answers := check.NodeMatches(t, patterns, "u", check.JSON(texts...))
	for i, pattern := range patterns {
		oracle := check.Backtracker{Pattern: check.Must(written.Schema.Read(pattern))(t)}
		for j, text := range texts {
			if want := answers[i][j]; matches(oracle.Pattern, text) != want || (oracle.Search(text, 0) != nil) != want {
				t.Fatalf("%#q is not %v on %q", pattern, want, text)
			}
		}
	}
}
