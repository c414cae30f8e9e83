package written

import (
	"fmt"
	"math"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// PCRE and Python share the outline of their grammars, which is here. The files pcre*.go and
// python*.go have what stands in the place of an atom.

func readPCRE(e *Engine, how reading, text string) (*Pattern, error) {
	if how.variant == Bytes {
		text = asBytes(text)
	}
	return newPerlReader(e, how, text).read()
}

func readPython(e *Engine, how reading, text string) (*Pattern, error) {
	r := newPerlReader(e, how, text)
	r.python = true
	return r.read()
}

// modes is the flags in force, with those that Go lacks.
type modes struct {
	flags Flags
	// verbose skips white space and comments, and spacious also white space in a class.
	verbose, spacious bool
	namedOnly         bool // whether plain parentheses do not capture
	sameNames         bool // whether groups may share a name
	ascii             bool // whether Python's \w and cases keep to ASCII
}

type perlReader struct {
	checked
	modes
	pattern *Pattern
	python  bool // or else PCRE
	variant Variant
	depth   int
	quoting bool // between \Q and \E
	// groups is the number of the last capture, which (?| takes back.
	groups int
	open   []int // the captures around this place
	names  map[string][]int
	nameOf map[int]string
	// references has the nodes that name a group, which may come later.
	references []*Node
}

func newPerlReader(e *Engine, how reading, text string) *perlReader {
	return &perlReader{
		checked: checked{scanner: scanner{text: text}},
		modes:   modes{flags: how.flags},
		variant: how.variant,
		pattern: &Pattern{Engine: e, Text: text},
		names:   map[string][]int{},
		nameOf:  map[int]string{},
	}
}

func (r *perlReader) read() (*Pattern, error) {
	r.checkText()
	if !r.python {
		r.pcreSettings()
	}
	r.pattern.Root = r.alternation(false)
	if !r.done() {
		r.fail(r.at, "unexpected )")
	}
	for _, n := range r.references {
		r.resolve(n)
	}
	switch {
	case r.err != nil:
	case r.python:
		r.checkFirstClass(r.pattern.Root)
	default:
		r.checkFirstLetter(r.pattern.Root)
		r.checkSkippedStart(r.pattern.Root)
		r.checkLoops(r.pattern.Root)
		r.pattern.Rejected = pcreRejects(r.pattern)
	}
	return r.pattern.unless(r.finish())
}

func (r *perlReader) resolve(n *Node) {
	switch numbers := r.names[n.Name]; {
	case n.Name == "" && (n.Number < 1 || n.Number > r.pattern.Groups):
		r.fail(n.Start, "there is no such group")
	case n.Name == "":
	case numbers == nil:
		r.fail(n.Start, "no group has the name %.40q", n.Name)
	case len(numbers) > 1:
		r.refuse(n.Start, "a reference to a name that several groups have is not supported")
	default:
		n.Number = numbers[0]
	}
}

func (r *perlReader) node(kind Kind, start int) *Node {
	return &Node{Span: r.since(start), Kind: kind, Flags: r.flags}
}

// alternation reads up to a ")". With sharedNumbers, each branch numbers its captures afresh.
func (r *perlReader) alternation(sharedNumbers bool) *Node {
	n := r.node(Alternation, r.at)
	first, last := r.groups, r.groups
	for more := true; more; more = r.take("|") {
		if sharedNumbers {
			r.groups = first
		}
		branch := r.node(Branch, r.at)
		for r.skipIgnored(); !r.done() && (r.quoting || !r.sees("|") && !r.sees(")")); r.skipIgnored() {
			if factor := r.atom(); factor != nil {
				branch.Parts = append(branch.Parts, r.quantified(factor))
			}
		}
		branch.End = r.at
		n.Parts = append(n.Parts, branch)
		last = max(last, r.groups)
	}
	r.groups = last
	n.End = r.at
	return n
}

// skipIgnored passes over comments, white space under the flag x, and the ends of \Q…\E.
func (r *perlReader) skipIgnored() {
	spaces := " \t\n\v\f\r"
	if !r.python {
		spaces += "\u0085\u200e\u200f\u2028\u2029"
	}
	for !r.done() {
		start := r.at
		c, _ := utf8.DecodeRuneInString(r.rest())
		switch {
		case r.takeQuoteSign():
			continue
		case r.quoting:
			return
		case r.take("(?#"):
			r.skipComment(start)
		case r.verbose && r.take("#"):
			r.skipTo('\n')
		case r.verbose && strings.ContainsRune(spaces, c):
			r.next()
		default:
			return
		}
		r.pattern.Ignored = append(r.pattern.Ignored, r.since(start))
	}
}

func (r *perlReader) skipComment(start int) {
	if !r.skipTo(')') {
		r.fail(start, "missing closing ) of a comment")
	}
}

// skipTo passes over a rune and all before it. In Python a backslash hides the rune after it.
func (r *perlReader) skipTo(end rune) (found bool) {
	for !r.done() {
		switch c := r.next(); {
		case c == end:
			return true
		case c == '\\' && r.python && r.done():
			r.fail(r.at-1, "a backslash ends the pattern")
		case c == '\\' && r.python:
			r.next()
		}
	}
	return false
}

func (r *perlReader) takeQuoteSign() bool {
	switch {
	case r.python:
		return false
	case r.take(`\E`):
		r.quoting = false
	case !r.quoting && r.take(`\Q`):
		r.quoting = true
		r.pattern.Quotes = true
	default:
		return false
	}
	return true
}

// largestPCRECount is the limit of PCRE2.
const largestPCRECount = 65535

// count reads a quantifier without what makes it lazy or possessive.
func (r *perlReader) count() (c Count, found bool) {
	start := r.at
	switch {
	case r.quoting:
		return c, false
	case r.take("*"):
		return Count{Max: Unbounded}, true
	case r.take("+"):
		return Count{Min: 1, Max: Unbounded}, true
	case r.take("?"):
		return Optional, true
	case !r.sees("{"):
		return c, false
	}
	inner := r.rest()[1:]
	inner = inner[:min(len(inner), 1+len(inner)-len(strings.TrimLeft(inner, "0123456789, \t")))]
	numbers := inner
	if r.variant == Later && laterCount().MatchString("{"+inner) {
		numbers = "0" + strings.Join(strings.Fields(inner), "")
	}
	if r.python && strings.HasPrefix(inner, ",") {
		numbers = "0" + inner
	}
	c, rest, found := cutCount(numbers, true)
	if !found {
		return c, false
	}
	r.at += 1 + len(inner) - len(rest)
	switch {
	case c.Min > c.Max:
		r.fail(start, "the numbers of the count are out of order")
	case !r.python && c.Largest() > largestPCRECount:
		r.fail(start, "a count of PCRE ends at %d", largestPCRECount)
	case c.Largest() == HugeCount || c.Max == Unbounded && !strings.Contains(inner, ",}"):
		r.failAs(parse.TooLarge, start, "the count is too large")
	}
	return c, true
}

func (r *perlReader) quantified(n *Node) *Node {
	r.skipIgnored()
	start := r.at
	c, found := r.count()
	switch {
	case !found:
		return n
	case n.Kind == Assertion && r.text[n.Start] == '[':
		r.refuse(start, "PCRE2 repeats only a part of %s; put it in a group", r.pattern.Source(n.Span))
	case n.Kind == Assertion || n.Kind == Mark:
		r.fail(start, "an assertion cannot be repeated, unless it is put in a group")
	}
	end := r.at
	if !r.python {
		r.skipIgnored()
	}
	possessive := !r.quoting && r.take("+")
	turned := !r.quoting && !possessive && r.take("?")
	if possessive || turned {
		end = r.at
	}
	if possessive {
		r.checkPossessive(start, n, c)
	}
	c.Lazy = !possessive && turned != (r.flags&FlagUngreedy != 0)
	n = repeated(n, c, Span{start, end}, r.flags)
	n.Possessive = possessive
	return n
}

// atom returns nil for a change of flags.
func (r *perlReader) atom() *Node {
	start := r.at
	if r.quoting {
		n := r.literal(start, r.next())
		n.Quoted = true
		return n
	}
	if _, found := r.count(); found {
		r.fail(start, "nothing to repeat before %c", r.text[start])
		return nil
	}
	switch c := r.next(); {
	case c == '(' && r.python:
		return r.pythonGroup(start)
	case c == '(':
		return r.pcreGroup(start)
	case c == '[':
		return r.bracket(start)
	case c == '\\' && r.done():
		r.fail(start, "a backslash ends the pattern")
		return nil
	case c == '\\' && r.python:
		return r.pythonEscape(start)
	case c == '\\':
		return r.pcreEscape(start)
	case c == '^' || c == '$':
		return r.anchor(start, c)
	case c != '.':
		return r.literal(start, c)
	}
	n := r.node(Dot, start)
	n.Detail = &Detail{Set: runeset.NotLine}
	if r.flags&FlagDotAll != 0 {
		n.Set = runeset.Any
	}
	return n
}

func (r *perlReader) assertion(start int, op syntax.EmptyOp) *Node {
	n := r.node(Assertion, start)
	n.Assertion = op
	return n
}

func (r *perlReader) anchor(start int, c rune) *Node {
	switch lines := r.flags&FlagLines != 0; {
	case c == '$' && lines:
		return r.assertion(start, syntax.EmptyEndLine)
	case c == '$':
		return r.lastLineEnd(start)
	case !lines:
		return r.assertion(start, syntax.EmptyBeginText)
	}
	n := r.assertion(start, syntax.EmptyBeginLine)
	if !r.python {
		// No line begins after a last newline.
		later := n.Sequence(r.assertion(start, syntax.EmptyBeginLine), n.Look(Ahead, n.Class(runeset.Any)))
		n.Detail = &Detail{Meaning: n.Choice(r.assertion(start, syntax.EmptyBeginText), later)}
	}
	return n
}

// lastLineEnd holds at the end of the text, and before a newline that ends it.
func (r *perlReader) lastLineEnd(start int) *Node {
	n := r.assertion(start, syntax.EmptyEndText)
	newline := n.Repeated(n.Class(runeset.Of('\n')), Optional)
	n.Detail = &Detail{Meaning: n.Look(Ahead, n.Sequence(newline, r.assertion(start, syntax.EmptyEndText)))}
	return n
}

// group reads the content and the ")" of a group whose opening has been read.
func (r *perlReader) group(kind Kind, start int, outer modes, sharedNumbers bool) *Node {
	n := &Node{Span: r.since(start), Kind: kind, Flags: outer.flags, Detail: &Detail{}}
	if r.depth == deepest {
		r.failAs(parse.TooLarge, start, fmt.Sprintf("the pattern is nested deeper than the limit of %d levels", deepest))
	}
	r.depth++
	n.Parts = []*Node{r.alternation(sharedNumbers)}
	r.depth--
	r.modes = outer
	if !r.take(")") {
		r.fail(r.at, "missing closing )")
	}
	n.End = r.at
	return n
}

func (r *perlReader) plainGroup(kind Kind, start int) *Node {
	n := r.group(kind, start, r.modes, false)
	if kind != Behind && kind != NotBehind {
		return n
	}
	least, most := n.Body().Lengths()
	switch {
	case n.Has(func(m *Node) bool { return m.Kind == Backreference }):
	case r.python && least != most:
		r.fail(start, "a lookbehind of Python must have one length")
	case most == Unbounded:
		r.fail(start, "a lookbehind of PCRE cannot have a loop")
	}
	return n
}

func (r *perlReader) capture(start int, name string) *Node {
	r.groups++
	number := r.groups
	r.pattern.Groups = max(r.pattern.Groups, number)
	if name != "" && !slices.Contains(r.names[name], number) {
		if r.names[name] != nil && !r.sameNames {
			r.fail(start, "two groups have the name %.40q", name)
		}
		r.names[name] = append(r.names[name], number)
	}
	if other, known := r.nameOf[number]; name != "" && known && other != name {
		r.fail(start, "this group has the name %.40q in another branch", other)
	}
	if name != "" {
		r.nameOf[number] = name
	}
	r.open = append(r.open, number)
	n := r.group(Capture, start, r.modes, false)
	r.open = r.open[:len(r.open)-1]
	n.Number, n.Name = number, name
	return n
}

// name reads that of a group, and what ends it.
func (r *perlReader) name(end string) string {
	start := r.at
	name := r.rest()[:len(r.rest())-len(strings.TrimLeftFunc(r.rest(), func(c rune) bool {
		return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c)
	}))]
	r.at += len(name)
	if first, _ := utf8.DecodeRuneInString(name); name == "" || unicode.IsDigit(first) || !r.take(end) {
		r.fail(start, "expected the name of a group, and then %s", end)
	}
	return name
}

// refer makes n name a group, by its name or else by its number.
func (r *perlReader) refer(n *Node, number int, name string) *Node {
	if n.Detail == nil {
		n.Detail = &Detail{}
	}
	n.Number, n.Name, n.ASCII = number, name, r.ascii || r.variant == Bytes
	r.references = append(r.references, n)
	return n
}

// condition reads the branches of (?(…)yes|no).
func (r *perlReader) condition(start int) *Node {
	n := r.plainGroup(Condition, start)
	if len(n.Body().Parts) > 2 {
		r.fail(start, "a condition has at most two branches")
	}
	return n
}

// number reads up to so many digits in a base.
func (r *perlReader) number(base, most int) (value, digits int) {
	for ; digits < most && !r.done(); digits++ {
		digit, err := strconv.ParseUint(r.rest()[:1], base, 8)
		if err != nil {
			break
		}
		value = min(value*base+int(digit), math.MaxInt32/16)
		r.at++
	}
	return value, digits
}
