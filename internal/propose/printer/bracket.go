package printer

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// The characters that need a backslash in brackets. Where they stand alone, ^ and - are
// moved out of harm's way instead.
const (
	insideBrackets = `\]`
	inRange        = `\]^-`
)

// Output has no raw control characters, so they can mark text whose spelling
// depends on what follows. See finish.
const (
	markBrace = "\x01"
	markNUL   = "\x02\x02"
	markGroup = "\x03"
	// markLetters and the 25 runes after it are the letters whose case is ignored.
	markLetters = '\u0080'
)

// literal writes a rune outside brackets.
func (sp *Speller) literal(c rune) string {
	switch {
	case c == '{' && sp.notation.BareBraces:
		return markBrace
	case c == '$' && !strings.Contains(sp.notation.Special, "$"):
		return "[$]" // which has no escape, and is an anchor to some validators
	}
	return sp.escape(c, sp.notation.Special)
}

// escape writes a rune where the special ones need a backslash.
func (sp *Speller) escape(c rune, special string) string {
	switch i := strings.IndexRune(written.ControlRunes, c); {
	case c == 0 && sp.notation.Code != nil:
		return markNUL
	case i >= 0 && strings.Contains(sp.notation.ControlLetters, written.ControlLetters[i:i+1]):
		return `\` + written.ControlLetters[i:i+1]

	case c < utf8.RuneSelf && strings.ContainsRune(special, c):
		return `\` + string(c)
	case sp.notation.Code == nil:
		return raw(c)
	case sp.standsRaw(c):
		return string(c)
	case c <= 0xFF:
		return fmt.Sprintf(`\x%02x`, c)
	}
	return sp.notation.Code(c)
}

// cover returns the shortest text found for between brackets that has prefix, the runes
// of need, and none outside target.
func (sp *Speller) cover(prefix string, need, target runeset.Set, names []name, fold, negated bool) string {
	var usable []name
	for _, n := range names {
		if len(n.set) > 0 && n.set.Within(target) {
			usable = append(usable, n)
		}
	}
	for _, r := range sp.Ranges {
		if set := (runeset.Set{r}); set.Within(target) && sp.notation.Code != nil {
			if fold {
				set = sp.notation.Engine.Fold(set)
				sp.Budget.Spend(10 * min(set.Len(), 5000))
			}
			usable = append(usable, name{sp.escape(r.Lo, inRange) + "-" + sp.escape(r.Hi, inRange), set})
		}
	}
	// Names join one at a time, each the one that helps most, as long as one helps.
	best := sp.enumerate(prefix, need, target, fold, negated)
	for {
		chosen := -1
		for i, n := range usable {
			if text := sp.enumerate(prefix+n.text, need.Minus(n.set), target, fold, negated); length(text) < length(best) {
				best, chosen = text, i
			}
		}
		if chosen < 0 {
			return best
		}
		prefix = prefix + usable[chosen].text
		need = need.Minus(usable[chosen].set)
	}
}

// oneCase drops the runes that ignoring case brings back.
func (sp *Speller) oneCase(set runeset.Set) runeset.Set {
	if set.Len() > 1000 {
		return set
	}
	var spare []rune
	for _, r := range set {
		for c := r.Lo; c <= r.Hi; c++ {
			if lower := unicode.ToLower(unicode.ToUpper(c)); lower != c && set.Has(lower) && sp.casesOf(c).Has(lower) {
				spare = append(spare, c)
			}
		}
	}
	return set.Minus(runeset.Of(spare...))
}

// enumerate returns prefix and then the runes of need, in ranges that may run
// over any other rune of allowed.
func (sp *Speller) enumerate(prefix string, need, allowed runeset.Set, fold, negated bool) string {
	sp.Budget.Spend(50 + 20*len(need))
	if sp.notation.Code == nil {
		return sp.enumeratePlainly(prefix, need, negated)
	}
	if fold {
		need = sp.oneCase(need)
	}
	var words, marks strings.Builder
	var loose []rune
	for _, span := range allowed {
		for lo, hi := span.Lo, rune(0); lo <= span.Hi && len(need) > 0; lo = hi + 1 {
			hi = sp.alikeEnd(lo, min(span.Hi, sp.kindEnd(lo)))
			for len(need) > 0 && need[0].Hi < lo {
				need = need[1:]
			}
			part := need.Intersect(runeset.Set{{Lo: lo, Hi: hi}})
			if len(part) == 0 {
				continue
			}
			first := part[0].Lo
			last := part[len(part)-1].Hi
			out := &marks
			if runeset.Word.Has(first) && first != '_' {
				out = &words
			}
			text := sp.escape(first, inRange) + "-" + sp.escape(last, inRange)
			punctuation := out == &marks && ' ' <= first && last <= '~'
			runes := few(part)
			listed := sp.listed(runes)
			switch {
			case runes == nil || length(text) < length(listed)-strings.Count(listed, `\]`):
				out.WriteString(text)
			case punctuation:
				loose = append(loose, runes...)
			default:
				out.WriteString(listed)
			}
		}
	}
	return sp.arrange(prefix+words.String()+marks.String(), loose, negated)
}

// kindEnd lets a range of control characters end with the space, as in [\0- ], where tricks are allowed.
func (sp *Speller) kindEnd(lo rune) rune {
	if lo < ' ' && sp.notation.Lenient {
		return ' '
	}
	return runeset.KindEnd(lo)
}

// few lists the runes of a set, or returns nil if they are too many to spell out.
func few(set runeset.Set) (runes []rune) {
	if set.Len() > 9 {
		return nil
	}
	for _, r := range set {
		for c := r.Lo; c <= r.Hi; c++ {
			runes = append(runes, c)
		}
	}
	return runes
}

func (sp *Speller) listed(runes []rune) string {
	var text strings.Builder
	for _, c := range runes {
		text.WriteString(sp.escape(c, insideBrackets))
	}
	return text.String()
}

// arrange adds punctuation where it needs no backslash: ] first, - last, ^ not first.
func (sp *Speller) arrange(text string, punctuation []rune, negated bool) string {
	take := func(c rune) bool {
		i := slices.Index(punctuation, c)
		if i >= 0 {
			punctuation = slices.Delete(punctuation, i, i+1)
		}
		return i >= 0
	}
	closing := sp.notation.Lenient && take(']')
	caret := take('^')
	hyphen := take('-')
	text += sp.listed(punctuation)
	if closing {
		text = "]" + text
	}
	switch {
	case caret && text == "" && !negated && hyphen:
		return "-^"
	case caret && text == "" && !negated:
		return `\^`
	case caret:
		text += "^"
	}
	if hyphen {
		text += "-"
	}
	return text
}
