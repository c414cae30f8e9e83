package rewrite

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/written"
)

// An alternation is shortened by sharing the ends of its branches: get|set|got has the
// bundles g(?:et|ot) and [gs]et, which compete for get. The bundle that saves most is
// formed first. Where preference matters, a branch moves up to its bundle only past
// branches that cannot match where it does.

// A row is a branch with its factors spread.
type row struct {
	n       *tree.Node
	factors []*tree.Node
	ending  []*tree.Node // the same factors, arranged to share a suffix
}

// A table is the branches of one alternation, as they are being grouped.
type table struct {
	*tidier
	setting
	rows []row
	// rivals lists, for each row, the earlier ones that it must stay behind.
	rivals [][]int
	place  []int // where each row now stands: its own index, or that of its group
}

// A bundle is rows that could be written as one.
type bundle struct {
	rows []int
	gain int
}

// choice returns the narrowest form found for an alternation.
func (t *tidier) choice(n *tree.Node, s setting) *tree.Node {
	branches := t.AppendBranches(nil, n)
	best := t.Narrower(s.slot, t.group(branches, s), n)
	if n.Copies > 1 {
		if merged := t.mergeBranchCounts(branches); len(merged) < len(branches) {
			best = t.Narrower(s.slot, best, t.group(merged, s))
		}
	}
	// How the input grouped its branches may not be the best way.
	if opened := t.open(branches, s); len(opened) > len(branches) {
		best = t.Narrower(s.slot, best, t.group(opened, s))
		if merged := t.mergeBranchCounts(opened); len(merged) < len(opened) {
			best = t.Narrower(s.slot, best, t.group(merged, s))
		}
	}
	return best
}

// split returns the branches that n is made of by its first choice, or n alone.
func (t *tidier) split(n *tree.Node, s setting) []*tree.Node {
	factors := n.Factors()
	for i, factor := range factors {
		if branches := t.AppendBranches(nil, factor); len(branches) > 1 && !n.Captures && len(factors) > 1 {
			for j, branch := range branches {
				whole := t.Concat(slices.Concat(factors[:i], []*tree.Node{branch}, factors[i+1:])...)
				branches[j] = t.gather(t.spread(whole))
			}
			return branches
		}
		if !t.shareable(factors, i, s) {
			break
		}
	}
	return []*tree.Node{n}
}

// shareable reports whether the choice among branches may move across factor i
// of one of them: that is so if it can match in only one way that goes on.
func (t *tidier) shareable(factors []*tree.Node, i int, s setting) bool {
	x, _ := factors[i].Counted()
	if !t.ordered || factors[i].Rigid {
		return true
	}
	return x.Kind == tree.KindClass && !firstOfAll(factors[i+1:], s.next).after(tree.Anything).Meets(x.Letters)
}

// open splits branches as far as a few times their number.
func (t *tidier) open(branches []*tree.Node, s setting) (opened []*tree.Node) {
	room := 16 + 6*len(branches)
	var visit func(*tree.Node)
	visit = func(n *tree.Node) {
		parts := t.split(n, s)
		room -= len(parts) - 1
		if len(parts) == 1 || room < 0 {
			opened = append(opened, n)
			return
		}
		for _, part := range parts {
			visit(part)
		}
	}
	for _, branch := range branches {
		visit(branch)
	}
	return opened
}

// group shares the ends of branches wherever that saves characters.
func (t *tidier) group(branches []*tree.Node, s setting) *tree.Node {
	tb := table{tidier: t, setting: s}
	for again := true; again && t.Budget.Spend(20*len(branches)); {
		tb.load(branches)
		again = tb.round()
		branches = branches[:0:0]
		for i, r := range tb.rows {
			if tb.place[i] == i {
				branches = append(branches, r.n)
			}
		}
	}
	// A group that paid before its inside was grouped may not pay any more.
	var final []*tree.Node
	for _, branch := range branches {
		parts := t.split(branch, s)
		needsNoGroup := len(branches) > 1 || s.slot != printer.Among
		if needsNoGroup && t.Width(t.Alternation(parts...), printer.Alone) < t.Width(branch, printer.Alone) {
			final = append(final, parts...)
		} else {
			final = append(final, branch)
		}
	}
	return t.join(final, s)
}

// join builds an alternation, with an empty branch as a quantifier where it can be.
func (t *tidier) join(branches []*tree.Node, s setting) *tree.Node {
	i := slices.Index(branches, t.Empty)
	if i < 0 || len(branches) == 1 {
		return t.Alternation(branches...)
	}
	rest := t.Alternation(slices.Concat(branches[:i], branches[i+1:])...)
	independent := func(others []*tree.Node) bool {
		return !t.ordered || !slices.ContainsFunc(others, func(n *tree.Node) bool {
			return !s.exclusive(nil, t.spread(n))
		})
	}
	var n *tree.Node
	switch {
	case !t.ordered && rest.Nullable:
		return rest
	case independent(branches[i+1:]):
		n = t.Repeat(rest, written.Optional)
	case independent(branches[:i]):
		n = t.Repeat(rest, written.Count{Min: 0, Max: 1, Lazy: true})
	default:
		return t.Alternation(branches...)
	}
	return t.Narrower(s.slot, t.unnest(n), t.Alternation(branches...))
}

func (tb *table) load(branches []*tree.Node) {
	tb.rows, tb.rivals, tb.place = nil, nil, nil
	seen := make(map[*tree.Node]bool, len(branches))
	for _, n := range branches {
		if seen[n] {
			continue
		}
		seen[n] = true
		r := row{n: n, factors: tb.spread(n)}
		r.ending = requiredLast(r.factors)
		var rivals []int
		for i := 0; tb.ordered && i < len(tb.rows) && tb.Budget.Spend(1); i++ {
			if other := tb.rows[i]; n.Captures && other.n.Captures || !tb.exclusive(r.factors, other.factors) {
				rivals = append(rivals, i)
			}
		}
		tb.rows, tb.rivals, tb.place = append(tb.rows, r), append(tb.rivals, rivals), append(tb.place, len(tb.rows))
	}
}

// round forms disjoint bundles, best first, and reports whether it formed any.
func (tb *table) round() (formed bool) {
	var bundles []bundle
	byGain := func(x, y bundle) int { return cmp.Compare(y.gain, x.gain) }
	taken := make([]bool, len(tb.rows))
	for _, rows := range tb.candidates() {
		if b := tb.rate(tb.movable(rows, taken)); b.gain > 0 {
			bundles = append(bundles, b)
		}
	}
	slices.SortStableFunc(bundles, byGain)
	for len(bundles) > 0 && tb.Budget.Spend(10) {
		b := bundles[0]
		bundles = bundles[1:]
		if rows := tb.movable(b.rows, taken); len(rows) < len(b.rows) {
			b = tb.rate(rows)
			if b.gain > 0 {
				at, _ := slices.BinarySearchFunc(bundles, b, byGain)
				bundles = slices.Insert(bundles, at, b)
			}
			continue
		}
		tb.rows[b.rows[0]].n = tb.merge(b.rows, true)
		formed = true
		for _, i := range b.rows {
			taken[i], tb.place[i] = true, b.rows[0]
		}
	}
	return formed
}

// movable returns those of the rows that are free to join the first free one.
func (tb *table) movable(rows []int, taken []bool) (free []int) {
	for _, i := range rows {
		blocked := func(rival int) bool {
			_, member := slices.BinarySearch(free, rival)
			return !member && tb.place[rival] > free[0]
		}
		tb.Budget.Spend(1 + len(tb.rivals[i]))
		if !taken[i] && (len(free) == 0 || !slices.ContainsFunc(tb.rivals[i], blocked)) {
			free = append(free, i)
		}
	}
	return free
}

// candidates lists the rows that share each prefix, each suffix, and both ends,
// and the rows that are single classes.
func (tb *table) candidates() (sets [][]int) {
	var all, classes []int
	for i, r := range tb.rows {
		all = append(all, i)
		if r.n.Kind == tree.KindClass {
			classes = append(classes, i)
		}
	}
	var descend func(rows []int, depth int, suffix bool)
	descend = func(rows []int, depth int, suffix bool) {
		for _, sharing := range tb.partition(rows, depth, suffix) {
			if len(sharing) < len(rows) || depth == 0 {
				sets = append(sets, sharing)
				if !suffix && len(sharing) > 2 {
					sets = append(sets, tb.partition(sharing, 0, true)...)
				}
			}
			// Rows that end within one more factor need no parentheses: e|er is er?.
			goesOn := func(i int) bool { return len(tb.rows[i].factors) > depth+2 }
			if short := slices.DeleteFunc(slices.Clone(sharing), goesOn); len(short) > 1 && len(short) < len(sharing) {
				sets = append(sets, short)
			}
			descend(sharing, depth+1, suffix)
		}
	}
	descend(all, 0, false)
	descend(all, 0, true)
	return append(sets, classes)
}

func (r row) at(depth int, suffix bool) *tree.Node {
	switch {
	case depth >= len(r.factors):
		return nil
	case suffix:
		return r.ending[len(r.ending)-1-depth]
	}
	return r.factors[depth]
}

// partition returns the sets of two or more rows that have the same factor at a depth.
func (tb *table) partition(rows []int, depth int, suffix bool) (sets [][]int) {
	if depth > written.MaxCount || !tb.Budget.Spend(6*len(rows)) {
		return nil
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return tb.rows[i].at(depth, suffix) == nil })
	id := func(i int) int { return tb.rows[i].at(depth, suffix).ID }
	slices.SortFunc(rows, func(i, j int) int { return cmp.Or(id(i)-id(j), i-j) })
	for start, end := 0, 0; start < len(rows); start = end {
		for end < len(rows) && id(rows[end]) == id(rows[start]) {
			end++
		}
		if end > start+1 {
			sets = append(sets, rows[start:end:end])
		}
	}
	return sets
}

func (tb *table) rate(rows []int) bundle {
	b := bundle{rows: rows}
	if len(rows) < 2 {
		return b
	}
	apart := make([]*tree.Node, len(rows))
	at := printer.Alone
	for n, i := range rows {
		apart[n] = tb.rows[i].n
	}
	if len(rows) == len(tb.rows) {
		at = tb.slot // the bundle can take over the alternation's own parentheses
	}
	if merged := tb.merge(rows, false); merged != nil {
		b.gain = tb.Width(tb.Alternation(apart...), at) - tb.Width(merged, at)
	}
	return b
}

// commonEnds returns the factors that rows can share at each end, and what lies between.
func (tb *table) commonEnds(rows []int) (prefix []*tree.Node, middles [][]*tree.Node, suffix []*tree.Node) {
	first := tb.rows[rows[0]]
	head, tail := 0, 0
	partsAtHead := func(i int) bool {
		r := tb.rows[i]
		return head == len(r.factors) || r.factors[head] != first.factors[head] ||
			!tb.shareable(r.factors, head, tb.setting)
	}
	for !slices.ContainsFunc(rows, partsAtHead) {
		head++
	}
	rests := make([][]*tree.Node, len(rows))
	for n, i := range rows {
		rests[n] = requiredLast(tb.rows[i].factors[head:])
	}
	partsAtTail := func(rest []*tree.Node) bool {
		return tail == len(rest) || rest[len(rest)-1-tail] != rests[0][len(rests[0])-1-tail]
	}
	for !slices.ContainsFunc(rests, partsAtTail) {
		tail++
	}
	suffix = rests[0][len(rests[0])-tail:]
	for n, rest := range rests {
		rests[n] = rest[:len(rest)-tail]
	}
	return first.factors[:head], rests, suffix
}

// mostRated is the most branches whose grouping is worked out just to rate a bundle.
const mostRated = 4

// merge writes rows as one, or returns nil if they share nothing. Only if thorough
// is set does it group what lies between their common ends.
func (tb *table) merge(rows []int, thorough bool) *tree.Node {
	prefix, middles, suffix := tb.commonEnds(rows)
	var branches, classes []*tree.Node
	for _, factors := range middles {
		middle := tb.gather(factors)
		branches = tb.AppendBranches(branches, middle)
		if middle.Kind == tree.KindClass {
			classes = append(classes, middle)
		}
	}
	var middle *tree.Node
	if len(classes) == len(rows) {
		middle = tb.Unite(classes)
	}
	shares := len(prefix)+len(suffix) > 0
	inner := setting{printer.Among, lastOf(prefix, tb.previous), firstOfAll(suffix, tb.next)}
	switch {
	case !shares:
		return middle
	case middle != nil:
		middle = tb.Narrower(printer.Among, middle, tb.Alternation(branches...))
	case thorough || len(branches) <= mostRated && len(rows) < len(tb.rows):
		middle = tb.group(branches, inner)
	default:
		middle = tb.join(branches, inner)
	}
	return tb.gather(slices.Concat(prefix, tb.spread(middle), suffix))
}
