// Package guess works out how the expressions that people paste are meant: in which syntax, and in
// which wrapper. It never reads silently: each reading has a description, for the user to see.
package guess

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/internal/wrapper"
)

// An Input is one text, and how it is read.
type Input struct {
	// Given is the text as it was pasted, and Source the expression in it.
	Given, Source string
	Syntax        kleene.Syntax
	// Use is 0 for the syntax's own.
	Use      kleene.Use
	Alphabet string
	// Description is as in "a raw string of Python". It is "" for a text that is read as its user has said.
	Description string
	// Err, unless nil, says why the text has no Source.
	Err error

	wrapped *wrapper.Reading
	// guessedEngine is set where nothing in the text says which engine will run it.
	guessedEngine bool
	// closing is the full stop after an exercise.
	closing string
	// names, unless nil, has the symbol that each made-up letter stands for.
	names *strings.Replacer
}

// AsGiven returns the Input of a text whose syntax is known.
func AsGiven(text string, syntax kleene.Syntax, use kleene.Use, alphabet string) Input {
	return Input{Given: text, Source: text, Syntax: syntax, Use: use, Alphabet: alphabet}
}

// Options returns those for reading the Source.
func (in Input) Options() []kleene.Option {
	return []kleene.Option{kleene.WithSyntax(in.Syntax), kleene.WithUse(in.Use), kleene.WithAlphabet(in.Alphabet)}
}

// MayTravel reports whether the pattern is read as Go's only for want of a sign.
func (in Input) MayTravel() bool { return in.guessedEngine && in.isGo() }

func (in Input) isGo() bool {
	return in.Syntax == kleene.GoFind || in.Syntax == kleene.GoMatch || in.Syntax == kleene.GoFullMatch
}

func (in Input) fault() error {
	_, err := kleene.Compile(in.Source, in.Options()...)
	return err
}

// A Reading has an Input for each of some texts.
type Reading []Input

// Description names each way in which its texts are read.
func (r Reading) Description() string {
	var all []string
	for _, in := range r {
		if in.Description != "" && !slices.Contains(all, in.Description) {
			all = append(all, in.Description)
		}
	}
	return strings.Join(all, ", and as ")
}

// A Guesser has what is known beside the texts.
type Guesser struct {
	// Use is the one that the user has chosen, or 0.
	Use kleene.Use
	// Whole is set for a job in which a pattern matches whole strings, unless it has delimiters.
	Whole bool
	// PrefersPatterns is set for one that says little of an exercise, so that (a+a)*b is taken for a pattern.
	PrefersPatterns bool
}

// Readings returns the likeliest reading of some texts that belong together. If there is a
// second, neither is clearly meant.
func (g Guesser) Readings(texts ...string) []Reading {
	if routes := g.asRoutes(texts); routes != nil {
		return []Reading{routes}
	}
	patterns := g.asPatterns(texts)
	exercise, sure := asExercise(texts)
	globs := asGlobs(texts)
	switch {
	case exercise != nil && g.Use != 0 && g.Use != kleene.UseFull:
	case exercise != nil && g.PrefersPatterns && patterns[0].compiles() && !slices.ContainsFunc(texts, typesetSign().MatchString):
	case exercise != nil && (sure || !patterns[0].compiles() && exercise.compiles()):
		return []Reading{exercise}
	case exercise != nil:
		return []Reading{patterns[0], exercise}
	case globs != nil && !patterns[0].compiles():
		return []Reading{globs}
	case globs != nil && len(texts) > 1:
		return []Reading{patterns[0], globs}
	}
	return patterns
}

func (r Reading) compiles() bool {
	return !slices.ContainsFunc(r, func(in Input) bool { return in.Err != nil || in.fault() != nil })
}

// asPatterns returns one reading, or two if some text has two.
func (g Guesser) asPatterns(texts []string) (readings []Reading) {
	wrappers := make([][]wrapper.Reading, len(texts))
	// A wrapper that one text surely has makes the same likely in the others.
	evident := map[style]bool{}
	for i, text := range texts {
		wrappers[i] = wrapper.Readings(text)
		if wrappers[i] != nil && wrappers[i][0].Certainty > wrapper.Possible {
			evident[styleOf(wrappers[i][0])] = true
		}
	}
	for turn := range 2 {
		reading := make(Reading, len(texts))
		for i, text := range texts {
			choices := choicesAmong(wrappers[i], evident)
			reading[i] = unwrapped(text, choices[min(turn, len(choices)-1)])
		}
		g.chooseEngines(reading, turn)
		if turn == 0 || !slices.EqualFunc(reading, readings[0], func(x, y Input) bool { return x.Source == y.Source && x.Syntax == y.Syntax }) {
			readings = append(readings, reading)
		}
	}
	return readings
}

// choicesAmong returns the wrappers to try on a text, in order. Nil stands for none.
func choicesAmong(wrappers []wrapper.Reading, evident map[style]bool) (choices []*wrapper.Reading) {
	if wrappers == nil || !evident[styleOf(wrappers[0])] {
		choices = append(choices, nil)
	}
	for i, w := range wrappers {
		if w.Quoted() && w.Delimited && evident[styleOf(w)] {
			return []*wrapper.Reading{&wrappers[i]}
		}
		choices = append(choices, &wrappers[i])
	}
	return choices
}

type style struct {
	host              wrapper.Host
	quoted, delimited bool
}

func styleOf(w wrapper.Reading) style { return style{w.Host, w.Quoted(), w.Delimited} }

var hostSyntaxes = map[wrapper.Host]kleene.Syntax{
	wrapper.Go: kleene.GoFind, wrapper.Java: kleene.PCRE, wrapper.JavaScript: kleene.JavaScript, wrapper.Python: kleene.Python,
	wrapper.PHP: kleene.PCRE, wrapper.DotNet: kleene.PCRE,
}

func unwrapped(text string, w *wrapper.Reading) Input {
	in := Input{Given: text, Source: text, wrapped: w, guessedEngine: true}
	if w == nil {
		return in
	}
	in.Source = w.InlineFlags() + w.Source
	if w.Fault != "" {
		in.Err = fmt.Errorf("this is %s; %s", w.Name, w.Fault)
	}
	if syntax, known := hostSyntaxes[w.Host]; known {
		in.Syntax, in.guessedEngine = syntax, false
	}
	switch {
	case (w.Host == wrapper.Java || w.Host == wrapper.DotNet) && nestsClasses(in.Source):
		in.Err = fmt.Errorf("in %s, a class within a class or && is an operation on sets, which is not supported; list the members", hostNames[w.Host])
	case strings.Contains(w.Flags, "D"):
		in.Source = withStrictEnds(in.Source)
	case w.Host == wrapper.JavaScript && !in.isDelimited() && strings.HasPrefix(in.Source, "/"):
		in.Source = `\` + in.Source // or it might be read as a literal
	}
	return in
}

var hostNames = map[wrapper.Host]string{wrapper.Java: "Java", wrapper.DotNet: ".NET"}

func (in Input) isDelimited() bool { return in.wrapped != nil && in.wrapped.Delimited }
