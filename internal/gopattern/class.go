package gopattern

import (
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/runeset"
)

// A class is a set of runes, with its shortest spellings.
type class struct {
	id   int
	set  runeset.Set
	uses int // in the input
	// Both are indexed by whether case is ignored; "" means none.
	written, spelled [2]string
	done             [2]bool
}

func index(fold bool) int {
	if fold {
		return 1
	}
	return 0
}

// offer notes how the input wrote c. On a tie, the input's spelling is kept.
func (c *class) offer(text string, fold bool) {
	old := c.written[index(fold)]
	if !strings.ContainsFunc(text, unicode.IsControl) && (old == "" || length(text) < length(old)) {
		c.written[index(fold)] = text
	}
}

func length(text string) int { return utf8.RuneCountInString(text) }

// A name is an escape or a POSIX class, as written between brackets.
type name struct {
	text string
	set  runeset.Set
}

// A speller writes classes, using what the input shows to be acceptable.
type speller struct {
	budget   background.Budget
	classes  map[string]*class
	meanings [2]map[string]runeset.Set

	ranges     []runeset.Range
	properties []string
	raw        map[rune]bool
	cased      string // the literals that ignore case, as written
	// What widths assume: that the flag will be on wherever it helps.
	assumed flags
}

func newSpeller(budget background.Budget) *speller {
	return &speller{budget: budget, classes: map[string]*class{}, meanings: [2]map[string]runeset.Set{{}, {}}, raw: map[rune]bool{}}
}

func (sp *speller) noteRaw(c rune) {
	if c >= utf8.RuneSelf {
		sp.raw[c] = true
	}
}

// mostNotes keeps spelling fast on patterns with thousands of classes.
const mostNotes = 64

func (sp *speller) noteRange(r runeset.Range) {
	if len(sp.ranges) < mostNotes && categoryEnd(r.Lo) < r.Hi && !slices.Contains(sp.ranges, r) {
		sp.ranges = append(sp.ranges, r)
	}
}

func (sp *speller) noteProperty(property string) {
	if len(property) > 1 {
		property = "{" + property + "}"
	}
	if len(sp.properties) < mostNotes && !slices.Contains(sp.properties, property) {
		sp.properties = append(sp.properties, property)
	}
}

func (sp *speller) classOf(set runeset.Set) *class {
	key := set.Key()
	sp.budget.Spend(6 + len(set))
	c := sp.classes[key]
	if c == nil {
		c = &class{id: len(sp.classes), set: set}
		sp.classes[key] = c
	}
	return c
}

func (sp *speller) meaning(text string, fold bool) runeset.Set {
	set, known := sp.meanings[index(fold)][text]
	if !known {
		set = evaluate(text, fold)
		sp.meanings[index(fold)][text] = set
		sp.budget.Spend(100 + 30*len(set))
	}
	return set
}

// evaluate asks Go which runes a class has.
func evaluate(text string, fold bool) runeset.Set {
	options := syntax.Perl
	if fold {
		options |= syntax.FoldCase
	}
	re, err := syntax.Parse(text, options)
	switch {
	case err != nil:
		return nil
	case re.Op == syntax.OpAnyChar:
		return runeset.Any
	case re.Op == syntax.OpAnyCharNotNL:
		return runeset.NotLine
	case re.Op != syntax.OpLiteral:
		return runeset.FromPairs(re.Rune)
	case re.Flags&syntax.FoldCase != 0:
		return runeset.Orbit(re.Rune[0])
	}
	return runeset.Of(re.Rune[0])
}

// standardNames has the names worth their length, indexed by whether case is ignored.
var standardNames = sync.OnceValue(func() (names [2][]name) {
	for i := range names {
		for _, text := range []string{`\d`, `\w`, `\s`, `\D`, `\W`, `\S`, "[:punct:]", "[:graph:]", "[:print:]", "[:ascii:]", "[:cntrl:]", "[:^ascii:]"} {
			names[i] = append(names[i], name{text, evaluate("["+text+"]", i == 1)})
		}
	}
	return names
})

func (sp *speller) names(fold bool) []name {
	names := slices.Clip(standardNames()[index(fold)])
	for _, property := range sp.properties {
		for _, text := range []string{`\p` + property, `\P` + property} {
			names = append(names, name{text, sp.meaning(text, fold)})
		}
	}
	return names
}

// spell returns the shortest text for c that needs no flag but i, or "" if c
// cannot be written with case ignored.
func (sp *speller) spell(c *class, fold bool) string {
	i := index(fold)
	if !c.done[i] {
		c.spelled[i] = shorter(c.written[i], sp.compose(c.set, fold))
		c.done[i] = true
	}
	return c.spelled[i]
}

// shorter prefers x on a tie, and any text to "".
func shorter(x, y string) string {
	if x == "" || y != "" && length(y) < length(x) {
		return y
	}
	return x
}

func (sp *speller) compose(set runeset.Set, fold bool) (best string) {
	if len(set) > 0 {
		first := set[0].Lo
		if !fold && set.Len() == 1 {
			return sp.escape(first, outsideBrackets)
		}
		if fold && slices.Equal(set, runeset.Orbit(first)) {
			if set.Has(unicode.ToLower(first)) {
				first = unicode.ToLower(first)
			}
			if 'a' <= first && first <= 'z' {
				return string(markLetters + first - 'a')
			}
			return sp.escape(first, outsideBrackets)
		}
	}
	rest := set.Complement()
	if fold {
		// A set is closed under folding just if its complement is; test the smaller.
		small := set
		if rest.Len() < set.Len() {
			small = rest
		}
		sp.budget.Spend(10 * min(small.Len(), 5000))
		if !slices.Equal(small, small.Folded()) {
			return ""
		}
	}
	names := sp.names(fold)
	for _, n := range names {
		if n.text[0] == '\\' && slices.Equal(n.set, set) {
			return n.text
		}
	}
	if len(set) > 0 {
		best = "[" + sp.cover(set, names, fold, false) + "]"
	}
	if len(rest) > 0 && (best == "" || length(best) > len(`[^\W_]`) || set.Has(unicode.MaxRune)) {
		best = shorter(best, "[^"+sp.cover(rest, names, fold, true)+"]")
	}
	return best
}
