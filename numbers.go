package kleene

import (
	"fmt"
	"math/big"

	"github.com/kleene/kleene/internal/prove/lang"
)

// Zeros says which leading zeros a number may have.
type Zeros uint8

// The ways.
const (
	// NoZeros allows none: 7 and 42.
	NoZeros = Zeros(lang.NoZeros)
	// AnyZeros allows any number of them: 7, 07 and 007.
	AnyZeros = Zeros(lang.AnyZeros)
	// Padded requires them, up to the digits of the longer bound: 07 and 42.
	Padded = Zeros(lang.Padded)
)

var zerosNames = []string{"none", "any", "padded"}

// String returns none, any or padded.
func (z Zeros) String() string { return nameOf(zerosNames, z) }

// Set reads what String writes, which makes a *Zeros a [flag.Value].
func (z *Zeros) Set(name string) error { return setByName(zerosNames, z, name) }

// mostBits keeps a bound to about a thousand digits, whose pattern has a million characters.
const mostBits = 3400

// Numbers returns the integers from low to high, both included, in decimal, without
// listing them. A nil bound is none. A negative number has a minus before any zeros, and
// there is no -0.
func Numbers(low, high *big.Int, zeros Zeros) *Language {
	l := &Language{made: &description{function: "Numbers", rest: "…"}}
	switch {
	case int(zeros) >= len(zerosNames):
		l.err = fmt.Errorf("unknown zeros %v for Numbers", zeros)
	case low != nil && low.BitLen() > mostBits || high != nil && high.BitLen() > mostBits:
		l.err = fmt.Errorf("%w: a bound of Numbers may have %d bits", ErrLimit, mostBits)
	default:
		l.expr = lang.Numbers(low, high, lang.Zeros(zeros))
		l.made.rest = fmt.Sprintf("%v, %v, %v", low, high, zeros)
	}
	return l
}
