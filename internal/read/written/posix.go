package written

import (
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// This is the extended syntax of POSIX. What the standard leaves open is read as in glibc, and noted as
// an extension, or refused where the common tools disagree.

const (
	// portableCount is the least RE_DUP_MAX that POSIX allows, and largestGNUCount that of glibc.
	portableCount   = 255
	largestGNUCount = 32767
	// posixNothing is needed since no bracket is empty.
	posixNothing = "a^"
)

type posixReader struct{ *plainReader }

func readPOSIX(e *Engine, _ reading, text string) (*Pattern, error) {
	r := posixReader{newPlainReader(e, text)}
	r.atom = r.posixAtom
	r.stacks = true
	r.needsFactors = true
	r.largest = largestGNUCount
	if at := strings.IndexByte(text, 0); at >= 0 {
		r.refuse(at, "a pattern of POSIX cannot hold the character NUL")
	}
	r.read()
	if r.err == nil && text != posixNothing && !anchorsAreAtEdges(r.pattern.Root, true, true) {
		r.pattern.Rejected = "has an anchor within it, which glibc misreads"
	}
	if r.err == nil && emptyForks(r.pattern.Root).count > mostEmptyForks {
		r.pattern.Rejected = "has so many ways to match nothing that glibc cannot compile it"
	}
	return r.pattern.unless(r.finish())
}

// anchorsAreAtEdges reports whether nothing in n can be read before a ^, or after a $. In glibc 2.36,
// .^b matches a newline and a b, and (^a){2} matches aa.
func anchorsAreAtEdges(n *Node, first, last bool) bool {
	switch {
	case n.Assertion == syntax.EmptyBeginText:
		return first
	case n.Assertion == syntax.EmptyEndText:
		return last
	case n.Kind == Repeat && n.Count.Max > 1:
		first, last = false, false
	}
	for i, part := range n.Parts {
		inSequence := n.Kind == Branch
		if !anchorsAreAtEdges(part, first && (!inSequence || i == 0), last && (!inSequence || i == len(n.Parts)-1)) {
			return false
		}
	}
	return true
}

func (r posixReader) posixAtom(start int, c rune) *Node {
	switch c {
	case '[':
		return r.bracket(start)
	case '^':
		return r.assertion(start, syntax.EmptyBeginText)
	case '$':
		return r.assertion(start, syntax.EmptyEndText)
	case '\\':
		return r.escape(start)
	}
	return r.literal(start, c)
}

func (r posixReader) assertion(start int, op syntax.EmptyOp) *Node {
	n := r.node(Assertion, start)
	n.Assertion = op
	return n
}

func (r posixReader) escape(start int) *Node {
	c := r.next()
	r.noteExtension(!strings.ContainsRune(r.pattern.Engine.Spelling.Special, c))
	word := func(negated bool) *Node {
		return r.class(start, negated, r.named(start, "alnum"), r.listed(start, '_', '_'))
	}
	n := r.assertion(start, syntax.EmptyWordBoundary)
	switch {
	case c == 'w' || c == 'W':
		return word(c == 'W')
	case c == 's' || c == 'S':
		return r.class(start, c == 'S', r.named(start, "space"))
	case c == '`':
		return r.assertion(start, syntax.EmptyBeginText)
	case c == '\'':
		return r.assertion(start, syntax.EmptyEndText)
	case c == 'B':
		n.Assertion = syntax.EmptyNoWordBoundary
		fallthrough
	case c == 'b':
		n.Detail = &Detail{Meaning: n.Boundary(word(false))}
	case c == '<':
		n.Detail = &Detail{Meaning: n.Sequence(n.Look(NotBehind, word(false)), n.Look(Ahead, word(false)))}
	case c == '>':
		n.Detail = &Detail{Meaning: n.Sequence(n.Look(Behind, word(false)), n.Look(NotAhead, word(false)))}
	case c == 'd' || c == 'D':
		r.refuse(start, `grep reads \%c as the letter; a digit is [0-9]`, c)
	case '1' <= c && c <= '9':
		r.refuse(start, "a backreference is no part of the extended syntax of POSIX")
	case c != '_' && runeset.Word.Has(c):
		r.refuse(start, `POSIX has no escape \%c, and grep, sed and awk read it differently; write the character itself`, c)
	default:
		return r.literal(start, c)
	}
	return n
}

// bracket reads what follows "[". A first "]" is a member, and so is a backslash.
func (r posixReader) bracket(start int) *Node {
	negated := r.take("^")
	var items []Item
	for items == nil || !r.take("]") {
		from := r.at
		switch {
		case r.done():
			r.fail(start, "missing closing ]")
			return nil
		case r.take("[:"):
			items = append(items, r.named(from, r.until(":]")))
		default:
			items = append(items, r.members(from))
		}
		if r.seesRangeSign() {
			r.fail(r.at, badRange)
		}
	}
	return r.class(start, negated, items...)
}

func (r posixReader) seesRangeSign() bool { return r.sees("-") && !r.sees("-]") }

// members reads a rune or a range.
func (r posixReader) members(start int) Item {
	lo := r.element()
	if !r.seesRangeSign() {
		return r.listed(start, lo, lo)
	}
	r.next()
	hi := r.element()
	if max(lo, hi) > unicode.MaxASCII {
		r.refuse(start, "beyond ASCII, what a range holds depends on the locale; list the characters")
	}
	return r.listed(start, lo, hi)
}

func (r posixReader) element() rune {
	start := r.at
	switch {
	case r.sees("[:"):
		r.fail(start, badRange)
	case r.sees("[="):
		r.refuse(start, "what [=…=] holds depends on the locale; list the characters")
	case r.take("[."):
		c := r.next()
		if !r.take(".]") {
			r.refuse(start, "[.….] can hold one character, since longer names depend on the locale")
		}
		return c
	}
	return r.next()
}

// named returns the item of [:name:].
func (r posixReader) named(start int, name string) Item {
	item := Item{Span: r.since(start), Named: true}
	runes, known := localeClasses()[name]
	switch {
	case !known:
		r.fail(start, "expected the name of a class, such as [:alpha:]")
	case runes.Within(runeset.ASCII):
		item.Set = runes
	default:
		item.Table = &Table{Name: "[:" + name + ":]", Kind: Property, Runes: runes}
	}
	return item
}

// localeClasses has the classes as glibc's locales in UTF-8 make them from Unicode. Beyond ASCII each
// is a [Table], so a result in POSIX holds for any other locale too.
var localeClasses = sync.OnceValue(func() map[string]runeset.Set {
	noBreak := runeset.Of('\u00a0', '\u2007', '\u202f')
	blank := unionOf(unicode.Zs).Minus(noBreak).Union(runeset.Of('\t'))
	space := blank.Union(unionOf(unicode.Zl, unicode.Zp)).Union(runeset.Set{{Lo: '\n', Hi: '\r'}})
	control := unionOf(unicode.Cc, unicode.Zl, unicode.Zp)
	printable := assigned().Minus(control).Minus(runeset.Surrogates)
	upper := unionOf(unicode.Lu, unicode.Lt, unicode.Other_Uppercase)
	lower := unionOf(unicode.Ll, unicode.Other_Lowercase).Union(runeset.Of('ǅ', 'ǈ', 'ǋ', 'ǲ'))
	alnum := unionOf(unicode.L, unicode.Nl, unicode.Nd, unicode.Other_Alphabetic).Union(slices.Concat(upper, lower))
	return map[string]runeset.Set{
		"alnum": alnum, "alpha": alnum.Minus(runeset.Digit), "blank": blank, "cntrl": control, "digit": runeset.Digit,
		"graph": printable.Minus(space), "lower": lower, "print": printable, "punct": printable.Minus(space).Minus(alnum),
		"space": space, "upper": upper, "xdigit": runeset.Digit.Union(runeset.Set{{Lo: 'A', Hi: 'F'}, {Lo: 'a', Hi: 'f'}}),
	}
})

func posixLacks(t Table) bool { return !strings.HasPrefix(t.Name, "[:") }

func posixTableName(t Table) string {
	if posixLacks(t) || t.Negated {
		return ""
	}
	return t.Name
}

// mostEmptyForks takes glibc a tenth of a second to compile after a ^. For 255, as in ^((ab)?){0,255}, it needs gigabytes.
const mostEmptyForks = 50

type forks struct {
	count    int
	nullable bool
}

// emptyForks counts the places in n, with its counts written out, at which two ways both read nothing.
func emptyForks(n *Node) forks {
	if n.ReadsRune() {
		return forks{}
	}
	count, nullables := 0, 0
	for _, part := range n.Parts {
		inner := emptyForks(part)
		count = Sum(count, inner.count)
		if inner.nullable {
			nullables++
		}
	}
	switch n.Kind {
	case Alternation:
		return forks{Sum(count, max(0, nullables-1)), nullables > 0}
	case Repeat:
		optional := n.Count.Max - n.Count.Min
		if n.Count.Max == Unbounded {
			optional = 1
		}
		return forks{Sum(Product(count, n.Count.Min+optional), Product(nullables, optional)), nullables > 0 || n.Count.Min == 0}
	}
	return forks{count, nullables == len(n.Parts)}
}
