package lint

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/read/symbols"
	"github.com/kleene/kleene/internal/read/written"
)

// LookAlikes returns the places where valid textbook notation may not be read as it was
// meant, each kind once. The alphabet is sorted, or nil if none was given.
func LookAlikes(text string, alphabet []rune) []Finding {
	if isPlain(text) && alphabet == nil {
		return nil
	}
	n := notation{text: text, uses: map[rune]*uses{}}
	scanner := symbols.NewScanner(text, alphabet)
	n.latex = scanner.LaTeX()
	w := window{before: symbols.Token{Kind: symbols.End}, at: nextSymbol(scanner)}
	for ; w.at.Kind != symbols.End; w.before, w.at = w.at, w.after {
		w.after = nextSymbol(scanner)
		n.note(w)
	}
	n.checkExponents()
	n.checkCommands()
	if alphabet == nil {
		n.checkShorthands()
		n.checkNames()
		n.checkPlus()
		n.checkSubscripts()
		n.checkLetters()
	}
	slices.SortStableFunc(n.findings, func(x, y Finding) int { return x.Start - y.Start })
	return n.findings
}

// isPlain is a quick test for the expressions of an experiment, in which nothing is in doubt.
func isPlain(text string) bool {
	noSubscripts := !strings.ContainsAny(text, "01") || strings.Contains(text, "+1") || strings.Contains(text, "(1") ||
		len(text) > longestWithSubscripts
	return noSubscripts && strings.Trim(text, "abcd01+*() ") == "" && strings.ContainsAny(text, "abcd")
}

func nextSymbol(scanner *symbols.Scanner) symbols.Token {
	for {
		if t := scanner.Next(); t.Kind != symbols.Space {
			return t
		}
	}
}

// A window is a token and its neighbours.
type window struct{ before, at, after symbols.Token }

// uses counts the ways in which one letter stands.
type uses struct {
	first written.Span
	all   int
	// Between two operands; also set off from both; next to a letter.
	between, setOff, inWord int
	// As a whole branch of a union; right after a ^.
	alone, raised int
	// Right before a 0 or a 1 that is no letter.
	subscripted int
}

type notation struct {
	text     string
	latex    bool
	findings []Finding

	letters []rune // as they are met
	uses    map[rune]*uses
	symbols int
	// The 0s and 1s that are no letters, and those of them right after a letter.
	digits, subscripts int
	constants          []written.Span // the first 0 or 1, if they are not letters
	commands           []written.Span // the first few differences that look like one
}

// report adds a finding unless there is one with its message.
func (n *notation) report(at written.Span, fix, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(n.findings, func(f Finding) bool { return f.Message == message }) {
		n.findings = append(n.findings, Finding{Kind: LookAlike, Span: at, Severity: Doubt, Message: message, Fix: fix})
	}
}

func spanOf(first, last symbols.Token) written.Span {
	return written.Span{Start: first.Start, End: last.End}
}

func (n *notation) note(w window) {
	n.symbols++
	switch {
	case w.at.Kind == symbols.Letter:
		n.noteLetter(w)
	case w.at.Kind == symbols.Digit:
		n.noteDigit(w)
	case w.at.Rune == '^' && w.at.Kind == symbols.Xor:
		n.checkPower(w)
	case w.at.Rune == '\\':
		n.noteBackslash(w)
	}
}

func (n *notation) noteDigit(w window) {
	if n.constants == nil {
		n.constants = append(n.constants, spanOf(w.at, w.at))
	}
	n.digits++
	if w.before.Kind == symbols.Letter && w.before.End == w.at.Start {
		n.subscripts++
		n.uses[w.before.Rune].subscripted++
	}
}

func (n *notation) noteLetter(w window) {
	u := n.uses[w.at.Rune]
	if u == nil {
		u = &uses{first: spanOf(w.at, w.at)}
		n.uses[w.at.Rune] = u
		n.letters = append(n.letters, w.at.Rune)
	}
	count := func(counter *int, holds bool) {
		if holds {
			*counter++
		}
	}
	touches := func(x, y symbols.Token) bool {
		return x.End == y.Start && x.Kind == symbols.Letter && y.Kind == symbols.Letter
	}
	isUnion := func(t symbols.Token) bool {
		return t.Kind == symbols.Union || t.Kind == symbols.Comma || t.Kind == symbols.Letter && t.Rune == 'U'
	}
	inWord := touches(w.before, w.at) && !isUnion(w.before) || touches(w.at, w.after) && !isUnion(w.after)
	between := w.before.Kind.Ends() && w.after.Kind.Begins()
	opens := !w.before.Kind.Ends() || isUnion(w.before)
	closes := !w.after.Kind.Begins() && !w.after.Kind.IsPostfix() || isUnion(w.after)
	u.all++
	count(&u.between, between)
	count(&u.setOff, between && w.before.End < w.at.Start && w.at.End < w.after.Start)
	count(&u.inWord, inWord)
	count(&u.alone, opens && closes && (isUnion(w.before) || isUnion(w.after)))
	count(&u.raised, w.before.Rune == '^' && w.before.Kind == symbols.Xor && w.before.End == w.at.Start)
}

// checkPower looks for digits right after a ^. The ^1 after a star is likely meant as it is read.
func (n *notation) checkPower(w window) {
	tight := w.before.End == w.at.Start && w.at.End == w.after.Start
	if tight && unicode.IsDigit(w.after.Rune) && !w.before.Kind.IsPostfix() {
		n.report(spanOf(w.at, w.after), "",
			"^ before a digit is read as a symmetric difference; for a power, write braces, as in ^{2}")
	}
}

// checkExponents looks for a letter that counts, or reverses, and only ever follows a ^.
func (n *notation) checkExponents() {
	const advice = "is not regular: write * for any number, or a number, as in ^{3}"
	for _, r := range "ijkmnR" {
		if u := n.uses[r]; u != nil && u.raised == u.all {
			at := written.Span{Start: u.first.Start - len("^"), End: u.first.End}
			n.report(at, "", "^%c is read as a symmetric difference with the letter %[1]c; such a power %s", r, advice)
		}
	}
	if u := n.uses['ⁿ']; u != nil {
		n.report(u.first, "", "ⁿ is read as a letter; such a power %s", advice)
	}
}

// mostCommands bounds the backslashes that are looked at.
const mostCommands = 16

func (n *notation) noteBackslash(w window) {
	name := symbols.CommandName(n.text[w.at.End:])
	at := written.Span{Start: w.at.Start, End: w.at.End + len(name)}
	switch {
	case n.latex && (name == "!" || name == " " && w.before.End == w.at.Start):
		n.report(at, "", "%s is read as a difference; for a space, put the text between $ and $", Quote(`\`+name))
	case len(name) > 2 && len(n.commands) < mostCommands && (n.latex || len(name) > 3 || w.before.End < w.at.Start):
		n.commands = append(n.commands, at)
	}
}

// checkCommands looks for a difference that takes away letters which stand nowhere else.
func (n *notation) checkCommands() {
	for _, at := range n.commands {
		command := n.text[at.Start:at.End]
		var strangers []rune
		for _, r := range command[1:] {
			if u := n.uses[r]; u != nil && u.all == strings.Count(n.text, command)*strings.Count(command, string(r)) {
				strangers = append(strangers, r)
			}
		}
		if len(strangers) > 1 {
			n.report(at, "", "%s is no LaTeX command that is known, so it is read as a difference", Quote(command))
		}
	}
}

// meanings has the name and the symbol of what a letter may stand for.
var meanings = map[symbols.Kind]struct{ name, symbol string }{
	symbols.Union:     {"union", "∪"},
	symbols.One:       {"the empty word", "ε"},
	symbols.Zero:      {"the empty set", "∅"},
	symbols.AnyLetter: {"any letter", ""},
}

// checkLetters looks for letters that stand as symbols do, and digits that stand as letters.
func (n *notation) checkLetters() {
	var ordinary, suspects []rune
	for _, r := range n.letters {
		kind := symbols.Resembles(r)
		if kind == symbols.Letter || kind == symbols.Union && n.uses[r].between == 0 {
			ordinary = append(ordinary, r)
		}
	}
	var alphabet []rune
	for _, r := range n.letters {
		if n.standsAsSymbol(r, ordinary) {
			suspects = append(suspects, r)
		} else {
			alphabet = append(alphabet, r)
		}
	}
	slices.Sort(alphabet)
	isOperand := func(r rune) bool { return n.uses[r].raised < n.uses[r].all }
	if n.constants != nil && !slices.ContainsFunc(ordinary, isOperand) && n.symbols > 1 {
		n.report(n.constants[0], "", "0 is the empty set and 1 the empty word; to use them as letters, pass -alphabet 01")
		alphabet = []rune("01")
	}
	for _, r := range suspects {
		meaning := meanings[symbols.Resembles(r)]
		fix := ""
		if meaning.symbol != "" && n.constants == nil && !n.latex {
			fix = strings.ReplaceAll(n.text, string(r), meaning.symbol)
		}
		example := string(alphabet)
		if strings.Trim(example, "ab") == "" && len(example) < 2 {
			example = "ab"
		}
		const format = "%c is read as a letter; for %s, name all the letters, as with -alphabet %s"
		n.report(n.uses[r].first, fix, format, r, meaning.name, example)
	}
}

// largestExercise is the most letters that an exercise is taken to have.
const largestExercise = 3

func (n *notation) standsAsSymbol(r rune, ordinary []rune) bool {
	u := n.uses[r]
	hasOthers := len(ordinary) > 0 || n.constants != nil
	switch kind := symbols.Resembles(r); {
	case kind == symbols.Letter:
		return false
	case kind == symbols.Union:
		standsOut := unicode.IsUpper(r) && !slices.ContainsFunc(ordinary, unicode.IsUpper) ||
			u.inWord == 0 && len(ordinary) <= largestExercise
		return u.setOff == u.all || u.between == u.all && standsOut
	case r >= utf8.RuneSelf:
		// Among letters of its own script it is one of them, and so it is in a long word.
		foreign := func(other rune) bool { return other >= utf8.RuneSelf }
		return !slices.ContainsFunc(ordinary, foreign) && (u.inWord == 0 || len(ordinary) <= largestExercise)
	}
	inSeries := slices.Contains(ordinary, r-1) || slices.Contains(ordinary, r+1)
	return hasOthers && !inSeries && len(ordinary) <= largestExercise && u.alone > 0 && u.inWord == 0
}
