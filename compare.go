package kleene

import (
	"context"
	"strings"
	"unicode/utf8"
)

// Relation says how the words of one expression, a, relate to those of another, b.
type Relation uint8

// The relations. The first that holds is the one reported, so an empty language is
// a Subset of any other.
const (
	Equal       Relation = iota // the same words
	Subset                      // b has every word of a
	Superset                    // a has every word of b
	Overlapping                 // some words in common
	Disjoint                    // none in common
)

// String returns the name of r in lower case.
func (r Relation) String() string {
	return nameOf([]string{"equal", "subset", "superset", "overlapping", "disjoint"}, r)
}

// Witness is a word, or the proved absence of one. The empty word has Found set.
type Witness struct {
	Word  string
	Found bool
}

// Comparison is a relation with a shortest word for each part that has any. For Go
// patterns, the word is in printable ASCII if one that short is.
type Comparison struct {
	Relation           Relation
	OnlyA, OnlyB, Both Witness
}

// A judge answers questions about the expressions of one call, named by position.
// The word of a Witness matters only if spelled is set, and is then a shortest.
type judge interface {
	missing(outer []int, inner int, spelled bool) (Witness, error)
	common(x, y int, spelled bool) (Witness, error)
}

func ask[T any](ctx context.Context, s *Simplifier, exprs []string, question func(judge) (T, error)) (T, error) {
	length := 0
	for _, expr := range exprs {
		length += len(expr)
	}
	return run(ctx, s, length, func(c *call) (answer T, err error) {
		var j judge
		if c.syntax == Textbook {
			j, err = c.newTextbookJudge(exprs)
		} else {
			j, err = c.newPatternJudge(exprs)
		}
		if err != nil {
			return answer, err
		}
		return question(j)
	})
}

// Includes is [Includes] with a context.
func (s *Simplifier) Includes(ctx context.Context, outer, inner string) (bool, error) {
	return s.Covers(ctx, []string{outer}, inner)
}

// Covers is [Covers] with a context.
func (s *Simplifier) Covers(ctx context.Context, outer []string, inner string) (bool, error) {
	missing, err := s.uncovered(ctx, outer, inner, false)
	return err == nil && !missing.Found, err
}

// Uncovered is [Uncovered] with a context.
func (s *Simplifier) Uncovered(ctx context.Context, outer []string, inner string) (Witness, error) {
	return s.uncovered(ctx, outer, inner, true)
}

func (s *Simplifier) uncovered(ctx context.Context, outer []string, inner string, spelled bool) (Witness, error) {
	positions := make([]int, len(outer))
	for i := range positions {
		positions[i] = i
	}
	return ask(ctx, s, append(outer[:len(outer):len(outer)], inner), func(j judge) (Witness, error) {
		return j.missing(positions, len(outer), spelled)
	})
}

// Overlaps is [Overlaps] with a context.
func (s *Simplifier) Overlaps(ctx context.Context, a, b string) (bool, error) {
	common, err := ask(ctx, s, []string{a, b}, func(j judge) (Witness, error) { return j.common(0, 1, false) })
	return common.Found, err
}

// Equivalent is [Equivalent] with a context.
func (s *Simplifier) Equivalent(ctx context.Context, a, b string) (bool, error) {
	difference, err := s.distinguish(ctx, a, b, false)
	return err == nil && !difference.Found, err
}

// Distinguish is [Distinguish] with a context.
func (s *Simplifier) Distinguish(ctx context.Context, a, b string) (Witness, error) {
	return s.distinguish(ctx, a, b, true)
}

func (s *Simplifier) distinguish(ctx context.Context, a, b string, spelled bool) (Witness, error) {
	return ask(ctx, s, []string{a, b}, func(j judge) (Witness, error) {
		if s.syntax == GoFind {
			return j.(*patternJudge).distinguish(0, 1)
		}
		onlyA, err := j.missing([]int{1}, 0, spelled)
		if err != nil || onlyA.Found && !spelled {
			return onlyA, err
		}
		onlyB, err := j.missing([]int{0}, 1, spelled)
		if err != nil || !onlyA.Found || onlyB.Found && rank(onlyB.Word) < rank(onlyA.Word) {
			return onlyB, err
		}
		return onlyA, nil
	})
}

// rank orders witnesses by length, and then printable ASCII first.
func rank(word string) int {
	if strings.ContainsFunc(word, func(r rune) bool { return r < ' ' || r > '~' }) {
		return 2*utf8.RuneCountInString(word) + 1
	}
	return 2 * len(word)
}

// Compare is [Compare] with a context.
func (s *Simplifier) Compare(ctx context.Context, a, b string) (Comparison, error) {
	return ask(ctx, s, []string{a, b}, func(j judge) (c Comparison, err error) {
		c.OnlyA, err = j.missing([]int{1}, 0, true)
		if err != nil {
			return Comparison{}, err
		}
		c.OnlyB, err = j.missing([]int{0}, 1, true)
		if err != nil {
			return Comparison{}, err
		}
		// Where one includes the other, a shortest word of the smaller is one of both.
		switch {
		case !c.OnlyA.Found:
			c.Both, err = j.missing(nil, 0, true)
			if c.OnlyB.Found {
				c.Relation = Subset
			}
		case !c.OnlyB.Found:
			c.Both, err = j.missing(nil, 1, true)
			c.Relation = Superset
		default:
			c.Both, err = j.common(0, 1, true)
			if c.Both.Found {
				c.Relation = Overlapping
			} else {
				c.Relation = Disjoint
			}
		}
		if err != nil {
			return Comparison{}, err
		}
		return c, nil
	})
}
