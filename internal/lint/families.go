package lint

import (
	"strings"

	"github.com/kleene/kleene/internal/lazy"
)

// These are the signs that a pattern was written for an engine that has no syntax here, or out of a
// habit from another.

// familySigns has what Ruby, Java, .NET and others read otherwise than PCRE, which their users choose.
var familySigns = []sign{
	{`\h`, lazy.Regexp(`(?:^|[^\\])(?:\\\\)*(\\h)`), "is horizontal space here; in Ruby it is a hexadecimal digit, which is [0-9A-Fa-f]"},
	{"(?", lazy.Regexp(`^[^^$]*?(\(\?[ix]*m[ix]*[-:)])(?:[^\\[^$]|\\.|\[(?:[^\\\]]|\\.)*\])*\.(?:[^\\[^$]|\\.|\[(?:[^\\\]]|\\.)*\])*$`),
		"changes ^ and $ here; in Ruby it lets . match a newline, which is the flag s"},
	{"-[", lazy.Regexp(`(?:^|[^\\])\[(?:[^\\\]]|\\.)+(-\[)(?:[^\\\]]|\\.)+\]\]`), "is a subtraction in .NET, and here more members of the class; list just the characters that are meant"},
	{"]", lazy.Regexp(`(?:^|[^\\])\[(?:[^\\\]]|\\.)*?(\[[^:\]](?:[^\\\]]|\\.)*\])(?:[^\\[\]]|\\.)*\]`),
		"is a class within a class in Ruby and Java, and here ends the outer one; take out the inner brackets"},
	{`\{`, lazy.Regexp(`[^\\|(](\\\{\d+,\d*\\\})`), "is plain text here; in sed and grep without -E it is a count, which has no backslashes here"},
	{"[^]", lazy.Regexp(`(?:^|[^\\])(\[\^\])[*+]`), "is any character in JavaScript, and here begins a class without ]; write [\\s\\S]"},
	{"}+", lazy.Regexp(`[^\\](\{\d+(?:,\d*)?\}\+)`), "is possessive here; in Ruby it repeats the counted part, which is (?:…{n})+"},
}

func otherFamily(text string) (Finding, bool) {
	if strings.Contains(text, "&&") { // which is a sign to every engine
		return Finding{}, false
	}
	return firstSign(familySigns, text)
}

var posixSigns = []sign{
	{`\`, lazy.Regexp(`(?:^|[^\\])\[\^?\]?(?:[^\\\]]|\\\\|\[:\w+:\])*(\\[^\\])`),
		"is a backslash and another character to grep and bash, as it is read here; awk takes it for an escape, and sed too if it is \\n or \\t"},
	{"?", lazy.Regexp(`(?:^|[^\\[])([*+]\?)`), "is not lazy in POSIX; it makes the loop optional"},
}

func habitInPOSIX(text string) (Finding, bool) { return firstSign(posixSigns, text) }

var xsdSigns = []sign{
	{"^", lazy.Regexp(`^(\^)`), "is a plain character in XSD, whose patterns always match the whole string; leave it out"},
	{"$", lazy.Regexp(`(\$)$`), "is a plain character in XSD, whose patterns always match the whole string; leave it out, or write [$]"},
}

func habitInXSD(text string) (Finding, bool) { return firstSign(xsdSigns, text) }
