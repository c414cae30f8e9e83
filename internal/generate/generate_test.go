package generate_test

import (
	"fmt"
	"testing"

	"github.com/kleene/kleene/internal/check"
	"github.com/kleene/kleene/internal/generate"
)

func ExampleEliminated() {
	fmt.Println(generate.Eliminated([]bool{true}, []generate.Edge{{Letter: "a"}}))
	// Output: (1)(a)*(1)
}

// The paper reports the mean normalized size of its expressions, which pins down their distribution.
func TestExpressionsFollowThePapersDistribution(t *testing.T) {
	for i, want := range []int{564, 715, 783, 825} {
		t.Run(fmt.Sprint("an alphabet of ", i+1), func(t *testing.T) {
			const count = 200
			total := 0
			for _, expr := range generate.Expressions(1, count, 1000, i+1) {
				if size := check.Parse(t, expr).Size; size != 1000 {
					t.Fatalf("an expression has size %d", size)
				}
				b, e := check.Fresh(t, expr)
				total += b.Size(e)
			}
			if mean := total / count; mean < want-10 || mean > want+10 {
				t.Errorf("%d letters normalize to %d, want about %d", i+1, mean, want)
			}
		})
	}
}
