package guess

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/internal/wrapper"
)

// The syntax PCRE reads characters, and its \d and \w are ASCII's. PHP without its flag u reads bytes, and
// with it has Unicode's classes, as .NET has. These write out what such a pattern means, or refuse it.

func (in Input) hasUnicodeClasses() bool {
	return in.wrapped != nil && (in.wrapped.Host == wrapper.DotNet || strings.Contains(in.wrapped.Flags, "u"))
}

func (in Input) readsBytes() bool {
	return in.wrapped != nil && in.wrapped.Host == wrapper.PHP && !in.hasUnicodeClasses()
}

// Exact returns a text that means in the Syntax of in what the pasted one means to its own engine, on
// well-formed texts. For texts of ASCII alone, that is the Source.
func (in Input) Exact() (string, error) {
	switch {
	case in.Err != nil:
		return "", in.Err
	case in.hasUnicodeClasses():
		return withUnicodeClasses(in.Source)
	case in.readsBytes():
		return overCharacters(in.Source)
	}
	return in.Source, nil
}

// ErrInexact is wrapped by the error for a pattern that has no Exact text.
var ErrInexact = errors.New("-syntax pcre reads it without its wrapper, as over characters and with ASCII's classes")

const (
	unicodeWord  = `\p{L}\p{N}_`
	unicodeSpace = `\p{Z}\t-\r\x85\x{180e}`
)

// A shorthand has what it lists in brackets, if it can be listed.
type shorthand struct{ unicode, ascii string }

var shorthands = map[string]shorthand{
	`\d`: {`\p{Nd}`, `0-9`}, `\w`: {unicodeWord, `0-9A-Z_a-z`}, `\s`: {unicodeSpace, `\t-\r `},
}

func boundary(word string, holds bool) string {
	if holds {
		return fmt.Sprintf(`(?:(?<=[%s])(?![%[1]s])|(?<![%[1]s])(?=[%[1]s]))`, word)
	}
	return fmt.Sprintf(`(?:(?<=[%s])(?=[%[1]s])|(?<![%[1]s])(?![%[1]s]))`, word)
}

// withUnicodeClasses writes the shorthands as PCRE2 10.42 reads them under UCP.
func withUnicodeClasses(source string) (string, error) {
	text, left := respelled(source, func(name string) string { return shorthands[name].unicode })
	if left != "" {
		return "", fmt.Errorf("%s is not supported here with Unicode's classes; %w", left, ErrInexact)
	}
	return text, nil
}

// respelled writes out each shorthand for which listed has a text. Left is one that cannot be.
func respelled(source string, listed func(name string) string) (text, left string) {
	p, err := written.PCRE.Read(source)
	if err != nil {
		return source, "" // which the next reader reports
	}
	var edits []written.Edit
	for n := range p.Root.All() {
		own := p.Source(n.Span)
		if word := listed(`\w`); n.Kind == written.Assertion && (own == `\b` || own == `\B`) && word != "" {
			edits = append(edits, written.Edit{Span: n.Span, Text: boundary(word, own == `\b`)})
		} else if own == "[[:<:]]" || own == "[[:>:]]" {
			left = own
		}
		for i := 0; n.Kind == written.Class && i < len(n.Items); i++ {
			name := p.Source(n.Items[i].Span)
			members := listed(strings.ToLower(name))
			negated := name != strings.ToLower(name)
			switch {
			case strings.HasPrefix(name, "[:"):
				left = name
			case members == "":
			case own == name && negated:
				edits = append(edits, written.Edit{Span: n.Span, Text: "[^" + members + "]"})
			case own == name:
				edits = append(edits, written.Edit{Span: n.Span, Text: "[" + members + "]"})
			case members == `\p{Nd}` && negated:
				edits = append(edits, written.Edit{Span: n.Items[i].Span, Text: `\P{Nd}`})
			case negated && !strings.Contains(own, strings.ToLower(name)):
				left = name + " in brackets"
			case !negated: // or else the class has both halves, and so every character
				edits = append(edits, written.Edit{Span: n.Items[i].Span, Text: members})
			default:
				edits = append(edits, written.Edit{Span: n.Items[i].Span, Text: `\s\S`})
			}
		}
	}
	return p.Edited(edits...), left
}

// withoutNewShorthands lists in a result the shorthands that its input lacks, since they are ASCII's there.
func withoutNewShorthands(source, result string) string {
	text, _ := respelled(result, func(name string) string { // what is left fails the proof
		if strings.Contains(strings.ToLower(source), name) || name == `\w` && strings.Contains(source, `\b`) {
			return ""
		}
		return shorthands[name].ascii
	})
	return text
}

// withStrictEnds writes \z for each $ that PHP's flag D makes one.
func withStrictEnds(source string) string {
	p, err := written.PCRE.Read(source)
	if err != nil {
		return source
	}
	var edits []written.Edit
	for n := range p.Root.All() {
		if n.Kind == written.Assertion && p.Source(n.Span) == "$" && n.Flags&written.FlagLines == 0 {
			edits = append(edits, written.Edit{Span: n.Span, Text: `\z`})
		}
	}
	return p.Edited(edits...)
}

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
