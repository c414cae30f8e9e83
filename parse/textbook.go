package parse

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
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

const (
	syntaxHint   = "for a Go pattern, choose a Go syntax with WithSyntax or -syntax go-find; in textbook notation + is union"
	alphabetHint = "to use digits as letters, name them with WithAlphabet or -alphabet 01"
)

// Parse reads an expression. The error is an [*Error], or the budget's.
func (n Notation) Parse(text string, budget background.Budget) (*Expression, error) {
	p := parser{Notation: n, text: text, budget: budget, plusAt: -1, barAt: -1, digitAt: -1, symbolAt: -1}
	p.checkLength()
	p.advance()
	p.boolean()
	if p.token != tokenEnd {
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

// After an error the parser sees only tokenEnd, so every loop winds down.
type parser struct {
	Notation
	text   string
	budget background.Budget
	err    error

	token    token
	char     rune
	at, next int

	stack, slab []Tree

	size, depth int
	ascii       [utf8.RuneSelf]bool
	others      []rune
	// Where the marks that must not be mixed were last seen.
	plusAt, barAt, digitAt, symbolAt int
}

func (p *parser) fail(code Code, offset int, format string, args ...any) {
	if p.err == nil {
		p.err = &Error{Code: code, Text: p.text, Offset: offset, Message: fmt.Sprintf(format, args...)}
	}
	p.token = tokenEnd
}

func (p *parser) unexpected(expected string) {
	if p.token == tokenEnd {
		p.fail(Malformed, p.at, "expected %s, found the end", expected)
	} else {
		p.fail(Malformed, p.at, "expected %s, found %q", expected, p.char)
	}
}

func (p *parser) checkLength() {
	if len(p.text) <= MaxLength {
		return
	}
	length := 0
	for at, r := range p.text {
		if t := classify(r); t != tokenSpace && t != tokenOpen && t != tokenClose {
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
	for p.token = tokenSpace; p.token == tokenSpace; {
		if p.err == nil && !p.budget.Spend(2) {
			p.err = p.budget.Err()
		}
		p.at = p.next
		if p.err != nil || p.at == len(p.text) {
			p.token = tokenEnd
			return
		}
		var width int
		p.char, width = utf8.DecodeRuneInString(p.text[p.at:])
		p.next += width
		p.token = classify(p.char)
	}
	p.screen()
}

// screen settles what a digit means, and refuses text that would be misread.
func (p *parser) screen() {
	switch p.token {
	case tokenLetter, tokenDigit:
		p.screenLetter()
	case tokenZero, tokenOne:
		p.symbolAt = p.at
	case tokenUnion:
		if p.char == '+' {
			p.plusAt = p.at
		} else if p.char == '|' {
			p.barAt = p.at
		}
		if p.plusAt >= 0 && p.barAt >= 0 {
			p.fail(LooksLikePattern, p.at, "both + and | appear: %s", syntaxHint)
		}
	case tokenInvalid:
		if p.char == utf8.RuneError && p.next == p.at+1 {
			p.fail(Malformed, p.at, "expected UTF-8, found the byte %#x", p.text[p.at])
		} else {
			p.refusePattern()
		}
	}
	if p.digitAt >= 0 && p.symbolAt >= 0 {
		p.fail(NeedsAlphabet, p.digitAt, "a digit is a constant, yet ε or ∅ is used too: %s", alphabetHint)
	}
}

// refusePattern fails at a character that is no token if the text from there on looks
// like a programmer's pattern.
func (p *parser) refusePattern() {
	if strings.ContainsAny(p.text[p.at:], "[]{}.$") {
		p.fail(LooksLikePattern, p.at, "%q is not textbook notation: %s", p.char, syntaxHint)
	}
}

func (p *parser) screenLetter() {
	switch {
	case p.alphabet == nil && p.token == tokenLetter:
		if p.char < utf8.RuneSelf {
			p.ascii[p.char] = true
		} else {
			p.others = append(p.others, p.char)
		}
	case p.IsLetter(p.char):
		p.token = tokenLetter
	case p.char == '0' && !p.digits:
		p.token, p.digitAt = tokenZero, p.at
	case p.char == '1' && !p.digits:
		p.token, p.digitAt = tokenOne, p.at
	case p.alphabet == nil:
		p.refusePattern()
		p.fail(NeedsAlphabet, p.at, "expected a letter, 0 or 1, found %q: %s", p.char, alphabetHint)
	default:
		p.unexpected(fmt.Sprintf("a letter of the alphabet %q", string(p.alphabet)))
	}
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
		p.fail(TooLarge, p.at, "the expression is nested deeper than the limit of %d levels", MaxNesting)
	}
}

// Each of the following pushes one tree, and returns its levels of nesting.

func (p *parser) boolean() (levels int) {
	base := len(p.stack)
	levels = p.union()
	for p.token == tokenAnd || p.token == tokenDiff || p.token == tokenXor {
		operator := p.token
		for p.token == operator {
			p.advance()
			levels = max(levels, p.union())
		}
		p.reduce(background.OpAnd+background.Op(operator-tokenAnd), base)
		if p.token != tokenClose && p.token != tokenEnd {
			levels++
			p.nest(levels)
		}
	}
	return levels
}

func (p *parser) union() (levels int) {
	base := len(p.stack)
	levels = p.product()
	for p.token == tokenUnion {
		at, plus := p.at, p.char == '+'
		p.advance()
		if plus && (p.token == tokenEnd || p.token == tokenClose || p.token == tokenOptional) {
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
		switch p.token {
		case tokenDot:
			p.advance()
		case tokenLetter, tokenZero, tokenOne, tokenOpen, tokenNot:
		default:
			more = false
		}
	}
	if len(p.stack) > base+1 {
		p.reduce(background.OpConcat, base)
	}
	return levels
}

func (p *parser) postfix() (levels int) {
	base := len(p.stack)
	levels = p.operand()
	for repeated := false; p.token == tokenStar || p.token == tokenOptional; repeated = true {
		if p.token == tokenStar {
			p.reduce(background.OpStar, base)
		} else {
			p.leaf(background.OpOne, 0)
			p.reduce(background.OpUnion, base)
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
	switch p.token {
	case tokenLetter:
		p.leaf(background.OpLetter, p.char)
	case tokenZero:
		p.leaf(background.OpZero, 0)
	case tokenOne:
		p.leaf(background.OpOne, 0)
	case tokenNot, tokenOpen:
		return p.nested()
	default:
		if p.token == tokenXor || p.token == tokenDiff || p.token == tokenOptional {
			p.fail(LooksLikePattern, p.at, "expected an expression before %q: %s", p.char, syntaxHint)
		}
		p.unexpected("a letter, a constant, '(' or '!'")
		p.leaf(background.OpZero, 0)
	}
	p.advance()
	return 0
}

func (p *parser) nested() (levels int) {
	complement := p.token == tokenNot
	p.depth++
	p.nest(0)
	p.advance()
	if complement {
		levels = p.operand()
		p.reduce(background.OpDiff, len(p.stack)-1)
	} else {
		levels = p.boolean()
		if p.token != tokenClose {
			p.unexpected("an operator or ')'")
		}
		p.advance()
	}
	p.depth--
	return levels + 1
}
