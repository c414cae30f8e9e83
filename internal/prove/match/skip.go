package match

import (
	"strings"
	"unicode/utf8"
)

// A skipper passes over the text that leaves a search where it is. For TOK|TID that is all but a T, and
// for Мария|Павел all but the last bytes of М and П, since their first is that of most of their alphabet.
type skipper struct {
	// rest is the state that it serves, or unknown.
	rest state
	// stops is 1 for the last byte of each rune that leads elsewhere. If there is just one, it is also sole.
	stops [256]uint8
	sole  string
}

// longText is the length in bytes from which a skipper is worth its making.
const longText = 256

// newSkipper takes the state that invalid bytes lead to and stay in. So no stop needs to stand for them, and
// it does no harm to go on from the middle of a rune that was passed over.
func (t *table) newSkipper() *skipper {
	invalid := t.columnOf(utf8.RuneError)
	k := &skipper{rest: t.step(t.initial, invalid)}
	if k.rest < firstRow || t.step(k.rest, invalid) != k.rest {
		return &skipper{rest: unknown}
	}
	for c := range utf8.RuneSelf {
		if t.step(k.rest, t.columns[c]) != k.rest {
			k.stops[c] = 1
		}
	}
	const lastBytes = 64
	lo := rune(utf8.RuneSelf)
	for _, s := range t.spans {
		if t.step(k.rest, s.column) != k.rest {
			for r := lo; r <= min(s.hi, lo+lastBytes-1); r++ {
				k.stops[utf8.RuneSelf+r%lastBytes] = 1
			}
		}
		lo = s.hi + 1
	}
	var all []byte
	for c, stop := range k.stops {
		if stop != 0 {
			all = append(all, byte(c))
		}
	}
	if len(all) == 1 {
		k.sole = string(all)
	}
	return k
}

// skip returns how many bytes at the start of a text leave the state at rest.
func (k *skipper) skip(text string) int {
	at := k.firstStop(text)
	if at < 0 {
		return len(text)
	}
	for back := 1; back < utf8.UTFMax && at > 0 && !utf8.RuneStart(text[at]); back++ {
		at--
	}
	return at
}

func (k *skipper) firstStop(text string) int {
	if k.sole != "" {
		return strings.IndexByte(text, k.sole[0])
	}
	stops, left := &k.stops, text
	for len(left) >= 8 && stops[left[0]]|stops[left[1]]|stops[left[2]]|stops[left[3]]|stops[left[4]]|stops[left[5]]|stops[left[6]]|stops[left[7]] == 0 {
		left = left[8:]
	}
	for i := range len(left) {
		if stops[left[i]] != 0 {
			return len(text) - len(left) + i
		}
	}
	return -1
}
