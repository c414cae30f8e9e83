package printer

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/kleene/kleene/internal/read/written"
)

// finish settles the marks, now that what follows each is known.
func (sp *Speller) finish(text string, spare int) string {
	text = strings.ReplaceAll(strings.Replace(text, markGroup, "(", spare), markGroup, sp.notation.Group)
	text = sp.joinHalves(sp.recase(text))
	var out strings.Builder
	for {
		at := strings.IndexAny(text, markBrace+markNUL)
		if at < 0 {
			return unmarked(out.String() + text)
		}
		out.WriteString(text[:at])
		text = text[at:]
		if strings.HasPrefix(text, markBrace) {
			text = text[len(markBrace):]
			out.WriteString(braceBefore(text))
		} else {
			text = text[len(markNUL):]
			out.WriteString(sp.nulBefore(text))
		}
	}
}

// joinHalves writes two units as their rune where the input has that raw, which is the same to its engine.
func (sp *Speller) joinHalves(text string) string {
	if !sp.notation.Engine.Units || !strings.Contains(text, `\ud`) {
		return text
	}
	for _, c := range slices.Sorted(maps.Keys(sp.Raw)) {
		if high, low := utf16.EncodeRune(c); high != unicode.ReplacementChar {
			text = strings.ReplaceAll(text, sp.notation.Code(high)+sp.notation.Code(low), string(c))
		}
	}
	return text
}

// braceBefore escapes a brace only where it would open a count.
func braceBefore(rest string) string {
	if _, _, isCount := written.CutCount(rest); isCount {
		return `\{`
	}
	return "{"
}

// nulBefore writes NUL in full where a digit would join the short escape.
func (sp *Speller) nulBefore(rest string) string {
	last := byte('9')
	if sp.notation.Lenient {
		last = '7'
	}
	if rest != "" && '0' <= rest[0] && rest[0] <= last {
		return `\x00`
	}
	return `\0`
}

// recase gives each word whose case is ignored the case that it had in the input.
func (sp *Speller) recase(text string) string {
	isMark := func(c rune) bool { return markLetters <= c && c < markLetters+26 }
	if !strings.ContainsFunc(text, isMark) {
		return text
	}
	lower := strings.Map(func(c rune) rune {
		if 'A' <= c && c <= 'Z' {
			return c - 'A' + 'a'
		}
		return c
	}, sp.Cased)
	var out strings.Builder
	from := 0 // words mostly keep their order
	for runes := []rune(text); len(runes) > 0; {
		var word []byte
		for ; len(runes) > 0 && isMark(runes[0]); runes = runes[1:] {
			word = append(word, byte(runes[0]-markLetters+'a'))
		}
		if len(word) == 0 {
			out.WriteRune(runes[0])
			runes = runes[1:]
			continue
		}
		at := -1
		if sp.Budget.Spend(len(lower) / 64) {
			at = strings.Index(lower[from:], string(word))
			if at >= 0 {
				at += from
			} else {
				at = strings.Index(lower, string(word))
			}
		}
		if at >= 0 {
			word, from = []byte(sp.Cased[at:at+len(word)]), at+len(word)
		}
		out.Write(word)
	}
	return out.String()
}
