package lang

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/symbols"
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

// FromPlainText returns the language of what [parse.Notation.Format] has written, or of its
// LaTeX. It keeps a stack of its own, and so needs no limit on nesting.
func FromPlainText(text string, notation parse.Notation, budget background.Budget) (*Expr, error) {
	type group struct{ branches, factors []*Expr }
	whole := func(g group) *Expr { return unionOfBranches(append(g.branches, Concat(g.factors...))) }
	var outer []group
	var g group
	letters := slices.DeleteFunc([]rune(text), func(r rune) bool { return !notation.IsLetter(r) })
	slices.Sort(letters)
	scanner := symbols.NewScanner(text, slices.Compact(letters))
	for budget.Spend(10) {
		switch t := scanner.Next(); {
		case t.Kind == symbols.Letter:
			g.factors = append(g.factors, Class(runeset.Of(t.Rune)))
		case t.Kind == symbols.One || t.Kind == symbols.Digit && t.Rune == '1':
			g.factors = append(g.factors, Concat())
		case t.Kind == symbols.Star && g.factors != nil:
			g.factors[len(g.factors)-1] = Repeat(g.factors[len(g.factors)-1], 0, Unbounded)
		case t.Kind == symbols.Union && g.factors != nil:
			g = group{branches: append(g.branches, Concat(g.factors...))}
		case t.Kind == symbols.Open:
			outer = append(outer, g)
			g = group{}
		case t.Kind == symbols.Close && g.factors != nil && len(outer) > 0:
			inner := whole(g)
			g = outer[len(outer)-1]
			outer = outer[:len(outer)-1]
			g.factors = append(g.factors, inner)
		case t.Kind == symbols.End && g.factors != nil && len(outer) == 0:
			return Scope(whole(g)), nil
		default:
			return nil, &parse.Error{Text: text, Offset: t.Start, Message: "it is not in the plain form of a result"}
		}
	}
	return nil, budget.Err()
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
