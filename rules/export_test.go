package rules

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/random"
)

// The single rules, for their own property tests.
var (
	Covers = (*Absorber).covers
	Trim   = (*Absorber).trim
	Root   = root
	Loosen = loosen
)

// Behead applies behead at the front or the back.
func Behead(a *Absorber, e background.ID, letters background.LetterMask, atBack bool) background.ID {
	return a.behead(e, letters, side(atBack))
}

// Identity applies a law chosen by the seed.
func Identity(b *background.Background, e background.ID, seed uint64) background.ID {
	s := searcher{matcher: matcher{b: b}, random: random.Source(seed)}
	return s.identity(e)
}
