package rewrite

import (
	"slices"

	"github.com/kleene/kleene/internal/propose/printer"
	"github.com/kleene/kleene/internal/propose/tree"
	"github.com/kleene/kleene/internal/read/runeset"
)

// Where many words end in one class but for a letter each, a part that they all have can be written once.
// So a[\dA-Zac-z_-]|ab[\dA-Zabd-z_-] becomes a[^\Wb]|ab[^\Wc]|ab?-.

// wideClass is the characters from which a class may be worth splitting.
const wideClass = 12

// splitEndings splits off all that the wide endings share, or only the marks, since \w without a letter is short to say.
func (s *search) splitEndings(at place) (guesses []*tree.Node) {
	n := at.n
	if n.Kind != tree.KindAlternation || n.Captures || !slices.ContainsFunc(n.Parts, s.endsWide) {
		return nil
	}
	words, others := s.wordsAmong(n.Parts, at.setting)
	shared := runeset.Printable
	for _, w := range words {
		if last := w[len(w)-1]; s.endsWide(last) {
			shared = shared.Intersect(last.Class.Set)
		}
	}
	for _, part := range []runeset.Set{shared.Minus(runeset.Word), shared} {
		if len(part) == 0 {
			continue
		}
		branches := slices.Clone(others)
		for _, w := range words {
			front, last := s.Concat(w[:len(w)-1]...), w[len(w)-1]
			if s.endsWide(last) && !last.Class.Set.Within(part) {
				branches = append(branches, s.Concat(front, s.OneOf(last.Class.Set.Minus(part))))
				last = s.OneOf(part)
			}
			branches = append(branches, s.Concat(front, last))
		}
		guesses = append(guesses, s.free.tidy(s.Alternation(branches...), at.setting))
	}
	slices.SortStableFunc(guesses, func(x, y *tree.Node) int { return s.Width(x, at.slot) - s.Width(y, at.slot) })
	return guesses
}

func (s *search) endsWide(n *tree.Node) bool {
	factors := n.Factors()
	if len(factors) == 0 {
		return false
	}
	last := factors[len(factors)-1]
	return last.Kind == tree.KindClass && last.Class.Recipe == nil && last.Class.Set.Within(runeset.Printable) && s.Width(last, printer.Among) >= wideClass
}
