package background

import (
	"iter"
	"slices"
)

// Term is one summand of an equation: a letter, then the derivative by it.
type Term struct {
	Letter Letter
	Next   ID
}

type equationID int32

const noEquation equationID = 0

// The constant of a right part is not stored: it is the nullability of the left part.
type equation struct {
	left  ID
	terms []Term
	hash  uint64
	chain equationID // the next equation whose right part has this hash
	live  bool
}

type equationTable struct {
	all     []equation // by equationID; the first is unused
	byLeft  []equationID
	byRight map[uint64]equationID
	uses    [][]equationID // by expression: the right parts that mention it, some since replaced
	terms   int            // stored so far, replaced equations included
	pending [][2]ID        // classes that are still to be merged
}

// Equation returns the right part of the equation for the class of e, if there
// is one: a term for each letter whose derivative is not known to be 0, in order
// of letters, all over representatives. Its constant is 1 if e is nullable, else
// 0. The caller must not change the terms.
func (b *Background) Equation(e ID) (terms []Term, ok bool) {
	e = b.Rep(e)
	if id := b.equations.of(e); id != noEquation {
		return b.equations.all[id].terms, true
	}
	return nil, e == Zero || e == One
}

// Equations yields the left part of every equation, oldest first.
func (b *Background) Equations() iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for _, eq := range b.equations.all {
			if eq.live && !yield(eq.left) {
				return
			}
		}
	}
}

// AddEquation records the derivatives of e, in order of letters; a letter left
// out has derivative 0. It restores the invariant that no two equations share a
// left part or a right part, by merging the classes that this proves equal.
func (b *Background) AddEquation(e ID, terms []Term) {
	b.insert(e, terms)
	b.restore()
}

func (t *equationTable) of(e ID) equationID {
	if int(e) < len(t.byLeft) {
		return t.byLeft[e]
	}
	return noEquation
}

// insert files an equation, or queues the merges that make it redundant.
func (b *Background) insert(left ID, given []Term) {
	t := &b.equations
	left = b.Rep(left)
	terms, hash := b.canonical(left, given)
	if len(terms) == 0 {
		t.pending = append(t.pending, [2]ID{left, b.constant(left)})
	}
	known, has := b.Equation(left)
	if has {
		t.unify(known, terms)
	}
	for id := t.byRight[hash]; id != noEquation; id = t.all[id].chain {
		if eq := &t.all[id]; b.Nullable(eq.left) == b.Nullable(left) && slices.Equal(eq.terms, terms) {
			t.pending = append(t.pending, [2]ID{left, eq.left})
			return
		}
	}
	if !has && len(terms) > 0 {
		t.file(equation{left: left, terms: terms, hash: hash, live: true}, len(b.nodes))
	}
}

func (b *Background) constant(e ID) ID {
	if b.Nullable(e) {
		return One
	}
	return Zero
}

// canonical rewrites a right part over representatives, and hashes it.
func (b *Background) canonical(left ID, given []Term) (terms []Term, hash uint64) {
	terms = make([]Term, 0, len(given))
	hash = uint64(b.constant(left)) + 1
	for _, term := range given {
		term.Next = b.Rep(term.Next)
		if term.Next != Zero {
			terms = append(terms, term)
			hash = mix(mix(hash, ID(term.Letter)), term.Next)
		}
	}
	return terms, hash
}

// unify queues the merges implied by two right parts of one language.
func (t *equationTable) unify(x, y []Term) {
	for len(x) > 0 || len(y) > 0 {
		var pair [2]ID
		takeX := len(y) == 0 || len(x) > 0 && x[0].Letter <= y[0].Letter
		takeY := len(x) == 0 || len(y) > 0 && y[0].Letter <= x[0].Letter
		if takeX {
			pair[0], x = x[0].Next, x[1:]
		}
		if takeY {
			pair[1], y = y[0].Next, y[1:]
		}
		t.pending = append(t.pending, pair)
	}
}

func (t *equationTable) file(eq equation, identifiers int) {
	if t.byRight == nil {
		t.all = make([]equation, 1)
		t.byRight = map[uint64]equationID{}
	}
	if more := identifiers - len(t.byLeft); more > 0 {
		t.byLeft = append(t.byLeft, make([]equationID, more)...)
		t.uses = append(t.uses, make([][]equationID, more)...)
	}
	id := equationID(len(t.all))
	eq.chain = t.byRight[eq.hash]
	t.all = append(t.all, eq)
	t.byRight[eq.hash] = id
	t.byLeft[eq.left] = id
	t.terms += len(eq.terms) + membersPerIdentifier
	for _, term := range eq.terms {
		if uses := t.uses[term.Next]; len(uses) == 0 || uses[len(uses)-1] != id {
			t.uses[term.Next] = append(uses, id)
		}
	}
}

func (t *equationTable) remove(id equationID) equation {
	eq := t.all[id]
	switch head := t.byRight[eq.hash]; {
	case head != id:
		for t.all[head].chain != id {
			head = t.all[head].chain
		}
		t.all[head].chain = eq.chain
	case eq.chain != noEquation:
		t.byRight[eq.hash] = eq.chain
	default:
		delete(t.byRight, eq.hash)
	}
	t.all[id], t.byLeft[eq.left] = equation{}, noEquation
	return eq
}

// restore is the paper's "normalize": it carries out the pending merges and
// refiles each equation that mentions a replaced representative.
func (b *Background) restore() {
	t := &b.equations
	for len(t.pending) > 0 {
		pair := t.pending[len(t.pending)-1]
		t.pending = t.pending[:len(t.pending)-1]
		x := b.Rep(pair[0])
		y := b.Rep(pair[1])
		if x == y {
			continue
		}
		loser := b.link(x, y)
		if int(loser) >= len(t.byLeft) {
			continue
		}
		stale := append(t.uses[loser], t.byLeft[loser])
		t.uses[loser] = nil
		for _, id := range stale {
			if t.all[id].live {
				eq := t.remove(id)
				b.insert(eq.left, eq.terms)
			}
		}
	}
}
