package lang

import (
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A pattern over the units of UTF-16 can stop in the middle of a rune: ^..$ matches 😀, and ^.$ does
// not. To say that over runes, each part has four expressions, by whether it begins and whether it
// ends in such a middle. A first half only looks at its rune, and the second half reads it.

const (
	between = iota
	middle
)

// A passage has an expression for each place where a part begins and ends, or nil for no string.
type passage [2][2]*Expr

var (
	stay     = passage{{Empty, nil}, {nil, Empty}}
	anyPair  = Class(written.Pairs(runeset.Any, runeset.Any))
	seesPair = Look(KindAhead, false, anyPair)
)

// mostUnitSymbols bounds a result. A count n of a class that has halves takes about n² symbols.
const mostUnitSymbols = 2_000_000

var errHalves = fmt.Errorf("%w: without the flag u, the pattern counts too many halves of characters to be a set of strings",
	background.ErrLimit)

// FromUnits is FromWritten for a pattern over units. With whole, the result is for [Whole], and else for [Search].
func FromUnits(root *written.Node, whole bool) (*Expr, error) {
	p := passageOf(root)
	x := p[between][between]
	if !whole {
		x = Either(x, p[between][middle], p[middle][between], then(seesPair, p[middle][middle]))
	}
	switch {
	case x == nil:
		return NoString, nil
	case x.Size() > mostUnitSymbols:
		return nil, errHalves
	}
	return x, nil
}

// Either is [Union] where nil stands for no string, in the parts and in the result.
func Either(xs ...*Expr) *Expr {
	xs = slices.DeleteFunc(xs, func(x *Expr) bool { return x == nil })
	if len(xs) == 0 {
		return nil
	}
	return Union(xs...)
}

func then(xs ...*Expr) *Expr {
	if slices.Contains(xs, nil) {
		return nil
	}
	return Concat(slices.DeleteFunc(xs, func(x *Expr) bool { return x == Empty })...)
}

func repeated(x *Expr, least, most int) *Expr {
	switch {
	case x != nil && x != Empty:
		return Repeat(x, least, most)
	case least == 0:
		return Empty
	}
	return x
}

func (p passage) or(q passage) (r passage) {
	for from := range r {
		for to := range r {
			r[from][to] = Either(p[from][to], q[from][to])
		}
	}
	return r
}

func (p passage) then(q passage) (r passage) {
	for from := range r {
		for to := range r {
			r[from][to] = Either(then(p[from][between], q[between][to]), then(p[from][middle], q[middle][to]))
		}
	}
	return r
}

func (p passage) power(n int) passage {
	switch {
	case n == 0:
		return stay
	case n%2 == 1:
		return p.power(n - 1).then(p)
	}
	half := p.power(n / 2)
	return half.then(half)
}

// star removes the middle as a state.
func (p passage) star() passage {
	within := repeated(p[middle][middle], 0, Unbounded)
	in, out := then(p[between][middle], within), then(within, p[middle][between])
	loop := repeated(Either(p[between][between], then(in, p[middle][between])), 0, Unbounded)
	return passage{{loop, then(loop, in)}, {then(out, loop), Either(within, then(out, loop, in))}}
}

func passageOf(n *written.Node) passage {
	switch {
	case n.ReadsRune():
		return classPassage(n.Runes())
	case n.Kind == written.Assertion && n.GoAssertion() == 0:
		return passageOf(n.AsLookaround())
	case n.Kind == written.Assertion && n.Assertion == syntax.EmptyNoWordBoundary:
		return passage{{Assert(n.Assertion), nil}, {nil, Empty}}
	case n.Kind == written.Assertion:
		return passage{{Assert(n.Assertion), nil}, {nil, nil}}
	case n.Kind == written.Repeat:
		return repeatPassage(n)
	case n.Kind.Looks():
		return lookPassage(n)
	case n.Kind == written.Alternation:
		return joined(n.Parts, passage{}, passage.or)
	}
	return joined(n.Parts, stay, passage.then)
}

// joined goes by halves, so that a long list of parts does not nest deeply.
func joined(parts []*written.Node, none passage, join func(p, q passage) passage) passage {
	switch len(parts) {
	case 0:
		return none
	case 1:
		return passageOf(parts[0])
	}
	half := len(parts) / 2
	return join(joined(parts[:half], none, join), joined(parts[half:], none, join))
}

func classPassage(set runeset.Set) (p passage) {
	p[between][between] = Class(written.WithoutPairs(set))
	if firsts := written.Pairs(set, runeset.Any); len(firsts) > 0 {
		p[between][middle] = Look(KindAhead, false, Class(firsts))
	}
	if set.Meets(runeset.Surrogates) {
		if seconds := written.Pairs(runeset.Any, set); len(seconds) > 0 {
			p[middle][between] = Class(seconds)
		}
	}
	return p
}

func repeatPassage(n *written.Node) passage {
	p, c := passageOf(n.Body()), n.Count
	class := n.Body().OnlyRune()
	switch {
	case p[between][middle] == nil && p[middle][between] == nil:
		return passage{{repeated(p[between][between], c.Min, c.Max), nil}, {nil, repeated(p[middle][middle], c.Min, c.Max)}}
	case c.Max != written.Unbounded:
		return p.power(c.Min).then(p.or(stay).power(c.Max - c.Min))
	case class == nil || !runeset.Surrogates.Within(class.Runes()):
		return p.power(c.Min).then(p.star())
	}
	// A loop over a class with every half is one over whole runes, with a half at either end.
	runes := Class(class.Runes().Union(anyPair.Set))
	loop := Repeat(runes, 0, Unbounded)
	some := passage{{Repeat(runes, 1, Unbounded), then(loop, seesPair)}, {then(anyPair, loop), then(anyPair, loop, seesPair)}}
	if c.Min > 0 {
		return p.power(c.Min - 1).then(some)
	}
	some[between][between] = loop
	some[middle][middle] = Either(Empty, some[middle][middle])
	return some
}

func lookPassage(n *written.Node) (p passage) {
	body := passageOf(n.Body())
	negated := n.Kind == written.NotAhead || n.Kind == written.NotBehind
	for at := range p {
		kind, x := KindAhead, Either(body[at][between], body[at][middle])
		if n.Kind.LooksBehind() {
			kind, x = KindBehind, Either(body[between][at], body[middle][at])
		}
		switch {
		case x != nil:
			p[at][at] = Look(kind, negated, x)
		case negated:
			p[at][at] = Empty
		}
	}
	return p
}
