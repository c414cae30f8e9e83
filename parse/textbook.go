package parse

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/read/symbols"
)

// The limits on input keep memory under a gigabyte, and recursion far from the
// end of the stack.
const (
	// MaxLength is the most characters in an expression. In textbook notation, white
	// space and parentheses do not count.
	MaxLength = 2_000_000
	// MaxNesting is the most levels of parentheses, complements, repeated postfix
	// operators and alternating boolean operators.
	MaxNesting = 25_000
)

// Parse reads an expression. The error is an [*Error], or the budget's.
func (n Notation) Parse(text string, budget background.Budget) (*Expression, error) {
	p := parser{Notation: n, text: text, budget: budget, plusAt: -1, barAt: -1, digitAt: -1, symbolAt: -1}
	p.checkLength()
	p.scanner = symbols.NewScanner(text, n.alphabet)
	p.advance()
	p.boolean()
	if p.Kind != symbols.End {
		p.unexpected("an operator or the end")
	}
	if p.err != nil {
		return nil, p.err
	}
	x := &Expression{Tree: p.stack[0], Alphabet: n.alphabet, Size: p.size}
	if n.alphabet == nil {
		for r, seen := range p.ascii {
			if seen {
				x.Alphabet = append(x.Alphabet, rune(r))
			}
		}
		slices.Sort(p.others)
		x.Alphabet = append(x.Alphabet, slices.Compact(p.others)...)
	}
	return x, nil
}

// After an error the parser sees only symbols.End, so every loop winds down.
type parser struct {
	Notation
	text   string
	budget background.Budget
	err    error

	scanner *symbols.Scanner
	symbols.Token
	previous symbols.Token

	stack, slab []Tree

	size, depth int
	length      int // as for MaxLength, with the powers written out
	ascii       [utf8.RuneSelf]bool
	others      []rune
	// Where the marks that must not be mixed were last seen.
	plusAt, barAt, digitAt, symbolAt int
}

func (p *parser) fail(code Code, offset int, format string, args ...any) {
	if p.err == nil {
		p.err = &Error{Code: code, Text: p.text, Offset: offset, Message: fmt.Sprintf(format, args...)}
	}
	p.Kind = symbols.End
}

func (p *parser) unexpected(expected string) {
	p.refuseForeign()
	switch {
	case p.Kind == symbols.End:
		p.fail(Malformed, p.Start, "expected %s, found the end", expected)
	case p.End-p.Start > utf8.RuneLen(p.Rune) && p.Rune != utf8.RuneError:
		p.fail(Malformed, p.Start, "expected %s, found %#.40q", expected, p.text[p.Start:p.End])
	default:
		p.fail(Malformed, p.Start, "expected %s, found %q", expected, p.Rune)
	}
}

func (p *parser) checkLength() {
	if len(p.text) <= MaxLength {
		return
	}
	length := 0
	for at, r := range p.text {
		if t := symbols.Of(r); t != symbols.Space && t != symbols.Open && t != symbols.Close {
			length++
		}
		if length > MaxLength {
			p.fail(TooLarge, at, "the expression is longer than the limit of %d characters", MaxLength)
		}
		if p.err != nil || !p.budget.Spend(1) {
			return
		}
	}
}

func (p *parser) advance() {
	p.previous = p.Token
	for p.Kind = symbols.Space; p.Kind == symbols.Space; {
		if p.err == nil && !p.budget.Spend(2) {
			p.err = p.budget.Err()
		}
		if p.err != nil {
			p.Kind = symbols.End
			return
		}
		p.Token = p.scanner.Next()
	}
	switch p.previous.Kind {
	case symbols.Invalid, symbols.Open, symbols.Close, symbols.Power:
	default:
		p.lengthen(1, 1)
	}
	p.screen()
}

// reduce replaces the trees from base on with their combination by op.
func (p *parser) reduce(op background.Op, base int) {
	parts := p.stack[base:]
	t := Tree{Op: op, Parts: p.keep(parts)}

	p.size += max(1, len(parts)-1)
	p.stack = append(p.stack[:base], t)
}

// keep copies parts off the stack, small ones into a shared slab.
func (p *parser) keep(parts []Tree) []Tree {
	slabSize := min(len(p.text), 4096)
	if len(parts) > slabSize {
		return grow.Copy(parts, len(parts))
	}
	if len(parts) > cap(p.slab)-len(p.slab) {
		p.slab = make([]Tree, 0, slabSize)
	}
	from := len(p.slab)
	p.slab = append(p.slab, parts...)
	return slices.Clip(p.slab[from:])
}

func (p *parser) leaf(op background.Op, letter rune) {
	p.size++
	p.stack = grow.Append(p.stack, Tree{Op: op, Letter: letter})
}

// nest checks the levels around the parser's place plus those of what it has read there.
func (p *parser) nest(levels int) {
	if p.depth+levels > MaxNesting {
		p.fail(TooLarge, p.Start, "the expression is nested deeper than the limit of %d levels", MaxNesting)
	}
}

// Each of the following pushes one tree, and returns its levels of nesting.

func (p *parser) boolean() (levels int) {
	base := len(p.stack)
	levels = p.union()
	for p.Kind == symbols.And || p.Kind == symbols.Diff || p.Kind == symbols.Xor {
		operator := p.Kind
		for p.Kind == operator {
			p.advance()
			levels = max(levels, p.union())
		}
		p.reduce(background.OpAnd+background.Op(operator-symbols.And), base)
		if p.Kind != symbols.Close && p.Kind != symbols.End {
			levels++
			p.nest(levels)
		}
	}
	return levels
}

func (p *parser) union() (levels int) {
	base := len(p.stack)
	levels = p.product()
	for p.Kind == symbols.Union {
		at, plus := p.Start, p.Rune == '+'
		p.advance()
		if plus && (p.Kind == symbols.End || p.Kind == symbols.Close || p.Kind == symbols.Optional) {
			p.fail(LooksLikePattern, at, "expected an expression after +: %s", syntaxHint)
		}
		levels = max(levels, p.product())
	}
	if len(p.stack) > base+1 {
		p.reduce(background.OpUnion, base)
	}
	return levels
}

func (p *parser) product() (levels int) {
	base := len(p.stack)
	for more := true; more; {
		levels = max(levels, p.postfix())
		switch p.Kind {
		case symbols.Dot:
			p.advance()
		default:
			more = p.Kind.Begins()
		}
	}
	if len(p.stack) > base+1 {
		p.reduce(background.OpConcat, base)
	}
	return levels
}

func (p *parser) postfix() (levels int) {
	base := len(p.stack)
	size, length := p.size, p.length
	levels = p.operand()
	for repeated := false; p.Kind.IsPostfix(); repeated = true {
		switch p.Kind {
		case symbols.Star:
			p.reduce(background.OpStar, base)
		case symbols.Optional:
			p.leaf(background.OpOne, 0)
			p.reduce(background.OpUnion, base)
		default:
			p.raise(p.size-size, p.length-length)
		}
		if repeated {
			levels++
			p.nest(levels)
		}
		p.advance()
	}
	return levels
}

func (p *parser) operand() (levels int) {
	switch p.Kind {
	case symbols.Letter:
		p.leaf(background.OpLetter, p.Rune)
	case symbols.Zero:
		p.leaf(background.OpZero, 0)
	case symbols.One:
		p.leaf(background.OpOne, 0)
	case symbols.AnyLetter:
		p.anyLetter()
	case symbols.Not, symbols.Open, symbols.OpenSet:
		return p.nested()
	default:
		p.refuseEmptyWords()
		p.refuseForeign()
		if p.Kind == symbols.Xor || p.Kind == symbols.Diff || p.Kind == symbols.Optional {
			p.fail(LooksLikePattern, p.Start, "expected an expression before %q: %s", p.Rune, syntaxHint)
		}
		p.unexpected("a letter, a constant, '(' or '!'")
		p.leaf(background.OpZero, 0)
	}
	p.advance()
	return 0
}

func (p *parser) nested() (levels int) {
	opening := p.Kind
	p.depth++
	p.nest(0)
	p.advance()
	switch opening {
	case symbols.Not:
		levels = p.operand()
		p.reduce(background.OpDiff, len(p.stack)-1)
	case symbols.OpenSet:
		levels = p.set()
	default:
		levels = p.boolean()
		if p.Kind != symbols.Close {
			p.unexpected("an operator or ')'")
		}
		p.advance()
	}
	p.depth--
	return levels + 1
}

// set reads the members of {a,b} and its closing brace.
func (p *parser) set() (levels int) {
	base := len(p.stack)
	if p.Kind == symbols.CloseSet {
		p.leaf(background.OpZero, 0)
	} else {
		levels = p.boolean()
	}
	for p.Kind == symbols.Comma {
		p.advance()
		levels = max(levels, p.boolean())
	}
	if len(p.stack) > base+1 {
		p.reduce(background.OpUnion, base)
	}
	if p.Kind != symbols.CloseSet {
		p.unexpected("an operator, ',' or '}'")
	}
	p.advance()
	return levels
}
