package port

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/propose/compose"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A spelling is a class in Go's syntax, with case kept and with case ignored. "" means that there is none.
type spelling [2]string

// spell prefers the input's own text, where Go reads that alike.
func (p *porter) spell(n *node) spelling {
	s, known := p.spellings[n]
	if known {
		return s
	}
	own := n.from != nil && n.from.Recipe() == nil
	runes := n.set
	switch {
	case p.letters == nil:
	case own:
		runes = n.from.Runes().Intersect(p.Universe)
	default:
		runes = p.letters.Runes(n.set).Intersect(p.Universe)
		if !p.letters.Image(portable.Class{Set: runes}).Intersect(p.universe).Within(n.set) {
			s = p.withTables(n.set)
			p.spellings[n] = s
			return s
		}
	}
	for i, fold := range []bool{false, true} {
		switch {
		case fold && !p.ignoresCase:
		case n.from != nil && p.means(p.Pattern.Source(n.from.Span), fold, runes):
			s[i] = p.Pattern.Source(n.from.Span)
		case !fold:
			s[i] = p.afresh(runes)
		case len(runes) > 1 && p.means(string(unicode.ToLower(runes[0].Lo)), fold, runes):
			s[i] = string(unicode.ToLower(runes[0].Lo))
		case p.hasAllCases(runes) && p.means(s[0], fold, runes):
			s[i] = s[0]
		}
	}
	if s[0] == "" {
		s[0] = "(?s:.)" // no other class lacks a spelling
	}
	p.spellings[n] = s
	return s
}

// hasAllCases spares Go's parser the folding of large classes that would fail anyway.
func (p *porter) hasAllCases(runes runeset.Set) bool {
	if rest := p.Universe.Minus(runes); rest.Len() < runes.Len() {
		runes = rest
	}
	return runes.Folded().Intersect(p.Universe).Within(runes)
}

// afresh returns the shortest text for some runes, with or without those that no text has.
func (p *porter) afresh(runes runeset.Set) (best string) {
	if p.Universe.Within(runes) && !p.Universe.Has('\n') {
		return "."
	}
	outside := p.Universe.Complement()
	for _, more := range []runeset.Set{nil, outside, outside.Minus(runeset.ASCII), outside.Intersect(runeset.ASCII)} {
		if set := runes.Union(more).Minus(runeset.Surrogates); !runeset.Decodable.Within(set) {
			if text := p.speller.Class(set); best == "" || len(text) < len(best) {
				best = text
			}
		}
	}
	if best == `\0` {
		return `\x00` // a digit may follow
	}
	return best
}

// means reports whether a text is safe beside any other, and is to Go just some runes.
func (p *porter) means(text string, fold bool, runes runeset.Set) bool {
	p.budget.Spend(200 + 20*len(text))
	if text == "" || text == "{" || len(text) > 1 && text[0] == '\\' && runeset.Digit.Has(rune(text[1])) ||
		strings.ContainsFunc(text, unicode.IsControl) || strings.Contains(text, `\Q`) {
		return false
	}
	set := written.GoClass(text, fold)
	n := written.ReadGo(text).Root.OnlyRune()
	if set == nil || n == nil || n.Start > 0 || n.NamesSurrogate() {
		return false
	}
	hasTable := slices.ContainsFunc(n.Members(), func(item written.Item) bool { return item.Table != nil && !item.Table.IsSeparators() })
	return slices.Equal(set.Intersect(p.Universe), runes) && (!hasTable || p.letters == nil)
}

func (p *porter) withTables(letters runeset.Set) (s spelling) {
	target := compose.Target{Notation: printer.ReadableGo, Mode: prove.FullMatch}
	s[0] = target.Class(p.letters, letters, p.budget)
	if written.ReadGo(s[0]).Root.OnlyRune() == nil {
		s[0] = "(?:" + s[0] + ")"
	}
	return s
}
