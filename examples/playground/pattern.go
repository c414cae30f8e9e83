package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// aboutPattern returns just the error for a pattern that cannot be read.
func aboutPattern(q query) (query, []topic) {
	q, question := q.understood(q.Pattern)
	if question != nil {
		return q, asking("reading", question)
	}
	topics := []topic{{"reading", reading}}
	if _, err := q.compile(q.Pattern); err != nil {
		return q, topics
	}
	topics = append(topics, topic{"shortest", styled(kleene.Shortest)}, topic{"translation", translation}, topic{"faults", faults},
		topic{"samples", samples}, topic{"picture", picture}, topic{"equations", equations}, topic{"steps", explanation})
	if q.syntax == kleene.Textbook {
		return q, topics
	}
	return q, append(topics, topic{"readable", styled(kleene.Readable)}, topic{"efficient", styled(kleene.Efficient)}, topic{"growth", growth})
}

// restyled returns the pattern in a style, as far as that holds in its engine, without its wrapper.
func (q query) restyled(style kleene.Style) (kleene.Result, error) {
	in := q.inputs[0]
	r, err := q.simplifier(kleene.WithStyle(style)).Simplify(q.ctx, in.Source)
	if err != nil {
		return r, err
	}
	form, holds := in.Holding(q.ctx, r.Expr, q.limits)
	r.Expr = form
	if !holds {
		r.Expr = in.Source
	}
	return r, nil
}

func styled(style kleene.Style) func(query) (answer, error) {
	return func(q query) (answer, error) {
		r, err := q.restyled(style)
		given, text := q.inputs[0].Given, q.inputs[0].Wrapped(r.Expr)
		switch {
		case err != nil:
			return answer{}, err
		case text == given && style == kleene.Shortest:
			return answer{Brief: "No shorter form was found."}, nil
		case text == given:
			return answer{Folded: true}, nil
		}
		it := result("", text)
		it.Was, it.Pieces = changes(given, text)
		it.Note = fmt.Sprintf("%d → %d characters", utf8.RuneCountInString(given), utf8.RuneCountInString(text))
		if !q.keepsGroups() && q.syntax != kleene.Textbook {
			it.Note += "; it keeps what matches, but not the groups"
		}
		if r.Stop == kleene.OutOfSteps {
			it.Note += "; the best that was found within the limit"
		}
		return answer{Items: []item{it}}, nil
	}
}

func faults(q query) (a answer, err error) {
	findings, err := q.inputs[0].Findings(q.ctx, q.options()...)
	if err != nil && !errors.Is(err, kleene.ErrLimit) {
		return a, err
	}
	for _, f := range findings {
		it := item{Label: string(f.Severity), Pieces: marked(q.inputs[0].Source, f.Start, f.End, mark(f.Severity)), Note: forPage.Replace(f.Message)}
		if f.Fix != "" {
			it.Offer = &offer{"Try the likely fix", map[string]string{"pattern": q.inputs[0].WrapFix(f.Fix)}}
			if f.Certain {
				it.Offer.Label = "Fix it"
			}
		}
		if f.Guess != "" {
			it.Offer = &offer{"Try what was likely meant", map[string]string{"pattern": q.inputs[0].WrapFix(f.Guess)}}
		}
		a.Items = append(a.Items, it)
	}
	switch {
	case err != nil:
		a.Note = "The search for bugs was cut short. " + explained(err)
	case findings == nil:
		a.Brief = "No bugs were found."
	}
	return a, nil
}

// growth judges a Go pattern as PCRE would run it, since patterns travel.
func growth(q query) (answer, error) {
	lead, judged := "In an engine that backtracks, ", q
	if q.isGo() {
		judged.syntax, judged.use = kleene.PCRE, cli.UseOf(q.syntax, q.use)
		lead = "Go's regexp always takes linear time. In an engine that backtracks, such as PCRE, "
	}
	degree, err := judged.simplifier().Growth(q.ctx, q.Pattern)
	switch {
	case err != nil:
		return answer{Note: lead + "the time could not be judged."}, nil
	case degree == kleene.Linear:
		return answer{Brief: "The time is linear: no text makes it slow."}, nil
	case q.isGo():
		return answer{Note: fmt.Sprintf("%sthe time is %v in the length of the text.", lead, degree), Failed: q.inputs[0].MayTravel()}, nil
	}
	note := fmt.Sprintf("%sthe time is %v in the length of the text. A text that shows it, and any repair, are under Bugs.", lead, degree)
	return answer{Note: note, Failed: true}, nil
}

func explanation(q query) (a answer, err error) {
	r, err := q.simplifier().Explain(q.ctx, q.inputs[0].Source)
	if len(r.Steps) < 2 {
		return answer{Folded: true}, err
	}
	for _, step := range r.Steps {
		a.Items = append(a.Items, item{Label: string(step.By), Pieces: plain(step.Expr)})
	}
	return a, err
}

// mostEquations is as many as anyone would read.
const mostEquations = 200

func equations(q query) (answer, error) {
	system, note, err := automaton(q)
	switch {
	case err != nil:
		return answer{}, err
	case len(system.Equations) > mostEquations:
		return answer{Note: fmt.Sprintf("There are %d, which the program equations prints.", len(system.Equations))}, nil
	}
	return answer{Note: note, Items: []item{result("", strings.TrimSpace(system.String()))}}, nil
}

// automaton returns the smallest one, and a note on what it accepts.
func automaton(q query) (system kleene.System, note string, err error) {
	alone, isAlone := q.alone()
	switch {
	case !isAlone:
		note = "For the texts that have a match somewhere."
	case q.searches():
		note = "For the texts that match from end to end."
	}
	system, err = alone.simplifier().Equations(q.ctx, alone.Pattern)
	return system, note, err
}
