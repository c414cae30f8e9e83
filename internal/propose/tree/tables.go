package tree

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// manyRanges is how many ranges show that a class was made from a Unicode table.
const manyRanges = 6

type table struct {
	name string
	set  runeset.Set
}

// tables has the large tables whose names every Go from 1.23 on reads alike.
var tables = sync.OnceValue(func() (all []table) {
	for _, named := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, name := range slices.Sorted(maps.Keys(named)) {
			set := runeset.FromTable(named[name])
			// Go 1.25 changed C, and added Cn and LC. Some versions reject an underscore.
			stable := name != "C" && name != "Cn" && name != "LC" && !strings.Contains(name, "_")
			if stable && len(set) >= manyRanges {
				all = append(all, table{name, set})
			}
		}
	}
	return all
})

// leastWideRange is the length from which a range across kinds of runes is no accident.
const leastWideRange = 27

// LearnFromSets is Learn for classes that come without a text: it allows the tables
// that they plainly stem from, and their wide ranges.
func (v *Vocabulary) LearnFromSets() {
	for _, c := range v.Classes {
		for _, r := range c.Set {
			if r.Hi-r.Lo >= leastWideRange && r.Lo >= ' ' && r.Hi <= '~' {
				v.learnRange(r)
			}
		}
		beyond := c.Set.Minus(runeset.ASCII)
		if len(beyond) < manyRanges || !v.Budget.Spend(50*len(beyond)) {
			continue
		}
		rest := beyond.Complement()
		for _, t := range tables() {
			if own := t.set.Minus(runeset.ASCII); stemsFrom(beyond, own) || stemsFrom(rest, own) {
				v.allowProperty(t.name)
			}
		}
	}
}

// stemsFrom reports whether whole has all of part, and several ranges that begin as its do.
func stemsFrom(whole, part runeset.Set) bool {
	if !part.Within(whole) {
		return false
	}
	shared := 0
	for _, r := range part {
		if !whole.Has(r.Lo - 1) {
			shared++
		}
	}
	return shared >= manyRanges-1
}
