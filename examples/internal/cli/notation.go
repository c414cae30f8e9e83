package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/kleene/kleene"
)

// Notation is the flags that say how expressions are written.
type Notation struct {
	Syntax     kleene.Syntax
	Alphabet   string
	Lookaround bool
	// WholeWords is set by a program to which a search makes little sense.
	WholeWords bool
	flags      *Flags
}

// Notation declares -syntax, with a default, and -alphabet and -lookaround.
func (f *Flags) Notation(syntax kleene.Syntax) *Notation {
	n := &Notation{Syntax: syntax, flags: f}
	usage := "the `syntax`: textbook (where + is union), go-find, go-match, go-full, json-schema, pcre or python"
	if syntax == kleene.Textbook {
		usage += " (default textbook)"
	}
	f.Var(&n.Syntax, "syntax", usage)
	f.StringVar(&n.Alphabet, "alphabet", "", "the `letters` of textbook notation; with 01, the constants are ε and ∅")
	f.BoolVar(&n.Lookaround, "lookaround", false, "let the Go syntaxes read lookaround, and counts over 1000")
	f.checks = append(f.checks, func() {
		if !IsGo(n.Syntax) {
			f.Idle("but in the Go syntaxes", "lookaround")
		}
	})
	return n
}

// Limited reports whether -steps was given.
func (n *Notation) Limited() bool { return n.flags.steps > 0 }

// KeepsGroups reports whether matches and groups count in a syntax, and not only strings.
func KeepsGroups(s kleene.Syntax) bool {
	return s == kleene.GoFind || s == kleene.PCRE || s == kleene.Python
}

// IsGo reports whether a syntax is one of Go's three.
func IsGo(s kleene.Syntax) bool {
	return s == kleene.GoFind || s == kleene.GoMatch || s == kleene.GoFullMatch
}

// Options returns the options that the flags stand for.
func (n *Notation) Options() []kleene.Option { return n.OptionsFor(n.Syntax) }

// OptionsFor returns those for writing in a syntax, to which the alphabet may not apply.
func (n *Notation) OptionsFor(syntax kleene.Syntax) []kleene.Option {
	options := []kleene.Option{kleene.WithSyntax(syntax), n.flags.Limits()}
	if syntax == n.Syntax || syntax == kleene.Textbook {
		options = append(options, kleene.WithAlphabet(n.Alphabet))
	}
	if n.Lookaround {
		options = append(options, kleene.WithLookaround())
	}
	return options
}

// Hints returns lines of advice about expressions that may not be read as they were meant.
func (n *Notation) Hints(exprs ...string) (hints []string) {
	for _, expr := range exprs {
		for _, f := range kleene.Hints(expr, n.Options()...) {
			hint := "hint: " + f.Message + "\n"
			if !slices.Contains(hints, hint) {
				hints = append(hints, hint)
			}
		}
	}
	return hints
}

// Advise prints the hints about expressions that were given as arguments.
func (env Env) Advise(n *Notation, exprs ...string) {
	for _, expr := range exprs {
		fmt.Fprint(env.Err, FileHint(expr,
			`to use what it holds, write "$(cat FILE)"; simplify reads files on standard input`))
	}
	fmt.Fprint(env.Err, strings.Join(n.Hints(exprs...), ""))
}

// FileHint returns a line with some advice if an argument names a file, and otherwise "".
func FileHint(argument, advice string) string {
	if info, err := os.Stat(argument); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return fmt.Sprintf("hint: %q names a file, but is read as an expression; %s\n", argument, advice)
}
