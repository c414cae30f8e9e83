package growth

import (
	"maps"
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
)

// The functions here bound a crowd by those of its parts, where it has too many shapes to visit.

// byStarts multiplies the ways from one start by the starts that can be under way at once. A search
// for "(?:\\.|[^"\\]){0,200}" has a crowd for each way to spread its quotes, but no run passes over 200 of those.
func (a counter) byStarts() ways {
	var starts []nodeID
	inPattern := make([]bool, len(a.nodes))
	opens := map[label]bool{}
	for i, n := range a.nodes {
		inPattern[i] = !n.searches
		for _, out := range n.arcs {
			if n.searches && !a.nodes[out.to].searches {
				opens[out.label] = true
			}
		}
		if n.searches {
			starts = append(starts, nodeID(i))
		}
	}
	if starts == nil {
		return countless
	}
	// passed has, by component, the most letters that could open a match on a path from there.
	passed := make([]ways, len(a.members))
	order := make([]nodeID, len(a.nodes))
	for i := range order {
		order[i] = nodeID(i)
	}
	// A component has a higher number than those that it leads to, which so come first.
	slices.SortFunc(order, func(x, y nodeID) int { return int(a.component[x] - a.component[y]) })
	for _, from := range order {
		for _, out := range a.nodes[from].arcs {
			here, there := a.component[from], a.component[out.to]
			switch {
			case !inPattern[out.to] || !a.Spend(2):
			case opens[out.label] && here == there:
				return countless
			case opens[out.label]:
				passed[here] = max(passed[here], passed[there]+1)
			default:
				passed[here] = max(passed[here], passed[there])
			}
		}
	}
	return a.searchCrowds(starts, fewWays, inPattern).atMost.times(1 + slices.Max(passed))
}

// byParts counts each lookahead and the pattern itself apart, with only the nodes that lead there.
// Together, ^(?=.{1,253}$) and a host name have every crowd of the one with every crowd of the other.
func (a counter) byParts(enough ways) (sum ways) {
	parts := map[backtrack.PC][]nodeID{}
	before := make([][]int32, len(a.nodes))
	for i, n := range a.nodes {
		parts[n.part] = append(parts[n.part], nodeID(i))
		for _, to := range a.successors[i] {
			before[to] = append(before[to], int32(i))
		}
	}
	if len(parts) < 2 {
		return countless
	}
	for _, part := range slices.Sorted(maps.Keys(parts)) {
		leadsThere := make([]bool, len(a.nodes))
		for _, at := range a.reachable(parts[part], before) {
			leadsThere[at] = true
		}
		sum = sum.plus(a.searchCrowds(a.roots, enough, leadsThere).atMost)
		if sum >= enough {
			break
		}
	}
	return sum
}
