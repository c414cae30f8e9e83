package dialect

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/lint"
	"github.com/kleene/kleene/internal/propose/port"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
	"github.com/kleene/kleene/parse"
)

// PortToGo returns a Go pattern with the first match and the groups of p, on texts over some runes.
func PortToGo(run *driver.Run, s gate.Syntax, p *written.Pattern, universe runeset.Set) (gate.Ported, error) {
	goal, err := gate.ForPort(s, p, universe)
	if err != nil {
		return gate.Ported{}, err
	}
	source := port.Source{Pattern: p, Root: goal.Source.Root, Universe: universe, Engine: gate.PortEngine}
	// Most patterns that cannot be ported would use up any budget, so they get less than a question.
	budget := run.Work.Within(run.Work.Left() / 3)
	var failure error
	for d := range port.Drafts(source, budget.Within(budget.Left()/3)) {
		ported, err := goal.Pass(d.Text, d.Groups, budget.Within(budget.Left()*2/3))
		var unsupported *backtrack.Unsupported
		switch {
		case err == nil:
			return ported, nil
		case errors.As(err, &unsupported):
			return gate.Ported{}, refusal(p, unsupported.Start, unsupported.Reason)
		case !errors.Is(err, gate.ErrWrong):
			failure = cmp.Or(failure, err)
		}
	}
	if err := run.Finish(); err != nil {
		return gate.Ported{}, err
	}
	if failure != nil {
		return gate.Ported{}, fmt.Errorf("no Go pattern could be proved to keep the match and its groups (%w); %s", failure, otherWays)
	}
	n := culprit(p)
	return gate.Ported{}, refusal(p, n.Start, "no Go pattern was found that keeps the match and its groups, because of "+lint.Quote(p.Source(n.Span)))
}

const otherWays = "to keep only whether it matches, translate into go-match, or use Checks or a Matcher"

func refusal(p *written.Pattern, offset int, reason string) error {
	return &parse.Error{Text: p.Text, Offset: offset, Message: reason + "; " + otherWays, Unsupported: true}
}

// culprit guesses at the part that is hardest for Go.
func culprit(p *written.Pattern) *written.Node {
	worst, most := p.Root, 0
	for n := range p.Root.All() {
		cost := 0
		least, _ := n.Lengths()
		switch {
		case n.Kind.Looks() && n.Captures(), n.Kind == written.Mark:
			cost = 100
		case n.Kind.Looks():
			_, longest := n.Body().Lengths()
			cost = 10 + min(longest, 50)
		case n.Kind == written.Repeat && n.Count.Largest() > written.MaxCount:
			cost = 40
		case n.Kind == written.Repeat && n.Count.Max > 1 && n.Captures() && least == 0:
			cost = 9
		case n.Kind == written.Atomic || n.Kind == written.Repeat && n.Possessive:
			cost = 8
		case n.Kind == written.Backreference || n.Kind == written.Condition:
			cost = 7
		case n.Kind == written.Assertion && n.GoAssertion() == 0:
			cost = 2
		}
		if cost > most {
			worst, most = n, cost
		}
	}
	return worst
}
