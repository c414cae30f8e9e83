package main

import "github.com/kleene/kleene"

func aboutBoth(q query) []topic {
	topics := []topic{{"relation", relation}}
	first, firstErr := q.compile(q.Pattern)
	second, secondErr := q.compile(q.Other)
	if firstErr != nil || secondErr != nil {
		return topics
	}
	return append(topics,
		topic{"both", written(kleene.Intersection(first, second))},
		topic{"only", written(kleene.Difference(first, second))})
}

func relation(q query) (a answer, err error) {
	first, err := q.compile(q.Pattern)
	if err != nil {
		return answer{Note: "The first pattern has an error."}, nil
	}
	second, err := q.compile(q.Other)
	if err != nil {
		return a, err
	}
	c, err := first.Compare(q.ctx, second, q.limits)
	switch {
	case !c.OnlyA.Found && !c.OnlyB.Found:
		a.Note = "They match the same texts."
	case !c.OnlyA.Found:
		a.Note = "The second matches all that the first does, and more."
	case !c.OnlyB.Found:
		a.Note = "The first matches all that the second does, and more."
	case c.Both.Found:
		a.Note = "They overlap."
	default:
		a.Note = "No text matches both."
	}
	if q.searches() {
		a.Note += " This is about whether a text has a match, and not where."
	}
	labels := []string{"only the first", "only the second", "both"}
	for i, w := range []kleene.Witness{c.OnlyA, c.OnlyB, c.Both} {
		if w.Found {
			a.Items = append(a.Items, word(labels[i], w.Word))
		}
	}
	return a, err
}

func written(language *kleene.Language) func(query) (answer, error) {
	return func(q query) (answer, error) {
		example, err := language.Example(q.ctx, q.limits)
		if err != nil || !example.Found {
			return answer{Note: "No text."}, err
		}
		if q.syntax == kleene.GoFind {
			q.syntax = kleene.GoMatch
		}
		pattern, err := language.Expr(q.ctx, q.syntax, q.options()...)
		return answer{Items: []item{result("", pattern)}}, err
	}
}
