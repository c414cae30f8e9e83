// Package background holds the data that every algorithm of kleene works on:
// normalized expressions, classes of equivalent expressions, and equations
// that relate an expression to its derivatives.
//
// # Expressions
//
// Each normalized expression has one [ID], so equal expressions compare equal
// in constant time. A union is flat, sorted by identifier, and free of 0 and
// of duplicates. A concatenation nests to the right and is free of 0 and 1. No
// star sits on 0, 1 or a star.
//
// # How long an identifier is valid
//
// Only [Background.Collect] and [Background.Undo] free identifiers, and no
// package of kleene but the root one calls Collect. After Collect, these are
// still valid: its roots, everything held with [Background.Hold], and the
// representatives and sub-expressions of all of those. Any other identifier
// may name a different expression later.
//
// An identifier means nothing in another Background; [Background.Import] copies an expression.
// Given one that its Background has never made, a function that returns errors returns that
// of [Background.Check], and any other panics with it.
//
// A Background is not safe for concurrent use.
package background

import "fmt"

// DefaultBound is the number of identifiers that the paper's experiments use.
const DefaultBound = 1_000_000

// Config sets up a Background. The zero value gives the defaults.
type Config struct {
	// Bound is the number of identifiers at which the background is
	// [Background.Full]. Zero means DefaultBound.
	Bound int
	// Measure decides which expression represents its class.
	Measure Measure
}

// Background is a set of expressions with what is known about them. Make one with
// [New]: the zero value holds nothing, not even 0 and 1, as [Background.Has] tells.
type Background struct {
	config Config

	nodes   []node
	members []ID // the operands of all unions, end to end
	buckets []ID // hash chains through node.chain; Zero ends one
	free    []ID
	scratch []ID

	trail  []ID // what was created since the outermost open Mark
	trials int

	runes   []rune
	letters map[rune]Letter

	equations equationTable
	held      map[ID]int
}

// New returns a Background that holds only 0 and 1.
func New(config Config) *Background {
	if config.Bound <= 0 {
		config.Bound = DefaultBound
	}
	b := &Background{
		config:  config,
		nodes:   make([]node, 2, 64),
		buckets: make([]ID, 64),
		letters: map[rune]Letter{},
	}
	b.nodes[Zero] = node{op: OpZero, size: 1, parent: Zero}
	b.nodes[One] = node{op: OpOne, size: 1, parent: One, nullable: true}
	return b
}

// Config returns the settings of b, with the defaults filled in.
func (b *Background) Config() Config { return b.config }

// SetBound changes the bound on identifiers.
func (b *Background) SetBound(bound int) { b.config.Bound = bound }

// Len returns the number of identifiers in use.
func (b *Background) Len() int { return len(b.nodes) - len(b.free) }

// Has reports whether e is an identifier in use.
func (b *Background) Has(e ID) bool { return int(e) < len(b.nodes) && b.nodes[e].op != opFree }

// Check returns an error unless b has all of some identifiers.
func (b *Background) Check(ids ...ID) error {
	for _, e := range ids {
		if b == nil || !b.Has(e) {
			return unknownID(e)
		}
	}
	return nil
}

type unknownID ID

func (e unknownID) Error() string {
	return fmt.Sprintf("the ID %d is not in this Background: it was collected, or belongs to another, from which Import copies it", ID(e))
}

// node is b.nodes[e], with a clear panic in place of an index out of range.
func (b *Background) node(e ID) *node {
	if int(e) >= len(b.nodes) {
		panic(unknownID(e))
	}
	return &b.nodes[e]
}

// membersPerIdentifier is how many union members and equation terms take about
// the memory of one expression. Without counting them, wide unions would make
// the bound meaningless.
const membersPerIdentifier = 12

// Full reports whether the bound is reached. Constructors keep working, so that
// input can always be read and a result built, but the algorithms that
// multiply expressions stop with [ErrFull].
func (b *Background) Full() bool {
	return max(b.Len(), (len(b.members)+b.equations.terms)/membersPerIdentifier) >= b.config.Bound
}
