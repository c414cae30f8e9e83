package express

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
)

// A pattern with a little lookaround keeps its shape if that can be removed where it
// stands. (?!0)\d narrows to [1-9], and at the end of a search a(?=b) may as well read the
// b.

// largestKept is the largest tree that is walked. Sharing can make one exponential.
const largestKept = 8_000_000

// keepStructure returns x as it stands, with its assertions, and only the parts that
// are not plain solved. It returns nil where a lookaround ties parts together, or the
// whole is boolean.
func keepStructure(x *lang.Expr, options Options, budget background.Budget) *lang.Expr {
	if x.Size() > largestKept || x.Kind == lang.KindIntersect || x.Kind == lang.KindNot {
		return nil
	}
	x = unscoped(x)
	if x.Looks && !x.FitsGo {
		x = narrowClasses(x)
		x = resolvePadded(resolvePadded(x, lang.Front), lang.Back)
	}
	if hasLookaround(x) {
		return nil
	}
	failed := false
	var visit func(*lang.Expr) *lang.Expr
	visit = func(x *lang.Expr) *lang.Expr {
		switch {
		case x.FitsGo || failed:
			return x
		case x.Kind == lang.KindConcat || x.Kind == lang.KindUnion || x.Kind == lang.KindRepeat:
			return x.Map(visit)
		}
		solutions, err := solveAll(x, options, budget.Within(budget.Left()/2))
		if err != nil {
			failed = true
			return x
		}
		return solutions[0]
	}
	plain := visit(x)
	if failed {
		return nil
	}
	return plain
}

// unscoped drops the scopes that span the whole string, where they hide nothing.
func unscoped(x *lang.Expr) *lang.Expr {
	switch x.Kind {
	case lang.KindScope:
		return unscoped(x.Parts[0])
	case lang.KindUnion:
		return x.Map(unscoped)
	}
	return x
}

func hasLookaround(x *lang.Expr) bool {
	return x.Looks && (x.Kind == lang.KindAhead || x.Kind == lang.KindBehind || slices.ContainsFunc(x.Parts, hasLookaround))
}

// narrowClasses writes (?!x)y as one class where both are classes, and likewise (?=x)y.
func narrowClasses(x *lang.Expr) *lang.Expr {
	if !x.Looks {
		return x
	}
	x = x.Map(narrowClasses)
	if x.Kind != lang.KindConcat {
		return x
	}
	var parts []*lang.Expr // last first
	for _, part := range slices.Backward(x.Parts) {
		last := len(parts) - 1
		if part.Kind != lang.KindAhead || part.Parts[0].Kind != lang.KindClass || last < 0 || parts[last].Kind != lang.KindClass {
			parts = append(parts, part)
			continue
		}
		allowed := part.Parts[0].Set
		if part.Negated {
			allowed = allowed.Complement()
		}
		parts[last] = lang.Class(parts[last].Set.Intersect(allowed))
	}
	slices.Reverse(parts)
	return lang.Concat(parts...)
}

// resolvePadded resolves the lookaround at one end of a search. Padding may as well
// read what that looks at: .*(?<=x)y is .*xy.
func resolvePadded(x *lang.Expr, e lang.End) *lang.Expr {
	switch {
	case x.Kind == lang.KindUnion:
		return x.Map(func(branch *lang.Expr) *lang.Expr { return resolvePadded(branch, e) })
	case x.Kind != lang.KindConcat || len(x.Parts) == 0:
		return x
	case x.Parts[e.Factor(x)] == lang.AnyString && len(x.Parts) == 2:
		return e.Join(lang.AnyString, resolve(x.Parts[1-e.Factor(x)], e))
	}
	return e.Change(x, func(part *lang.Expr) *lang.Expr { return resolvePadded(part, e) })
}

// resolve removes a lookaround from one end of x, where any text may stand beyond it. That
// text can take in what is looked at, so (?<=a)b becomes ab, and (?<!a)b becomes (?:^|[^a])b.
func resolve(x *lang.Expr, e lang.End) *lang.Expr {
	outward := lang.KindBehind
	if e == lang.Back {
		outward = lang.KindAhead
	}
	inner := func(part *lang.Expr) *lang.Expr { return resolve(part, e) }
	switch {
	case !x.Looks:
		return x
	case x.Kind == lang.KindUnion:
		return x.Map(inner)
	case x.Kind == lang.KindConcat && x.Parts[e.Factor(x)] == lang.AnyString:
		return x
	case x.Kind == lang.KindConcat:
		return e.Change(x, inner)
	case x.Kind != outward:
		return x
	}
	switch body := x.Parts[0]; {
	case !x.Negated:
		return inner(body)
	case body.Kind == lang.KindClass:
		return lang.Union(lang.Assert(e.Anchor()), lang.Class(body.Set.Complement()))
	case !body.Looks:
		return e.Join(lang.Assert(e.Anchor()), lang.Not(e.Join(lang.AnyString, body)))
	}
	return x
}
