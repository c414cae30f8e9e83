package guess

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/parse"
)

var (
	// typesetSign is what only textbook notation has. A pattern may look for a Greek letter, but not beside its operators.
	typesetSign = lazy.Regexp(`[∪∩∅∖⊕∗⁺∘]|(?:^|[(+| ])[ελΛΣ] *(?:[+|)*]|$)|[+|] *[ελΛ](?:\PL|$)|` +
		`^epsilon$|\b(?:epsilon|lambda) *\+|\+ *(?:epsilon|lambda)\b|\bepsilon\b.*\*|\*.*\bepsilon\b|` +
		`\\(?:cup|cap|epsilon|varepsilon|lambda|emptyset|cdot|Sigma|left|overline)\b|\^(?:\*|\{[*+]\})`)
	// operatorSign is a typesetSign other than the empty word.
	operatorSign = lazy.Regexp(`[∪∩∅∖⊕∗⁺∘Σ]|\\[a-z]{3}|\^\{?[*+]|[*)]\*|\*\)|\+ *[ελ]|[ελ] *\+`)
	// unionSign is a + that repeats nothing: between spaces, after a star, or within a group that is starred.
	unionSign = lazy.Regexp(`\S \+ \S|\*\+[\pL\d(]|\([\pL\d_*]+(?:\+[\pL\d_*]+)+\)[*\pL\d(]|\([\pL\d*()]+\+[\pL\d(][\pL\d*+()]*\)\*|(?:^|\()1\+\pL|\pL\+1(?:\)|$)|[\pL\d*)] U [\pL\d(]`)
	// plainExercise has the characters of one that is typed.
	plainExercise = lazy.Regexp(`^(?:[\pL\d_()+*&!^?|\s]| \\ )*[.;]?\s*$`)
	emptyWord     = lazy.Regexp(`(^|[^\\\pL])(?:epsilon|lambda)(\PL|$)`)
)

// fewLetters is the most that an exercise is taken to have, unless it has signs of its own.
const fewLetters = 4

// asExercise reads the texts as textbook notation, or returns nil if they do not look like it.
// Unless it is sure, they look as much like patterns.
func asExercise(texts []string) (r Reading, sure bool) {
	all := strings.Join(texts, "\n")
	isPlain := !slices.ContainsFunc(texts, func(text string) bool { return !plainExercise().MatchString(text) })
	isTypeset := slices.ContainsFunc(texts, typesetSign().MatchString) && !strings.ContainsAny(all, "[]") && !strings.Contains(all, "(?")
	if !isPlain && !isTypeset {
		return nil, false
	}
	for _, text := range texts {
		in := AsGiven(text, kleene.Textbook, 0, "")
		in.Source = emptyWord().ReplaceAllString(text, "${1}ε$2")
		r = append(r, in)
	}
	r = r.withoutClosings().withSubscripts().withAlphabet()
	letters := len([]rune(Letters(strings.Join(r.Sources(), ""))))
	for i := range r {
		r[i].Description = "textbook notation, where + is a union" + r[i].Description
		if r[i].Alphabet != "" {
			r[i].Description += ", over the letters " + r[i].Alphabet
		}
	}
	hasUnion := unionSign().MatchString(all)
	isSmall := letters <= fewLetters || r[0].names != nil
	switch {
	case !isSmall && !hasUnion && !operatorSign().MatchString(all):
		return nil, false // such as a list of keywords, with λ among them
	case isTypeset && (r.compiles() || !strings.ContainsAny(all, `.$\`) || strings.ContainsAny(all, "∪∩∅")):
		return r, true
	case hasUnion && isSmall: // even with a slip, so that the error is an exercise's
		return r, true
	case !r.compiles():
		return nil, false
	case hasUnion && letters <= 2*fewLetters:
		return r, true
	case strings.Contains(all, "+") && (letters < fewLetters || r[0].names != nil) && !strings.Contains(all, ")+"):
		return r, false // as ab+ba is
	}
	return nil, false
}

// Sources returns that of each Input.
func (r Reading) Sources() (sources []string) {
	for _, in := range r {
		sources = append(sources, in.Source)
	}
	return sources
}

// Repaired returns texts in textbook notation that it refuses as they stand, but reads without a full stop
// or with their subscripts. For any others it returns nil.
func Repaired(alphabet string, texts ...string) Reading {
	var r Reading
	for _, text := range texts {
		r = append(r, AsGiven(text, kleene.Textbook, 0, alphabet))
	}
	if !strings.ContainsAny(strings.Join(texts, ""), "._23456789ε∅₀₁₂₃₄₅₆₇₈₉") || r.compiles() {
		return nil
	}
	r = r.withoutClosings()
	if alphabet == "" && !r.compiles() {
		r = r.withSubscripts()
	}
	if !r.compiles() {
		return nil
	}
	for i := range r {
		r[i].Description = "textbook notation" + r[i].Description
	}
	return r
}

func (r Reading) withoutClosings() Reading {
	for i := range r {
		text := strings.TrimSpace(r[i].Source)
		if last := len(text) - 1; last > 0 && strings.Contains(".;", text[last:]) && text[last-1] != '\\' {
			r[i].Source, r[i].closing = text[:last], text[last:]
		}
	}
	return r
}

// symbol is a command of LaTeX, or a letter and any subscript.
var symbol = lazy.Regexp(`\\[A-Za-z]+|(\pL)(_\{\w+\}|_\d+|_\pL|[₀-₉]+|\d+)?`)

// firstMadeUp begins the syllables of Yi: 1165 letters that no exercise has.
const firstMadeUp, mostMadeUp = 'ꀀ', 1165

// withSubscripts gives each symbol such as r_1 or r1 a letter of its own. A plain digit is a subscript only
// if the texts have two such symbols, and their letters never stand alone.
func (r Reading) withSubscripts() Reading {
	var symbols []string
	alone, numbered := map[string]bool{}, map[string]bool{}
	for _, m := range symbol().FindAllStringSubmatch(strings.Join(r.Sources(), "\n"), -1) {
		switch {
		case m[2] == "":
			alone[m[1]] = true
		case m[2][0] <= '9':
			numbered[m[0]] = true
			fallthrough
		default:
			symbols = append(symbols, m[0])
		}
	}
	slices.Sort(symbols)
	symbols = slices.Compact(symbols)
	standsAlone := func(name string) bool { return numbered[name] && alone[string([]rune(name)[0])] }
	if len(numbered) == 1 || slices.ContainsFunc(symbols, standsAlone) {
		symbols = slices.DeleteFunc(symbols, func(name string) bool { return numbered[name] })
	}
	if len(symbols) == 0 || len(symbols) > mostMadeUp {
		return r
	}
	// r_1, r_{1} and r1 are one symbol, which is written as the first of them is.
	letters := map[string]string{}
	var back []string
	key := strings.NewReplacer("_", "", "{", "", "}", "", "₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9").Replace
	for _, name := range symbols {
		if letters[key(name)] == "" {
			letters[key(name)] = string(firstMadeUp + rune(len(back)/2))
			back = append(back, letters[key(name)], name)
		}
	}
	for i := range r {
		r[i].Source = symbol().ReplaceAllStringFunc(r[i].Source, func(name string) string {
			if _, found := slices.BinarySearch(symbols, name); found {
				return letters[key(name)]
			}
			return name
		})
		r[i].names = strings.NewReplacer(back...)
		r[i].Description = ", with " + symbols[0] + " as one letter"
	}
	return r
}

// withAlphabet names the letters where digits are among them, or a letter stands for a sign.
func (r Reading) withAlphabet() Reading {
	if alphabet := AlphabetMeant("", r.Sources()...); alphabet != "" && r[0].names == nil {
		for i := range r {
			r[i].Alphabet = alphabet
		}
	}
	return r
}

// AlphabetMeant returns the one that textbook expressions seem to need in place of that given, or "". In
// (0 U 1)* the digits are meant as letters, and the U is not.
func AlphabetMeant(given string, texts ...string) string {
	needed := false
	letters := Letters(strings.Join(texts, ""))
	for _, text := range texts {
		var fault *kleene.SyntaxError
		in := AsGiven(text, kleene.Textbook, 0, given)
		needed = needed || errors.As(in.fault(), &fault) && NeedsAlphabet(fault)
		for _, hint := range kleene.Hints(text, in.Options()...) {
			if !strings.Contains(hint.Message, "-alphabet") {
				continue
			}
			needed = true
			if sign := text[hint.Start:hint.End]; sign != "0" && sign != "1" {
				letters = strings.ReplaceAll(letters, sign, "")
			}
		}
	}
	if !needed {
		return ""
	}
	return letters
}

// NeedsAlphabet reports whether a text is refused for want of one, and does not look like a pattern.
func NeedsAlphabet(fault *kleene.SyntaxError) bool {
	return fault.Code == parse.NeedsAlphabet && !strings.ContainsAny(fault.Text, `[\{`)
}

// Letters returns an alphabet with the letters and digits of a text.
func Letters(text string) string {
	letters := slices.DeleteFunc([]rune(text), func(c rune) bool {
		return !unicode.IsDigit(c) && !unicode.IsLetter(c) || strings.ContainsRune("ελΣ", c)
	})
	slices.Sort(letters)
	return string(slices.Compact(letters))
}

// Named returns a text with the user's symbols in the place of the made-up letters of the Source.
func (in Input) Named(text string) string {
	if in.names == nil {
		return text
	}
	return in.names.Replace(text)
}

// Lettered is the way back, for a word.
func (in Input) Lettered(word string) string {
	for i := range rune(mostMadeUp) {
		letter := string(firstMadeUp + i)
		if in.Named(letter) == letter {
			break
		}
		word = symbol().ReplaceAllStringFunc(word, func(name string) string {
			if name == in.Named(letter) {
				return letter
			}
			return name
		})
	}
	return word
}
