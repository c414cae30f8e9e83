package lang

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/internal/read/runeset"
)

// A Letter is a class of runes of the alphabet of a Table. Lower ones read better.
type Letter int32

// A LetterSet has a bit for each letter of a Table.
type LetterSet []uint64

func (s LetterSet) add(l Letter)      { s[l/64] |= 1 << (l % 64) }
func (s LetterSet) has(l Letter) bool { return s[l/64]>>(l%64)&1 != 0 }

// Len returns the number of letters in s.
func (s LetterSet) Len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the letters of s in order.
func (s LetterSet) All() iter.Seq[Letter] {
	return func(yield func(Letter) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Letter(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// lowest returns the first letter of s, which has one.
func (s LetterSet) lowest() Letter {
	i := slices.IndexFunc(s, func(word uint64) bool { return word != 0 })
	return Letter(64*i + bits.TrailingZeros64(s[i]))
}

// NoLetters returns a new empty set.
func (t *Table) NoLetters() LetterSet { return make(LetterSet, t.width) }

// Letter returns the class of one letter. It takes no set, since a list of words in a
// large script has thousands.
func (t *Table) Letter(l Letter) Term { return t.intern(key{kind: KindClass, a: Term(^l)}) }

// Class returns the term of one letter of a set.
func (t *Table) Class(set LetterSet) Term {
	switch set.Len() {
	case 0:
		return Nothing
	case 1:
		return t.Letter(set.lowest())
	}
	hash := uint32(KindClass)
	for _, word := range set {
		hash = mix(mix(hash, uint32(word)), uint32(word>>32))
	}
	t.spend(4 + len(set))
	slot := t.slot(hash, func(n *node) bool {
		return n.kind == KindClass && n.a >= 0 && slices.Equal(t.bits[n.a:][:t.width], set)
	})
	if *slot != Nothing {
		return *slot
	}
	k := key{kind: KindClass, a: Term(len(t.bits))}
	t.bits = append(t.bits, set...)
	return t.create(k, hash, slot)
}

func (t *Table) classHas(class Term, l Letter) bool {
	a := t.nodes[class].a
	if a < 0 {
		return Letter(^a) == l
	}
	return LetterSet(t.bits[a:]).has(l)
}

// AddLetters puts the letters of a class into set.
func (t *Table) AddLetters(set LetterSet, class Term) {
	switch a := t.nodes[class].a; {
	case class == Nothing:
	case a < 0:
		set.add(Letter(^a))
	default:
		for i := range set {
			set[i] |= t.bits[int(a)+i]
		}
	}
}

// LettersOf returns the letters of some classes in a new set.
func (t *Table) LettersOf(classes ...Term) LetterSet {
	set := t.NoLetters()
	for _, class := range classes {
		t.AddLetters(set, class)
	}
	t.spend(4 + len(classes)*len(set)/4)
	return set
}

// Shared returns the class of the letters that x has and, as asked, y has or lacks.
func (t *Table) Shared(x, y Term, inY bool) Term {
	set := t.LettersOf(x)
	for i, word := range t.LettersOf(y) {
		if !inY {
			word = ^word
		}
		set[i] &= word
	}
	return t.Class(set)
}

// Letters returns the runes of each letter. The caller must not change them.
func (t *Table) Letters() []runeset.Set { return t.alphabet.Classes }

// Runes returns the runes of a class.
func (t *Table) Runes(class Term) runeset.Set {
	var sets []runeset.Set
	for l := range t.LettersOf(class).All() {
		sets = append(sets, t.alphabet.Classes[l])
		t.spend(4 + 4*len(t.alphabet.Classes[l]))
	}
	return runeset.Set(nil).Union(slices.Concat(sets...))
}

// spell writes a word with the rune of each letter that reads best.
func (t *Table) spell(word []Letter) string {
	runes := make([]rune, len(word))
	for i, l := range word {
		runes[i] = t.alphabet.Examples[l]
	}
	return string(runes)
}
