package guess

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/internal/wrapper"
)

func (in Input) isJava() bool { return in.wrapped != nil && in.wrapped.Host == wrapper.Java }

// Java has five characters that end a line, and \r\n is one end.
const (
	otherEnds     = `\r\x85\x{2028}\x{2029}`
	javaDot       = `[^\n` + otherEnds + `]`
	javaEnd       = `(?=(?:\r\n|(?<!\r)\n|[` + otherEnds + `])?\z)`
	javaLineEnd   = `(?=(?<!\r)\n|[` + otherEnds + `]|\z)`
	javaLineStart = `(?:(?<![^\n` + otherEnds + `])(?!\z|(?<=\r)\n))`
)

// withJavaLines writes out what the dot and the anchors are to java.util.regex.
func withJavaLines(source string) string {
	p, err := written.PCRE.Read(source)
	if err != nil {
		return source // which the next reader reports
	}
	var edits []written.Edit
	for n := range p.Root.All() {
		lines := n.Flags&written.FlagLines != 0
		edit := written.Edit{Span: n.Span}
		switch own := p.Source(n.Span); {
		case n.Quoted || len(n.Parts) > 0:
		case own == "." && n.Flags&written.FlagDotAll == 0:
			edit.Text = javaDot
		case own == "$" && lines:
			edit.Text = javaLineEnd
		case own == "$", own == `\Z`:
			edit.Text = javaEnd
		case own == "^" && lines:
			edit.Text = javaLineStart
		}
		if edit.Text != "" {
			edits = append(edits, edit)
		}
	}
	return p.Edited(edits...)
}

// asInJava also ignores case only within ASCII.
func asInJava(source string) (string, error) {
	source = withJavaLines(source)
	p, err := written.PCRE.Read(source)
	if err != nil {
		return source, nil
	}
	w := byteWalk{Pattern: p}
	for n := range p.Root.All() {
		if !n.ReadsRune() || !n.IgnoresCase() {
			continue
		}
		// A class has no case beyond ASCII if it has none of those characters, or all that have one.
		if lacking := beyondASCII.Minus(n.Runes()); !lacking.Within(runeset.Of('\u0085', '\u2028', '\u2029')) {
			w.visitClass(n)
		}
	}
	if w.splitter != nil {
		return "", fmt.Errorf("%#q is not supported here, where case is ignored only within ASCII; %w", p.Source(w.splitter.Span), ErrInexact)
	}
	return p.Edited(w.edits...), nil
}

// nestsClasses reports whether a class has a bare [ or &&.
func nestsClasses(source string) bool {
	p, err := written.PCRE.Read(source)
	return err == nil && p.Root.Has(func(n *written.Node) bool {
		isBracket := func(item written.Item) bool {
			return strings.HasSuffix(strings.ReplaceAll(p.Source(item.Span), `\[`, ""), "[")
		}
		return n.Kind == written.Class && (slices.ContainsFunc(n.Items, isBracket) || strings.Contains(p.Source(n.Span), "&&"))
	})
}

// withoutDots writes PCRE's dot as a class, which Java reads alike.
func withoutDots(source string) string {
	p, err := written.PCRE.Read(source)
	if err != nil {
		return source
	}
	var edits []written.Edit
	for n := range p.Root.All() {
		if n.ReadsRune() && !n.Quoted && p.Source(n.Span) == "." && n.Flags&written.FlagDotAll == 0 {
			edits = append(edits, written.Edit{Span: n.Span, Text: `[^\n]`})
		}
	}
	return p.Edited(edits...)
}
