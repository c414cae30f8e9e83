package lint

import (
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/written"
)

// These are the signs that a pattern was written for another [written.Variant] of its engine.

var highBytes = lazy.Regexp(`(?i)(?:^|[^\\])(?:\\\\)*(\\x[c-f][\da-f](?:\\x[89ab][\da-f])+)`)

// encodedBytes looks for \xc3\xa9, which is é to an engine that reads bytes.
func encodedBytes(text string) (Finding, bool) {
	if !strings.Contains(text, `\x`) || strings.Contains(text, "(*UTF") {
		return Finding{}, false
	}
	at := highBytes().FindStringSubmatchIndex(text)
	if at == nil {
		return Finding{}, false
	}
	escapes := text[at[2]:at[3]]
	encoded, _ := hex.DecodeString(strings.ReplaceAll(escapes, `\x`, "")) // \X leaves it short, and so invalid
	c, size := utf8.DecodeRune(encoded)
	message := fmt.Sprintf("%s is read as %d characters, as in UTF mode; if it means the bytes of %q, a translation needs \\x{%x}",
		Quote(escapes), len(encoded), c, c)
	return Finding{Span: written.Span{Start: at[2], End: at[3]}, Message: message}, size > 1
}

var casedCategory = lazy.Regexp(`\(\?[a-zA-Z]*i[a-zA-Z-]*[:)](?s:.*?)(\\[pP]\{\^?L[ult]\})`)

// foldedCategory looks for (?i)\p{Lu}.
func foldedCategory(text string) (Finding, bool) {
	if !strings.Contains(text, "{L") && !strings.Contains(text, "{^L") {
		return Finding{}, false
	}
	at := casedCategory().FindStringSubmatchIndex(text)
	if at == nil {
		return Finding{}, false
	}
	message := Quote(text[at[2]:at[3]]) + ` is read as in PCRE2 10.42, where the flag i leaves it alone; from 10.45 on, that flag makes it \p{L&}`
	return Finding{Span: written.Span{Start: at[2], End: at[3]}, Message: message}, true
}
