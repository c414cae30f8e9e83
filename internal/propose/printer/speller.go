package printer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

func length(text string) int { return utf8.RuneCountInString(text) }

// A name is an escape or a POSIX class, as written between brackets.
type name struct {
	text string
	set  runeset.Set
}

// A Speller writes classes, using what the input shows to be acceptable.
type Speller struct {
	*tree.Vocabulary
	notation  *Notation
	spellings []spellings // by class
	meanings  map[spelling]runeset.Set
}

// spellings has the shortest texts of a class, with case kept and ignored.
type spellings [2]struct {
	text string
	done bool
}

type spelling struct {
	text string
	fold bool
}

func index(fold bool) int {
	if fold {
		return 1
	}
	return 0
}

// NewSpeller returns a Speller for the classes of v.
func NewSpeller(v *tree.Vocabulary, notation *Notation) *Speller {
	return &Speller{Vocabulary: v, notation: notation, meanings: map[spelling]runeset.Set{}}
}

// Class writes a set of runes on its own.
func (sp *Speller) Class(set runeset.Set) string { return sp.notation.Mended(sp.ClassUnder(0, set)) }

// ClassUnder is Class where some flags are in force. It returns "" if they do not allow the set.
func (sp *Speller) ClassUnder(flags written.Flags, set runeset.Set) string {
	if !sp.notation.Engine.Surrogates {
		set = set.AcrossSurrogates()
	}
	text := sp.classText(sp.ClassOf(set), flags)
	if strings.HasPrefix(text, "(") { // Everything, where that is no class
		text = sp.spell(sp.ClassOf(set), false)
	}
	return sp.finish(text, 0)
}

func (sp *Speller) meaning(text string, fold bool) runeset.Set {
	set, known := sp.meanings[spelling{text, fold}]
	if !known {
		set = sp.notation.Engine.Class(text, fold)
		sp.meanings[spelling{text, fold}] = set
		sp.Budget.Spend(100 + 30*len(set))
	}
	return set
}

func (sp *Speller) names(fold bool) []name {
	names := slices.Clip(sp.notation.names()[index(fold)])
	for _, table := range sp.Tables {
		for _, text := range []string{sp.notation.Table(table), sp.notation.Table(table.Complement())} {
			if text != "" {
				names = append(names, name{text, sp.meaning(text, fold)})
			}
		}
	}
	return names
}

// spell returns the shortest text for c that needs no flag but i, or "" if c
// cannot be written with case ignored.
func (sp *Speller) spell(c *tree.Class, fold bool) string {
	if fold && (sp.notation.Flags|sp.notation.Base)&written.FlagFold == 0 {
		return ""
	}
	for c.ID >= len(sp.spellings) {
		sp.spellings = append(sp.spellings, spellings{})
	}
	known := &sp.spellings[c.ID][index(fold)]
	if !known.done {
		given := c.Written
		if fold {
			given = c.WrittenFolded
		}
		if c.Recipe == nil {
			known.text = shorter(given, sp.compose(c.Set, fold))
		} else if c.Recipe.Fold == fold {
			known.text = shorter(given, sp.composeRecipe(c.Recipe))
		}
		known.done = true
	}
	return known.text
}

// shorter prefers x on a tie, and any text to "".
func shorter(x, y string) string {
	if x == "" || y != "" && length(y) < length(x) {
		return y
	}
	return x
}

// composeRecipe keeps the tables of a class, and spells its other members afresh.
func (sp *Speller) composeRecipe(recipe *written.Recipe) string {
	var tables string
	var supplied runeset.Set // only in ASCII are the tables sure to stay
	kept := widest(recipe)
	for _, t := range kept {
		tables += sp.notation.Table(t)
		supplied = supplied.Union(t.Runes.Intersect(runeset.ASCII))
	}
	need := recipe.Listed.Minus(supplied)
	switch {
	case !sp.canList(need):
		return ""
	case strings.HasPrefix(tables, "[:"): // which stands only in brackets
	case len(kept) == 1 && len(need) == 0 && recipe.Negated:
		return sp.notation.Table(kept[0].Complement())
	case len(kept) == 1 && len(need) == 0:
		return tables
	case tables == "" && need.Len() == 1 && !recipe.Negated:
		return sp.literal(need[0].Lo)
	}
	members := sp.cover(tables, need, need.Union(supplied), sp.names(false), false, recipe.Negated)
	if recipe.Negated {
		return "[^" + members + "]"
	}
	return "[" + members + "]"
}

// widest returns the tables of a class, without a category that another has: \p{Lu} beside \pL.
// Each general category has runes today, so today's runes tell that for every version.
func widest(recipe *written.Recipe) []written.Table {
	isCategory := func(t written.Table) bool { return t.Kind == written.Category && !recipe.Fold }
	return slices.DeleteFunc(slices.Clone(recipe.Tables), func(t written.Table) bool {
		return isCategory(t) && slices.ContainsFunc(recipe.Tables, func(u written.Table) bool {
			return isCategory(u) && t.Runes.Len() < u.Runes.Len() && t.Runes.Within(u.Runes)
		})
	})
}

func (sp *Speller) casesOf(c rune) runeset.Set { return sp.notation.Engine.Fold(runeset.Of(c)) }

// compose spells a set afresh: as one rune, as a name, in brackets, or negated.
func (sp *Speller) compose(set runeset.Set, fold bool) (best string) {
	slack := sp.notation.slack
	rest := set.Complement()
	if slack != nil {
		set, rest = set.Minus(slack), rest.Minus(slack)
	}
	// Over units a letter has no recipe, so that it is only written as its own cases.
	oneLetter := sp.notation.Engine.Units && len(set) > 0 && slices.Equal(set, sp.casesOf(set[0].Lo))
	if fold && !oneLetter && !set.Within(written.CaseSettled) && !rest.Within(written.CaseSettled) {
		return "" // a later Unicode may give it more runes
	}
	if len(set) > 0 {
		first := set[0].Lo
		if !fold && set.Len() == 1 {
			return sp.literal(first)
		}
		if fold && sp.notation.alike(set, sp.casesOf(first)) {
			if set.Has(unicode.ToLower(first)) {
				first = unicode.ToLower(first)
			}
			if 'a' <= first && first <= 'z' {
				return string(markLetters + first - 'a')
			}
			return sp.literal(first)
		}
	}
	if fold {
		// A set is closed under folding just if its complement is; test the smaller.
		small := set
		if rest.Len() < set.Len() {
			small = rest
		}
		sp.Budget.Spend(10 * min(small.Len(), 5000))
		if !sp.notation.alike(small, sp.notation.Engine.Fold(small)) {
			return ""
		}
	}
	names := sp.names(fold)
	for _, n := range names {
		if n.text[0] == '\\' && sp.notation.alike(n.set, set) {
			return n.text
		}
	}
	if len(set) > 0 && (sp.canList(set) || len(rest) == 0 && !sp.notation.Collates) {
		best = "[" + sp.cover("", set, set.Union(slack), names, fold, false) + "]"
	}
	if len(set) == 0 && slack != nil {
		rest = runeset.Any
	}
	if len(rest) == 0 && slack.Has('\n') {
		rest = runeset.Of('\n') // brackets cannot be empty
	}
	if len(rest) > 0 && sp.canList(rest) && (best == "" || length(best) > len(`[^\W_]`) || set.Has(unicode.MaxRune) || slack != nil) {
		negated := "[^" + sp.cover("", rest, rest.Union(slack), names, fold, true) + "]"
		if best == "" || hasRawControl(best) || !hasRawControl(negated) {
			best = shorter(best, negated)
		}
	}
	return best
}
