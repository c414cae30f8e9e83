package written

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/kleene/kleene/internal/read/runeset"
)

// The classes that ECMA-262 does not share with Go.
var (
	ecmaLineEnds = runeset.Of('\n', '\r', '\u2028', '\u2029')
	ECMADot      = ecmaLineEnds.Complement()
	// With case ignored, the long s and the Kelvin sign are word runes.
	ecmaFoldedWord = runeset.Word.Union(runeset.Of('\u017F', '\u212A'))
	ecmaSpace      = runeset.Of('\t', '\n', '\v', '\f', '\r', '\u2028', '\u2029', '\uFEFF').Union(runeset.FromTable(unicode.Zs))
)

// ECMASyntax has the characters that the u flag lets a backslash escape.
const ECMASyntax = `^$\.*+?()[]{}|/`

var ecmaClasses = map[rune]runeset.Set{'d': runeset.Digit, 'w': runeset.Word, 's': ecmaSpace}

// member reads one rune, or an escape that names a class.
func (r *ecmaReader) member() Item {
	item := Item{Span: r.since(r.at)}
	c := r.character()
	if c == '\\' {
		if r.done() {
			r.fail(item.Start, "a backslash ends the pattern")
		}
		c = r.character()
		switch {
		case strings.ContainsRune("dDsSwW", c):
			item.Named = true
			item.Set = r.shorthand(c)
		case r.grammar == annexB:
			c = r.escapedUnit(c, item.Start)
		case c == 'p' || c == 'P':
			r.property(&item, c == 'P')
		default:
			c = r.escaped(c, item.Start)
		}
	}
	item.Range = runeset.Range{Lo: c, Hi: c}
	r.noteListed(item.Range)
	item.End = r.at
	return item
}

func (r *ecmaReader) shorthand(letter rune) runeset.Set {
	lower := unicode.ToLower(letter)
	set := ecmaClasses[lower]
	if lower == 'w' && r.flags&FlagFold != 0 && r.grammar != annexB {
		set = ecmaFoldedWord
	}
	if letter != lower {
		return set.Complement()
	}
	return set
}

// escaped reads the rest of the escape that begins at start with a backslash and c.
func (r *ecmaReader) escaped(c rune, start int) rune {
	digitNext := !r.done() && '0' <= r.text[r.at] && r.text[r.at] <= '9'
	switch control := strings.IndexRune(ControlLetters, c); {
	case control >= 0 && c != 'a':
		return rune(ControlRunes[control])
	case c == '0' && !digitNext:
		return 0
	case c == '0':
		return r.octal(start)
	case '1' <= c && c <= '9', c == 'k':
		r.fail(start, "there is no such group, or a reference to it cannot stand here")
	case c == 'x' && r.sees("{"):
		r.fail(start, `\x{…} is not ECMAScript; write \u{…}`)
	case c == 'x':
		return r.hex(2, start)
	case c == 'u':
		return r.unicodeEscape(start)
	case c == 'c':
		letter := r.next()
		if lower := letter | 0x20; lower < 'a' || lower > 'z' {
			r.fail(start, `expected a letter after \c`)
		}
		return letter % 32
	case strings.ContainsRune(ECMASyntax, c):
	case r.grammar == forgiving && (c == ' ' || unicode.IsPunct(c) || unicode.IsSymbol(c)):
		r.pattern.Lenient = true
	case foreignEscapes[c] != "":
		r.fail(start, `\%c is not an escape of ECMAScript, which without the u flag reads it as the letter %[1]c; write %s`,
			c, foreignEscapes[c])
	default:
		r.fail(start, "%#q is not an escape of ECMAScript with the u flag", r.text[start:r.at])
	}
	return c
}

// foreignEscapes has those of Java and Perl, each with what to write for it.
var foreignEscapes = map[rune]string{
	'A': `^`, 'z': `$`, 'Z': `$, or \n?$ to allow a last newline`, 'a': `\x07`, 'e': `\x1b`,
	'h': `[ \t]`, 'R': `(?:\r\n|[\n-\r\x85\u2028\u2029])`, 'Q': `a backslash before each sign`,
}

func (r *ecmaReader) hex(digits, start int) rune {
	text := r.rest()[:min(digits, len(r.rest()))]
	code, err := strconv.ParseUint(text, 16, 32)
	if err != nil || len(text) < digits || code > unicode.MaxRune {
		r.fail(start, "expected the hexadecimal code of a character")
		return 0
	}
	r.at += digits
	return rune(code)
}

// unicodeEscape reads what follows \u. Two escapes that are a surrogate pair are one rune.
func (r *ecmaReader) unicodeEscape(start int) rune {
	if r.take("{") {
		r.pattern.NeedsU = true
		c := r.hex(max(0, strings.IndexByte(r.rest(), '}')), start)
		r.take("}")
		return c
	}
	c := r.hex(4, start)
	const pairLength = len(`\uDC00`)
	if utf16.IsSurrogate(c) && r.sees(`\u`) && len(r.rest()) >= pairLength {
		low, err := strconv.ParseUint(r.rest()[2:pairLength], 16, 16)
		if joined := utf16.DecodeRune(c, rune(low)); err == nil && joined != unicode.ReplacementChar {
			r.at += pairLength
			return joined
		}
	}
	return c
}

// property reads what follows \p or \P into an item.
func (r *ecmaReader) property(item *Item, negated bool) {
	item.Named = true
	r.pattern.NeedsU = true
	if !r.take("{") || !strings.Contains(r.rest(), "}") {
		r.fail(item.Start, `expected the name of a property in braces`)
		return
	}
	name := r.until("}")
	set := fixedProperties[name]
	if set == nil {
		item.Table = ecmaTable(name)
	}
	switch {
	case item.Table != nil:
		set = item.Table.Runes
	case set != nil:
	case propertyAdvice(name) != "":
		r.fail(item.Start, "the property %.40q %s", name, propertyAdvice(name))
	default:
		r.refuse(item.Start, "the property %.40q is unknown, or Go's Unicode tables do not have it", name)
	}
	// Unlike Go, ECMAScript takes the complement first and the other cases after.
	if negated {
		set = set.Complement()
	}
	set = r.folded(item.Start, set)
	r.countRanges(item.Start, len(set))
	if item.Table == nil {
		item.Set = set
		return
	}
	item.Table.Negated = negated
	item.Table.Runes = set
}
