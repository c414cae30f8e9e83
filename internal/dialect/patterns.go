package dialect

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/propose"
	"github.com/kleene/kleene/internal/propose/readable"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// Patterns has the methods that the dialects of programmers' patterns share.
type Patterns struct {
	Name   string // of the syntax, for messages
	Syntax gate.Syntax
	Effort driver.Effort
	Style  propose.Style
}

// Match implements [Dialect].
func (d Patterns) Match(*driver.Run, string, string) (derive.Value, bool, error) {
	return derive.Value{}, false, Unsupported(
		"parse trees are for textbook notation, not for %s; package regexp reports submatches", d.Name)
}

// Target implements [Dialect].
func (d Patterns) Target() gate.Syntax { return d.Syntax }

// LookAlikes implements [Dialect].
func (d Patterns) LookAlikes(text string) []lint.Finding { return lint.Pasted(d.Syntax.Engine, text) }

// Growth implements [Dialect].
func (d Patterns) Growth(run *driver.Run, text string) (growth.Degree, error) {
	p, err := d.Syntax.Read(text)
	if err != nil {
		return 0, err
	}
	if !p.Engine.Backtracks && !p.Engine.IsRegexp {
		return 0, Unsupported("the time of a search in %s depends on the tool, and is not judged", p.Engine.Name)
	}
	verdict, err := d.Syntax.Growth(p, run.Work)
	return verdict.Degree, Positioned(text, err)
}

// Positioned turns an error about a part of a text into a [parse.Error].
func Positioned(text string, err error) error {
	var part *backtrack.Unsupported
	if errors.As(err, &part) {
		return &parse.Error{Text: text, Offset: part.Start, Message: part.Reason, Unsupported: true}
	}
	return err
}

// Letter implements [Dialect].
func (Patterns) Letter(r rune) (*lang.Expr, error) {
	if !utf8.ValidRune(r) {
		return nil, fmt.Errorf("%#x is not a rune", r)
	}
	return lang.Class(runeset.Of(r)), nil
}

// Class implements [Dialect].
func (d Patterns) Class(text string) (*lang.Expr, error) {
	p, err := d.Syntax.ReadClass(text)
	if err != nil {
		return nil, err
	}
	if p.Root.OnlyRune() == nil {
		return nil, fmt.Errorf("%#q is not one class of runes", text)
	}
	return lang.FromWritten(p.Root), nil
}

// MakeReadable returns a text that the goal has accepted, given a pattern that it has.
func MakeReadable(run *driver.Run, goal *gate.Goal, p *written.Pattern) string {
	note := func(_, text string) { NotePattern(run, driver.ByTidying, text) }
	return readable.Improve(p, readable.Options{Syntax: goal.Syntax(), Verifier: goal, OnImprove: note}, run.Work)
}

// NotePattern records a form of the whole pattern.
func NotePattern(run *driver.Run, by driver.Method, text string) {
	run.Note(by, text, utf8.RuneCountInString(text))
}

// FinishPattern ends the simplification of a pattern, which is measured in characters.
func FinishPattern(run *driver.Run, input string, result gate.Result, err error) (gate.Result, error) {
	if err != nil {
		return gate.Result{}, err
	}
	run.InputSize = utf8.RuneCountInString(input)
	run.NormalizedSize = run.InputSize
	run.Size = utf8.RuneCountInString(result.Text())
	return result, run.Finish()
}

// ReadAll returns the languages of the texts of a question.
func ReadAll(run *driver.Run, d Dialect, texts []string) ([]*lang.Expr, error) {
	languages := make([]*lang.Expr, len(texts))
	for i, text := range texts {
		x, err := d.Language(run, text)
		if err != nil {
			return nil, WhichText(i, len(texts), err)
		}
		languages[i] = x
	}
	return languages, nil
}
