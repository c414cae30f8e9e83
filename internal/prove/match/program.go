package match

import (
	"regexp/syntax"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// The fallback runs a boolean formula over patterns, each as a program whose threads all advance
// together (Thompson). A lookaround is a program of its own, which is run from each place that
// asks for it. That stays linear if it reads a bounded text, or is asked near the start only.

const (
	// mostInstructions bounds the memory, and the time for one rune.
	mostInstructions = 500_000
	// mostRereading bounds how often lookarounds read one rune.
	mostRereading = 5000
	// longRun is the count from which one instruction counts the rounds of a class.
	longRun = 32
)

func isFormula(x *lang.Expr) bool {
	return x.Kind == lang.KindIntersect || x.Kind == lang.KindNot || x.Kind == lang.KindUnion && !x.FitsGo && !x.Looks ||
		x.Kind == lang.KindScope && !x.Parts[0].Looks
}

// simulationCost returns the most instructions that the fallback runs for one rune, and whether
// it can run x within its bounds.
func simulationCost(x *lang.Expr) (cost int64, ok bool) {
	room := mostInstructions + x.Size()
	s := survey{left: room, rereading: 1}
	ok = x.Size() <= 20*mostInstructions && s.formula(x, 0)
	return int64(room-s.left) * int64(s.rereading), ok
}

// A survey has the instructions left, and the most rereading so far.
type survey struct{ left, rereading int }

// deepest keeps the stack small.
const deepest = 10_000

func (s *survey) formula(x *lang.Expr, depth int) bool {
	switch {
	case depth > deepest:
		return false
	case isFormula(x):
		return !slices.ContainsFunc(x.Parts, func(part *lang.Expr) bool { return !s.formula(part, depth+1) })
	case x.Kind == lang.KindScope:
		x = x.Parts[0]
	}
	_, ok := s.pattern(x, place{copies: 1, rereading: 1, depth: depth})
	return ok
}

// A place is where a part stands.
type place struct {
	// offset is the most runes between the start of the text and it, or Unbounded.
	offset int
	// copies is how many the counts around it make, and rereading how often each rune may be read there.
	copies, rereading, depth int
}

// pattern also returns the most runes that x reads.
func (s *survey) pattern(x *lang.Expr, at place) (longest int, ok bool) {
	at.depth++
	s.left -= written.Product(at.copies, 1+len(x.Text))
	switch {
	case s.left < 0 || at.depth > deepest || x.Kind == lang.KindIntersect || x.Kind == lang.KindNot:
		return 0, false
	case x.Kind == lang.KindScope && x.Parts[0].Looks:
		return 0, false
	case x.Kind == lang.KindClass:
		return 1, true
	case x.Kind == lang.KindAhead || x.Kind == lang.KindBehind:
		return 0, s.lookaround(x, at)
	case x.Kind == lang.KindRepeat:
		if x.Max > 1 {
			at.offset = lang.Unbounded
		}
		if x.Parts[0].Kind == lang.KindClass {
			at.copies = written.Product(at.copies, x.Min+min(x.Max-x.Min, longRun)/8+1)
		} else {
			at.copies = written.Product(at.copies, max(1, written.Count{Min: x.Min, Max: x.Max}.Largest()))
		}
		longest, ok = s.pattern(x.Parts[0], at)
		return written.Product(longest, x.Max), ok
	}
	longest = len(x.Text)
	for _, part := range x.Parts {
		inner := at
		if x.Kind != lang.KindUnion {
			inner.offset = written.Sum(at.offset, longest)
		}
		length, ok := s.pattern(part, inner)
		switch {
		case !ok:
			return 0, false
		case x.Kind == lang.KindUnion:
			longest = max(longest, length)
		default:
			longest = written.Sum(longest, length)
		}
	}
	return longest, true
}

func (s *survey) lookaround(x *lang.Expr, at place) bool {
	// Its copies share one program. Nothing within it is taken to be near the start.
	inner := place{offset: lang.Unbounded, copies: 1, rereading: at.rereading, depth: at.depth}
	measure := survey{left: s.left}
	length, ok := measure.plainLength(x.Parts[0])
	inner.rereading = written.Product(at.rereading, min(written.Sum(length, 1), written.Sum(at.offset, 1)))
	if !ok || inner.rereading > mostRereading {
		return false
	}
	s.rereading = max(s.rereading, inner.rereading)
	_, ok = s.pattern(x.Parts[0], inner)
	return ok
}

// plainLength returns the most runes that x reads, without a look into its own lookarounds.
func (s *survey) plainLength(x *lang.Expr) (longest int, ok bool) {
	s.left--
	switch {
	case s.left < 0:
		return 0, false
	case x.Kind == lang.KindClass:
		return 1, true
	case x.Kind == lang.KindAhead || x.Kind == lang.KindBehind:
		return 0, true
	}
	longest = len(x.Text)
	for _, part := range x.Parts {
		length, ok := s.plainLength(part)
		switch {
		case !ok:
			return 0, false
		case x.Kind == lang.KindUnion:
			longest = max(longest, length)
		case x.Kind == lang.KindRepeat:
			longest = written.Product(length, x.Max)
		default:
			longest = written.Sum(longest, length)
		}
	}
	return longest, true
}

// A formula is a boolean operator with its parts, or a program.
type formula struct {
	kind    lang.Kind
	parts   []*formula
	program *program
	threads sync.Pool
}

func compile(x *lang.Expr) *formula {
	f := &formula{kind: x.Kind}
	switch {
	case isFormula(x):
		for _, part := range x.Parts {
			f.parts = append(f.parts, compile(part))
		}
	case x.Kind == lang.KindScope:
		f.program = newProgram(x.Parts[0], false)
	default:
		f.program = newProgram(x, false)
	}
	return f
}

type opcode uint8

const (
	opMatch opcode = iota
	opRune
	opRun // up to count runes of the class
	opSplit
	opAssert
	opLook
)

type instruction struct {
	op         opcode
	assertion  syntax.EmptyOp
	negated    bool
	out, other int32 // other is a second way, the count of a run, or the index of a lookaround
	ascii      [2]uint64
	set        runeset.Set
}

func (inst *instruction) reads(r rune) bool {
	if r < utf8.RuneSelf {
		return inst.ascii[r/64]>>(r%64)&1 != 0
	}
	return inst.set.Has(r)
}

// A program has its match at 0.
type program struct {
	code      []instruction
	start     int32
	backwards bool
	looks     []*program
	lookOf    map[*lang.Expr]int32
}

func newProgram(x *lang.Expr, backwards bool) *program {
	p := &program{code: make([]instruction, 1, min(x.Size()+2, 1000)), backwards: backwards, lookOf: map[*lang.Expr]int32{}}
	p.start = p.compile(x, 0)
	p.lookOf = nil
	return p
}

func (p *program) add(inst instruction) int32 {
	for _, r := range inst.set {
		for half := range rune(len(inst.ascii)) {
			if lo, hi := max(r.Lo-64*half, 0), min(r.Hi-64*half, 63); lo <= hi {
				inst.ascii[half] |= ^uint64(0) >> (63 - hi + lo) << lo
			}
		}
	}
	p.code = append(p.code, inst)
	return int32(len(p.code) - 1)
}

func (p *program) compile(x *lang.Expr, out int32) int32 {
	switch x.Kind {
	case lang.KindClass:
		return p.add(instruction{op: opRune, set: x.Set, out: out})
	case lang.KindAssert:
		return p.add(instruction{op: opAssert, assertion: x.Assertion, out: out})
	case lang.KindAhead, lang.KindBehind:
		if _, known := p.lookOf[x]; !known {
			p.lookOf[x] = int32(len(p.looks))
			p.looks = append(p.looks, newProgram(x.Parts[0], x.Kind == lang.KindBehind))
		}
		return p.add(instruction{op: opLook, negated: x.Negated, other: p.lookOf[x], out: out})
	case lang.KindRepeat:
		return p.repeat(x, out)
	case lang.KindUnion:
		if len(x.Parts) == 0 {
			return p.add(instruction{op: opRune})
		}
		start := p.compile(x.Parts[0], out)
		for _, part := range x.Parts[1:] {
			start = p.add(instruction{op: opSplit, out: p.compile(part, out), other: start})
		}
		return start
	}
	if x.Kind == lang.KindText {
		return p.text(x.Text, out)
	}
	for i := range x.Parts {
		if !p.backwards {
			i = len(x.Parts) - 1 - i
		}
		out = p.compile(x.Parts[i], out)
	}
	return out
}

func (p *program) text(text string, out int32) int32 {
	runes := make(runeset.Set, 0, len(text)) // not one set, but room for many
	for _, r := range text {
		runes = append(runes, runeset.Range{Lo: r, Hi: r})
	}
	if !p.backwards {
		slices.Reverse(runes)
	}
	for i := range runes {
		out = p.add(instruction{op: opRune, set: runes[i : i+1], out: out})
	}
	return out
}

func (p *program) repeat(x *lang.Expr, out int32) int32 {
	body, start := x.Parts[0], out
	switch optional := x.Max - x.Min; {
	case x.Max == lang.Unbounded:
		start = p.add(instruction{op: opSplit, other: out})
		round := p.compile(body, start)
		p.code[start].out = round
		if x.Min > 0 {
			return p.required(body, x.Min-1, round)
		}
	case body.Kind == lang.KindClass && optional >= longRun:
		start = p.add(instruction{op: opRun, set: body.Set, other: int32(optional), out: out})
	default:
		for range optional {
			start = p.add(instruction{op: opSplit, out: p.compile(body, start), other: out})
		}
	}
	return p.required(body, x.Min, start)
}

func (p *program) required(body *lang.Expr, rounds int, out int32) int32 {
	for range rounds {
		out = p.compile(body, out)
	}
	return out
}
