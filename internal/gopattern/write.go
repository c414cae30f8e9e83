package gopattern

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/runeset"
)

// FromExpression writes a plain expression as a Go pattern for the same strings,
// matched whole. The rune of each letter of b stands for itself.
func FromExpression(b *background.Background, e background.ID, budget background.Budget) (string, error) {
	f := newForest(newSpeller(budget), groupWidth)
	br := bridge{forest: f, b: b}
	for l := range background.Letter(b.AlphabetLen()) {
		br.meaning = append(br.meaning, f.oneOf(runeset.Of(b.Rune(l))))
	}
	text, _ := f.print(br.toNode(e), 0)
	return text, budget.Err()
}

// Class writes a set of runes as Go's syntax does, in ranges.
func Class(set runeset.Set, budget background.Budget) string {
	// No string has a surrogate, so a range may as well run across them.
	if set.Has(0xD7FF) && set.Has(0xE000) {
		set = set.Union(runeset.Set{{Lo: 0xD800, Hi: 0xDFFF}})
	}
	sp := newSpeller(budget)
	return sp.finish(sp.classText(sp.classOf(set), 0), 0)
}
