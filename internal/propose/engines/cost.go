package engines

import (
	"math/bits"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
)

// Cost is an estimate of time, in tenths of a nanosecond of the machine that the prices
// were fitted on. Only ratios of costs mean anything.
type Cost int64

// An operation is something that an engine does.
type operation uint8

const (
	call operation = iota
	// The backtracker.
	setUp
	clearWord
	findPrefix
	tryPlace
	choose
	mark
	assert
	readRune
	// The one-pass engine.
	setUpOnePass
	passRune
	passEmpty
	// The automaton that runs all threads in step.
	advance
	addThread
	stepThread
	// Any of them.
	compareRange
	foldRune
	operations
)

// prices were fitted by least squares to Go 1.26 on amd64. BenchmarkModel checks them.
var prices = [operations]Cost{
	call:         126,
	setUp:        46,
	clearWord:    4,
	findPrefix:   77,
	tryPlace:     53,
	choose:       41,
	mark:         27,
	assert:       65,
	readRune:     44,
	setUpOnePass: 86,
	passRune:     49,
	passEmpty:    56,
	advance:      82,
	addThread:    47,
	stepThread:   11,
	compareRange: 13,
	foldRune:     41,
}

// A tally counts the operations of some runs.
type tally [operations]int

func (t *tally) cost() (sum Cost) {
	for c, count := range t {
		sum += Cost(count) * prices[c]
	}
	return sum
}

// The backtracker keeps a bit for each instruction and place, and Go bounds both.
const (
	mostBacktracked = 500
	mostVisitedBits = 256 * 1024
)

// Cost estimates one search in each text. It means nothing if the budget runs out.
func (p *Program) Cost(texts []string, budget background.Budget) Cost {
	t := p.tally(texts, budget)
	return t.cost()
}

func (p *Program) tally(texts []string, budget background.Budget) tally {
	r := run{Program: p, budget: budget}
	for _, text := range texts {
		r.text = text
		r.done[call]++
		switch {
		case len(text) < p.shortest || !budget.Spend(10+len(text)):
		case p.OnePass:
			r.inOnePass()
		case len(p.Inst) <= mostBacktracked && len(text) < mostVisitedBits/len(p.Inst):
			r.backtrack()
		default:
			r.pikeVM()
		}
	}
	return r.done
}

// A run is a Program at work on one text after another.
type run struct {
	*Program
	budget background.Budget
	done   tally
	text   string
	seen   []uint64
}

// forget makes room for so many bits that are not set.
func (r *run) forget(count int) {
	r.seen = append(r.seen[:0], make([]uint64, count/64+1)...)
	r.budget.Spend(len(r.seen) / 16)
}

// visit sets a bit, and reports whether it was new.
func (r *run) visit(bit int) bool {
	old := r.seen[bit/64]
	r.seen[bit/64] |= 1 << (bit % 64)
	return r.seen[bit/64] != old
}

// holds reports whether an instruction that reads nothing lets a thread pass at a place.
func (r *run) holds(inst *syntax.Inst, at int) bool {
	if inst.Op != syntax.InstEmptyWidth {
		return true
	}
	before := rune(-1)
	after := rune(-1)
	if at > 0 {
		before, _ = utf8.DecodeLastRuneInString(r.text[:at])
	}
	if at < len(r.text) {
		after, _ = utf8.DecodeRuneInString(r.text[at:])
	}
	return syntax.EmptyOp(inst.Arg)&^syntax.EmptyOpContext(before, after) == 0
}

func reads(inst *syntax.Inst) bool { return inst.Op >= syntax.InstRune }

// read returns the place after the rune that an instruction takes, if it takes one.
func (r *run) read(inst *syntax.Inst, at int) (next int, ok bool) {
	switch {
	case inst.Op != syntax.InstRune:
	case len(inst.Rune) == 1:
		r.done[foldRune]++
	default:
		r.done[compareRange] += bits.Len(uint(len(inst.Rune) / 2))
	}
	c, width := utf8.DecodeRuneInString(r.text[at:])
	return at + width, width > 0 && inst.MatchRune(c)
}

// nextStart returns the first place from at where a match may begin, if there is one.
func (r *run) nextStart(at int) (start int, ok bool) {
	if at > len(r.text) || at > 0 && r.anchored {
		return 0, false
	}
	if r.Prefix == "" {
		return at, true
	}
	r.done[findPrefix]++
	skipped := strings.Index(r.text[at:], r.Prefix)
	return at + skipped, skipped >= 0
}

func (r *run) after(at int) int {
	_, width := utf8.DecodeRuneInString(r.text[at:])
	return at + max(1, width)
}
