package trial

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// A Match is the first match in a text.
type Match struct {
	Found bool
	// Spans has the start and the end of the whole and of each group, or -1.
	Spans []int
	// Branches has those that it took.
	Branches []*written.Node
}

// Differs reports whether a mode tells m from another match.
func (m Match) Differs(other Match, mode prove.Mode) bool {
	return m.Found != other.Found || mode == prove.Find && !slices.Equal(m.Spans, other.Spans)
}

// Run finds the first match by backtracking, without the branches that are off. Ok is
// false if the budget runs out first.
func Run(
	p *written.Pattern, mode prove.Mode, text []rune, off func(*written.Node) bool, budget background.Budget,
) (m Match, ok bool) {
	r := runner{text: text, off: off, budget: budget}
	r.Spans = slices.Repeat([]int{-1}, 2*p.Groups+2)
	for start := 0; start <= len(text) && (start == 0 || mode != prove.FullMatch); start++ {
		r.Found = r.match(p.Root, start, func(end int) bool {
			r.Spans[0], r.Spans[1] = start, end
			return mode != prove.FullMatch || end == len(text)
		})
		if r.Found {
			return r.Match, budget.Spend(0)
		}
	}
	return Match{}, budget.Spend(0)
}

type runner struct {
	Match
	text   []rune
	off    func(*written.Node) bool
	budget background.Budget
}

// A continuation reports whether the rest of the pattern matches from a place.
type continuation func(at int) bool

func (r *runner) match(n *written.Node, at int, then continuation) bool {
	if !r.budget.Spend(2) {
		return false
	}
	switch n.Kind {
	case written.Literal, written.Dot, written.Class:
		return r.reads(n, at) && then(at+1)
	case written.Mark:
		return then(at) // where the match starts does not decide which branches it takes
	case written.Backreference:
		start, end := r.Spans[2*n.Number], r.Spans[2*n.Number+1]
		return start >= 0 && slices.Equal(r.text[start:end], r.text[at:min(len(r.text), at+end-start)]) && then(at+end-start)
	case written.Condition:
		return r.decide(n, at, then)
	case written.Atomic:
		return r.firstWay(n.Body(), at, then)
	case written.Assertion:
		if n.GoAssertion() == 0 {
			return r.match(n.AsLookaround(), at, then)
		}
		return n.Assertion&^syntax.EmptyOpContext(r.runeAt(at-1), r.runeAt(at)) == 0 && then(at)
	case written.Repeat:
		if n.Possessive {
			return r.firstWay(n.Repeated(n.Body(), n.Count), at, then)
		}
		return r.repeat(n, 0, at, then)
	case written.Branch:
		return r.sequence(n.Parts, at, then)
	case written.Alternation:
		return r.choose(n, at, then)
	case written.Group:
		return r.match(n.Body(), at, then)
	case written.Capture:
		return r.capture(n, at, then)
	}
	return r.looks(n, at) == (n.Kind == written.Ahead || n.Kind == written.Behind) && then(at)
}

func (r *runner) runeAt(at int) rune {
	if at < 0 || at >= len(r.text) {
		return -1
	}
	return r.text[at]
}

func (r *runner) reads(n *written.Node, at int) bool {
	if n.Kind == written.Literal && !n.IgnoresCase() {
		return r.runeAt(at) == n.Rune
	}
	return n.Runes().Has(r.runeAt(at))
}

func (r *runner) sequence(factors []*written.Node, at int, then continuation) bool {
	for ; len(factors) > 0 && factors[0].ReadsRune(); factors = factors[1:] {
		if !r.reads(factors[0], at) {
			return false
		}
		at++
	}
	if len(factors) == 0 {
		return then(at)
	}
	return r.match(factors[0], at, func(next int) bool { return r.sequence(factors[1:], next, then) })
}

func (r *runner) choose(n *written.Node, at int, then continuation) bool {
	for _, branch := range n.Parts {
		r.Branches = append(r.Branches, branch)
		if !r.off(branch) && r.match(branch, at, then) {
			return true
		}
		r.Branches = r.Branches[:len(r.Branches)-1]
	}
	return false
}

func (r *runner) repeat(n *written.Node, done, at int, then continuation) bool {
	again := func() bool {
		return done != n.Count.Max && r.match(n.Body(), at, func(next int) bool {
			if next == at && done >= n.Count.Min {
				return done == 0 && then(at) // a further empty round would not end
			}
			return r.repeat(n, done+1, next, then)
		})
	}
	switch {
	case done < n.Count.Min:
		return again()
	case n.Count.Lazy:
		return then(at) || again()
	}
	return again() || then(at)
}

func (r *runner) firstWay(n *written.Node, at int, then continuation) bool {
	spans, taken := slices.Clone(r.Spans), len(r.Branches)
	found := r.match(n, at, func(end int) bool {
		at = end
		return true
	})
	if found && then(at) {
		return true
	}
	copy(r.Spans, spans)
	r.Branches = r.Branches[:taken]
	return false
}

func (r *runner) decide(n *written.Node, at int, then continuation) bool {
	branches := n.Body().Parts
	switch {
	case n.Test == nil && r.Spans[2*n.Number] >= 0, n.Test != nil && r.match(n.Test, at, func(int) bool { return true }):
		return !r.off(branches[0]) && r.match(branches[0], at, then)
	case len(branches) == 1:
		return then(at)
	}
	return !r.off(branches[1]) && r.match(branches[1], at, then)
}

func (r *runner) capture(n *written.Node, at int, then continuation) bool {
	return r.match(n.Body(), at, func(end int) bool {
		span := r.Spans[2*n.Number:]
		oldStart, oldEnd := span[0], span[1]
		span[0], span[1] = at, end
		if then(end) {
			return true
		}
		span[0], span[1] = oldStart, oldEnd
		return false
	})
}

// looks reports whether the body of a lookaround matches.
func (r *runner) looks(n *written.Node, at int) (found bool) {
	taken := len(r.Branches)
	if n.Kind == written.Ahead || n.Kind == written.NotAhead {
		found = r.match(n.Body(), at, func(int) bool { return true })
	}
	for start := at; start >= 0 && !found && n.Kind.LooksBehind(); start-- {
		found = r.match(n.Body(), start, func(end int) bool { return end == at })
	}
	r.Branches = r.Branches[:taken]
	return found
}
