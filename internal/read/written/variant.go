package written

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// A Variant is another way in which engines read the texts of a grammar. The text does not say which
// one its user has, so a result must hold in each that reads the input. The zero value is the usual way.
type Variant uint8

// The variants, all of [PCRE].
const (
	// Bytes is without UTF mode, as in PHP without its flag u: é is two characters, and \xe9 is one.
	Bytes Variant = iota + 1
	// Later is PCRE2 10.45, where {,2} and { 2 } are counts and (?i)\p{Lu} has the small letters too.
	Later
)

// Variants returns those of g.
func (g Grammar) Variants() []Variant {
	if g == PCRE {
		return []Variant{Bytes, Later}
	}
	return nil
}

func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	laterCount = lazily(`^\{[ \t]*(?:\d+[ \t]*(?:,[ \t]*\d*)?|,[ \t]*\d+)[ \t]*\}`)
	laterSigns = lazily(`\{(?:,|[\d,]*[ \t])[\d, \t]*\}|\(\?[\w^]*i(?s:.*)\\[pP]`)
	byteSigns  = lazily(`\\(?:[xoN]\{|[4-7][0-7]{2})|\(\?[\w^]*i(?s:.*)\\(?:x[89a-fA-F]|[23][0-7]{2})`)
)

// Concerns reports whether v may read a text in a way of its own. If not, it reads the usual way, on
// fewer texts at most.
func (v Variant) Concerns(text string) bool {
	if v == Later {
		return strings.ContainsAny(text, `{\`) && laterSigns().MatchString(text)
	}
	beyondASCII := strings.ContainsFunc(text, func(c rune) bool { return c > unicode.MaxASCII })
	return beyondASCII || strings.Contains(text, `\`) && byteSigns().MatchString(text)
}

// ReadVariant is [ReadPerl] in a variant. Under [Bytes] each byte of the text has become a rune, and
// so the places in the result are not those of the text.
func ReadVariant(grammar Grammar, v Variant, text string) (*Pattern, error) {
	if v == Bytes {
		runes := make([]rune, len(text))
		for i := range runes {
			runes[i] = rune(text[i])
		}
		text = string(runes)
	}
	r := newPerlReader(grammar, text)
	r.variant = v
	return r.read()
}

// Has reports whether an engine can read p in a variant.
func (p *Pattern) Has(v Variant) bool {
	if v == Bytes && strings.Contains(p.Frame.Before, "UTF") {
		return false
	}
	if !v.Concerns(p.Text) {
		return true
	}
	_, err := ReadVariant(p.Grammar, v, p.Text)
	return err == nil
}
