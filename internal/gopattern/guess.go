package gopattern

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/goprog"
	"github.com/kleene/kleene/internal/runeset"
)

// guesses returns replacements for n that hold in some surroundings only. Each
// costs a proof, so those with no chance are left out.
func (s *search) guesses(n *node, at setting, neighbours glance) (guesses []*node) {
	// Other parts can stand in for this one only if they read some of its runes.
	overlaps := n.letters.meets(neighbours.or(at.next.after(anything)))
	switch n.kind {
	case kindAssertion:
		guesses = append(guesses, s.empty)
	case kindClass:
		if at.slot == repeated && overlaps && s.options.Mode != goprog.Find {
			guesses = append(guesses, s.oneOf(runeset.NotLine))
		}
	case kindRepeat:
		guesses = s.otherCounts(n, overlaps)
	case kindAlternation:
		guesses = s.fewerBranches(n, at)
	case kindConcat:
		guesses = s.fewerFactors(n)
	}
	if s.options.Mode == goprog.Find && len(n.parts) > 0 && !n.captures {
		guesses = append(guesses, s.free.tidy(n, at))
	}
	return guesses
}

// rewordings returns forms of n that the textbook algorithms find for its language,
// or for that of two neighbouring factors.
func (s *search) rewordings(n *node, at setting) (guesses []*node) {
	solve := func(n *node) []*node {
		if s.width(n, alone) > widestSolved || choices(n) < 2 || !ambiguous(n) {
			return nil
		}
		return s.solved(n)
	}
	for i := 1; n.kind == kindConcat && len(n.parts) > 2 && i < len(n.parts) && s.budget.Spend(1); i++ {
		if x, y := n.parts[i-1], n.parts[i]; !x.rigid && !y.rigid && x.letters.meets(y.letters) {
			for _, form := range solve(s.concat(x, y)) {
				guesses = append(guesses, s.concat(slices.Concat(n.parts[:i-1], []*node{form}, n.parts[i+1:])...))
			}
		}
	}
	if at.slot != among {
		guesses = append(guesses, solve(n)...)
	}
	for i, guess := range guesses {
		guesses[i] = s.free.tidy(guess, at)
	}
	return guesses
}

// ambiguous reports whether n has a loop or an option that reads runes that other
// parts of n read too. Without one, its automaton only restates it.
func ambiguous(n *node) bool {
	var all, twice, varying glance
	var visit func(n *node, varies bool)
	visit = func(n *node, varies bool) {
		if n.kind == kindClass {
			all, twice = all.or(n.letters), twice.or(all.and(n.letters))
			if varies {
				varying = varying.or(n.letters)
			}
		}
		for _, part := range n.parts {
			visit(part, varies || n.kind == kindRepeat && !n.count.fixed())
		}
	}
	visit(n, false)
	return twice.meets(varying)
}

// widestSolved keeps the automata of the bridge small.
const widestSolved = 120

// choices counts the alternations and quantifiers that the bridge can see in n.
func choices(n *node) (total int) {
	if crossesWhole(n) {
		return 0
	}
	if n.kind == kindAlternation || n.kind == kindRepeat && !n.count.fixed() {
		total++
	}
	for _, part := range n.parts {
		total += choices(part)
	}
	return total
}

func (s *search) otherCounts(n *node, overlaps bool) (guesses []*node) {
	c := n.count
	if c.fixed() {
		return nil
	}
	if overlaps {
		guesses = append(guesses, s.repeat(n.body(), count{min: c.min, max: c.min}))
		if c.max > 1 {
			guesses = append(guesses, s.repeat(n.body(), count{c.min, unbounded, c.lazy}))
		}
	}
	if c.lazy {
		guesses = append(guesses, s.repeat(n.body(), count{min: c.min, max: c.max}))
	}
	return guesses
}

func (s *search) fewerBranches(n *node, at setting) (guesses []*node) {
	if slices.ContainsFunc(n.parts, func(branch *node) bool { return branch.kind == kindAssertion }) {
		guesses = append(guesses, s.assert(syntax.EmptyWordBoundary))
	}
	// At the front of a search, a branch may also end as another does.
	const mostBlind = 12
	blind := s.options.Mode == goprog.Match && len(n.parts) <= mostBlind
	for i, branch := range n.parts {
		if !s.budget.Spend(1) {
			break
		}
		overlaps := func(other *node) bool {
			return other != branch && s.budget.Spend(2) && !at.exclusive(branch.factors(), other.factors())
		}
		if blind || branch.asserts || slices.ContainsFunc(n.parts, overlaps) {
			guesses = append(guesses, s.alternation(slices.Concat(n.parts[:i], n.parts[i+1:])...))
		}
	}
	return guesses
}

// fewerFactors drops an anchor together with the loop that leads to it, as in (?s)^.*x.
func (s *search) fewerFactors(n *node) (guesses []*node) {
	for i := 1; i < len(n.parts) && s.options.Mode != goprog.Find && s.budget.Spend(1); i++ {
		if x, y := n.parts[i-1], n.parts[i]; x.kind == kindAssertion && y.nullable || x.nullable && y.kind == kindAssertion {
			guesses = append(guesses, s.concat(slices.Concat(n.parts[:i-1], n.parts[i+1:])...))
		}
	}
	return guesses
}
