package gopattern

import (
	"math"
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/goprog"
)

// Stage names the kind of rewriting that found a pattern.
type Stage uint8

// The stages, in the order in which they first run.
const (
	Tidying  Stage = iota // spelling, counts, and the grouping of branches
	Guessing              // changes that hold only in their surroundings
)

// Options steer [Simplify].
type Options struct {
	Mode goprog.Mode
	// GuessSteps bounds the Guessing stage.
	GuessSteps background.Steps
	// Patient gives each proof more steps.
	Patient bool
	// OnImprove, if not nil, is called with each proved pattern that is shorter than the last.
	OnImprove func(Stage, string)
}

// The characters that the parentheses of a group take.
const (
	groupWidth   = len("(?:)")
	captureWidth = len("()")
)

// Simplify returns a pattern that is proved alike to the given one and is
// shorter, or else the given one. When the budget ends, the best so far is the result.
func Simplify(pattern string, options Options, budget background.Budget) string {
	s := search{options: options, graph: goprog.New(options.Mode), text: pattern, refused: map[string]bool{}}
	var err error
	s.proved, err = s.graph.Add(pattern, budget)
	if err != nil {
		return pattern
	}
	sp := newSpeller(budget)
	s.forest = newForest(sp, groupWidth)
	s.read(pattern)
	widths := []int{groupWidth}
	if s.options.Mode != goprog.Find {
		// With no submatches to keep, the input's captures can serve as cheap groups.
		s.spare = s.proved.Groups()
		if s.spare > 0 {
			widths = []int{captureWidth, groupWidth}
		}
	}
	// What a rewrite saves depends on flags and parentheses that are placed last, so
	// the search runs once for each likely outcome.
	for _, assumed := range sp.likelyFlags() {
		for _, width := range widths {
			sp.assumed, s.forest = assumed, newForest(sp, width)
			s.tree = s.read(pattern)
			s.run()
			if s.proved.Groups() < s.spare {
				break
			}
		}
	}
	return s.text
}

type search struct {
	*forest
	options Options
	spare   int // groups that may be written as captures

	// Each accepted pattern is proved against the one before, and so against the input.
	graph   *goprog.Graph
	proved  goprog.Pattern
	text    string
	refused map[string]bool

	tree          *node // proved, and as short as any tree of this forest so far
	printed       int   // its length
	careful, free *tidier
	guessed       map[*node]bool
}

func (s *search) run() {
	s.careful, s.free, s.guessed = newTidier(s.forest, s.options.Mode == goprog.Find), newTidier(s.forest, false), map[*node]bool{}
	s.printed = math.MaxInt
	if s.options.Mode != goprog.Find {
		s.tree = s.unmark(s.tree)
	}
	if !s.accept(s.tidied(s.tree), Tidying) {
		s.salvage()
	}
	if s.options.GuessSteps == 0 {
		return
	}
	whole := s.budget
	s.budget = whole.Within(s.options.GuessSteps)
	defer func() {
		s.options.GuessSteps = max(0, s.budget.Left())
		s.budget = whole
	}()
	for s.guess(s.tree, s.outermost(), glance{}, func(n *node) *node { return n }) {
		s.accept(s.tidied(s.tree), Tidying)
	}
}

func (s *search) outermost() setting {
	next := anything
	if s.options.Mode == goprog.FullMatch {
		next = onlyEnd
	}
	return setting{alone, anything, outlook{next, next}}
}

// tidied applies the expected rewrites until they gain no more.
func (s *search) tidied(n *node) *node {
	for first := true; ; first = false {
		next := n
		switch s.options.Mode {
		case goprog.Match:
			next = s.unpad(s.unpad(n, front), back)
		case goprog.FullMatch:
			next = s.unanchor(s.unanchor(n, front), back)
		}
		// Cutting an end off can spoil a repetition that saves more.
		next = s.narrower(alone, s.careful.tidy(next, s.outermost()), s.careful.tidy(n, s.outermost()))
		if !first && s.width(next, alone) >= s.width(n, alone) {
			return n
		}
		n = next
	}
}

// salvage keeps what can be proved of the tidying when the whole cannot.
func (s *search) salvage() {
	s.accept(s.tree, Tidying)
	var visit func(n *node, at setting, plug func(*node) *node) *node
	visit = func(n *node, at setting, plug func(*node) *node) *node {
		tidy := s.careful.tidy(n, at)
		if !s.budget.Spend(10) {
			return n
		}
		if tidy == n || s.accept(plug(tidy), Tidying) {
			return tidy
		}
		parts := slices.Clone(n.parts)
		for i, inner := range at.within(n) {
			parts[i] = visit(parts[i], inner, s.plugAt(n, parts, i, plug))
		}
		n = s.with(n, parts...)
		tidy = s.careful.top(n, at)
		if tidy != n && s.accept(plug(tidy), Tidying) {
			return tidy
		}
		return n
	}
	visit(s.tree, s.outermost(), func(n *node) *node { return n })
}

// plugAt returns the function that builds the whole pattern around part i of n.
func (s *search) plugAt(n *node, parts []*node, i int, plug func(*node) *node) func(*node) *node {
	return func(part *node) *node {
		return plug(s.with(n, slices.Concat(parts[:i], []*node{part}, parts[i+1:])...))
	}
}

// guess tries the guesses in and under n until one is accepted.
func (s *search) guess(n *node, at setting, neighbours glance, plug func(*node) *node) bool {
	if s.guessed[n] && len(n.parts) > 0 || !s.budget.Spend(10) {
		return false
	}
	accepted := func(other *node) bool {
		return s.budget.Spend(len(n.parts)) && s.width(other, at.slot) < s.width(n, at.slot) && s.accept(plug(other), Guessing)
	}
	if slices.ContainsFunc(s.guesses(n, at, neighbours), accepted) {
		return true
	}
	for i, inner := range at.within(n) {
		around := neighbours
		if n.kind == kindConcat && i > 0 {
			around = (glance{})
			if !n.parts[i-1].rigid {
				around = n.parts[i-1].letters
			}
		}
		if s.guess(n.parts[i], inner, around, s.plugAt(n, n.parts, i, plug)) {
			return true
		}
	}
	s.guessed[n] = true
	forms := s.rewordings(n, at)
	slices.SortStableFunc(forms, func(x, y *node) int { return s.width(x, at.slot) - s.width(y, at.slot) })
	return slices.ContainsFunc(forms, accepted)
}

// A proof may take a base amount, and more for a larger program.
const (
	proofSteps               = 2_000_000
	guessProofSteps          = 200_000
	proofStepsPerInstruction = 1000
	patience                 = 20
)

// accept makes n the current tree if it prints shorter than that, and is proved.
func (s *search) accept(n *node, stage Stage) bool {
	text, ok := s.print(n, s.spare)
	if !ok || !s.budget.Spend(30*len(text)) || length(text) >= s.printed || s.refused[text] {
		return false
	}
	if text != s.text {
		steps := background.Steps(proofSteps)
		if stage == Guessing {
			steps = guessProofSteps
		}
		if s.options.Patient {
			steps *= patience
		}
		p, err := s.graph.Add(text, s.budget)
		same := false
		if err == nil {
			same, _ = s.graph.Same(s.proved, p, s.budget.Within(steps+proofStepsPerInstruction*background.Steps(p.Size())))
		}
		if !same {
			s.refused[text] = true
			return false
		}
		if length(text) < length(s.text) {
			s.proved, s.text = p, text
			if s.options.OnImprove != nil {
				s.options.OnImprove(stage, text)
			}
		}
	}
	s.tree = n
	s.printed = length(text)
	return true
}
