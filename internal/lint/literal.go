package lint

import (
	"strings"

	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/written"
)

var (
	nearLiteral = lazy.Regexp(`^\s*/.+/[a-zA-Z]{0,6}[;,]?\s*$`)
	// Without the flag u, JavaScript takes the letter of an unknown escape for itself.
	idleEscape = lazy.Regexp(`(?:^|[^\\])(?:\\\\)*(\\[pPux]\{[^{}]*[^\d,{}][^{}]*\}|\\u\{\d{4,}\}|\\[AZzhRQKe])`)
)

// misreadLiteral looks for a text that is almost a literal of JavaScript, and for escapes that it has only with the flag u.
func misreadLiteral(text string) (Finding, bool) {
	end := written.LiteralEnd(text)
	if end < 0 && strings.ContainsAny(text, `\[^$*+?`) && nearLiteral().MatchString(text) {
		const message = "this is no literal, so its slashes are read as part of the pattern; " +
			`a literal has nothing around it, writes a slash as \/, and ends in flags from dgimsuy`
		return Finding{Span: written.Span{End: len(text)}, Message: message}, true
	}
	if end >= 0 && strings.Contains(text[end:], "u") || !strings.Contains(text, `\`) {
		return Finding{}, false
	}
	at := idleEscape().FindStringSubmatchIndex(text)
	if at == nil {
		return Finding{}, false
	}
	escape := text[at[2]:at[3]]
	message := Quote(escape) + " is no escape of JavaScript, which reads it as plain text"
	if strings.ContainsAny(escape[1:2], "pPu") {
		message = Quote(escape) + " is plain text without the flag u"
	}
	return Finding{Span: written.Span{Start: at[2], End: at[3]}, Message: message}, true
}
