package parse

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/grow"
	"github.com/kleene/kleene/internal/read/symbols"
)

// lengthen counts some copies of so many characters, and reports whether they fit.
func (p *parser) lengthen(copies, length int) bool {
	if int64(p.length)+int64(copies)*int64(length) > MaxLength {
		p.fail(TooLarge, p.Start, "written out, the expression is longer than the limit of %d characters", MaxLength)
		return false
	}
	p.length += copies * length

	return p.err == nil
}

// raise writes out the last tree, of that size and length, under the power or the ⁺ at hand.
func (p *parser) raise(size, length int) {
	base := len(p.stack) - 1
	copies := p.Times - 1
	if p.Kind == symbols.Plus {
		copies = 1
	}
	if copies < 0 {
		p.stack = p.stack[:base]
		p.size -= size
		p.leaf(background.OpOne, 0)
	}
	if copies <= 0 || !p.lengthen(copies, length) {
		return
	}
	p.budget.Spend(copies * size) // the next token finds out if that was too much
	for range copies {
		p.stack = grow.Append(p.stack, p.clone(p.stack[base]))
		p.size += size
	}
	if p.Kind == symbols.Plus {
		p.reduce(background.OpStar, base+1)
	}
	p.reduce(background.OpConcat, base)
}

// clone shares nothing with t, since the caller may edit the tree.
func (p *parser) clone(t Tree) Tree {
	if len(t.Parts) > 0 {
		t.Parts = p.keep(t.Parts)
	}
	for i := range t.Parts {
		t.Parts[i] = p.clone(t.Parts[i])
	}
	return t
}

// anyLetter writes Σ out as the union of the alphabet.
func (p *parser) anyLetter() {
	if p.alphabet == nil {
		p.fail(NeedsAlphabet, p.Start, "Σ is any letter, so name the letters with WithAlphabet or -alphabet ab")
	}
	if !p.lengthen(len(p.alphabet)-1, len("+a")) {
		p.leaf(background.OpZero, 0)
		return
	}
	base := len(p.stack)
	for _, letter := range p.alphabet {
		p.leaf(background.OpLetter, letter)
	}
	if len(p.alphabet) > 1 {
		p.reduce(background.OpUnion, base)
	}
}
