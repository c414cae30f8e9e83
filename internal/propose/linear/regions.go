package linear

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/compose"
	"github.com/kleene/kleene/internal/propose/rewrite"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A region is a part of a pattern, and a language that may stand in for it.
type region struct {
	written.Span
	x *lang.Expr
	// mode is [prove.Match] if x is the whole strings in which a branch of the pattern is found.
	mode prove.Mode
	// anchor is what has to follow x.
	anchor string
}

var anyRune = lang.Class(runeset.Any)

// solveRegion writes the smallest part around the fault afresh that removes it.
func (r Repairer) solveRegion(f fault) (form, bool) {
	runs := runsAround(f.Root, f.span())
	if len(runs) == 0 {
		return form{}, false
	}
	outer := runs[0]
	if f.blamesSearch() {
		runs = []run{{outer.branch, 0, outer.last}}
	}
	for _, around := range slices.Backward(runs) {
		if next, found := r.shortestOf(f, r.regionsOf(around, f.blamesSearch())); found {
			return next, true
		}
	}
	return r.shortestOf(f, r.searches(outer.branch))
}

// asWhole writes the whole pattern afresh.
func (r Repairer) asWhole(f form) []form {
	if next, found := r.shortestOf(fault{f, f.Pumps[0].Loops}, r.searches(f.Root)); found {
		return []form{next}
	}
	return nil
}

// regionsOf returns that of a run, unless it looks beyond itself. A run that begins a search
// needs no word that ends in another: the search finds that one.
func (r Repairer) regionsOf(around run, beginsSearch bool) []region {
	sequence := around.branch.Sequence(around.factors()...)
	if sequence.Has(func(n *written.Node) bool { return n.Kind == written.Assertion || n.Kind.Looks() }) {
		return nil
	}
	x := lang.FromWritten(sequence)
	if beginsSearch {
		x = lang.Minus(x, lang.Concat(anyRune, lang.AnyString, x))
	}
	return []region{{Span: around.span(), x: x, mode: prove.FullMatch}}
}

// searches returns regions for a search for n: all its strings, and only those that cannot
// lose a rune at an end. Of the latter, few can be under way at once.
func (r Repairer) searches(n *written.Node) []region {
	if r.Syntax.Mode == prove.FullMatch {
		return []region{{Span: n.Span, x: lang.Whole(lang.FromWritten(n)), mode: prove.FullMatch}}
	}
	x := lang.Search(lang.FromWritten(n))
	within := func(y *lang.Expr) bool {
		outside, err := lang.Find(lang.Minus(y, x), r.Budget.Within(proofSteps))
		return err == nil && !outside.Found
	}
	all := region{Span: n.Span, x: x, mode: prove.Match}
	padded := [2]*lang.Expr{lang.Concat(anyRune, x), lang.Concat(x, anyRune)}
	if !within(padded[0]) {
		return []region{all}
	}
	minimal := region{n.Span, lang.Minus(x, padded[0]), prove.FullMatch, "$"}
	if within(padded[1]) {
		minimal.x = lang.Minus(minimal.x, padded[1])
		minimal.anchor = ""
	}
	return []region{minimal, all}
}

// read is for a part of a pattern, which gets the frame of the whole.
func (r Repairer) read(part string) (*written.Pattern, error) {
	return r.Syntax.Read(r.Notation.Framed(part))
}

func (r Repairer) target(mode prove.Mode) compose.Target {
	return compose.Target{Notation: r.Notation, Mode: mode, Engine: r.Syntax.Portable()}
}

// A draft is a text for a region.
type draft struct {
	region
	text string
}

func byLength(x, y draft) int { return utf8.RuneCountInString(x.text) - utf8.RuneCountInString(y.text) }

// Of the drafts, so many are judged, and so many of those that remove the fault are shortened.
const (
	mostJudged    = 12
	mostShortened = 3
)

// shortestOf returns the form with the shortest text for any of the regions that removes the fault.
func (r Repairer) shortestOf(f fault, regions []region) (form, bool) {
	var drafts, shortened []draft
	for _, part := range regions {
		for _, text := range r.target(part.mode).Unambiguous(part.x, r.Budget.Within(min(solvingSteps, r.Budget.Left()/4))) {
			if len(text) <= r.longestDraft {
				drafts = append(drafts, draft{part, text})
			}
		}
	}
	slices.SortStableFunc(drafts, byLength)
	for _, d := range drafts[:min(len(drafts), mostJudged)] {
		if len(shortened) == mostShortened || len(shortened) > 0 && len(d.text) > 3*len(shortened[0].text)+100 {
			break
		}
		if _, removed := r.removes(f, r.edit(f, d)); removed {
			shortened = append(shortened, r.shorten(f, d))
		}
	}
	slices.SortStableFunc(shortened, byLength)
	var edits []written.Edit
	for _, d := range shortened {
		edits = append(edits, r.edit(f, d))
	}
	return r.firstToRemove(f, edits)
}

// edit puts a draft in its place, in a group unless its branches can stand among those there.
func (r Repairer) edit(f fault, d draft) written.Edit {
	p, err := r.read(d.text)
	isBranch := func(n *written.Node) bool { return n.Kind == written.Branch && n.Span == d.Span }
	standsAlone := d.anchor == "" && (d.Span == f.Root.Span || f.Root.Has(isBranch))
	if err == nil && len(p.Root.Parts) > 1 && !standsAlone {
		d.text = "(?:" + d.text + ")"
	}
	return written.Edit{Span: d.Span, Text: d.text + d.anchor}
}

// The steps to solve one region, and to guess at shorter forms of one draft.
const (
	solvingSteps background.Steps = 15_000_000
	guessSteps   background.Steps = 2_000_000
)

// shorten is for a draft that removes the fault, and keeps that so.
func (r Repairer) shorten(f fault, d draft) draft {
	p, err := r.read(d.text)
	if err != nil {
		return d
	}
	unframed := func(text string) string { return text[len(p.Frame.Before) : len(text)-len(p.Frame.After)] }
	alone := r.Syntax
	alone.Mode = d.mode
	keeps := keeping{alone.Verifier(), func(text string) bool {
		_, removed := r.removes(f, r.edit(f, draft{d.region, unframed(text)}))
		return removed
	}}
	options := rewrite.Options{Mode: d.mode, Notation: r.Notation, Verifier: keeps, GuessSteps: guessSteps}
	d.text = unframed(rewrite.Shorten(p, options, r.Budget.Within(min(solvingSteps, r.Budget.Left()/4))))
	return d
}

// keeping is a Verifier that asks for more than the same meaning.
type keeping struct {
	prove.Verifier
	holds func(text string) bool
}

func (k keeping) Same(before, after string, steps background.Steps, budget background.Budget) bool {
	return k.Verifier.Same(before, after, steps, budget) && k.holds(after)
}
