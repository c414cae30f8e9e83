// Package growth decides how the time of a backtracking search grows with its text.
//
// The time is the number of paths that the engine tries. In ^(a|a)*b a text of n letters a has
// 2ⁿ paths, because one state has two different loops on one word. In ^a*a*b it has n, each n
// long, because two loops, and the way from the first to the second, share a word. These are the
// only two causes (Weber and Seidl, "On the degree of ambiguity of finite automata", 1991), and
// a chain of k pairs of the second kind takes time nᵏ⁺¹. A search is one more loop in front.
//
// But a path is tried only if all that are preferred to it fail: without the b, both patterns are
// linear. So a state also knows which instructions can match the rest of the text. That is a
// deterministic automaton over the text read backwards, and the paths of the product are just
// the ones that are tried.
package growth

import (
	"fmt"
	"math"
	"strings"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/read/runeset"
	"github.com/kleene/kleene/internal/read/written"
)

// A Degree is the power of a text's length to which the time is proportional at worst.
type Degree int

// The two ends.
const (
	Linear      Degree = 1
	Exponential Degree = math.MaxInt32
)

func (d Degree) String() string {
	switch d {
	case Linear:
		return "linear"
	case 2:
		return "quadratic"
	case 3:
		return "cubic"
	case Exponential:
		return "exponential"
	}
	return fmt.Sprintf("degree-%d", int(d))
}

// A Verdict is a Degree with, unless it is linear, the texts that take that long: each Prefix
// and then many copies of its Word, and last the Suffix.
type Verdict struct {
	Degree
	Pumps  []Pump
	Suffix string
}

// Pumped returns the slow text with that many copies of each Word.
func (v Verdict) Pumped(copies int) string {
	var text strings.Builder
	for _, pump := range v.Pumps {
		text.WriteString(pump.Prefix + strings.Repeat(pump.Word, copies))
	}
	return text.String() + v.Suffix
}

// A Pump is a word that can be read in too many ways.
type Pump struct {
	Prefix, Word string
	// Loops has the parts of the pattern that read it: two that share it, or one that is
	// exponential. Nil stands for the search, which starts again at every place.
	Loops []*written.Node
}

// Of returns the verdict on a tree that [backtrack.Machine.Add] takes. The error is the
// budget's, or wraps [errors.ErrUnsupported].
func Of(root *written.Node, grammar written.Grammar, budget background.Budget) (Verdict, error) {
	return judge(root, grammar, Linear, budget)
}

// AtMost reports whether the time grows no faster than by a Degree. That can take far fewer steps.
func AtMost(limit Degree, root *written.Node, grammar written.Grammar, budget background.Budget) (bool, error) {
	if limit == Exponential {
		return true, nil
	}
	v, err := judge(root, grammar, limit, budget)
	return err == nil && v.Degree <= limit, err
}

// judge may return Linear for any Degree that it has shown to be within the limit.
func judge(root *written.Node, grammar written.Grammar, limit Degree, budget background.Budget) (Verdict, error) {
	counts := surveyCounts(root)
	switch {
	case counts.inLookbehind != nil:
		return Verdict{}, &backtrack.Unsupported{Span: counts.inLookbehind.Span, Reason: "a loop in a lookbehind is not judged"}
	case len(counts.loops) == 0 && len(counts.doubling) == 0:
		return Verdict{Degree: Linear}, nil
	}
	if len(counts.doubling) > 0 {
		v, err := counts.widened().judge(root, grammar, Exponential-1, budget)
		if err != nil || v.Degree == Exponential {
			return v, err
		}
	}
	return counts.judge(root, grammar, limit, budget)
}

func (c counts) judge(root *written.Node, grammar written.Grammar, limit Degree, budget background.Budget) (Verdict, error) {
	m := backtrack.New(nil, budget)
	start := m.Search(m.Add(root, backtrack.Options{Grammar: grammar, Count: c.of}))
	universe := runeset.Decodable
	if grammar == written.ECMA {
		universe = runeset.Any
	}
	m.Seal(universe)
	if err := m.Err(); err != nil {
		return Verdict{}, err
	}
	a := explore(m, start)
	if err := m.Err(); err != nil {
		return Verdict{}, err
	}
	// Without regard to preference there are only more paths, and far fewer states.
	all := analyse(a.allPaths(), nil)
	if m.Err() != nil || all.worst.degree() <= limit {
		return Verdict{Degree: Linear}, m.Err()
	}
	future := a.readBackwards()
	if err := m.Err(); err != nil {
		return Verdict{}, err
	}
	tried := a.triedPaths(future)
	found := analyse(tried, all).worst
	if m.Err() != nil || found.degree() == Linear {
		return Verdict{Degree: Linear}, m.Err()
	}
	return tried.verdict(found, future, func(span written.Span, outermost bool) *written.Node {
		return c.loopAround(root, span, outermost)
	}), m.Err()
}
