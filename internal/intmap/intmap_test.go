package intmap_test

import (
	"fmt"
	"testing"

	"github.com/kleene/kleene/internal/intmap"
	"github.com/kleene/kleene/internal/random"
)

func Example() {
	var m intmap.Map[int32]
	m.Set(intmap.Pair(int32(1), uint32(2)), 7)
	fmt.Println(m.Get(intmap.Pair(int32(1), uint32(2))))
	// Output: 7 true
}

func TestAgreesWithTheBuiltInMap(t *testing.T) {
	var m intmap.Map[int32]
	want := map[intmap.Key]int32{}
	source := random.Source(1)
	for step := range int32(100_000) {
		key := intmap.Pair(int32(source.Below(40)), int32(source.Below(40)))
		value, known := want[key]
		if got, found := m.Get(key); got != value || found != known {
			t.Fatalf("step %d: got %d, %v, want %d, %v", step, got, found, value, known)
		}
		m.Set(key, step)
		want[key] = step
		if source.Below(2000) == 0 {
			m.Clear()
			clear(want)
		}
	}
}
