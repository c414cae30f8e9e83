package lang

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// FromTextbook returns the strings of an expression in textbook notation.
func FromTextbook(x *parse.Expression) *Expr {
	allWords := Repeat(Class(runeset.Of(x.Alphabet...)), 0, Unbounded)
	letters := map[rune]*Expr{}
	for _, r := range x.Alphabet {
		letters[r] = Class(runeset.Of(r))
	}
	var visit func(*parse.Tree) *Expr
	visit = func(t *parse.Tree) *Expr {
		parts := make([]*Expr, len(t.Parts))
		for i := range parts {
			parts[i] = visit(&t.Parts[i])
		}
		switch t.Op {
		case background.OpLetter:
			return letters[t.Letter]
		case background.OpStar:
			return Repeat(parts[0], 0, Unbounded)
		case background.OpOne, background.OpConcat:
			return Concat(parts...)
		case background.OpZero, background.OpUnion:
			return unionOfBranches(parts)
		case background.OpAnd:
			return Intersect(parts...)
		case background.OpXor:
			return symmetricDifference(parts)
		}
		if len(parts) == 1 {
			return Minus(allWords, parts[0])
		}
		return Minus(parts[0], Union(parts[1:]...))
	}
	return Scope(visit(&x.Tree))
}

// unionOfBranches makes one class of the letters among the branches, so that a run of equal
// unions is seen as a count.
func unionOfBranches(branches []*Expr) *Expr {
	var letters []runeset.Range
	branches = slices.DeleteFunc(branches, func(x *Expr) bool {
		letters = append(letters, x.Set...)
		return x.Kind == KindClass
	})
	if letters != nil {
		branches = append(branches, Class(runeset.Set(nil).Union(letters)))
	}
	return Union(branches...)
}

func symmetricDifference(parts []*Expr) *Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	x := symmetricDifference(parts[:len(parts)/2])
	y := symmetricDifference(parts[len(parts)/2:])
	return Union(Minus(x, y), Minus(y, x))
}
