package lang

import (
	"math/big"

	"github.com/kleene/kleene/background"
)

// Derivatives are deterministic, so each word takes one path through them, and counting
// paths counts words. For [ab]*a[ab], two words of one letter lead to two terms, and four
// of two letters to four terms, of which two have the empty word: aa and ab.

// Count returns the number of words of x that have that many runes.
func Count(x *Expr, length int, budget background.Budget) (*big.Int, error) {
	t, terms, err := Lower(budget, x)
	if err != nil {
		return nil, err
	}
	// Derivatives can be exponentially more in one direction than in the other.
	for steps := background.Steps(100_000); t.Err() == nil; steps *= 4 {
		for _, start := range [...]Term{terms[0], t.Reverse(terms[0])} {
			if total := t.count(start, length, budget.Within(steps)); total != nil && t.Err() == nil {
				return total, nil
			}
		}
	}
	return nil, t.Err()
}

// count carries forward how many words lead to each derivative. It returns nil if the
// turn is not enough.
func (t *Table) count(start Term, length int, turn background.Budget) *big.Int {
	type weighted struct {
		runes *big.Int
		to    Term
	}
	edges := map[Term][]weighted{}
	level := []Term{start}
	ways := map[Term]*big.Int{start: big.NewInt(1)}
	var product big.Int
	for left := length - 1; left >= 0 && len(level) > 0; left-- {
		var nextLevel []Term
		nextWays := map[Term]*big.Int{}
		for _, x := range level {
			if _, known := edges[x]; !known {
				edges[x] = nil
				for _, e := range t.Edges(x) {
					edges[x] = append(edges[x], weighted{big.NewInt(int64(t.Runes(e.On).Len())), e.To})
				}
			}
			for _, e := range edges[x] {
				if shortest, longest := t.Lengths(e.to); left < shortest || left > longest && longest != Unbounded {
					continue
				}
				if nextWays[e.to] == nil {
					nextWays[e.to] = new(big.Int)
					nextLevel = append(nextLevel, e.to)
				}
				nextWays[e.to].Add(nextWays[e.to], product.Mul(ways[x], e.runes))
			}
			if !turn.Spend(10+len(edges[x])*(20+len(ways[x].Bits())/4)) || t.Err() != nil {
				return nil
			}
		}
		level, ways = nextLevel, nextWays
	}
	total := new(big.Int)
	for _, x := range level {
		if t.Nullable(x) {
			total.Add(total, ways[x])
		}
	}
	return total
}

// Finite reports whether x has finitely many words.
//
// It asks for ever longer words. If there is none, x is finite. If one passes twice
// through the same derivative, what lies between can be repeated at will; and one that
// is longer than the derivatives are many has to.
func Finite(x *Expr, budget background.Budget) (bool, error) {
	t, terms, err := Lower(budget, x)
	if err != nil {
		return false, err
	}
	language := terms[0]
	for length := 1; ; {
		if _, longest := t.Lengths(language); longest != Unbounded {
			return true, nil
		}
		word, found, err := t.findWord(t.Intersect(language, t.Repeat(AnyLetter, length, Unbounded)), false)
		if !found {
			return err == nil, err
		}
		if t.loopsOn(language, word) {
			return false, t.Err()
		}
		length = 2*len(word) + 8
	}
}

func (t *Table) loopsOn(x Term, word []Letter) bool {
	seen := map[Term]bool{x: true}
	for _, l := range word {
		x = t.Derive(x, l)
		if seen[x] {
			return true
		}
		seen[x] = true
	}
	return false
}
