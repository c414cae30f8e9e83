package goprog

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// Two patterns are interchangeable if, from every place in every text, they
// prefer a match with the same end and the same submatches. The proof runs both
// as package regexp does, with threads in order of preference, on all texts at once.
//
// For a|ab and a it claims that the lists [a, ab] and [a] agree. After the letter a, the first
// thread of each has matched, which cuts off those behind it, and the lists are equal. A claim
// holds if it does at the end of the text and after every letter, so a set of claims that is
// closed under letters, and true at the end, is a proof by induction on the text.

// A moment names a place in the text. Only its equality with other moments in the
// same capture slot matters, which leaves finitely many configurations.
type moment uint16

const (
	now = ^moment(0)
	// maxThreads keeps the moments of a slot distinct from now.
	maxThreads = 1 << 15
	endSlot    = 1
)

// held is where a thread is that has matched. It keeps its match whatever it reads.
const held node = -1

type thread struct {
	at    node
	slots []moment
}

func (t thread) saved(slot int32) thread {
	t.slots = slices.Clone(t.slots)
	t.slots[slot] = now
	return t
}

func (t thread) equal(u thread) bool { return t.at == u.at && slices.Equal(t.slots, u.slots) }

// A claim is that two lists of threads give the same result on every rest of the text.
type claim struct {
	sides  [2][]thread
	before kind
	parent int // -1 at the start
	letter background.Letter
	// guess is the pair of instructions last taken to correspond on the way here.
	guess [2]node
}

// A difference is a text on which the patterns differ, if the match starts after
// a rune of one kind.
type difference struct {
	before kind
	text   nfa.Word
	guess  [2]node
}

type preferenceProof struct {
	*Graph
	*alphabet
	budget background.Budget
	// refused has the guesses that led to a false claim. Nil forbids guessing.
	refused map[[2]node]bool
	claims  []claim
	known   map[string]bool
	key     []byte
	stack   []thread
	renamed []moment
	readers [][]byte // by letter
	list    []thread // where a list grows, before it is copied at its size
}

var errThreads = fmt.Errorf("%w: too many threads", background.ErrLimit)

// preference returns nil and no error if it proves x and y interchangeable.
func (g *Graph) preference(x, y Pattern, budget background.Budget) (*difference, error) {
	if !slices.Equal(x.names, y.names) {
		return &difference{}, nil
	}
	if x.start == y.start {
		return nil, nil
	}
	a, err := g.alphabet(budget)
	if err != nil {
		return nil, err
	}
	// Whole lists find most differences at once, but can take exponential time to
	// find none. Matching threads one to one proves most near copies.
	const quickSteps = 20_000
	d := preferenceProof{Graph: g, alphabet: a, budget: budget.Within(quickSteps)}
	if found, err := d.run(x, y); err == nil {
		return found, nil
	}
	d.budget = budget.Within(budget.Left() / 8)
	if d.hiddenTail(x, y) && d.budget.Spend(0) {
		return nil, nil
	}
	d.budget = budget.Within(budget.Left() / 2)
	d.refused = map[[2]node]bool{}
	for {
		found, err := d.run(x, y)
		if err != nil {
			break
		}
		if found == nil || found.guess == [2]node{} {
			return found, nil
		}
		d.refused[found.guess] = true
		if d.confirms(x, y, found) {
			return found, nil
		}
	}
	d.budget, d.refused = budget, nil
	return d.run(x, y)
}

func (d *preferenceProof) first(x, y Pattern, before kind) claim {
	slots := make([]moment, 2*len(x.names))
	return claim{sides: [2][]thread{{{x.start, slots}}, {{y.start, slots}}}, before: before, parent: -1}
}

// confirms runs whole lists over the text of a difference found by guessing.
func (d *preferenceProof) confirms(x, y Pattern, found *difference) bool {
	c := d.first(x, y, found.before)
	for _, l := range found.text {
		ready := d.ready(c, d.kindOf[l])
		c = claim{sides: [2][]thread{d.read(ready[0], l), d.read(ready[1], l)}, before: d.kindOf[l]}
		if len(c.sides[0])+len(c.sides[1]) > maxThreads || !d.budget.Spend(10) {
			return false
		}
		d.rename(&c)
	}
	return !d.agreeAtEnd(c)
}

// run checks every claim that follows from the first ones, and returns a false one.
func (d *preferenceProof) run(x, y Pattern) (*difference, error) {
	d.claims, d.known = d.claims[:0], map[string]bool{}
	next := 0
	// The start of the text goes first, since a difference there cannot be hidden.
	for _, before := range d.kinds {
		for d.assume(d.first(x, y, before)); next < len(d.claims); next++ {
			c := d.claims[next]
			if len(c.sides[0])+len(c.sides[1]) > maxThreads {
				return nil, errThreads
			}
			// A guess that leaves threads with no counterpart is given up without waiting for a text.
			lopsided := min(len(c.sides[0]), len(c.sides[1])) == 0
			if lopsided && c.guess != [2]node{} || !d.agreeAtEnd(c) {
				return d.trace(c), nil
			}
			for _, after := range d.kinds[1:] {
				d.divide(d.ready(c, after), claim{parent: next, before: after, guess: c.guess})
			}
			d.claims[next].sides = [2][]thread{}
			if !d.budget.Spend(0) {
				return nil, d.budget.Err()
			}
		}
	}
	return nil, d.budget.Err()
}

func (d *preferenceProof) trace(c claim) *difference {
	found := &difference{guess: c.guess}
	for ; c.parent >= 0; c = d.claims[c.parent] {
		found.text = append(found.text, c.letter)
	}
	slices.Reverse(found.text)
	found.before = c.before
	return found
}

// agreeAtEnd reports whether the sides have the same match, or none, if the text ends here.
func (d *preferenceProof) agreeAtEnd(c claim) bool {
	var winners [2]thread
	for i, list := range d.ready(c, edge) {
		if len(list) > 0 {
			winners[i] = list[0]
		}
	}
	return winners[0].equal(winners[1])
}

// ready follows the empty transitions of both sides before a rune of one kind. The
// threads after a match can never win, and go.
func (d *preferenceProof) ready(c claim, after kind) (lists [2][]thread) {
	for i, side := range c.sides {
		d.newRound()
		lists[i] = d.list[:0]
		d.stack = append(d.stack[:0], side...)
		slices.Reverse(d.stack)
		work := 10
		for ; len(d.stack) > 0; work += 4 {
			t := d.stack[len(d.stack)-1]
			d.stack = d.stack[:len(d.stack)-1]
			if t.at == held {
				lists[i] = append(lists[i], t)
				break
			}
			if !d.firstVisit(t.at) {
				continue
			}
			switch inst := d.code[t.at]; inst.op {
			case opMatch:
				d.stack = append(d.stack, thread{held, t.slots}.saved(endSlot))
			case opRune:
				if after != edge {
					lists[i] = append(lists[i], t)
				}
			case opFork:
				d.stack = append(d.stack, thread{node(inst.arg), t.slots}, thread{inst.out, t.slots})
			case opSave:
				d.stack = append(d.stack, thread{inst.out, t.slots}.saved(inst.arg))
				work += 4 + len(t.slots)/4
			case opAssert:
				if holds(inst.arg, c.before, after) {
					d.stack = append(d.stack, thread{inst.out, t.slots})
				}
			}
		}
		d.budget.Spend(work + 8*len(lists[i]))
		d.list = lists[i]
		lists[i] = slices.Clone(d.list)
	}
	return lists
}

// divide claims that the lists agree. The result of a list is that of its first
// part, or else that of the rest, so it is enough that the parts agree pairwise.
func (d *preferenceProof) divide(lists [2][]thread, next claim) {
	x, y := lists[0], lists[1]
	if d.refused != nil && len(x)+len(y) > 2 {
		// Different threads are paired only if the sides have equally many of their class.
		surplus := map[int32]int{}
		for i, list := range lists {
			for _, t := range list {
				surplus[d.classAt(t.at)] += 1 - 2*i
			}
		}
		d.budget.Spend(3 * (len(x) + len(y)))
		pairOff := func(t, u thread) bool {
			guess := [2]node{t.at, u.at}
			class := d.classAt(t.at)
			likely := class == d.classAt(u.at) && (t.at == u.at || surplus[class] == 0)
			if !likely || d.refused[guess] || !slices.Equal(t.slots, u.slots) {
				return false
			}
			next.guess = guess
			d.advance([]thread{t}, []thread{u}, next)
			return true
		}
		for len(x) > 0 && len(y) > 0 && pairOff(x[0], y[0]) {
			x, y = x[1:], y[1:]
		}
		for len(x) > 0 && len(y) > 0 && pairOff(x[len(x)-1], y[len(y)-1]) {
			x = x[:len(x)-1]
			y = y[:len(y)-1]
		}
	}
	d.advance(x, y, next)
}

func (d *preferenceProof) classAt(n node) int32 {
	if n == held {
		return -1
	}
	return d.code[n].arg
}

// advance claims that the lists agree after each letter of the kind next.before.
func (d *preferenceProof) advance(x, y []thread, next claim) {
	if slices.EqualFunc(x, y, thread.equal) {
		return
	}
	// Letters that the same threads read lead to the same claim.
	tried := map[string]bool{}
	d.findReaders(x, y)
	for l := range d.all.All() {
		if d.kindOf[l] != next.before {
			continue
		}
		readers := d.readers[l]
		if !d.budget.Spend(1 + (len(x)+len(y))/2) {
			return
		}
		if len(readers) > 0 && !tried[string(readers)] {
			tried[string(readers)] = true
			next.sides = [2][]thread{d.read(x, l), d.read(y, l)}
			next.letter = l
			d.assume(next)
		}
	}
}

// findReaders notes for each letter which threads of the two lists read it.
func (d *preferenceProof) findReaders(x, y []thread) {
	if d.readers == nil {
		d.readers = make([][]byte, len(d.kindOf))
	}
	for l := range d.readers {
		d.readers[l] = d.readers[l][:0]
	}
	for side, list := range [...][]thread{x, y} {
		for i, t := range list {
			letters := &d.all
			if t.at != held {
				letters = &d.ofClass[d.code[t.at].arg]
			}
			for l := range letters.All() {
				d.readers[l] = binary.AppendUvarint(d.readers[l], uint64(2*i+side))
			}
		}
	}
}

func (d *preferenceProof) reads(t thread, l background.Letter) bool {
	return t.at == held || d.ofClass[d.code[t.at].arg].Has(l)
}

func (d *preferenceProof) read(list []thread, l background.Letter) []thread {
	next := d.list[:0]
	for _, t := range list {
		if t.at == held {
			next = append(next, t)
		} else if d.reads(t, l) {
			next = append(next, thread{d.code[t.at].out, t.slots})
		}
	}
	d.list = next
	return slices.Clone(next)
}

// assume queues a claim, unless it is plainly true or has been made before.
func (d *preferenceProof) assume(c claim) {
	if slices.EqualFunc(c.sides[0], c.sides[1], thread.equal) {
		return
	}
	d.rename(&c)
	if d.isNew(d.appendKey(d.key[:0], c)) {
		d.claims = grow.Append(d.claims, c)
	}
}

// appendKey appends all that the truth of a renamed claim depends on.
func (d *preferenceProof) appendKey(key []byte, c claim) []byte {
	if d.assertions == 0 {
		c.before = other
	}
	key = binary.AppendUvarint(append(key, byte(c.before)), uint64(len(c.sides[0])))
	for _, side := range c.sides {
		for _, t := range side {
			key = binary.AppendVarint(key, int64(t.at))
			for _, m := range t.slots {
				key = binary.AppendUvarint(key, uint64(m))
			}
		}
	}
	return key
}

// isNew notes a key, and reports whether this is the first time.
func (d *preferenceProof) isNew(key []byte) bool {
	d.key = key
	d.budget.Spend(40 + 3*len(key))
	if d.known[string(key)] {
		return false
	}
	d.known[string(key)] = true
	d.budget.Spend(60 + 2*len(key))
	return true
}

// rename numbers the moments of each slot in order of appearance.
func (d *preferenceProof) rename(c *claim) {
	threads := slices.Concat(c.sides[0], c.sides[1])
	if len(threads) == 0 {
		return
	}
	width := len(threads[0].slots)
	fresh := make([]moment, width*len(threads))
	for slot := range width {
		d.renamed = d.renamed[:0]
		for i, t := range threads {
			m := slices.Index(d.renamed, t.slots[slot])
			if m < 0 {
				m = len(d.renamed)
				d.renamed = append(d.renamed, t.slots[slot])
			}
			fresh[i*width+slot] = moment(m)
		}
		d.budget.Spend(len(threads) * len(d.renamed) / 16)
	}
	for i := range threads {
		threads[i].slots = fresh[i*width : (i+1)*width]
	}
	c.sides = [2][]thread{threads[:len(c.sides[0])], threads[len(c.sides[0]):]}
}
