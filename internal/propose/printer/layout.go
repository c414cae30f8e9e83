package printer

import (
	"math/bits"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A layouter places the flags of one pattern where they cost least, by dynamic
// programming over the factors of each group. For [Aa][Bb][Cc]D it keeps, after each factor, the
// shortest text that ends with case ignored and the shortest that does not, and gets (?i:abc)D.
type layouter struct {
	*Printer
	states []written.Flags // the combinations of the flags that can help
	done   map[printed]*piece
}

type printed struct {
	n     *tree.Node
	flags written.Flags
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

// Print returns the text of n, in which up to spare groups may be captures, and how
// many are. If the budget runs out, the text is of no use.
func (f *Printer) Print(n *tree.Node, spare int) (text string, captures int) {
	n = f.unroll(n)
	p := layouter{Printer: f, done: map[printed]*piece{}}
	base := f.Notation().Base
	useful := (f.usefulFlags(n, map[*tree.Node]bool{}) | base) & f.Notation().Flags
	for state := range written.Flags(written.FlagStates) {
		if (state^base)&^useful == 0 {
			p.states = append(p.states, state)
		}
	}
	var out strings.Builder
	p.content(n, base).write(&out)
	text = f.Notation().Mended(f.speller.finish(out.String(), spare))
	return text, min(spare, strings.Count(out.String(), markGroup))
}

func (f *Printer) usefulFlags(n *tree.Node, seen map[*tree.Node]bool) (useful written.Flags) {
	if seen[n] {
		return 0
	}
	seen[n] = true
	switch {
	case n.Kind == tree.KindClass && n.Class.Recipe != nil && n.Class.Recipe.Fold:
		return written.FlagFold
	case n.Kind == tree.KindClass && slices.Equal(n.Class.Set, runeset.Any):
		return written.FlagDotAll
	case n.Kind == tree.KindClass && n.Class.Set.Len() > 1 && f.speller.foldGain(n.Class) > 0:
		return written.FlagFold
	case n.Lines || n.Assertion&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0:
		return written.FlagLines
	case n.Count.Lazy:
		useful = written.FlagUngreedy
	}
	for _, part := range n.Parts {
		useful |= f.usefulFlags(part, seen)
	}
	return useful
}

// A layout has the best text so far for each state of the flags: [f][f] with no
// scope open, and [f][g] inside a (?g: scope that will return to f.
type layout [][]*piece

// content writes n as all that a group or the pattern holds, or returns nil if the flags do not allow it.
func (p *layouter) content(n *tree.Node, start written.Flags) *piece {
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
		for _, factor := range branch.Factors() {
			if !p.Budget.Spend(10 * len(l) * len(l)) {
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
func (p *layouter) branchesOf(n *tree.Node) (branches []*tree.Node) {
	if n.Kind == tree.KindAlternation {
		for _, part := range n.Parts {
			branches = append(branches, p.branchesOf(part)...)
		}
		return branches
	}
	switch {
	case n.Kind != tree.KindRepeat || p.Width(n, Alone) == p.Width(n, Among):
		return []*tree.Node{n}
	case n.Count.Lazy:
		return append([]*tree.Node{p.Empty}, p.branchesOf(n.Body())...)
	}
	return append(p.branchesOf(n.Body()), p.Empty)
}

// extend adds one factor to every text of a layout.
func (p *layouter) extend(l layout, factor *tree.Node, whole bool) {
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
			cost := closed[f].width + len("(?)")
			if p.Notation().Switches && (l[g][g] == nil || cost < l[g][g].width) {
				improve(&l[g][g], closed[f].then("(?"+from.Switching(to)+")"))
			}
			if bits.OnesCount8(uint8(from^to)) == 1 && (l[f][g] == nil || cost < l[f][g].width) {
				improve(&l[f][g], closed[f].then("(?"+from.Switching(to)+":"))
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
func (p *layouter) factor(n *tree.Node, state written.Flags, whole bool) *piece {
	switch {
	case n.Kind == tree.KindRepeat:
		c := n.Count
		c.Lazy = c.Lazy != (state&written.FlagUngreedy != 0)
		body := p.atom(n.Body(), state)
		if body == nil {
			return nil
		}
		if n.Body().Kind == tree.KindAssertion && !p.Notation().Lenient {
			body = nothing.then(p.Notation().Group).join(body).then(")")
		}
		return body.then(c.String())
	case n.Kind == tree.KindClass && whole && state == 0 && len(p.states) == 1:
		return nothing.then(shorter(p.speller.classText(n.Class, state), p.speller.asBranches(n.Class)))
	}
	return p.atom(n, state)
}

func (p *layouter) atom(n *tree.Node, state written.Flags) (best *piece) {
	var text string
	switch n.Kind {
	case tree.KindClass:
		text = p.speller.classText(n.Class, state)
	case tree.KindAssertion:
		text = p.assertionText(n, state)
	case tree.KindCapture:
		if content := p.content(n.Body(), state); content != nil {
			return nothing.then(p.Notation().opening(n)).join(content).then(")")
		}
	default:
		if content := p.content(n, state); content != nil {
			best = (&piece{text: markGroup, width: p.groupWidth - 1}).join(content)
		}
		for _, inner := range p.states {
			if content := p.content(n, inner); content != nil && (best == nil || content.width+4 < best.width) {
				improve(&best, nothing.then("(?"+state.Switching(inner)+":").join(content))
			}
		}
		if best != nil {
			return best.then(")")
		}
	}
	if text == "" {
		return nil
	}
	return nothing.then(text)
}

func (sp *Speller) classText(c *tree.Class, state written.Flags) string {
	dot := sp.notation.Dot
	if state&written.FlagDotAll != 0 {
		dot = runeset.Any
	}
	if c.Recipe == nil && sp.notation.alike(c.Set, dot) {
		return "."
	}
	if c.Recipe == nil && sp.notation.Code == nil && sp.notation.alike(c.Set, nil) {
		return sp.notation.Nothing
	}
	if c.Recipe == nil && sp.notation.Everything != "" && sp.notation.alike(c.Set, runeset.Any) {
		if sp.notation.slack.Has('\n') {
			return shorter(sp.notation.Everything, `[^\n]`)
		}
		return sp.notation.Everything
	}
	return sp.spell(c, state&written.FlagFold != 0)
}

const boundaries = syntax.EmptyWordBoundary | syntax.EmptyNoWordBoundary

// spelledOut has Go's assertions for a syntax that has other ones under their names.
var spelledOut = map[syntax.EmptyOp]string{
	syntax.EmptyBeginLine: `(?<![^\n])`, syntax.EmptyWordBoundary: `(?a:\b)`, syntax.EmptyNoWordBoundary: `(?!(?a:\b))`,
}

// assertionText returns "" if the flags do not allow n.
func (p *layouter) assertionText(n *tree.Node, state written.Flags) string {
	op := n.Assertion
	lines := state&written.FlagLines != 0
	switch {
	case n.Anchor != "" && n.Lines == lines:
		return n.Anchor
	case n.Name != "" && state != p.Notation().Base:
	case n.Name != "":
		return n.Name
	case state&written.FlagFold != 0 && p.Notation().FoldsBoundaries && op&boundaries != 0:
	case op&p.Notation().OwnAssertions != 0:
		return spelledOut[op]
	case op == syntax.EmptyEndText && p.Notation().TextEnd != "":
		return p.Notation().TextEnd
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
	case p.Notation().Flags&written.FlagLines != 0:
	case op == syntax.EmptyBeginLine:
		return `(?<=^|\n)`
	case op == syntax.EmptyEndLine:
		return `(?=$|\n)`
	}
	return ""
}
