package written

import (
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// readSchema reads a pattern of ECMA-262 with the u flag and no other. It also reads what is
// valid only without that flag, where it has one possible meaning: see ecmalegacy.go.
func readSchema(e *Engine, how reading, text string) (*Pattern, error) {
	return newECMAReader(e, how, text).read()
}

// An ecmaGrammar is one of the ways to read ECMAScript.
type ecmaGrammar uint8

const (
	forgiving ecmaGrammar = iota // with the flag u, and what schemas have beyond that
	strict                       // with the flag u
	annexB                       // without it
)

func newECMAReader(e *Engine, how reading, text string) *ecmaReader {
	return &ecmaReader{checked: checked{scanner: scanner{text: text}}, flags: how.flags, pattern: &Pattern{Engine: e, Text: text}}
}

func (r *ecmaReader) read() (*Pattern, error) {
	r.checkText()
	r.surveyGroups()
	r.pattern.Root = r.alternation()
	if !r.done() {
		r.fail(r.at, "unexpected )")
	}
	r.resolveNames()
	r.checkLegacy()
	switch {
	case r.err != nil:
		r.err.Text = r.pattern.Text
	case r.grammar != annexB && !r.pattern.Sticky && matchesBetweenHalves(r.pattern.Root):
		r.pattern.Rejected = "can match within a character in Node"
	case r.grammar != annexB && r.pattern.Root.Has(r.pattern.isMisnegated):
		r.pattern.Rejected = "has a negated class that Node misreads"
	}
	return r.pattern.unless(r.finish())
}

// What other engines have.
const (
	noAtomicGroup = "an atomic group is not ECMAScript, and what it matches depends on the order of matching"
	noPossessive  = "a possessive count is not ECMAScript, and what it matches depends on the order of matching"
)

type ecmaReader struct {
	checked
	pattern *Pattern
	flags   Flags
	depth   int
	grammar ecmaGrammar
	legacy
	references
}

func (r *ecmaReader) node(kind Kind, start int) *Node {
	return &Node{Span: r.since(start), Kind: kind, Flags: r.flags}
}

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
	case n.Kind == Assertion || n.Kind == Behind || n.Kind == NotBehind:
		r.fail(start, "an assertion cannot be repeated, unless it is put in a group")
	case c.Min > c.Max:
		r.fail(start, "the numbers of the count are out of order")
	case r.sees("+") && !c.Lazy:
		r.refuse(r.at, noPossessive)
	case n.Kind.Looks():
		r.allowLegacy(start, "a lookahead cannot be repeated, unless it is put in a group")
	}
	return repeated(n, c, r.since(start), r.flags)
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
			return r.assertion(start, a.op)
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
		if r.flags&FlagDotAll != 0 {
			n.Set = runeset.Any
		}
		return n
	case strings.IndexByte("*+?", c) >= 0:
		r.fail(start, "nothing to repeat before %c", c)
	case strings.IndexByte("{}]", c) >= 0:
		r.checkBare(c)
	case c == '\\':
		if n := r.reference(); n != nil {
			return n
		}
	}
	item := r.member()
	if item.Named {
		return r.class(start, false, []Item{item})
	}
	n := r.node(Literal, start)
	n.Rune = item.Lo
	if r.grammar == annexB {
		r.setUnitCases(n)
	}
	return n
}

// assertion returns the node of ^, $, \b or \B, as the flags in force have it.
func (r *ecmaReader) assertion(start int, op syntax.EmptyOp) *Node {
	n := r.node(Assertion, start)
	n.Assertion = op
	lines := r.flags&FlagLines != 0
	switch {
	case lines && op == syntax.EmptyBeginText:
		n.Assertion = syntax.EmptyBeginLine
		n.Detail = &Detail{Set: ecmaLineEnds}
	case lines && op == syntax.EmptyEndText:
		n.Assertion = syntax.EmptyEndLine
		n.Detail = &Detail{Set: ecmaLineEnds}
	case n.IgnoresCase() && r.grammar != annexB && (op == syntax.EmptyWordBoundary || op == syntax.EmptyNoWordBoundary):
		n.Detail = &Detail{Set: ecmaFoldedWord}
	}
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
		r.refuse(start, noAtomicGroup)
	case r.sees("?P="):
		r.refuse(start, `ECMAScript refers to a named group as in \k<name>`)
	case r.take("?"):
		n.Kind = Group
		r.modifiers(start)
	}
	if n.Kind == Capture {
		r.pattern.Groups++
		n.Number = r.pattern.Groups
		r.noteName(n)
	}
	if r.depth == deepest {
		r.failAs(parse.TooLarge, start, fmt.Sprintf("the pattern is nested deeper than the limit of %d levels", deepest))
	}
	r.depth++
	n.Parts = []*Node{r.alternation()}
	r.depth--
	r.flags = n.Flags
	if !r.take(")") {
		r.fail(r.at, "missing closing )")
	}
	n.End = r.at
	return n
}

// modifiers reads the flags of (?i-s:…), which came with ES2025, and the colon.
func (r *ecmaReader) modifiers(start int) {
	const letters = "ims"
	text := r.leading(letters + "-")
	r.at += len(text)
	on, off, _ := strings.Cut(text, "-")
	var seen Flags
	for i, letter := range on + off {
		flag := Flags(1 << max(0, strings.IndexRune(letters, letter)))
		if seen&flag != 0 || letter == '-' {
			r.fail(start, "a group may name each of the flags i, m and s once, and have one -")
		}
		seen |= flag
		r.flags &^= flag
		if i < len(on) {
			r.flags |= flag
		}
	}
	r.pattern.NeedsU = r.pattern.NeedsU || r.flags&FlagFold != 0
	r.pattern.Modifiers = true
	switch {
	case seen != 0 && r.sees(")"):
		r.fail(start, "ECMAScript sets no flags so; put them after a literal's last slash, or (?%s:…) around what they are for", text)
	case seen == 0 || !r.take(":"):
		r.fail(start, "expected (?:, (?<name>, a lookaround, or flags as in (?i:")
	}
}

func (r *ecmaReader) groupName() string {
	start := r.at
	var name []rune
	for !r.take(">") {
		c := r.next()
		if c == '\\' && r.take("u") {
			c = r.unicodeEscape(start)
		}
		first := c == '$' || c == '_' || unicode.In(c, identifierStart...)
		later := len(name) > 0 && (unicode.In(c, identifierLater...) || unicode.Is(unicode.Join_Control, c))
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

func (r *ecmaReader) class(start int, negated bool, items []Item) *Node {
	n := r.node(Class, start)
	listed, named := rangesOf(items)
	cases := r.folded(start, runeset.Set(nil).Union(listed))
	if r.grammar == annexB {
		cases = asUnits(cases)
	}
	set := cases.Union(named)
	if negated {
		set = set.Complement()
	}
	n.Detail = &Detail{Set: set, Negated: negated, Items: items}
	if r.grammar == annexB {
		n.Cases = append(runeset.Set{}, cases...)
	}
	return n
}

// folded adds the other cases to a set if the flags say so.
func (r *ecmaReader) folded(start int, set runeset.Set) runeset.Set {
	if r.flags&FlagFold == 0 {
		return set
	}
	r.countRanges(start, min(set.Len(), mostCased))
	return r.pattern.Engine.Fold(set)
}

// bracket reads what follows "[". A first "]" closes it, so [] is empty and [^] is not.
func (r *ecmaReader) bracket(start int) *Node {
	negated := r.take("^")
	var items []Item
	for !r.take("]") {
		if r.done() {
			r.fail(start, "missing closing ]")
			break
		}
		items = r.appendMember(items)
	}
	r.noteBracket(items)
	return r.class(start, negated, items)
}

// appendMember reads one member of a class, which may be a range.
func (r *ecmaReader) appendMember(items []Item) []Item {
	first := r.bracketMember()
	if !r.seesRange() {
		return append(items, first)
	}
	hyphen := r.bracketMember()
	last := r.bracketMember()
	switch {
	case first.Named || last.Named:
		r.checkHyphen(first)
		return append(items, first, hyphen, last)
	case last.Lo < first.Lo:
		r.fail(first.Start, badRange)
	}
	first.Hi, first.End = last.Lo, last.End
	r.noteListed(first.Range)
	return append(items, first)
}

const badRange = `a range needs two characters in order; a hyphen is written \-`

// seesRange reports whether a hyphen comes next that is not the last member of its class.
func (r *ecmaReader) seesRange() bool { return r.sees("-") && !r.sees("-]") && len(r.rest()) > 1 }

func (r *ecmaReader) bracketMember() Item {
	start := r.at
	switch {
	case r.take(`\b`):
		return Item{Span: r.since(start), Range: runeset.Range{Lo: '\b', Hi: '\b'}}
	case r.grammar == annexB && r.sees(`\c`) && len(r.rest()) > len(`\c`) && strings.Contains("0123456789_", r.rest()[2:3]):
		r.take(`\c`)
		c := r.next() % 32
		return Item{Span: r.since(start), Range: runeset.Range{Lo: c, Hi: c}}
	case r.take(`\-`):
		return Item{Span: r.since(start), Range: runeset.Range{Lo: '-', Hi: '-'}}
	}
	return r.member()
}
