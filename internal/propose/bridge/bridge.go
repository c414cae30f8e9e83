// Package bridge lets the paper's algorithms work on patterns. Those algorithms know only
// letters, so a Bridge gives a letter to each thing that they should not look into.
//
// With x for \d and y for \b, the pattern \d\d*\b|\d\b crosses as xx*y+xy, which they make
// xx*y, and comes back as \d+\b. What holds for all letters holds for whatever takes their place.
package bridge

import (
	"encoding/binary"

	"github.com/kleene/kleene/background"
)

// A Bridge is a Background whose letters stand for values of T.
type Bridge[T comparable] struct {
	*background.Background
	meanings []T // by letter
	letters  map[T]background.Letter
}

// New returns a Bridge that has no letter yet.
func New[T comparable](config background.Config) *Bridge[T] {
	return &Bridge[T]{Background: background.New(config), letters: map[T]background.Letter{}}
}

// Declare gives a value the next letter, unless it has one.
func (br *Bridge[T]) Declare(meaning T) background.Letter {
	l, known := br.letters[meaning]
	if !known {
		l = br.Intern(rune(len(br.meanings)))
		br.letters[meaning] = l
		br.meanings = append(br.meanings, meaning)
	}
	return l
}

// Cross returns the expression of the letter that stands for a value as a whole.
func (br *Bridge[T]) Cross(meaning T) background.ID { return br.Letter(br.Declare(meaning)) }

// Operators build values of T. A union or a concatenation may have no operand.
type Operators[T comparable] struct {
	Union, Concat func(...T) T
	Star          func(T) T
}

// Back returns the value of a plain expression of b. That is the Background of br, or
// another whose letters are to mean the same.
func (br *Bridge[T]) Back(b *background.Background, e background.ID, operators Operators[T]) T {
	done := map[background.ID]T{}
	var visit func(background.ID) T
	visit = func(e background.ID) T {
		if value, known := done[e]; known {
			return value
		}
		var parts []T
		for _, part := range b.AppendParts(nil, e) {
			parts = append(parts, visit(part))
		}
		switch b.Op(e) {
		case background.OpLetter:
			done[e] = br.meanings[b.LetterOf(e)]
		case background.OpStar:
			done[e] = operators.Star(parts[0])
		case background.OpOne, background.OpConcat:
			done[e] = operators.Concat(parts...)
		default:
			done[e] = operators.Union(parts...)
		}
		return done[e]
	}
	return visit(e)
}

// Shape returns a text that is the same for the expressions of two bridges just if they
// differ only in what their letters mean.
func (br *Bridge[T]) Shape(e background.ID) string { return string(br.appendShape(nil, e)) }

func (br *Bridge[T]) appendShape(shape []byte, e background.ID) []byte {
	shape = append(shape, byte(br.Op(e)))
	if br.Op(e) == background.OpLetter {
		return binary.AppendUvarint(shape, uint64(br.LetterOf(e)))
	}
	parts := br.AppendParts(nil, e)
	shape = binary.AppendUvarint(shape, uint64(len(parts)))
	for _, part := range parts {
		shape = br.appendShape(shape, part)
	}
	return shape
}
