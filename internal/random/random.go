// Package random is a small generator whose sequence is fixed by this code, so
// that results that depend on it are the same with every version of Go.
package random

// Source is the state of a SplitMix64 generator. Any value is a valid seed.
type Source uint64

// Bits returns 64 random bits.
func (s *Source) Bits() uint64 {
	*s += 0x9E3779B97F4A7C15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}

// Below returns a number from 0 to n-1, for n below 2³².
func (s *Source) Below(n int) int { return int(s.Bits() >> 32 * uint64(n) >> 32) }

// Shuffle puts the items in random order.
func Shuffle[T any](s *Source, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
