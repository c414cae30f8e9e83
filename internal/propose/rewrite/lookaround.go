package rewrite

import (
	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/read/written"
)

// ShortenLookarounds is [Shorten] for the bodies of the lookarounds of p, which that leaves as they are
// written. Only whether a body matches counts, so (?=\s*[a-z]+) is (?=\s*[a-z]). Read returns the
// pattern of a text that the Verifier has accepted.
func ShortenLookarounds(p *written.Pattern, read func(string) *written.Pattern, options Options, budget background.Budget) *written.Pattern {
	looks := plainLookarounds(p)
	// From the last to the first, so that a change moves none that is still to come, and inner ones go first.
	for i := len(looks) - 1; i >= 0 && budget.Spend(len(p.Text)); i-- {
		if i >= len(looks) || looks[i].Body().OnlyRune() != nil && looks[i].Body().End-looks[i].Body().Start <= len(`\d`) {
			continue
		}
		body := looks[i].Body()
		inner := &written.Pattern{
			Engine: p.Engine, Text: p.Text, Root: body, Flags: looks[i].Flags, Lenient: p.Lenient,
			Frame: written.Frame{Before: p.Text[:body.Start], After: p.Text[body.End:]},
		}
		own := options
		own.Mode, own.Look, own.Notation = prove.Match, looks[i].Kind, options.Notation.Within(inner)
		own.GuessSteps /= background.Steps(16 * len(looks))
		if text := Shorten(inner, own, budget); text != p.Text {
			p = read(text)
			looks = plainLookarounds(p)
		}
	}
	return p
}

// plainLookarounds returns those without a capture, in the order in which they start.
func plainLookarounds(p *written.Pattern) (looks []*written.Node) {
	for n := range p.Root.All() {
		if n.Kind.Looks() && !n.Captures() && !p.Quotes {
			looks = append(looks, n)
		}
	}
	return looks
}
