package linear

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/trial"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// Most slow patterns have no linear equal that anyone would keep, and their authors change what they
// match: \[[^\]]*\] becomes \[[^[\]]*\], which no longer starts again within itself. A guess makes the
// same edits as a repair, but in place of a proof it asks that ordinary matches stay.

// Guess returns a linear pattern with the groups of p that its author may have meant, or "". It
// mostly matches differently. It starts from the text of a less slow equal, unless that is "".
func (r Repairer) Guess(p *written.Pattern, verdict growth.Verdict, lessSlow string) string {
	start := form{p, verdict}
	if better, judged := r.judge(cmp.Or(lessSlow, p.Text)); judged {
		start = better
	}
	g := guesser{Repairer: r, input: p, urgent: verdict.Degree == growth.Exponential, tried: map[attempt]bool{}}
	g.drawSamples()
	if len(g.samples) == 0 {
		return ""
	}
	f, found := g.search(start, mostGuessed)
	if !found {
		return ""
	}
	return f.Text
}

// mostGuessed is how many edits a guess may have. With more, it is no longer its author's pattern.
const mostGuessed = 7

type guesser struct {
	Repairer
	input   *written.Pattern
	samples []sample
	tried   map[attempt]bool
	// urgent is set where the input hangs on a short text, which is worth a change of its groups.
	urgent bool
}

// A sample is a text with what the input finds in it.
type sample struct {
	text  []rune
	match trial.Match
}

// ordinary has what wide classes mostly match in real texts.
var ordinary = runeset.Of([]rune("abcdefgxyzABC0123456789   ")...)

// leads has what may come before a match.
var leads = []string{"", "a\n", "", "a ", "", "\n\n", ""}

const (
	mostSamples                  = 48
	trialSteps  background.Steps = 20_000
)

// drawSamples passes through every branch and option, with few rounds and with more.
func (g *guesser) drawSamples() {
	var parts []*written.Node
	for n := range g.input.Root.All() {
		if n.Kind == written.Branch || n.Kind == written.Repeat {
			parts = append(parts, n)
		}
	}
	var sampler trial.Sampler
	for i := 0; i < 4*mostSamples && len(g.samples) < mostSamples; i++ {
		sampler.Through = parts[i*max(1, len(parts)/mostSamples)%len(parts)]
		sampler.Spread = 1 + i%5
		sampler.Preferred = ordinary
		if i%4 == 3 {
			sampler.Preferred = nil
		}
		lead := []rune(leads[i%len(leads)])
		text := append(lead, sampler.Word(g.input.Root)...)
		if match, ok := g.run(g.input, text); ok && match.Found && match.Spans[0] <= len(lead) {
			g.samples = append(g.samples, sample{text, match})
		}
	}
}

func (g *guesser) run(p *written.Pattern, text []rune) (trial.Match, bool) {
	return trial.Run(p, g.Syntax.Mode, text, func(*written.Node) bool { return false }, g.Budget.Within(trialSteps))
}

// A loss is the percentage of the samples that a pattern matches otherwise. One whose groups only
// share out the same match in another way counts a fifth.
type loss int

// mostLoss is what a rare rune in some of the samples explains.
const mostLoss loss = 12

func (g *guesser) lossOf(p *written.Pattern) loss {
	fifths := 0
	for _, s := range g.samples {
		switch match, _ := g.run(p, s.text); {
		case !match.Differs(s.match, g.Syntax.Mode):
		case match.Found && slices.Equal(match.Spans[:2], s.match.Spans[:2]):
			fifths++
		default:
			fifths += 5
		}
	}
	return loss(20 * fifths / len(g.samples))
}

// A tactic is an editor, with the terms on which a guess may use it.
type tactic struct {
	editor
	// cost is added to the loss of each edit.
	cost loss
	// keepsStrings is set where an edit must keep the strings that the pattern matches from end to end.
	// It would lose ordinary texts otherwise, which samples can miss.
	keepsStrings bool
	// shrinks is set where an edit is a step forward even if the fault stays, as one of several overlaps is.
	shrinks bool
}

var tactics = []tactic{
	{editor: Repairer.cutEach, keepsStrings: true, shrinks: true},
	{editor: Repairer.separateBranches, cost: 1, shrinks: true},
	{editor: Repairer.keepOutOpening, cost: 1},
	{editor: Repairer.skipEscapedOpening, cost: 1},
	{editor: Repairer.narrowClasses, cost: 2, keepsStrings: true},
	{editor: Repairer.readToTheEnd, cost: 3, keepsStrings: true},
	{editor: Repairer.startAtWord, cost: 3},
	{editor: Repairer.startOnce, cost: 4},
	{editor: Repairer.temperByOpening, cost: 4},
	{editor: Repairer.stopAtSign, cost: 5},
	{editor: Repairer.temper, cost: 6, keepsStrings: true},
	{editor: Repairer.commitToBranch, cost: 6},
	{editor: Repairer.boundLoops, cost: 8},
}

// A candidate is an edit for a fault. The one with the least cost is tried first.
type candidate struct {
	fault
	tactic
	edit  written.Edit
	total loss
}

// search returns a linear form within some more edits.
func (g *guesser) search(f form, edits int) (linear form, found bool) {
	if f.Degree == growth.Linear || edits == 0 {
		return f, f.Degree == growth.Linear
	}
	for _, c := range g.candidates(f) {
		if !g.Budget.Spend(0) {
			break
		}
		if c.keepsStrings && !g.sameStrings(f.Text, f.Edited(c.edit)) {
			continue
		}
		next, removed := g.removes(c.fault, c.edit)
		if !removed && !(c.shrinks && f.Degree == growth.Exponential && next.Degree == f.Degree) {
			continue
		}
		if linear, found = g.search(next, edits-1); found {
			break
		}
	}
	return linear, found
}

// guessProofSteps is for a near copy. Most such edits are refuted at once.
const guessProofSteps background.Steps = 200_000

// sameStrings asks about a search too, since no whole string matches a pattern that ends in (?=x).
func (g *guesser) sameStrings(before, after string) bool {
	same := func(mode prove.Mode) bool {
		return gate.Of(g.Syntax.Engine, mode).Verifier().Same(before, after, guessProofSteps, g.Budget)
	}
	return same(prove.FullMatch) && same(prove.Match)
}

func (g *guesser) candidates(f form) (all []candidate) {
	for _, pump := range f.Pumps {
		for _, t := range tactics {
			for _, edit := range t.editor(g.Repairer, fault{f, pump.Loops}) {
				if lost, ok := g.weigh(f.Edited(edit), t); ok {
					all = append(all, candidate{fault{f, pump.Loops}, t, edit, lost + t.cost})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(x, y candidate) int { return int(x.total - y.total) })
	return all
}

// weigh returns the loss of a text, and whether it is new and can be a guess.
func (g *guesser) weigh(text string, t tactic) (loss, bool) {
	key := attempt{text, t.keepsStrings}
	if g.tried[key] || !g.Budget.Spend(10*len(text)) {
		return 0, false
	}
	g.tried[key] = true
	p, err := g.Syntax.Read(text)
	if err != nil || p.Rejected != "" || p.Frame != g.input.Frame || !gate.SameGroups(p, g.input) {
		return 0, false
	}
	lost := g.lossOf(p)
	return lost, lost <= mostLoss || g.urgent && t.keepsStrings && lost <= 2*mostLoss
}

// An attempt is a text that has been weighed, on the terms of some tactic.
type attempt struct {
	text         string
	keepsStrings bool
}
