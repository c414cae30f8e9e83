package submatch

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
)

// A moment is a place in the text so far, known only by which slots hold it. A slot that is not
// listed holds what it does in every thread of its claim.
type moment int32

const (
	cleared moment = -1
	now     moment = math.MaxInt32
)

type mark struct {
	slot backtrack.Slot
	moment
}

// A thread is one way that a search has come. It matches if its guard holds and its instruction is live.
type thread struct {
	at    backtrack.PC
	guard backtrack.Condition
	marks []mark // sorted by slot
}

// A claim is that on every rest of the text, the first threads of two lists to match have the same slots.
type claim struct {
	sides   [2][]thread
	context backtrack.Context

	// needs has the claims from which it follows: two parts, or one for each of the letters.
	needs   []*claim
	letters []backtrack.Letter // nil for parts
	users   []*claim
	// tests has the words that have refuted earlier choices of parts.
	tests []*word
	// refuted is a rest of the text on which it is false, or nil.
	refuted  *word
	expanded bool
	epoch    int
}

// A prover holds claims that may rest on one another. What it has not refuted when all are expanded
// is true: parts are smaller than their claim, so every circle reads a letter, and a shortest word
// on which some claim is false would give a shorter one.
type prover struct {
	*backtrack.Machine
	runs
	claims map[string]*claim
	// urgent has the claims with an empty side, which are the quickest to refute.
	urgent, waiting []*claim
	epoch           int
	key             []byte
}

func newProver(m *backtrack.Machine) *prover {
	return &prover{Machine: m, runs: newRuns(m), claims: map[string]*claim{}}
}

// claim returns the one claim that says so. It may change the lists.
func (p *prover) claim(c backtrack.Context, sides [2][]thread) *claim {
	renumber(sides)
	p.key = binary.AppendUvarint(p.key[:0], uint64(c))
	for _, side := range sides {
		p.key = binary.AppendUvarint(p.key, uint64(len(side)))
		for _, t := range side {
			p.key = binary.AppendUvarint(binary.AppendUvarint(p.key, uint64(t.at)), uint64(t.guard))
			p.key = binary.AppendUvarint(p.key, uint64(len(t.marks)))
			for _, m := range t.marks {
				p.key = binary.AppendVarint(binary.AppendUvarint(p.key, uint64(m.slot)), int64(m.moment))
			}
		}
	}
	p.Spend(10 + 2*len(p.key))
	found := p.claims[string(p.key)]
	if found == nil {
		found = &claim{sides: sides, context: c}
		p.claims[string(p.key)] = found
		p.Spend(60 + 4*len(p.key)) // which also bounds the memory
	}
	return found
}

// renumber drops the marks that all threads share, and numbers the others as they are met.
func renumber(sides [2][]thread) {
	var counts map[mark]int
	for _, side := range sides {
		for _, t := range side {
			for _, m := range t.marks {
				if counts == nil {
					counts = map[mark]int{}
				}
				counts[m]++
			}
		}
	}
	if counts == nil {
		return
	}
	numbers := map[mark]moment{}
	lopsided := len(sides[0]) == 0 || len(sides[1]) == 0
	for _, side := range sides {
		for i, t := range side {
			var kept []mark
			for _, m := range t.marks {
				if lopsided || counts[m] == len(sides[0])+len(sides[1]) {
					continue
				}
				if m.moment != cleared {
					numbers[m] = cmp.Or(numbers[m], moment(len(numbers)+1))
					m.moment = numbers[m]
				}
				kept = append(kept, m)
			}
			side[i].marks = kept
		}
	}
}

// step returns the claim after a letter. With mustRead, a match that ends before it does not count.
func (p *prover) step(c *claim, l backtrack.Letter, mustRead bool) *claim {
	var sides [2][]thread
	for i, side := range c.sides {
		sides[i] = p.advance(side, c.context, l, mustRead)
	}
	return p.claim(p.After(c.context, l), sides)
}

func (p *prover) advance(threads []thread, c backtrack.Context, l backtrack.Letter, mustRead bool) (next []thread) {
	for _, t := range threads {
		guard := p.Advance(t.guard, c, l)
		for _, move := range p.Follow(t.at, c, l) {
			u := thread{at: move.To, guard: p.And(guard, move.Guard)}
			for _, earlier := range next {
				if earlier.at == u.at || earlier.at == backtrack.Match {
					u.guard = p.Unless(u.guard, earlier.guard)
				}
			}
			p.Spend(6 + len(next)/2)
			if u.guard != backtrack.False && u.at != backtrack.Fail && !(mustRead && move.Ends) {
				u.marks = p.marked(t.marks, move.Saves)
				next = append(next, u)
			}
		}
	}
	return next
}

func (p *prover) marked(marks []mark, saves []backtrack.PC) []mark {
	for _, at := range saves {
		m := mark{p.Code[at].Slot, now}
		if p.Code[at].Negated {
			m.moment = cleared
		}
		marks = slices.DeleteFunc(slices.Clone(marks), func(old mark) bool { return old.slot == m.slot })
		i, _ := slices.BinarySearchFunc(marks, m, func(x, y mark) int { return int(x.slot - y.slot) })
		marks = slices.Insert(marks, i, m)
		p.Spend(6 + len(marks))
	}
	return marks
}

// lettersOf returns one letter of each kind that a claim can tell apart.
func (p *prover) lettersOf(c *claim) (letters []backtrack.Letter) {
	var subjects []backtrack.PC
	for _, t := range slices.Concat(c.sides[:]...) {
		subjects = p.AppendSubjects(append(subjects, t.at), t.guard)
	}
	for l, first := range p.Alike(subjects...) {
		if int(first) == l {
			letters = append(letters, first)
		}
	}
	return letters
}

// holds reports whether all the roots are true. Without that, one is refuted or the budget is over.
func (p *prover) holds(roots ...*claim) bool {
	isRefuted := func(c *claim) bool { return c.refuted != nil }
	for p.Spend(0) && !slices.ContainsFunc(roots, isRefuted) {
		// Claims that nothing needs any more would go on for ever, so now and then we start afresh.
		needed := p.collect(roots)
		if len(p.urgent)+len(p.waiting) == 0 {
			return p.Err() == nil
		}
		for turns := 100 + needed/2; turns > 0 && len(p.urgent)+len(p.waiting) > 0 && p.Spend(1); turns-- {
			var c *claim
			if last := len(p.urgent) - 1; last >= 0 {
				c, p.urgent = p.urgent[last], p.urgent[:last]
			} else {
				c, p.waiting = p.waiting[0], p.waiting[1:]
			}
			if !c.expanded && c.refuted == nil {
				p.expand(c)
			}
		}
	}
	return false
}

// collect queues what the roots need and is not expanded. It returns how many they need.
func (p *prover) collect(roots []*claim) (needed int) {
	p.epoch++
	p.urgent, p.waiting = nil, nil
	for todo := slices.Clone(roots); len(todo) > 0 && p.Spend(2); todo = todo[1:] {
		if c := todo[0]; c.epoch != p.epoch {
			c.epoch = p.epoch
			needed++
			todo = append(todo, c.needs...)
			p.queue(c)
		}
	}
	return needed
}

func (p *prover) queue(c *claim) {
	switch {
	case c.expanded:
	case len(c.sides[0]) == 0 || len(c.sides[1]) == 0:
		p.urgent = append(p.urgent, c)
	default:
		p.waiting = append(p.waiting, c)
	}
}

func (p *prover) expand(c *claim) {
	c.expanded = true
	if p.differs(c, p.empty) {
		p.refute(c, p.empty)
		return
	}
	c.needs = p.parts(c)
	if c.needs == nil && len(c.sides[0])+len(c.sides[1]) > 0 {
		c.letters = p.lettersOf(c)
		for _, l := range c.letters {
			c.needs = append(c.needs, p.step(c, l, false))
		}
	}
	for _, needed := range c.needs {
		if needed.refuted != nil {
			p.refute(p.reconsider(c, needed))
			return
		}
		if len(needed.users) == 0 || needed.users[len(needed.users)-1] != c {
			needed.users = append(needed.users, c)
			p.queue(needed)
		}
	}
}

// refute passes a word on to the claims that rest on c. With a nil word it does nothing.
func (p *prover) refute(c *claim, w *word) {
	if w == nil {
		return
	}
	c.refuted = w
	for todo := []*claim{c}; len(todo) > 0; todo = todo[1:] {
		for _, user := range todo[0].users {
			if user.refuted == nil && slices.Contains(user.needs, todo[0]) {
				if _, user.refuted = p.reconsider(user, todo[0]); user.refuted != nil {
					todo = append(todo, user)
				}
			}
		}
	}
}

// reconsider is for a claim that has lost one of its needs. It returns a word that refutes it too,
// or else has it expanded again.
func (p *prover) reconsider(c, lost *claim) (*claim, *word) {
	if c.letters != nil {
		return c, p.prepend(c.letters[slices.Index(c.needs, lost)], lost.refuted)
	}
	if p.differs(c, lost.refuted) {
		return c, lost.refuted
	}
	c.tests = append(c.tests, lost.refuted)
	c.needs, c.expanded = nil, false
	p.queue(c)
	return c, nil
}
