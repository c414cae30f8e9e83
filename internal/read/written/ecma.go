package written

import (
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// ReadECMA reads a pattern of ECMA-262 with the u flag and no other. Beyond the
// standard, a backslash may escape any punctuation. The error is a [*parse.Error].
func ReadECMA(text string) (*Pattern, error) {
	r := ecmaReader{scanner: scanner{text: text}, pattern: &Pattern{Text: text}}
	r.checkText()
	r.pattern.Root = r.alternation()
	if !r.done() {
		r.fail(r.at, "unexpected )")
	}
	if r.err != nil {
		return nil, r.err
	}
	return r.pattern, nil
}

// What a set of strings cannot be made of.
const (
	noBackreference = "a backreference is not supported, since it can match what no regular expression does"
	noAtomicGroup   = "an atomic group is not ECMAScript, and what it matches depends on the order of matching"
	noPossessive    = "a possessive count is not ECMAScript, and what it matches depends on the order of matching"
)

// After an error the reader is at the end of the text, so every loop winds down.
type ecmaReader struct {
	scanner
	pattern *Pattern
	depth   int
	ranges  int // in all the classes so far
	err     *parse.Error
}

func (r *ecmaReader) fail(offset int, format string, args ...any) {
	r.failAs(parse.Malformed, offset, fmt.Sprintf(format, args...))
}

func (r *ecmaReader) failAs(code parse.Code, offset int, message string) {
	if r.err == nil {
		r.err = &parse.Error{Code: code, Text: r.text, Offset: offset, Message: message}
	}
	r.at = len(r.text)
}

func (r *ecmaReader) checkText() {
	length := 0
	for at, c := range r.text {
		length++
		switch {
		case length > parse.MaxLength:
			r.failAs(parse.TooLarge, at, fmt.Sprintf("the pattern is longer than the limit of %d characters",
				parse.MaxLength))
			return
		case c == utf8.RuneError && !strings.HasPrefix(r.text[at:], string(utf8.RuneError)):
			r.fail(at, "expected UTF-8, found the byte %#x", r.text[at])
			return
		}
	}
}

func (r *ecmaReader) node(kind Kind, start int) *Node { return &Node{Span: r.since(start), Kind: kind} }

func (r *ecmaReader) alternation() *Node {
	n := r.node(Alternation, r.at)
	for more := true; more; more = r.take("|") {
		branch := r.node(Branch, r.at)
		for !r.done() && !r.sees("|") && !r.sees(")") {
			branch.Parts = append(branch.Parts, r.term())
		}
		branch.End = r.at
		n.Parts = append(n.Parts, branch)
	}
	n.End = r.at
	return n
}

// term reads an atom with its quantifier.
func (r *ecmaReader) term() *Node {
	n := r.atom()
	start := r.at
	c, quantified := r.quantifier(true)
	switch {
	case !quantified:
		return n
	case n.Kind == Assertion || n.Kind.Looks():
		r.fail(start, "an assertion cannot be repeated, unless it is put in a group")
	case c.Max != Unbounded && c.Min > c.Max:
		r.fail(start, "the numbers of the count are out of order")
	case r.sees("+") && !c.Lazy:
		r.fail(r.at, noPossessive)
	}
	return repeated(n, c, r.since(start), 0)
}

var ecmaAssertions = [...]struct {
	text string
	op   syntax.EmptyOp
}{
	{"^", syntax.EmptyBeginText},
	{"$", syntax.EmptyEndText},
	{`\b`, syntax.EmptyWordBoundary},
	{`\B`, syntax.EmptyNoWordBoundary},
}

func (r *ecmaReader) atom() *Node {
	start := r.at
	for _, a := range ecmaAssertions {
		if r.take(a.text) {
			n := r.node(Assertion, start)
			n.Assertion = a.op
			return n
		}
	}
	switch c := r.text[r.at]; {
	case r.take("("):
		return r.group(start)
	case r.take("["):
		return r.bracket(start)
	case r.take("."):
		n := r.node(Dot, start)
		n.Detail = &Detail{Set: ECMADot}
		return n
	case strings.IndexByte("*+?", c) >= 0:
		r.fail(start, "nothing to repeat before %c", c)
	case strings.IndexByte("{}]", c) >= 0:
		r.fail(start, `a %c that is no part of a count or a class must be written \%[1]c`, c)
	}
	item, set := r.member()
	if item.Named {
		return r.class(start, set, false, []Item{item})
	}
	n := r.node(Literal, start)
	n.Rune = item.Lo
	return n
}

func (r *ecmaReader) group(start int) *Node {
	n := r.node(Capture, start)
	n.Detail = &Detail{}
	kind, looks := r.lookaround()
	switch {
	case looks:
		n.Kind = kind
	case r.take("?:"):
		n.Kind = Group
	case r.take("?<"):
		n.Name = r.groupName()
	case r.sees("?>"):
		r.fail(start, noAtomicGroup)
	case r.sees("?P="):
		r.fail(start, noBackreference)
	case r.sees("?"):
		r.fail(start, "expected (?:, (?<name> or a lookaround; the pattern of a schema has no flags")
	}
	if n.Kind == Capture {
		r.pattern.Groups++
		n.Number = r.pattern.Groups
	}
	if r.depth == deepest {
		r.failAs(parse.TooLarge, start, fmt.Sprintf("the pattern is nested deeper than the limit of %d levels", deepest))
	}
	r.depth++
	n.Parts = []*Node{r.alternation()}
	r.depth--
	if !r.take(")") {
		r.fail(r.at, "missing closing )")
	}
	n.End = r.at
	return n
}

func (r *ecmaReader) groupName() string {
	start := r.at
	var name []rune
	for !r.take(">") {
		c := r.next()
		if c == '\\' && r.take("u") {
			c = r.unicodeEscape(start)
		}
		first := c == '$' || c == '_' || unicode.In(c, unicode.L, unicode.Nl)
		later := len(name) > 0 && unicode.In(c, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Join_Control)
		if !first && !later {
			break
		}
		name = append(name, c)
	}
	if len(name) == 0 || r.text[r.at-1] != '>' {
		r.fail(start, "expected the name of a group, and then >")
	}
	return string(name)
}

// mostRanges bounds the memory of the classes, since each \p brings hundreds of ranges.
const mostRanges = 16_000_000

func (r *ecmaReader) class(start int, set runeset.Set, negated bool, items []Item) *Node {
	if negated {
		set = set.Complement()
	}
	n := r.node(Class, start)
	n.Detail = &Detail{Set: set, Negated: negated, Items: items}
	return n
}

// bracket reads what follows "[". A first "]" closes it, so [] is empty and [^] is not.
func (r *ecmaReader) bracket(start int) *Node {
	negated := r.take("^")
	var items []Item
	var ranges []runeset.Range
	for !r.take("]") {
		if r.done() {
			r.fail(start, "missing closing ]")
			break
		}
		item, set := r.bracketMember()
		if !r.sees("-]") && len(r.rest()) > 1 && r.take("-") {
			last, _ := r.bracketMember()
			if item.Named || last.Named || last.Lo < item.Lo {
				r.fail(item.Start, `a range needs two characters in order; a hyphen is written \-`)
			}
			item.Hi, item.End = last.Lo, last.End
		}
		if !item.Named {
			set = runeset.Set{item.Range}
		}
		items = append(items, item)
		ranges = append(ranges, set...)
	}
	return r.class(start, runeset.Set(nil).Union(ranges), negated, items)
}

func (r *ecmaReader) bracketMember() (Item, runeset.Set) {
	start := r.at
	switch {
	case r.take(`\b`):
		return Item{Span: r.since(start), Range: runeset.Range{Lo: '\b', Hi: '\b'}}, nil
	case r.take(`\-`):
		return Item{Span: r.since(start), Range: runeset.Range{Lo: '-', Hi: '-'}}, nil
	}
	return r.member()
}
