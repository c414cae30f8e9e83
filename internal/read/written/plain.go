package written

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// POSIX and XSD have no flags and no kinds of group, and share this outline. Only their sets of
// strings are kept, so no parentheses capture.

type plainReader struct {
	checked
	pattern *Pattern
	depth   int
	// atom reads what starts with a rune that the outline has no use for.
	atom func(start int, c rune) *Node
	// stacks is whether a count can follow another.
	stacks bool
	// largest is the greatest number in a count.
	largest int
	// needsFactors is whether an empty branch is an extension.
	needsFactors bool
}

func newPlainReader(e *Engine, text string) *plainReader {
	return &plainReader{checked: checked{scanner: scanner{text: text}}, pattern: &Pattern{Engine: e, Text: text}}
}

func (r *plainReader) read() {
	r.checkText()
	r.pattern.Root = r.alternation()
	if !r.done() {
		r.refuse(r.at, `unexpected ); write \) for the character`)
	}
}

func (r *plainReader) node(kind Kind, start int) *Node {
	return &Node{Span: r.since(start), Kind: kind}
}

func (r *plainReader) alternation() *Node {
	n := r.node(Alternation, r.at)
	for more := true; more; more = r.take("|") {
		branch := r.node(Branch, r.at)
		for !r.done() && !r.sees("|") && !r.sees(")") {
			if factor := r.factor(); factor != nil {
				branch.Parts = append(branch.Parts, factor)
			}
		}
		branch.End = r.at
		r.noteExtension(branch.Parts == nil && r.needsFactors)
		n.Parts = append(n.Parts, branch)
	}
	n.End = r.at
	return n
}

// noteExtension is for what only some engines of the syntax read.
func (r *plainReader) noteExtension(found bool) { r.pattern.Lenient = r.pattern.Lenient || found }

func (r *plainReader) factor() (n *Node) {
	start := r.at
	switch c := r.next(); {
	case c == '(':
		n = r.group(start)
	case c == '.':
		n = r.dot(start)
	case c == '{':
		r.refuse(start, `nothing to repeat before {; write \{ for the character`)
	case strings.ContainsRune("*+?", c):
		r.fail(start, "nothing to repeat before %c", c)
	case c == '\\' && r.done():
		r.fail(start, "a backslash ends the pattern")
	default:
		n = r.atom(start, c)
	}
	for stacked := 0; r.err == nil && r.leadsCount(); stacked++ {
		at := r.at
		switch {
		case n.Kind == Assertion:
			r.refuse(at, "an anchor cannot be repeated")
		case stacked > 0 && !r.stacks:
			r.fail(at, "a count cannot follow another, and none is lazy in %s", r.pattern.Engine.Name)
		case stacked == mostStacked:
			r.refuse(at, "so many counts in a row are not supported")
		}
		r.noteExtension(stacked > 0)
		n = repeated(n, r.count(), r.since(at), 0)
	}
	return n
}

// mostStacked keeps counts in a row from nesting deeper than groups can.
const mostStacked = 4

func (r *plainReader) leadsCount() bool { return !r.done() && strings.Contains("*+?{", r.rest()[:1]) }

func (r *plainReader) count() Count {
	start := r.at
	switch r.next() {
	case '*':
		return Count{Max: Unbounded}
	case '+':
		return Count{Min: 1, Max: Unbounded}
	case '?':
		return Optional
	}
	numbers := r.leading("0123456789,")
	r.at += len(numbers)
	if r.pattern.Engine.OpenCounts && strings.HasPrefix(numbers, ",") {
		r.noteExtension(true)
		numbers = "0" + numbers
	}
	c, rest, found := cutCount(numbers+"}", true)
	switch {
	case !found || rest != "" || !r.take("}"):
		r.refuse(start, `expected a count such as {2,5}; write \{ for the character`)
	case c.Min > c.Max:
		r.fail(start, "the numbers of the count are out of order")
	case c.Largest() > r.largest || c.Max == Unbounded && !strings.HasSuffix(numbers, ","):
		r.failAs(parse.TooLarge, start, fmt.Sprintf("a count of %s ends at %d", r.pattern.Engine.Name, r.largest))
	}
	r.noteExtension(c.Largest() > r.pattern.Engine.Spelling.MaxCount)
	return c
}

func (r *plainReader) group(start int) *Node {
	switch {
	case r.sees("?"):
		r.fail(start, "%s has only plain parentheses, and nothing that starts with (?", r.pattern.Engine.Name)
	case r.depth == deepest:
		r.failAs(parse.TooLarge, start, fmt.Sprintf("the pattern is nested deeper than the limit of %d levels", deepest))
	}
	r.depth++
	body := r.alternation()
	r.depth--
	if !r.take(")") {
		r.fail(r.at, "missing closing )")
	}
	return &Node{Span: r.since(start), Kind: Group, Parts: []*Node{body}, Detail: &Detail{}}
}

func (r *plainReader) literal(start int, c rune) *Node {
	n := r.node(Literal, start)
	n.Rune = c
	return n
}

func (r *plainReader) dot(start int) *Node {
	n := r.node(Dot, start)
	n.Detail = &Detail{Set: r.pattern.Engine.Spelling.Dot}
	return n
}

func (r *plainReader) class(start int, negated bool, items ...Item) *Node {
	n := r.node(Class, start)
	listed, named := rangesOf(items)
	r.countRanges(start, len(named))
	n.Detail = &Detail{Set: runeset.Set(nil).Union(listed).Union(named), Negated: negated, Items: items}
	if negated {
		n.Set = n.Set.Complement()
	}
	return n
}

// listed returns the item of a range that has just been read.
func (r *plainReader) listed(start int, lo, hi rune) Item {
	if hi < lo {
		r.fail(start, badRange)
	}
	return Item{Span: r.since(start), Range: runeset.Range{Lo: lo, Hi: max(lo, hi)}}
}
