package readable

import (
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// leastGain is what a count or a new group has to save to be worth the reader's effort.
const leastGain = 3

// joinRepeats writes xx* as x+, and a run of one class or group with one count.
func joinRepeats(p *written.Pattern, n *written.Node) (changes []change) {
	if n.Kind != written.Branch || p.SwitchesIn(n.Span) || n.Flags&written.FlagUngreedy != 0 {
		return nil
	}
	counted := func(factor *written.Node) (*written.Node, written.Count) {
		if factor.Kind == written.Repeat {
			return factor.Body(), factor.Count
		}
		return factor, written.Once
	}
	for start, end := 0, 0; start < len(n.Parts); start = end {
		body, total := counted(n.Parts[start])
		for end = start + 1; end < len(n.Parts); end++ {
			next, c := counted(n.Parts[end])
			if p.Source(next.Span) != p.Source(body.Span) || c.Lazy || total.Lazy {
				break
			}
			total = total.Plus(c)
		}
		if end == start+1 || body.Kind == written.Assertion || body.Captures() {
			continue
		}
		text := p.Source(body.Span) + total.String()
		old := between(n.Parts[start], n.Parts[end-1])
		hasNumber := strings.HasSuffix(text, "}")
		if !hasNumber && body.Kind != written.Literal || old.End-old.Start-len(text) >= leastGain && !onlyLiterals(body) {
			changes = append(changes, replace(old, text)...)
		}
	}
	return changes
}

func onlyLiterals(n *written.Node) bool {
	return !n.Has(func(m *written.Node) bool { return m.Kind == written.Class || m.Kind == written.Dot })
}

// longestPeriod bounds the search for a repeated run of factors.
const longestPeriod = 12

// countRuns writes a run of factors that stands three times or more under a count.
func countRuns(p *written.Pattern, n *written.Node) (changes []change) {
	if n.Kind != written.Branch || p.SwitchesIn(n.Span) {
		return nil
	}
	text := func(start, period int) string { return p.Source(between(n.Parts[start], n.Parts[start+period-1])) }
	for start := range n.Parts {
		for period := 2; period <= longestPeriod && start+3*period <= len(n.Parts); period++ {
			copies := 1
			for start+(copies+1)*period <= len(n.Parts) && text(start+copies*period, period) == text(start, period) {
				copies++
			}
			run := &written.Node{Kind: written.Branch, Parts: n.Parts[start : start+period]}
			if copies < 3 || run.Captures() || onlyLiterals(run) || !balanced(run.Parts) || isFields(n.Parts, run.Parts) {
				continue
			}
			counted := "(?:" + text(start, period) + ")" + written.Count{Min: copies, Max: copies}.String()
			if copies*len(text(start, period))-len(counted) >= leastGain {
				return replace(between(n.Parts[start], n.Parts[start+copies*period-1]), counted)
			}
		}
	}
	return nil
}

// isFields reports whether a run is among fields of fixed and different widths, as in a UUID's
// 8-4-4-4-12, which people know by sight.
func isFields(all, run []*written.Node) bool {
	i := slices.IndexFunc(run, isField)
	return i >= 0 && slices.ContainsFunc(all, func(n *written.Node) bool { return isField(n) && n.Count != run[i].Count })
}

func isField(n *written.Node) bool {
	return n.Kind == written.Repeat && n.Count.Fixed() && n.Count.Min > 1 && n.Body().Kind == written.Class
}

// dropRedundant drops an optional factor or an assertion that its neighbour may make
// needless, as the space in [a-z ]* ? or the \b in -\b\w.
func dropRedundant(p *written.Pattern, n *written.Node) (changes []change) {
	if n.Kind != written.Branch || p.SwitchesIn(n.Span) {
		return nil
	}
	loopOver := func(factor *written.Node) runeset.Set {
		if factor.Kind != written.Repeat || !factor.Body().ReadsRune() || factor.Count.Max != written.Unbounded {
			return nil
		}
		return factor.Body().Runes()
	}
	for i, factor := range n.Parts {
		// Within the pattern, what stands around a \b often implies it.
		if factor.Assertion == syntax.EmptyWordBoundary && factor.Start > p.Root.Start && factor.End < p.Root.End {
			changes = append(changes, replace(factor.Span, "")...)
		}
		if i == 0 {
			continue
		}
		before := n.Parts[i-1]
		optional := factor.Kind == written.Repeat && factor.Count.Min == 0 && !factor.Count.Lazy &&
			factor.Body().ReadsRune()
		repeated := factor.Kind == written.Assertion && before.Assertion == factor.Assertion
		if repeated || optional && loopOver(before) != nil && factor.Body().Runes().Within(loopOver(before)) {
			changes = append(changes, replace(factor.Span, "")...)
		}
	}
	return changes
}
