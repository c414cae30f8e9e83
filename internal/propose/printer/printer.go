// Package printer writes a tree as the shortest text that it finds, and estimates
// the width of nodes so that rewrites can be weighed. It is not trusted: what it
// writes is read afresh and proved.
package printer

import (
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/written"
)

// The characters that the parentheses of a group take.
const (
	GroupWidth   = len("(?:)")
	CaptureWidth = len("()")
)

// A Printer is a forest whose nodes can be measured and written.
type Printer struct {
	*tree.Forest
	speller *Speller
	// Flags and parentheses are placed last, so widths rest on two assumptions: that
	// these flags will be on wherever they help, and that a group takes this much.
	assumed    written.Flags
	groupWidth int
	widths     [][slots]int // by node: 1 more than the width, or 0 until worked out
}

// GroupWidth returns what the parentheses of a group are taken to cost.
func (f *Printer) GroupWidth() int { return f.groupWidth }

// Notation returns the one that f writes.
func (f *Printer) Notation() *Notation { return f.speller.notation }

// New returns a Printer with a forest of its own.
func New(sp *Speller, assumed written.Flags, groupWidth int) *Printer {
	return &Printer{Forest: tree.NewForest(sp.Vocabulary), speller: sp, assumed: assumed, groupWidth: min(groupWidth, sp.notation.GroupWidth())}
}

// Blank returns a Printer like f with a new forest.
func (f *Printer) Blank() *Printer { return New(f.speller, f.assumed, f.groupWidth) }
