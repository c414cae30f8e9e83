package wrapper

import (
	"errors"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/read/written"
)

const (
	// delimiters are those that PHP's authors use.
	delimiters = "/#~@%!"
	// rareDelimiters are taken for such only within a string.
	rareDelimiters = "|+{"
	phpFlags       = "imsxuUDAJnSX"
)

// perlEscape is what JavaScript would take for a plain letter, or for the members of a class.
var perlEscape = lazy.Regexp(`(?:^|[^\\])(?:\\\\)*\\(?:[AzZhRKQ]|x\{)|\[:\w+:\]`)

// ofDelimiters reads /source/flags or #source#flags. Slashes are JavaScript's, unless they stand in a
// string or what is between them is PCRE's.
func (r Reading) ofDelimiters(text string) (_ Reading, found bool) {
	if text == "" || !strings.Contains(delimiters, text[:1]) && (r.quote == nil || !strings.Contains(rareDelimiters, text[:1])) {
		return r, false
	}
	r.Delimited = true
	end := firstUnescaped(text[1:], text[:1]) + 1
	if text[0] == '{' {
		end = strings.LastIndex(text, "}")
	}
	isPHP := end > 1 && text[1] != '*' && strings.Trim(text[end+1:], phpFlags) == ""
	literalEnd := written.LiteralEnd(text)
	if literalEnd >= 0 && (!isPHP || r.quote == nil && suitsJavaScript(text)) {
		r.Source, r.Host, r.Name = text, JavaScript, "a literal of JavaScript"
		r.Certainty = certaintyOf(text[1:literalEnd], text[literalEnd+1:], "/")
		return r, true
	}
	if !isPHP {
		return r, false
	}
	r.Source, r.Flags, r.delimiter = text[1:end], text[end+1:], text[:1]
	r.Host, r.Name = PHP, "a pattern of PHP"
	r.Certainty = certaintyOf(r.Source, r.Flags, r.delimiter)
	if strings.Contains(r.Flags, "A") {
		r.Fault = `the flag A is not supported; for the start of the text, write \A`
	}
	return r, true
}

func suitsJavaScript(literal string) bool {
	_, err := written.JavaScript.Read(literal)
	needsU := strings.Contains(strings.ToLower(literal), `\p{`) && !strings.Contains(literal[strings.LastIndex(literal, "/"):], "u")
	end := strings.LastIndex(literal, "/")
	_, inPCRE := written.PCRE.Read(literal[1:end])
	isBrokenInBoth := inPCRE != nil && !errors.Is(inPCRE, errors.ErrUnsupported) && strings.Trim(literal[end+1:], "imsu") == ""
	return (err == nil || errors.Is(err, errors.ErrUnsupported) || isBrokenInBoth) && !needsU && !perlEscape().MatchString(literal)
}

func certaintyOf(source, flags, delimiter string) Certainty {
	usual := delimiter == "/" && slices.Contains([]string{"i", "g", "gi", "ig"}, flags)
	switch {
	case flags == "" && strings.HasPrefix(source, `\*`) && strings.HasSuffix(source, `\*`):
		return Possible // it may as well look for a comment of C
	case delimiter == "{" && !anchored().MatchString(source) && flags == "":
		return Possible // or it looks for an object, or a placeholder
	case delimiter == "|", delimiter == "+", anchored().MatchString(source), usual, flags != "" && hasOperators(source), strings.Contains(source, `\`+delimiter):
		return Sure
	case delimiter == "/" && hasOperators(source) && !content().MatchString(source):
		return Likely
	}
	return Possible
}

// firstUnescaped returns the first place of a mark that follows no backslash, or -1.
func firstUnescaped(text, mark string) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' {
			i++
		} else if strings.HasPrefix(text[i:], mark) {
			return i
		}
	}
	return -1
}

// escaping puts a backslash before each mark that has none, which leaves the meaning of punctuation.
func escaping(source, mark string) string {
	var out strings.Builder
	for at := firstUnescaped(source, mark); at >= 0; at = firstUnescaped(source, mark) {
		out.WriteString(source[:at] + `\` + mark)
		source = source[at+len(mark):]
	}
	return out.String() + source
}

// delimited takes another delimiter where the usual one may be an operator, as in (?! or (?#.
func delimited(source, delimiter string) string {
	if delimiter == "{" && !strings.ContainsAny(source, "{}") {
		return "{" + source + "}"
	}
	for _, other := range strings.Trim(delimiter, "{") + delimiters {
		mark := string(other)
		isOperator := strings.Contains(source, "(?"+mark) || strings.Contains(source, "(?<"+mark) || strings.Contains(source, `\Q`) ||
			strings.Contains(rareDelimiters, mark)
		if !isOperator || !strings.Contains(source, mark) {
			delimiter = mark
			break
		}
	}
	return delimiter + escaping(source, delimiter) + delimiter
}
