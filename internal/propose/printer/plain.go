package printer

import (
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
)

// These write for the engines that have no escape for a rune by its number: POSIX and XSD.

// markRaw comes before a rune that would be taken for a mark, which is then moved up by rawOffset.
const (
	markRaw   = "\x04"
	rawOffset = 0x100
)

func raw(c rune) string {
	if c <= rune(markRaw[0]) || markLetters <= c && c < markLetters+26 {
		return markRaw + string(c+rawOffset)
	}
	return string(c)
}

func unmarked(text string) string {
	if !strings.Contains(text, markRaw) {
		return text
	}
	marked := false
	return strings.Map(func(c rune) rune {
		moved := marked
		marked = c == rune(markRaw[0])
		switch {
		case marked:
			return -1
		case moved:
			return c - rawOffset
		}
		return c
	}, text)
}

// awkward has the runes that some tool misreads at an end of a range.
const awkward = "\\[]^-\t\n\r"

// MostListed is how many runes beyond ASCII are listed where they can have no range.
const MostListed = 2000

// canList reports whether some runes can stand between brackets. U+10FFFF, as the end of a range, would
// be raw, and no editor shows it.
func (sp *Speller) canList(runes runeset.Set) bool {
	if sp.notation.Code != nil {
		return true
	}
	return !runes.Has(unicode.MaxRune) && (!sp.notation.Collates || runes.Minus(runeset.ASCII).Len() <= MostListed)
}

var asciiSpaces = runeset.Of([]rune(" \t\n\v\f\r")...)

// enumeratePlainly is enumerate with ranges that every tool reads alike.
func (sp *Speller) enumeratePlainly(prefix string, need runeset.Set, negated bool) string {
	var text strings.Builder
	text.WriteString(prefix)
	// Within ASCII every locale has the same spaces, and their name spares four raw characters.
	if spaces := asciiSpaces.Minus(sp.notation.slack); sp.notation.Collates && runeset.ASCII.Complement().Within(sp.notation.slack) && spaces.Within(need) {
		text.WriteString("[:space:]")
		need = need.Minus(spaces)
	}
	var signs string
	list := func(c rune) {
		if strings.ContainsRune(`[]^\-`, c) {
			signs += string(c)
		} else {
			text.WriteString(sp.escape(c, ""))
		}
	}
	for len(need) > 0 && sp.Budget.Spend(20) {
		lo := need[0].Lo
		hi := sp.plainEnd(need[0])
		if hi-lo < rune(len("a-c")) {
			hi = lo
			list(lo)
		} else {
			text.WriteString(raw(lo) + "-" + raw(hi))
		}
		need = need.Minus(runeset.Set{{Lo: lo, Hi: hi}})
	}
	return sp.withSigns(text.String(), signs, negated)
}

// plainEnd returns where a range may end that starts as r does.
func (sp *Speller) plainEnd(r runeset.Range) rune {
	if strings.ContainsRune(awkward, r.Lo) || r.Lo > unicode.MaxASCII && sp.notation.Collates {
		return r.Lo
	}
	hi := r.Hi
	switch {
	case r.Lo > unicode.MaxASCII:
	case r.Lo <= '!' && hi >= '~': // all that can be seen, as everyone writes it
		hi = min(hi, unicode.MaxASCII)
	default:
		hi = min(hi, runeset.KindEnd(r.Lo))
	}
	for strings.ContainsRune(awkward, hi) {
		hi--
	}
	return hi
}

// withSigns adds those of [ ] ^ \ - that a class has. In POSIX only their places make them members.
func (sp *Speller) withSigns(text, signs string, negated bool) string {
	has := func(sign string) bool { return strings.Contains(signs, sign) }
	for _, sign := range []string{"]", "[", `\`, "^", "-"} {
		switch {
		case !has(sign):
		case !sp.notation.Collates || sign == `\`: // awk needs that doubled, which harms no other tool
			text += `\` + sign
		case sign == "]":
			text = sign + text
		case sign == "^" && text == "" && !negated:
			return "-^" // the class is just these two, since a lone ^ needs no brackets
		default:
			text += sign
		}
	}
	return text
}

// hasRawControl is false for the marks, but for the one that hides a raw rune.
func hasRawControl(text string) bool {
	return strings.ContainsFunc(text, func(c rune) bool { return rune(markRaw[0]) <= c && c < ' ' || c == unicode.MaxASCII })
}
