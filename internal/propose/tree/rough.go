package tree

import (
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
)

// A RoughSet says what can stand at one place of a text: each ASCII rune, all
// other runes as one, and the end of the text. It may have too much, never too little.
type RoughSet [3]uint64

// The bits of the last word of a RoughSet.
const (
	otherRunes = 1 << iota
	endOfText
)

// The sets that assertions are about.
var (
	Anything  = RoughSet{^uint64(0), ^uint64(0), otherRunes | endOfText}
	OnlyEnd   = RoughSet{2: endOfText}
	LineEnd   = RoughSet{0: 1 << '\n', 2: endOfText}
	WordRunes = roughly(runeset.Word)
)

func roughly(set runeset.Set) (g RoughSet) {
	for _, r := range set {
		for c := r.Lo; c <= min(r.Hi, utf8.RuneSelf-1); c++ {
			g[c/64] |= 1 << (c % 64)
		}
		if r.Hi >= utf8.RuneSelf {
			g[2] = otherRunes
			break
		}
	}
	return g
}

// Or returns the union of g and h.
func (g RoughSet) Or(h RoughSet) RoughSet { return RoughSet{g[0] | h[0], g[1] | h[1], g[2] | h[2]} }

// And returns the intersection of g and h.
func (g RoughSet) And(h RoughSet) RoughSet { return RoughSet{g[0] & h[0], g[1] & h[1], g[2] & h[2]} }

// Without returns what g has and h lacks.
func (g RoughSet) Without(h RoughSet) RoughSet {
	return RoughSet{g[0] &^ h[0], g[1] &^ h[1], g[2] &^ h[2]}
}

// Meets reports whether g and h have anything in common.
func (g RoughSet) Meets(h RoughSet) bool { return g.And(h) != RoughSet{} }
