// Package goprog decides questions about Go patterns. It works on the programs
// that package regexp itself compiles and runs, so it needs no theory of its own
// about what a pattern means.
package goprog

import (
	"encoding/binary"
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

type (
	node    int32
	classID int32
)

// Two nodes have the same number in every Graph.
const (
	failed node = iota
	matched
)

type opcode uint8

const (
	opFail opcode = iota
	opMatch
	opRune   // arg is a classID
	opFork   // out is preferred to arg
	opSave   // arg is a capture slot
	opAssert // arg is a syntax.EmptyOp
)

type instruction struct {
	op  opcode
	out node
	arg int32
}

// Graph holds the programs of several patterns. Equal code is stored once, so
// patterns that end alike share their ends, and a search can stop there. For
// (?:a|b)xyz and [ab]xyz it need never enter xyz.
type Graph struct {
	mode       prove.Mode
	code       []instruction
	single     map[instruction]node
	loops      map[string]node
	classes    []runeset.Set
	classIndex map[string]classID
	assertions syntax.EmptyOp

	letters *alphabet // nil when classes or assertions have been added
	seen    []uint32
	round   uint32
	lang    language
}

// Pattern is a pattern in a Graph.
type Pattern struct {
	text  string
	start node
	names []string
	size  int
}

// New returns an empty Graph.
func New(mode prove.Mode) *Graph {
	return &Graph{
		mode:       mode,
		code:       []instruction{{op: opFail}, {op: opMatch}},
		single:     map[instruction]node{},
		loops:      map[string]node{},
		classIndex: map[string]classID{},
	}
}

// stepsPerInstruction is what compiling and storing one instruction costs.
const stepsPerInstruction = 40

// mostInstructions keeps two programs and a search over them under a gigabyte.
const mostInstructions = 1_200_000

var errTooLarge = fmt.Errorf("%w: with its counts written out, a pattern may have %d symbols, and all together twice that", background.ErrLimit, mostInstructions)

// Add compiles a pattern into g. It fails as [parse.Go] does, or at a limit.
func (g *Graph) Add(text string, budget background.Budget) (Pattern, error) {
	re, err := parse.Go(text)
	if err != nil {
		return Pattern{}, err
	}
	return g.AddParsed(text, re, budget)
}

// AddParsed is Add for a text that Go has parsed already.
func (g *Graph) AddParsed(text string, re *syntax.Regexp, budget background.Budget) (Pattern, error) {
	size := Instructions(re)
	if size > mostInstructions || len(g.code)+size > 2*mostInstructions {
		return Pattern{}, errTooLarge
	}
	if !budget.Spend(200 + 4*len(text) + stepsPerInstruction/2*size) {
		return Pattern{}, budget.Err()
	}
	p := Pattern{text: text, size: size, names: re.CapNames()}
	prog, err := syntax.Compile(re.Simplify())
	if err != nil {
		return Pattern{}, err
	}
	p.start = g.load(prog, budget)
	return p, budget.Err()
}

// Instructions estimates the size of the program for re. It saturates, above every
// limit on that size.
func Instructions(re *syntax.Regexp) int {
	const most = 1 << 30
	if re.Op == syntax.OpRepeat && re.Max == 0 {
		return 1 // Go compiles nothing of x{0}
	}
	size := int64(1)
	if re.Op == syntax.OpLiteral {
		size = int64(len(re.Rune))
	}
	for _, sub := range re.Sub {
		size += int64(Instructions(sub))
	}
	if re.Op == syntax.OpRepeat {
		size *= int64(max(1, re.Min, re.Max))
	}
	return int(min(size, most))
}

type pc = uint32

// A loader copies a program into a Graph, one strongly connected component at a
// time, so that everything that a component leads to has its node already.
type loader struct {
	*Graph
	prog    *syntax.Prog
	nodes   []node
	byRunes map[runesKey]classID
}

// The copies of a counted class share their slice of runes.
type runesKey struct {
	first *rune
	count int
	flags uint32
}

// skip passes over instructions that do not matter in this mode.
func (l *loader) skip(at pc) pc {
	for {
		inst := &l.prog.Inst[at]
		if inst.Op != syntax.InstNop && (inst.Op != syntax.InstCapture || l.mode == prove.Find) {
			return at
		}
		at = inst.Out
	}
}

func (l *loader) successors(at pc) (next [2]pc, count int) {
	switch inst := &l.prog.Inst[at]; inst.Op {
	case syntax.InstMatch, syntax.InstFail:
		return next, 0
	case syntax.InstAlt, syntax.InstAltMatch:
		return [2]pc{l.skip(inst.Out), l.skip(inst.Arg)}, 2
	default:
		return [2]pc{l.skip(inst.Out)}, 1
	}
}

// load is Tarjan's algorithm, with an explicit stack since programs can be long.
func (g *Graph) load(prog *syntax.Prog, budget background.Budget) node {
	l := loader{g, prog, make([]node, len(prog.Inst)), map[runesKey]classID{}}
	const finished = 1 << 30
	type frame struct {
		at          pc
		base, tried int32
	}
	start := l.skip(pc(prog.Start))
	low := make([]int32, len(prog.Inst))
	open := []pc{start}
	low[start] = 1
	for frames := []frame{{at: start}}; len(frames) > 0 && budget.Spend(stepsPerInstruction/4); {
		f := &frames[len(frames)-1]
		next, count := l.successors(f.at)
		if int(f.tried) < count {
			to := next[f.tried]
			f.tried++
			if low[to] == 0 {
				frames = append(frames, frame{at: to, base: int32(len(open))})
				open = append(open, to)
				low[to] = int32(len(open))
			}
			continue
		}
		for _, to := range next[:count] {
			low[f.at] = min(low[f.at], low[to])
		}
		if low[f.at] == f.base+1 {
			component := open[f.base:]
			l.place(component, len(component) > 1 || slices.Contains(next[:count], f.at))
			for _, at := range component {
				low[at] = finished
			}
			open = open[:f.base]
		}
		frames = frames[:len(frames)-1]
	}
	return l.nodes[start]
}

func (l *loader) place(component []pc, cyclic bool) {
	if !cyclic {
		l.nodes[component[0]] = l.intern(l.translate(component[0]))
		return
	}
	// Negative numbers for the loop's own instructions make its text the same wherever it stands.
	slices.Sort(component)
	for i, at := range component {
		l.nodes[at] = node(-1 - i)
	}
	var key []byte
	for _, at := range component {
		inst := l.translate(at)
		key = binary.LittleEndian.AppendUint64(append(key, byte(inst.op)),
			uint64(uint32(inst.out))<<32|uint64(uint32(inst.arg)))
	}
	base, known := l.loops[string(key)]
	if !known {
		base = node(len(l.code))
		l.loops[string(key)] = base
	}
	for i, at := range component {
		l.nodes[at] = base + node(i)
	}
	for i := 0; !known && i < len(component); i++ {
		l.code = append(l.code, l.translate(component[i]))
	}
}

func (g *Graph) intern(inst instruction) node {
	if inst.op == opFail || inst.op == opMatch {
		return node(inst.op)
	}
	n, known := g.single[inst]
	if !known {
		n = node(len(g.code))
		g.single[inst], g.code = n, grow.Append(g.code, inst)
	}
	return n
}

func (l *loader) translate(at pc) instruction {
	inst := &l.prog.Inst[at]
	next, _ := l.successors(at)
	out := l.nodes[next[0]]
	switch inst.Op {
	case syntax.InstFail:
		return instruction{op: opFail}
	case syntax.InstMatch:
		return instruction{op: opMatch}
	case syntax.InstAlt, syntax.InstAltMatch:
		return instruction{opFork, out, int32(l.nodes[next[1]])}
	case syntax.InstCapture:
		return instruction{opSave, out, int32(inst.Arg)}
	case syntax.InstEmptyWidth:
		if added := syntax.EmptyOp(inst.Arg) &^ l.assertions; added != 0 {
			l.assertions, l.letters = l.assertions|added, nil
		}
		return instruction{opAssert, out, int32(inst.Arg)}
	}
	if len(inst.Rune) == 0 {
		return instruction{op: opFail}
	}
	return instruction{opRune, out, int32(l.classOf(inst))}
}

func (l *loader) classOf(inst *syntax.Inst) classID {
	key := runesKey{&inst.Rune[0], len(inst.Rune), inst.Arg}
	if len(inst.Rune) == 1 {
		key = runesKey{nil, int(inst.Rune[0]), inst.Arg}
	}
	id, known := l.byRunes[key]
	if known {
		return id
	}
	id = l.class(runeset.ReadBy(inst))
	l.byRunes[key] = id
	return id
}

func (g *Graph) class(set runeset.Set) classID {
	key := set.Key()
	id, known := g.classIndex[key]
	if !known {
		id = classID(len(g.classes))
		g.classIndex[key] = id
		g.classes = append(g.classes, set)
		g.letters = nil
	}
	return id
}

// newRound starts a walk in which firstVisit is true once for each node.
func (g *Graph) newRound() {
	g.round++
	g.seen = append(g.seen, make([]uint32, len(g.code)-len(g.seen))...)
}

func (g *Graph) firstVisit(n node) bool {
	first := g.seen[n] != g.round
	g.seen[n] = g.round
	return first
}
