package gate

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/finite"
	"github.com/kleene/kleene/internal/prove/portable"
	"github.com/kleene/kleene/internal/read/written"
)

// ReplaceLists replaces each long list of words in p, which has passed, by the first of its
// drafts that is proved to stand in for it. It returns a text that would pass, and how many
// bytes of p were replaced.
func (g *Goal) ReplaceLists(
	p *written.Pattern, drafts func(finite.Run) []string, budget background.Budget,
) (text string, replaced int) {
	// A draft may clash with the branch beside it. Then a word stays between the two.
	for margin := 0; margin <= 1 && g.passed[p.Text]; margin++ {
		var edits []written.Edit
		replaced = 0
		for _, run := range finite.Runs(p, g.syntax.Mode, margin) {
			candidates := drafts(run)
			i := slices.IndexFunc(candidates, func(draft string) bool { return g.standsIn(draft, run, budget) })
			if i >= 0 {
				edits = append(edits, written.Edit{Span: run.Span, Text: candidates[i]})
				replaced += run.End - run.Start
			}
		}
		if edits == nil {
			break
		}
		text = p.Edited(edits...)
		if g.passed[text] || g.admit(text, budget) == nil {
			return text, replaced
		}
	}
	return p.Text, 0
}

// standsIn reads a draft as all that one group holds, so it can close none and set no flag
// for what follows.
func (g *Goal) standsIn(draft string, run finite.Run, budget background.Budget) bool {
	p, err := g.syntax.Read("(?" + run.Flags.String() + ":" + draft + ")")
	if err != nil || len(p.Switches) > 0 || p.Quotes || len(p.Root.Parts) != 1 || len(p.Root.Body().Parts) != 1 {
		return false
	}
	misread := g.syntax.Grammar == written.Go && portable.Misfactored(p) != nil
	return !misread && run.Same(p.Root, budget) && budget.Spend(0)
}

// betweenAnchors returns the x of ^x$, where that is one factor, and otherwise nil.
func betweenAnchors(p *written.Pattern) *written.Node {
	factors := p.Root.Body().Parts
	if len(p.Root.Parts) != 1 || len(factors) != 3 ||
		factors[0].Assertion != syntax.EmptyBeginText || factors[2].Assertion != syntax.EmptyEndText {
		return nil
	}
	return factors[1]
}
