package background

import (
	"iter"
	"math/bits"
)

// Letter is a letter's rank in the alphabet of its Background.
type Letter uint32

// LetterMask is a set of letters, one bit each. All letters from [MaskLetters]
// on share the top bit.
type LetterMask uint64

// MaskLetters is the number of letters that have a bit of their own.
const MaskLetters = 63

// Overflow is the bit that stands for any letter without one of its own.
const Overflow LetterMask = 1 << MaskLetters

// Mask returns the set that holds only l.
func (l Letter) Mask() LetterMask { return 1 << min(l, MaskLetters) }

// Within reports whether every letter of m is certainly in other.
func (m LetterMask) Within(other LetterMask) bool { return m&^(other&^Overflow) == 0 }

// All yields the letters of m that have a bit of their own, in order.
func (m LetterMask) All() iter.Seq[Letter] {
	return func(yield func(Letter) bool) {
		for rest := uint64(m &^ Overflow); rest != 0; rest &= rest - 1 {
			if !yield(Letter(bits.TrailingZeros64(rest))) {
				return
			}
		}
	}
}

// Intern returns the letter written r, adding it to the alphabet if it is new.
func (b *Background) Intern(r rune) Letter {
	if b.letters == nil {
		panic("background: use New to make a Background")
	}
	l, ok := b.letters[r]
	if !ok {
		l = Letter(len(b.runes))
		b.letters[r] = l
		b.runes = append(b.runes, r)
	}
	return l
}

// Rune returns how l is written.
func (b *Background) Rune(l Letter) rune { return b.runes[l] }

// AlphabetLen returns the number of letters interned so far.
func (b *Background) AlphabetLen() int { return len(b.runes) }

// AnyOf returns the union of the letters in m, [Overflow] aside.
func (b *Background) AnyOf(m LetterMask) ID {
	letters := make([]ID, 0, 8)
	for l := range m.All() {
		letters = append(letters, b.Letter(l))
	}
	return b.Union(letters...)
}
