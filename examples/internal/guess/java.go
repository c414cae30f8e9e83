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
	return withLeaves(source, func(leaf string, flags written.Flags) string {
		switch lines := flags&written.FlagLines != 0; {
		case leaf == "." && flags&written.FlagDotAll == 0:
			return javaDot
		case leaf == "$" && lines:
			return javaLineEnd
		case leaf == "$", leaf == `\Z`:
			return javaEnd
		case leaf == "^" && lines:
			return javaLineStart
		}
		return leaf
	})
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

func differsInJava(pattern string) bool {
	exact, err := asInJava(pattern)
	return err != nil || exact != pattern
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
	return withLeaves(source, func(leaf string, flags written.Flags) string {
		if leaf == "." && flags&written.FlagDotAll == 0 {
			return `[^\n]`
		}
		return leaf
	})
}
