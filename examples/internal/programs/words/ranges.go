package words

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/examples/internal/cli"
)

type numberRange struct {
	low, high *big.Int
	zeros     kleene.Zeros
	// padded is whether a bound was written with a leading zero.
	padded bool
}

// A slice is the numbers that a pattern matches, and what must stand around them.
type slice struct{ before, pattern, after string }

func (w writer) ofRange(r numberRange) (string, error) {
	numbers := kleene.Numbers(r.low, r.high, r.zeros)
	bounded := r.low != nil && r.high != nil
	switch {
	case bounded && r.low.Cmp(r.high) > 0:
		return "", errors.New("-from is greater than -to")
	case w.extent == wholeString:
		return w.write(numbers)
	case w.extent == wholeWord:
		return w.bySlices(numbers, slice{`\b`, `\d+`, `\b`}, slice{`\B`, `-\d+`, `\b`})
	case !cli.IsGo(w.syntax) || cli.UseOf(w.syntax, w.use) != kleene.UseFind:
		return w.bySlices(numbers, slice{pattern: `.+`})
	case !bounded || r.zeros == kleene.AnyZeros:
		return "", errors.New("these numbers have no longest to prefer; pass -match word, or -syntax go-match")
	}
	var longestFirst []slice
	for length := 1 + max(len(r.low.String()), len(r.high.String())); length > 0; length-- {
		longestFirst = append(longestFirst, slice{pattern: fmt.Sprintf(".{%d}", length)})
	}
	return w.bySlices(numbers, longestFirst...)
}

// bySlices returns a pattern that tries the slices of some numbers in their order.
func (w writer) bySlices(numbers *kleene.Language, slices ...slice) (string, error) {
	var branches []string
	for _, s := range slices {
		shape, err := kleene.Compile(s.pattern, kleene.WithSyntax(kleene.GoFullMatch))
		if err != nil {
			return "", err
		}
		part := kleene.Intersection(numbers, shape)
		example, err := part.Example(w.Context, w.limits)
		if err != nil {
			return "", err
		}
		if !example.Found {
			continue
		}
		pattern, err := part.Expr(w.Context, kleene.GoFullMatch, w.limits)
		if err != nil {
			return "", err
		}
		branches = append(branches, s.before+"(?:"+pattern+")"+s.after)
	}
	return w.shorten(strings.Join(branches, "|"))
}
