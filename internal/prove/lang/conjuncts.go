package lang

// A Conjunct is the strings of X or, if it is Negated, all others.
type Conjunct struct {
	X       *Expr
	Negated bool
}

// Strings returns those of c.
func (c Conjunct) Strings() *Expr {
	if c.Negated {
		return Not(c.X)
	}
	return c.X
}

const (
	// mostConjuncts is past any list that people write out. An operator with more operands stays whole.
	mostConjuncts = 1000
	// deepestConjunct is past any nesting that they write.
	deepestConjunct = 24
)

// Conjuncts returns some whose intersection is x, by laws alone. A lookaround at its own end of the
// text is asked exactly once, so (?=.*a)(?!b).{3} is .{3}, and .*a and then any text, and not b and
// then any text.
func Conjuncts(x *Expr) []Conjunct { return appendConjuncts(nil, Conjunct{X: x}, 0) }

func appendConjuncts(all []Conjunct, c Conjunct, depth int) []Conjunct {
	x := c.X
	depth++
	splits := x.Kind == KindIntersect && !c.Negated || x.Kind == KindUnion && c.Negated && !x.FitsGo
	switch {
	case depth > deepestConjunct:
	case x.Kind == KindNot:
		return appendConjuncts(all, Conjunct{x.Parts[0], !c.Negated}, depth)
	case x.Kind == KindScope && !x.Parts[0].Looks, x.Kind == KindUnion && len(x.Parts) == 1:
		return appendConjuncts(all, Conjunct{x.Parts[0], c.Negated}, depth)
	case splits && len(x.Parts) > 0 && len(all)+len(x.Parts) <= mostConjuncts:
		for _, operand := range x.Parts {
			all = appendConjuncts(all, Conjunct{operand, c.Negated}, depth)
		}
		return all
	case x.Kind == KindScope && !c.Negated:
		factors := Factors(x.Parts[0])
		for _, e := range []End{Front, Back} {
			all, factors = e.lift(all, factors, depth)
		}
		c.X = Scope(Concat(factors...))
	}
	return append(all, c)
}

// lift takes the lookarounds and the anchors off one end of some factors.
func (e End) lift(all []Conjunct, factors []*Expr, depth int) ([]Conjunct, []*Expr) {
	for len(factors) > 0 && len(all) < mostConjuncts {
		outer, rest, inwards := factors[0], factors[1:], KindAhead
		if e == Back {
			outer, rest, inwards = factors[len(factors)-1], factors[:len(factors)-1], KindBehind
		}
		switch {
		case outer.Kind == inwards:
			all = appendConjuncts(all, Conjunct{Search(e.Join(Assert(e.Anchor()), outer.Parts[0])), outer.Negated}, depth)
		case outer.Assertion != e.Anchor():
			return all, factors
		}
		factors = rest
	}
	return all, factors
}

// Anchored returns a search that begins with a lookahead, but tried at the start of the text only, which
// has no more strings. For any other x it returns nil.
func Anchored(x *Expr) *Expr {
	if x.Kind != KindScope {
		return nil
	}
	factors := Factors(x.Parts[0])
	if len(factors) < 2 || factors[0] != AnyString || factors[1].Kind != KindAhead {
		return nil
	}
	return Scope(Concat(factors[1:]...))
}

// Factors returns those of x, with no concatenation among them.
func Factors(x *Expr) (factors []*Expr) {
	if x.Kind != KindConcat && (x.Kind != KindUnion || len(x.Parts) != 1) || x.size == largestSize || x.depth > deepestExpr {
		return []*Expr{x}
	}
	for _, part := range x.Parts {
		factors = append(factors, Factors(part)...)
	}
	return factors
}
