package tree

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Class is a set of runes. Equal classes of one Vocabulary are the same pointer.
type Class struct {
	ID  int
	Set runeset.Set
	// Recipe is nil unless the set depends on the version of Unicode. Such a class equals
	// only one that is made alike, and is written with the same tables and flag.
	Recipe *written.Recipe
	Uses   int // in the input
	// Written and WrittenFolded are the input's shortest spellings, with case kept
	// and ignored. "" means none.
	Written, WrittenFolded string
}

// A Vocabulary has the classes of a pattern, and what its author's spelling shows to
// be acceptable in a result. Several forests may share one.
type Vocabulary struct {
	// Budget is charged with all work on the forests.
	Budget  background.Budget
	Classes []*Class // by ID

	Ranges    []runeset.Range // as written, where they have more than one kind of rune
	Tables    []written.Table // those that a class without a recipe may be written with
	Raw       map[rune]bool   // the runes beyond ASCII that are written without an escape
	RangeEnds map[rune]bool   // the runes beyond ASCII that begin or end a range
	Cased     string          // the literals that ignore case, as written

	bySet map[string]*Class
}

// NewVocabulary returns one that knows no pattern yet.
func NewVocabulary(budget background.Budget) *Vocabulary {
	return &Vocabulary{
		Budget:    budget,
		Raw:       map[rune]bool{},
		RangeEnds: map[rune]bool{},
		bySet:     map[string]*Class{},
	}
}

// ClassOf returns the class of a set.
func (v *Vocabulary) ClassOf(set runeset.Set) *Class { return v.class(set.Key(), set, nil) }

func (v *Vocabulary) class(key string, set runeset.Set, recipe *written.Recipe) *Class {
	v.Budget.Spend(6 + len(set))
	c := v.bySet[key]
	if c == nil {
		c = &Class{ID: len(v.Classes), Set: set, Recipe: recipe}
		v.Classes = append(v.Classes, c)
		v.bySet[key] = c
	}
	return c
}

// classBy returns the class of a recipe, or of the set if there is none.
func (v *Vocabulary) classBy(set runeset.Set, recipe *written.Recipe) *Class {
	if recipe == nil {
		return v.ClassOf(set)
	}
	key := fmt.Sprint("recipe", recipe.Fold, recipe.Negated, recipe.Listed)
	for _, table := range recipe.Tables {
		key += fmt.Sprint(" ", table.Name, table.Negated)
	}
	return v.class(key, set, recipe)
}

// LearnRaw takes note of the runes that a text has unescaped.
func (v *Vocabulary) LearnRaw(text string) {
	for _, c := range text {
		if c >= utf8.RuneSelf {
			v.Raw[c] = true
		}
	}
}

// Learn takes note of how p spells things.
func (v *Vocabulary) Learn(p *written.Pattern) {
	v.LearnRaw(p.Text)
	var cased []rune
	for n := range p.Root.All() {
		if !n.ReadsRune() || !v.Budget.Spend(4) {
			continue
		}
		c := v.classBy(n.Runes(), n.Recipe())
		c.Uses++
		if n.Kind == written.Literal && n.IgnoresCase() {
			cased = append(cased, n.Rune)
		}
		if n.Kind == written.Class {
			v.learnItems(n.Items)
		}
		if n.Kind == written.Class && !p.Lenient {
			c.offer(p.Source(n.Span), n.IgnoresCase())
		}
	}
	v.Cased = string(cased)
}

// offer notes a spelling of c. The first of equally short ones stays.
func (c *Class) offer(text string, fold bool) {
	best := &c.Written
	if fold {
		best = &c.WrittenFolded
	}
	shorter := *best == "" || utf8.RuneCountInString(text) < utf8.RuneCountInString(*best)
	if shorter && !strings.ContainsFunc(text, unicode.IsControl) {
		*best = text
	}
}

// mostNotes keeps spelling fast on patterns with thousands of classes.
const mostNotes = 64

func (v *Vocabulary) learnItems(items []written.Item) {
	for _, item := range items {
		if !item.Named {
			v.learnRange(item.Range)
		}
	}
}

func (v *Vocabulary) learnRange(r runeset.Range) {
	if r.Lo < r.Hi && r.Hi >= utf8.RuneSelf {
		v.RangeEnds[r.Lo], v.RangeEnds[r.Hi] = true, true
	}
	if runeset.KindEnd(r.Lo) < r.Hi && len(v.Ranges) < mostNotes && !slices.Contains(v.Ranges, r) {
		v.Ranges = append(v.Ranges, r)
	}
}

// leastWideRange is the length from which a range across kinds of runes is no accident.
const leastWideRange = 27

// LearnFromSets is Learn for classes that come without a text: it allows their wide ranges,
// and the separators by name.
func (v *Vocabulary) LearnFromSets() {
	for _, c := range v.Classes {
		set := c.Set
		if c.Recipe != nil {
			set = c.Recipe.Listed
		}
		// Hardly anything but that table parts the space of Ogham from its letters.
		if set.Has(oghamSpace) != set.Has(oghamSpace+1) {
			v.Tables = separators()
		}
		for _, r := range set {
			if r.Hi-r.Lo >= leastWideRange && r.Lo >= ' ' && r.Hi <= '~' {
				v.learnRange(r)
			}
		}
	}
}

const oghamSpace = '\u1680'

var separators = sync.OnceValue(func() []written.Table {
	return []written.Table{*written.CategoryTable("Z"), *written.CategoryTable("Zs")}
})
