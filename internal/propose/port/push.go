package port

import (
	"cmp"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// A lookahead is pushed through what follows it, which is split where that decides the guard.
// So (?!ab)\w\w becomes a[^\Wb]|[^\Wa]\w. Most guards end early, since the rest of the pattern
// always meets them or never does.
type pusher struct {
	*guards
	done map[task]*node
}

type task struct {
	step
	guard lang.Term
}

// push returns n without lookaheads, for texts that meet a guard and go on as a rest does.
func (p pusher) push(n *node, guard, rest lang.Term) *node {
	if guard == lang.AnyWord && !n.looksAhead {
		return n
	}
	key := task{step{n, rest}, guard}
	if p.done[key] == nil && p.goesOn(20) {
		switch guard = p.settle(guard, p.then(n, rest)); {
		case guard == lang.Nothing:
			p.done[key] = p.never
		case guard == lang.AnyWord && !n.looksAhead:
			p.done[key] = n
		default:
			p.done[key] = p.pushAfresh(n, guard, rest)
		}
	}
	return cmp.Or(p.done[key], p.never)
}

func (p pusher) pushAfresh(n *node, guard, rest lang.Term) *node {
	var parts []*node
	switch {
	case n.kind == class:
		for _, t := range p.turns(n.set, guard, rest) {
			narrowed := n
			if !n.set.Within(t.set) {
				narrowed = p.class(t.set)
			}
			parts = append(parts, p.sequence(narrowed, p.hole(t.to)))
		}
		return p.choice(parts...)
	case n.op == syntax.EmptyEndText && p.table.Nullable(guard):
		return n
	case n.op == syntax.EmptyEndText:
		return p.never
	case n.kind == look && !n.behind:
		return p.hole(p.settle(p.table.Intersect(guard, p.terms[n]), rest))
	case n.kind == sequence:
		return p.throughFactors(n.parts, guard, rest)
	case n.kind == repeat:
		return p.throughRounds(n, guard, rest)
	case n.kind == choice || n.kind == capture:
		for _, part := range n.parts {
			parts = append(parts, p.push(part, guard, rest))
		}
		return p.with(n, parts...)
	}
	return p.sequence(n, p.hole(guard))
}

func (p pusher) throughFactors(factors []*node, guard, rest lang.Term) *node {
	rests := make([]lang.Term, len(factors))
	for i, factor := range slices.Backward(factors) {
		rests[i] = rest
		rest = p.then(factor, rest)
	}
	var done []*node // what comes before the first choice that is still open
	open := p.hole(guard)
	for i, factor := range factors {
		joined := p.join(open, func(guard lang.Term) *node { return p.push(factor, guard, rests[i]) })
		parts := joined.factors()
		open = p.empty
		if joined.holes {
			parts, open = parts[:len(parts)-1], parts[len(parts)-1]
		}
		done = append(done, parts...)
	}
	return p.sequence(append(done, open)...)
}

// mostStates is how many guards may go round one loop.
const mostStates = 80

func (p pusher) throughRounds(n *node, guard, rest lang.Term) *node {
	body, c := n.body(), n.count
	again := p.then(p.star(body, false), rest)
	if guard == lang.AnyWord {
		if round := p.push(body, guard, again); !round.holes {
			return p.repeat(round, c)
		}
	}
	// Round by round, each guard would copy all that follows it. By halves, it copies only a half.
	if half := c.Min / 2; half > 1 && !body.captures {
		return p.throughFactors([]*node{p.repeat(body, written.Count{Min: half, Max: half}), p.repeat(body, c.After(half))}, guard, rest)
	}
	if c.Max != written.Unbounded || c.Min > 1 {
		fewer := c.After(1)
		more := p.throughFactors([]*node{body, p.repeat(body, fewer)}, guard, rest)
		if c.Min > 0 {
			return more
		}
		return p.preferring(c.Lazy, more, p.hole(p.settle(guard, rest)))
	}
	s := system{forest: p.forest, lazy: c.Lazy}
	s.explore(guard, c.Min > 0, func(guard lang.Term) (ways, exit *node) {
		return p.push(body, guard, again), p.hole(p.settle(guard, rest))
	})
	return s.solve()
}

func (f *forest) preferring(lazy bool, more, exit *node) *node {
	if lazy {
		return f.choice(exit, more)
	}
	return f.choice(more, exit)
}
