package growth

import (
	"math"
	"unicode"
	"unicode/utf16"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/read/written"
)

// paths counts those of a search through a text, without regard to preference: the most that
// are under way at once, and all their steps.
func (a *automaton) paths(text string) (atOnce, steps float64) {
	letters := map[rune]backtrack.Letter{}
	for l, r := range a.Examples {
		if utf16.IsSurrogate(r) {
			r = unicode.ReplacementChar // as a loop over a string reads it
		}
		if _, taken := letters[r]; !taken {
			letters[r] = backtrack.Letter(l)
		}
	}
	open := [2][]float64{make([]float64, len(a.states)), make([]float64, len(a.states))}
	open[0][0] = 1
	reached := []stateID{0}
	for _, r := range text {
		var next []stateID
		sum := 0.0
		for _, s := range reached {
			for _, m := range a.states[s].steps[letters[r]].moves {
				if open[1][m.to] == 0 {
					next = append(next, m.to)
				}
				open[1][m.to] += open[0][s] * float64(m.ways)
				sum += open[0][s] * float64(m.ways)
			}
			open[0][s] = 0
		}
		open[0], open[1], reached = open[1], open[0], next
		atOnce = max(atOnce, sum)
		steps += sum
		if !a.Spend(4 + 2*len(next)) {
			break
		}
	}
	return atOnce, steps
}

// manyPaths is the factor by which counts must slow a search to be taken as loops.
const manyPaths = 1024

// confirms reports whether the texts of v have many more paths than the real loops explain,
// which have the given Degree.
func (a *automaton) confirms(v Verdict, explained Degree) bool {
	last := 0.0
	for copies := 4; copies <= 2*manyPaths && a.Spend(0); copies *= 2 {
		atOnce, _ := a.paths(v.Pumped(copies))
		factor := atOnce / math.Pow(float64(copies), float64(explained-Linear))
		if factor >= manyPaths || factor < 1.2*last {
			return factor >= manyPaths
		}
		last = factor
	}
	return false
}

// SlowText returns a text of v on which an engine takes a fraction of a second, or as long as the
// counts of the pattern allow.
func SlowText(v Verdict, root *written.Node, engine *written.Engine, budget background.Budget) (string, error) {
	const noticeable, longest = 3e7, 200_000
	if v.Crowded != "" {
		return v.Crowded, nil
	}
	a, err := subject{root, engine, budget}.explore(surveyCounts(root).untried())
	if err != nil {
		return "", err
	}
	last := 0.0
	for copies := 4; ; copies += max(1, copies/6) {
		text := v.Pumped(copies)
		atOnce, steps := a.paths(text)
		if steps >= noticeable || len(text) >= longest || v.Bounded() && atOnce >= manyPaths && atOnce <= last || a.Err() != nil {
			return text, a.Err()
		}
		last = atOnce
	}
}
