package cli

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/guess"
	"github.com/kleene/kleene/parse"
)

// Retry returns a line with the command under another notation in which all the expressions work,
// or "". So one refusal is enough. Works returns the error that one would give.
func (n *Notation) Retry(exprs []string, works func(n *Notation, expr string) error) string {
	if n.Guesses {
		return ""
	}
	for _, other := range n.alternatives(exprs) {
		fails := func(expr string) bool { return works(&other, expr) != nil }
		if !slices.ContainsFunc(exprs, fails) {
			if other.Syntax == n.Syntax && other.Alphabet == n.Alphabet && other.Lookaround == n.Lookaround {
				return ""
			}
			return "try: " + other.command(func(word string) string { return word }) + "\n" + n.caveat(other) + strings.Join(other.Hints(exprs...), "")
		}
	}
	return ""
}

func (n *Notation) caveat(other Notation) string {
	if n.forGo() == kleene.GoFullMatch && UseOf(other.Syntax, other.Use) != kleene.UseFull {
		return "hint: in that syntax a pattern searches; for whole strings, add -use full\n"
	}
	return ""
}

// forGo returns the Go syntax that is nearest to what was asked for.
func (n *Notation) forGo() kleene.Syntax {
	switch {
	case IsGo(n.Syntax):
		return n.Syntax
	case n.Syntax == kleene.Textbook && n.WholeWords:
		return kleene.GoFullMatch
	}
	return kleene.GoFind
}

// Compiles is what most programs ask of an expression.
func Compiles(n *Notation, expr string) error {
	_, err := kleene.Compile(expr, n.Options()...)
	return err
}

// Refuse is [Env.Fail] with the line of [Notation.Retry].
func (n *Notation) Refuse(err error, exprs []string, works func(n *Notation, expr string) error) Status {
	status := n.flags.env.Fail(err)
	if status == Trouble && !errors.Is(err, kleene.ErrLimit) {
		fmt.Fprint(n.flags.env.Err, n.Retry(exprs, works))
	}
	return status
}

// alternatives returns n, and then what else the expressions may have been written for. A plain
// slip such as (a+b is valid in none.
func (n *Notation) alternatives(exprs []string) []Notation {
	all := []Notation{*n}
	if n.Syntax == kleene.POSIX || n.Syntax == kleene.XSD { // the same text means something else in the others
		return all
	}
	mode := n.forGo()
	if n.Syntax == kleene.Textbook {
		var fault *kleene.SyntaxError
		reason := func(expr string) bool { return errors.As(Compiles(n, expr), &fault) }
		switch {
		case !slices.ContainsFunc(exprs, reason):
		case guess.NeedsAlphabet(fault):
			all = append(all, Notation{Alphabet: guess.Letters(strings.Join(exprs, "")), flags: n.flags})
		case fault.Code != parse.LooksLikePattern && !strings.ContainsAny(fault.Text, `[.?$-/_:\`):
			return all
		}
	}
	others := []Notation{
		{Syntax: mode}, {Syntax: mode, Lookaround: true}, {Syntax: kleene.GoMatch, Lookaround: true},
		{Syntax: kleene.JSONSchema}, {Syntax: kleene.PCRE}, {Syntax: kleene.Python},
	}
	if n.KeepsGroups() {
		others[slices.Index(others, Notation{Syntax: kleene.JSONSchema})].Syntax = kleene.JavaScript // a schema would drop the groups
	}
	for _, other := range others {
		other.Use, other.Target, other.flags = n.Use, n.Target, n.flags
		all = append(all, other)
	}
	return all
}

// AlphabetFor returns the alphabet that textbook notation needs to take digits among some labels
// as letters, and "" if there are none.
func AlphabetFor(labels string) string {
	if !strings.ContainsAny(labels, "0123456789") {
		return ""
	}
	return guess.Letters(labels)
}

// LeavesTarget reports whether n is for another engine than the Go syntax that a result is wanted in.
func (n *Notation) LeavesTarget() bool { return IsGo(n.Target) && !IsGo(n.Syntax) }

// command returns the command line with the flags of n in the place of those that were given, and each other word converted.
func (n *Notation) command(convert func(string) string) string {
	var words []string
	if n.Syntax != kleene.Textbook {
		words = append(words, "-syntax", n.Syntax.String())
	}
	if n.Alphabet != "" {
		words = append(words, "-alphabet", n.Alphabet)
	}
	if n.Lookaround {
		words = append(words, "-lookaround")
	}
	if n.LeavesTarget() {
		words = append(words, "-to", n.Target.String())
	}
	given, rest, _ := n.flags.split() // it has been parsed
	for _, pair := range given {
		if name := flagLike.FindStringSubmatch(pair[0])[1]; name != "syntax" && name != "alphabet" && name != "lookaround" {
			words = append(words, pair...)
		}
	}
	if slices.ContainsFunc(rest, flagLike.MatchString) {
		words = append(words, "--")
	}
	line := n.flags.name
	for _, word := range append(words, rest...) {
		line += " " + forShell(convert(word))
	}
	return line
}

var bareWord = regexp.MustCompile(`^[\w./=,:-]+$`)

func forShell(word string) string {
	if bareWord.MatchString(word) {
		return word
	}
	if strings.ContainsFunc(word, unicode.IsControl) {
		quoted := strconv.Quote(word)
		return "$'" + strings.ReplaceAll(quoted[1:len(quoted)-1], "'", `\'`) + "'"
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
