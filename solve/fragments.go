package solve

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/random"
	"github.com/kleene/kleene/rules"
)

// Fragments applies [Recover] to small pieces of a large expression. A fragment
// is the top of a sub-expression, with a new letter for each part that is cut off.
// An equivalence over those letters holds whatever they stand for.
//
// It keeps the identifiers of its own Background only, and remembers what it has solved.
type Fragments struct {
	b, small *background.Background
	random   random.Source
	budget   background.Budget
	solved   map[background.ID][]background.ID
	cut      []background.ID // what each letter of small stands for
}

// NewFragments returns a Fragments for the expressions of b.
func NewFragments(b *background.Background) *Fragments {
	return &Fragments{b: b, solved: map[background.ID][]background.ID{}}
}

// Sweep solves fragments at each sub-expression of e, a plain expression, and
// puts in the results that cost no more. Each sweep cuts different fragments.
func (f *Fragments) Sweep(e background.ID, budget background.Budget) background.ID {
	if f.b == nil {
		return e // a zero Fragments knows no expression
	}
	f.budget = budget
	return f.visit(e)
}

const (
	leastFragment    = 7       // smaller ones are left to the rules
	typicalFragment  = 28      // larger ones gain no more for the same steps
	fragmentAttempts = 2       // more fragments gain more than more attempts at one
	fragmentSteps    = 200_000 // skips the few with large automata
	smallBound       = 100_000 // keeps the fragments within a few megabytes
	// mostParts bounds the fragments cut from one union or concatenation in a sweep.
	mostParts = 32
)

func (f *Fragments) visit(e background.ID) background.ID {
	b := f.b
	if b.Size(e) < leastFragment || !f.budget.Spend(10) || b.Full() {
		return e
	}
	e = b.MapParts(e, f.visit)
	for range min(max(1, len(b.AppendParts(nil, e))-1), mostParts) {
		e = f.improve(e)
	}
	return e
}

// improve solves one random fragment at the top of e.
func (f *Fragments) improve(e background.ID) background.ID {
	b := f.b
	if f.small == nil || f.small.Full() {
		f.small = background.New(background.Config{Measure: b.Config().Measure, Bound: smallBound})
		clear(f.solved)
	}
	f.cut = f.cut[:0]
	fragment := f.take(e, typicalFragment/2+f.random.Below(typicalFragment))
	if f.small.Size(fragment) < leastFragment || !f.budget.Spend(100) {
		return e
	}
	best := e
	for _, solution := range f.solve(fragment) {
		// An equal cost is taken too: another form gives the rules another chance.
		if whole := f.restore(solution); whole != e {
			best = b.Simpler(whole, best)
		}
	}
	return best
}

// solve returns other forms of a fragment. A promising one also gets a descent.
func (f *Fragments) solve(fragment background.ID) []background.ID {
	if solutions, known := f.solved[fragment]; known {
		return solutions
	}
	solutions := Recover(f.small, fragment, fragmentAttempts, f.budget.Within(fragmentSteps))
	if len(solutions) > 0 && f.small.Size(solutions[0]) <= f.small.Size(fragment) && solutions[0] != fragment {
		solutions[0] = rules.NewRewriter(f.small, fragment, f.budget).Descend(solutions[0], f.budget)
	}
	f.solved[fragment] = solutions
	return solutions
}

// letterFor returns the letter of the small background that stands for e.
func (f *Fragments) letterFor(e background.ID) background.ID {
	if e == background.Zero || e == background.One {
		return e
	}
	i := slices.Index(f.cut, e)
	if i < 0 {
		i = len(f.cut)
		f.cut = append(f.cut, e)
	}
	return f.small.Letter(f.small.Intern(rune(i)))
}

// take returns a random fragment of e of about that size.
func (f *Fragments) take(e background.ID, size int) background.ID {
	b := f.b
	op := f.b.Op(e)
	if size <= 1 || b.Size(e) == 1 {
		return f.letterFor(e)
	}
	parts := b.AppendParts(nil, e)
	f.budget.Spend(4 * len(parts))
	if op == background.OpUnion {
		random.Shuffle(&f.random, parts)
	}
	// The run of parts to keep grows around a random one; a large part counts as a share.
	weight := func(i int) int { return 1 + min(b.Size(parts[i]), size/3) }
	from := f.random.Below(len(parts))
	to := from + 1
	used := weight(from)
	for used < size && to-from < len(parts) {
		if to == len(parts) || from > 0 && f.random.Below(2) == 0 {
			from--
			used += weight(from)
		} else {
			used += weight(to)
			to++
		}
	}
	kept := slices.Clone(parts[from:to])
	large := 0
	for _, part := range kept {
		if b.Size(part) > size/3 {
			large++
		}
	}
	for i, part := range kept {
		kept[i] = f.take(part, size/3+max(0, size-used)/max(1, large))
	}
	if op != background.OpStar {
		before := f.letterFor(b.Build(op, parts[:from]))
		after := f.letterFor(b.Build(op, parts[to:]))
		kept = slices.Concat([]background.ID{before}, kept, []background.ID{after})
	}
	return f.small.Build(op, kept)
}

// restore replaces the letters of a solution with what they stand for.
func (f *Fragments) restore(e background.ID) background.ID {
	switch f.small.Op(e) {
	case background.OpZero, background.OpOne:
		return e
	case background.OpLetter:
		return f.cut[f.small.LetterOf(e)]
	}
	parts := f.small.AppendParts(nil, e)
	for i, part := range parts {
		parts[i] = f.restore(part)
	}
	f.budget.Spend(8 * len(parts))
	return f.b.Build(f.small.Op(e), parts)
}
