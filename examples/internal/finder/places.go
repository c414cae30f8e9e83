package finder

import (
	"go/ast"
	"go/token"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/examples/internal/cli"
)

// locate returns the first part of the caller's own that a span of a text touches, and where in
// that part the span starts. The index is -1 if there is none.
func (t Text) locate(start, end int) (index, offset int) {
	at := 0
	for i, p := range t {
		touches := start < at+len(p.Text) && at < end || start == end && start <= at+len(p.Text)
		if touches && p.at.IsValid() {
			return i, max(start-at, 0)
		}
		at += len(p.Text)
	}
	return -1, 0
}

// touchesUnknown reports whether a span has a stand-in.
func (t Text) touchesUnknown(start, end int) bool {
	at := 0
	for _, p := range t {
		if p.Unknown && start < at+len(p.Text) && at < end {
			return true
		}
		at += len(p.Text)
	}
	return false
}

// place returns where a span of a text is in the source, as far as it lies in one literal.
func (f *finder) place(t Text, start, end int) (token.Pos, token.Pos) {
	i, offset := t.locate(start, end)
	switch {
	case i < 0:
		return token.NoPos, token.NoPos
	case t[i].literal == nil:
		return t[i].at, t[i].at
	}
	p := t[i]
	return f.inLiteral(p.literal, p.offset+offset), f.inLiteral(p.literal, p.offset+min(offset+end-start, len(p.Text)))
}

// inLiteral returns the position of a byte of a literal's value.
func (f *finder) inLiteral(literal *ast.BasicLit, offset int) token.Pos {
	rest := literal.Value[1:]
	offset = min(offset, len(rest)-1) // a fix may have made the text longer
	if literal.Value[0] == '`' {
		// Carriage returns are not in the value, so it goes by lines.
		lines := strings.Split(rest[:offset], "\n")
		if len(lines) == 1 {
			return literal.Pos() + token.Pos(1+offset)
		}
		line := f.Fset.PositionFor(literal.Pos(), false).Line + len(lines) - 1
		return f.Fset.File(literal.Pos()).LineStart(line) + token.Pos(len(lines[len(lines)-1]))
	}
	for offset > 0 {
		r, multibyte, tail, err := strconv.UnquoteChar(rest, '"')
		if err != nil {
			break
		}
		rest = tail
		offset--
		if multibyte {
			offset -= utf8.RuneLen(r) - 1
		}
	}
	return literal.Pos() + token.Pos(len(literal.Value)-len(rest))
}

// An Edit gives a literal another value.
type Edit struct {
	Literal *ast.BasicLit
	Value   string
}

// Source keeps the quotes of the literal where the value needs no escape in them.
func (e Edit) Source() string {
	quoted := strconv.Quote(e.Value)
	if e.Literal.Value[0] == '"' && len(quoted) == len(cli.GoLiteral(e.Value)) {
		return quoted
	}
	return cli.GoLiteral(e.Value)
}
