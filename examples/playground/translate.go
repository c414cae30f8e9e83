package main

import (
	"errors"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// translated returns the pattern in a syntax, and which one that is. For "" it is the one of Go's that keeps as much as the input's does.
func (q query) translated(target string) (t kleene.Translation, to kleene.Syntax, err error) {
	switch {
	case target != "":
		_ = to.Set(target) // the server has checked it
	case !q.searches():
		to = kleene.GoFullMatch
	case !q.keepsGroups():
		to = kleene.GoMatch
	default:
		to = kleene.GoFind
	}
	if q.isGo() && cli.IsGo(to) || to == q.syntax {
		return kleene.Translation{Expr: q.Pattern, All: true}, q.syntax, nil
	}
	var options []kleene.Option
	if q.Plain && q.syntax != kleene.Textbook {
		q.Pattern, _ = q.inputs[0].ExactOnASCII() // it has been read
		options = append(options, kleene.WithAssumption(kleene.SingleLine|kleene.ASCII))
	} else if _, err := q.inputs[0].Exact(); err != nil {
		return t, to, errors.New("the engine of this pattern reads texts beyond ASCII in a way of its own; if yours are ASCII, tick the box")
	}
	t, err = q.simplifier(options...).Translate(q.ctx, q.Pattern, to)
	return t, to, err
}

// translation adds checks where one pattern is refused, or is much longer than the input.
func translation(q query) (a answer, err error) {
	t, to, err := q.translated(q.To)
	if err == nil && t.Expr == q.inputs[0].Given {
		return answer{Note: "It is the same there. " + aboutGroups(t, to)}, nil
	}
	if err == nil {
		it := result("", t.Expr)
		it.Note = aboutGroups(t, to)
		a.Items = []item{it}
	}
	const slack = 60
	if err == nil && len(t.Expr) <= 3*len(q.Pattern)+slack {
		return a, nil
	}
	if _, inexact := q.inputs[0].Exact(); inexact != nil {
		return a, err
	}
	language, _ := q.compile(q.Pattern) // it has been read before
	if cli.IsGo(to) {
		to = kleene.GoMatch
	}
	checks, checksErr := language.Checks(q.ctx, to, q.limits)
	if checksErr != nil || err == nil && len(checks) == 1 && len(checks[0].Expr) >= len(t.Expr) {
		return a, err
	}
	var items []item
	for _, check := range checks {
		label := "must match"
		if check.Negated {
			label = "must not match"
		}
		items = append(items, result(label, check.Expr))
	}
	if err != nil {
		return answer{Note: "No one pattern was found, but these checks together accept the same texts. They keep no groups.", Items: items}, nil
	}
	a.Items[0].Label = "as one"
	return answer{Note: "One pattern is long, but these checks together accept the same texts.", Items: append(items, a.Items...)}, nil
}

func aboutGroups(t kleene.Translation, to kleene.Syntax) string {
	switch to {
	case kleene.GoFullMatch:
		return "For whole strings: wrap it as ^(?:…)$."
	case kleene.GoMatch:
		return "For MatchString."
	case kleene.GoFind:
	default:
		if t.Groups == nil && !t.All {
			return "It matches the same texts, but keeps no groups."
		}
	}
	moves := cli.Moves(t.Groups)
	note := "The match and the groups keep their numbers."
	if moves != nil {
		note = "Here " + strings.Join(moves, ", and ") + "."
	}
	if !t.All {
		note += " Only the first match is proved to be the same."
	}
	return note
}
