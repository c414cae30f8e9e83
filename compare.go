package kleene

import (
	"context"
	"slices"

	"github.com/kleene/kleene/internal/dialect"
	"github.com/kleene/kleene/internal/driver"
	"github.com/kleene/kleene/internal/prove"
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
	Undecided                   // stands beside an error
)

// String returns the name of r in lower case.
func (r Relation) String() string {
	return nameOf([]string{"equal", "subset", "superset", "overlapping", "disjoint", "undecided"}, r)
}

// Witness is a word, or the proved absence of one. The empty word has Found set.
//
// Beside an error it has Found set and no word, so that it never reads as a proof.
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

// ask reads the expressions, and puts a question about them by their positions.
func ask[T any](ctx context.Context, s *Simplifier, exprs []string, question func(dialect.Inquiry) (T, error)) (T, error) {
	length := 0
	for _, expr := range exprs {
		length += len(expr)
	}
	return inTurn(ctx, s, reading, length, func(d dialect.Dialect, run *driver.Run) (none T, err error) {
		q, err := d.Inquire(run, exprs)
		if err != nil {
			return none, err
		}
		return question(q)
	})
}

func witness(w prove.Witness, err error) (Witness, error) { return Witness(w), err }

// unprovedOnError keeps a failure from reading as the absence of a word, which is the zero value.
func unprovedOnError(w Witness, err error) (Witness, error) {
	if err != nil {
		return Witness{Found: true}, err
	}
	return w, nil
}

// Includes is [Includes] with a context.
func (s *Simplifier) Includes(ctx context.Context, outer, inner string) (bool, error) {
	return s.Covers(ctx, []string{outer}, inner)
}

// Covers is [Covers] with a context.
func (s *Simplifier) Covers(ctx context.Context, outer []string, inner string) (bool, error) {
	missing, err := s.uncovered(ctx, outer, inner, false)
	return !missing.Found, err
}

// Uncovered is [Uncovered] with a context.
func (s *Simplifier) Uncovered(ctx context.Context, outer []string, inner string) (Witness, error) {
	return s.uncovered(ctx, outer, inner, true)
}

func (s *Simplifier) uncovered(ctx context.Context, outer []string, inner string, shortest bool) (Witness, error) {
	positions := make([]int, len(outer))
	for i := range positions {
		positions[i] = i
	}
	return unprovedOnError(ask(ctx, s, append(slices.Clip(outer), inner), func(q dialect.Inquiry) (Witness, error) {
		return witness(q.Missing(positions, len(outer), shortest))
	}))
}

// Overlaps is [Overlaps] with a context.
func (s *Simplifier) Overlaps(ctx context.Context, a, b string) (bool, error) {
	common, err := ask(ctx, s, []string{a, b}, func(q dialect.Inquiry) (Witness, error) {
		return witness(q.Common(0, 1, false))
	})
	return err == nil && common.Found, err
}

// Equivalent is [Equivalent] with a context.
func (s *Simplifier) Equivalent(ctx context.Context, a, b string) (bool, error) {
	difference, err := s.distinguish(ctx, a, b, false)
	return !difference.Found, err
}

// Distinguish is [Distinguish] with a context.
func (s *Simplifier) Distinguish(ctx context.Context, a, b string) (Witness, error) {
	return s.distinguish(ctx, a, b, true)
}

func (s *Simplifier) distinguish(ctx context.Context, a, b string, shortest bool) (Witness, error) {
	return unprovedOnError(ask(ctx, s, []string{a, b}, func(q dialect.Inquiry) (Witness, error) {
		return witness(q.Distinguish(0, 1, shortest))
	}))
}

// Compare is [Compare] with a context.
func (s *Simplifier) Compare(ctx context.Context, a, b string) (Comparison, error) {
	return undecidedOnError(ask(ctx, s, []string{a, b}, func(q dialect.Inquiry) (Comparison, error) { return compare(q) }))
}

// undecidedOnError keeps a failure from reading as Equal, which is the zero value.
func undecidedOnError(c Comparison, err error) (Comparison, error) {
	if err != nil {
		return Comparison{Relation: Undecided}, err
	}
	return c, nil
}

// compare relates the expressions at positions 0 and 1.
func compare(q dialect.Searcher) (Comparison, error) {
	onlyA, err := q.Missing([]int{1}, 0, true)
	if err != nil {
		return Comparison{}, err
	}
	onlyB, err := q.Missing([]int{0}, 1, true)
	if err != nil {
		return Comparison{}, err
	}
	// Where one includes the other, a shortest word of the smaller is one of both.
	var both prove.Witness
	switch {
	case !onlyA.Found:
		both, err = q.Missing(nil, 0, true)
	case !onlyB.Found:
		both, err = q.Missing(nil, 1, true)
	default:
		both, err = q.Common(0, 1, true)
	}
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{OnlyA: Witness(onlyA), OnlyB: Witness(onlyB), Both: Witness(both)}
	switch {
	case !onlyA.Found && !onlyB.Found:
		c.Relation = Equal
	case !onlyA.Found:
		c.Relation = Subset
	case !onlyB.Found:
		c.Relation = Superset
	case both.Found:
		c.Relation = Overlapping
	default:
		c.Relation = Disjoint
	}
	return c, nil
}
