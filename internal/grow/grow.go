// Package grow appends to slices that can reach many megabytes. The built-in append
// moves such a slice in one copy that the scheduler cannot interrupt, which can hold
// up a cancellation elsewhere for a quarter of a second.
package grow

// piece is how many elements are copied between two chances to be interrupted.
const piece = 1 << 12

// Append is append for one element.
func Append[T any](s []T, element T) []T {
	if len(s) == cap(s) {
		s = Copy(s, max(16, 2*len(s)))
	}
	return append(s, element)
}

// Copy returns a copy of s with the given capacity.
func Copy[T any](s []T, capacity int) []T {
	copied := make([]T, len(s), capacity)
	for from := 0; from < len(s); from += piece {
		copyPiece(copied[from:], s[from:])
	}
	return copied
}

//go:noinline
func copyPiece[T any](to, from []T) { copy(to[:min(len(to), piece)], from) }
