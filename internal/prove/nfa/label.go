package nfa

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/background"
)

// Label is a set of letters. Add to it only before it is copied.
type Label struct {
	low  uint64
	high *[]background.Letter // sorted; a pointer, since most labels have none
}

// Add puts l in the label.
func (label *Label) Add(l background.Letter) {
	if l < 64 {
		label.low |= 1 << l
		return
	}
	if label.high == nil {
		label.high = new([]background.Letter)
	}
	if i, found := slices.BinarySearch(*label.high, l); !found {
		*label.high = slices.Insert(*label.high, i, l)
	}
}

// Has reports whether l is in the label.
func (label *Label) Has(l background.Letter) bool {
	if l < 64 {
		return label.low>>l&1 != 0
	}
	return label.hasHigh(l)
}

func (label *Label) hasHigh(l background.Letter) bool {
	_, found := slices.BinarySearch(label.highLetters(), l)
	return found
}

func (label *Label) highLetters() []background.Letter {
	if label.high == nil {
		return nil
	}
	return *label.high
}

// Empty reports whether the label has no letter.
func (label *Label) Empty() bool { return label.low == 0 && label.high == nil }

// All yields the letters of the label in order.
func (label *Label) All() iter.Seq[background.Letter] {
	return func(yield func(background.Letter) bool) {
		for low, high := label.low, label.highLetters(); low != 0 || len(high) > 0; {
			var l background.Letter
			if low != 0 {
				l = background.Letter(bits.TrailingZeros64(low))
				low = low & (low - 1)
			} else {
				l, high = high[0], high[1:]
			}
			if !yield(l) {
				return
			}
		}
	}
}

// firstShared returns the first letter of x and y, and of only unless that is nil.
func firstShared(x, y, only *Label) (background.Letter, bool) {
	both := Label{low: x.low & y.low}
	if y.high != nil {
		both.high = x.high
	}
	for l := range both.All() {
		if y.Has(l) && (only == nil || only.Has(l)) {
			return l, true
		}
	}
	return 0, false
}
