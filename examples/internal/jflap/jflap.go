// Package jflap reads the finite automata and the expressions that the program JFLAP saves as .jff files.
package jflap

import (
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene"
)

// A structure is a .jff file. Before version 6, JFLAP had no element automaton.
type structure struct {
	XMLName    xml.Name `xml:"structure"`
	Type       string   `xml:"type"`
	Expression string   `xml:"expression"`
	graph
	Automaton graph `xml:"automaton"`
}

type graph struct {
	States      []state `xml:"state"`
	Blocks      []state `xml:"block"` // some versions write a state so
	Transitions []struct {
		From string `xml:"from"`
		To   string `xml:"to"`
		Read string `xml:"read"`
	} `xml:"transition"`
}

type state struct {
	ID      string    `xml:"id,attr"`
	Initial *struct{} `xml:"initial"`
	Final   *struct{} `xml:"final"`
}

// A File has an automaton or an expression, and what its reader should know.
type File struct {
	kleene.Automaton
	// Expression, unless "", is in textbook notation, and stands in the place of the automaton.
	Expression string
	// Letters has the runes of all labels, some more than once.
	Letters string
	// Hint, unless it is "", is about a label that may not be read as it was meant.
	Hint string
}

// ErrOther is wrapped by the error for a file that JFLAP has not written.
var ErrOther = errors.New("this is not a file of JFLAP")

// Solve returns a short expression for f.
func (f File) Solve(ctx context.Context, s *kleene.Simplifier) (string, error) {
	a := f.Automaton
	if f.Expression != "" {
		var err error
		a, err = f.automaton(ctx)
		if err != nil {
			return "", err
		}
	}
	return s.FromAutomaton(ctx, a)
}

// automaton returns that of the Expression, which can then be written in any syntax.
func (f File) automaton(ctx context.Context) (a kleene.Automaton, err error) {
	system, err := kleene.New(kleene.WithAlphabet(cmp.Or(f.Letters, "a"))).Equations(ctx, f.Expression)
	a.Initial = []kleene.State{0}
	for from, equation := range system.Equations {
		if equation.Nullable {
			a.Final = append(a.Final, kleene.State(from))
		}
		for _, term := range equation.Terms {
			for _, letter := range term.Letters {
				a.Transitions = append(a.Transitions, kleene.Transition{From: kleene.State(from), Letter: []rune(letter)[0], To: term.Next})
			}
		}
	}
	return a, err
}

// readExpression reads JFLAP's own notation, in which ! is the empty word, and all but +, * and parentheses is a letter.
func readExpression(text string) (f File, _ error) {
	f.Expression = strings.NewReplacer("!", "ε", "λ", "ε").Replace(strings.TrimSpace(text))
	for at, c := range f.Expression {
		switch {
		case strings.ContainsRune("+*()ε", c):
		case !unicode.IsLetter(c) && !unicode.IsDigit(c):
			return File{}, &kleene.SyntaxError{Text: f.Expression, Offset: at, Message: fmt.Sprintf("%q is a letter to JFLAP; here a letter must be one of some script, or a digit", c)}
		case !strings.ContainsRune(f.Letters, c):
			f.Letters += string(c)
		}
	}
	if f.Expression == "" {
		return File{}, errors.New("the file has no expression")
	}
	return f, nil
}

// Read reads the text of a file, which has been decoded to UTF-8.
func Read(text string) (File, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil } // it is UTF-8 by now
	var file structure
	switch err := decoder.Decode(&file); {
	case err == io.EOF:
		return File{}, ErrOther
	case err != nil:
		return File{}, fmt.Errorf("%w: %w", ErrOther, err)
	}
	switch kind := strings.TrimSpace(file.Type); kind {
	case "re":
		return readExpression(file.Expression)
	case "fa":
	default:
		return File{}, fmt.Errorf("the file has JFLAP's type %.40q; only a finite automaton, fa, or an expression, re, is read", kind)
	}
	var b builder
	ids := map[string]kleene.State{}
	for _, s := range slices.Concat(file.States, file.Blocks, file.Automaton.States, file.Automaton.Blocks) {
		if _, known := ids[s.ID]; known {
			return File{}, fmt.Errorf("two states have the id %.40q", s.ID)
		}
		ids[s.ID] = b.newState()
		if s.Initial != nil {
			b.Initial = append(b.Initial, ids[s.ID])
		}
		if s.Final != nil {
			b.Final = append(b.Final, ids[s.ID])
		}
	}
	if b.Initial == nil {
		return File{}, errors.New("the automaton has no initial state")
	}
	var hint string
	for i, t := range slices.Concat(file.Transitions, file.Automaton.Transitions) {
		from, hasFrom := ids[strings.TrimSpace(t.From)]
		to, hasTo := ids[strings.TrimSpace(t.To)]
		if !hasFrom || !hasTo {
			return File{}, fmt.Errorf("transition %d names a state that the file does not have", i+1)
		}
		label := []rune(t.Read)
		if isRange(label) && label[1] > label[3] {
			return File{}, fmt.Errorf("transition %d: the range %s is out of order", i+1, t.Read)
		}
		if len(label) > 1 && !isRange(label) && strings.ContainsAny(t.Read, ",|+*[") && hint == "" {
			hint = fmt.Sprintf("%.40q is read as one word, as JFLAP does; for a choice, draw a transition for each letter", t.Read)
		}
		b.connect(from, to, label)
	}
	return File{Automaton: b.Automaton, Letters: string(b.letters), Hint: hint}, nil
}

type builder struct {
	kleene.Automaton
	states  kleene.State
	letters []rune
}

func (b *builder) newState() kleene.State {
	b.states++
	return b.states
}

func (b *builder) add(from kleene.State, letter rune, to kleene.State) {
	b.Transitions = append(b.Transitions, kleene.Transition{From: from, Letter: letter, To: to})
	if letter != kleene.Epsilon {
		b.letters = append(b.letters, letter)
	}
}

func isRange(label []rune) bool {
	return len(label) == len("[0-9]") && label[0] == '[' && label[2] == '-' && label[4] == ']'
}

// connect adds what a label reads: nothing, one letter of a range such as [0-9], or a word.
func (b *builder) connect(from, to kleene.State, label []rune) {
	switch {
	case len(label) == 0 || string(label) == "λ" || string(label) == "ε":
		b.add(from, kleene.Epsilon, to)
	case isRange(label):
		for letter := label[1]; letter <= label[3]; letter++ {
			b.add(from, letter, to)
		}
	default:
		for _, letter := range label[:len(label)-1] {
			next := b.newState()
			b.add(from, letter, next)
			from = next
		}
		b.add(from, label[len(label)-1], to)
	}
}
