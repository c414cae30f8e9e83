package driver

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/solve"
)

// windowSize is the largest part that is searched as one. The cost of a search
// grows faster than its size, while context from further away gains little.
const windowSize = 800

// search improves a plain expression, a window at a time.
func (j job) search(e background.ID, r rate) background.ID {
	if j.b.Size(e) > windowSize {
		e = j.solveWhole(e)
	}
	if j.b.Size(e) <= windowSize {
		return j.polish(e, r)
	}
	// Every window gets its descent before any gets more, and then all get the same.
	e = j.step(ByContext, j.quietly().inWindows(e, descentOnly))
	r = min(r, rate(j.budget.Left()/background.Steps(2*j.b.Size(e))))
	if r > 0 {
		e = j.step(ByContext, j.quietly().inWindows(e, r))
	}
	return e
}

// wholeRate is a small part of the allowance, and enough for what was made from a small automaton.
const wholeRate rate = 1000

// solveWhole solves the language of e afresh, which no window can.
func (j job) solveWhole(e background.ID) background.ID {
	steps := min(background.Steps(int(wholeRate)*j.b.Size(e)), j.budget.Left()/4)
	for _, solution := range solve.Recover(j.b, e, 1, j.budget.Within(steps)) {
		e = j.step(BySolving, j.b.Simpler(e, solution))
	}
	return e
}

// inWindows cuts the parts of e into runs that fit a window, and polishes each.
func (j job) inWindows(e background.ID, r rate) background.ID {
	b := j.b
	if b.Size(e) <= windowSize {
		return j.polish(e, r)
	}
	if !j.budget.Spend(10) {
		return e
	}
	op := b.Op(e)
	parts := b.AppendParts(nil, e)
	var pieces []background.ID
	changed := false
	for len(parts) > 0 && j.budget.Spend(10) {
		n, size := j.fitting(parts)
		run := parts[:n]
		parts = parts[n:]
		if size == 2*n-1 {
			pieces = append(pieces, run...) // a run of letters alone cannot be shortened
			continue
		}
		piece := run[0]
		if n > 1 {
			piece = b.Build(op, run)
		}
		polished := j.inWindows(piece, r)
		pieces = append(pieces, polished)
		changed = changed || polished != piece
	}
	if !changed || !j.run.Overhead.Spend(0) {
		return e
	}
	joined := b.Simpler(e, b.Build(op, append(pieces, parts...)))
	if r == descentOnly && b.Size(joined) <= windowSize {
		return j.polish(j.cheapen(joined), r)
	}
	return joined
}

// fitting returns how many of the first parts fit a window, at least one, and their size.
func (j job) fitting(parts []background.ID) (n, size int) {
	size = j.b.Size(parts[0])
	for n = 1; n < len(parts) && size+1+j.b.Size(parts[n]) <= windowSize; n++ {
		size += 1 + j.b.Size(parts[n])
	}
	return n, size
}
