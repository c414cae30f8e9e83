package parse

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/symbols"
)

// Format writes e without white space or needless parentheses. The branches of
// a union are ordered by their text, so the result does not depend on identifiers.
// It fails if the budget does, or if a letter of e would be read as syntax.
func (n Notation) Format(b *background.Background, e background.ID, budget background.Budget) (string, error) {
	if err := b.Check(e); err != nil {
		return "", err
	}
	f := formatter{notation: n, b: b, budget: budget, sorted: map[background.ID][]background.ID{}}
	f.zero, f.one = n.Constants()
	text := f.write(nil, e, levelBoolean, math.MaxInt)
	if err := cmp.Or(f.err, budget.Err()); err != nil {
		return "", err
	}
	return string(text), nil
}

// longestCommand is more than the letters of any LaTeX command that is read.
const longestCommand = 16

type level uint8

const (
	levelBoolean level = iota
	levelUnion
	levelProduct
	levelStar
)

func levelOf(op background.Op) level {
	switch op {
	case background.OpAnd, background.OpDiff, background.OpXor:
		return levelBoolean
	case background.OpUnion:
		return levelUnion
	case background.OpConcat:
		return levelProduct
	}
	return levelStar
}

type formatter struct {
	notation  Notation
	err       error
	b         *background.Background
	budget    background.Budget
	zero, one string
	sorted    map[background.ID][]background.ID
}

// write appends e to out. Only the first limit bytes of the result are reliable.
func (f *formatter) write(out []byte, e background.ID, outer level, limit int) []byte {
	b := f.b
	op := f.b.Op(e)
	if len(out) >= limit || !f.budget.Spend(1) {
		return out
	}
	if levelOf(op) < outer {
		return append(f.write(append(out, '('), e, levelBoolean, limit), ')')
	}
	switch op {
	case background.OpZero:
		return append(out, f.zero...)
	case background.OpOne:
		return append(out, f.one...)
	case background.OpLetter:
		return f.writeLetter(out, b.Rune(b.LetterOf(e)))
	case background.OpStar:
		return append(f.write(out, b.Body(e), levelStar, limit), '*')
	case background.OpConcat:
		for b.Op(e) == background.OpConcat && len(out) < limit {
			head, tail := b.Operands(e)
			out = f.write(out, head, levelProduct, limit)
			e = tail
		}
		return f.write(out, e, levelProduct, limit)
	case background.OpUnion:
		for i, branch := range f.branches(e) {
			if len(out) >= limit {
				break
			}
			if i > 0 {
				out = append(out, '+')
			}
			out = f.write(out, branch, levelUnion, limit)
		}
		return out
	}
	left, right := b.Operands(e)
	out = append(f.write(out, left, levelBoolean, limit), `&\^`[op-background.OpAnd])
	start := len(out)
	// The text is wanted a little past the limit, since it decides about the space.
	out = f.write(out, right, levelUnion, max(limit, start+longestCommand))
	if op == background.OpDiff && symbols.IsCommand(string(out[start:min(len(out), start+longestCommand)])) {
		out = slices.Insert(out, start, ' ')
	}
	return out
}

func (f *formatter) writeLetter(out []byte, r rune) []byte {
	if f.err == nil && f.notation.isSyntax(r) {
		f.err = fmt.Errorf("the letter %q cannot be written in this notation, where it is syntax", r)
	}
	return utf8.AppendRune(out, r)
}

// branches sorts a union by text. It writes only as much of each branch as
// tells it from the others: whole texts would make deep nesting quadratic.
func (f *formatter) branches(union background.ID) []background.ID {
	order, done := f.sorted[union]
	if !done {
		order = slices.Clone(f.b.Members(union))
		f.sortByText(order, 16)
		f.sorted[union] = order
	}
	return order
}

func (f *formatter) sortByText(branches []background.ID, limit int) {
	type keyed struct {
		prefix []byte
		branch background.ID
	}
	keys := make([]keyed, len(branches))
	for i, branch := range branches {
		text := f.write(nil, branch, levelUnion, limit)
		keys[i] = keyed{text[:min(len(text), limit)], branch}
	}
	slices.SortFunc(keys, func(x, y keyed) int { return bytes.Compare(x.prefix, y.prefix) })
	for start, end := 0, 0; start < len(keys); start = end {
		for ; end < len(keys) && bytes.Equal(keys[end].prefix, keys[start].prefix); end++ {
			branches[end] = keys[end].branch
		}
		if end > start+1 && len(keys[start].prefix) == limit {
			f.sortByText(branches[start:end], 4*limit)
		}
	}
}
