package written

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
)

// Without the flag u, JavaScript reads a pattern by Annex B of ECMA-262, and both the pattern and its
// texts as units of UTF-16. So the + of 😀+ repeats only the second half, and \p{L} is the text p{L}.

func readUnits(e *Engine, how reading, text string) (*Pattern, error) {
	r := newECMAReader(e, how, text)
	r.grammar = annexB
	return r.read()
}

// character reads a rune, or without the flag u a unit. Each half of a rune has two of its four bytes.
func (r *ecmaReader) character() rune {
	const half = utf8.UTFMax / 2
	if r.grammar != annexB || r.done() {
		return r.next()
	}
	if !utf8.RuneStart(r.text[r.at]) {
		c, _ := utf8.DecodeRuneInString(r.text[r.at-half:])
		_, low := utf16.EncodeRune(c)
		r.at += half
		return low
	}
	c := r.next()
	if c <= lastUnit {
		return c
	}
	r.at -= half
	high, _ := utf16.EncodeRune(c)
	return high
}

// escapedUnit is escaped for Annex B, where what is no escape stands for its letter.
func (r *ecmaReader) escapedUnit(c rune, start int) rune {
	switch control := strings.IndexRune(ControlLetters, c); {
	case control >= 0 && c != 'a':
		return rune(ControlRunes[control])
	case '0' <= c && c <= '7':
		c -= '0'
		for digits := 1; digits < len("377") && 8*c <= 0o377 && r.leading("01234567") != ""; digits++ {
			c = 8*c + r.next() - '0'
		}
	case c == 'x':
		return r.hexOr(c, 2)
	case c == 'u':
		return r.hexOr(c, 4)
	case c == 'c' && !r.done() && 'a' <= r.text[r.at]|0x20 && r.text[r.at]|0x20 <= 'z':
		return r.next() % 32
	case c == 'c':
		r.at -= len("c")
		return '\\'
	case c == 'k' && r.hasNames:
		r.fail(start, `expected the name of a group after \k`)
	}
	return c
}

// hexOr reads a code of so many digits if they come next, and otherwise returns the letter.
func (r *ecmaReader) hexOr(letter rune, digits int) rune {
	text := r.rest()[:min(digits, len(r.rest()))]
	code, err := strconv.ParseUint(text, 16, 16)
	if err != nil || len(text) < digits {
		return letter
	}
	r.at += digits
	return rune(code)
}

// setUnitCases gives a Literal its own set, where that is not the one that it has in Go.
func (r *ecmaReader) setUnitCases(n *Node) {
	set := asUnits(r.folded(n.Start, runeset.Of(n.Rune)))
	if n.DependsOnTables() || !slices.Equal(set, n.Runes()) {
		n.Detail = &Detail{Set: set}
	}
}

var (
	astral = runeset.Set{{Lo: lastUnit + 1, Hi: unicode.MaxRune}}
	highs  = runeset.Set{{Lo: 0xD800, Hi: 0xDBFF}}
	lows   = runeset.Set{{Lo: 0xDC00, Hi: 0xDFFF}}
)

// asUnits returns a set with the runes beyond U+FFFF just if it has that. See [Engine.Units].
func asUnits(set runeset.Set) runeset.Set {
	if set.Has(lastUnit) {
		return set.Union(astral)
	}
	return set.Minus(astral)
}

// capitalOf is Canonicalize of ECMA-262 without the flag u: by toUpperCase, unless that gives
// several letters or leads into ASCII. So the Kelvin sign is no k.
func capitalOf(c rune) rune {
	upper := unicode.ToUpper(c)
	hasIotaBelow := 0x1F80 <= c && c <= 0x1FAF || c == 0x1FB3 || c == 0x1FC3 || c == 0x1FF3
	if hasIotaBelow || c > unicode.MaxASCII && upper <= unicode.MaxASCII {
		return c
	}
	return upper
}

// unitCases has the others with the same capital, for each unit that has any.
var unitCases = sync.OnceValue(func() map[rune][]rune {
	byCapital := map[rune][]rune{}
	for _, span := range unicode.CaseRanges {
		for c := rune(span.Lo); c <= min(rune(span.Hi), lastUnit); c++ {
			byCapital[capitalOf(c)] = append(byCapital[capitalOf(c)], c)
		}
	}
	cases := map[rune][]rune{}
	for _, units := range byCapital {
		for i := 0; len(units) > 1 && i < len(units); i++ {
			cases[units[i]] = units
		}
	}
	return cases
})

func foldUnits(set runeset.Set) runeset.Set {
	var more []rune
	cases := unitCases()
	if set.Len() > len(cases) {
		for c, units := range cases {
			if set.Has(c) {
				more = append(more, units...) // Of sorts them
			}
		}
		return set.Union(runeset.Of(more...))
	}
	for _, r := range set {
		for c := r.Lo; c <= r.Hi; c++ {
			more = append(more, cases[c]...)
		}
	}
	return set.Union(runeset.Of(more...))
}
