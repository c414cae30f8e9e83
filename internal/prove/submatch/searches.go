package submatch

import (
	"slices"

	"github.com/kleene/kleene/internal/prove/backtrack"
	"github.com/kleene/kleene/internal/read/runeset"
)

// searches is a prover for two searches.
type searches struct {
	*prover
	starts [2]backtrack.PC
}

// compare decides the first match.
func compare(m *backtrack.Machine, starts [2]backtrack.PC, universe runeset.Set) (searches, Verdict) {
	s := searches{newProver(m), [2]backtrack.PC{m.Search(starts[0]), m.Search(starts[1])}}
	m.Seal(universe)
	if m.Err() != nil {
		return s, Verdict{}
	}
	root := s.from(backtrack.AtStart)
	if s.holds(root) {
		return s, Verdict{First: true}
	}
	if root.refuted == nil {
		return s, Verdict{}
	}
	return s, Verdict{Text: s.spell(root.refuted)}
}

// agreeEverywhere is for the programs themselves in the place of searches. It reports whether they
// match alike at each place of any text, and with retries also when they have to read something.
// Then so do searches for them, wherever those start.
func (s searches) agreeEverywhere(retries bool) bool {
	claims := append(s.laterSearches(), s.from(backtrack.AtStart))
	for _, c := range claims {
		if !retries {
			break
		}
		for _, l := range s.lettersOf(c) {
			claims = append(claims, s.step(c, l, true))
		}
	}
	return s.holds(claims...)
}

// shortestDifference is for searches that differ. It takes each claim as a whole, breadth first.
func (s searches) shortestDifference() string {
	type reached struct {
		*claim
		by []backtrack.Letter
	}
	root := s.from(backtrack.AtStart)
	seen := map[*claim]bool{root: true}
	for todo := []reached{{root, nil}}; len(todo) > 0 && s.Spend(10); todo = todo[1:] {
		if s.differs(todo[0].claim, s.empty) {
			return s.Spell(todo[0].by)
		}
		for _, l := range s.lettersOf(todo[0].claim) {
			if next := s.step(todo[0].claim, l, false); !seen[next] && s.Spend(len(todo[0].by)) {
				seen[next] = true
				todo = append(todo, reached{next, append(slices.Clip(todo[0].by), l)})
			}
		}
	}
	return ""
}

func (s searches) search(side int) []thread {
	return []thread{{at: s.starts[side], guard: backtrack.True}}
}

// from returns the claim that the two agree if they start in a context.
func (s searches) from(c backtrack.Context) *claim {
	return s.claim(c, [2][]thread{s.search(0), s.search(1)})
}

// resumptions returns the claims that the searches agree when they go on where a match may end.
// With retries, they may then have to read something, as PCRE and Python do after an empty match.
func (s searches) resumptions(retries bool) (claims []*claim) {
	type place struct {
		at      backtrack.PC
		context backtrack.Context
	}
	type ending struct {
		context backtrack.Context
		before  backtrack.Letter
	}
	ends := map[ending]bool{}
	start := place{s.starts[0], backtrack.AtStart}
	seen := map[place]bool{start: true}
	for todo := []place{start}; len(todo) > 0 && s.Spend(10); todo = todo[1:] {
		at, c := todo[0].at, todo[0].context
		if len(s.Follow(at, c, backtrack.End)) > 0 && s.differs(s.from(c), s.empty) {
			return []*claim{s.from(c)}
		}
		kinds := s.Alike(at)
		for i, kind := range kinds {
			l := backtrack.Letter(i)
			for _, move := range s.Follow(at, c, kind) {
				next := place{move.To, s.After(c, kind)}
				switch {
				case move.Ends && !ends[ending{c, l}]:
					ends[ending{c, l}] = true
					claims = append(claims, s.step(s.from(c), l, false), s.step(s.from(c), l, retries))
				case !move.Ends && l == kind && !seen[next]:
					seen[next] = true
					todo = append(todo, next)
				}
			}
		}
		s.Spend(2 * len(kinds))
	}
	return claims
}

// laterContexts returns those that a text can have after a letter.
func (s searches) laterContexts() (contexts []backtrack.Context) {
	seen := map[backtrack.Context]bool{}
	for todo := []backtrack.Context{backtrack.AtStart}; len(todo) > 0 && s.Spend(len(s.Examples)); todo = todo[1:] {
		for l := range s.Examples {
			if c := s.After(todo[0], backtrack.Letter(l)); !seen[c] {
				seen[c] = true
				todo = append(todo, c)
				contexts = append(contexts, c)
			}
		}
	}
	return contexts
}

// laterSearches returns the claims that the searches agree if they start after any letter.
func (s searches) laterSearches() (claims []*claim) {
	for _, c := range s.laterContexts() {
		claims = append(claims, s.from(c))
	}
	return claims
}

// laterFailures returns the claims that neither search finds anything if it starts after a letter.
func (s searches) laterFailures() (claims []*claim) {
	for _, c := range s.laterContexts() {
		claims = append(claims, s.claim(c, [2][]thread{s.search(0), nil}), s.claim(c, [2][]thread{nil, s.search(1)}))
	}
	return claims
}
