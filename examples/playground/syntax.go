package main

import (
	"errors"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/guess"
	"github.com/kleene/kleene/internal/wrapper"
)

// readings is how the programs would read some texts, given the fields of the page.
func (q query) readings(texts ...string) []guess.Reading {
	if q.Syntax == "" {
		return guess.Guesser{Use: q.use}.Readings(texts...)
	}
	if q.syntax != kleene.Textbook {
		q.Alphabet = ""
	} else if repaired := guess.Repaired(q.Alphabet, texts...); repaired != nil {
		return []guess.Reading{repaired}
	}
	var r guess.Reading
	for _, text := range texts {
		r = append(r, guess.AsGiven(text, q.syntax, q.use, q.Alphabet))
	}
	return []guess.Reading{r}
}

// under returns q for a reading of its texts.
func (q query) under(r guess.Reading) query {
	q.inputs = r
	q.Pattern, q.syntax, q.use, q.Alphabet = r[0].Source, r[0].Syntax, r[0].Use, r[0].Alphabet
	if exact, err := r[0].Exact(); err == nil {
		q.Pattern = exact
	}
	return q
}

// understood returns q with the texts read. If there is a question, nothing else should be answered,
// since that would mislead.
func (q query) understood(texts ...string) (_ query, question *answer) {
	readings := q.readings(texts...)
	first := q.under(readings[0])
	if len(readings) > 1 && first.differsFrom(q.under(readings[1])) {
		return first, unclear(readings)
	}
	for _, in := range first.inputs {
		if in.Err != nil {
			a := failure(in.Err)
			return first, &a
		}
		if name := q.wrapperLeftOn(in.Given, wrapper.Sure); name != "" {
			return first, &answer{Failed: true, Items: []item{offerToUnwrap(name)}}
		}
	}
	return first, nil
}

// differsFrom reports whether two readings give other results. Those about two patterns are taken to.
func (q query) differsFrom(other query) bool {
	shortest := func(q query) string {
		r, _ := q.simplifier(kleene.WithEffort(kleene.Fast)).Simplify(q.ctx, q.inputs[0].Source) // an error differs from a result
		return q.inputs[0].Wrapped(r.Expr)
	}
	return len(q.inputs) > 1 || q.Lines != "" || shortest(q) != shortest(other)
}

func unclear(readings []guess.Reading) *answer {
	a := &answer{Note: "This can be read in two ways, with different answers."}
	for _, r := range readings {
		state := map[string]string{"syntax": r[0].Syntax.String(), "alphabet": r[0].Alphabet}
		for i, in := range r {
			state[[]string{"pattern", "other"}[i]] = in.Named(in.Source)
		}
		a.Items = append(a.Items, item{Offer: &offer{"Read it as " + r.Description(), state}})
	}
	return a
}

// wrapperLeftOn returns the name of a wrapper that the chosen syntax takes for a part of the pattern, or "".
func (q query) wrapperLeftOn(text string, least wrapper.Certainty) string {
	readings := wrapper.Readings(text)
	if q.Syntax == "" || readings == nil || readings[0].Certainty < least || q.syntax == kleene.JavaScript && readings[0].Source == text {
		return ""
	}
	return readings[0].Name
}

func offerToUnwrap(name string) item {
	return item{
		Note:  "This looks like " + name + ", but the syntax that is chosen reads all of it as the pattern.",
		Offer: &offer{"Read it as " + name, map[string]string{"syntax": "", "use": ""}},
	}
}

// asking returns the one topic that has a question.
func asking(name string, question *answer) []topic {
	return []topic{{name, func(query) (answer, error) { return *question, nil }}}
}

// reading says how the pattern is read, gives its error if it has one, and offers what it seems to be meant as.
func reading(q query) (a answer, _ error) {
	in := q.inputs[0]
	if in.Description != "" {
		a.Note = "Read as " + in.Description + "."
	}
	if _, err := in.Exact(); errors.Is(err, guess.ErrInexact) {
		a.Note += " The shorter forms hold for every text, and the other answers for texts of ASCII."
	}
	if q.syntax == kleene.JSONSchema {
		a.Note = "Read as JavaScript does with the flag u, as a schema asks. For a pattern without that flag, choose JavaScript."
	}
	_, err := q.compile(q.Pattern)
	if err != nil {
		a = failure(err)
	}
	if q.Syntax != "" {
		a.Items = append(a.Items, q.otherReading(err != nil)...)
	}
	return a, nil
}

// otherReading offers a better one than the syntax that is chosen, if there is one.
func (q query) otherReading(refused bool) []item {
	given := q.inputs[0].Given
	if name := q.wrapperLeftOn(given, wrapper.Likely); name != "" {
		return []item{offerToUnwrap(name)}
	}
	if letters := guess.AlphabetMeant(q.Alphabet, q.Pattern); q.syntax == kleene.Textbook && letters != "" {
		it := item{Offer: &offer{"Use the letters " + letters, map[string]string{"alphabet": letters}}}
		if strings.ContainsAny(letters, "01") {
			it.Note = "Here 0 is the empty set and 1 the empty word, unless they are among the letters."
		}
		return []item{it}
	}
	readings := guess.Guesser{}.Readings(given)
	meant := q.under(readings[0])
	isOtherKind := (meant.syntax == kleene.Textbook) != (q.syntax == kleene.Textbook)
	isInDoubt := meant.syntax == kleene.Textbook || kleene.Hints(q.Pattern, q.options()...) != nil
	if _, err := meant.compile(meant.Pattern); err != nil || !refused && !(isOtherKind && isInDoubt) {
		return nil
	}
	return []item{{Offer: &offer{"Read it as " + readings[0].Description(), map[string]string{"syntax": "", "use": ""}}}}
}
