package lint

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/glob"
	"github.com/kleene/kleene/internal/read/written"
)

// Pasted returns the signs that a pattern was written for another tool, or still has the wrapping
// of the file that it came from. It goes by the text alone, and is quick.
func Pasted(engine *written.Engine, text string) (findings []Finding) {
	checks := []func(string) (Finding, bool){delimited, doubled, foreignSign, wildcard, invisible}
	if engine.Spelling.Frame.Before == "/" {
		checks[0] = misreadLiteral
	}
	if slices.Contains(engine.Variants, written.Bytes) {
		checks = append(checks, encodedBytes, foldedCategory, phpDelimiters, otherFamily)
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

// Lazily compiles a pattern when it is first used, so that no program starts slower for it.
func Lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	slashed = Lazily(`^/((?:[^\\/[]|\\.|\[(?:[^\\\]]|\\.)*\])+)/([gimsu]{0,4})$`)
	// An anchor inside the quotes can never hold, so they are not meant to match.
	quoted = Lazily("^r?(?:\"(\\^.*|.*[^\\\\]\\$)\"|'(\\^.*|.*[^\\\\]\\$)'|`(\\^.*|.*[^\\\\]\\$)`)$")
)

// delimited looks for /^a$/i and "^a$". Without an anchor, /a/ and /en/us are more likely paths.
func delimited(text string) (Finding, bool) {
	f := Finding{Span: written.Span{End: len(text)}}
	if text == "" || !strings.Contains("/r\"'`", text[:1]) {
		return f, false
	}
	if m := quoted().FindStringSubmatch(text); m != nil {
		f.Fix = m[1] + m[2] + m[3]
		f.Message = "the quotes are read as part of the pattern; write " + Quote(f.Fix)
		return f, true
	}
	m := slashed().FindStringSubmatch(text)
	if m == nil {
		return f, false
	}
	anchored := strings.HasPrefix(m[1], "^") || strings.HasSuffix(m[1], "$")
	flagged := slices.Contains([]string{"i", "g", "gi", "ig"}, m[2]) || m[2] != "" && strings.ContainsAny(m[1], `\[|+*?`)
	if !anchored && !flagged {
		return f, false
	}
	var flags written.Flags
	for i, letter := range written.FlagLetters {
		if strings.ContainsRune(m[2], letter) {
			flags |= 1 << i
		}
	}
	f.Fix = written.UnderFlags(m[1], flags)
	f.Message = "the slashes, and any flags after them, are read as part of the pattern; write " + Quote(f.Fix)
	return f, true
}

// A lexer has \\. for an escape, and a path \\system, but neither has these.
var doubledEscape = Lazily(`\\\\[dwsDWS](?:[+*?{)\]$|]|\\\\|$)|^\\\\b.*\\\\b$|\w\\\\\.[\w(]|[+*)\]]\\\\\.[a-z]{2}`)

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
	message := `\\ is read as a backslash; if the backslashes were doubled for a string of JSON or code, write ` + Quote(fix)
	return Finding{Span: written.Span{Start: start, End: start + len(`\\d`)}, Message: message, Fix: fix}, true
}

// A sign is group 1 of a pattern, which is tried only on a text that has the trigger.
type sign struct {
	trigger string
	pattern func() *regexp.Regexp
	message string
}

// foreignSigns has what means something to another tool, and is plain text here.
var foreignSigns = []sign{
	{"{,", Lazily(`[^\\(|](\{,\d+\})`), "is a count in Python and in PCRE2 from 10.43 on, and plain text here; write 0 before the comma"},
	{", ", Lazily(`[^\\(|](\{\d+, +\d*\})`), "is plain text here; a count has no space"},
	{"%{", Lazily(`(%\{[A-Z][A-Z0-9_]*(?::[^{}\s]+)?\})`), "is a macro of grok, and plain text here; put its definition in its place"},
	{"&&", Lazily(`\[[^\]]*[^\\\][](&&(?:\[|\\[pPdDwWsS]))`),
		"is an intersection in Java, and here more members of the class; list just the characters that are meant"},
	{"[:", Lazily(`^(?:[^[\\]|\\.|\[[^:][^\]]*\])*(\[:(?:alnum|alpha|digit|lower|punct|space|upper|xdigit):\])`),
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

var starredName = Lazily(`^[\w/-]*[\w/-]\*\.[a-z0-9]{1,4}$`)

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
