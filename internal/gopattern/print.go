package gopattern

import (
	"math/bits"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/runeset"
)

// A printer writes a pattern, and places its flags where they cost least.
type printer struct {
	*forest
	states []flags // the combinations of the flags that can help
	done   map[printed]*piece
}

type printed struct {
	n     *node
	flags flags
}

// A piece is text that ends with its own, after that of the pieces before it.
type piece struct {
	before, inner *piece
	text          string
	width         int
}

func (p *piece) then(text string) *piece {
	if text == "" {
		return p
	}
	return &piece{before: p, text: text, width: p.width + length(text)}
}

func (p *piece) join(inner *piece) *piece {
	return &piece{before: p, inner: inner, width: p.width + inner.width}
}

func (p *piece) write(out *strings.Builder) {
	var chain []*piece
	for ; p != nil; p = p.before {
		chain = append(chain, p)
	}
	for _, link := range slices.Backward(chain) {
		out.WriteString(link.text)
		if link.inner != nil {
			link.inner.write(out)
		}
	}
}

// improve keeps the narrower of two pieces, where nil is no piece.
func improve(best **piece, candidate *piece) {
	if *best == nil || candidate.width < (*best).width {
		*best = candidate
	}
}

var nothing = &piece{}

// print returns the text of n, in which up to spare groups may be captures. It
// returns false if the budget runs out.
func (f *forest) print(n *node, spare int) (string, bool) {
	n = f.unroll(n)
	p := printer{forest: f, done: map[printed]*piece{}}
	useful := f.usefulFlags(n, map[*node]bool{})
	for state := range flags(flagStates) {
		if state&^useful == 0 {
			p.states = append(p.states, state)
		}
	}
	var out strings.Builder
	p.content(n, 0).write(&out)
	return f.finish(out.String(), spare), f.budget.Spend(0)
}

func (f *forest) usefulFlags(n *node, seen map[*node]bool) (useful flags) {
	if seen[n] {
		return 0
	}
	seen[n] = true
	switch {
	case n.kind == kindClass && slices.Equal(n.class.set, runeset.Any):
		return flagDotAll
	case n.kind == kindClass && n.class.set.Len() > 1 && f.foldGain(n.class) > 0:
		return flagFold
	case n.assertion&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0:
		return flagLines
	case n.count.lazy:
		useful = flagUngreedy
	}
	for _, part := range n.parts {
		useful |= f.usefulFlags(part, seen)
	}
	return useful
}

// switching returns the letters that change one state of the flags to another.
func switching(from, to flags) string {
	var on, off string
	for i := range len(flagLetters) {
		if to&^from>>i&1 != 0 {
			on += flagLetters[i : i+1]
		} else if from&^to>>i&1 != 0 {
			off += flagLetters[i : i+1]
		}
	}
	if off != "" {
		return on + "-" + off
	}
	return on
}

// A layout has the best text so far for each state of the flags: [f][f] with no
// scope open, and [f][g] inside a (?g: scope that will return to f.
type layout [][]*piece

// content writes n as all that a group or the pattern holds.
func (p *printer) content(n *node, start flags) *piece {
	if best := p.done[printed{n, start}]; best != nil {
		return best
	}
	l := make(layout, len(p.states))
	for i, state := range p.states {
		l[i] = make([]*piece, len(p.states))
		if state == start {
			l[i][i] = nothing
		}
	}
	for i, branch := range p.branchesOf(n) {
		for f := range l {
			if i > 0 && l[f][f] != nil {
				l[f][f] = l[f][f].then("|")
			}
		}
		for _, factor := range branch.factors() {
			if !p.budget.Spend(10 * len(l) * len(l)) {
				return nothing
			}
			p.extend(l, factor, factor == branch)
		}
		for f := range l {
			closed := l[f][f]
			clear(l[f])
			l[f][f] = closed
		}
	}
	var best *piece
	for f := range l {
		if l[f][f] != nil {
			improve(&best, l[f][f])
		}
	}
	p.done[printed{n, start}] = best
	return best
}

// branchesOf splits n at its bars, writing x? as x| where that is shorter.
func (p *printer) branchesOf(n *node) (branches []*node) {
	if n.kind == kindAlternation {
		for _, part := range n.parts {
			branches = append(branches, p.branchesOf(part)...)
		}
		return branches
	}
	switch {
	case n.kind != kindRepeat || p.width(n, alone) == p.width(n, among):
		return []*node{n}
	case n.count.lazy:
		return append([]*node{p.empty}, p.branchesOf(n.body())...)
	}
	return append(p.branchesOf(n.body()), p.empty)
}

// extend adds one factor to every text of a layout.
func (p *printer) extend(l layout, factor *node, whole bool) {
	closed := make([]*piece, len(l))
	for f := range l {
		closed[f] = l[f][f]
	}
	for f, from := range p.states {
		for g, to := range p.states {
			if f == g || closed[f] == nil {
				continue
			}
			// Most of these lose, so compare before building.
			if cost := closed[f].width + 3; l[g][g] == nil || cost < l[g][g].width {
				improve(&l[g][g], closed[f].then("(?"+switching(from, to)+")"))
			}
			if cost := closed[f].width + 3; bits.OnesCount8(uint8(from^to)) == 1 && (l[f][g] == nil || cost < l[f][g].width) {
				improve(&l[f][g], closed[f].then("(?"+switching(from, to)+":"))
			}
		}
	}
	for g, state := range p.states {
		text := p.factor(factor, state, whole)
		for f := range l {
			if l[f][g] != nil && text != nil {
				l[f][g] = l[f][g].join(text)
			} else {
				l[f][g] = nil
			}
		}
	}
	for f := range l {
		for g := range l {
			if f != g && l[f][g] != nil && (l[f][f] == nil || l[f][g].width+1 < l[f][f].width) {
				l[f][f] = l[f][g].then(")")
			}
		}
	}
}

// factor writes one factor, or returns nil if the flags do not allow it.
func (p *printer) factor(n *node, state flags, whole bool) *piece {
	switch {
	case n.kind == kindRepeat:
		c := n.count
		c.lazy = c.lazy != (state&flagUngreedy != 0)
		if body := p.atom(n.body(), state); body != nil {
			return body.then(c.String())
		}
		return nil
	case n.kind == kindClass && whole && state == 0 && len(p.states) == 1:
		return nothing.then(shorter(p.classText(n.class, state), p.asBranches(n.class)))
	}
	return p.atom(n, state)
}

func (p *printer) atom(n *node, state flags) (best *piece) {
	var text string
	switch n.kind {
	case kindClass:
		text = p.classText(n.class, state)
	case kindAssertion:
		text = assertionText(n.assertion, state&flagLines != 0)
	case kindCapture:
		return nothing.then(n.opening()).join(p.content(n.body(), state)).then(")")
	default:
		best = (&piece{text: markGroup, width: p.groupWidth - 1}).join(p.content(n, state))
		for _, inner := range p.states {
			if content := p.content(n, inner); content.width+4 < best.width {
				improve(&best, nothing.then("(?"+switching(state, inner)+":").join(content))
			}
		}
		return best.then(")")
	}
	if text == "" {
		return nil
	}
	return nothing.then(text)
}

func (sp *speller) classText(c *class, state flags) string {
	dot := runeset.NotLine
	if state&flagDotAll != 0 {
		dot = runeset.Any
	}
	if slices.Equal(c.set, dot) {
		return "."
	}
	return sp.spell(c, state&flagFold != 0)
}

func assertionText(op syntax.EmptyOp, lines bool) string {
	switch {
	case op == syntax.EmptyWordBoundary:
		return `\b`
	case op == syntax.EmptyNoWordBoundary:
		return `\B`
	case op == syntax.EmptyBeginLine && lines, op == syntax.EmptyBeginText && !lines:
		return "^"
	case op == syntax.EmptyEndLine && lines, op == syntax.EmptyEndText && !lines:
		return "$"
	case op == syntax.EmptyBeginText:
		return `\A`
	case op == syntax.EmptyEndText:
		return `\z`
	}
	return ""
}
