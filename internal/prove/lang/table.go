package lang

import (
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/internal/meter"
	"github.com/kleene/kleene/internal/read/runeset"
)

// A Term is a normalized expression in a Table. Equal terms have the same number.
//
// A term matches a span of a text. One that looks sees the text around its span too;
// any other is closed, and stands for a set of strings.
type Term int32

// The terms that have the same number in every Table.
const (
	Nothing Term = iota
	EmptyWord
	AnyLetter
	AnyWord
)

// A letterMask has a bit for each of the first letters. The top bit stands for all others.
type letterMask uint64

const (
	maskLetters             = 63
	otherLetters letterMask = 1 << maskLetters
)

func maskOf(l Letter) letterMask { return 1 << min(l, maskLetters) }

// A key is what makes a node the one that it is.
type key struct {
	kind Kind
	// a and b are the operands. A list keeps its offset and length in members there, and
	// a class its offset in bits or, if it has one letter, the complement of that.
	a, b     Term
	min, max int32
}

type node struct {
	key
	nullable bool // whether it matches the empty span at the end of a text
	looks    bool
	behind   bool // whether it has a lookbehind that must be told of each letter
	boolean  bool // whether it has anything but classes, concatenation, loops and unions
	hasRest  bool // of a class: whether it has every letter that the top bit of a mask stands for

	// These may be wider than the truth, never narrower.
	shortest, longest int32
	first, letters    letterMask

	hash    uint32
	shape   uint32 // a hash that ignores counts and what is negated
	visited uint32 // the last round of a walk to reach it
}

// A Table holds terms over one alphabet, with their derivatives.
//
// When its budget or its memory runs out it fails for good: the terms that it returns
// from then on mean nothing, so every answer must be checked with [Table.Err].
type Table struct {
	alphabet runeset.Alphabet
	width    int // words in a set of letters
	budget   background.Budget
	err      error
	// mostTerms is the bound on identifiers that came with the first budget.
	mostTerms int

	nodes   []node
	members []Term
	bits    []uint64
	slots   []Term // an open hash table of the nodes; Nothing marks a free slot

	derivatives, advanced intmap.Map[Term] // by term and letter
	conditions, reversed  intmap.Map[Term] // by term
	// extra counts the entries of those tables, and the states of searches.
	extra int

	// Scratch space.
	stack  []Term
	loops  []loopBranch
	blocks []uint64
	heads  []Term
	round  uint32
	fuel   int
}

// newTable returns a Table that has only the constants.
func newTable(alphabet runeset.Alphabet, budget background.Budget) *Table {
	t := &Table{alphabet: alphabet, width: (len(alphabet.Classes) + 63) / 64, budget: budget}
	t.mostTerms = meter.Budget(budget).Terms()
	t.nodes = make([]node, 2, 64)
	t.slots = make([]Term, 128)
	t.nodes[Nothing] = node{key: key{kind: KindNothing}, shortest: Unbounded}
	t.nodes[EmptyWord] = node{key: key{kind: KindEmpty}, nullable: true}
	all := t.NoLetters()
	for l := range alphabet.Classes {
		all.add(Letter(l))
	}
	t.Repeat(t.Class(all), 0, Unbounded)
	return t
}

// mostBytes keeps a Table, with the copies that growing makes, well under a gigabyte.
const mostBytes = 280 << 20

var errMemory = fmt.Errorf("%w: the search needs too much memory", background.ErrLimit)

// Bytes estimates the memory in use.
func (t *Table) Bytes() int { return 64*len(t.nodes) + 4*len(t.members) + 8*len(t.bits) + 32*t.extra }

// spend charges work, and reports whether t is still sound.
func (t *Table) spend(steps int) bool {
	if !t.budget.Spend(steps) && t.err == nil {
		t.err = t.budget.Err()
	}
	return t.err == nil
}

// Err returns why t has failed, or nil.
func (t *Table) Err() error {
	if t.spend(0) && t.Bytes() > mostBytes {
		t.err = errMemory
	}
	return t.err
}

func (t *Table) remember(in *intmap.Map[Term], key intmap.Key, result Term) Term {
	in.Set(key, result)
	t.extra++
	t.spend(6)
	return result
}

func mix(hash uint32, value uint32) uint32 {
	wide := (uint64(hash)<<32 | uint64(value)) * 0x9E3779B97F4A7C15
	return uint32(wide>>32) ^ uint32(wide)
}

// slot returns where the node with that hash is that passes the test, or where it belongs.
func (t *Table) slot(hash uint32, same func(*node) bool) *Term {
	for i := int(hash); ; i++ {
		slot := &t.slots[i&(len(t.slots)-1)]
		if n := &t.nodes[*slot]; *slot == Nothing || n.hash == hash && same(n) {
			return slot
		}
	}
}

func (t *Table) intern(k key) Term {
	hash := mix(mix(mix(uint32(k.kind)+uint32(k.min)<<4, uint32(k.a)), uint32(k.b)), uint32(k.max))
	slot := t.slot(hash, func(n *node) bool { return n.key == k })
	if *slot != Nothing {
		t.spend(2)
		return *slot
	}
	return t.create(k, hash, slot)
}

// internList returns the union or the intersection of sorted members.
func (t *Table) internList(kind Kind, members []Term) Term {
	hash := uint32(kind)
	for _, m := range members {
		hash = mix(hash, uint32(m))
	}
	t.spend(4 + len(members))
	slot := t.slot(hash, func(n *node) bool { return n.kind == kind && slices.Equal(t.members[n.a:n.a+n.b], members) })
	if *slot != Nothing {
		return *slot
	}
	k := key{kind: kind, a: Term(len(t.members)), b: Term(len(members))}
	t.members = append(t.members, members...)
	return t.create(k, hash, slot)
}

func (t *Table) create(k key, hash uint32, slot *Term) Term {
	x := Term(len(t.nodes))
	*slot = x
	t.nodes = grow.Append(t.nodes, node{key: k, hash: hash})
	t.describe(&t.nodes[x])
	if 2*len(t.nodes) > len(t.slots) {
		t.rehash()
	}
	switch {
	case !t.spend(12):
	case len(t.nodes) > t.mostTerms:
		t.err = background.ErrFull
	case t.Bytes() > mostBytes:
		t.err = errMemory
	}
	return x
}

func (t *Table) rehash() {
	t.slots = make([]Term, 4*len(t.slots))
	for x := AnyLetter; int(x) < len(t.nodes); x++ {
		*t.slot(t.nodes[x].hash, func(*node) bool { return false }) = x
	}
}

// Kind returns the outermost operator of x.
func (t *Table) Kind(x Term) Kind { return t.nodes[x].kind }

// Members returns the operands of a union or an intersection. The caller must not change them.
func (t *Table) Members(x Term) []Term {
	n := &t.nodes[x]
	return t.members[n.a : n.a+n.b : n.a+n.b]
}

// Operands reads x as a list of that kind, a union or an intersection: its members, or else x alone.
func (t *Table) Operands(kind Kind, x Term) []Term {
	if t.Kind(x) == kind {
		return t.Members(x)
	}
	return []Term{x}
}

// Body returns the operand of a loop, a Not, a lookaround or a scope.
func (t *Table) Body(x Term) Term { return t.nodes[x].a }

// Split reads x as a concatenation: its first factor and the rest.
func (t *Table) Split(x Term) (head, tail Term) {
	if n := &t.nodes[x]; n.kind == KindConcat {
		return n.a, n.b
	}
	return x, EmptyWord
}

// Counted reads x as a loop.
func (t *Table) Counted(x Term) (body Term, least, most int) {
	if n := &t.nodes[x]; n.kind == KindRepeat {
		return n.a, int(n.min), int(n.max)
	}
	return x, 1, 1
}

// Nullable reports whether x, a closed term, has the empty word.
func (t *Table) Nullable(x Term) bool { return t.nodes[x].nullable }

// Plain reports whether x has only classes, concatenations, loops and unions.
func (t *Table) Plain(x Term) bool { return !t.nodes[x].boolean }

// Looks reports whether x sees outside its span, and whether it sees what is behind.
func (t *Table) Looks(x Term) (around, behind bool) { return t.nodes[x].looks, t.nodes[x].behind }

// Lengths returns bounds on the lengths of the words of x, exact if it is plain.
func (t *Table) Lengths(x Term) (shortest, longest int) {
	return int(t.nodes[x].shortest), int(t.nodes[x].longest)
}
