package growth

import (
	"fmt"
	"maps"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/read/written"
)

// A subject is a pattern that is being judged.
type subject struct {
	root   *written.Node
	engine *written.Engine
	budget background.Budget
}

// judge returns the exact Degree only if that is above the limit. Otherwise it returns one within the limit.
//
// Taken as a loop, a large count has more ways but fewer failures, and a way is tried only after a
// failure. So the cautious reading proves a limit, and the hopeful one has texts that are really slow.
func (s subject) judge(limit Degree) (Verdict, error) {
	c := surveyCounts(s.root)
	switch {
	case c.inLookbehind != nil:
		return Verdict{}, &backtrack.Unsupported{Span: c.inLookbehind.Span, Reason: "a loop in a lookbehind is not judged"}
	case c.crowdedLookbehind != nil:
		return Verdict{}, &backtrack.Unsupported{Span: c.crowdedLookbehind.Span, Reason: "a lookbehind with so many ways to match is not judged"}
	case limit == AnyPolynomial && s.isPolynomialAsLoops(c):
		return Verdict{Degree: AnyPolynomial}, nil
	case !c.someLarge:
		return s.judgeAs(c, limit)
	}
	half := s
	half.budget = s.budget.Within(s.budget.Left() / 2)
	atWorst, err := half.judgeAs(c.as(cautious), limit)
	if err == nil && atWorst.Degree <= limit {
		return atWorst, nil
	}
	hoped, hopeErr := s.judgeAs(c.as(hopeful), limit)
	if hopeErr != nil || hoped.Degree == Exponential || err == nil && hoped.Degree >= atWorst.Degree {
		return hoped, hopeErr
	}
	exact, err := s.judgeAs(c.as(writtenOut), limit)
	if err != nil || exact.Degree > hoped.Degree {
		return exact, err
	}
	return hoped, nil
}

// isPolynomialAsLoops is a quick proof for a pattern such as a.{1,200}b.{1,200}c, whose counts are
// too much to write out. A count has no more ways than a loop that is never sure to match.
func (s subject) isPolynomialAsLoops(c counts) bool {
	c.onTrial = maps.Clone(c.onTrial)
	maps.DeleteFunc(c.onTrial, func(n *written.Node, _ bool) bool { return n.Count.Fixed() || n.Body().MayReadNothing() })
	if len(c.onTrial) == 0 {
		return false
	}
	s.budget = s.budget.Within(min(trialSteps, s.budget.Left()/4))
	a, err := s.explore(c.as(cautious))
	if err != nil {
		return false
	}
	all := a.allAndTried().all
	return all.worst.degree() <= AnyPolynomial && counter{analysis: all, growing: true}.count(s.few()+1).atMost <= s.few() && a.Err() == nil
}

const (
	// fewWays are open at once in a linear pattern at most, and one more for each of its symbols: a
	// list of words tries them all. That is some tens of microseconds for a character.
	fewWays ways = 8192
	// hopefulWays ends a count of all paths once those have loops that the tried ones may lack.
	hopefulWays ways = 256
	// hugeCrowd is as bad as an exponential loop: it takes milliseconds for each character.
	hugeCrowd ways = 1 << 20
)

func (s subject) few() ways {
	few := fewWays
	for n := range s.root.All() {
		if n.ReadsRune() {
			few++
		}
	}
	return few
}

// judgeAs is judge for one reading of the large counts.
func (s subject) judgeAs(c counts, limit Degree) (Verdict, error) {
	a, err := s.explore(c.untried())
	if err != nil {
		return Verdict{}, err
	}
	few := s.few()
	p := a.allAndTried()
	v := Verdict{Degree: Linear}
	// All paths are quick to count, and bound those that are tried. Most patterns need no more.
	crowds := census{atMost: countless}
	if a.Err() == nil && p.all.worst.degree() <= limit {
		crowds = counter{analysis: p.all, growing: p.all.worst != nil}.count(few + 1)
	}
	// Otherwise the loops of the paths that are tried give the Degree.
	if p.all.worst != nil && crowds.atMost > few {
		v = p.verdict(s.loopsOf(c.untried()))
		// Loops that a lookahead keeps from being tried would only run the count up.
		hopeless := v.Degree == Exponential || v.Degree == Linear && !p.all.certain
		if !hopeless && a.Err() == nil {
			crowds = counter{analysis: p.all, growing: v.Degree > Linear}.count(hopefulWays)
		}
	}
	v.OfLoops = v.Degree
	switch {
	case a.Err() != nil:
		return Verdict{}, a.Err()
	case v.Degree == Exponential, crowds.atMost <= few && crowds.atLeast < manyPaths:
		return v, nil
	}
	// There are many ways beyond those of the loops. They may come from counts that are as slow as loops.
	if crowds.atMost > few {
		limit = v.Degree // only counts that explain the crowd can keep it within the limit
	}
	if worse, found := s.tryCounts(c, max(limit, v.Degree), v.Degree, a); found {
		return worse, nil
	}
	// What is left is a crowd with nothing to blame, or one that is never tried.
	if crowds.atMost > few && p.tried() != nil {
		crowds = counter{analysis: p.tried(), growing: v.Degree > Linear}.count(hugeCrowd)
	}
	switch {
	case a.Err() != nil:
		return Verdict{}, a.Err()
	case crowds.atLeast >= hugeCrowd:
		return p.crowdedVerdict(s.root, crowds.path, v.Degree), nil
	case crowds.atLeast > few:
		return Verdict{}, fmt.Errorf("%w: on some texts %d ways to match are open at once", background.ErrLimit, crowds.atLeast)
	case crowds.atMost > few && v.Degree == Linear:
		return Verdict{}, errUncounted
	}
	return v, nil
}

var errUncounted = fmt.Errorf("%w: the ways to match that are open at once could not be shown to be few", background.ErrLimit)

// trialSteps bounds the search for counts that are as slow as loops.
const trialSteps background.Steps = 10_000_000

// tryCounts looks for a verdict above the limit that the counts on trial bring about.
func (s subject) tryCounts(c counts, limit, ofLoops Degree, exact *automaton) (Verdict, bool) {
	s.budget = s.budget.Within(trialSteps)
	c.onTrial = maps.Clone(c.onTrial)
	for len(c.onTrial) > 0 && limit < Exponential {
		widened, err := s.explore(c)
		if err != nil {
			break
		}
		p := widened.allAndTried()
		if p.all.worst.degree() <= limit {
			break
		}
		worse := p.verdict(s.loopsOf(c))
		if widened.Err() != nil || worse.Degree <= limit {
			break
		}
		if exact.confirms(worse, ofLoops) {
			worse.OfLoops = ofLoops
			return worse, true
		}
		if !c.takeOffTrial(worse) {
			break
		}
	}
	return Verdict{}, false
}

func (s subject) loopsOf(c counts) loopFinder {
	return func(span written.Span, outermost bool) *written.Node { return c.loopAround(s.root, span, outermost) }
}

func (s subject) explore(c counts) (*automaton, error) {
	m := backtrack.New(nil, s.budget)
	start := m.Search(m.Add(s.root, backtrack.Options{Engine: s.engine, Count: c.of, Cautious: c.reading == cautious}))
	m.Seal(s.engine.Universe())
	if err := m.Err(); err != nil {
		return nil, err
	}
	a := explore(m, start)
	return a, m.Err()
}
