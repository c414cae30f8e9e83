package port

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/lang"
)

// Holes stand only at the ends of the ways through a node. A way without one asks nothing more.

// endsOf returns the guards at the ends of n, as they are met, and how many ends there are.
func (f *forest) endsOf(n *node) (ends []lang.Term, count int) {
	var visit func(*node)
	visit = func(n *node) {
		switch {
		case n == f.never:
		case !n.holes || n.kind == hole:
			count++
			if guard := guardAt(n); !slices.Contains(ends, guard) {
				ends = append(ends, guard)
			}
		case n.kind == choice:
			for _, branch := range n.parts {
				visit(branch)
			}
		default:
			visit(n.parts[len(n.parts)-1])
		}
	}
	visit(n)
	f.budget.Spend(4 * count)
	return ends, count
}

func guardAt(end *node) lang.Term {
	if end.kind == hole {
		return end.guard
	}
	return lang.AnyWord
}

// fill puts something at each end of n, in the place of any hole.
func (f *forest) fill(n *node, filling func(guard lang.Term) *node) *node {
	switch {
	case n == f.never || !f.goesOn(4):
		return f.never
	case n.kind == hole:
		return filling(n.guard)
	case !n.holes:
		return f.sequence(n, filling(lang.AnyWord))
	}
	parts := slices.Clone(n.parts)
	for i, part := range parts {
		if n.kind == choice || i == len(parts)-1 {
			parts[i] = f.fill(part, filling)
		}
	}
	return f.with(n, parts...)
}

// only returns the ways through n that end in any of some guards, without their holes.
func (f *forest) only(n *node, kept ...lang.Term) *node {
	return f.fill(n, func(guard lang.Term) *node {
		if slices.Contains(kept, guard) {
			return f.empty
		}
		return f.never
	})
}

// endsInCapture reports whether some hole is within a capture, where nothing that reads may be put.
func endsInCapture(n *node) bool {
	if !n.holes || n.kind == hole || n.kind == capture {
		return n.holes && n.kind == capture
	}
	return slices.ContainsFunc(n.parts, endsInCapture)
}

// mostCopied is the nodes that are copied to keep the order of the ways exactly.
const mostCopied = 80

// join returns n followed by what comes after each guard.
func (f *forest) join(n *node, after func(guard lang.Term) *node) *node {
	ends, count := f.endsOf(n)
	copied := 0
	for _, guard := range ends {
		next := after(guard)
		copied = max(copied, (count-len(ends))*next.size)
		if next.captures && count > len(ends) {
			copied = largest
		}
	}
	if len(ends) > 1 && copied <= mostCopied && !endsInCapture(n) {
		return f.fill(n, after)
	}
	var branches []*node
	for _, guard := range ends {
		branches = append(branches, f.sequence(f.only(n, guard), after(guard)))
	}
	return f.choice(branches...)
}

// joinInOrder is join that never lets a way pass one before it: (?:1(?!x)|\d|1)'s last way stays last.
func (f *forest) joinInOrder(n *node, after func(guard lang.Term) *node) *node {
	var guards []lang.Term // of each end
	f.fill(n, func(guard lang.Term) *node {
		guards = append(guards, guard)
		return f.empty
	})
	var branches []*node
	for first, last := 0, 0; first < len(guards) && f.goesOn(4*len(guards)); first = last {
		for last < len(guards) && guards[last] == guards[first] {
			last++
		}
		end := 0
		run := f.fill(n, func(lang.Term) *node {
			end++
			if first < end && end <= last {
				return f.empty
			}
			return f.never
		})
		branches = append(branches, f.sequence(run, after(guards[first])))
	}
	return f.choice(branches...)
}
