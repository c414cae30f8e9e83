package port

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/read/written"
)

// possessive adds to the greedy loops at the ends of n that no further round follows. That is so
// anyway where nothing after them can fail, and it makes the guards there alike. Such a loop may as well
// be lazy, and then it needs no lookahead of its own: (?:(?!ab).)* is .*?(?=ab|$).
func (f *forest) possessive(n *node, lazy bool) *node {
	parts := slices.Clone(n.parts)
	switch n.kind {
	case repeat:
		if n.count.Lazy || n.count.Max != written.Unbounded || n.body().nullable {
			return n
		}
		stops := f.look(false, true, f.withoutCaptures(n.body()))
		if lazy && n.looksAhead {
			required := f.repeat(n.body(), written.Count{Min: n.count.Min, Max: n.count.Min})
			n = f.sequence(required, f.untempered(f.star(n.body(), true)))
		}
		return f.sequence(n, stops)
	case choice, capture:
		for i, part := range parts {
			parts[i] = f.possessive(part, lazy)
		}
	case sequence:
		if last := len(parts) - 1; last >= 0 {
			parts[last] = f.possessive(parts[last], lazy)
		}
	}
	return f.with(n, parts...)
}

// untempered drops the lookaheads that begin the rounds of lazy loops. Mostly they say again what ends the loop.
func (f *forest) untempered(root *node) *node {
	return f.rewrite(root, func(n *node) *node {
		if n.kind != repeat || !n.count.Lazy || n.body().factors()[0].kind != look {
			return n
		}
		return f.with(n, f.sequence(n.body().factors()[1:]...))
	})
}

// withoutEmptyRounds rewrites the loops whose body can match nothing, which Go leaves in another
// way than the others do. In PCRE such a round ends the loop, so (a*)* is (a+)*().
func (f *forest) withoutEmptyRounds(root *node, engine *written.Engine) *node {
	return f.rewrite(root, func(n *node) *node {
		if n.kind != repeat || !n.body().nullable || n.count.Fixed() {
			return n
		}
		c := n.count
		s := f.split(n.body())
		if engine.EmptyRound == written.Fails || c.Lazy && c.Min == 0 {
			optional := c.After(c.Min)
			return f.sequence(f.repeat(n.body(), written.Count{Min: c.Min, Max: c.Min}), f.repeat(f.choice(s.before, s.after), optional))
		}
		if c.Max != written.Unbounded {
			return n
		}
		if c.Lazy {
			return f.sequence(f.repeat(n.body(), written.Count{Min: c.Min, Max: c.Min}), f.star(f.choice(s.before, s.after), true))
		}
		first := f.star(s.before, false)
		last := s.empty
		if c.Min == 0 && (last.asserts || last.looksAhead || last.looksBehind) {
			last = f.choice(last, f.empty)
		}
		required := written.Count{Min: max(0, c.Min-1), Max: max(0, c.Min-1)}
		return f.sequence(f.repeat(n.body(), required), first, f.star(f.sequence(s.after, first), true), last)
	})
}

// A split is the ways through a node that read something, before and after those that do not.
type split struct{ before, empty, after *node }

func (f *forest) split(n *node) split {
	switch {
	case !n.nullable || !f.goesOn(10):
		return split{n, f.never, f.never}
	case n.kind == capture:
		s := f.split(n.body())
		return split{f.with(n, s.before), f.with(n, s.empty), f.with(n, s.after)}
	case n.kind == choice:
		all := split{f.never, f.never, f.never}
		for _, branch := range n.parts {
			s := f.split(branch)
			if all.empty == f.never {
				all = split{f.choice(all.before, s.before), s.empty, s.after}
			} else {
				all = split{all.before, f.choice(all.empty, s.empty), f.choice(all.after, s.before, s.after)}
			}
		}
		return all
	case n.kind == sequence && n != f.empty:
		return f.splitPair(n.parts[0], f.sequence(n.parts[1:]...))
	case n.kind != repeat:
		return split{f.never, n, f.never}
	}
	fewer := n.count.After(1)
	if n.count.Min > 0 {
		return f.splitPair(n.body(), f.repeat(n.body(), fewer))
	}
	s := f.split(n.body())
	some := f.sequence(f.choice(s.before, s.after), f.repeat(n.body(), fewer))
	if n.count.Lazy {
		return split{f.never, f.empty, some}
	}
	return split{some, f.choice(s.empty, f.empty), f.never}
}

func (f *forest) splitPair(head, tail *node) split {
	x, y := f.split(head), f.split(tail)
	return split{
		f.choice(f.sequence(x.before, tail), f.sequence(x.empty, y.before)),
		f.sequence(x.empty, y.empty),
		f.choice(f.sequence(x.empty, y.after), f.sequence(x.after, tail)),
	}
}

// fitted writes the counts within Go's limit on their products. It keeps their order of preference,
// and gives a text one way through: x{0,1500} is x{1000}x{0,500}|x{0,999}. If brief, it has a few ways,
// and is shorter: (?:x{500})?x{0,1000}.
func (f *forest) fitted(root *node, brief bool) *node {
	products := map[*node]int{}
	var product func(*node) int
	product = func(n *node) int {
		if products[n] == 0 {
			inner := 1
			for _, part := range n.parts {
				inner = max(inner, product(part))
			}
			products[n] = inner * max(1, n.count.Largest())
		}
		return products[n]
	}
	return f.rewrite(root, func(n *node) *node {
		if n.kind != repeat || product(n) <= written.MaxCount {
			return n
		}
		most := written.MaxCount / product(n.body())
		switch {
		case !brief || n.count.Max == written.Unbounded || n.body().kind != class && most > longestPiece:
			return f.fit(n.body(), n.count, most)
		case n.body().kind == class:
			return f.byHalves(n.body(), n.count, most)
		}
		return f.inPieces(n.body(), n.count, most)
	})
}

func (f *forest) fit(body *node, c written.Count, most int) *node {
	if c.Largest() <= most || !f.goesOn(100) {
		return f.repeat(body, c)
	}
	f.tooLarge = f.tooLarge || c.Largest()/most > 200
	rest := c.After(most)
	more := f.sequence(f.repeat(body, written.Count{Min: most, Max: most}), f.fit(body, rest, most))
	if c.Min >= most {
		return more
	}
	return f.preferring(c.Lazy, more, f.repeat(body, written.Count{Min: c.Min, Max: most - 1, Lazy: c.Lazy}))
}

// longestPiece is in rounds. Longer ones give a text too many ways to prove.
const longestPiece = 64

// inPieces writes one count after another, which sets the copies of a capture in the order of its rounds.
func (f *forest) inPieces(body *node, c written.Count, most int) *node {
	var pieces []*node
	for ; c.Max > most && f.goesOn(100); c = c.After(most) {
		pieces = append(pieces, f.repeat(body, written.Count{Min: min(c.Min, most), Max: most, Lazy: c.Lazy}))
	}
	return f.sequence(append(pieces, f.repeat(body, c))...)
}

// byHalves takes off one optional block of rounds. What is left can make up any number below that, so none is skipped.
func (f *forest) byHalves(body *node, c written.Count, most int) *node {
	fixed := func(rounds int) *node { return f.fit(body, written.Count{Min: rounds, Max: rounds}, most) }
	if c.Fixed() || c.Max <= most {
		return f.fit(body, c, most)
	}
	left := most
	for 2*left < c.Max {
		left *= 2
	}
	block := c.Max - left
	// The required rounds take from the range of the last count. If that cannot spare them, they stand apart.
	if c.Min > 0 && (left > most || block > left-c.Min+1) {
		return f.sequence(fixed(c.Min), f.byHalves(body, c.After(c.Min), most))
	}
	c.Max = left
	return f.sequence(f.repeat(fixed(block), written.Count{Max: 1, Lazy: c.Lazy}), f.byHalves(body, c, most))
}

// assertingOutside moves a \b or a \B from the start of a lookahead to before it, where it can see the rune behind.
func (f *forest) assertingOutside(root *node) *node {
	opposite := map[syntax.EmptyOp]syntax.EmptyOp{syntax.EmptyWordBoundary: syntax.EmptyNoWordBoundary, syntax.EmptyNoWordBoundary: syntax.EmptyWordBoundary}
	return f.rewrite(root, func(n *node) *node {
		if n.kind != look || n.behind || n.body() == f.empty || opposite[n.body().factors()[0].op] == 0 {
			return n
		}
		factors := n.body().factors()
		holds := f.sequence(factors[0], f.with(n, f.sequence(factors[1:]...)))
		if !n.negated {
			return holds
		}
		return f.choice(f.assert(opposite[factors[0].op]), holds)
	})
}

// mostPeeled is the longest lookbehind for which rounds are taken off a loop.
const mostPeeled = 8

// peeled puts the last rounds of a loop next to the lookbehind after it. Then they can answer that with
// no change in the order of preference: .*(?:(?<!-)a|b) is .*(?:[^-]a|.b), or else a|b alone.
func (f *forest) peeled(root *node) *node {
	var peel func(loop, next *node, rounds int) *node
	peel = func(loop, next *node, rounds int) *node {
		if rounds == 0 || loop.kind != repeat {
			return f.sequence(loop, next)
		}
		longer := peel(f.repeat(loop.body(), loop.count.After(1)), f.sequence(loop.body(), next), rounds-1)
		if loop.count.Min > 0 {
			return longer
		}
		return f.preferring(loop.count.Lazy, longer, next)
	}
	return f.rewrite(root, func(n *node) *node {
		parts := slices.Clone(n.parts)
		for i := 1; n.kind == sequence && i < len(parts); i++ {
			if loop := parts[i-1]; loop.kind == repeat && loop.body().kind == class && parts[i].looksBehind {
				parts[i-1], parts[i] = f.empty, peel(loop, parts[i], min(mostPeeled, reachBehind(parts[i], false)))
			}
		}
		return f.with(n, parts...)
	})
}

// reachBehind returns the classes in the longest lookbehind of n, or those of n if it is within one.
func reachBehind(n *node, within bool) (reach int) {
	if n.kind == class && within {
		return 1
	}
	for i := 0; (within || n.looksBehind) && i < len(n.parts); i++ {
		if inner := reachBehind(n.parts[i], within || n.behind); within && n.kind == sequence {
			reach += inner
		} else {
			reach = max(reach, inner)
		}
	}
	return reach
}
