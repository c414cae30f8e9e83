// Package runeset is sets of runes, and the partition that several of them induce.
package runeset

import (
	"cmp"
	"encoding/binary"
	"regexp/syntax"
	"slices"
	"unicode"
)

// Range is the runes from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Set is a sorted list of ranges that neither overlap nor touch. No operation
// changes a Set in place.
type Set []Range

// The sets that Go's syntax has names for.
var (
	Any     = Set{{0, unicode.MaxRune}}
	ASCII   = Set{{0, unicode.MaxASCII}}
	NotLine = Set{{0, '\n' - 1}, {'\n' + 1, unicode.MaxRune}}
	Digit   = Set{{'0', '9'}}
	Word    = Set{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}
)

// Of returns the set of the given runes.
func Of(runes ...rune) Set {
	ranges := make([]Range, len(runes))
	for i, r := range runes {
		ranges[i] = Range{r, r}
	}
	return normalize(ranges)
}

// FromPairs returns the set of a class in the form of package regexp/syntax.
func FromPairs(pairs []rune) Set {
	ranges := make([]Range, len(pairs)/2)
	for i := range ranges {
		ranges[i] = Range{pairs[2*i], pairs[2*i+1]}
	}
	return normalize(ranges)
}

// FromTable returns the runes of a table of package unicode, and none for nil.
func FromTable(table *unicode.RangeTable) Set {
	if table == nil {
		return nil
	}
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{lo, hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			ranges = append(ranges, Range{r, r})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return normalize(ranges)
}

// ReadBy returns the runes that an instruction of a Go program reads.
func ReadBy(inst *syntax.Inst) Set {
	switch {
	case len(inst.Rune) != 1:
		return FromPairs(inst.Rune)
	case syntax.Flags(inst.Arg)&syntax.FoldCase != 0:
		return Orbit(inst.Rune[0])
	}
	return Of(inst.Rune[0])
}

// Orbit returns r and the runes that it equals when case is ignored.
func Orbit(r rune) Set {
	runes := []rune{r}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		runes = append(runes, other)
	}
	return Of(runes...)
}

func normalize(ranges []Range) Set {
	slices.SortFunc(ranges, func(x, y Range) int { return cmp.Compare(x.Lo, y.Lo) })
	s := ranges[:0]
	for _, r := range ranges {
		if last := len(s) - 1; last >= 0 && r.Lo <= s[last].Hi+1 {
			s[last].Hi = max(s[last].Hi, r.Hi)
		} else {
			s = append(s, r)
		}
	}
	return s
}

// Union returns the runes of s or other.
func (s Set) Union(other Set) Set { return normalize(slices.Concat(s, other)) }

// Complement returns the runes that s lacks.
func (s Set) Complement() Set {
	rest := make(Set, 0, len(s)+1)
	next := rune(0)
	for _, r := range s {
		if r.Lo > next {
			rest = append(rest, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		rest = append(rest, Range{next, unicode.MaxRune})
	}
	return rest
}

// Intersect returns the runes of both s and other.
func (s Set) Intersect(other Set) (both Set) {
	for len(s) > 0 && len(other) > 0 {
		if r := (Range{max(s[0].Lo, other[0].Lo), min(s[0].Hi, other[0].Hi)}); r.Lo <= r.Hi {
			both = append(both, r)
		}
		if s[0].Hi < other[0].Hi {
			s = s[1:]
		} else {
			other = other[1:]
		}
	}
	return both
}

// Minus returns the runes of s that other lacks.
func (s Set) Minus(other Set) Set { return s.Intersect(other.Complement()) }

// Meets reports whether s and other share a rune.
func (s Set) Meets(other Set) bool {
	for len(s) > 0 && len(other) > 0 {
		switch {
		case s[0].Hi < other[0].Lo:
			s = s[1:]
		case other[0].Hi < s[0].Lo:
			other = other[1:]
		default:
			return true
		}
	}
	return false
}

// Within reports whether other has every rune of s.
func (s Set) Within(other Set) bool {
	for _, r := range s {
		for len(other) > 0 && other[0].Hi < r.Lo {
			other = other[1:]
		}
		if len(other) == 0 || r.Lo < other[0].Lo || r.Hi > other[0].Hi {
			return false
		}
	}
	return true
}

// Has reports whether r is in s.
func (s Set) Has(r rune) bool {
	i, _ := slices.BinarySearchFunc(s, r, func(x Range, r rune) int { return cmp.Compare(x.Hi, r) })
	return i < len(s) && s[i].Lo <= r
}

// Len returns the number of runes in s.
func (s Set) Len() (n int) {
	for _, r := range s {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// At returns the rune of s that has i others before it, for i below its Len.
func (s Set) At(i int) rune {
	for i > int(s[0].Hi-s[0].Lo) {
		i -= int(s[0].Hi-s[0].Lo) + 1
		s = s[1:]
	}
	return s[0].Lo + rune(i)
}

// Key returns a string that only equal sets share.
func (s Set) Key() string {
	key := make([]byte, 0, 64)
	for _, r := range s {
		key = binary.LittleEndian.AppendUint64(key, uint64(r.Lo)<<32|uint64(r.Hi))
	}
	return string(key)
}

// Folded returns s with every rune that one of its own equals when case is ignored.
func (s Set) Folded() Set {
	ranges := slices.Clone(s)
	add := func(lo, hi rune) {
		for r := lo; r <= hi; r++ {
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				ranges = append(ranges, Range{other, other})
			}
		}
	}
	for _, r := range s {
		if r.Hi-r.Lo < 1000 {
			add(r.Lo, r.Hi)
			continue
		}
		for _, cased := range unicode.CaseRanges {
			add(max(r.Lo, rune(cased.Lo)), min(r.Hi, rune(cased.Hi)))
		}
		// These fold to another rune although they have no case mapping of their own.
		for _, odd := range [...]rune{0xDF, 0x390, 0x3B0, 0x1FD3, 0x1FE3, 0xFB05, 0xFB06} {
			add(max(r.Lo, odd), min(r.Hi, odd))
		}
	}
	return normalize(ranges)
}

// KindEnd returns the last rune of the run that c is in: of ASCII's controls, digits,
// capitals, small letters or the punctuation between them, or of all beyond ASCII.
// A range that stays within one run is easy to read.
func KindEnd(c rune) rune {
	for _, end := range [...]rune{' ' - 1, '0' - 1, '9', 'A' - 1, 'Z', 'a' - 1, 'z', '~'} {
		if c <= end {
			return end
		}
	}
	return unicode.MaxRune
}

// Surrogates has the runes that no string yields: invalid UTF-8 is read as U+FFFD.
var Surrogates = Set{{0xD800, 0xDFFF}}

// AcrossSurrogates returns s with the surrogates just if that spares it a range.
func (s Set) AcrossSurrogates() Set {
	if s.Has(Surrogates[0].Lo-1) && s.Has(Surrogates[0].Hi+1) {
		return s.Union(Surrogates)
	}
	return s
}
