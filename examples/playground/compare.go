package main

import "github.com/kleene/kleene"

func aboutBoth(q query) (query, []topic) {
	q, question := q.understood(q.Pattern, q.Other)
	if question != nil {
		return q, asking("relation", question)
	}
	topics := []topic{{"relation", relation}}
	first, firstErr := q.operand(0)
	second, secondErr := q.operand(1)
	if firstErr != nil || secondErr != nil {
		return q, topics
	}
	return q, append(topics,
		topic{"both", written(kleene.Intersection(first, second), first, second)},
		topic{"only", written(kleene.Difference(first, second), first)})
}

// operand returns the strings of the first pattern or the second, each in its own syntax.
func (q query) operand(i int) (*kleene.Language, error) {
	own := q.under(q.inputs[i:])
	return own.compile(own.Pattern)
}

func relation(q query) (a answer, err error) {
	first, err := q.operand(0)
	if err != nil {
		return answer{Note: "The first pattern has an error."}, nil
	}
	second, err := q.operand(1)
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
	if !c.Both.Found && !(c.OnlyA.Found && c.OnlyB.Found) && err == nil {
		a.Note += " That is because one of them matches nothing."
	}
	if description := q.inputs.Description(); description != q.inputs[0].Description {
		a.Note += " They are read as " + description + "."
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

// written is folded where the language is empty or is one that the page has already.
func written(language *kleene.Language, shown ...*kleene.Language) func(query) (answer, error) {
	return func(q query) (answer, error) {
		for _, other := range append(shown, new(kleene.Language)) {
			if same, err := language.Equivalent(q.ctx, other, q.limits); same || err != nil {
				return answer{Folded: true}, err
			}
		}
		if q.syntax == kleene.GoFind && q.use == 0 {
			q.syntax = kleene.GoMatch
		}
		pattern, err := language.Expr(q.ctx, q.syntax, q.options()...)
		if err == nil {
			pattern, err = q.inputs[0].WrapNew(pattern)
		}
		return answer{Items: []item{result("", pattern)}}, err
	}
}
