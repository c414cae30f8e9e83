package runeset_test

import (
	"fmt"
	"slices"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	_ "github.com/kleene/kleene/internal/check" // for its seed
	"github.com/kleene/kleene/internal/read/runeset"
)

func ExamplePartition() {
	classes, within := runeset.Partition(runeset.Word, []runeset.Set{runeset.Digit, runeset.Of('0')})
	fmt.Println(len(classes), within)
	// Output: 3 [[0 1] [0]]
}

func TestOperationsAgreeWithMembership(t *testing.T) {
	runes := rapid.SliceOf(rapid.Int32Range(0, 12))
	rapid.Check(t, func(t *rapid.T) {
		xs := runes.Draw(t, "x")
		ys := runes.Draw(t, "y")
		x := runeset.Of(xs...)
		y := runeset.Of(ys...)
		classes, within := runeset.Partition(runeset.Any, []runeset.Set{x, y})
		meets, inside := false, true
		for r := range rune(14) {
			inX := slices.Contains(xs, r)
			inY := slices.Contains(ys, r)
			class := slices.IndexFunc(classes, func(c runeset.Set) bool { return c.Has(r) })
			got := []bool{
				x.Union(y).Has(r), x.Intersect(y).Has(r), x.Minus(y).Has(r), slices.Contains(within[0], class),
				slices.Contains(within[1], class),
			}
			if !slices.Equal(got, []bool{inX || inY, inX && inY, inX && !inY, inX, inY}) {
				t.Fatalf("at %d: %v", r, got)
			}
			meets = meets || inX && inY
			inside = inside && (!inX || inY)
		}
		if x.Meets(y) != meets || x.Within(y) != inside || len(classes) > 4 {
			t.Fatalf("Meets %v, Within %v, %d classes", x.Meets(y), x.Within(y), len(classes))
		}
	})
}

// Large ranges take a shortcut through the tables of case mappings.
func TestFoldedMissesNoRune(t *testing.T) {
	for r := range unicode.MaxRune {
		if other := unicode.SimpleFold(r); other != r {
			span := runeset.Range{Lo: r, Hi: r + 1001}
			if other > r {
				span = runeset.Range{Lo: max(0, r-1001), Hi: r}
			}
			if !(runeset.Set{span}).Folded().Has(other) {
				t.Errorf("%U does not bring %U", r, other)
			}
		}
	}
}
