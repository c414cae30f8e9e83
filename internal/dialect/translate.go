package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/propose/linear"
	"github.com/kleene/kleene/internal/propose/lists"
	"github.com/kleene/kleene/internal/propose/port"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/respell"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// A Destination is an engine, and the runes of the texts that it will search.
type Destination struct {
	Engine   *written.Engine
	Universe runeset.Set
}

// Port returns a pattern for another engine with the first match and the groups of p.
func Port(run *driver.Run, s gate.Syntax, p *written.Pattern, to Destination) (gate.Ported, error) {
	// Most patterns that cannot be ported would use up any budget, so they get less than a question.
	budget := run.Work.Within(run.Work.Left() / 3)
	goal, err := gate.ForPort(s, p, to.Engine, to.Universe, budget)
	if err != nil {
		return gate.Ported{}, err
	}
	var failure error
	for d := range drafts(goal, p, budget.Within(budget.Left()/3)) {
		ported, err := passRepaired(goal, d, budget.Within(budget.Left()*2/3))
		var unsupported *backtrack.Unsupported
		switch {
		case err == nil:
			return shortened(run, goal, p, ported, d.Shorter), nil
		case errors.As(err, &unsupported) && p.Root.Holds(unsupported.Span):
			return gate.Ported{}, to.refusal(p, unsupported.Start, unsupported.Reason)
		case !errors.Is(err, gate.ErrWrong):
			failure = cmp.Or(failure, err)
		}
	}
	if err := run.Finish(); err != nil {
		return gate.Ported{}, err
	}
	if failure != nil {
		return gate.Ported{}, fmt.Errorf("no %s pattern could be proved to keep the match and its groups (%w); %s", to.Engine.Name, failure, to.otherWays())
	}
	n := culprit(p, to.Engine)
	reason := fmt.Sprintf("no %s pattern was found that keeps the match and its groups, because of %s", to.Engine.Name, lint.Quote(p.Source(n.Span)))
	return gate.Ported{}, to.refusal(p, n.Start, reason)
}

// mostRespellings is how many drafts of one shape are tried. They differ only in their flags.
const mostRespellings = 4

// drafts yields p respelled, and then its forms without lookaround, which are Go's until they are respelled.
func drafts(goal gate.Port, p *written.Pattern, budget background.Budget) iter.Seq[port.Draft] {
	target := respell.Target{Engine: goal.Target.Engine, Tables: goal.Tables, Universe: goal.Universe, Budget: budget}
	return func(yield func(port.Draft) bool) {
		respelled := func(p *written.Pattern, groups [][]int) bool {
			texts := target.Drafts(p)
			stops := func(text string) bool { return !yield(port.Draft{Text: text, Groups: groups}) }
			return !slices.ContainsFunc(texts[:min(len(texts), mostRespellings)], stops)
		}
		if !respelled(p, gate.InPlace(p)) || goal.Source.Go != nil {
			return
		}
		source := port.Source{Pattern: p, Root: goal.Source.Root, Universe: goal.Universe, Engine: gate.PortTables(written.Go)}
		for d := range port.Drafts(source, budget) {
			var goesOn bool
			if target.Engine.IsRegexp {
				goesOn = yield(d)
			} else {
				goesOn = respelled(written.ReadGo(d.Text), d.Groups)
			}
			if !goesOn {
				return
			}
		}
	}
}

// shortened tries a shorter draft, and then searches on if the port is far longer than its source, and so no one's own text.
func shortened(run *driver.Run, goal gate.Port, source *written.Pattern, ported gate.Ported, shorter string) gate.Ported {
	const farLonger = 20
	isLong := func(text string) bool { return len(text) > 2*len(source.Text)+farLonger }
	if shorter == "" && !isLong(ported.Text()) {
		return ported
	}
	whole := run.Work
	defer func() { run.Work = whole }()
	run.Work = whole.Within(min(shorteningSteps, whole.Left()/2))
	return goal.Improved(ported, func(alike *gate.Goal) string {
		text := ported.Text()
		if shorter != "" && len(shorter) < len(text) && alike.Same(text, shorter, run.Work.Left()/2, run.Work) {
			text = shorter
		}
		if !isLong(text) {
			return text
		}
		p, _ := goal.Target.Read(text) // the gate has read it
		short := Shortener{Run: run, Goal: alike, Lists: lists.Writer{Notation: printer.For(p)}}.Shorten(p, true)
		// The author's spelling is worth a tenth.
		if isLong(short) && len(short) > len(text)-len(text)/10 {
			return text
		}
		return short
	})
}

// shorteningSteps is about half a second.
const shorteningSteps background.Steps = 40_000_000

// repairSteps is about a fifth of a second.
const repairSteps background.Steps = 15_000_000

// passRepaired passes a draft. If that is slower than the source, it tries a repair first.
func passRepaired(goal gate.Port, d port.Draft, budget background.Budget) (gate.Ported, error) {
	ported, err := goal.Pass(d.Text, d.Groups, budget)
	newToBacktracking := goal.Target.Engine.Backtracks && !goal.Source.Engine.Backtracks
	if mayBeSlower := errors.Is(err, gate.ErrSlow) || err == nil && newToBacktracking; !mayBeSlower {
		return ported, err
	}
	p, _ := goal.Target.Read(d.Text) // the gate has read it
	budget = budget.Within(repairSteps)
	verdict, verdictErr := goal.Target.Growth(p, budget)
	if verdictErr != nil || verdict.Degree == growth.Linear {
		return ported, err
	}
	repairer := linear.Repairer{
		Syntax: goal.Target, Notation: printer.For(p), Verifier: gate.ForPattern(goal.Target, d.Text), Budget: budget.Within(budget.Left() * 2 / 3),
	}
	if text := repairer.Repair(p, verdict); text != d.Text {
		repaired, repairErr := goal.Pass(text, d.Groups, budget)
		if repairErr == nil && (repaired.All || !ported.All) {
			return repaired, nil
		}
	}
	return ported, err
}

func (to Destination) otherWays() string {
	if to.Engine.IsRegexp {
		return "to keep only whether it matches, translate into go-match, or use Checks or a Matcher"
	}
	return "to keep only whether it matches, choose the use match"
}

func (to Destination) refusal(p *written.Pattern, offset int, reason string) error {
	return &parse.Error{Text: p.Text, Offset: offset, Message: reason + "; " + to.otherWays(), Unsupported: true}
}

// culprit returns the part that is hardest for an engine. The costs only rank the causes: first what
// is never ported, then what seldom is, and last what mostly is.
func culprit(p *written.Pattern, to *written.Engine) *written.Node {
	worst, most := p.Root, 0
	for n := range p.Root.All() {
		cost := 0
		least, _ := n.Lengths()
		switch {
		case n.Kind.Looks() && n.Captures(), n.Kind == written.Mark:
			cost = 100
		case n.Kind.Looks() && (to.IsRegexp || n.Kind.LooksBehind() && !to.AnyLookbehind && !hasOneLength(n.Body())):
			_, longest := n.Body().Lengths()
			cost = 10 + min(longest, 50)
		case n.Kind == written.Repeat && (n.Count.Largest() > to.Spelling.MaxCount || to.IsRegexp && copies(n) > to.Spelling.MaxCount):
			cost = 40
		case n.Kind == written.Repeat && n.Count.Max > 1 && n.Captures() && least == 0:
			cost = 9
		case n.Kind == written.Repeat && n.Count.Max > 1 && to.ClearsGroups != p.Engine.ClearsGroups && mayLeaveGroupOut(n.Body()):
			cost = 50
		case n.Kind == written.Atomic || n.Kind == written.Repeat && n.Possessive:
			cost = 8
		case n.Kind == written.Backreference || n.Kind == written.Condition:
			cost = 7
		case n.Kind == written.Repeat && !n.Count.Fixed() && to.EmptyRound != p.Engine.EmptyRound && n.Body().MayReadNothing():
			cost = 5
		case n.Kind == written.Assertion && n.GoAssertion() == 0:
			cost = 2
		}
		if cost > most {
			worst, most = n, cost
		}
	}
	return worst
}

// copies returns the largest product of counts in one another.
func copies(n *written.Node) int {
	most := 1
	for _, part := range n.Parts {
		most = max(most, copies(part))
	}
	if n.Kind == written.Repeat {
		return written.Product(most, max(1, n.Count.Largest()))
	}
	return most
}

func hasOneLength(n *written.Node) bool {
	least, most := n.Lengths()
	return least == most
}

// mayLeaveGroupOut reports whether some way through n passes by a group in it.
func mayLeaveGroupOut(n *written.Node) bool {
	return n.Has(func(m *written.Node) bool {
		return (m.Kind == written.Alternation && len(m.Parts) > 1 || m.Kind == written.Repeat && m.Count.Min == 0) && m.Captures()
	})
}
