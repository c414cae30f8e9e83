// Package rewrite shortens patterns. It only proposes: a text is accepted when a
// [prove.Verifier] has read it and proved it, so a fault here can make a result
// longer but never wrong.
//
// Every rewrite has a [Name]. The tidyings are expected to hold wherever they match,
// and are proved together. The guesses hold only in some surroundings, and each is
// proved alone.
package rewrite

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/prove"
	"github.com/kleene/kleene/internal/prove/lang"
	"github.com/kleene/kleene/internal/read/written"
)

// Name names a rewrite.
type Name string

// Tidy stands for all the tidyings at once.
const Tidy Name = "tidy"

// Options steer [Shorten].
type Options struct {
	Mode     prove.Mode
	Notation *printer.Notation
	Verifier prove.Verifier
	// GuessSteps bounds the guesses, with their proofs.
	GuessSteps background.Steps
	// Look, unless 0, is the kind of lookaround whose body the pattern is.
	Look written.Kind
	// Patient gives each proof more steps.
	Patient bool
	// OnImprove, if not nil, is called with each proved text that is shorter than the last.
	OnImprove func(by Name, text string)
}

// Shorten returns a text that is proved alike to p and is shorter, or else that of p.
// When the budget ends, the best so far is the result.
func Shorten(p *written.Pattern, options Options, budget background.Budget) string {
	vocabulary := tree.NewVocabulary(budget)
	vocabulary.Learn(p)
	speller := printer.NewSpeller(vocabulary, options.Notation)
	s := search{Options: options, refers: p.Refers(), text: p.Text, captures: p.Groups, refused: map[string]bool{}}
	s.shapes = map[string]otherForms{}
	widths := []int{printer.GroupWidth}
	if s.Mode != prove.Find && p.Groups > 0 && !s.refers {
		// With no submatches to keep, the input's captures can serve as cheap groups.
		s.spare = p.Groups - capturesKept(p.Root)
		widths = []int{printer.CaptureWidth, printer.GroupWidth}
	}
	// What a rewrite saves depends on flags and parentheses that are placed last, so
	// the search runs once for each likely outcome.
	for _, assumed := range speller.LikelyFlags() {
		for _, width := range widths {
			s.builder = builder{printer.New(speller, assumed, width)}
			s.run(s.Load(p))
			if s.captures < s.spare {
				break // every group was a capture, as assumed
			}
		}
	}
	return s.text
}

// capturesKept counts the captures in lookaround, whose text stays as it is.
func capturesKept(n *written.Node) (count int) {
	if !n.Kind.Looks() {
		for _, part := range n.Parts {
			count += capturesKept(part)
		}
		return count
	}
	for inner := range n.All() {
		if inner.Kind == written.Capture {
			count++
		}
	}
	return count
}

// A builder is where nodes are made and measured.
type builder struct{ *printer.Printer }

type search struct {
	Options
	refers      bool // whether the captures are needed in any mode
	spare       int  // groups that may be written as captures
	refused     map[string]bool
	shapes      map[string]otherForms // what solving has made of each
	solvedWhole bool

	// The best result. Each is proved against the one before, and so against the input.
	text     string
	captures int

	// What one run works on.
	builder
	root          *tree.Node // proved, and as short as any tree of this forest so far
	printed       int        // its length
	careful, free *tidier    // only the first keeps the preference among matches
	guessed       map[*tree.Node]bool
}

// A context builds the whole pattern around a new form of one of its nodes.
type context func(*tree.Node) *tree.Node

func whole(n *tree.Node) *tree.Node { return n }

func (s *search) run(root *tree.Node) {
	s.careful = newTidier(s.builder, s.Mode == prove.Find)
	s.free = newTidier(s.builder, false)
	s.guessed = map[*tree.Node]bool{}
	s.printed = math.MaxInt
	s.root = root
	if s.Mode != prove.Find && !s.refers {
		s.root = s.dropPreferences(root)
	}
	if s.GuessSteps > 0 {
		s.solveWhole()
	}
	if !s.accept(s.tidied(s.root), Tidy) {
		s.accept(s.root, Tidy)
		s.tidyByParts(s.root, s.outermost(), whole)
	}
	if s.GuessSteps > 0 {
		s.guessWithinAllowance()
	}
}

// guessWithinAllowance guesses until nothing more is accepted. All runs share the allowance.
func (s *search) guessWithinAllowance() {
	outer := s.Budget
	s.Budget = outer.Within(s.GuessSteps)
	for s.guess(place{n: s.root, setting: s.outermost()}, whole) {
		s.accept(s.tidied(s.root), Tidy)
	}
	s.GuessSteps = max(0, s.Budget.Left())
	s.Budget = outer
}

func (s *search) outermost() setting { return outermost(s.Mode) }

// tidied applies the tidyings until they gain no more.
func (s *search) tidied(n *tree.Node) *tree.Node {
	for first := true; ; first = false {
		cut := s.careful.tidy(s.loosened(n), s.outermost())
		// Cutting an end off can spoil a repetition that saves more.
		next := s.Narrower(printer.Alone, cut, s.careful.tidy(n, s.outermost()))
		if !first && s.Width(next, printer.Alone) >= s.Width(n, printer.Alone) {
			return n
		}
		n = next
	}
}

// loosened drops what is needless at the ends. A lookaround is tied to its place at one of them.
func (s *search) loosened(n *tree.Node) *tree.Node {
	switch {
	case s.Look >= written.Behind:
		return s.unpad(n, lang.Front)
	case s.Look.Looks():
		return s.unpad(n, lang.Back)
	}
	return s.loosenEnds(n, s.Mode)
}

// tidyByParts keeps what can be proved of the tidying of n when the whole cannot.
func (s *search) tidyByParts(n *tree.Node, at setting, around context) *tree.Node {
	tidy := s.careful.tidy(n, at)
	if !s.Budget.Spend(10) {
		return n
	}
	// Printing the whole is the cost of a long pattern, so only a likely gain is tried.
	if s.Width(tidy, at.slot) >= s.Width(n, at.slot) {
		return n
	}
	if s.accept(around(tidy), Tidy) {
		return tidy
	}
	parts := slices.Clone(n.Parts)
	for i, inner := range at.within(n) {
		parts[i] = s.tidyByParts(parts[i], inner, s.contextOfPart(n, parts, i, around))
	}
	n = s.With(n, parts...)
	tidy = s.careful.top(n, at)
	if s.Width(tidy, at.slot) < s.Width(n, at.slot) && s.accept(around(tidy), Tidy) {
		return tidy
	}
	return n
}

// contextOfPart returns the context of part i of n, given that of n.
func (s *search) contextOfPart(n *tree.Node, parts []*tree.Node, i int, around context) context {
	return func(part *tree.Node) *tree.Node {
		return around(s.With(n, slices.Concat(parts[:i], []*tree.Node{part}, parts[i+1:])...))
	}
}

// What a proof may take, beyond what the Verifier adds for a large pattern. Most
// guesses are wrong or easy, so they get a tenth of what the tidyings do.
const (
	proofSteps        background.Steps = 2_000_000
	guessProofSteps   background.Steps = 200_000
	proofStepsPerByte background.Steps = 10_000
	patience                           = 20
)

// printSteps is what laying out one byte of text costs.
const printSteps = 30

// accept makes n the root if it prints shorter than that, and is proved.
func (s *search) accept(n *tree.Node, by Name) bool {
	text, captures := s.Print(s.careful.avoidMisfactoring(n), s.spare)
	if text == "" && s.Mode == prove.Find {
		text = "(?:)" // Split treats the empty pattern apart
	}
	text = s.Options.Notation.Framed(text)
	length := utf8.RuneCountInString(text)
	if !s.Budget.Spend(printSteps*len(text)) || length >= s.printed || !s.proves(text, by) {
		return false
	}
	if length < utf8.RuneCountInString(s.text) {
		s.text = text
		s.captures = captures
		if s.OnImprove != nil {
			s.OnImprove(by, text)
		}
	}
	s.root = n
	s.printed = length
	return true
}

func (s *search) proves(text string, by Name) bool {
	if text == s.text || s.refused[text] {
		return text == s.text
	}
	steps := guessProofSteps
	switch by {
	case Tidy:
		steps = proofSteps
	case SolveWhole:
		// The two texts have nothing in common, and the work goes by the long one.
		steps = min(proofSteps+proofStepsPerByte*background.Steps(len(s.text)), s.Budget.Left()/2)
	}
	if s.Patient {
		steps *= patience
	}
	s.refused[text] = !s.Verifier.Same(s.text, text, steps, s.Budget)
	return !s.refused[text]
}
