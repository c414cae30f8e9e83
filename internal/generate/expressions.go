// Package generate makes the seeded inputs of the tables and the benchmarks.
package generate

import (
	"strings"

	"github.com/kleene/kleene/internal/random"
)

// Letters are the letters that generated expressions use, in order.
const Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// Expressions returns count expressions of one size, as Le Charlier's generator does:
// all trees over 1, the letters, star, union and concatenation are equally likely,
// except that no star sits on a star, and a star over a compound weighs half.
func Expressions(seed uint64, count, size, letters int) []string {
	// Dividing by the rate of growth keeps the weights within floating point.
	const probe = 150
	w := weigh(probe, letters, 1)
	g := generator{
		weights: weigh(size, letters, w.all[probe-1]/w.all[probe]),
		letters: letters,
		random:  random.Source(seed),
	}
	exprs := make([]string, count)
	for i := range exprs {
		g.out.Reset()
		g.write(size, true, inUnion)
		exprs[i] = g.out.String()
	}
	return exprs
}

// weights has the total weight of the trees of each size n, times scaleⁿ.
type weights struct{ all, starless []float64 }

func weigh(size, letters int, scale float64) weights {
	w := weights{make([]float64, size+2), make([]float64, size+2)}
	w.all[1] = float64(letters+1) * scale
	w.starless[1] = w.all[1]
	for n := 2; n <= size; n++ {
		w.starless[n] = 2 * scale * w.pairs(n)
		star := float64(scale * w.starless[n-1])
		if n > 2 {
			star /= 2
		}
		w.all[n] = w.starless[n] + star
	}
	return w
}

// pair is the weight of the operands of a tree of size n whose left one has size left.
func (w weights) pair(n, left int) float64 { return float64(w.all[left] * w.all[n-1-left]) }

func (w weights) pairs(n int) (sum float64) {
	for left := 1; left < n-1; left++ {
		sum += w.pair(n, left)
	}
	return sum
}

type place uint8

const (
	inUnion place = iota
	inProduct
	underStar
)

type generator struct {
	weights
	letters int
	random  random.Source
	out     strings.Builder
}

func (g *generator) fraction() float64 { return float64(g.random.Bits()>>11) / (1 << 53) }

func (g *generator) write(size int, mayBeStar bool, at place) {
	if size == 1 {
		g.out.WriteByte(("1" + Letters)[g.random.Below(g.letters+1)])
		return
	}
	if mayBeStar && g.fraction()*g.all[size] >= g.starless[size] {
		g.write(size-1, false, underStar)
		g.out.WriteByte('*')
		return
	}
	left := 1
	for rest := g.fraction() * g.pairs(size); left < size-2; left++ {
		rest -= g.pair(size, left)
		if rest < 0 {
			break
		}
	}
	inner := place(g.random.Below(2))
	if at > inner {
		g.out.WriteByte('(')
		defer g.out.WriteByte(')')
	}
	g.write(left, true, inner)
	if inner == inUnion {
		g.out.WriteByte('+')
	}
	g.write(size-1-left, true, inner)
}
