package cli

import (
	"flag"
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
}

// NotationFlags declares -syntax, with a default, and -alphabet and -lookaround.
func NotationFlags(flags *flag.FlagSet, syntax kleene.Syntax) *Notation {
	n := &Notation{Syntax: syntax}
	usage := "the `syntax`: textbook (where + is union), go-find, go-match, go-full or json-schema"
	if syntax == kleene.Textbook {
		usage += " (default textbook)"
	}
	flags.Var(&n.Syntax, "syntax", usage)
	flags.StringVar(&n.Alphabet, "alphabet", "", "the `letters` of textbook notation; with 01, the constants are ε and ∅")
	flags.BoolVar(&n.Lookaround, "lookaround", false, "let the Go syntaxes read lookaround, and counts over 1000")
	return n
}

// Options returns the options that the flags stand for.
func (n *Notation) Options() []kleene.Option { return n.OptionsFor(n.Syntax) }

// OptionsFor returns those for writing in a syntax, to which the alphabet may not apply.
func (n *Notation) OptionsFor(syntax kleene.Syntax) []kleene.Option {
	options := []kleene.Option{kleene.WithSyntax(syntax)}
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
	if n.Syntax != kleene.Textbook {
		return nil
	}
	for _, expr := range exprs {
		findings, _ := kleene.Lint(expr, n.Options()...) // the program's own work reports any error
		for _, f := range findings {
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
