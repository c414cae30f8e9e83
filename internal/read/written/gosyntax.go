package written

import (
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// ReadGo reads a pattern in Go's syntax, lookaround included. It does not check the
// pattern, which is left to Go: any text gives a tree, but only valid text a true one.
func ReadGo(text string) *Pattern { return readValidGo(Go, text) }

func readGo(e *Engine, _ reading, text string) (*Pattern, error) {
	if _, err := parse.Go(text); err != nil {
		return nil, err
	}
	return readValidGo(e, text), nil
}

func readValidGo(e *Engine, text string) *Pattern {
	r := goReader{scanner: scanner{text: text}, pattern: &Pattern{Engine: e, Text: text}, meanings: map[spelling]runeset.Set{}}
	r.pattern.Root = r.alternation()
	return r.pattern
}

type goReader struct {
	scanner
	pattern  *Pattern
	flags    Flags
	depth    int
	meanings map[spelling]runeset.Set
}

type spelling struct {
	text string
	fold bool
}

// deepest bounds the recursion of the readers. Go allows a tenth of it, unless the
// groups are needless.
const deepest = 10_000

func (r *goReader) node(kind Kind, start int) *Node {
	return &Node{Span: r.since(start), Kind: kind, Flags: r.flags}
}

func (r *goReader) alternation() *Node {
	n := r.node(Alternation, r.at)
	for more := true; more; more = r.take("|") {
		n.Parts = append(n.Parts, r.branch())
	}
	n.End = r.at
	return n
}

func (r *goReader) branch() *Node {
	n := r.node(Branch, r.at)
	for !r.done() && !r.sees("|") && !r.sees(")") {
		start := r.at
		c, quantified := r.quantifier(false)
		last := len(n.Parts) - 1
		switch {
		case !quantified:
			n.Parts = r.appendAtoms(n.Parts)
		case last >= 0:
			c.Lazy = c.Lazy != (r.flags&FlagUngreedy != 0)
			n.Parts[last] = repeated(n.Parts[last], c, r.since(start), r.flags)
		}
	}
	n.End = r.at
	return n
}

// appendAtoms reads one atom, or a quotation with any number, or a change of flags.
func (r *goReader) appendAtoms(factors []*Node) []*Node {
	start := r.at
	op := r.assertion()
	switch {
	case op != 0:
		n := r.node(Assertion, start)
		n.Assertion = op
		return append(factors, n)
	case r.take("("):
		n := r.group(start)
		if n == nil {
			return factors
		}
		return append(factors, n)
	case r.take(`\Q`):
		r.pattern.Quotes = true
		for !r.done() && !r.take(`\E`) {
			start = r.at
			n := r.literal(r.next(), start)
			n.Quoted = true
			factors = append(factors, n)
		}
		return factors
	case r.take("."):
		n := r.node(Dot, start)
		n.Detail = &Detail{Set: runeset.NotLine}
		if r.flags&FlagDotAll != 0 {
			n.Set = runeset.Any
		}
		return append(factors, n)
	case r.take("["):
		negated := r.take("^")
		items := r.bracket()
		return append(factors, r.class(start, negated, items))
	}
	item := r.member()
	if item.Named {
		return append(factors, r.class(start, false, []Item{item}))
	}
	return append(factors, r.literal(item.Lo, start))
}

// assertion reads one if it comes next, and otherwise returns 0.
func (r *goReader) assertion() syntax.EmptyOp {
	lines := r.flags&FlagLines != 0
	switch {
	case lines && r.take("^"):
		return syntax.EmptyBeginLine
	case lines && r.take("$"):
		return syntax.EmptyEndLine
	case r.take("^"), r.take(`\A`):
		return syntax.EmptyBeginText
	case r.take("$"), r.take(`\z`):
		return syntax.EmptyEndText
	case r.take(`\b`):
		return syntax.EmptyWordBoundary
	case r.take(`\B`):
		return syntax.EmptyNoWordBoundary
	}
	return 0
}

// group reads what follows "(". It returns nil for a change of flags.
func (r *goReader) group(start int) *Node {
	n := r.node(Capture, start)
	n.Detail = &Detail{}
	kind, looks := r.lookaround()
	switch {
	case looks:
		n.Kind = kind
	case r.take("?P<"), r.take("?<"):
		n.Name = r.until(">")
	case r.take("?"):
		n.Kind = Group
		r.setFlags()
		if r.take(")") {
			r.pattern.Switches = append(r.pattern.Switches, r.since(start))
			return nil
		}
		r.take(":")
	}
	if n.Kind == Capture {
		r.pattern.Groups++
		n.Number = r.pattern.Groups
	}
	if r.depth == deepest {
		r.pattern.TooDeep = true
		r.at = len(r.text)
	}
	r.depth++
	n.Parts = []*Node{r.alternation()}
	r.depth--
	r.take(")")
	r.flags = n.Flags
	n.End = r.at
	return n
}

func (r *goReader) setFlags() {
	for on := true; !r.done(); r.at++ {
		i := strings.IndexByte(FlagLetters, r.text[r.at])
		switch {
		case r.sees("-"):
			on = false
		case i < 0:
			return
		case on:
			r.flags |= 1 << i
		default:
			r.flags &^= 1 << i
		}
	}
}

func (r *goReader) literal(c rune, start int) *Node {
	n := r.node(Literal, start)
	n.Rune = c
	return n
}

func (r *goReader) class(start int, negated bool, items []Item) *Node {
	n := r.node(Class, start)
	n.Detail = &Detail{Set: r.meaning(r.pattern.Source(n.Span)), Negated: negated, Items: items}
	return n
}

// meaning returns the runes of a class under the flags in force.
func (r *goReader) meaning(class string) runeset.Set {
	key := spelling{class, r.flags&FlagFold != 0}
	set, known := r.meanings[key]
	if !known {
		set = GoClass(key.text, key.fold)
		r.meanings[key] = set
	}
	return set
}

func goClass(_ *Engine, text string, fold bool) runeset.Set { return GoClass(text, fold) }

// GoClass asks Go which runes a class has. It has none if Go rejects it.
func GoClass(text string, fold bool) runeset.Set {
	options := syntax.Perl
	if fold {
		options |= syntax.FoldCase
	}
	re, err := syntax.Parse(text, options)
	switch {
	case err != nil:
		return nil
	case re.Op == syntax.OpAnyChar:
		return runeset.Any
	case re.Op == syntax.OpAnyCharNotNL:
		return runeset.NotLine
	case re.Op != syntax.OpLiteral:
		return runeset.FromPairs(re.Rune)
	case re.Flags&syntax.FoldCase != 0:
		return runeset.Orbit(re.Rune[0])
	}
	return runeset.Of(re.Rune[0])
}

// bracket reads the items of a class, and its "]". A first "]" is an item.
func (r *goReader) bracket() (items []Item) {
	for !r.done() && (len(items) == 0 || !r.take("]")) {
		start := r.at
		if r.sees("[:") && strings.Contains(r.rest()[2:], ":]") {
			r.take("[:")
			r.until(":]")
			items = append(items, Item{Span: r.since(start), Named: true, Set: r.meaning("[" + r.text[start:r.at] + "]")})
			continue
		}
		item := r.member()
		if !item.Named && !r.sees("-]") && r.take("-") {
			item.Hi = r.member().Lo
			item.End = r.at
		}
		items = append(items, item)
	}
	return items
}

// member reads one rune, or an escape that names a class.
func (r *goReader) member() Item {
	item := Item{Span: r.since(r.at)}
	c := r.next()
	if c == '\\' {
		c = r.next()
		switch {
		case strings.ContainsRune("dDsSwW", c):
			item.Named = true
			item.Set = r.meaning(r.text[item.Start:r.at])
		case c == 'p' || c == 'P':
			r.property(&item, c == 'P')
		default:
			c = r.escaped(c)
		}
	}
	item.Range = runeset.Range{Lo: c, Hi: c}
	item.End = r.at
	return item
}

// property reads the name after \p or \P into an item.
func (r *goReader) property(item *Item, negated bool) {
	name, caret := strings.CutPrefix(r.operand(1), "^")
	runes := r.meaning(r.text[item.Start:r.at])
	item.Named = true
	item.Table = goTable(name)
	if item.Table == nil {
		item.Set = runes
		return
	}
	item.Table.Negated = negated != caret
	item.Table.Runes = runes
}

// operand reads text in braces, or else so many runes.
func (r *goReader) operand(runes int) string {
	if r.take("{") {
		return r.until("}")
	}
	start := r.at
	for range runes {
		r.next()
	}
	return r.text[start:r.at]
}

// escaped reads the rest of the escape that begins with a backslash and c.
func (r *goReader) escaped(c rune) rune {
	isOctal := func(c rune) bool { return '0' <= c && c <= '7' }
	control := strings.IndexRune(ControlLetters, c)
	switch {
	case c == 'x':
		code, _ := strconv.ParseInt(r.operand(2), 16, 32) // Go checks it
		return min(max(0, rune(code)), utf8.MaxRune)
	case isOctal(c):
		c -= '0'
		for digits := 1; digits < 3 && !r.done() && isOctal(rune(r.text[r.at])); digits++ {
			c = 8*c + r.next() - '0'
		}
	case control >= 0:
		return rune(ControlRunes[control])
	}
	return c
}
