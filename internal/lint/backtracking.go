package lint

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/growth"
	"github.com/kleene/kleene/internal/read/written"
)

// checkBacktracking reports a search that is not linear. One that cannot be judged has no finding.
func (l *linter) checkBacktracking() {
	verdict, err := l.Growth(l.Pattern, l.budget)
	if err != nil || verdict.Degree == growth.Linear {
		return
	}
	f := Finding{Kind: PolynomialBacktracking, Span: written.Span{Start: len(l.Text)}, Proved: true}
	// With these rounds the example takes a noticeable time, and does not hang whoever tries it.
	rounds := max(10, int(math.Pow(1e8, 1/float64(verdict.Degree))))
	if verdict.Degree == growth.Exponential {
		f.Kind = ExponentialBacktracking
		rounds = 24
	}
	var causes, parts []string
	for _, pump := range verdict.Pumps {
		causes = append(causes, l.cause(pump.Loops))
		if pump.Prefix != "" {
			parts = append(parts, strconv.Quote(pump.Prefix))
		}
		parts = append(parts, strconv.Quote(pump.Word)+" many times")
		for _, loop := range pump.Loops {
			if loop != nil {
				f.Span = written.Span{Start: min(f.Start, loop.Start), End: max(f.End, loop.End)}
			}
		}
	}
	if verdict.Suffix != "" {
		parts = append(parts, strconv.Quote(verdict.Suffix))
	}
	f.Message = fmt.Sprintf("an engine that backtracks takes %v time on %s: %s",
		verdict.Degree, strings.Join(parts, ", then "), strings.Join(slices.Compact(causes), ", and "))
	f.Example = prove.Witness{Found: true, Word: verdict.Pumped(rounds)}
	f.Fix = l.Repair(verdict)
	l.report(f)
}

func (l *linter) cause(loops []*written.Node) string {
	last := loops[len(loops)-1]
	switch {
	case last == nil:
		return "the search starts again at every place"
	case len(loops) == 1:
		return l.quote(last.Span) + " can read that in more than one way"
	case loops[0] == nil:
		return "the search starts again at every place, and " + l.quote(last.Span) + " reads on from each"
	}
	return l.quote(loops[0].Span) + " and " + l.quote(last.Span) + " can both read that"
}
