// Package propose is the root of the code that suggests texts: rewrites, styles, lists and
// printers. None of it is trusted. Package gate reads each text afresh and proves it, so a
// fault here only makes a result worse.
package propose

// Style says what makes one pattern better than another.
type Style uint8

// The styles.
const (
	Shortest Style = iota
	Readable
	Efficient
)
