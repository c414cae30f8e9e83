package guess

import (
	"errors"
	"fmt"
	"strings"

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
// well-formed texts.
func (in Input) Exact() (string, error) {
	switch {
	case in.Err != nil:
		return "", in.Err
	case in.isJava():
		return asInJava(in.Source)
	case in.hasUnicodeClasses():
		return withUnicodeClasses(in.Source)
	case in.readsBytes():
		return overCharacters(in.Source)
	}
	return in.Source, nil
}

// ExactOnASCII is Exact for texts that have nothing else.
func (in Input) ExactOnASCII() (string, error) {
	if in.Err == nil && in.isJava() {
		return withJavaLines(in.Source), nil
	}
	return in.Source, in.Err
}

// ErrInexact is wrapped by the error for a pattern that has no Exact text.
var ErrInexact = errors.New("-syntax pcre reads it without its wrapper, as PCRE2 does over characters")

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
		if n.Kind == written.Class && strings.Contains(own[1:], "[:") {
			left = own
		} else if n.Kind == written.Class {
			edits = append(edits, written.Edit{Span: n.Span, Text: respelledClass(p, n, listed)})
		}
	}
	return p.Edited(edits...), left
}

func respelledClass(p *written.Pattern, n *written.Node, listed func(name string) string) string {
	var text, before string
	at := n.Start
	for _, item := range n.Items {
		name := p.Source(item.Span)
		members := listed(strings.ToLower(name))
		negated := name != strings.ToLower(name)
		switch {
		case members == "":
			continue
		case item.Span == n.Span && negated:
			return "[^" + members + "]"
		case item.Span == n.Span:
			return "[" + members + "]"
		// A negated list cannot stand in brackets, so [\W_] becomes (?:[^word]|[_]), and [^\W_] (?:(?=[word])[^_]).
		case negated && strings.HasPrefix(p.Source(n.Span), "[^"):
			before, members = before+"(?=["+members+"])", `\P{Any}`
		case negated:
			before, members = before+"[^"+members+"]|", `\P{Any}`
		}
		text += p.Text[at:item.Start] + members
		at = item.End
	}
	text += p.Text[at:n.End]
	if before != "" {
		return "(?:" + before + text + ")"
	}
	return text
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
	return withLeaves(source, func(leaf string, flags written.Flags) string {
		if leaf == "$" && flags&written.FlagLines == 0 {
			return `\z`
		}
		return leaf
	})
}

// withLeaves writes each class, letter and assertion of a pattern of PCRE anew, but for those after a \Q.
func withLeaves(source string, write func(leaf string, flags written.Flags) string) string {
	p, err := written.PCRE.Read(source)
	if err != nil {
		return source // which the next reader reports
	}
	var edits []written.Edit
	for n := range p.Root.All() {
		if (n.ReadsRune() || n.Kind == written.Assertion) && !n.Quoted {
			edits = append(edits, written.Edit{Span: n.Span, Text: write(p.Source(n.Span), n.Flags)})
		}
	}
	return p.Edited(edits...)
}
