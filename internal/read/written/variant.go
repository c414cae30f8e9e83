package written

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// A Variant is another way in which engines of one kind read their texts. The text does not say which
// one its user has, so a result must hold in each that reads the input. The zero value is the usual way.
type Variant uint8

// The variants, all of [PCRE].
const (
	// Bytes is without UTF mode, as in PHP without its flag u: é is two characters, and \xe9 is one.
	Bytes Variant = iota + 1
	// Later is PCRE2 10.45, where {,2} and { 2 } are counts and (?i)\p{Lu} has the small letters too.
	Later
)

func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// The signs may find too much, which only costs a proof more.
var (
	// laterCount is a count as 10.45 reads it: {2}, {,2} or { 2, 3 }.
	laterCount = lazily(`^\{[ \t]*(?:\d+[ \t]*(?:,[ \t]*\d*)?|,[ \t]*\d+)[ \t]*\}`)
	// laterSigns finds such a count that 10.42 takes for text, or a \p after the flag i.
	laterSigns = lazily(`\{(?:,|[\d,]*[ \t])[\d, \t]*\}|\(\?[\w^]*i(?s:.*)\\[pP]`)
	// byteSigns finds an escape that may be above 0xFF, as \x{100} or \400, or one above 0x7F after the flag i.
	byteSigns = lazily(`\\(?:[xoN]\{|[4-7][0-7]{2})|\(\?[\w^]*i(?s:.*)\\(?:x[89a-fA-F]|[23][0-7]{2})`)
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

// asBytes returns a text in which each byte has become a rune.
func asBytes(text string) string {
	runes := make([]rune, len(text))
	for i := range runes {
		runes[i] = rune(text[i])
	}
	return string(runes)
}

// SetsUTF is what a pattern of PCRE starts with where its engine would otherwise read bytes.
const SetsUTF = "(*UTF)"

// AsksForUTF reports whether a text of [PCRE] starts with settings among which is [SetsUTF].
func AsksForUTF(text string) bool {
	if !strings.HasPrefix(text, "(*") {
		return false
	}
	p, err := PCRE.Read(text)
	return err == nil && p.setsUTF()
}

func (p *Pattern) setsUTF() bool { return strings.Contains(p.Frame.Before, "(*UTF") }

// Has reports whether an engine can read p in a variant.
func (p *Pattern) Has(v Variant) bool {
	if v == Bytes && p.setsUTF() {
		return false
	}
	if !v.Concerns(p.Text) {
		return true
	}
	_, err := p.Engine.ReadIn(v, p.Text)
	return err == nil
}
