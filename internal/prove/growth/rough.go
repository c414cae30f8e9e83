package growth

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
)

// A rough count supposes that each node has its most ways at the same time as all the others that
// one text can be at. That is quick, and settles long counts such as a.{40}b, whose crowds are too
// many to visit. Two nodes cannot be open at once if their contexts or their last letters differ.

// roughPasses is enough where the nodes are nearly in the order of their arcs, as they are made.
const roughPasses = 6

// lastLetters has a bit for each letter that can lead to a node, and one for none. Letters may share a bit.
type lastLetters uint64

const noLetter = 63

// An entry is an arc into a node.
type entry struct {
	label   label
	context backtrack.Context
	from    nodeID
	ways    ways
}

func (a counter) roughCount() ways {
	entries := make([][]entry, len(a.nodes))
	last := make([]lastLetters, len(a.nodes))
	for from, n := range a.nodes {
		a.Spend(2 * len(n.arcs))
		for _, out := range n.arcs {
			entries[out.to] = append(entries[out.to], entry{out.label, n.context, nodeID(from), out.ways})
			last[out.to] |= 1 << (a.letterOf(out.label) % noLetter)
		}
	}
	most := make([]ways, len(a.nodes))
	for _, root := range a.roots {
		most[root] = 1
		last[root] |= 1 << noLetter
	}
	for _, all := range entries {
		slices.SortFunc(all, func(x, y entry) int { return cmp.Or(int(x.label-y.label), int(x.context-y.context)) })
	}
	for range roughPasses {
		settled := true
		for to, all := range entries {
			w := a.mostInto(nodeID(to), all, most, last)
			settled = settled && w <= most[to]
			most[to] = max(most[to], w)
		}
		if settled {
			return a.total(most, last)
		}
	}
	return countless
}

// mostInto returns the most ways that the entries of a node bring at once.
func (a counter) mostInto(to nodeID, entries []entry, most []ways, last []lastLetters) (result ways) {
	for len(entries) > 0 {
		together := 1
		for together < len(entries) && entries[together].label == entries[0].label && entries[together].context == entries[0].context {
			together++
		}
		var letters lastLetters
		for _, e := range entries[:together] {
			letters |= last[e.from]
		}
		for letters != 0 && a.Spend(together) {
			letter := letters & -letters
			letters &^= letter
			var sum ways
			for _, e := range entries[:together] {
				if last[e.from]&letter != 0 {
					sum = a.join(to, sum, most[e.from].times(e.ways))
				}
			}
			result = max(result, sum)
			if together == 1 {
				break
			}
		}
		entries = entries[together:]
	}
	return result
}

// total adds up the ways to the nodes that share a context, a future and a last letter.
func (a counter) total(byNode []ways, last []lastLetters) (most ways) {
	type surroundings struct {
		backtrack.Context
		futureID
	}
	sums := map[surroundings]*[noLetter + 1]ways{}
	for i, n := range a.nodes {
		key := surroundings{n.context, n.ahead}
		if sums[key] == nil {
			sums[key] = new([noLetter + 1]ways)
		}
		for letters := uint64(last[i]); letters != 0; letters &= letters - 1 {
			sum := &sums[key][bits.TrailingZeros64(letters)]
			*sum = sum.plus(byNode[i].times(max(1, n.forks)))
			most = max(most, *sum)
		}
	}
	return most
}
