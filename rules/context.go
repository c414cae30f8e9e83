package rules

import (
	"math/bits"

	"github.com/kleene/kleene/background"
	"github.com/kleene/kleene/derive"
	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/internal/prove/nfa"
	"github.com/kleene/kleene/internal/random"
)

const (
	// proofSteps bounds one proof about the whole, and a proof about a part gets a share.
	proofSteps background.Steps = 1_000_000
	partSteps  background.Steps = 40_000
	// widening is the factor by which a context must grow to get a proof of its own.
	widening = 3

	// These were tuned on random expressions, for the least size in a given time.
	mutationsPerSite = 4  // random moves tried at a site in one pass
	uphillPercent    = 10 // the chance that a random move may add each further symbol
	mostDrift        = 8  // how far above the best a walk may stray before it is brought back
	retryPercent     = 25 // the chance that a walk repeats moves that have failed
)

// Rewriter searches for simpler forms of one language by changing parts of an
// expression in their context: a part may lose words that other parts supply, or
// gain words that the whole has anyway.
//
// Most candidates are wrong. They are refuted in bulk by sample words, among them
// every counterexample met so far, and only the survivors are proved.
type Rewriter struct {
	home *background.Background
	searcher
}

// NewRewriter returns a Rewriter for the language of e. It returns nil if e has
// boolean operators or more than [background.MaskLetters] letters, or if the
// budget runs out. A nil or zero Rewriter returns every expression as it is. The
// search suits sizes up to a few thousand.
func NewRewriter(b *background.Background, e background.ID, budget background.Budget) *Rewriter {
	if !b.Plain(e) {
		return nil
	}
	if e == background.Zero {
		return &Rewriter{} // no word to sample, and nothing shorter
	}
	// A private background keeps the candidates out of b, and close together in memory.
	scratch := background.New(background.Config{Measure: b.Config().Measure})
	e = scratch.Import(b, e)
	if scratch.AlphabetLen() > background.MaskLetters {
		return nil
	}
	r := &Rewriter{home: b}
	r.b = scratch
	r.best = e
	r.prover = derive.NewProver(scratch)
	r.spare = r.newLane()
	r.memo = make([]memoEntry, 8<<min(bits.Len(uint(scratch.Size(e))), 9))
	r.language.Reset(scratch, scratch.Letters(e), nil)
	r.start = r.language.Start(e)
	if !r.language.UnfoldAll(budget) {
		return nil
	}
	return r
}

// Descend applies shortening moves to e until none is left. The caller must
// have proved that e has the Rewriter's language.
func (r *Rewriter) Descend(e background.ID, budget background.Budget) background.ID {
	if r.idle() {
		return e
	}
	r.begin(e, budget)
	for r.pass(0) {
	}
	return r.home.Import(r.b, r.best)
}

// Explore is Descend with random moves in between that need not shorten, to get
// out of dead ends. It stops when the budget runs out or after that many passes
// over the expression without a gain. The moves are the same on every run.
func (r *Rewriter) Explore(e background.ID, patience int, budget background.Budget) background.ID {
	if r.idle() {
		return e
	}
	r.begin(e, budget)
	for idle := 0; idle < patience && r.b.Size(r.best) > 2 && budget.Spend(0) && !r.b.Full(); idle++ {
		if r.b.Cost(r.current) > r.b.Cost(r.best)+mostDrift {
			r.current = r.best
		}
		if r.pass(mutationsPerSite) {
			idle = -1
		}
	}
	return r.home.Import(r.b, r.best)
}

func (r *Rewriter) idle() bool { return r == nil || r.home == nil }

// A searcher is the state of a Rewriter. Its methods are grouped by file:
//
//   - this one visits the sites, and proves candidates, which is all that must be right;
//   - moves.go and mutate.go propose them, each saying how it may change the language;
//   - refute.go, sample.go, site.go and lane.go refute most of them cheaply.
type searcher struct {
	matcher
	budget background.Budget
	random random.Source
	prover *derive.Prover

	// The expressions, all of one language.
	current, best background.ID
	mutations     int               // at each site, in this pass
	settled       intmap.Map[int32] // the parts at which no move shortened
	unprovable    intmap.Map[int32] // the changes that could be neither proved nor sampled

	// The samples.
	language nfa.Terms // of the first expression; its subsets are built as samples reach them
	start    nfa.Set
	lanes    []*lane
	loose    []sample // those with a lane of their own, the last ones
	spare    *lane
	versions uint32

	// The open sites are the first depth of sites.
	sites []*site
	depth int

	// Scratch space.
	path  []*site
	parts []background.ID
	word  nfa.Word
}

func (r *Rewriter) begin(e background.ID, budget background.Budget) {
	r.budget, r.best = budget, r.b.Import(r.home, e)
	r.current = r.best
}

// charge passes the work done on to the budget, and reports whether any is left.
func (s *searcher) charge(steps int) bool {
	steps += s.work / 2
	s.work = 0
	return s.language.Charge(s.budget) && s.budget.Spend(steps)
}

// pass visits every site once, and reports whether it found a new best.
func (s *searcher) pass(mutations int) bool {
	before := s.best
	s.pack()
	s.mutations = mutations
	s.current = s.visit(s.enter(nil, 0, nil, s.current, nil))
	return s.b.Cost(s.best) < s.b.Cost(before)
}

// visit improves what fills a site, outside in, and leaves the site.
func (s *searcher) visit(at *site) background.ID {
	defer s.leave()
	b := s.b
	// What was tried in vain here is tried again only now and then, for a changed context.
	key := intmap.Key(at.expr)
	if _, settled := s.settled.Get(key); !settled || s.mutations == 0 || s.random.Below(100) < retryPercent {
		for s.shortenPart(at) || s.regroup(at, s.shortenGroup) {
		}
		s.settled.Set(key, 0)
	}
	if s.mutations > 0 {
		s.mutate(at)
		s.regroup(at, s.mutateGroup)
	}
	op := b.Op(at.expr)
	parts := b.AppendParts(nil, at.expr)
	if len(parts) == 0 {
		return at.expr
	}
	first := s.random.Below(len(parts))
	for n := range parts {
		i := (first + n) % len(parts)
		if !s.charge(4) {
			break
		}
		parts[i] = s.visit(s.enter(at, op, parts[:i], parts[i], parts[i+1:]))
		if parts[i] == background.Zero && op != background.OpUnion {
			break
		}
	}
	return b.Build(op, parts)
}

// A proposal builds a candidate for a site.
type proposal func() (background.ID, change)

// try puts the proposed candidate in the site if it costs at most slack more
// than what is there, and provably keeps the whole language.
func (s *searcher) try(at *site, slack background.Cost, propose proposal) bool {
	b := s.b
	if !s.charge(12) {
		return false
	}
	trial := b.Mark()
	candidate, how := propose()
	if candidate == at.expr || s.growth(at, candidate) > slack || how != same && s.refuted(at, candidate, how) {
		b.Undo(trial)
		return false
	}
	b.Keep()
	whole, proved := s.prove(at, candidate, how)
	if !proved {
		return false
	}
	at.fill(candidate)
	if b.Cost(whole) < b.Cost(s.best) {
		s.best = whole
	}
	return true
}

// growth tells how much the candidate would add to the cost around the site.
func (s *searcher) growth(at *site, candidate background.ID) background.Cost {
	growth := s.b.Cost(candidate) - s.b.Cost(at.expr)
	if at.parent != nil && (candidate == background.Zero || candidate == background.One && at.op != background.OpUnion) {
		growth -= 2
	}
	return growth
}

// prove checks each inclusion that the change leaves in doubt. It starts at the
// site and widens, since an inclusion between parts holds for the wholes, and is
// far cheaper to prove. It returns the new whole.
func (s *searcher) prove(at *site, candidate background.ID, doubt change) (whole background.ID, proved bool) {
	b := s.b
	old := at.expr
	key := intmap.Pair(old, candidate)
	if _, hard := s.unprovable.Get(key); hard {
		return 0, false
	}
	for tried := 0; at.parent != nil; at = at.parent {
		// A context that is nearly the whole is not worth a proof of its own.
		if size := b.Size(old); size >= widening*tried && widening*size <= 2*b.Size(s.current) {
			tried = max(size, 4)
			doubt = s.doubtInPart(old, candidate, doubt)
		}
		candidate = s.wrap(at, candidate)
		if doubt != same {
			old = s.wrap(at, old)
		}
	}
	return candidate, s.proveWhole(old, candidate, doubt, key)
}

// sides returns the inclusion that rules out one way of changing.
func (way change) sides(old, candidate background.ID) (outer, inner background.ID) {
	if way == shrinks {
		return candidate, old
	}
	return old, candidate
}

// doubtInPart returns what is left of the doubt after proofs about a part.
func (s *searcher) doubtInPart(old, candidate background.ID, doubt change) change {
	for _, way := range [...]change{grows, shrinks} {
		if doubt&way == 0 {
			continue
		}
		outer, inner := way.sides(old, candidate)
		if holds, _ := s.prover.Includes(outer, inner, s.budget.Within(partSteps)); holds {
			doubt &^= way
		}
	}
	return doubt
}

// proveWhole settles the doubt. A counterexample joins the samples; where there is
// none that fits a lane, the change is noted under key so that it is not tried again.
func (s *searcher) proveWhole(old, candidate background.ID, doubt change, key intmap.Key) bool {
	for _, way := range [...]change{grows, shrinks} {
		if doubt&way == 0 {
			continue
		}
		outer, inner := way.sides(old, candidate)
		missing, err := s.prover.Missing(outer, inner, s.budget.Within(proofSteps))
		if err != nil || len(missing.Word) >= laneWidth {
			s.unprovable.Set(key, 0)
			return false
		}
		if missing.Found {
			s.remember(missing.Word, way == shrinks)
			return false
		}
	}
	return true
}

// slack draws how much a random move may add: each symbol is less likely by a constant factor.
func (s *searcher) slack() background.Cost {
	slack := background.Cost(0)
	for s.random.Below(100) < uphillPercent {
		slack++
	}
	return slack
}
