package gopattern

import "strings"

// finish settles the marks, now that what follows each is known.
func (sp *speller) finish(text string, spare int) string {
	text = strings.ReplaceAll(strings.Replace(text, markGroup, "(", spare), markGroup, "(?:")
	text = sp.recase(text)
	var out strings.Builder
	for {
		at := strings.IndexAny(text, markBrace+markNUL)
		if at < 0 {
			return out.String() + text
		}
		out.WriteString(text[:at])
		var brace bool
		text, brace = strings.CutPrefix(text[at:], markBrace)
		if brace {
			if _, _, isCount := cutCount(text); isCount {
				out.WriteByte('\\')
			}
			out.WriteByte('{')
		} else if text = text[len(markNUL):]; text != "" && '0' <= text[0] && text[0] <= '7' {
			out.WriteString(`\x00`)
		} else {
			out.WriteString(`\0`)
		}
	}
}

// recase gives each word whose case is ignored the case that it had in the input.
func (sp *speller) recase(text string) string {
	isMark := func(c rune) bool { return markLetters <= c && c < markLetters+26 }
	if !strings.ContainsFunc(text, isMark) {
		return text
	}
	lower := strings.Map(func(c rune) rune {
		if 'A' <= c && c <= 'Z' {
			return c - 'A' + 'a'
		}
		return c
	}, sp.cased)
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
		if sp.budget.Spend(len(lower) / 64) {
			at = strings.Index(lower[from:], string(word))
			if at >= 0 {
				at += from
			} else {
				at = strings.Index(lower, string(word))
			}
		}
		if at >= 0 {
			word, from = []byte(sp.cased[at:at+len(word)]), at+len(word)
		}
		out.Write(word)
	}
	return out.String()
}
