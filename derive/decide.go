package derive

import (
	"errors"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/internal/prove/nfa"
)

// Witness is the outcome of a search for a word. The empty word is a Witness
// with Found set and no letters.
type Witness struct {
	Found bool
	Word  []background.Letter
}

// Prover decides questions about the expressions of one Background, boolean
// operators included. It unfolds partial derivatives only as far as a question
// needs, keeps antichains of them, and never builds a deterministic automaton.
//
// When the budget runs out its methods return the budget's error, never a guess.
// A Prover reuses its memory between questions and keeps no identifiers.
// Make one with [NewProver]: the zero value answers every question with an error.
type Prover struct {
	b       *background.Background
	terms   nfa.Terms
	deriver *deriver
}

// NewProver returns a Prover for the expressions of b.
func NewProver(b *background.Background) *Prover { return &Prover{b: b} }

var errZeroProver = errors.New("the Prover has no Background; make one with NewProver")

// Includes reports whether outer has every word of inner.
func (p *Prover) Includes(outer, inner background.ID, budget background.Budget) (bool, error) {
	if err := p.check(outer, inner); err != nil {
		return false, err
	}
	b := p.b
	// The cached facts refute most inclusions. A plain expression has no 0 inside, so
	// each of its letters is in one of its words.
	switch {
	case b.Nullable(inner) && !b.Nullable(outer), b.Singles(inner)&^b.Singles(outer) != 0:
		return false, nil
	case b.Plain(inner) && b.Letters(inner)&^b.Letters(outer) != 0:
		return false, nil
	}
	missing, err := p.Missing(outer, inner, budget)
	return err == nil && !missing.Found, err
}

// Equivalent reports whether x and y have the same words.
func (p *Prover) Equivalent(x, y background.ID, budget background.Budget) (bool, error) {
	if holds, err := p.Includes(x, y, budget); !holds {
		return false, err
	}
	return p.Includes(y, x, budget)
}

// Missing looks for a word of inner that outer lacks.
func (p *Prover) Missing(outer, inner background.ID, budget background.Budget) (Witness, error) {
	return p.missing(outer, inner, nfa.Query{}, budget)
}

// ShortestMissing looks for a shortest word of inner that outer lacks.
func (p *Prover) ShortestMissing(outer, inner background.ID, budget background.Budget) (Witness, error) {
	return p.missing(outer, inner, nfa.Query{Shortest: true}, budget)
}

// ShortestCommon looks for a shortest word of both x and y.
func (p *Prover) ShortestCommon(x, y background.ID, budget background.Budget) (Witness, error) {
	if err := p.check(x, y); err != nil {
		return Witness{}, err
	}
	left, right := p.start(x, y, budget)
	return p.finish(p.terms.Common(left, right, nfa.Query{}, budget))
}

func (p *Prover) check(x, y background.ID) error {
	if p.b == nil {
		return errZeroProver
	}
	return p.b.Check(x, y)
}

func (p *Prover) missing(outer, inner background.ID, query nfa.Query, budget background.Budget) (Witness, error) {
	if err := p.check(outer, inner); err != nil {
		return Witness{}, err
	}
	if p.b.Rep(outer) == p.b.Rep(inner) || inner == background.Zero {
		return Witness{}, nil
	}
	left, right := p.start(inner, outer, budget)
	return p.finish(p.terms.Missing(left, right, query, budget))
}

func (p *Prover) start(x, y background.ID, budget background.Budget) (nfa.Set, nfa.Set) {
	var derivatives func(background.ID) []background.Term
	if !p.b.Plain(x) || !p.b.Plain(y) {
		p.deriver = newDeriver(p.b, budget)
		derivatives = p.deriver.partials
	}
	p.terms.Reset(p.b, p.b.Letters(x)|p.b.Letters(y), derivatives)
	return p.terms.Start(x), p.terms.Start(y)
}

func (p *Prover) finish(word nfa.Word, found bool, err error) (Witness, error) {
	if err == nil && p.deriver != nil {
		err = p.deriver.failure()
	}
	p.deriver = nil
	if err != nil {
		return Witness{}, err
	}
	return Witness{found, word}, nil
}
