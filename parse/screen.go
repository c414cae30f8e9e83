package parse

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/symbols"
)

const (
	syntaxHint   = "for a Go pattern, choose a Go syntax with WithSyntax or -syntax go-find; in textbook notation + is union"
	alphabetHint = "to use digits as letters, name them with WithAlphabet or -alphabet 01"
)

// screen settles what a digit means, and refuses text that would be misread.
func (p *parser) screen() {
	switch p.Kind {
	case symbols.Letter, symbols.Digit:
		p.screenLetter()
	case symbols.Zero, symbols.One:
		// A letter that resembles one needs an alphabet, which has settled the digits.
		if p.alphabet == nil || symbols.Of(p.Rune) != symbols.Letter {
			p.symbolAt = p.Start
		}
	case symbols.Union:
		p.screenUnion()
	case symbols.OpenSet:
		p.refuseCount()
	case symbols.Diff:
		p.screenBackslash()
	case symbols.Invalid:
		p.screenInvalid()
	}
	if p.digitAt >= 0 && p.symbolAt >= 0 {
		p.fail(NeedsAlphabet, p.digitAt, "a digit is a constant, yet ε or ∅ is used too: %s", alphabetHint)
	}
}

func (p *parser) screenLetter() {
	switch {
	case p.alphabet == nil && p.Kind == symbols.Letter:
		if p.Rune < utf8.RuneSelf {
			p.ascii[p.Rune] = true
		} else {
			p.others = append(p.others, p.Rune)
		}
	case p.IsLetter(p.Rune):
	case p.Rune == '0' && !p.digits:
		p.Kind, p.digitAt = symbols.Zero, p.Start
	case p.Rune == '1' && !p.digits:
		p.Kind, p.digitAt = symbols.One, p.Start
	case p.alphabet == nil:
		p.refusePattern()
		p.fail(NeedsAlphabet, p.Start, "expected a letter, 0 or 1, found %q: %s", p.Rune, alphabetHint)
	case p.previous.Rune == '^' && p.previous.Kind == symbols.Xor:
		p.fail(Malformed, p.Start, "%q is not a letter of the alphabet %q, and a power must be a number",
			p.Rune, string(p.alphabet))
	default:
		p.unexpected(fmt.Sprintf("a letter of the alphabet %q", string(p.alphabet)))
	}
}

func (p *parser) screenUnion() {
	switch p.Rune {
	case '+':
		p.plusAt = p.Start
	case '|':
		p.barAt = p.Start
	}
	if p.plusAt >= 0 && p.barAt >= 0 {
		p.fail(LooksLikePattern, p.Start, "both + and | appear: %s", syntaxHint)
	}
}

func (p *parser) screenInvalid() {
	switch {
	case p.Fault != "":
		p.fail(Malformed, p.Start, "%s", p.Fault)
	case p.Rune == utf8.RuneError && p.End == p.Start+1:
		p.fail(Malformed, p.Start, "expected UTF-8, found the byte %#x", p.text[p.Start])
	case p.Rune == '$' && !p.previous.Kind.Ends() && !strings.ContainsAny(p.text, "|[."):
		p.fail(Malformed, p.Start, "if $ is noam's empty word, write ε; if it opens a formula, that must be the whole text")
	default:
		p.refusePattern()
	}
}

var (
	count        = regexp.MustCompile(`^\{\d+(?:,\d*)?\}`)
	patternMarks = regexp.MustCompile(`[\[\].$]|\{\d+(?:,\d*)?\}`)
	goEscape     = regexp.MustCompile(`\\[bBdDsSwWzAnt](?:[^A-Za-z]|$)|\\[pP][{A-Z]|\\x[{\dA-Fa-f]|\[`)
)

// refusePattern fails at a character that is no token if the text from there on looks
// like a programmer's pattern.
func (p *parser) refusePattern() {
	if !p.scanner.LaTeX() && patternMarks.MatchString(p.text[p.Start:]) {
		p.fail(LooksLikePattern, p.Start, "%q is not textbook notation: %s", p.Rune, syntaxHint)
	}
}

// refuseCount fails at a{2,3}, which is no set unless its digits are letters.
func (p *parser) refuseCount() {
	if !p.previous.Kind.Ends() {
		return
	}
	digits := strings.Trim(count.FindString(p.text[p.Start:]), "{}")
	isStranger := func(r rune) bool { return r != ',' && !p.IsLetter(r) }
	switch {
	case !strings.ContainsFunc(digits, isStranger):
	case p.digitAt >= 0:
		p.fail(NeedsAlphabet, p.digitAt, "a digit is a constant, yet there is a set of digits: %s", alphabetHint)
	default:
		p.fail(LooksLikePattern, p.Start, "a count is not textbook notation, where a power is ^{2}: %s", syntaxHint)
	}
}

// refuseEmptyWords fails where an operand is missing after a !.
func (p *parser) refuseEmptyWords() {
	if p.previous.Rune == '!' {
		p.fail(Malformed, p.previous.Start,
			"expected an expression after !, the complement; for JFLAP's empty word, write ε")
	}
}

// screenBackslash refuses a name that cannot be what a difference takes away.
func (p *parser) screenBackslash() {
	if p.Rune != '\\' {
		return
	}
	name := symbols.CommandName(p.text[p.End:])
	isStranger := func(r rune) bool { return !p.IsLetter(r) }
	hasArgument := strings.HasPrefix(p.text[p.End+len(name):], "{")
	if p.previous.Kind.Ends() && len(name) > 2 && (hasArgument || strings.ContainsFunc(name, isStranger)) {
		p.failUnknown(name)
	}
}

// refuseForeign fails at a backslash that is out of place, if it looks like a command.
func (p *parser) refuseForeign() {
	if p.Kind != symbols.Diff || p.Rune != '\\' {
		return
	}
	name := symbols.CommandName(p.text[p.End:])
	if len(name) > 1 && (p.scanner.LaTeX() || !goEscape.MatchString(p.text)) {
		p.failUnknown(name)
	}
}

func (p *parser) failUnknown(command string) {
	p.fail(Malformed, p.Start, `\%.40s is an unknown LaTeX command`, command)
}
