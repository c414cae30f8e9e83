package match

import (
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/prove/lang"
)

// required returns a text that all words of a search have. With skips, every match begins with it
// and looks at nothing before. Where the start is anchored, the table is quicker to say no.
func required(x *lang.Expr) (literal string, skips bool) {
	var buffer [16]*lang.Expr
	factors := appendFactors(buffer[:0], x, 0)
	if len(factors) < 2 || factors[0] != lang.AnyString {
		return "", false
	}
	var run []byte
	start := 1
	looks := false
	for i, factor := range append(factors, lang.AnyString)[1:] {
		looks = looks || factor.Looks
		if extended, isLiteral := appendLiteral(run, factor); isLiteral {
			run = extended
			continue
		}
		// A beginning is worth more, since it lets the search skip.
		if len(run) > len(literal) && (!skips || len(literal) < 3) {
			literal, skips = string(run), start == 1
		}
		run, start = run[:0], i+2
	}
	return literal, skips && !looks
}

// deepestFactor bounds the search for factors.
const deepestFactor = 8

// appendFactors sees through the Scope of the whole, and any other whose part does not look.
func appendFactors(factors []*lang.Expr, x *lang.Expr, depth int) []*lang.Expr {
	opens := x.Kind == lang.KindConcat || x.Kind == lang.KindScope && (depth == 0 || !x.Parts[0].Looks) ||
		x.Kind == lang.KindUnion && len(x.Parts) == 1
	if !opens || depth > deepestFactor {
		return append(factors, x)
	}
	for _, part := range x.Parts {
		factors = appendFactors(factors, part, depth+1)
	}
	return factors
}

// appendLiteral refuses U+FFFD, which also matches a byte of invalid UTF-8.
func appendLiteral(text []byte, x *lang.Expr) (_ []byte, isLiteral bool) {
	switch {
	case x.Kind == lang.KindText && !strings.ContainsRune(x.Text, utf8.RuneError):
		return append(text, x.Text...), true
	case x.Kind == lang.KindClass && len(x.Set) == 1 && x.Set[0].Lo == x.Set[0].Hi && x.Set[0].Lo != utf8.RuneError && utf8.ValidRune(x.Set[0].Lo):
		return utf8.AppendRune(text, x.Set[0].Lo), true
	}
	return text, false
}

// Prefix returns a text that every word of x begins with.
func Prefix(x *lang.Expr) string {
	var text []byte
	for _, factor := range appendFactors(nil, x, 0) {
		extended, isLiteral := appendLiteral(text, factor)
		if !isLiteral {
			break
		}
		text = extended
	}
	return string(text)
}
