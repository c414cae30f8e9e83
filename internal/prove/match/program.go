package match

import (
	"regexp/syntax"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
)

// The fallback runs a boolean formula over patterns, each as a program whose threads all advance
// together (Thompson). A lookaround is a program of its own, which is run from each place that
// asks for it. That stays linear if it reads a bounded text, or is asked near the start only.
//
// A lookbehind that reads far from any place is streamed instead: it starts at every place, and its
// threads advance with the others. For such a lookahead, as in (?=.*\d)\w{8}, all runs from the end of the text.

func isFormula(x *lang.Expr) bool {
	return x.Kind == lang.KindIntersect || x.Kind == lang.KindNot || x.Kind == lang.KindUnion && !x.FitsGo && !x.Looks ||
		x.Kind == lang.KindScope && !x.Parts[0].Looks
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
	default:
		streams, _ := newSurvey(x).streams(x, 0) // Lazy has checked it
		f.program = newProgram(unscoped(x), streams == lang.KindAhead, streams)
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
	// streams is the kind of lookaround that advances with it, or noStream. Those are streamed themselves.
	streams  lang.Kind
	streamed bool
	looks    []*program
	lookOf   map[*lang.Expr]int32
}

func newProgram(x *lang.Expr, backwards bool, streams lang.Kind) *program {
	p := &program{code: make([]instruction, 1, min(x.Size()+2, 1000)), backwards: backwards, streams: streams, lookOf: map[*lang.Expr]int32{}}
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
			p.looks = append(p.looks, p.programOf(x))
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

// programOf returns that of a lookaround. One that is streamed comes towards its place, and any other leaves it.
func (p *program) programOf(look *lang.Expr) *program {
	if look.Kind != p.streams {
		return newProgram(look.Parts[0], look.Kind == lang.KindBehind, noStream)
	}
	inner := newProgram(look.Parts[0], p.backwards, p.streams)
	inner.streamed = true
	return inner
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
