package readable

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A sharing is some branches that begin or end with the same text.
type sharing struct {
	shared   string
	atBack   bool
	branches []int
}

// shareWords writes what branches begin or end with only once, cutting between words alone.
func shareWords(p *written.Pattern, n *written.Node) (changes []change) {
	if n.Kind != written.Alternation || len(n.Parts) < 2 || p.SwitchesIn(n.Span) {
		return nil
	}
	sharings := findSharings(p, n)
	slices.SortStableFunc(sharings, func(x, y sharing) int { return y.gain() - x.gain() })
	for _, s := range sharings {
		if s.gain() >= leastGain && !slices.ContainsFunc(s.branches, func(i int) bool { return isFormat(n.Parts[i]) }) {
			changes = append(changes, gathered(p, n, s.branches, s.branches[0], s.text(p, n), leastGain)...)
		}
	}
	return changes
}

// isFormat reports whether a branch describes a whole format, which reads best on its own: it has a
// long field of a fixed width, or captures between anchors of its own.
func isFormat(branch *written.Node) bool {
	const longField = 8
	factors := branch.Parts
	anchored := len(factors) > 1 && factors[0].Kind == written.Assertion && factors[len(factors)-1].Kind == written.Assertion
	return anchored && branch.Captures() ||
		slices.ContainsFunc(factors, func(n *written.Node) bool { return isField(n) && n.Count.Min >= longField })
}

// mostShared bounds the factors of a shared end.
const mostShared = 80

func findSharings(p *written.Pattern, n *written.Node) (sharings []sharing) {
	type end struct {
		text   string
		atBack bool
	}
	places := map[end]int{}
	note := func(e end, branch int) {
		if _, known := places[e]; !known {
			places[e] = len(sharings)
			sharings = append(sharings, sharing{shared: e.text, atBack: e.atBack})
		}
		sharings[places[e]].branches = append(sharings[places[e]].branches, branch)
	}
	for i, branch := range n.Parts {
		factors := branch.Parts
		for count := 1; count <= min(len(factors), mostShared); count++ {
			if front := factors[:count]; cutsCleanly(factors, count) && canShare(front) {
				note(end{p.Source(between(front[0], front[count-1])), false}, i)
			}
			if back := factors[len(factors)-count:]; cutsCleanly(factors, len(factors)-count) && canShare(back) {
				note(end{p.Source(between(back[0], back[count-1])), true}, i)
			}
		}
	}
	return sharings
}

// cutsCleanly reports whether a cut before factor i splits no word.
func cutsCleanly(factors []*written.Node, i int) bool {
	return i == 0 || i == len(factors) || !inWord(factors[i-1]) || !inWord(factors[i])
}

func canShare(factors []*written.Node) bool {
	return balanced(factors) && !slices.ContainsFunc(factors, (*written.Node).Captures)
}

// balanced reports whether the factors close as many literal brackets as they open.
func balanced(factors []*written.Node) bool {
	open := 0
	for _, n := range factors {
		switch {
		case n.Kind != written.Literal:
		case strings.ContainsRune("([{", n.Rune):
			open++
		case strings.ContainsRune(")]}", n.Rune):
			open--
		}
	}
	return open == 0
}

// inWord reports whether n may be a piece of a word. A tiny class is a letter's cases.
func inWord(n *written.Node) bool {
	switch n.Kind {
	case written.Literal:
		return unicode.In(n.Rune, unicode.L, unicode.N, unicode.M, unicode.Pc)
	case written.Class:
		const mostCases = 4
		return n.Set.Len() <= mostCases && n.Set.Meets(runeset.Word.Minus(runeset.Digit))
	}
	return slices.ContainsFunc(n.Parts, inWord)
}

func (s sharing) gain() int { return (len(s.branches)-1)*len(s.shared) - len("(?:)") }

func (s sharing) text(p *written.Pattern, n *written.Node) string {
	var rests []string
	count := ""
	for k, i := range s.branches {
		rest := strings.TrimPrefix(p.Source(n.Parts[i].Span), s.shared)
		if s.atBack {
			rest = strings.TrimSuffix(p.Source(n.Parts[i].Span), s.shared)
		}
		if rest == "" && k > 0 || rest == "" && len(s.branches) == 2 {
			count = "?"
		} else {
			rests = append(rests, rest)
		}
	}
	group := "(?:" + strings.Join(rests, "|") + ")" + count
	if s.atBack {
		return group + s.shared
	}
	return s.shared + group
}
