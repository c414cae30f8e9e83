// Package lang decides questions about sets of strings that are built from classes
// of runes with counts, boolean operators and lookaround.
//
// An [Expr] is the immutable description of a set. A question lowers it into a
// [Table] of terms over one alphabet, and explores the derivatives of those terms
// only as far as it needs.
package lang

import (
	"regexp/syntax"
	"sync/atomic"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Kind is the outermost operator of an Expr or a Term.
type Kind uint8

// The kinds.
const (
	KindNothing Kind = iota // only of a Term: no string
	KindEmpty               // only of a Term: the empty string
	KindClass               // one rune of a set
	// An Expr has any number of parts. A Term has a first factor, which is no concatenation,
	// and the rest; or two or more members, sorted, of which at most one is a KindNot.
	KindConcat
	KindRepeat
	KindUnion
	KindIntersect
	KindNot
	// An Expr says that the text from here on begins with a word of its part, or that the
	// text up to here ends with one. The body of a Term must match all of that text.
	KindAhead
	KindBehind
	KindScope  // the body, with its assertions seeing nothing outside its own match
	KindText   // only of an Expr: the runes of Text
	KindAssert // only of an Expr: one of Go's assertions
)

// Unbounded is the Max of a loop, and the bound of a length that has none.
const Unbounded = written.Unbounded

// An Expr describes a set of strings. It does not change, and is safe for concurrent use.
type Expr struct {
	Kind      Kind
	Assertion syntax.EmptyOp
	Negated   bool // of a lookaround
	// Looks is whether it has an assertion or a lookaround that sees outside its match.
	Looks bool
	// FitsGo is whether Go's syntax has every operator in it.
	FitsGo bool
	// Varies is whether it has a class with a Recipe.
	Varies bool
	// SeesSurrogates is whether a class tells some surrogate from the runes around them.
	SeesSurrogates bool
	Min, Max       int
	Set            runeset.Set
	// Recipe, unless nil, says what Set is under other versions of Unicode. Questions go by Set.
	Recipe *written.Recipe
	Text   string
	Parts  []*Expr

	size, depth int32 // as a tree; both saturate
	// idle is a matcher that no call is using, kept for its derivatives.
	idle atomic.Pointer[matcher]
}

// The constants.
var (
	Empty     = Concat()
	NoString  = Union()
	AnyString = Repeat(Class(runeset.Any), 0, Unbounded)
)

const largestSize = 1 << 30

// Size estimates the characters that x would take.
func (x *Expr) Size() int { return int(x.size) }

var aroundSurrogates = runeset.Set{{Lo: runeset.Surrogates[0].Lo - 1, Hi: runeset.Surrogates[0].Hi + 1}}

// described works out the facts about a new Expr.
func described(x *Expr) *Expr {
	size := int64(1 + len(x.Text))
	x.Looks = x.Kind == KindAssert || x.Kind == KindAhead || x.Kind == KindBehind
	x.FitsGo = x.Kind != KindIntersect && x.Kind != KindNot && x.Kind != KindAhead && x.Kind != KindBehind
	x.Varies = x.Recipe != nil
	x.SeesSurrogates = x.Set.Meets(aroundSurrogates) && !aroundSurrogates.Within(x.Set)
	for _, part := range x.Parts {
		x.Varies = x.Varies || part.Varies
		x.SeesSurrogates = x.SeesSurrogates || part.SeesSurrogates
		size += int64(part.size)
		x.depth = max(x.depth, min(part.depth+1, largestSize))
		x.Looks = x.Looks || part.Looks
		x.FitsGo = x.FitsGo && part.FitsGo
	}
	if x.Kind == KindScope {
		x.FitsGo = x.FitsGo && !x.Looks
		x.Looks = false
	}
	x.size = int32(min(size, largestSize))
	return x
}

// Class returns the strings of one rune of a set.
func Class(set runeset.Set) *Expr { return described(&Expr{Kind: KindClass, Set: set}) }

// ByRecipe is Class for a set that may depend on the version of Unicode.
func ByRecipe(set runeset.Set, recipe *written.Recipe) *Expr {
	return described(&Expr{Kind: KindClass, Set: set, Recipe: recipe})
}

// Text returns one string. Invalid UTF-8 in it stands for U+FFFD.
func Text(text string) *Expr { return described(&Expr{Kind: KindText, Text: text}) }

// Assert returns the empty word where an assertion holds.
func Assert(op syntax.EmptyOp) *Expr { return described(&Expr{Kind: KindAssert, Assertion: op}) }

// Look returns a lookaround: kind is [KindAhead] or [KindBehind].
func Look(kind Kind, negated bool, x *Expr) *Expr {
	return described(&Expr{Kind: kind, Negated: negated, Parts: []*Expr{x}})
}

// Concat returns the parts one after another. Like Union and Intersect, it keeps the slice.
func Concat(parts ...*Expr) *Expr { return list(KindConcat, parts) }

// Union returns the strings of any of the parts.
func Union(parts ...*Expr) *Expr { return list(KindUnion, parts) }

// Intersect returns the strings of all of the parts.
func Intersect(parts ...*Expr) *Expr { return list(KindIntersect, parts) }

func list(kind Kind, parts []*Expr) *Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	return described(&Expr{Kind: kind, Parts: parts})
}

// Not returns the strings that x lacks.
func Not(x *Expr) *Expr { return described(&Expr{Kind: KindNot, Parts: []*Expr{x}}) }

// Minus returns the strings of x that y lacks.
func Minus(x, y *Expr) *Expr { return Intersect(x, Not(y)) }

// Repeat returns from least to most rounds of x, which is no string if least is above most.
func Repeat(x *Expr, least, most int) *Expr {
	if least > most {
		return Union()
	}
	return described(&Expr{Kind: KindRepeat, Min: least, Max: most, Parts: []*Expr{x}})
}

// Scope returns x as an operand of its own: the strings that it matches from end to
// end, whatever they are later joined to.
func Scope(x *Expr) *Expr { return described(&Expr{Kind: KindScope, Parts: []*Expr{x}}) }

// With returns x with other parts.
func (x *Expr) With(parts ...*Expr) *Expr {
	if x.Kind == KindConcat || x.Kind == KindUnion || x.Kind == KindIntersect {
		return list(x.Kind, parts)
	}
	if len(parts) == 0 {
		return x
	}
	return described(&Expr{Kind: x.Kind, Negated: x.Negated, Min: x.Min, Max: x.Max, Parts: parts})
}

// Map returns x with each part replaced by what change makes of it.
func (x *Expr) Map(change func(*Expr) *Expr) *Expr {
	parts := make([]*Expr, len(x.Parts))
	for i, part := range x.Parts {
		parts[i] = change(part)
	}
	return x.With(parts...)
}

// MapLeaves returns x with each class and each text replaced by what change makes of it.
// Parts that are shared stay so. It fails if x is nested too deeply for any question.
func (x *Expr) MapLeaves(change func(leaf *Expr) *Expr) (*Expr, error) {
	if x.depth > deepestExpr {
		return nil, errDepth
	}
	shared := map[*Expr]*Expr{}
	var visit func(*Expr) *Expr
	visit = func(x *Expr) *Expr {
		switch {
		case x.Kind == KindClass || x.Kind == KindText:
			return change(x)
		case x == AnyString:
			return x
		case x.size < sharedSize:
			return x.Map(visit)
		case shared[x] == nil:
			shared[x] = x.Map(visit)
		}
		return shared[x]
	}
	return visit(x), nil
}
