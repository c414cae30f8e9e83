// Package golang is the dialect of package regexp, in its three modes.
package golang

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/pattern/printer"
	"github.com/kleene/kleene/internal/pattern/rewrite"
	"github.com/kleene/kleene/internal/pattern/tree"
	"github.com/kleene/kleene/internal/pattern/written"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/goprog"
	"github.com/kleene/kleene/internal/runeset"
	"github.com/kleene/kleene/parse"
	"github.com/kleene/kleene/solve"
)

// Dialect implements [dialect.Dialect].
type Dialect struct {
	Name   string // of the syntax, for messages
	Mode   prove.Mode
	Effort driver.Effort
}

// The steps for guesses at a Go pattern, at the default effort.
const (
	guessSteps             background.Steps = 8_000_000
	guessStepsPerCharacter background.Steps = 2_000
)

// mostInstructions is the largest program whose rewriting can be proved in a few
// hundred megabytes. A larger pattern is returned as written.
const mostInstructions = 200_000

// Simplify implements [dialect.Dialect].
func (d Dialect) Simplify(run *driver.Run, pattern string) (dialect.Result, error) {
	size := utf8.RuneCountInString(pattern)
	run.Note(driver.ByInput, pattern, size)
	options := rewrite.Options{Mode: d.Mode, Verifier: goprog.NewVerifier(d.Mode), OnImprove: func(by rewrite.Name, text string) {
		method := driver.ByContext
		if by == rewrite.Tidy {
			method = driver.ByTidying
		}
		run.Note(method, text, utf8.RuneCountInString(text))
	}}
	if d.Effort != driver.Fast {
		options.GuessSteps = guessSteps + guessStepsPerCharacter*background.Steps(min(size, 10_000))
	}
	re, err := parse.Go(pattern)
	if err != nil {
		return dialect.Result{}, err
	}
	shorter := pattern
	if goprog.Instructions(re) > mostInstructions {
		run.Stop = driver.OutOfSteps
	} else {
		shorter = rewrite.Shorten(written.ReadGo(pattern), options, run.Work)
		if d.Effort == driver.Thorough {
			options.GuessSteps *= driver.ThoroughFactor
			options.Patient = true
			shorter = rewrite.Shorten(written.ReadGo(shorter), options, run.Work)
		}
	}
	return dialect.Result{Text: shorter, InputSize: size, NormalizedSize: size, Size: utf8.RuneCountInString(shorter)}, run.Finish()
}

// Match implements [dialect.Dialect].
func (d Dialect) Match(*driver.Run, string, string) (derive.Value, bool, error) {
	return derive.Value{}, false, errors.New("parse trees are for textbook notation, not for " + d.Name + "; package regexp reports submatches")
}

// Equations goes by way of an expression whose letters are classes of runes.
func (d Dialect) Equations(run *driver.Run, pattern string) (dialect.System, error) {
	graph := goprog.New(d.Mode)
	p, err := graph.Add(pattern, run.Work)
	if err != nil {
		return dialect.System{}, err
	}
	accepting, edges, classes, err := graph.Automaton(p, run.Work)
	if err != nil {
		return dialect.System{}, err
	}
	b := background.New(background.Config{Bound: run.Bound()})
	for i := range classes {
		b.Intern(rune(i))
	}
	a := solve.Automaton{States: len(accepting), Initial: []solve.State{0}}
	for s, accepts := range accepting {
		if accepts {
			a.Final = append(a.Final, solve.State(s))
		}
	}
	for _, edge := range edges {
		letters := make([]background.ID, len(edge.Letters))
		for i, l := range edge.Letters {
			letters[i] = b.Letter(l)
		}
		a.Edges = append(a.Edges, solve.Edge{From: solve.State(edge.From), To: solve.State(edge.To), Label: b.Union(letters...)})
	}
	e, err := solve.Eliminate(b, a, run.Work)
	if err != nil {
		return dialect.System{}, err
	}
	speller := printer.NewSpeller(tree.NewVocabulary(run.Overhead))
	equations, err := dialect.Minimize(run, b, e, func(letters []rune) []string {
		var set runeset.Set
		for _, i := range letters {
			set = set.Union(classes[i])
		}
		return []string{speller.Class(set)}
	})
	return dialect.System{Equations: equations}, err
}

// FromAutomaton implements [dialect.Dialect].
func (d Dialect) FromAutomaton(run *driver.Run, a dialect.Automaton) (string, error) {
	b := background.New(background.Config{Bound: run.Bound()})
	e, err := a.Eliminate(run, b, func(i int) (background.ID, error) {
		letter := a.Transitions[i].Letter
		if !utf8.ValidRune(letter) {
			return background.Zero, fmt.Errorf("transition %d: %#x is not a rune", i, letter)
		}
		return b.Letter(b.Intern(letter)), nil
	})
	if err != nil {
		return "", err
	}
	for _, solution := range solve.Recover(b, e, 16, run.Work.Within(run.Work.Left()/4)) {
		e = b.Simpler(e, solution)
	}
	pattern, err := rewrite.FromExpression(b, e, run.Work)
	if err != nil {
		return "", err
	}
	if d.Mode != prove.FullMatch {
		pattern = `^(?:` + pattern + `)$`
	}
	result, err := d.Simplify(run, pattern)
	return result.Text, err
}
