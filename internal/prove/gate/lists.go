package gate

import (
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
	place := finite.Place{Mode: g.syntax.Mode, AlsoWhole: g.syntax.Methods.Whole}
	for _, v := range g.syntax.Variants {
		place.OnlyASCII = place.OnlyASCII || v == written.Bytes
		if v != written.Bytes && v.Concerns(p.Text) {
			return p.Text, 0
		}
	}
	// A draft may clash with the branch beside it. Then a word stays between the two.
	for margin := 0; margin <= 1 && g.passed[p.Text]; margin++ {
		var chosen []finite.Replacement
		replaced = 0
		for _, run := range finite.Runs(p, place, margin) {
			candidates := drafts(run)
			i := slices.IndexFunc(candidates, func(draft string) bool { return g.standsIn(p, draft, run, budget) })
			if i >= 0 {
				chosen = append(chosen, finite.Replacement{Run: run, Text: candidates[i]})
				replaced += run.End - run.Start
			}
		}
		if chosen == nil {
			break
		}
		text = finite.Splice(p, chosen)
		if g.passed[text] || g.isSpliced(p, text, chosen, budget) && g.admit(text, budget) == nil {
			return text, replaced
		}
	}
	return p.Text, 0
}

// isSpliced is the proof. It reads the whole text afresh, since a draft can mean something else in
// its place than alone: under (?x), a # hides all that follows.
func (g *Goal) isSpliced(p *written.Pattern, text string, chosen []finite.Replacement, budget background.Budget) bool {
	q, err := g.syntax.Read(text)
	return err == nil && budget.Spend(readingSteps*len(text)) && finite.Spliced(p, q, chosen, budget)
}

// standsIn chooses among drafts, by reading each as all that one group holds.
func (g *Goal) standsIn(around *written.Pattern, draft string, run finite.Run, budget background.Budget) bool {
	opening := g.syntax.Engine.Spelling.Group
	if run.Flags != around.Flags {
		opening = "(?" + around.Flags.Switching(run.Flags) + ":"
	}
	p, err := g.syntax.Read(around.Frame.Around(opening + draft + ")"))
	if err != nil || len(p.Switches) > 0 || p.Quotes || len(p.Root.Parts) != 1 || len(p.Root.Body().Parts) != 1 {
		return false
	}
	misread := g.syntax.Engine.IsRegexp && portable.Misfactored(p) != nil
	varies := slices.ContainsFunc(g.syntax.Variants, func(v written.Variant) bool { return v.Concerns(draft) })
	return !misread && !varies && run.Same(p.Root, budget) && budget.Spend(0)
}
