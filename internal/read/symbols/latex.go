package symbols

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

var inLaTeX = map[Kind]string{
	Zero: `\emptyset `,
	One:  `\varepsilon `,
	Star: `^{*}`,
	And:  `\cap `,
	Diff: `\setminus `,
	Xor:  `\oplus `,
}

// Verbatim returns what shows a text as it is in math mode.
func Verbatim(text string) string {
	first, width := utf8.DecodeRuneInString(text)
	isLetter := width == len(text) && (Of(first) == Letter || Of(first) == Digit)
	switch {
	case isLetter && first < utf8.RuneSelf:
		return text
	case isLetter:
		return `\text{` + text + `}`
	}
	var out strings.Builder
	for _, r := range text {
		if r < utf8.RuneSelf && Of(r) != Letter && Of(r) != Digit {
			fmt.Fprintf(&out, `\symbol{%d}`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return `\texttt{` + out.String() + `}`
}

// LaTeX writes an expression as package parse formats it, for LaTeX's math mode. Digits
// says whether 0 and 1 are letters.
func LaTeX(formatted string, digits bool) string {
	var out []byte
	for _, r := range formatted {
		kind := Of(r)
		switch {
		case r == '0' && !digits:
			kind = Zero
		case r == '1' && !digits:
			kind = One
		}
		text := inLaTeX[kind]
		switch {
		case kind == Space:
			continue
		case text != "":
		case kind == Letter || kind == Digit:
			text = Verbatim(string(r))
		default:
			text = string(r)
		}
		// Only a letter needs to be kept from the name before it.
		if kind != Letter && len(out) > 0 && out[len(out)-1] == ' ' {
			out = out[:len(out)-1]
		}
		out = append(out, text...)
	}
	return strings.TrimSuffix(string(out), " ")
}
