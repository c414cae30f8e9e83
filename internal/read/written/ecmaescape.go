package written

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/parse"
)

// The classes that ECMA-262 does not share with Go.
var (
	ECMADot   = runeset.Of('\n', '\r', '\u2028', '\u2029').Complement()
	ecmaSpace = runeset.Of('\t', '\n', '\v', '\f', '\r', '\u2028', '\u2029', '\uFEFF').Union(runeset.FromTable(unicode.Zs))
)

// ECMASyntax has the characters that the u flag lets a backslash escape.
const ECMASyntax = `^$\.*+?()[]{}|/`

var ecmaClasses = map[rune]runeset.Set{'d': runeset.Digit, 'w': runeset.Word, 's': ecmaSpace}

// member reads one rune, or an escape that names a class, which it also returns.
func (r *ecmaReader) member() (Item, runeset.Set) {
	item := Item{Span: r.since(r.at)}
	var set runeset.Set
	c := r.next()
	if c == '\\' {
		if r.done() {
			r.fail(item.Start, "a backslash ends the pattern")
		}
		c = r.next()
		item.Named = strings.ContainsRune("dDsSwWpP", c)
		switch lower := unicode.ToLower(c); {
		case !item.Named:
			c = r.escaped(c, item.Start)
		case lower == 'p':
			item.Property, set = r.property(item.Start)
		default:
			set = ecmaClasses[lower]
		}
		if item.Named && unicode.IsUpper(c) {
			set = set.Complement()
		}
	}
	item.Range = runeset.Range{Lo: c, Hi: c}
	item.End = r.at
	return item, set
}

// escaped reads the rest of the escape that begins at start with a backslash and c.
func (r *ecmaReader) escaped(c rune, start int) rune {
	digitNext := !r.done() && '0' <= r.text[r.at] && r.text[r.at] <= '9'
	switch control := strings.IndexRune(ControlLetters, c); {
	case control >= 0 && c != 'a':
		return rune(ControlRunes[control])
	case c == '0' && !digitNext:
		return 0
	case '1' <= c && c <= '9', c == 'k':
		r.fail(start, noBackreference)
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
	case c == ' ' || unicode.IsPunct(c) || unicode.IsSymbol(c):
		r.pattern.Lenient = true
	default:
		r.fail(start, "%#q is not an escape of ECMAScript with the u flag", r.text[start:r.at])
	}
	return c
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

// property reads what follows \p or \P.
func (r *ecmaReader) property(start int) (name string, set runeset.Set) {
	if !r.take("{") || !strings.Contains(r.rest(), "}") {
		r.fail(start, `expected the name of a property in braces`)
		return "", nil
	}
	name = r.until("}")
	set, known := ecmaProperty(name)
	r.ranges += len(set)
	switch {
	case !known:
		r.fail(start, "the property %.40q is unknown, or Go's Unicode tables do not have it", name)
	case r.ranges > mostRanges:
		r.failAs(parse.TooLarge, start, "the classes of the pattern are too large")
	}
	return name, set
}
