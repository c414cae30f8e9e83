package lint

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/glob"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/internal/wrapper"
)

// Pasted returns the signs that a pattern was written for another tool, or still has the wrapping
// of the file that it came from. It goes by the text alone, and is quick.
func Pasted(engine *written.Engine, text string) (findings []Finding) {
	// What else is odd about a wrapped pattern goes with its wrapper.
	if f, found := wrapped(engine, text); found {
		f.Kind, f.Severity = LookAlike, Doubt
		return []Finding{f}
	}
	checks := []func(string) (Finding, bool){doubled, foreignSign, wildcard, invisible}
	if engine.Spelling.Frame.Before == "/" {
		checks = append(checks, misreadLiteral)
	}
	if slices.Contains(engine.Variants, written.Bytes) {
		checks = append(checks, encodedBytes, foldedCategory, otherFamily)
	}
	if engine.Spelling.Collates {
		checks = append(checks, habitInPOSIX)
	}
	if engine.Spelling.Code == nil && !engine.Spelling.Collates {
		checks = append(checks, habitInXSD)
	}
	for _, check := range checks {
		if f, found := check(text); found && (!engine.OpenCounts || !strings.HasPrefix(text[f.Start:], "{,")) {
			f.Kind = LookAlike
			f.Severity = Doubt
			findings = append(findings, f)
		}
	}
	return findings
}

// wrapped looks for /^a$/i and "^a$", which make no sense as they stand. Without an anchor, /a/ is more likely a path.
func wrapped(engine *written.Engine, text string) (Finding, bool) {
	readings := wrapper.Readings(text)
	if readings == nil || readings[0].Certainty != wrapper.Sure {
		return Finding{}, false
	}
	return Unwrapping(text, readings[0], engine.Spelling.Frame.Before == "/")
}

// Unwrapping returns the advice to take a wrapper off, unless the engine reads that itself. Its
// message has the whole pattern, since that is to be copied.
func Unwrapping(text string, r wrapper.Reading, readsLiterals bool) (Finding, bool) {
	f := Finding{Span: written.Span{End: len(text)}, Fix: r.Source}
	var parts []string
	if r.Quoted() {
		parts = append(parts, "the quotes")
	}
	if r.Quoted() && !strings.Contains(text, r.Source) {
		parts = append(parts, "the escapes of the string")
	}
	switch end := written.LiteralEnd(r.Source); {
	case readsLiterals && strings.HasPrefix(strings.TrimSpace(text), "/"):
		return f, false
	case r.Fault != "":
		f.Fix, f.Message = "", fmt.Sprintf("this is %s, all of which is read as the pattern; %s", r.Name, r.Fault)
		return f, true
	case r.Host == wrapper.PHP:
		parts = append(parts, "the delimiters of PHP, and any flags after them,")
		f.Fix = r.InlineFlags() + r.Source
	case r.Delimited && !readsLiterals:
		parts = append(parts, "the slashes, and any flags after them,")
		f.Fix = written.UnderFlags(r.Source[1:end], flagsAmong(r.Source[end:]))
	}
	f.Message = strings.Join(parts, " and ") + " are read as part of the pattern; write " + quoteWhole(f.Fix)
	if strings.Contains(r.Flags, "D") {
		f.Message += `, with \z for $`
	}
	return f, true
}

func flagsAmong(letters string) (flags written.Flags) {
	for i, letter := range written.FlagLetters {
		if strings.ContainsRune(letters, letter) {
			flags |= 1 << i
		}
	}
	return flags
}

// A lexer has \\. for an escape, and a path \\system, but neither has these.
var doubledEscape = lazy.Regexp(`\\\\[dwsDWS](?:[+*?{)\]$|]|\\\\|$)|^\\\\b.*\\\\b$|\w\\\\\.[\w(]|[+*)\]]\\\\\.[a-z]{2}`)

// doubled looks for \\d, as a string of JSON or Java has it.
func doubled(text string) (Finding, bool) {
	if !strings.Contains(text, `\\`) || strings.Contains(strings.ReplaceAll(text, `\\`, ""), `\`) {
		return Finding{}, false
	}
	at := doubledEscape().FindStringIndex(text)
	if at == nil {
		return Finding{}, false
	}
	start := at[0] + strings.Index(text[at[0]:], `\`)
	fix := strings.ReplaceAll(text, `\\`, `\`)
	message := `\\ is read as a backslash; if the backslashes were doubled for a string of JSON or code, write ` + quoteWhole(fix)
	return Finding{Span: written.Span{Start: start, End: start + len(`\\d`)}, Message: message, Fix: fix}, true
}

// A sign is group 1 of a pattern, which is tried only on a text that has the trigger.
type sign struct {
	trigger string
	pattern lazy.Pattern
	message string
}

// foreignSigns has what means something to another tool, and is plain text here.
var foreignSigns = []sign{
	{"{,", lazy.Regexp(`[^\\(|](\{,\d+\})`), "is a count in Python and in PCRE2 from 10.43 on, and plain text here; write 0 before the comma"},
	{", ", lazy.Regexp(`[^\\(|](\{\d+, +\d*\})`), "is plain text here; a count has no space"},
	{"%{", lazy.Regexp(`(%\{[A-Z][A-Z0-9_]*(?::[^{}\s]+)?\})`), "is a macro of grok, and plain text here; put its definition in its place"},
	{"&&", lazy.Regexp(`\[[^\]]*[^\\\][](&&(?:\[|\\[pPdDwWsS]))`),
		"is an intersection in Java, and here more members of the class; list just the characters that are meant"},
	{"[:", lazy.Regexp(`^(?:[^[\\]|\\.|\[[^:][^\]]*\])*(\[:(?:alnum|alpha|digit|lower|punct|space|upper|xdigit):\])`),
		"is a class of those letters here; in Go, a name goes within a class, as in [[:alpha:]]"},
}

func foreignSign(text string) (Finding, bool) { return firstSign(foreignSigns, text) }

func firstSign(signs []sign, text string) (Finding, bool) {
	for _, sign := range signs {
		if !strings.Contains(text, sign.trigger) {
			continue
		}
		if at := sign.pattern().FindStringSubmatchIndex(text); at != nil {
			return Finding{Span: written.Span{Start: at[2], End: at[3]}, Message: Quote(text[at[2]:at[3]]) + " " + sign.message}, true
		}
	}
	return Finding{}, false
}

var starredName = lazy.Regexp(`^[\w/-]*[\w/-]\*\.[a-z0-9]{1,4}$`)

// wildcard looks for a glob that happens to be a pattern, such as log-*.txt.
func wildcard(text string) (Finding, bool) {
	if !strings.Contains(text, "*.") || !starredName().MatchString(text) {
		return Finding{}, false
	}
	advice := glob.Advice(text)
	return Finding{Span: written.Span{End: len(text)}, Message: "* repeats what is before it; " + advice}, advice != ""
}

// invisible looks for what copying from a page brings along. In a class it is likely meant.
func invisible(text string) (Finding, bool) {
	at := strings.IndexAny(text, "\u00a0\u00ad\u200b\u200e\u200f\u202a\u202c\u202f\u2060\ufeff")
	if at < 0 || strings.LastIndex(text[:at], "[") > strings.LastIndex(text[:at], "]") {
		return Finding{}, false
	}
	c, size := utf8.DecodeRuneInString(text[at:])
	message := fmt.Sprintf("the pattern has the invisible character %U; delete it, or write it as an escape if it is meant", c)
	return Finding{Span: written.Span{Start: at, End: at + size}, Message: message}, true
}
