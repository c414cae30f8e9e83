package dialect

import (
	"cmp"
	"fmt"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/propose/express"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/solve"
)

// This file has what the dialects of programmers' patterns share.

// PatternResult returns the Result of simplifying a pattern, measured in characters.
func PatternResult(input, output string) Result {
	size := utf8.RuneCountInString(input)
	return Result{Text: output, InputSize: size, NormalizedSize: size, Size: utf8.RuneCountInString(output)}
}

// NotePattern records a form of the whole pattern.
func NotePattern(run *driver.Run, by driver.Method, text string) {
	run.Note(by, text, utf8.RuneCountInString(text))
}

// NoParseTrees is the Match of a dialect that has none.
func NoParseTrees(syntax string) (derive.Value, bool, error) {
	return derive.Value{}, false, fmt.Errorf("parse trees are for textbook notation, not for %s; package regexp reports submatches", syntax)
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

// PatternEquations returns the minimal equations of a text, with classes for letters.
func PatternEquations(run *driver.Run, d Dialect, text string, notation *printer.Notation) (System, error) {
	x, err := d.Language(run, text)
	if err != nil {
		return System{}, err
	}
	t, terms, err := lang.Lower(run.Work, x)
	if err != nil {
		return System{}, err
	}
	a, err := t.Automaton(terms[0], lang.Exploration{}, min(MaxEquations, run.Bound()), run.Work)
	if err != nil {
		return System{}, err
	}
	speller := printer.NewSpeller(notation.NewVocabulary(run.Overhead), notation)
	equations := make([]Equation, max(1, len(a.States))) // the empty language has its dead state
	for i, state := range a.States {
		equations[i].Nullable = state.Exit == lang.EmptyWord
		for _, arc := range state.Arcs {
			equations[i].Terms = append(equations[i].Terms, Term{[]string{speller.Class(t.Runes(arc.On))}, arc.To})
		}
		if err := run.Overhead.Err(); err != nil {
			return System{}, err
		}
	}
	return System{Equations: equations}, nil
}

// PatternFromAutomaton writes the words of a. Read reads the class of a transition.
func PatternFromAutomaton(
	run *driver.Run, d Dialect, a Automaton, read func(string) (*written.Pattern, error),
) (string, error) {
	// All the transitions between two states are one letter, which stands for their runes.
	type ends struct{ from, to solve.State }
	runes := map[ends][]runeset.Range{}
	joined := a
	joined.Transitions = nil
	for i, t := range a.Transitions {
		set, err := t.runes(read)
		if err := cmp.Or(err, run.Overhead.Err()); err != nil {
			return "", fmt.Errorf("transition %d: %w", i, err)
		}
		between := ends{t.From, t.To}
		if t.Letter == Epsilon || len(set) > 0 && runes[between] == nil {
			joined.Transitions = append(joined.Transitions, t)
		}
		runes[between] = append(runes[between], set...)
	}
	b := background.New(background.Config{Bound: run.Bound()})
	var meanings []*lang.Expr
	letters := map[string]rune{}
	e, err := joined.Eliminate(run, b, func(i int) (background.ID, error) {
		t := joined.Transitions[i]
		set := runeset.Set(nil).Union(runes[ends{t.From, t.To}])
		if _, known := letters[set.Key()]; !known {
			letters[set.Key()] = rune(len(meanings))
			meanings = append(meanings, lang.Class(set))
		}
		return b.Letter(b.Intern(letters[set.Key()])), nil
	})
	if err != nil {
		return "", err
	}
	x, err := express.FromLetters(b, e, meanings, run.Work)
	if err != nil {
		return "", err
	}
	return d.Write(run, x)
}

// runes returns what t reads, which is nothing for Epsilon.
func (t Transition) runes(read func(string) (*written.Pattern, error)) (runeset.Set, error) {
	switch {
	case t.Class != "":
		p, err := read(t.Class)
		if err != nil {
			return nil, err
		}
		if p.OnlyClass() == nil {
			return nil, fmt.Errorf("%#q is not one class of runes", t.Class)
		}
		return p.OnlyClass(), nil
	case t.Letter == Epsilon:
		return nil, nil
	case !utf8.ValidRune(t.Letter):
		return nil, fmt.Errorf("%#x is not a rune", t.Letter)
	}
	return runeset.Of(t.Letter), nil
}
