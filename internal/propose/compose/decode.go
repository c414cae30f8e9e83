package compose

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A language that names tables is solved over the made-up letters of package portable, so
// the solution holds in any version of Unicode. A decoder takes its classes back to runes.
//
// A class can be an intersection only by negating a union, and a union of those takes
// branches. So [\pL\pN:] without a is [^\PLa]|[\pN:]. The decoder finds such branches one
// at a time: it takes a letter that no branch has yet, and the fewest tables around it
// whose intersection stays within the class, but for runes that can be listed.
type decoder struct {
	*portable.Alphabet
	budget background.Budget
	// sides has each table and each class that ignores case, and their complements.
	sides []side
}

// A side is a class with its letters.
type side struct {
	recipe  written.Recipe
	letters runeset.Set
}

func newDecoder(a *portable.Alphabet, budget background.Budget) *decoder {
	d := &decoder{Alphabet: a, budget: budget}
	for _, t := range a.Tables() {
		d.sides = append(d.sides,
			d.side(written.Recipe{Tables: []written.Table{t}}),
			d.side(written.Recipe{Tables: []written.Table{t.Complement()}}))
	}
	for _, recipe := range a.Folded() {
		opposite := recipe
		opposite.Negated = !opposite.Negated
		d.sides = append(d.sides, d.side(recipe), d.side(opposite))
	}
	return d
}

func (d *decoder) side(recipe written.Recipe) side {
	return side{recipe, d.Image(portable.Class{Recipe: &recipe})}
}

// decode returns x over runes, or nil if some class cannot be written.
func (d *decoder) decode(x *lang.Expr) *lang.Expr {
	known := map[string]*lang.Expr{}
	failed := false
	decoded, err := x.MapLeaves(func(leaf *lang.Expr) *lang.Expr {
		key := leaf.Set.Key()
		if known[key] == nil {
			known[key] = d.class(leaf.Set.AcrossSurrogates())
		}
		failed = failed || known[key] == nil
		return cmp.Or(known[key], leaf)
	})
	if failed || err != nil {
		return nil
	}
	return decoded
}

func (d *decoder) class(letters runeset.Set) *lang.Expr {
	var branches []*lang.Expr
	var bracket written.Recipe // the one branch that is not negated
	missing := letters
	for _, b := range d.partlyIn(letters) {
		for rest := missing.Intersect(d.Letters(b.Letters)); len(rest) > 0; rest = rest.Intersect(missing) {
			s, ok := d.around(rest[0].Lo, b, letters)
			switch {
			case !ok || !d.budget.Spend(100):
				return nil
			case s.recipe.Fold || s.recipe.Negated:
				branches = append(branches, lang.ByRecipe(s.recipe.Runes(), &s.recipe))
			default:
				bracket.Tables = append(bracket.Tables, s.recipe.Tables...)
			}
			missing = missing.Minus(s.letters)
		}
	}
	bracket.Listed = d.Runes(missing)
	switch {
	case bracket.Tables != nil:
		branches = append(branches, lang.ByRecipe(bracket.Runes(), &bracket))
	case len(bracket.Listed) > 0 || branches == nil:
		branches = append(branches, lang.Class(bracket.Listed))
	}
	return lang.Union(branches...)
}

// partlyIn returns the blocks of which a set has some letters but not all, the largest first.
func (d *decoder) partlyIn(letters runeset.Set) (blocks []portable.Block) {
	d.budget.Spend(10 * len(d.Blocks))
	for _, b := range d.Blocks {
		own := runeset.Set{b.Letters}
		if own.Meets(letters) && !own.Within(letters) {
			blocks = append(blocks, b)
		}
	}
	slices.SortStableFunc(blocks, func(x, y portable.Block) int { return y.Runes.Len() - x.Runes.Len() })
	return blocks
}

// around returns a class that has one letter of a block, and stays within some letters.
func (d *decoder) around(letter rune, b portable.Block, letters runeset.Set) (side, bool) {
	foreign := runeset.Set{b.Letters}.Minus(letters)
	suffice := func(sides ...side) bool {
		d.budget.Spend(20 * len(sides))
		return !intersection(sides).Meets(foreign)
	}
	sides := slices.DeleteFunc(slices.Clone(d.sides), func(s side) bool { return !s.letters.Has(letter) })
	slices.SortStableFunc(sides, func(x, y side) int { return y.letters.Len() - x.letters.Len() })
	// No runes can be taken out of a class that ignores case, so it must fit as it is.
	if i := slices.IndexFunc(sides, func(s side) bool { return s.recipe.Fold && s.letters.Within(letters) }); i >= 0 {
		return sides[i], true
	}
	if i := slices.IndexFunc(sides, func(s side) bool { return suffice(s) }); i >= 0 {
		sides = sides[i : i+1]
	}
	for i := len(sides) - 1; i >= 0; i-- {
		if fewer := slices.Concat(sides[:i], sides[i+1:]); suffice(fewer...) {
			sides = fewer
		}
	}
	s := d.intersect(sides, d.Runes(intersection(sides).Minus(letters)))
	return s, s.letters.Has(letter) && s.letters.Within(letters)
}

func intersection(sides []side) runeset.Set {
	letters := runeset.Any
	for _, s := range sides {
		letters = letters.Intersect(s.letters)
	}
	return letters
}

// intersect writes one class for the sides together, without some runes. The flag i holds
// for a whole class, so where any side has it the caller must check the outcome.
func (d *decoder) intersect(sides []side, except runeset.Set) side {
	if len(sides) == 1 && len(except) == 0 {
		return sides[0]
	}
	recipe := written.Recipe{Negated: true, Listed: except}
	for _, s := range sides {
		recipe.Fold = recipe.Fold || s.recipe.Fold
		if s.recipe.Negated {
			recipe.Listed = recipe.Listed.Union(s.recipe.Listed)
			recipe.Tables = append(recipe.Tables, s.recipe.Tables...)
			continue
		}
		if len(s.recipe.Tables) != 1 || len(s.recipe.Listed) > 0 {
			return side{}
		}
		recipe.AddTable(s.recipe.Tables[0].Complement())
	}
	if recipe.Fold && slices.ContainsFunc(sides, func(s side) bool { return !s.recipe.Fold }) {
		return side{}
	}
	return d.side(recipe)
}
