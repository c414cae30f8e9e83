package portable

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A variable is a table, not negated, whose runes are unknown. Under the flag i it is
// another one, about which we assume nothing.
type variable struct {
	written.Table
	folded bool
}

func (v variable) same(w variable) bool {
	if v.Kind == written.Property && !v.folded && !w.folded {
		return w.Kind == v.Kind && slices.Equal(v.Runes, w.Runes) // a property has several names
	}
	return v.folded == w.folded && v.Equal(w.Table)
}

// A member is a table of a recipe in terms of variables: their union with some more
// runes, or the complement of that.
type member struct {
	variables []variable
	more      runeset.Set
	negated   bool
}

// memberOf returns what a table of a recipe comes to on e.
func (e Engine) memberOf(t written.Table, folded bool) member {
	named := e.inNamedTables(t, folded)
	m := member{more: named.more, negated: named.negated}
	for _, v := range named.variables {
		if v.IsSeparators() {
			m.more = m.more.Union(v.Runes)
		} else {
			m.variables = append(m.variables, v)
		}
	}
	return m
}

func (e Engine) names(t written.Table) bool {
	return e.Lacks == nil || t.Name != written.PythonWord && !e.Lacks(t)
}

func (e Engine) inNamedTables(t written.Table, folded bool) member {
	negated := t.Negated
	if negated {
		t = t.Complement()
	}
	if e.names(t) && !(folded && e.TodaysCases) {
		return member{variables: []variable{{t, folded}}, negated: negated}
	}
	// ECMAScript's \p{Alphabetic} is \pL and more, and its \p{C} is all but six others.
	within := e.tablesWithin(t, t.Runes)
	without := e.tablesWithin(t, t.Runes.Complement())
	if len(without.more) == 0 && len(within.more) > 0 {
		without.negated = !negated
		return without
	}
	within.negated = negated
	return within
}

// categories has those that every engine can name, the wide ones first.
var categories = sync.OnceValue(func() (tables []written.Table) {
	for _, name := range slices.Concat(strings.Fields("L M N P S Z"), written.GeneralCategories) {
		if name != "Cn" {
			tables = append(tables, *written.CategoryTable(name))
		}
	}
	return tables
})

// fewRanges is the most that are written out with no look for a table in them.
const fewRanges = 12

// tablesWithin returns a set, which stems from t, as the named tables in it and the rest.
func (e Engine) tablesWithin(t written.Table, set runeset.Set) member {
	m := member{more: set}
	candidates := categories()
	if t.Kind == written.Script {
		t.Runes = runeset.FromTable(unicode.Scripts[t.Name])
		candidates = []written.Table{t}
	}
	for _, candidate := range candidates {
		worthIt := len(set) > fewRanges && candidate.Runes.Within(m.more)
		if worthIt && e.names(candidate) {
			m.variables = append(m.variables, variable{Table: candidate})
			m.more = m.more.Minus(candidate.Runes)
		}
	}
	return m
}

// traits numbers the ways in which a rune can lie in some variables. It has one general
// category and one script, and any set of the other properties, so a way is a number with
// a digit for each of those.
type traits struct {
	variables []variable
	digits    []digit // by variable
	ways      int
}

// A digit is way / unit % len(within). The variable has the rune if within says so.
type digit struct {
	unit   int
	within []bool
}

// newTraits stops counting the ways past mostLetters.
func newTraits(variables []variable) traits {
	t := traits{variables: variables, digits: make([]digit, len(variables)), ways: 1}
	var categories, scripts []int
	for i, v := range variables {
		switch {
		case v.folded || v.Kind == written.Property:
			t.addDigit([]int{i}, 2, func(_, value int) bool { return value == 1 })
		case v.Kind == written.Category:
			categories = append(categories, i)
		default:
			scripts = append(scripts, i)
		}
	}
	t.addDigit(scripts, len(scripts)+1, func(i, value int) bool { return value > 0 && scripts[value-1] == i })
	distinct := t.distinctCategories(categories)
	t.addDigit(categories, len(distinct), func(i, value int) bool {
		return written.HasCategory(variables[i].Name, distinct[value])
	})
	return t
}

func (t *traits) addDigit(variables []int, values int, has func(variable, value int) bool) {
	for _, i := range variables {
		t.digits[i].unit = t.ways
		for value := range values {
			t.digits[i].within = append(t.digits[i].within, has(i, value))
		}
	}
	t.ways = min(t.ways*values, mostLetters+1)
}

// distinctCategories returns one of each set of general categories that some variables
// cannot tell apart. No rune will become a surrogate or a separator.
func (t *traits) distinctCategories(variables []int) (distinct []string) {
	seen := map[string]bool{}
	for _, general := range written.GeneralCategories {
		key := ""
		for _, i := range variables {
			key += fmt.Sprint(written.HasCategory(t.variables[i].Name, general))
		}
		if general != "Cs" && general[0] != 'Z' && !seen[key] {
			seen[key] = true
			distinct = append(distinct, general)
		}
	}
	return distinct
}

// has reports whether a rune that lies in that way is in variable i.
func (t *traits) has(i, way int) bool {
	d := t.digits[i]
	return d.within[way/d.unit%len(d.within)]
}
