package lint

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/gate"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/written"
)

// checkBacktracking reports a search that is not linear. One that cannot be judged has no finding.
func (l *linter) checkBacktracking() {
	verdict, err := l.Growth(l.Pattern, l.budget)
	if err == nil && verdict.Degree == growth.Linear && l.Methods.Whole {
		l.checkWholeBacktracking()
	}
	if err != nil || verdict.Degree == growth.Linear {
		return
	}
	f := Finding{Kind: PolynomialBacktracking, Span: verdict.Span(), Severity: Doubt, Proved: true}
	if verdict.Degree == growth.Exponential {
		f.Kind = ExponentialBacktracking
		f.Severity = Bug
	}
	var causes, parts []string
	for _, pump := range verdict.Pumps {
		causes = append(causes, l.cause(pump.Loops))
		if verdict.Crowded != "" {
			parts = append(parts, sample(verdict.Crowded))
			continue
		}
		if strings.ReplaceAll(pump.Prefix, pump.Word, "") != "" {
			parts = append(parts, sample(pump.Prefix))
		}
		parts = append(parts, sample(pump.Word)+" many times")
	}
	if verdict.Suffix != "" {
		parts = append(parts, sample(verdict.Suffix))
	}
	f.Message = fmt.Sprintf("an engine that backtracks takes %v time on %s: %s",
		verdict.Degree, strings.Join(slices.Compact(parts), ", then "), strings.Join(slices.Compact(causes), ", and "))
	if verdict.Bounded() {
		f.Message += "; the counts put an end to that, but late"
	}
	if verdict.OnRetry {
		f.Message += "; that is when it finds all matches, and tries again after an empty one"
	}
	text, err := growth.SlowText(verdict, l.Run(l.Pattern), l.Syntax.Engine, l.budget.Within(l.budget.Left()/4))
	if err != nil || verdict.OnRetry {
		text = verdict.Pumped(30)
	}
	f.Example = prove.Witness{Found: true, Word: text}
	remedy := l.Repair(verdict)
	f.Fix, f.Guess = remedy.Fix, remedy.Guess
	if f.Guess != "" {
		f.Message += "; no linear equal was found, and the pattern that was likely meant "
		if remedy.Bound > 0 {
			f.Message += fmt.Sprintf("ends a loop after %d rounds, and ", remedy.Bound)
		}
		f.Message += "differs on " + sample(remedy.Differs)
	}
	if strings.Count(f.Fix, "(?<!") > strings.Count(l.Text, "(?<!") && l.Methods.AnyStart {
		f.Message += "; the fix looks behind, so it is not for a search that you start within a text"
	}
	f.Certain = f.Fix != ""
	l.report(f)
}

// checkWholeBacktracking is for a pattern that a search leaves early, and that fullmatch hangs on.
func (l *linter) checkWholeBacktracking() {
	whole := gate.Of(l.Syntax.Engine, prove.FullMatch)
	verdict, err := whole.Growth(l.Pattern, l.budget.Within(l.budget.Left()/4))
	if err == nil && verdict.Degree == growth.Exponential {
		message := "a search is linear, but fullmatch takes exponential time: " + l.cause(verdict.Pumps[0].Loops) + "; for a repair, choose the use full"
		l.report(Finding{Kind: ExponentialBacktracking, Span: verdict.Span(), Severity: Doubt, Proved: true, Message: message})
	}
}

func sample(text string) string {
	const longest = 80
	if runes := []rune(text); len(runes) > longest {
		return fmt.Sprintf("%q and %d more characters", string(runes[:longest/2]), len(runes)-longest/2)
	}
	return strconv.Quote(text)
}

func (l *linter) cause(loops []*written.Node) string {
	name := func(loop *written.Node) string {
		return fmt.Sprintf("%s at column %d", l.quote(loop.Span), l.column(loop.Start))
	}
	last := loops[len(loops)-1]
	switch {
	case last == nil:
		return "the search starts again at every place"
	case loops[0] == last:
		return name(last) + " can read that in more than one way"
	case loops[0] == nil:
		return "the search starts again at every place, and " + name(last) + " reads on from each"
	}
	return name(loops[0]) + " and " + name(last) + " can both read that"
}
