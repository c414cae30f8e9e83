package cli

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/guess"
	"github.com/kleene/kleene/internal/lazy"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/wrapper"
)

// Notation is the flags that say how expressions are written.
type Notation struct {
	Syntax     kleene.Syntax
	Use        kleene.Use
	Alphabet   string
	Lookaround bool
	// WholeWords is set by a program to which a search makes little sense.
	WholeWords bool
	// Target, if it is a Go syntax, is what a result is to be written in when Retry offers another engine.
	Target kleene.Syntax
	// PrefersPatterns is set by one that has little to say of an exercise.
	PrefersPatterns bool
	// NeverGuesses is set by one that never works out the syntax, and Guesses by the flags if it is to be worked out.
	NeverGuesses, Guesses bool
	flags                 *Flags
}

// Notation declares -syntax, with a default, and -use, -alphabet and -lookaround.
func (f *Flags) Notation(syntax kleene.Syntax) *Notation {
	n := &Notation{Syntax: syntax, flags: f}
	usage := "the `syntax`: textbook (where + is union), go-find, go-match, go-full, json-schema, pcre, python, javascript, posix or xsd"
	switch {
	case f.env.Guesses:
		usage += "; it reads the text as it stands, which is otherwise worked out"
	case syntax == kleene.Textbook:
		usage += " (default textbook)"
	}
	f.Var(&n.Syntax, "syntax", usage)
	if f.env.Guesses {
		f.Lookup("syntax").DefValue = kleene.Syntax(0).String() // which the help leaves out
	}
	f.notation = n
	f.Var(&n.Use, "use", UseUsage)
	f.StringVar(&n.Alphabet, "alphabet", "", "the `letters` of textbook notation; with 01, the constants are ε and ∅")
	f.BoolVar(&n.Lookaround, "lookaround", false, "let the Go syntaxes read lookaround, and counts over 1000")
	f.checks = append(f.checks, func() {
		n.settle()
		if !IsGo(n.Syntax) {
			f.Idle("but in the Go syntaxes", "lookaround")
		}
	})
	return n
}

// UseUsage describes the flag -use.
const UseUsage = "the `use` of a pattern, and so what is kept: find (matches and groups), match (whether there is one) or full (whole strings)"

// Limited reports whether -steps was given.
func (n *Notation) Limited() bool { return n.flags.steps > 0 }

// Limits returns the option that -steps stands for.
func (n *Notation) Limits() kleene.Option { return n.flags.Limits() }

// ownUses has the use of each syntax that does not find.
var ownUses = map[kleene.Syntax]kleene.Use{
	kleene.Textbook: kleene.UseFull, kleene.GoFullMatch: kleene.UseFull, kleene.GoMatch: kleene.UseMatch, kleene.JSONSchema: kleene.UseMatch,
	kleene.POSIX: kleene.UseMatch, kleene.XSD: kleene.UseFull,
}

// UseOf returns the use that is in force in a syntax, given that of the flag.
func UseOf(s kleene.Syntax, given kleene.Use) kleene.Use {
	return cmp.Or(given, ownUses[s], kleene.UseFind)
}

// KeepsGroups reports whether matches and groups count, and not only strings.
func (n *Notation) KeepsGroups() bool { return UseOf(n.Syntax, n.Use) == kleene.UseFind }

// ChoseStrings reports whether the user has said that only the strings of a pattern matter.
func (n *Notation) ChoseStrings() bool {
	return !n.KeepsGroups() && (n.Use != 0 || n.Syntax != kleene.JSONSchema)
}

// Backtracks reports whether the engines of a syntax do.
func Backtracks(s kleene.Syntax) bool {
	return s == kleene.JSONSchema || s == kleene.PCRE || s == kleene.Python || s == kleene.JavaScript || s == kleene.XSD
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
	if syntax == n.Syntax {
		options = append(options, kleene.WithUse(n.Use))
	}
	if n.Lookaround {
		options = append(options, kleene.WithLookaround())
	}
	return options
}

var namesSurrogate = lazy.Regexp(`\\u\{?[dD][89a-fA-F][0-9a-fA-F]{2}`)

// Hints returns lines of advice about expressions that may not be read as they were meant.
func (n *Notation) Hints(exprs ...string) (hints []string) {
	add := func(message string) {
		if hint := "hint: " + message + "\n"; message != "" && !slices.Contains(hints, hint) {
			hints = append(hints, hint)
		}
	}
	for _, expr := range exprs {
		add(n.aboutWrapper(expr))
		for _, f := range kleene.Hints(expr, n.Options()...) {
			add(f.Message)
		}
		if isEquation().MatchString(expr) {
			add("this looks like an equation; solve reads those from a file or standard input")
		}
	}
	isECMAScript := n.Syntax == kleene.JavaScript || n.Syntax == kleene.JSONSchema
	if isECMAScript && !strings.HasSuffix(n.flags.name, "simplify") && !strings.HasSuffix(n.flags.name, "translate") && slices.ContainsFunc(exprs, namesSurrogate().MatchString) {
		hints = append(hints, "hint: sets of strings are taken over well-formed texts, so what a pattern does with a lone surrogate is left out\n")
	}
	return hints
}

var isEquation = lazy.Regexp(`^\s*\p{Lu}\w?\s*(?:=|->|→)\s+[\pL\d ]+(?:[+|]\s[\pL\d ]+)+$`)

// aboutWrapper goes further than the library's hints, which are also for patterns that a program has already unwrapped.
func (n *Notation) aboutWrapper(expr string) string {
	readings := wrapper.Readings(expr)
	if n.Guesses || n.flags.readsJSON() || readings == nil || readings[0].Certainty == wrapper.Possible {
		return ""
	}
	f, _ := lint.Unwrapping(expr, readings[0], n.Syntax == kleene.JavaScript) // there is no message without a finding
	return f.Message
}

// AboutTemplates returns a hint, and a command with all the texts converted, if they look like globs or routes.
// The command is for the arguments, or else reads the texts from standard input.
func (n *Notation) AboutTemplates(texts []string, areArguments bool) string {
	const mostListed = 20
	r := guess.Templates(texts...)
	if n.Guesses || r == nil || n.Syntax == kleene.Textbook && !slices.ContainsFunc(texts, func(text string) bool { return Compiles(n, text) != nil }) {
		return ""
	}
	hint := "hint: these look like " + r.Description() + ", but are read as patterns\n"
	whole := Notation{Syntax: kleene.GoFullMatch, flags: n.flags}
	switch {
	case areArguments:
		return hint + "try: " + whole.command(func(word string) string {
			if i := slices.Index(texts, word); i >= 0 {
				return r[i].Source
			}
			return word
		}) + "\n"
	case len(texts) > mostListed:
		return hint + "try: kleene " + strings.TrimPrefix(n.flags.name, "kleene ") + " without -syntax, which converts them\n"
	}
	line := `printf '%s\n'`
	for _, source := range r.Sources() {
		line += " " + forShell(source)
	}
	return hint + "try: " + line + " | " + n.flags.name + "\n"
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
