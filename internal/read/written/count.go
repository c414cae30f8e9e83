package written

import (
	"math"
	"strconv"
	"strings"
)

const (
	// Unbounded is the Max of a loop. It is above every count, so it compares as it should.
	Unbounded = 1 << 30
	// MaxCount is Go's limit on a count, and on the product of nested counts.
	MaxCount = 1000
	// HugeCount stands for itself and for every larger number.
	HugeCount = Unbounded - 1
	// EndlessCount and every larger Max are no bound, as in the engines of JavaScript and Java.
	EndlessCount = math.MaxInt32
)

// Count is a quantifier.
type Count struct {
	Min, Max int
	Lazy     bool
}

// The counts of x and of x?.
var (
	Once     = Count{Min: 1, Max: 1}
	Optional = Count{Min: 0, Max: 1}
)

// Fixed reports whether c allows one number of rounds only.
func (c Count) Fixed() bool { return c.Min == c.Max }

// After returns what is left of c after some rounds, which it must allow: {2,5} after one is {1,4}.
func (c Count) After(rounds int) Count {
	c.Min = max(0, c.Min-rounds)
	if c.Max != Unbounded {
		c.Max -= rounds
	}
	return c
}

// Sum adds two lengths or counts, and stops at [Unbounded].
func Sum(x, y int) int { return int(min(int64(x)+int64(y), Unbounded)) }

// Product multiplies them, and stops there too.
func Product(x, y int) int { return int(min(int64(x)*int64(y), Unbounded)) }

// Largest returns the largest number that c names.
func (c Count) Largest() int {
	if c.Max == Unbounded {
		return c.Min
	}
	return c.Max
}

// Plus returns the count of so many rounds and then so many more.
func (c Count) Plus(d Count) Count {
	sum := Count{Min: min(c.Min+d.Min, HugeCount), Max: min(c.Max+d.Max, HugeCount), Lazy: c.Lazy || d.Lazy}
	if c.Max == Unbounded || d.Max == Unbounded {
		sum.Max = Unbounded
	}
	return sum
}

// String writes c in its shortest form.
func (c Count) String() string {
	var text string
	switch {
	case c.Min == 0 && c.Max == Unbounded:
		text = "*"
	case c.Min == 1 && c.Max == Unbounded:
		text = "+"
	case c.Min == 0 && c.Max == 1:
		text = "?"
	case c.Max == Unbounded:
		text = "{" + strconv.Itoa(c.Min) + ",}"
	case c.Fixed():
		return "{" + strconv.Itoa(c.Min) + "}"
	default:
		text = "{" + strconv.Itoa(c.Min) + "," + strconv.Itoa(c.Max) + "}"
	}
	if c.Lazy {
		text += "?"
	}
	return text
}

// CutCount reads what follows the brace of {n}, {n,} or {n,m}, as Go does: with a
// leading zero the braces are no count.
func CutCount(text string) (c Count, rest string, ok bool) { return cutCount(text, false) }

func cutCount(text string, leadingZeros bool) (c Count, rest string, ok bool) {
	c.Min, text, ok = cutNumber(text, leadingZeros)
	if !ok {
		return c, "", false
	}
	most := c.Min
	switch {
	case strings.HasPrefix(text, ",}"):
		most = EndlessCount
		text = text[1:]
	case strings.HasPrefix(text, ","):
		most, text, ok = cutNumber(text[1:], leadingZeros)
	}
	c.Min = min(c.Min, HugeCount)
	c.Max = min(most, HugeCount)
	if most == EndlessCount {
		c.Max = Unbounded
	}
	rest, closed := strings.CutPrefix(text, "}")
	return c, rest, ok && closed
}

func cutNumber(text string, leadingZeros bool) (n int, rest string, ok bool) {
	rest = strings.TrimLeft(text, "0123456789")
	digits := text[:len(text)-len(rest)]
	for _, digit := range digits {
		n = int(min(10*int64(n)+int64(digit-'0'), EndlessCount))
	}
	return n, rest, len(digits) == 1 || len(digits) > 1 && (leadingZeros || digits[0] != '0')
}
