// Package factor shortens unions by writing the prefixes and suffixes that their
// branches share only once: xy+xz = x(y+z) and yx+zx = (y+z)x.
//
// A branch can share its prefix with some branches and its suffix with others,
// but not both. The groups that save the most are formed first.
package factor

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/intmap"
)

// Top factors the outermost union of e, and the unions that this creates. If the
// budget runs out it returns what it has. The result never costs more than e.
func Top(b *background.Background, e background.ID, budget background.Budget) background.ID {
	if b.Op(e) != background.OpUnion {
		return e
	}
	f := factorer{b, budget}
	return b.Simpler(e, f.union(f.appendRows(nil, e)))
}

// All factors every union in e, from the leaves up.
func All(b *background.Background, e background.ID, budget background.Budget) background.ID {
	var done intmap.Map[background.ID]
	var visit func(background.ID) background.ID
	visit = func(e background.ID) background.ID {
		if !budget.Spend(2) || b.Size(e) < 5 {
			return e
		}
		result, ok := done.Get(intmap.Key(e))
		if !ok {
			result = Top(b, b.MapParts(e, visit), budget)
			done.Set(intmap.Key(e), result)
		}
		return result
	}
	return visit(e)
}

type factorer struct {
	b      *background.Background
	budget background.Budget
}

// A row is a branch as a list of factors; the empty row is 1.
type row []background.ID

// A group is the rows that have one factor at one end.
type group struct {
	factor background.ID
	suffix bool
	rows   []int
	saving int
}

func (f factorer) appendRows(rows []row, e background.ID) []row {
	for _, branch := range f.b.AppendBranches(make([]background.ID, 0, 8), e) {
		rows = append(rows, f.b.AppendFactors(nil, branch))
	}
	return rows
}

// union returns the union of the rows, factored.
func (f factorer) union(rows []row) background.ID {
	for changed := true; changed && len(rows) > 1 && f.budget.Spend(20*len(rows)); {
		rows, changed = f.round(f.gather(rows))
	}
	branches := make([]background.ID, len(rows))
	for i, r := range rows {
		branches[i] = f.b.Concat(r...)
	}
	return f.b.Union(branches...)
}

// gather joins the rows that together are an end of another row, so that
// x+y+(x+y)z is seen as two rows with a common prefix.
func (f factorer) gather(rows []row) []row {
	const mostRows = 64 // the search is quadratic
	for i := 0; i < len(rows) && len(rows) <= mostRows; i++ {
		if len(rows[i]) < 2 {
			continue
		}
		for _, end := range [...]background.ID{rows[i][0], rows[i][len(rows[i])-1]} {
			if f.b.Op(end) != background.OpUnion || len(f.b.Members(end)) >= len(rows) {
				continue
			}
			members := f.appendRows(nil, end)
			rest := slices.DeleteFunc(slices.Clone(rows), func(r row) bool {
				return slices.ContainsFunc(members, func(m row) bool { return slices.Equal(m, r) })
			})
			present := !slices.ContainsFunc(members, func(m row) bool {
				return !slices.ContainsFunc(rows, func(r row) bool { return slices.Equal(m, r) })
			})
			f.budget.Spend(len(rows) * len(members))
			if present {
				return append(rest, row{end})
			}
		}
	}
	return rows
}

// round forms disjoint groups, best first.
func (f factorer) round(rows []row) (next []row, changed bool) {
	groups := append(f.groups(rows, false), f.groups(rows, true)...)
	bySaving := func(x, y group) int { return cmp.Compare(y.saving, x.saving) }
	slices.SortStableFunc(groups, bySaving)
	taken := make([]bool, len(rows))
	for len(groups) > 0 && f.budget.Spend(4) {
		g := groups[0]
		groups = groups[1:]
		free := slices.DeleteFunc(g.rows, func(i int) bool { return taken[i] })
		if len(free) < len(g.rows) {
			// It lost rows to a better group: let it compete again with what is left.
			g.rows = free
			if f.rate(&g, rows) {
				at, _ := slices.BinarySearchFunc(groups, g, bySaving)
				groups = slices.Insert(groups, at, g)
				f.budget.Spend(len(groups))
			}
			continue
		}
		for _, i := range g.rows {
			taken[i] = true
		}
		next = append(next, f.merge(g, rows))
		changed = true
	}
	for i, r := range rows {
		if !taken[i] {
			next = append(next, r)
		}
	}
	return next, changed
}

// at returns the factor that is n places from one end.
func (r row) at(n int, suffix bool) background.ID {
	if suffix {
		return r[len(r)-1-n]
	}
	return r[n]
}

func (f factorer) groups(rows []row, suffix bool) (groups []group) {
	order := make([]int, 0, len(rows))
	for i, r := range rows {
		if len(r) > 0 {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(rows[i].at(0, suffix), rows[j].at(0, suffix)), cmp.Compare(i, j))
	})
	for start, end := 0, 0; start < len(order); start = end {
		g := group{factor: rows[order[start]].at(0, suffix), suffix: suffix}
		for end < len(order) && rows[order[end]].at(0, suffix) == g.factor {
			end++
		}
		g.rows = order[start:end]
		if f.rate(&g, rows) {
			groups = append(groups, g)
		}
	}
	return groups
}

// shared returns how many factors all rows of g have in common at its end.
func (g *group) shared(rows []row) int {
	first := rows[g.rows[0]]
	for n := 1; ; n++ {
		for _, i := range g.rows {
			if n == len(rows[i]) || rows[i].at(n, g.suffix) != first.at(n, g.suffix) {
				return n
			}
		}
	}
}

// rate works out the symbols that g saves, and reports whether it saves any.
func (f factorer) rate(g *group, rows []row) bool {
	if len(g.rows) < 2 {
		return false
	}
	n := g.shared(rows)
	f.budget.Spend(n * len(g.rows))
	g.saving = 0
	for i := range n {
		g.saving += (len(g.rows) - 1) * (f.b.Size(rows[g.rows[0]].at(i, g.suffix)) + 1)
	}
	if slices.ContainsFunc(g.rows, func(i int) bool { return len(rows[i]) == n }) {
		g.saving -= 2 // a row that is all used up leaves a 1 behind
	}
	return g.saving > 0
}

func (f factorer) merge(g group, rows []row) row {
	n := g.shared(rows)
	rests := make([]row, 0, len(g.rows))
	var common row
	for _, i := range g.rows {
		rest := rows[i][n:]
		common = rows[i][:n]
		if g.suffix {
			cut := len(rows[i]) - n
			rest, common = rows[i][:cut], rows[i][cut:]
		}
		if len(rest) == 1 {
			rests = f.appendRows(rests, rest[0])
		} else {
			rests = append(rests, rest)
		}
	}
	middle := f.b.AppendFactors(nil, f.union(rests))
	if g.suffix {
		return slices.Concat(middle, common)
	}
	return slices.Concat(common, middle)
}
