package solve

import "github.com/kleene/kleene/internal/hubs"

// The automaton for "a, b, c and d in any order" has a layer of states for each number of letters seen.
// Removing the cheapest state first gives a(b(cd+dc)+…)+…, with 64 letters. Keeping the middle layer
// to the end, and so on in each half, gives (ab+ba)(cd+dc)+…, with 48. For six letters it is 1956 against 600.

// ranksByLayer returns the turn in which each state is to go, or nil unless the layers have two states each
// on average. The layer of a state is its distance from the source.
func ranksByLayer(g graph) []int {
	next := make([][]hubs.State, g.States)
	for _, e := range g.Edges {
		if e.To != g.Sink {
			next[e.From] = append(next[e.From], e.To)
		}
	}
	layers := make([]int, g.States) // from 1, the source's
	layers[g.Source] = 1
	queue := []hubs.State{g.Source}
	for i := 0; i < len(queue); i++ {
		from := queue[i]
		for _, to := range next[from] {
			if layers[to] == 0 {
				layers[to] = layers[from] + 1
				queue = append(queue, to)
			}
		}
	}
	deepest := layers[queue[len(queue)-1]]
	if len(queue) < 2*deepest {
		return nil
	}
	ranks := make([]int, g.States)
	for s, layer := range layers {
		for low, high := 2, deepest; low <= layer && layer <= high && layer != (low+high)/2; ranks[s]-- {
			if middle := (low + high) / 2; layer < middle {
				high = middle - 1
			} else {
				low = middle + 1
			}
		}
	}
	return ranks
}
