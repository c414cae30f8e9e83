package lint

import (
	"strings"

	"github.com/kleene/kleene/internal/read/written"
)

// These are the signs that a pattern was written for an engine that has no syntax here, or out of a
// habit from another.

// familySigns has what Ruby, Java or .NET read otherwise than PCRE, which their users choose.
var familySigns = []sign{
	{`\h`, Lazily(`(?:^|[^\\])(?:\\\\)*(\\h)`), "is horizontal space here; in Ruby it is a hexadecimal digit, which is [0-9A-Fa-f]"},
	{"(?", Lazily(`^[^^$]*?(\(\?[ix]*m[ix]*[-:)])(?:[^\\[^$]|\\.|\[(?:[^\\\]]|\\.)*\])*\.(?:[^\\[^$]|\\.|\[(?:[^\\\]]|\\.)*\])*$`),
		"changes ^ and $ here; in Ruby it lets . match a newline, which is the flag s"},
	{"-[", Lazily(`(?:^|[^\\])\[(?:[^\\\]]|\\.)+(-\[)(?:[^\\\]]|\\.)+\]\]`), "is a subtraction in .NET, and here more members of the class; list just the characters that are meant"},
	{"]", Lazily(`(?:^|[^\\])\[(?:[^\\\]]|\\.)*?(\[[^:\]](?:[^\\\]]|\\.)*\])(?:[^\\[\]]|\\.)*\]`),
		"is a class within a class in Ruby and Java, and here ends the outer one; take out the inner brackets"},
	{"}+", Lazily(`[^\\](\{\d+(?:,\d*)?\}\+)`), "is possessive here; in Ruby it repeats the counted part, which is (?:…{n})+"},
}

func otherFamily(text string) (Finding, bool) {
	if strings.Contains(text, "&&") { // which is a sign to every engine
		return Finding{}, false
	}
	return firstSign(familySigns, text)
}

var phpPattern = Lazily(`(?s)^([#~@%!])(.+)([#~@%!])([imsxuUD]*)$`)

// phpDelimiters looks for #^a$#i. Without an anchor or a flag, #a# is more likely meant as it is.
func phpDelimiters(text string) (Finding, bool) {
	if text == "" || !strings.Contains("#~@%!", text[:1]) {
		return Finding{}, false
	}
	m := phpPattern().FindStringSubmatch(text)
	if m == nil || m[1] != m[3] {
		return Finding{}, false
	}
	source, letters := m[2], m[4]
	anchored := strings.HasPrefix(source, "^") || strings.HasSuffix(source, "$")
	if !anchored && (letters == "" || !strings.ContainsAny(source, `\[(|+*?`)) {
		return Finding{}, false
	}
	f := Finding{Span: written.Span{End: len(text)}, Fix: source}
	if flags := strings.NewReplacer("u", "", "D", "").Replace(letters); flags != "" {
		f.Fix = "(?" + flags + ")" + source
	}
	f.Message = "the delimiters of PHP, and any flags after them, are read as part of the pattern; write " + Quote(f.Fix)
	if strings.Contains(letters, "D") {
		f.Message += `, with \z for $`
	}
	return f, true
}

var posixSigns = []sign{
	{`\`, Lazily(`(?:^|[^\\])\[\^?\]?(?:[^\\\]]|\\\\|\[:\w+:\])*(\\[^\\])`),
		"is a backslash and another character to grep and bash, as it is read here; awk takes it for an escape, and sed too if it is \\n or \\t"},
	{"?", Lazily(`(?:^|[^\\[])([*+]\?)`), "is not lazy in POSIX; it makes the loop optional"},
}

func habitInPOSIX(text string) (Finding, bool) { return firstSign(posixSigns, text) }

var xsdSigns = []sign{
	{"^", Lazily(`^(\^)`), "is a plain character in XSD, whose patterns always match the whole string; leave it out"},
	{"$", Lazily(`(\$)$`), "is a plain character in XSD, whose patterns always match the whole string; leave it out, or write [$]"},
}

func habitInXSD(text string) (Finding, bool) { return firstSign(xsdSigns, text) }
