package guess

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// overCharacters returns a pattern that finds among characters what the source does among their bytes.
// There is one if the source takes the bytes of a character all or none, as [^/]+/ does and .{3} does not.
func overCharacters(source string) (string, error) {
	p, err := written.PCRE.Read(source)
	if err != nil {
		return source, nil
	}
	w := byteWalk{Pattern: p}
	w.visit(p.Root, endOfMatch)
	if w.splitter != nil {
		return "", fmt.Errorf("without its flag u, PHP can match a part of a character with %#q; %w", p.Source(w.splitter.Span), ErrInexact)
	}
	return p.Edited(w.edits...), nil
}

// A sequel is what may come after a part.
type sequel uint8

const (
	// wholeCharacter can only begin where a character does.
	wholeCharacter sequel = iota
	// endOfMatch is that, or nothing more, so a greedy loop is not asked to give back.
	endOfMatch
	anything
)

type byteWalk struct {
	*written.Pattern
	edits    []written.Edit
	splitter *written.Node
}

var beyondASCII = runeset.Set{{Lo: unicode.MaxASCII + 1, Hi: unicode.MaxRune}}.Minus(runeset.Surrogates)

// visit returns the sequel that n is to what comes before it.
func (w *byteWalk) visit(n *written.Node, next sequel) sequel {
	switch {
	case n.Kind == written.Repeat && n.Body().ReadsRune() && beyondASCII.Within(n.Body().Runes()):
		if n.Count.Max != written.Unbounded || n.Count.Min > 1 || next == anything || next == endOfMatch && n.Count.Lazy {
			w.splitter = n
		}
		return anything
	case n.ReadsRune():
		w.visitClass(n)
		return wholeCharacter
	case n.Kind == written.Assertion && n.Assertion == syntax.EmptyNoWordBoundary:
		w.splitter = n // it holds between two bytes of a character
	case n.Kind == written.Assertion:
		return wholeCharacter
	case n.Kind.Looks():
		if n.Kind.LooksBehind() {
			w.visit(n.Body(), anything)
		} else {
			w.visit(n.Body(), endOfMatch)
		}
		return anything
	case n.Kind == written.Repeat:
		// The start of the next round may follow a round.
		first := startOf(n.Body())
		if n.Count.Max <= 1 {
			first = next
		}
		first = w.visit(n.Body(), max(first, next))
		if n.Count.Min == 0 {
			return max(first, next)
		}
		return first
	case n.Kind == written.Alternation:
		var worst sequel
		for _, branch := range n.Parts {
			worst = max(worst, w.visit(branch, next))
		}
		return worst
	case n.Kind == written.Backreference || n.Kind == written.Condition:
		next = anything
	}
	for _, part := range slices.Backward(n.Parts) {
		next = w.visit(part, next)
	}
	return next
}

// startOf is a quick bound on what visit returns.
func startOf(n *written.Node) sequel {
	switch {
	case n.ReadsRune() && !beyondASCII.Within(n.Runes()):
		return wholeCharacter
	case len(n.Parts) == 0 || n.Kind.Looks() || n.Kind == written.Repeat && n.Count.Min == 0:
		return anything
	case n.Kind != written.Alternation:
		return startOf(n.Parts[0])
	}
	var worst sequel
	for _, branch := range n.Parts {
		worst = max(worst, startOf(branch))
	}
	return worst
}

func member(c rune) string {
	if runeset.Word.Has(c) {
		return string(c)
	}
	return fmt.Sprintf(`\x%02x`, c)
}

// visitClass takes the Kelvin sign and the long s out of k and s, which are their cases only among characters.
func (w *byteWalk) visitClass(n *written.Node) {
	runes := n.Runes()
	switch wide := runes.Minus(runeset.ASCII); {
	case len(wide) == 0:
	case wide.Within(runeset.Of('\u017f', '\u212a')) && !strings.ContainsFunc(w.Source(n.Span), func(c rune) bool { return c > unicode.MaxASCII }) && !n.Quoted:
		var members strings.Builder
		for _, r := range runes.Intersect(runeset.ASCII) {
			members.WriteString(member(r.Lo))
			if r.Hi > r.Lo {
				members.WriteString("-" + member(r.Hi))
			}
		}
		w.edits = append(w.edits, written.Edit{Span: n.Span, Text: "(?-i:[" + members.String() + "])"})
	default:
		w.splitter = n
	}
}
