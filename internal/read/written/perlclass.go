package written

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
)

// pythonCases has the runes that Python takes as cases of one another, and Go does not.
var pythonCases = []runeset.Set{
	runeset.Of('I', 'i', '\u0130', '\u0131'), runeset.Of('\u0390', '\u1FD3'), runeset.Of('\u03B0', '\u1FE3'), runeset.Of('\uFB05', '\uFB06'),
}

// withCases returns what listed runes match under the flags.
func (r *perlReader) withCases(start int, set runeset.Set) runeset.Set {
	switch {
	case r.flags&FlagFold == 0:
		return set
	case r.ascii || r.variant == Bytes:
		return set.Union(set.Intersect(runeset.ASCII).Folded().Intersect(runeset.ASCII))
	}
	r.countRanges(start, min(set.Len(), mostCased))
	r.checkAstralCases(start, set)
	set = set.Folded()
	for _, cases := range pythonCases {
		if r.python && set.Meets(cases) {
			set = set.Union(cases)
		}
	}
	return set
}

func (r *perlReader) literal(start int, c rune) *Node {
	n := r.node(Literal, start)
	n.Rune = c
	listed := runeset.Range{Lo: c, Hi: c}
	if n.IgnoresCase() && !slices.Equal(n.Runes(), r.withCases(start, runeset.Set{listed})) {
		return r.class(start, false, Item{Span: n.Span, Range: listed})
	}
	return n
}

// class ignores the case of what is listed, and not that of names.
func (r *perlReader) class(start int, negated bool, items ...Item) *Node {
	n := r.node(Class, start)
	listed, named := rangesOf(items)
	r.countRanges(start, len(named))
	cases := r.withCases(start, runeset.Set(nil).Union(listed))
	n.Detail = &Detail{Set: cases.Union(named), Negated: negated, Items: items, ASCII: r.ascii, Cases: append(runeset.Set{}, cases...)}
	if negated {
		n.Set = n.Set.Complement()
	}
	return n
}

// A member is what an escape in a class stands for: one rune, or some names.
type member struct {
	c     rune
	items []Item
	// negated is set for the complement of the items, which are then tables.
	negated bool
}

func (r *perlReader) named(start int, set runeset.Set, negated bool) member {
	if negated {
		set = set.Complement()
	}
	return member{items: []Item{{Span: r.since(start), Named: true, Set: set}}}
}

func (r *perlReader) table(start int, negated bool, t *Table) member {
	return member{items: []Item{{Span: r.since(start), Named: true, Table: t}}, negated: negated}
}

// tables returns the member that has some categories.
func (r *perlReader) tables(start int, negated bool, categories ...string) (m member) {
	for _, name := range categories {
		m.items = append(m.items, Item{Span: r.since(start), Named: true, Table: CategoryTable(name)})
	}
	m.negated = negated
	return m
}

// listable writes a negated member so that it can stand among others: as the general categories
// that it lacks.
func (r *perlReader) listable(m member) (items []Item) {
	if !m.negated {
		return m.items
	}
	if len(m.items) == 1 && m.items[0].Table != nil {
		opposite := m.items[0].Table.Complement()
		return []Item{{Span: m.items[0].Span, Named: true, Table: &opposite}}
	}
	var all runeset.Set
	for _, item := range m.items {
		all = all.Union(item.Runes())
	}
	rest := all.Complement()
	for _, name := range slices.Concat(strings.Fields("L M N P S Z"), GeneralCategories) {
		if table := CategoryTable(name); table.Runes.Within(rest) {
			items = append(items, Item{Span: m.items[0].Span, Named: true, Table: table})
			rest = rest.Minus(table.Runes)
		}
	}
	return items
}

// outside returns the node of a member that stands outside brackets.
func (r *perlReader) outside(start int, m member) *Node {
	if m.items == nil {
		return r.literal(start, m.c)
	}
	return r.class(start, m.negated, m.items...)
}

// bracket reads what follows "[". A first "]" is a member.
func (r *perlReader) bracket(start int) *Node {
	if n := r.pcreBracket(start); n != nil {
		return n
	}
	r.skipInClass()
	negated := !r.quoting && r.take("^")
	var members []member
	var items []Item
	for r.skipInClass(); r.quoting || members == nil || !r.take("]"); r.skipInClass() {
		if r.done() {
			r.fail(start, "missing closing ]")
			break
		}
		from := r.at
		m := r.classMember()
		members = append(members, m)
		last := m
		end := r.at
		if r.takeRangeSign(m) {
			last = r.classMember()
			end = r.at
			if m.items != nil || last.items != nil || last.c < m.c {
				r.fail(from, badRange)
			}
			r.checkAstralRange(from, runeset.Range{Lo: m.c, Hi: last.c})
		}
		if m.items == nil {
			items = append(items, Item{Span: Span{from, end}, Range: runeset.Range{Lo: m.c, Hi: max(m.c, last.c)}})
		}
		items = append(items, r.listable(m)...)
	}
	r.checkWideNames(negated, items)
	return r.withoutNegatedNames(start, negated, members, items)
}

// withoutNegatedNames makes the class, and reads [\W] as \W.
func (r *perlReader) withoutNegatedNames(start int, negated bool, members []member, items []Item) *Node {
	if len(members) == 1 && members[0].negated {
		return r.class(start, !negated, members[0].items...)
	}
	return r.class(start, negated, items...)
}

func (r *perlReader) skipInClass() {
	for r.takeQuoteSign() || r.spacious && !r.quoting && (r.take(" ") || r.take("\t")) {
	}
}

// takeRangeSign passes over a hyphen after a member, unless that is the last of its class.
func (r *perlReader) takeRangeSign(m member) bool {
	before := r.at
	r.skipInClass()
	at, quoting := r.at, r.quoting
	if !r.quoting && (m.items == nil || r.at == before) && r.take("-") {
		r.skipInClass()
		if !r.done() && (r.quoting || !r.sees("]")) {
			return true
		}
	}
	r.at, r.quoting = at, quoting
	return false
}

func (r *perlReader) classMember() member {
	start := r.at
	c := r.next()
	switch {
	case r.quoting:
	case c == '[' && !r.python:
		return r.posixMember(start)
	case c == '\\' && r.take("b"):
		c = '\b'
	case c == '\\' && r.done():
		r.fail(start, "a backslash ends the pattern")
	case c == '\\' && r.python:
		return r.pythonMember(start)
	case c == '\\':
		return r.pcreMember(start)
	}
	return member{c: c}
}
