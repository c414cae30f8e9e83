// Package symbols cuts textbook notation into tokens, whether it is typed, typeset or LaTeX.
//
// A text that is valid with plain characters alone keeps that reading, unless a backslash
// in it is followed by the name of a known command.
package symbols

import "unicode"

// Kind is what a token means.
type Kind uint8

// The kinds.
const (
	Invalid Kind = iota
	End
	Space
	Letter
	Digit // one that is not a letter
	Zero
	One
	AnyLetter
	Open
	Close
	OpenSet
	CloseSet
	Comma
	Not
	Star
	Optional
	Plus // once or more
	Power
	Dot
	Union
	And
	Diff
	Xor
)

// Begins reports whether an operand can begin with k.
func (k Kind) Begins() bool { return Letter <= k && k <= Open || k == OpenSet || k == Not }

// Ends reports whether an operand can end with k.
func (k Kind) Ends() bool {
	return Letter <= k && k <= AnyLetter || k == Close || k == CloseSet || k.IsPostfix()
}

// IsPostfix reports whether k follows the operand that it repeats.
func (k Kind) IsPostfix() bool { return Star <= k && k <= Power }

// Of returns what a rune means on its own, in any alphabet.
func Of(r rune) Kind {
	switch r {
	case '(':
		return Open
	case ')':
		return Close
	case '{':
		return OpenSet
	case '}':
		return CloseSet
	case ',':
		return Comma
	case '+', '|', '∪', '∣', '⋃', '∨':
		return Union
	case '*', '∗', '⋆', '＊':
		return Star
	case '?':
		return Optional
	case '⁺':
		return Plus
	case '⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹':
		return Power
	case '!', '¬':
		return Not
	case '·', '⋅', '∘', '◦', '•', '∙':
		return Dot
	case '&', '∩', '⋂':
		return And
	case '\\', '∖':
		return Diff
	case '^', '⊕', '△':
		return Xor
	case 'ε', 'ϵ', 'λ', '𝜀', '𝜖', '𝜆', '∈', '∊':
		return One
	case '∅', '⌀':
		return Zero
	case '∑':
		return AnyLetter
	case '\uFEFF', '\u200B':
		return Space
	}
	switch {
	case unicode.IsLetter(r):
		return Letter
	case unicode.IsDigit(r):
		return Digit
	case unicode.IsSpace(r):
		return Space
	}
	return Invalid
}

// Resembles returns the symbol that a letter is often typed for, or else Letter.
func Resembles(letter rune) Kind {
	switch letter {
	case 'U', 'u', '𝑈':
		return Union
	case 'e', 'E', 'Λ', '𝛬', '𝚲', 'Ε', 'ɛ', 'Ɛ', 'є', 'Є', 'ԑ', 'ℇ', 'ℰ', '𝛆', '𝛜', '𝛌', '𝑒':
		return One
	case 'Σ', '𝛴', '𝚺', 'Ʃ':
		return AnyLetter
	case 'Φ', 'φ', 'ϕ', 'ɸ', '𝛷', '𝚽', '𝜑', '𝜙', 'Ø', 'ø', 'Ф', 'ф':
		return Zero
	}
	return Letter
}
