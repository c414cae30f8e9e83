// Package prove is the root of the trusted core: the code that answers rest on. A
// fault in the packages below it can make an answer wrong, so they stay small and
// each is tested against an oracle that shares nothing with it.
//
// Code that rewrites patterns is not trusted. It proposes a text, and this core
// reads that text afresh and accepts or refuses it.
package prove

import "github.com/kleene/kleene/background"

// Witness is a word, or the proved absence of one. The empty word has Found set.
type Witness struct {
	Word  string
	Found bool
}

// Mode says what about a pattern matters.
type Mode uint8

// The modes.
const (
	Find      Mode = iota // spans and submatches
	Match                 // whether some part of a string matches
	FullMatch             // whether all of a string matches
)

// A Verifier proves that a rewritten text is alike to the one that it came from.
type Verifier interface {
	// Same reports whether there is a proof. The search for it gets that many steps,
	// and more for a large pattern; reading the texts is charged to the budget too.
	Same(before, after string, steps background.Steps, budget background.Budget) bool
}
