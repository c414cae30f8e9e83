package written

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// This is the grammar of XML Schema's patterns. What RFC 9485 leaves out of it is noted as an extension.

var (
	xmlCharacters = runeset.Set{{Lo: '\t', Hi: '\n'}, {Lo: '\r', Hi: '\r'}, {Lo: ' ', Hi: 0xD7FF}, {Lo: 0xE000, Hi: 0xFFFD}, {Lo: 0x10000, Hi: unicode.MaxRune}}
	xsdDot        = runeset.Of('\n', '\r').Complement()

	// These are the characters of names in the fifth edition of XML 1.0. Earlier ones have fewer beyond ASCII.
	nameStarts = runeset.Of(':', '_').Union(runeset.Set{
		{Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}, {Lo: 0xC0, Hi: 0xD6}, {Lo: 0xD8, Hi: 0xF6}, {Lo: 0xF8, Hi: 0x2FF}, {Lo: 0x370, Hi: 0x37D},
		{Lo: 0x37F, Hi: 0x1FFF}, {Lo: 0x200C, Hi: 0x200D}, {Lo: 0x2070, Hi: 0x218F}, {Lo: 0x2C00, Hi: 0x2FEF}, {Lo: 0x3001, Hi: 0xD7FF},
		{Lo: 0xF900, Hi: 0xFDCF}, {Lo: 0xFDF0, Hi: 0xFFFD}, {Lo: 0x10000, Hi: 0xEFFFF},
	})
	nameCharacters = nameStarts.Union(runeset.Set{{Lo: '-', Hi: '.'}, {Lo: '0', Hi: '9'}, {Lo: 0xB7, Hi: 0xB7}, {Lo: 0x300, Hi: 0x36F}, {Lo: 0x203F, Hi: 0x2040}})
)

// blocks has the common ones of those that have had the same runes since XML Schema 1.0. Go has no table of blocks.
var blocks = map[string]runeset.Range{
	"BasicLatin": {Lo: 0, Hi: 0x7F}, "Latin-1Supplement": {Lo: 0x80, Hi: 0xFF}, "LatinExtended-A": {Lo: 0x100, Hi: 0x17F},
	"LatinExtended-B": {Lo: 0x180, Hi: 0x24F}, "CombiningDiacriticalMarks": {Lo: 0x300, Hi: 0x36F}, "Greek": {Lo: 0x370, Hi: 0x3FF},
	"Cyrillic": {Lo: 0x400, Hi: 0x4FF}, "Armenian": {Lo: 0x530, Hi: 0x58F}, "Hebrew": {Lo: 0x590, Hi: 0x5FF}, "Arabic": {Lo: 0x600, Hi: 0x6FF},
	"Devanagari": {Lo: 0x900, Hi: 0x97F}, "Thai": {Lo: 0xE00, Hi: 0xE7F}, "LatinExtendedAdditional": {Lo: 0x1E00, Hi: 0x1EFF},
	"GeneralPunctuation": {Lo: 0x2000, Hi: 0x206F}, "CurrencySymbols": {Lo: 0x20A0, Hi: 0x20CF}, "Hiragana": {Lo: 0x3040, Hi: 0x309F},
	"Katakana": {Lo: 0x30A0, Hi: 0x30FF}, "CJKUnifiedIdeographs": {Lo: 0x4E00, Hi: 0x9FFF}, "HalfwidthandFullwidthForms": {Lo: 0xFF00, Hi: 0xFFEF},
}

type xsdReader struct {
	*plainReader
	// meanings has a tree for each class that subtracts tables, which its Set has only as they are today.
	meanings map[*Node]*Node
}

func readXSD(e *Engine, _ reading, text string) (*Pattern, error) {
	r := xsdReader{newPlainReader(e, text), map[*Node]*Node{}}
	r.atom = r.xsdAtom
	r.largest = HugeCount - 1
	r.read()
	if r.err == nil && len(r.meanings) > 0 {
		r.pattern.Expanded = r.pattern.Root.MapRunes(r.meaningOf)
	}
	return r.pattern.unless(r.finish())
}

func (r xsdReader) meaningOf(n *Node) *Node { return cmp.Or(r.meanings[n], n) }

func (r xsdReader) xsdAtom(start int, c rune) *Node {
	switch c {
	case '[':
		return r.bracket(start)
	case ']':
		r.fail(start, `write \] for the character`)
	case '\\':
		m := r.escape(start)
		if m.items != nil {
			return r.class(start, false, m.items...)
		}
		c = m.c
	default:
		r.noteExtension(c == '}' || c == '^' || c == '$') // a validator that is built on PCRE may take these for its own
	}
	return r.literal(start, c)
}

// escape reads what follows a backslash.
func (r xsdReader) escape(start int) member {
	c := r.next()
	lower := unicode.ToLower(c)
	named := func(t Table) member {
		if c != lower {
			t = t.Complement()
		}
		if t.Name == "" {
			return member{items: []Item{{Span: r.since(start), Named: true, Set: t.Runes}}}
		}
		return member{items: []Item{{Span: r.since(start), Named: true, Table: &t}}}
	}
	r.noteExtension(strings.ContainsRune("dDsSiIcCwW", c))
	switch {
	case strings.ContainsRune("tnr", c):
		return member{c: rune(ControlRunes[strings.IndexRune(ControlLetters, c)])}
	case strings.ContainsRune(`\|.?*+(){}-[]^`, c):
		return member{c: c}
	case c == 'p' || c == 'P':
		return named(r.property(start))
	case c == 'd' || c == 'D':
		return named(*CategoryTable("Nd"))
	case c == 's' || c == 'S':
		return named(Table{Runes: runeset.Of(' ', '\t', '\n', '\r')})
	case c == 'i' || c == 'I':
		return named(Table{Name: `\i`, Kind: Property, Runes: nameStarts})
	case c == 'c' || c == 'C':
		return named(Table{Name: `\c`, Kind: Property, Runes: nameCharacters})
	case c == 'w' || c == 'W':
		var m member
		for _, name := range map[rune]string{'w': "LMNS", 'W': "PZC"}[c] {
			m.items = append(m.items, Item{Span: r.since(start), Named: true, Table: CategoryTable(string(name))})
		}
		return m
	case runeset.Word.Has(c):
		r.refuse(start, `XSD has no escape \%c; it has no anchors either, and writes other characters as they are`, c)
	default:
		r.refuse(start, `XSD has no escape \%c; write [%c]`, c, c)
	}
	return member{}
}

// property reads what follows \p. The Table of a block has no Name.
func (r xsdReader) property(start int) Table {
	if !r.take("{") || !strings.Contains(r.rest(), "}") {
		r.fail(start, `expected a name in braces after \p, as in \p{Lu}`)
	}
	name := r.until("}")
	if block, isBlock := strings.CutPrefix(name, "Is"); isBlock {
		runes, known := blocks[block]
		if !known {
			r.refuse(start, "the block %.40q is not supported; write the range of its characters", block)
		}
		r.noteExtension(true)
		return Table{Runes: runeset.Set{runes}}
	}
	t := CategoryTable(name)
	if t == nil || xsdLacks(*t) {
		r.fail(start, "expected a general category such as Lu, or a block such as IsGreek")
		return Table{}
	}
	return *t
}

// bracket reads what follows "[".
func (r xsdReader) bracket(start int) *Node {
	negated := r.take("^")
	var items []Item
	for items == nil || !r.sees("]") && !r.sees("-[") {
		from := r.at
		m := r.classMember(start)
		last := m
		if r.sees("-") && !r.sees("-]") && !r.sees("-[") && !r.sees("--[") {
			r.next()
			last = r.classMember(start)
			if m.items != nil || last.items != nil || r.text[from] == '-' {
				r.refuse(from, `validators differ on this -; write \- for the character`)
			}
		}
		switch {
		case r.err != nil:
			return nil
		case m.items != nil:
			items = append(items, m.items...)
		default:
			items = append(items, r.listed(from, m.c, last.c))
		}
	}
	if negated && slices.ContainsFunc(items, func(item Item) bool { return item.Table != nil && item.Table.Negated }) {
		r.pattern.Rejected = `has \P within [^…], which some validators misread`
	}
	without := r.subtracted()
	if !r.take("]") {
		r.fail(r.at, "missing closing ]")
	}
	n := r.class(start, negated, items...)
	if without == nil || r.err != nil {
		return n
	}
	return r.difference(n, without)
}

func (r xsdReader) classMember(bracket int) member {
	start := r.at
	if r.done() {
		r.fail(bracket, "missing closing ]")
	}
	switch c := r.next(); c {
	case '\\':
		return r.escape(start)
	case '[', ']':
		r.refuse(start, `in a class, write \%c for the character`, c)
		return member{}
	default:
		return member{c: c}
	}
}

// subtracted reads the -[…] that may end a class.
func (r xsdReader) subtracted() *Node {
	start := r.at + len("-")
	if !r.take("-[") {
		return nil
	}
	if r.depth == deepest {
		r.refuse(start, "the classes are nested too deeply")
	}
	r.noteExtension(true)
	r.depth++
	n := r.bracket(start)
	r.depth--
	return n
}

// difference returns the class that has the runes of one and not those of another.
func (r xsdReader) difference(all, without *Node) *Node {
	n := all.Class(all.Set.Minus(without.Set))
	n.Items = []Item{{Span: n.Span, Named: true, Set: n.Set}}
	if all.DependsOnTables() || without.DependsOnTables() || r.meanings[without] != nil {
		r.meanings[n] = n.Sequence(n.Look(NotAhead, r.meaningOf(without)), all)
	}
	return n
}

func xsdLacks(t Table) bool {
	return t.Kind != Category || len(t.Name) > len("Lu") || t.Name == "LC" || t.Name == "Cs"
}

func xsdTableName(t Table) string {
	if xsdLacks(t) {
		return ""
	}
	return propertyEscape(t, "{"+t.Name+"}")
}
