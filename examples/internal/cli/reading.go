package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/guess"
)

// settle decides, once the flags are read, whether the syntax is to be worked out. Some flags say as much as -syntax.
func (n *Notation) settle() {
	named := slices.ContainsFunc([]string{"syntax", "alphabet", "measure", "algorithms"}, n.flags.Given) ||
		n.flags.Given("latex") && n.Syntax == kleene.Textbook && !n.flags.Given("to")
	if !n.flags.env.Guesses || named || n.NeverGuesses {
		return
	}
	n.WholeWords = n.WholeWords || n.Syntax == kleene.GoFullMatch
	n.Guesses = !n.Lookaround
	n.Syntax = n.forGo()
}

// Readings returns how some texts that belong together are read. If there is a second reading, neither is clearly meant.
func (n *Notation) Readings(texts ...string) []guess.Reading {
	if n.Guesses && len(texts) > 0 {
		return guess.Guesser{Use: n.Use, Whole: n.WholeWords, PrefersPatterns: n.PrefersPatterns}.Readings(texts...)
	}
	if n.Syntax == kleene.Textbook {
		if repaired := guess.Repaired(n.Alphabet, texts...); repaired != nil {
			return []guess.Reading{repaired}
		}
	}
	var r guess.Reading
	for _, text := range texts {
		r = append(r, guess.AsGiven(text, n.Syntax, n.Use, n.Alphabet))
	}
	return []guess.Reading{r}
}

// For returns n for one input.
func (n Notation) For(in guess.Input) *Notation {
	n.Syntax, n.Use, n.Alphabet = in.Syntax, in.Use, in.Alphabet
	return &n
}

// Compile returns the strings of an input.
func (n *Notation) Compile(in guess.Input) (*kleene.Language, error) {
	text, err := in.Exact()
	if err != nil {
		return nil, err
	}
	return kleene.Compile(text, n.For(in).Options()...)
}

// A Job is the rest of a program, given the notation of its first text and how all are read.
type Job func(Env, *Notation, guess.Reading) Status

// Run says how the texts are read, and does a job on them. Where there are two readings, it does it on both, and
// asks for -syntax unless they give the same.
func (n *Notation) Run(texts []string, job Job) Status {
	env := n.flags.env
	readings := n.Readings(texts...)
	if len(readings) == 1 {
		return n.run(env, readings[0], job)
	}
	var outs, errs [2]strings.Builder
	var statuses [2]Status
	for i, r := range readings {
		quiet := env
		quiet.Out, quiet.Err, quiet.Terminal = &outs[i], &errs[i], false
		statuses[i] = n.run(quiet, r, job)
	}
	chosen := 0
	switch {
	case statuses[0] == Interrupted || statuses[1] == Trouble:
	case statuses[0] == Trouble:
		chosen = 1
	case statuses[0] != statuses[1] || outs[0].String() != outs[1].String():
		return env.Fail(Unclear(readings))
	}
	fmt.Fprint(env.Err, errs[chosen].String())
	return env.Finish(outs[chosen].String(), statuses[chosen])
}

func (n *Notation) run(env Env, r guess.Reading, job Job) Status {
	own := *n
	if len(r) > 0 {
		own = *n.For(r[0])
		env.Out = named{env.Out, r[0]}
	}
	flags := *n.flags
	flags.env = env
	own.flags = &flags
	if description := r.Description(); description != "" {
		fmt.Fprintln(env.Err, n.Said(description))
	}
	return job(env, &own, r)
}

// Said returns the line that tells of a reading.
func (n *Notation) Said(description string) string {
	if n.Guesses {
		return "read as " + description + " (-syntax names another)"
	}
	return "read as " + description
}

// named writes the user's own symbols. A program writes whole lines, so no letter comes in halves.
type named struct {
	out io.Writer
	in  guess.Input
}

func (w named) Write(text []byte) (int, error) {
	_, err := io.WriteString(w.out, w.in.Named(string(text)))
	return len(text), err
}

// Unclear returns the error for two readings that give different answers.
func Unclear(readings []guess.Reading) error {
	const mostShown = 3
	message := "this can be read in two ways, with different answers; -syntax reads a text as it stands, so give one of these:"
	for _, r := range readings {
		message += "\n  as " + r.Description() + ":  -syntax " + r[0].Syntax.String()
		if r[0].Alphabet != "" {
			message += " -alphabet " + r[0].Alphabet
		}
		for _, in := range r[:min(len(r), mostShown)] {
			message += " " + forShell(in.Named(in.Source))
		}
		if len(r) > mostShown {
			message += " …"
		}
	}
	return errors.New(message)
}

// Agreed is the outcome of a job on one line of a batch, which like [Notation.Run] may have two readings.
func (n *Notation) Agreed(text string, job func(guess.Input) Outcome) (chosen Outcome) {
	readings := n.Readings(text)
	for i, r := range readings {
		outcome := job(r[0])
		if r[0].Description != "" {
			outcome.Reading = n.Said(r[0].Description)
		}
		switch {
		case i == 0 || chosen.Err != nil && outcome.Err == nil:
			chosen = outcome
		case outcome.Err == nil && (outcome.Output != chosen.Output || outcome.Status != chosen.Status):
			return Outcome{Err: Unclear(readings)}
		}
	}
	return chosen
}
