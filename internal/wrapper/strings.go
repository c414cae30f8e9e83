package wrapper

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/kleene/kleene/internal/lazy"
)

// opening has the letters before a string, and its quote.
var opening = lazy.Regexp("^(@|[rRuUbBfF]{0,2})(\"\"\"|'''|[\"'`“‘])")

// closers has the quotes that another closes, as a word processor writes them.
var closers = map[string]string{"“": "”", "‘": "’"}

// ofStrings returns the readings of a text that is one string.
func (r Reading) ofStrings(text string) []Reading {
	m := opening().FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	prefix, open, closer := strings.ToLower(m[1]), m[2], m[2]
	if other, differs := closers[open]; differs {
		closer = other
	}
	inner, closed := strings.CutSuffix(text[len(m[0]):], closer)
	if !closed || inner == "" {
		return nil
	}
	s := literal{r, m[0], closer, inner}
	switch {
	case prefix == "@" && open == `"` && !strings.Contains(strings.ReplaceAll(inner, `""`, ""), `"`):
		return []Reading{s.verbatim()}
	case r.Host == JavaScript && prefix == "" && firstUnescaped(inner+closer, closer) == len(inner):
		return []Reading{s.ofJavaScript()}
	case open == "`" && prefix == "" && !strings.Contains(inner, "`"):
		return []Reading{s.backquoted()}
	case prefix == "@" || open == "`" || firstUnescaped(inner+closer, closer) != len(inner):
		return nil
	case prefix != "":
		return s.ofPython(prefix)
	}
	if r.Host != Unknown {
		return s.plain()
	}
	return s.withDelimiters()
}

// PlainString is the Name of one that does not show its Host.
const PlainString = "a string"

// A literal is a string as it is written.
type literal struct {
	Reading
	open, close, inner string
}

func (s literal) reading(name, source string, encode func(string) string) Reading {
	r := s.Reading
	r.Name, r.Source = name, source
	r.quote = func(source string) string { return s.open + encode(source) + s.close }
	switch {
	case anchored().MatchString(source):
		r.Certainty = Sure
	case !content().MatchString(source):
		r.Certainty = Likely
	}
	return r
}

func (s literal) verbatim() Reading {
	r := s.reading("a string of C#", strings.ReplaceAll(s.inner, `""`, `"`), strings.NewReplacer(`"`, `""`).Replace)
	r.Host, r.Certainty = DotNet, Sure
	return r
}

func (s literal) backquoted() Reading {
	r := s.reading("a raw string of Go", s.inner, nil)
	r.Host = Go
	r.quote = func(source string) string {
		if strings.Contains(source, "`") {
			return strconv.Quote(source)
		}
		return "`" + source + "`"
	}
	return r
}

// raw keeps every backslash, also one before a quote, which the engine then skips.
func (s literal) raw(name string) Reading {
	return s.reading(name, s.inner, func(source string) string { return escaping(source, string([]rune(s.close)[:1])) })
}

func (s literal) ofPython(prefix string) []Reading {
	s.Host = Python
	r := s.raw("a raw string of Python")
	switch {
	case prefix == "u":
		return s.plain()
	case prefix == "r":
		r.Certainty = Sure
	case prefix == "rb" || prefix == "br" || prefix == "b":
		r.Name, r.Fault = "bytes of Python", "only patterns for str are supported; for ASCII, give it as r\"(?a)…\""
	case prefix == "rf" || prefix == "fr" || prefix == "f":
		r.Name, r.Fault = "a formatted string of Python", "give the pattern with its values filled in"
	default:
		return nil
	}
	return []Reading{r}
}

// plain reads "…" and '…'. In Go, Java and JSON each backslash begins an escape. Python and PHP keep
// one that does not, and a shell or YAML keeps them all.
func (s literal) plain() (readings []Reading) {
	decoded, valid := decode(s.inner)
	doubled := strings.Contains(s.inner, `\\`)
	if valid {
		r := s.reading(PlainString, decoded, s.encode)
		if doubled && s.open == `"` || strings.Contains(s.inner, `\`+s.close) {
			r.Certainty = max(r.Certainty, Likely)
		}
		if doubledEscape().MatchString(s.inner) {
			r.Certainty = Sure
		}
		readings = append(readings, r)
	}
	lenient := s.lenient()
	switch {
	case s.Host == Python && octalEscape().MatchString(s.inner):
		lenient.Fault = "there a backslash before a digit makes a character, and no backreference; double the backslash"
		return []Reading{lenient}
	case valid && strings.Contains(decoded, "\b") && !doubled:
		return append([]Reading{s.raw("a string that keeps its backslashes")}, readings...)
	case valid:
		return readings
	}
	// No compiler takes "(\d+)", so that is as likely a pattern for a number in quotes.
	if s.open == `"` && lenient.Certainty == Likely && s.Host == Unknown {
		lenient.Certainty = Possible
	}
	if doubled && s.Host == Unknown {
		return []Reading{lenient, s.raw("a string that keeps its backslashes")}
	}
	return []Reading{lenient}
}

// lenient keeps a backslash that is before neither another nor the quote.
func (s literal) lenient() Reading {
	return s.reading(PlainString, strings.NewReplacer(`\\`, `\`, `\`+s.close, s.close).Replace(s.inner), s.encodeLeniently)
}

var octalEscape = lazy.Regexp(`(?:^|[^\\])(?:\\\\)*\\[1-7]`)

// ofJavaScript reads a string or a template, which drop a backslash that begins no escape of theirs.
func (s literal) ofJavaScript() Reading {
	decoded, valid := decode(s.inner)
	r := s.reading("a string of JavaScript", decoded, s.encode)
	switch {
	case !valid || strings.Contains(decoded, "\b"):
		r.Fault = `there the backslash of \d, \b or \. does not reach the pattern; double each backslash`
	case s.open == "`" && strings.Contains(s.inner, "${"):
		r.Fault = "give the pattern with its values filled in"
	case s.open == "`":
		r.quote = func(source string) string { return `"` + literal{close: `"`}.encode(source) + `"` }
	}
	return r
}

var doubledEscape = lazy.Regexp(`(?:^|[^\\])\\\\[dwsDWSb.]`)

const (
	escapeLetters = `\"'/ntrfb`
	escapeRunes   = "\\\"'/\n\t\r\f\b"
)

// decode reads the escapes that Go, Java, C# and JSON agree on.
func decode(inner string) (_ string, valid bool) {
	var units []uint16
	for {
		before, after, found := strings.Cut(inner, `\`)
		units = append(units, utf16.Encode([]rune(before))...)
		if !found {
			return string(utf16.Decode(units)), true
		}
		if i := strings.IndexByte(escapeLetters, after[0]); i >= 0 { // a string never ends in a lone backslash
			units = append(units, uint16(escapeRunes[i]))
			inner = after[1:]
			continue
		}
		digits := map[byte]int{'u': 4, 'x': 2}[after[0]]
		if digits == 0 || len(after) <= digits {
			return "", false
		}
		unit, err := strconv.ParseUint(after[1:1+digits], 16, 16)
		if err != nil || after[0] == 'x' && unit > unicode.MaxASCII {
			return "", false
		}
		units = append(units, uint16(unit))
		inner = after[1+digits:]
	}
}

func (s literal) encode(source string) string {
	var out strings.Builder
	for _, c := range source {
		switch i := strings.IndexRune(escapeRunes, c); {
		case c == '\\' || c < ' ' && i >= 0 || strings.ContainsRune(s.close, c) && i >= 0:
			out.WriteString(`\` + escapeLetters[i:i+1])
		case unicode.IsControl(c):
			fmt.Fprintf(&out, `\u%04x`, c)
		default:
			out.WriteRune(c)
		}
	}
	return out.String()
}

// encodeLeniently leaves a backslash single where no such string gives it a meaning, or where the input has it so.
func (s literal) encodeLeniently(source string) string {
	single := strings.ReplaceAll(s.inner, `\\`, "")
	var out strings.Builder
	escaped := false
	for i, c := range source {
		escape := source[i:min(i+2, len(source))]
		isIdle := len(escape) == 2 && strings.Contains(`dDwWsSpPAzZB.*+?^|()[]{}/#~@%!-`, escape[1:])
		isOwn := len(escape) == 2 && escape[1:] != s.close && (escape != `\$` || s.close != `"`) && strings.Contains(single, escape)
		if c == '\\' && (escaped || !isIdle && !isOwn) || string(c) == s.close {
			out.WriteByte('\\')
		}
		escaped = c == '\\' && !escaped
		out.WriteRune(c)
	}
	return out.String()
}
