package lang

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/internal/read/runeset"
)

// Numbers of one length compare as their digits do, so a range splits at its first
// differing digit: 17 to 342 is 1[7-9], [2-9]\d, [12]\d\d, 3[0-3]\d and 34[0-2].

// Zeros says which leading zeros a number may have.
type Zeros uint8

// The ways.
const (
	NoZeros  Zeros = iota
	AnyZeros       // any number of them
	Padded         // up to the digits of the longer bound
)

// Numbers returns the integers from low to high in decimal, where nil is no bound.
func Numbers(low, high *big.Int, zeros Zeros) *Expr {
	width := 0
	for _, bound := range []*big.Int{low, high} {
		if bound != nil && zeros == Padded {
			width = max(width, len(new(big.Int).Abs(bound).String()))
		}
	}
	negated := func(x *big.Int) *big.Int {
		if x == nil {
			return nil
		}
		return new(big.Int).Neg(x)
	}
	branches := []*Expr{
		magnitudes(0, low, high, zeros, width),
		Concat(Text("-"), magnitudes(1, negated(high), negated(low), zeros, width)),
	}
	if branches[1].Parts[1] == NoString {
		return Scope(branches[0])
	}
	return Scope(Union(slices.DeleteFunc(branches, func(x *Expr) bool { return x == NoString })...))
}

// magnitudes returns the numbers from low to high that are at least floor.
func magnitudes(floor int64, low, high *big.Int, zeros Zeros, width int) *Expr {
	if low == nil || low.Cmp(big.NewInt(floor)) < 0 {
		low = big.NewInt(floor)
	}
	if high != nil && high.Cmp(low) < 0 {
		return NoString
	}
	padded := func(x *big.Int) string { return strings.Repeat("0", max(0, width-len(x.String()))) + x.String() }
	from := padded(low)
	to := strings.Repeat("9", len(padded(low)))
	var branches []*Expr
	if high == nil || len(padded(high)) > len(from) {
		// The rest of the first length, then whole lengths, then the start of the last.
		branches = appendBetween(branches, "", from, to)
		longest := Unbounded
		if high != nil {
			longest = len(padded(high)) - len("1x")
		}
		if longest >= len(from) {
			branches = append(branches, Concat(digits('1', '9'), Repeat(digits('0', '9'), len(from), longest)))
		}
		if high != nil {
			from = "1" + strings.Repeat("0", longest+1)
		}
	}
	if high != nil {
		branches = appendBetween(branches, "", from, padded(high))
	}
	if len(branches) >= manyBranches {
		branches = inBlocks(branches)
	}
	if zeros == AnyZeros {
		return Concat(Repeat(Text("0"), 0, Unbounded), Union(branches...))
	}
	return Union(branches...)
}

// The branches of a long bound repeat its digits, which takes their square in characters. So where there are
// manyBranches they share them, nested no deeper than deepestShared, which Go's parser allows.
const (
	manyBranches  = 100
	deepestShared = 200
)

// shareDigits nests the branches of magnitudes, of which each begins with a text.
func shareDigits(branches []*Expr, done int) *Expr {
	var own []*Expr
	var byDigit [10][]*Expr
	for _, branch := range branches {
		if prefix := branch.Parts[0].Text; len(prefix) > done {
			byDigit[prefix[done]-'0'] = append(byDigit[prefix[done]-'0'], branch)
		} else {
			own = append(own, Concat(branch.Parts[1:]...))
		}
	}
	for digit, some := range byDigit {
		if some != nil {
			own = append(own, Concat(Text(strconv.Itoa(digit)), shareDigits(some, done+1)))
		}
	}
	return Union(own...)
}

// inBlocks applies shareDigits to the branches whose texts are about equally long.
func inBlocks(branches []*Expr) (blocks []*Expr) {
	groups := map[string][]*Expr{}
	var keys []string
	for _, branch := range branches {
		if branch.Parts[0].Kind != KindText {
			blocks = append(blocks, branch)
			continue
		}
		prefix := branch.Parts[0].Text
		key := prefix[:len(prefix)/deepestShared*deepestShared]
		if groups[key] == nil {
			keys = append(keys, key)
		}
		groups[key] = append(groups[key], branch)
	}
	for _, key := range keys {
		blocks = append(blocks, Concat(Text(key), shareDigits(groups[key], len(key))))
	}
	return blocks
}

func digits(lo, hi byte) *Expr { return Class(runeset.Set{{Lo: rune(lo), Hi: rune(hi)}}) }

// appendBetween appends branches for prefix and then the strings of digits from one to
// another of the same length.
func appendBetween(branches []*Expr, prefix, from, to string) []*Expr {
	shared := 0
	for shared < len(from)-1 && from[shared] == to[shared] {
		shared++
	}
	prefix += from[:shared]
	lo := from[shared]
	hi := to[shared]
	rest := len(from) - shared - 1
	least := strings.Repeat("0", rest)
	most := strings.Repeat("9", rest)
	// A first digit that not every rest may follow is dealt with apart.
	if from[shared+1:] != least {
		branches = appendBetween(branches, prefix+string(lo), from[shared+1:], most)
		lo++
	}
	whole := hi
	if to[shared+1:] != most {
		whole--
	}
	if lo <= whole {
		branches = append(branches, Concat(Text(prefix), digits(lo, whole), Repeat(digits('0', '9'), rest, rest)))
	}
	if whole < hi {
		branches = appendBetween(branches, prefix+string(hi), least, to[shared+1:])
	}
	return branches
}
