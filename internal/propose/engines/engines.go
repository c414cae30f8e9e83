// Package engines is a model of how package regexp runs a pattern: which of its three
// engines it picks, and how much work that does. It decides nothing about meaning.
package engines

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// A Program is a compiled pattern, and what package regexp would know of it.
type Program struct {
	*syntax.Prog
	// Prefix is the literal that every match begins with, which is searched for quickly.
	Prefix string
	// OnePass is whether the engine without backtracking can run it.
	OnePass bool
	// MayBeOnePass is also set where that rests on how Go untangles empty loops.
	MayBeOnePass bool

	shortest int // in bytes: a shorter text is refused at once
	anchored bool
}

// Compile returns the Program of a pattern, or the error of [parse.Go].
func Compile(text string) (*Program, error) {
	re, err := parse.Go(text)
	if err != nil {
		return nil, err
	}
	re = re.Simplify()
	prog, err := syntax.Compile(re)
	if err != nil {
		return nil, err
	}
	p := &Program{Prog: prog, shortest: shortestText(re), anchored: prog.StartCond()&syntax.EmptyBeginText != 0}
	p.Prefix, _ = prog.Prefix()
	if p.framedForOnePass() {
		p.OnePass = p.decidesEachChoice(false)
		p.MayBeOnePass = p.OnePass || p.decidesEachChoice(true)
	}
	return p, nil
}

func shortestText(re *syntax.Regexp) (bytes int) {
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			bytes += max(1, utf8.RuneLen(r))
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL, syntax.OpCharClass:
		return 1
	case syntax.OpCapture, syntax.OpPlus, syntax.OpConcat:
		for _, sub := range re.Sub {
			bytes += shortestText(sub)
		}
	case syntax.OpAlternate:
		bytes = shortestText(re.Sub[0])
		for _, sub := range re.Sub[1:] {
			bytes = min(bytes, shortestText(sub))
		}
	}
	return bytes
}

// mostOnePass is the size from which Go does not try.
const mostOnePass = 1000

func isChoice(inst syntax.Inst) bool {
	return inst.Op == syntax.InstAlt || inst.Op == syntax.InstAltMatch
}

// framedForOnePass reports whether the program begins with ^ and, if it has a choice,
// reaches its match only through $.
func (p *Program) framedForOnePass() bool {
	asserts := func(inst syntax.Inst, op syntax.EmptyOp) bool {
		return inst.Op == syntax.InstEmptyWidth && syntax.EmptyOp(inst.Arg)&op != 0
	}
	if len(p.Inst) >= mostOnePass || !asserts(p.Inst[p.Start], syntax.EmptyBeginText) {
		return false
	}
	isMatch := func(pc uint32) bool { return p.Inst[pc].Op == syntax.InstMatch }
	hasChoice := slices.ContainsFunc(p.Inst, isChoice)
	for _, inst := range p.Inst {
		ends := isMatch(inst.Out) || isChoice(inst) && isMatch(inst.Arg)
		if ends && !asserts(inst, syntax.EmptyEndText) && (hasChoice || inst.Op == syntax.InstEmptyWidth) {
			return false
		}
	}
	return true
}

// decidesEachChoice reports whether the next rune always tells which way to go. If
// forgiving is set, it does not matter that an instruction can be reached in two ways.
func (p *Program) decidesEachChoice(forgiving bool) bool {
	seen := make([]int, len(p.Inst))
	for start, inst := range p.Inst {
		if !isChoice(inst) {
			continue
		}
		var runes runeset.Set
		for todo := []uint32{uint32(start)}; len(todo) > 0; {
			pc := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			if seen[pc] == start+1 {
				if !forgiving {
					return false
				}
				continue
			}
			seen[pc] = start + 1
			switch next := p.Inst[pc]; {
			case isChoice(next):
				todo = append(todo, next.Out, next.Arg)
			case next.Op == syntax.InstCapture || next.Op == syntax.InstEmptyWidth || next.Op == syntax.InstNop:
				todo = append(todo, next.Out)
			case runes.Meets(runeset.ReadBy(&next)):
				return false
			default:
				runes = runes.Union(runeset.ReadBy(&next))
			}
		}
	}
	return true
}

// AsUsed returns the pattern that a program compiles to match in a mode.
func AsUsed(text string, mode prove.Mode) string {
	if mode != prove.FullMatch {
		return text
	}
	if strings.LastIndex(text, `\Q`) > strings.LastIndex(text, `\E`) && written.ReadGo(text).Quotes {
		text += `\E`
	}
	return `^(?:` + text + `)$`
}
