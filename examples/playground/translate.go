package main

import (
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

// toGo returns the pattern in Go's syntax, and which one keeps as much as the input's does.
func toGo(q query) (t kleene.Translation, to kleene.Syntax, err error) {
	var options []kleene.Option
	switch {
	case q.isGo():
		return kleene.Translation{Expr: q.Pattern, All: true}, q.syntax, nil
	case !q.searches():
		to = kleene.GoFullMatch
	case !q.keepsGroups():
		to = kleene.GoMatch
	default:
		to = kleene.GoFind
		if q.Plain {
			options = append(options, kleene.WithAssumption(kleene.SingleLine|kleene.ASCII))
		}
	}
	t, err = q.simplifier(options...).Translate(q.ctx, q.Pattern, to)
	return t, to, err
}

// translation adds checks where one pattern is refused, or is much longer than the input.
func translation(q query) (a answer, err error) {
	if q.isGo() {
		return answer{Note: "It is a Go pattern already.", Items: []item{result("", q.Pattern)}}, nil
	}
	t, to, err := toGo(q)
	if err == nil {
		it := result("", t.Expr)
		it.Note = aboutGroups(t, to)
		a.Items = []item{it}
	}
	const slack = 60
	if err == nil && len(t.Expr) <= 3*len(q.Pattern)+slack {
		return a, nil
	}
	language, _ := q.compile(q.Pattern) // it has been read before
	checks, checksErr := language.Checks(q.ctx, kleene.GoMatch, q.limits)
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
