package lang

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

var assertions = map[syntax.Op]syntax.EmptyOp{
	syntax.OpBeginLine:      syntax.EmptyBeginLine,
	syntax.OpEndLine:        syntax.EmptyEndLine,
	syntax.OpBeginText:      syntax.EmptyBeginText,
	syntax.OpEndText:        syntax.EmptyEndText,
	syntax.OpWordBoundary:   syntax.EmptyWordBoundary,
	syntax.OpNoWordBoundary: syntax.EmptyNoWordBoundary,
}

var (
	anyRune    = Class(runeset.Any)
	notNewline = Class(runeset.NotLine)
)

// FromGo returns what Go's own parser has read, for [Whole] or [Search].
func FromGo(re *syntax.Regexp) *Expr {
	switch re.Op {
	case syntax.OpNoMatch:
		return NoString
	case syntax.OpEmptyMatch:
		return Empty
	case syntax.OpLiteral:
		return fromLiteral(re.Rune, re.Flags&syntax.FoldCase != 0)
	case syntax.OpCharClass:
		return Class(runeset.FromPairs(re.Rune))
	case syntax.OpAnyCharNotNL:
		return notNewline
	case syntax.OpAnyChar:
		return anyRune
	case syntax.OpCapture:
		return FromGo(re.Sub[0])
	case syntax.OpStar:
		return Repeat(FromGo(re.Sub[0]), 0, Unbounded)
	case syntax.OpPlus:
		return Repeat(FromGo(re.Sub[0]), 1, Unbounded)
	case syntax.OpQuest:
		return Repeat(FromGo(re.Sub[0]), 0, 1)
	case syntax.OpRepeat:
		if re.Max < 0 {
			return Repeat(FromGo(re.Sub[0]), re.Min, Unbounded)
		}
		return Repeat(FromGo(re.Sub[0]), re.Min, re.Max)
	case syntax.OpConcat:
		return Concat(each(re.Sub, FromGo)...)
	case syntax.OpAlternate:
		return Union(each(re.Sub, FromGo)...)
	}
	return Assert(assertions[re.Op])
}

func each[T any](items []T, read func(T) *Expr) []*Expr {
	parts := make([]*Expr, len(items))
	for i, item := range items {
		parts[i] = read(item)
	}
	return parts
}

func fromLiteral(runes []rune, fold bool) *Expr {
	switch {
	case fold:
		return Concat(each(runes, func(r rune) *Expr { return Class(runeset.Orbit(r)) })...)
	case slices.ContainsFunc(runes, func(r rune) bool { return !utf8.ValidRune(r) }):
		return NoString // no string has a surrogate
	}
	return Text(string(runes))
}

// FromWritten is FromGo for our own readers. Unlike Go's parser, they keep the recipes of classes.
func FromWritten(n *written.Node) *Expr {
	if n.ReadsRune() {
		return ByRecipe(n.Runes(), n.Recipe())
	}
	parts := each(n.Parts, FromWritten)
	switch n.Kind {
	case written.Assertion:
		if n.GoAssertion() == 0 {
			return FromWritten(n.AsLookaround())
		}
		return Assert(n.Assertion)
	case written.Repeat:
		return Repeat(parts[0], n.Count.Min, n.Count.Max)
	case written.Alternation:
		return Union(parts...)
	case written.Ahead, written.NotAhead:
		return Look(KindAhead, n.Kind == written.NotAhead, parts[0])
	case written.Behind, written.NotBehind:
		return Look(KindBehind, n.Kind == written.NotBehind, parts[0])
	}
	return Concat(parts...)
}
