// Package ecma is the dialect of the patterns of JSON Schema: ECMA-262 with the u
// flag, read as a search.
package ecma

import (
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/propose/compose"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// Dialect implements [dialect.Dialect].
type Dialect struct {
	Name   string // of the syntax, for messages
	Effort driver.Effort
}

func language(text string) (*lang.Expr, error) {
	p, err := written.ReadECMA(text)
	if err != nil {
		return nil, err
	}
	return lang.Search(lang.FromWritten(p.Root)), nil
}

// Language implements [dialect.Dialect].
func (Dialect) Language(_ *driver.Run, text string) (*lang.Expr, error) { return language(text) }

// Simplify implements [dialect.Dialect]. Lookaround is part of the syntax, and stays.
func (d Dialect) Simplify(run *driver.Run, text string) (dialect.Result, error) {
	dialect.NotePattern(run, driver.ByInput, text)
	p, err := written.ReadECMA(text)
	if err != nil {
		return dialect.Result{}, err
	}
	return dialect.PatternResult(text, d.shorten(run, p)), run.Finish()
}

// mostBytes is the longest pattern whose rewriting can be proved in a few hundred
// megabytes. In a longer one only the lists of words are rewritten.
const mostBytes = 200_000

var listWriter = lists.Writer{Notation: printer.ECMA, Read: func(text string) *written.Pattern {
	p, _ := written.ReadECMA(text) // nil if it is invalid
	return p
}}

func (d Dialect) shorten(run *driver.Run, p *written.Pattern) string {
	options := rewrite.Options{Mode: prove.Match, Notation: printer.ECMA, Verifier: lang.Verifier(language)}
	shortener := dialect.Shortener{Run: run, Options: options, Effort: d.Effort, Lists: listWriter}
	return shortener.Shorten(p, len(p.Text) <= mostBytes)
}

// Write implements [dialect.Dialect].
func (d Dialect) Write(run *driver.Run, x *lang.Expr) (string, error) {
	target := compose.Target{Writer: listWriter, Mode: prove.Match, Language: language}
	text, isLongList, err := compose.Write(x, target, run.Work)
	if err != nil || isLongList && len(text) > dialect.LongList {
		return text, err
	}
	return d.shorten(run, listWriter.Read(text)), nil
}

// Inquire implements [dialect.Dialect].
func (d Dialect) Inquire(run *driver.Run, texts []string) (dialect.Inquiry, error) {
	languages, err := dialect.ReadAll(run, d, texts)
	return dialect.Among(run.Work, languages...), err
}

// Lint implements [dialect.Dialect].
func (Dialect) Lint(run *driver.Run, text string) ([]lint.Finding, error) {
	p, err := written.ReadECMA(text)
	if err != nil {
		return nil, err
	}
	return lint.Check(lint.Subject{
		Pattern:  p,
		Mode:     prove.Match,
		Language: language,
		Verifier: lang.Verifier(language),
	}, run.Work)
}

// Match implements [dialect.Dialect].
func (d Dialect) Match(*driver.Run, string, string) (derive.Value, bool, error) {
	return dialect.NoParseTrees(d.Name)
}

// Equations implements [dialect.Dialect].
func (d Dialect) Equations(run *driver.Run, text string) (dialect.System, error) {
	return dialect.PatternEquations(run, d, text, printer.ECMA)
}

// FromAutomaton implements [dialect.Dialect].
func (d Dialect) FromAutomaton(run *driver.Run, a dialect.Automaton) (string, error) {
	return dialect.PatternFromAutomaton(run, d, a, written.ReadECMA)
}
