package lang

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// standIn is in every universe, and to every assertion it is like any rune outside of one.
const standIn = unicode.MaxASCII

// Over returns a language that agrees with x on the texts over some runes, and takes each other rune
// for DEL. Over ASCII, [a-zé] becomes [a-z], and [\x00-\x7f] has every rune. So two languages that
// differ only outside of the universe become equal, and those that become equal agree within it.
func Over(universe runeset.Set, x *Expr) (*Expr, error) {
	if x.depth > deepestExpr {
		return nil, errDepth
	}
	o := over{universe, universe.Complement(), map[*Expr]*Expr{}}
	return o.expr(x), nil
}

type over struct {
	inside, outside runeset.Set
	done            map[*Expr]*Expr
}

func (o over) expr(x *Expr) *Expr {
	switch {
	case x == AnyString:
		return x
	case x.Kind == KindClass:
		return o.class(x.Set, x.Recipe)
	case x.Kind == KindText && strings.ContainsFunc(x.Text, func(c rune) bool { return c == standIn || o.outside.Has(c) }):
		var runes []*Expr
		for _, c := range x.Text {
			runes = append(runes, o.class(runeset.Of(c), nil))
		}
		return Concat(runes...)
	case x.Assertion == syntax.EmptyBeginLine && o.outside.Has('\n'):
		return Assert(syntax.EmptyBeginText)
	case x.Assertion == syntax.EmptyEndLine && o.outside.Has('\n'):
		return Assert(syntax.EmptyEndText)
	case len(x.Parts) == 0:
		return x
	case o.done[x] == nil:
		o.done[x] = x.Map(o.expr)
	}
	return o.done[x]
}

func (o over) set(runes runeset.Set) runeset.Set {
	if runes.Has(standIn) {
		return runes.Union(o.outside)
	}
	return runes.Intersect(o.inside)
}

func (o over) class(runes runeset.Set, recipe *written.Recipe) *Expr {
	if recipe == nil || o.inside.Within(runeset.ASCII) { // where no table changes
		return Class(o.set(runes))
	}
	changed := written.Recipe{Fold: recipe.Fold, Negated: recipe.Negated, Tables: slices.Clip(recipe.Tables), Listed: o.set(recipe.Listed)}
	return ByRecipe(changed.Runes(), &changed)
}
