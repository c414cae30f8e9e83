package written

import (
	"math"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// This is the grammar of the module re of Python 3.11, on str.

var pythonSpace = runeset.Set{
	{Lo: '\t', Hi: '\r'}, {Lo: 0x1C, Hi: ' '}, {Lo: 0x85, Hi: 0x85}, {Lo: 0xA0, Hi: 0xA0}, {Lo: 0x1680, Hi: 0x1680}, {Lo: 0x2000, Hi: 0x200A},
	{Lo: 0x2028, Hi: 0x2029}, {Lo: 0x202F, Hi: 0x202F}, {Lo: 0x205F, Hi: 0x205F}, {Lo: 0x3000, Hi: 0x3000},
}

// asciiClasses has \d, \w and \s as PCRE has them, and Python under its flag a.
var asciiClasses = map[rune]runeset.Set{
	'd': runeset.Digit, 'w': runeset.Word, 's': {{Lo: '\t', Hi: '\r'}, {Lo: ' ', Hi: ' '}},
}

func (r *perlReader) pythonGroup(start int) *Node {
	if kind, looks := r.lookaround(); looks {
		return r.plainGroup(kind, start)
	}
	switch {
	case !r.take("?"):
		return r.capture(start, "")
	case r.take(":"):
		return r.plainGroup(Group, start)
	case r.take(">"):
		return r.plainGroup(Atomic, start)
	case r.take("P<"):
		return r.capture(start, r.name(">"))
	case r.take("P="):
		name := r.name(")")
		return r.pythonReference(start, slices.Max(append(r.names[name], 0)))
	case r.take("("):
		number, digits := r.number(10, math.MaxInt)
		if digits == 0 {
			number = slices.Max(append(r.names[r.name(")")], 0))
		} else if !r.take(")") {
			r.fail(r.at, "expected ) after the number of a group")
		}
		return r.refer(r.condition(start), number, "")
	case r.sees("<"):
		r.fail(start, "Python names a group as in (?P<name>")
		return nil
	}
	return r.pythonFlags(start)
}

func (r *perlReader) pythonReference(start, number int) *Node {
	if number > r.groups || slices.Contains(r.open, number) {
		r.fail(start, "Python can refer only to a group that has been closed")
	}
	return r.refer(r.node(Backreference, start), number, "")
}

// withSameLowerCase returns the runes that a backreference takes for one. So to it ſ is no s, and İ is an i.
func withSameLowerCase(own rune) runeset.Set {
	var same []rune
	for _, r := range runeset.Orbit(own).Union(runeset.Of('I', 'i', '\u0130')) {
		for c := r.Lo; c <= r.Hi; c++ {
			if unicode.ToLower(c) == unicode.ToLower(own) {
				same = append(same, c)
			}
		}
	}
	return runeset.Of(same...)
}

func (r *perlReader) pythonFlags(start int) *Node {
	outer := r.modes
	text := r.leading("aimsux-")
	r.at += len(text)
	on, off, turnsOff := strings.Cut(text, "-")
	contrary := strings.Contains(on, "a") && strings.Contains(on, "u") || strings.ContainsAny(off, on+"au-")
	for i, letter := range on + off {
		switch set := i < len(on); letter {
		case 'a', 'u':
			r.ascii = letter == 'a'
		default:
			r.setFlag(letter, set)
		}
	}
	switch {
	case text == "" || contrary || turnsOff && off == "":
		r.fail(start, "expected (?:, (?P<name>, a lookaround, or flags from aimsux")
	case r.take(":"):
		return r.group(Group, start, outer, false)
	case turnsOff || !r.take(")"):
		r.fail(r.at, "expected : after the flags")
	case r.depth > 0 || !r.onlyFlagsBefore(start):
		r.fail(start, "Python takes flags without a group only at the start; write (?%s:…)", text)
	}
	r.pattern.Switches = append(r.pattern.Switches, r.since(start))
	return nil
}

func (r *perlReader) onlyFlagsBefore(offset int) bool {
	for _, s := range slices.Concat(r.pattern.Switches, r.pattern.Ignored) {
		offset -= s.End - s.Start
	}
	return offset == 0
}

// setFlag is for those that PCRE and Python share, and U.
func (r *perlReader) setFlag(letter rune, set bool) {
	if letter == 'x' {
		r.verbose = set
	}
	if i := strings.IndexRune(FlagLetters, letter); i >= 0 {
		r.flags &^= 1 << i
		if set {
			r.flags |= 1 << i
		}
	}
}

func (r *perlReader) pythonEscape(start int) *Node {
	digits := r.rest()[:min(len("377"), len(r.rest()))]
	isOctal := len(digits) == len("377") && strings.Trim(digits, "01234567") == ""
	switch {
	case r.take("A"):
		return r.assertion(start, syntax.EmptyBeginText)
	case r.take("Z"):
		return r.assertion(start, syntax.EmptyEndText)
	case r.take("b"):
		return r.pythonBoundary(start, syntax.EmptyWordBoundary)
	case r.take("B"):
		return r.pythonBoundary(start, syntax.EmptyNoWordBoundary)
	case '1' <= digits[0] && digits[0] <= '9' && !isOctal:
		number, _ := r.number(10, 2)
		return r.pythonReference(start, number)
	}
	return r.outside(start, r.pythonMember(start))
}

// pythonBoundary goes by Python's \w. Its \B does not hold in the empty text.
func (r *perlReader) pythonBoundary(start int, op syntax.EmptyOp) *Node {
	n := r.assertion(start, op)
	meaning := r.assertion(start, op)
	if !r.ascii {
		meaning = n.Boundary(r.outside(start, r.pythonShorthand(start, 'w')))
	}
	if op == syntax.EmptyNoWordBoundary {
		some := n.Class(runeset.Any)
		meaning = n.Sequence(meaning, n.Choice(n.Look(Behind, some), n.Sequence(n.Look(NotBehind, some), n.Look(Ahead, some))))
	}
	if meaning.Kind != Assertion {
		n.Detail = &Detail{Meaning: meaning}
	}
	return n
}

func (r *perlReader) pythonShorthand(start int, letter rune) member {
	lower := unicode.ToLower(letter)
	switch {
	case r.ascii:
		return r.named(start, asciiClasses[lower], letter != lower)
	case lower == 's':
		return r.named(start, pythonSpace, letter != lower)
	case lower == 'd':
		return r.tables(start, letter != lower, "Nd")
	}
	return r.table(start, letter != lower, pythonWord())
}

var pythonHexDigits = map[rune]int{'x': 2, 'u': 4, 'U': 8}

// pythonMember reads what follows a backslash, if it can stand in a class.
func (r *perlReader) pythonMember(start int) member {
	if value, digits := r.number(8, len("377")); digits > 0 {
		if value > 0o377 {
			r.fail(start, `an octal escape ends at \377`)
		}
		return member{c: rune(value)}
	}
	switch c := r.next(); {
	case strings.ContainsRune("dDwWsS", c):
		return r.pythonShorthand(start, c)
	case strings.ContainsRune(ControlLetters, c):
		return member{c: rune(ControlRunes[strings.IndexRune(ControlLetters, c)])}
	case pythonHexDigits[c] > 0:
		value, digits := r.number(16, pythonHexDigits[c])
		if digits < pythonHexDigits[c] || value > unicode.MaxRune {
			r.fail(start, `expected %d hexadecimal digits after \%c, for a character`, pythonHexDigits[c], c)
			return member{}
		}
		return member{c: rune(value)}
	case c == 'N':
		r.refuse(start, `\N{…} is not supported, since Go has no names of characters; write \u and the code`)
	case c != '_' && runeset.Word.Has(c):
		r.fail(start, `\%c is not an escape of Python in this place`, c)
	default:
		return member{c: c}
	}
	return member{}
}
