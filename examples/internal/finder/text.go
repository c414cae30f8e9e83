package finder

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A Text is what is known of a string.
type Text []Part

// A Part is a piece of a [Text]. Its exported fields are those that go to other packages.
type Part struct {
	Text    string
	Unknown bool
	// Param, unless 0, is the parameter that an unknown part is, counted from 1. With Each it is
	// any element of that. The Replaced are then applied in order.
	Param          int
	Each, Variadic bool
	Replaced       []Replacement
	// Unsure is whether a function may change the part before it passes it on.
	Unsure bool
	// Sole is whether the part is a whole literal, or a parameter, that nothing but this pattern uses.
	Sole bool

	owner *types.Func // of the parameter
	// at is the expression that gives the part. It has none if a wrapper adds it.
	at token.Pos
	// literal, unless nil, has the Text from an offset of its value on.
	literal *ast.BasicLit
	offset  int
}

// A Replacement is what [strings.ReplaceAll] does.
type Replacement struct{ Old, New string }

func unknown() []Text { return []Text{{{Unknown: true}}} }

// String returns the known parts, joined.
func (t Text) String() string {
	var joined strings.Builder
	for _, p := range t {
		joined.WriteString(p.Text)
	}
	return joined.String()
}

func (t Text) isKnown() bool { return !slices.ContainsFunc(t, func(p Part) bool { return p.Unknown }) }

// showsSomething reports whether the caller's own text has more than anchors and parentheses.
func (t Text) showsSomething() bool {
	return slices.ContainsFunc(t, func(p Part) bool { return p.at.IsValid() && strings.Trim(p.Text, "^$()?:i") != "" })
}

func (p Part) slice(start, end int) Part {
	p.Sole = p.Sole && end-start == len(p.Text)
	p.Text = p.Text[start:end]
	p.offset += start
	return p
}

// shared returns texts whose literals must not be edited.
func shared(texts []Text) []Text {
	for _, t := range texts {
		for i := range t {
			t[i].Sole = false
		}
	}
	return texts
}

// concatenated joins each text to each. Two choices may depend on each other, so one is given up.
func concatenated(fronts, backs []Text) (texts []Text) {
	if len(fronts) > 1 && len(backs) > 1 {
		backs = unknown()
	}
	for _, front := range fronts {
		for _, back := range backs {
			texts = append(texts, slices.Concat(front, back))
		}
	}
	if len(texts) > 1 && len(fronts[0]) > 0 {
		return shared(texts)
	}
	return texts
}

func replaced(texts []Text, r Replacement) (results []Text) {
	for _, t := range texts {
		var result Text
		count := 0
		for _, p := range t {
			if p.Param > 0 {
				p.Replaced = append(slices.Clip(p.Replaced), r)
			}
			for i := strings.Index(p.Text, r.Old); i >= 0; i = strings.Index(p.Text, r.Old) {
				result = append(result, p.slice(0, i), Part{Text: r.New})
				p = p.slice(i+len(r.Old), len(p.Text))
				count++
			}
			result = append(result, p)
		}
		if count != strings.Count(t.String(), r.Old) { // one lies across two parts
			result = unknown()[0]
		}
		results = append(results, result)
	}
	return results
}

// standIn is a literal wherever it stands, and reads well in a message.
const standIn = "…"

// withStandIns gives each unknown part a text with which the pattern is likely to be valid.
func (t Text) withStandIns() Text {
	filled := slices.Clone(t)
	for i, p := range t {
		if !p.Unknown {
			continue
		}
		before := filled[:i].String()
		switch count := strings.TrimRight(before, "0123456789,"); {
		case strings.HasSuffix(before, "?P<"), strings.HasSuffix(before, "(?<"):
			filled[i].Text = "name"
		case !strings.HasSuffix(count, "{") || strings.HasSuffix(count, `\{`):
			filled[i].Text = standIn
		case count == before:
			filled[i].Text = "0" // and the upper bound is left out
		}
	}
	return filled
}
