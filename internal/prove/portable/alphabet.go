package portable

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Class is a set of runes, with its recipe if that depends on the version of Unicode.
type Class struct {
	Set    runeset.Set
	Recipe *written.Recipe
}

func (c Class) key() string {
	if c.Recipe == nil {
		return c.Set.Key()
	}
	key := fmt.Sprint("recipe", c.Recipe.Fold, c.Recipe.Negated, len(c.Recipe.Tables), c.Recipe.Listed.Key())
	for _, t := range c.Recipe.Tables {
		key += fmt.Sprint(t.Name, t.Negated, len(t.Runes))
	}
	return key
}

// An Alphabet has the made-up letters for some classes. They are runes, so that every
// decider can work on them: ASCII stands for itself, and the letters follow it, block by
// block. The last letter takes all the runes that are left, which keeps complements.
type Alphabet struct {
	Blocks []Block
	// Fixed has the tables of [Engine.Only] if they keep today's runes, and so are just names of sets.
	Fixed []written.Table

	engine Engine
	budget background.Budget
	traits traits
	// folded has the classes that ignore case, and then the parts that they are made of.
	folded []written.Recipe
	pieces []piece // sorted
	images map[string]runeset.Set
}

// A Block is runes beyond ASCII that no listed member of a class tells apart.
type Block struct {
	Runes runeset.Set
	// Letters has one for each way of the traits and each partner.
	Letters runeset.Range

	// settled runes are alike in today's tables too, and have only the one way that those give.
	settled bool
	ways    int
	// partners has a rune of each kind that one of the block may become a case of, after noPartner.
	partners []rune
}

const noPartner rune = -1

// A piece is one range of a block.
type piece struct {
	runeset.Range
	block int
}

// mostLetters keeps the letters below the surrogates, and a proof over them feasible.
const mostLetters = 40_000

var errLetters = fmt.Errorf("%w: the classes combine Unicode's tables in too many ways", background.ErrLimit)

// ingredients is what some classes are made of.
type ingredients struct {
	listed    []runeset.Set
	folded    []runeset.Set // the listed members whose case is ignored
	variables []variable
}

// NewAlphabet returns the Alphabet of some classes.
func (e Engine) NewAlphabet(classes []Class, budget background.Budget) (*Alphabet, error) {
	a := &Alphabet{engine: e, budget: budget, images: map[string]runeset.Set{}}
	if e.Only != nil && slices.ContainsFunc(classes, e.lacksAny) {
		a.engine.Lacks = func(written.Table) bool { return true }
		a.Fixed = e.Only
	}
	all := a.takeApart(classes)
	if !budget.Spend(runeset.AlphabetSteps(all.listed)) {
		return nil, budget.Err()
	}
	a.traits = newTraits(all.variables)
	a.partition(all)
	partners := kindsOfPartner(all.folded)
	for _, kind := range partners {
		a.folded = append(a.folded, written.Recipe{Fold: true, Listed: kind})
	}
	next := rune(unicode.MaxASCII + 1)
	for i := range a.Blocks {
		b := &a.Blocks[i]
		b.partners = partnersOf(b.Runes, partners)
		if b.ways*len(b.partners) > mostLetters-int(next) || !budget.Spend(20*len(partners)) {
			return nil, cmp.Or(budget.Err(), errLetters)
		}
		b.Letters = runeset.Range{Lo: next, Hi: next + rune(b.ways*len(b.partners)) - 1}
		next = b.Letters.Hi + 1
		for _, r := range b.Runes {
			a.pieces = append(a.pieces, piece{r, i})
		}
	}
	slices.SortFunc(a.pieces, func(x, y piece) int { return int(x.Lo - y.Lo) })
	return a, budget.Err()
}

// lacksAny reports whether a class has a table that is not among e.Only.
func (e Engine) lacksAny(c Class) bool {
	return c.Recipe != nil && slices.ContainsFunc(c.Recipe.Tables, func(t written.Table) bool {
		named := slices.ContainsFunc(e.Only, func(u written.Table) bool { return u.Name == t.Name })
		return !t.IsSeparators() && (!named || c.Recipe.Fold)
	})
}

func (a *Alphabet) takeApart(classes []Class) (all ingredients) {
	seen := map[string]bool{}
	for _, c := range classes {
		key := c.key()
		if seen[key] || !a.budget.Spend(10+len(c.Set)) {
			continue
		}
		seen[key] = true
		if c.Recipe == nil {
			all.listed = append(all.listed, c.Set)
			continue
		}
		others := c.Recipe.Others()
		all.listed = append(all.listed, others)
		if c.Recipe.Fold && !a.engine.TodaysCases {
			all.folded = append(all.folded, others)
			a.folded = append(a.folded, *c.Recipe)
		}
		for _, t := range c.Recipe.Tables {
			all.add(a.engine.memberOf(t, c.Recipe.Fold))
		}
	}
	return all
}

func (all *ingredients) add(m member) {
	all.listed = append(all.listed, m.more)
	for _, v := range m.variables {
		if !slices.ContainsFunc(all.variables, v.same) {
			all.variables = append(all.variables, v)
		}
	}
}

// partition makes the blocks. One with any rune that may move gets every way.
func (a *Alphabet) partition(all ingredients) {
	universe := runeset.ASCII.Complement()
	if !a.engine.Surrogates {
		universe = universe.Minus(runeset.Surrogates)
	}
	var fixed []runeset.Range
	blocks, _ := runeset.Partition(universe, all.listed)
	for _, runes := range blocks {
		if runes.Within(settled()) {
			fixed = append(fixed, runes...)
			continue
		}
		a.Blocks = append(a.Blocks, Block{Runes: runes.Minus(runeset.Surrogates), ways: a.traits.ways})
		fixed = append(fixed, runes.Intersect(runeset.Surrogates)...)
	}
	if fixed == nil {
		return
	}
	sets := slices.Clip(all.listed)
	for _, v := range all.variables {
		sets = append(sets, v.Runes)
	}
	a.budget.Spend(runeset.AlphabetSteps(sets))
	blocks, _ = runeset.Partition(runeset.Set(nil).Union(fixed), sets)
	for _, runes := range blocks {
		a.Blocks = append(a.Blocks, Block{Runes: runes, settled: true, ways: 1})
	}
}

// kindsOfPartner splits the runes that are folded, and may gain a case, by the classes that have them.
func kindsOfPartner(folded []runeset.Set) []runeset.Set {
	kinds, _ := runeset.Partition(runeset.Set(nil).Union(slices.Concat(folded...)).Minus(written.CaseSettled), folded)
	return kinds
}

func partnersOf(runes runeset.Set, kinds []runeset.Set) []rune {
	partners := []rune{noPartner}
	for _, kind := range kinds {
		if !runes.Within(written.CaseSettled) && !(runes.Within(cased()) && kind.Within(cased())) {
			partners = append(partners, kind[0].Lo)
		}
	}
	return partners
}

// Tables returns those that the letters tell apart, but for any under the flag i.
func (a *Alphabet) Tables() (tables []written.Table) {
	for _, v := range a.traits.variables {
		if !v.folded {
			tables = append(tables, v.Table)
		}
	}
	return tables
}

// Folded returns some classes under the flag i that the letters tell apart.
func (a *Alphabet) Folded() []written.Recipe {
	recipes := slices.Clone(a.folded)
	for _, v := range a.traits.variables {
		if v.folded {
			recipes = append(recipes, written.Recipe{Fold: true, Tables: []written.Table{v.Table}})
		}
	}
	return recipes
}

// Runes returns those that have any of the letters.
func (a *Alphabet) Runes(letters runeset.Set) runeset.Set {
	a.budget.Spend(10 * len(a.Blocks))
	runes := letters.Intersect(runeset.ASCII)
	for _, b := range a.Blocks {
		if letters.Meets(runeset.Set{b.Letters}) {
			runes = append(runes, b.Runes...)
		}
	}
	return runeset.Set(nil).Union(runes)
}

// Image returns the letters of a class, which is made of what those of the Alphabet are.
func (a *Alphabet) Image(c Class) runeset.Set {
	key := c.key()
	image, known := a.images[key]
	a.budget.Spend(10 + len(key)/8)
	switch {
	case known:
		return image
	case c.Recipe == nil:
		image = a.imageOfSet(c.Set)
	default:
		image = a.imageOfRecipe(c.Recipe)
	}
	a.images[key] = image
	return image
}

func (a *Alphabet) imageOfSet(set runeset.Set) runeset.Set {
	letters := set.Intersect(runeset.ASCII)
	for _, r := range set {
		i, _ := slices.BinarySearchFunc(a.pieces, r.Lo, func(p piece, lo rune) int { return int(p.Lo - lo) })
		for ; i < len(a.pieces) && a.pieces[i].Hi <= r.Hi && a.budget.Spend(4); i++ {
			letters = append(letters, a.Blocks[a.pieces[i].block].Letters)
		}
	}
	return a.Letters(letters...)
}

// Letters returns the set of some ranges of letters, with all the runes that the last one takes.
func (a *Alphabet) Letters(ranges ...runeset.Range) runeset.Set {
	set := runeset.Set(nil).Union(ranges)
	if last := len(set) - 1; last >= 0 && set[last].Hi == a.Blocks[len(a.Blocks)-1].Letters.Hi {
		set[last].Hi = unicode.MaxRune
	}
	return set
}

func (a *Alphabet) imageOfRecipe(recipe *written.Recipe) runeset.Set {
	others := recipe.Others()
	image := a.imageOfSet(others)
	if recipe.Fold {
		image = image.Union(a.lettersWhere(func(_ Block, _ int, partner rune) bool { return others.Has(partner) }))
	}
	for _, t := range recipe.Tables {
		image = image.Union(a.imageOfMember(a.engine.memberOf(t, recipe.Fold)))
	}
	if recipe.Negated {
		return image.Complement()
	}
	return image
}

func (a *Alphabet) imageOfMember(m member) runeset.Set {
	image := a.imageOfSet(m.more)
	for _, v := range m.variables {
		i := slices.IndexFunc(a.traits.variables, v.same)
		beyondASCII := a.lettersWhere(func(b Block, way int, _ rune) bool {
			if b.settled {
				return v.Runes.Has(b.Runes[0].Lo)
			}
			return a.traits.has(i, way)
		})
		image = image.Union(v.Runes.Intersect(runeset.ASCII)).Union(beyondASCII)
	}
	if m.negated {
		return image.Complement()
	}
	return image
}

func (a *Alphabet) lettersWhere(holds func(b Block, way int, partner rune) bool) runeset.Set {
	var letters []runeset.Range
	for _, b := range a.Blocks {
		a.budget.Spend(4 * b.ways * len(b.partners))
		for letter := b.Letters.Lo; letter <= b.Letters.Hi; letter++ {
			offset := int(letter - b.Letters.Lo)
			if holds(b, offset%b.ways, b.partners[offset/b.ways]) {
				letters = append(letters, runeset.Range{Lo: letter, Hi: letter})
			}
		}
	}
	return a.Letters(letters...)
}
