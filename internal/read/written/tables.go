package written

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
)

// CaseSettled has the runes whose other cases no version of Unicode will change: ASCII
// with the two runes that fold into it, and blocks of signs and of caseless scripts.
var CaseSettled = runeset.Set{
	{Lo: 0, Hi: 0xB4}, {Lo: 0xB6, Hi: 0xBF}, {Lo: 0xD7, Hi: 0xD7}, {Lo: 0xF7, Hi: 0xF7},
	{Lo: 0x17F, Hi: 0x17F},   // long s
	{Lo: 0x2000, Hi: 0x206F}, // punctuation
	{Lo: 0x20A0, Hi: 0x20CF}, // currencies
	{Lo: 0x212A, Hi: 0x212A}, // Kelvin
	{Lo: 0x2190, Hi: 0x245F}, // arrows and mathematics
	{Lo: 0x2500, Hi: 0x2BFF}, // shapes
	{Lo: 0x2E00, Hi: 0x9FFF}, // Chinese and Japanese
	{Lo: 0xAC00, Hi: 0xDFFF}, // Korean, and the surrogates
	{Lo: 0xFFF0, Hi: 0xFFFF},
	{Lo: 0x1F300, Hi: 0x1FAFF}, // pictures
}

// Members returns the items of a Class, or a Literal as one.
func (n *Node) Members() []Item {
	switch n.Kind {
	case Literal:
		return []Item{{Span: n.Span, Range: runeset.Range{Lo: n.Rune, Hi: n.Rune}}}
	case Class:
		return n.Items
	}
	return nil
}

// FoldsByTables reports whether n ignores the case of a rune that may gain another.
func (n *Node) FoldsByTables() bool {
	unsettled := func(item Item) bool { return !item.Named && !(runeset.Set{item.Range}).Within(CaseSettled) }
	return n.IgnoresCase() && slices.ContainsFunc(n.Members(), unsettled)
}

// DependsOnTables reports whether what n matches can change with the version of Unicode.
func (n *Node) DependsOnTables() bool {
	hasProperty := func(item Item) bool { return item.Property != "" }
	return n.Kind == Class && slices.ContainsFunc(n.Items, hasProperty) || n.FoldsByTables()
}

// NamesSurrogate reports whether n has a surrogate as a rune or as the end of a range.
func (n *Node) NamesSurrogate() bool {
	return slices.ContainsFunc(n.Members(), func(item Item) bool {
		return !item.Named && (runeset.Surrogates.Has(item.Lo) || runeset.Surrogates.Has(item.Hi))
	})
}

// Negates reports whether an item with a Property is its complement, as \PL and \p{^L} are.
func (p *Pattern) Negates(item Item) bool {
	text := p.Source(item.Span)
	return (text[1] == 'P') != strings.HasPrefix(text[2:], "{^")
}
