package match

import (
	"regexp/syntax"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/prove/lang"
)

func (f *formula) match(text string) bool {
	if f.program != nil {
		t, _ := f.threads.Get().(*threads)
		if t == nil {
			t = newThreads(f.program)
		}
		defer f.threads.Put(t)
		if t.backwards {
			return t.run(text, len(text), false)
		}
		return t.run(text, 0, false)
	}
	for _, part := range f.parts {
		switch matches := part.match(text); {
		case f.kind == lang.KindNot:
			return !matches
		case matches != (f.kind == lang.KindIntersect):
			return matches
		}
	}
	return f.kind == lang.KindIntersect
}

// threads is the memory for running one program.
type threads struct {
	*program
	now, next, stack []int32
	// visited has the last turn in which each instruction was reached. A turn is one place in one run.
	visited []uint64
	turn    uint64
	// left has the runes that a run may still read. Of two threads in a run, the one with more left does for both.
	left    []int32
	matched bool
	inner   []*threads
	// alongside has those of inner that are streamed.
	alongside []*threads
	// asked has the last turn in which each lookaround was run, and answers what it gave.
	asked   []uint64
	answers []bool
}

func newThreads(p *program) *threads {
	t := &threads{
		program: p, visited: make([]uint64, len(p.code)), left: make([]int32, len(p.code)),
		asked: make([]uint64, len(p.looks)), answers: make([]bool, len(p.looks)),
	}
	for _, look := range p.looks {
		inner := newThreads(look)
		t.inner = append(t.inner, inner)
		if look.streamed {
			t.alongside = append(t.alongside, inner)
		}
	}
	return t
}

// run reports whether the program matches from a place: up to the end or, with anywhere, up to any place.
func (t *threads) run(text string, at int, anywhere bool) bool {
	t.reset()
	t.stack = append(t.stack, t.start)
	for {
		t.follow(text, at)
		r, size := utf8.DecodeRuneInString(text[at:])
		if t.backwards {
			r, size = utf8.DecodeLastRuneInString(text[:at])
			size = -size
		}
		if size == 0 || t.matched && anywhere {
			return t.matched
		}
		if len(t.next) == 0 {
			return false
		}
		at += size
		t.read(r)
	}
}

func (t *threads) reset() {
	t.next, t.stack = t.next[:0], t.stack[:0]
	t.turn++
	for _, inner := range t.alongside {
		inner.reset()
	}
}

// read leaves on the stack where the threads go on after a rune.
func (t *threads) read(r rune) {
	for _, inner := range t.alongside {
		inner.read(r)
	}
	t.now, t.next = t.next, t.now[:0]
	t.turn++
	for _, pc := range t.now {
		inst := &t.code[pc]
		if !inst.reads(r) {
			continue
		}
		t.stack = append(t.stack, inst.out)
		if inst.op == opRun && t.left[pc] > 1 {
			t.left[pc]--
			t.visited[pc] = t.turn
			t.next = append(t.next, pc)
		}
	}
}

// follow empties the stack, and lists the instructions that wait for a rune.
func (t *threads) follow(text string, at int) {
	for _, inner := range t.alongside {
		inner.stack = append(inner.stack, inner.start)
		inner.follow(text, at)
	}
	t.matched = false
	for len(t.stack) > 0 {
		pc := t.stack[len(t.stack)-1]
		t.stack = t.stack[:len(t.stack)-1]
		inst := &t.code[pc]
		if inst.op == opRun {
			t.left[pc] = inst.other
		}
		if t.visited[pc] == t.turn {
			continue
		}
		t.visited[pc] = t.turn
		switch inst.op {
		case opMatch:
			t.matched = true
		case opRune:
			t.next = append(t.next, pc)
		case opRun:
			t.next = append(t.next, pc)
			t.stack = append(t.stack, inst.out)
		case opSplit:
			t.stack = append(t.stack, inst.out, inst.other)
		default:
			if t.passes(inst, text, at) {
				t.stack = append(t.stack, inst.out)
			}
		}
	}
}

func (t *threads) passes(inst *instruction, text string, at int) bool {
	if inst.op == opAssert {
		// The assertions tell only ASCII apart, so a byte will do for a rune.
		before, after := rune(-1), rune(-1)
		if at > 0 {
			before = rune(text[at-1])
		}
		if at < len(text) {
			after = rune(text[at])
		}
		return syntax.EmptyOpContext(before, after)&inst.assertion != 0
	}
	if inner := t.inner[inst.other]; inner.streamed {
		return inner.matched != inst.negated
	}
	if t.asked[inst.other] != t.turn {
		t.asked[inst.other] = t.turn
		t.answers[inst.other] = t.inner[inst.other].run(text, at, true)
	}
	return t.answers[inst.other] != inst.negated
}
