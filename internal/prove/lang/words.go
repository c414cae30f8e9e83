package lang

import (
	"slices"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/read/runeset"
)

// A Walker goes through the words of a language letter by letter. It takes only steps
// that a search has shown to lead to a word, so it builds no automaton. For the words of
// length 2 in a*b, it tries a, finds that b can follow, and never enters the dead end b.
type Walker struct {
	*Table
	Language  Term
	Printable Term // the class
	live      map[Term]bool
	steps     map[Term][]step
	edges     map[Term][]Edge
	shortest  map[Term]int // the length of a shortest word, or -1
}

// A step is a range of runes that all lead to one term, which has a word.
type step struct {
	runeset.Range
	to Term
}

// NewWalker returns a Walker for the words of x.
func NewWalker(x *Expr, budget background.Budget) (*Walker, error) {
	t, terms, err := Lower(budget, x, Class(runeset.Printable))
	if err != nil {
		return nil, err
	}
	return &Walker{
		Table: t, Language: terms[0], Printable: terms[1],
		live: map[Term]bool{}, steps: map[Term][]step{}, edges: map[Term][]Edge{}, shortest: map[Term]int{},
	}, nil
}

// Renew gives w a new budget.
func (w *Walker) Renew(budget background.Budget) { w.budget = budget }

// HasWord reports whether x has one. The way to it is remembered, so that a walk along
// it needs no more searches. It is false once the Table has failed.
func (w *Walker) HasWord(x Term) bool {
	if live, known := w.live[x]; known || x == Nothing {
		return live
	}
	s := w.race(x, forAnyWord, w.live, background.Unlimited)
	if s == nil {
		w.failure()
		return false
	}
	for id := s.found; id != noState; id = s.states[id].parent {
		w.live[s.states[id].term] = true
		w.extra++
	}
	w.live[x] = s.found != noState
	return w.live[x]
}

// OfLength returns the words of x that have from least to most letters.
func (w *Walker) OfLength(x Term, least, most int) Term {
	return w.Intersect(x, w.Repeat(AnyLetter, least, most))
}

// NextLength returns the least length from least to most that a word of x has, or -1.
func (w *Walker) NextLength(x Term, least, most int) int {
	if least <= most && w.HasWord(w.OfLength(x, least, least)) {
		return least
	}
	x = w.OfLength(x, least, most)
	if _, known := w.shortest[x]; !known {
		w.shortest[x] = -1
		if word, found, _ := w.findWord(x, true); found { // the Table keeps the error
			w.shortest[x] = len(word)
		}
	}
	return w.shortest[x]
}

// KnownEdges is [Table.Edges], which it remembers. The caller must not change them.
func (w *Walker) KnownEdges(x Term) []Edge {
	edges, known := w.edges[x]
	if !known {
		edges = w.Edges(x)
		w.edges[x] = edges
		w.extra += 2 + len(edges)/4
	}
	return edges
}

// stepsFrom returns the steps out of x, in order of runes, printable ASCII first.
func (w *Walker) stepsFrom(x Term) []step {
	if steps, known := w.steps[x]; known {
		return steps
	}
	var printable, others []step
	for _, e := range w.Edges(x) {
		if !w.HasWord(e.To) {
			continue
		}
		runes := w.Runes(e.On)
		for _, r := range runes.Intersect(runeset.Printable) {
			printable = append(printable, step{r, e.To})
		}
		for _, r := range runes.Minus(runeset.Printable) {
			others = append(others, step{r, e.To})
		}
	}
	byRune := func(x, y step) int { return int(x.Lo - y.Lo) }
	slices.SortFunc(printable, byRune)
	slices.SortFunc(others, byRune)
	w.steps[x] = append(printable, others...)
	w.extra += 2 + len(w.steps[x])/2
	return w.steps[x]
}

// All yields the words, shortest first, until yield returns false. Then it returns why
// the Table failed, if it did.
func (w *Walker) All(yield func(string) bool) error {
	lengthFrom := func(least int) int { return w.NextLength(w.Language, least, Unbounded) }
	for length := lengthFrom(0); length >= 0; length = lengthFrom(length + 1) {
		if !w.allOfLength(length, yield) {
			break
		}
	}
	return w.err
}

// allOfLength counts through the words like an odometer. It reports whether to go on.
func (w *Walker) allOfLength(length int, yield func(string) bool) bool {
	var word []rune
	var left [][]step // for each rune of word, its step and the later ones
	for at := w.OfLength(w.Language, length, length); ; {
		for len(word) < length {
			steps := w.stepsFrom(at)
			if !w.spend(4) || w.Err() != nil {
				return false
			}
			word = append(word, steps[0].Lo)
			left = append(left, steps)
			at = steps[0].to
		}
		if !yield(string(word)) || !w.spend(4) {
			return false
		}
		last := len(word) - 1
		for last >= 0 && word[last] == left[last][0].Hi && len(left[last]) == 1 {
			last--
		}
		if last < 0 {
			return true
		}
		word, left = word[:last+1], left[:last+1]
		word[last]++
		if word[last] > left[last][0].Hi {
			left[last] = left[last][1:]
			word[last] = left[last][0].Lo
		}
		at = left[last][0].to
	}
}
